# shellcheck shell=bash
# Sourced by the launcher and by releng/test, with $root set. Builds Instar, and knows when that is due.

built=${root:?}/releng/product/target

# From 25 on, Java's cache of classes also holds them linked, with the JIT's profiles.
if (($(jdk_version "$JAVA_HOME") >= 25)); then
  fill_cache=-XX:AOTCacheOutput=$built/classes.aot
  use_cache=-XX:AOTCache=$built/classes.aot
else
  fill_cache=-XX:ArchiveClassesAtExit=$built/classes.jsa
  use_cache=-XX:SharedArchiveFile=$built/classes.jsa
fi

# A checksum of the JDK, the place and all that goes into the product. Dates would miss a deleted file.
fingerprint() {
  (
    cd "$root" || exit
    echo "$root"
    cat "$JAVA_HOME/release"
    find bundles docs features releng pom.xml \( -name target -o -name src-gen -o -name generated -o -name '*.tests' -o -name '.*' -o -name pom.tycho \) -prune \
      -o -type f -print0 | LC_ALL=C sort -z | xargs -0 cksum
  ) | cksum
}

is_built() {
  [[ -f $built/fingerprint && $(<"$built/fingerprint") == "$(fingerprint)" ]]
}

# Sets the array $cli to the command that starts the command line. Its argument replaces the option for the cache.
cli_command() {
  local jars=("$built"/cli/*.jar) IFS=: terminal=false
  [[ ! -t 2 ]] || terminal=true
  cli=("$JAVA_HOME/bin/java" -Xss8m -XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable -Djava.awt.headless=true
    -Dguice_bytecode_gen_option=DISABLED -Dguice_include_stack_traces=OFF "-Dinstar.terminal=$terminal"
    "${1:-$use_cache}" -cp "${jars[*]}" org.instar.cli.Main)
}

# Runs Maven with the arguments given. Then one run fills Java's cache of classes, which halves the time to start.
build() {
  local sources
  sources=$(fingerprint)
  rm -rf "$root/bundles/org.instar.language/src-gen"
  (cd "$root" && releng/mvn -B --no-transfer-progress clean verify "$@") || return
  cli_command "$fill_cache"
  (cd "$built" && "${cli[@]}" run daphnia) >/dev/null || return
  echo "$sources" >"$built/fingerprint"
}
