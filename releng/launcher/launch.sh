# shellcheck shell=bash
# Starts the command line or the IDE. The launchers of a checkout and of a package both source it, after they have set:
#   JAVA_HOME
#   root    the folder of the launcher
#   jars    the folder of the command line's jars
#   ide     a folder with the IDE's plugins/ somewhere in it
#   cache   a folder for this build and this Java alone
# They also define prepare_cli and prepare_ide, which are called just before a start.

launcher=$(dirname "${BASH_SOURCE[0]}")
read -ra user_options <<<"${INSTAR_JAVA_OPTIONS:-}"

# From 25 on, Java's cache of classes also holds them linked, with the JIT's profiles.
if (($(java_version "$JAVA_HOME") >= 25)); then
  classes=${cache:?}/classes.aot fill_option=-XX:AOTCacheOutput use_option=-XX:AOTCache
else
  classes=${cache:?}/classes.jsa fill_option=-XX:ArchiveClassesAtExit use_option=-XX:SharedArchiveFile
fi

fail() {
  echo "$1" >&2
  exit 1
}

# Sets the array $cli to the command that starts the command line. The arguments are options for Java.
cli_command() {
  local path=("${jars:?}"/*.jar) terminal=false
  [[ ! -t 2 ]] || terminal=true
  cli=("$JAVA_HOME/bin/java" "@$launcher/cli.options" "-Dinstar.terminal=$terminal" "-Dinstar.launcher=${root:?}/instar" "$@")
  local IFS=:
  cli+=(-cp "${path[*]}" org.instar.cli.Main)
}

# One run fills Java's cache of classes, which halves the time to start. The cache appears whole or not at all.
fill_cache() (
  scratch=$(mktemp -d "$cache/filling.XXXXXX") || exit
  trap 'rm -rf "$scratch"' EXIT
  cli_command "$fill_option=classes"
  cd "$scratch" && INSTAR_HOME=$scratch "${cli[@]}" run daphnia </dev/null >/dev/null && mv -f classes "$classes"
)

open_ide() {
  local options=(${user_options[@]+"${user_options[@]}"}) open='' workspace=${INSTAR_HOME:-$HOME/.instar}/workspace
  if [[ $OSTYPE == darwin* ]]; then
    options+=(-XstartOnFirstThread -Xdock:name=Instar)
  elif [[ -z ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]]; then
    fail "The IDE needs a display, and none is set. Without one, try: $0 run daphnia"
  elif lacks_gtk; then
    fail "The IDE needs GTK 3. Install it (such as the package libgtk-3-0)."
  fi
  if [[ -d ${1:-} ]]; then
    open=$(CDPATH='' cd "$1" && pwd)
  elif (($#)); then
    open=$(CDPATH='' cd "$(dirname "$1")" && pwd)/$(basename "$1")
  fi
  prepare_ide
  if ! mkdir -p "$workspace" "$cache/configuration" 2>/dev/null || [[ ! -w $workspace ]]; then
    fail "The IDE cannot write to ${workspace%/*}. Set INSTAR_HOME to a folder of your own."
  fi
  exec "$JAVA_HOME/bin/java" "@$launcher/ide.options" ${options[@]+"${options[@]}"} "-Dinstar.open=$open" "-Dinstar.launcher=$root/instar" \
    -jar "$(find "${ide:?}" -name 'org.eclipse.equinox.launcher_*.jar')" -configuration "$cache/configuration" -data "$workspace"
}

launch() {
  # In the plain C locale, Java cannot open a file with an accent in its name.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) [[ $OSTYPE == darwin* ]] || export LC_ALL=C.UTF-8 ;; esac

  # A command wins over a file of the same name; write ./test to open that.
  if (($# == 0)) || { [[ $# == 1 && -e $1 ]] && ! grep -qxF -- "$1" "$launcher/commands"; }; then
    open_ide "$@"
  fi
  prepare_cli "$1"
  local options=(${user_options[@]+"${user_options[@]}"})
  [[ ! -s $classes ]] || options+=("$use_option=$classes")
  cli_command ${options[@]+"${options[@]}"}
  exec "${cli[@]}" "$@"
}
