# shellcheck shell=bash
# Sourced by releng/package. Collects the licences and notices of the libraries that Instar ships.

# header JAR FILE prints what stands before the package line of a source file.
header() {
  unzip -p "$1" "$2" | sed -n '/^package /,$!p'
}

# gather_notices PLUGINS SOURCES TARGET fails if licenses.txt does not account for a jar in PLUGINS.
gather_notices() {
  local list=${root:?}/releng/product/licenses.txt known jar bundle
  known=$(awk '/^  [a-z]/ { gsub(/\./, "\\.", $1); sub(/\*/, ".*", $1); printf "%s|", $1 }' "$list")'org\.instar\..*'
  mkdir -p "$3"
  cp "$list" "$3/README.txt"
  for jar in "$1"/*.jar; do
    bundle=${jar##*/}
    bundle=${bundle%_*}
    [[ $bundle =~ ^($known)$ ]] || fail "The licence of $bundle is not known. Add it to $list."
    # Status 11 means that the jar has none of these.
    unzip -qojC "$jar" '*licen[cs]e*' '*notice*' '*copying*' about.html 'about_files/*' -x '*.class' -d "$3/$bundle" 2>/dev/null || (($? == 11))
    rmdir "$3/$bundle" 2>/dev/null || true
  done

  cp "$3/org.apache.commons.commons-io/LICENSE.txt" "$3/Apache-2.0.txt"
  cp "$3/jakarta.annotation-api/LICENSE.md" "$3/EPL-2.0.md"
  cp "$3/org.eclipse.swt.gtk.linux.x86_64/lgpl-v21.txt" "$3/LGPL-2.1.txt"
  cp "$2"/jfreechart-*-sources.jar "$3"
  header "$2"/jfreechart-*.jar org/jfree/chart/JFreeChart.java >"$3/JFreeChart.txt"
  header "$2"/asm-*.jar org/objectweb/asm/Type.java >"$3/ASM.txt"
  header "$2"/antlr-*.jar org/antlr/runtime/Token.java >"$3/ANTLR.txt"
  "$JAVA_HOME/bin/java" -cp "$(echo "$1"/bcprov_*.jar)" org.bouncycastle.LICENSE >"$3/BouncyCastle.txt"
  # ICU's jars have no copy of its licence, but every JDK has.
  cp "$JAVA_HOME/legal/java.base/icu.md" "$3/ICU.md"
}
