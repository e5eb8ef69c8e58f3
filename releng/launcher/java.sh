# shellcheck shell=bash
# Looks for what Instar needs of the system: Java and, on Linux, GTK.

java_version() {
  local line
  while read -r line; do
    [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] && echo "${BASH_REMATCH[1]}" && return
  done <"$1/release"
  echo 0
}

# use_java HOME TOOL points JAVA_HOME there, if that is Java 21 or newer and has the tool.
use_java() {
  [[ -x $1/bin/$2 && -r $1/release ]] && (($(java_version "$1") >= 21)) && export JAVA_HOME=$1
}

# find_java TOOL WHAT PACKAGE points JAVA_HOME at a Java with the tool, or says what to install.
find_java() {
  local home
  for home in "${JAVA_HOME:-}" /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
    use_java "$home" "$1" && return
  done
  home=$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java.home = //p') || true
  use_java "$home" "$1" && return
  echo "Instar needs $2 21 or newer, and found none. Install one (such as the package $3, or Temurin), or point JAVA_HOME at it." >&2
  exit 1
}

# Whether Linux's list of libraries is known, and has no GTK 3.
lacks_gtk() {
  local libraries
  libraries=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) && [[ $libraries != *libgtk-3.so* ]]
}
