# shellcheck shell=bash
# Sourced by the other scripts. Points JAVA_HOME at a JDK 21 or newer, or says what to install,
# and looks for GTK.

jdk_version() {
  local line
  while read -r line; do
    [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] && echo "${BASH_REMATCH[1]}" && return
  done <"$1/release"
  echo 0
}

is_recent_jdk() {
  [[ -x $1/bin/javac && -r $1/release ]] && (($(jdk_version "$1") >= 21))
}

find_jdk() {
  local home
  for home in "${JAVA_HOME:-}" /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
    if is_recent_jdk "$home"; then
      export JAVA_HOME=$home
      return
    fi
  done
  home=$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java.home = //p') || true
  if is_recent_jdk "$home"; then
    export JAVA_HOME=$home
    return
  fi
  echo "Instar needs a JDK 21 or newer. Install one (such as the package openjdk-21-jdk, or Temurin), or point JAVA_HOME at it." >&2
  exit 1
}

# Whether Linux's list of libraries is known, and has no GTK 3.
lacks_gtk() {
  local libraries
  libraries=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) && [[ $libraries != *libgtk-3.so* ]]
}

find_jdk
