# shellcheck shell=bash
# Sourced by the launcher, releng/test and releng/package, with $root set. Builds Instar, and knows when that is due.

built=${root:?}/releng/product/target
case $OSTYPE in darwin*) platform=macosx ;; msys* | cygwin*) platform=win32 ;; *) platform=linux ;; esac
jars=$built/cli ide=$built/products/instar/$platform cache=$built
# shellcheck source=releng/launcher/launch.sh
source "$root/releng/launcher/launch.sh"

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

# Runs Maven with the arguments given.
build() {
  local sources
  sources=$(fingerprint)
  rm -rf "$root/bundles/org.instar.language/src-gen"
  (cd "$root" && releng/mvn -B --no-transfer-progress clean verify "$@") || return
  fill_cache || return
  echo "$sources" >"$built/fingerprint"
}

# build_unless CHECK ARGUMENT... builds without the tests and in silence, one process at a time.
build_unless() {
  local check=$1 log=$root/.build.log
  shift
  "$check" && return
  [[ -w $root ]] || fail "Instar must be built, but $root cannot be written to. Copy it to a folder of your own."
  (
    if command -v flock >/dev/null; then flock 9; fi
    "$check" && exit
    "$root/releng/mvn" --version >/dev/null
    echo "Building Instar. This takes a minute or two." >&2
    if ! build -DskipTests "$@" >"$log" 2>&1; then
      grep -m 20 -F '[ERROR]' "$log" >&2 || true
      fail "The build failed; $log has the details. A first build needs the network, to fetch libraries."
    fi
  ) 9<"$root/instar" </dev/null
}
