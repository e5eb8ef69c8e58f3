# shellcheck shell=bash
# Sourced by the tests that work the built IDE from the keyboard, with $root set. Gives them a folder, $work, and a home in it.

instar=${INSTAR_UNDER_TEST:-${root:?}/instar}
work=$(mktemp -d)
mkdir "$work/home"
# A package need not fill its cache for each test.
[[ ! -d ${INSTAR_HOME:-$work}/cache ]] || ln -s "$INSTAR_HOME/cache" "$work/home/cache"
export INSTAR_HOME=$work/home LC_ALL=C.UTF-8
log=$INSTAR_HOME/workspace/.metadata/.log

finish() {
  # shellcheck disable=SC2046
  kill $(jobs -p) 2>/dev/null || true
  wait
  rm -r "$work"
}
trap finish EXIT

fail() {
  echo "Instar failed: $1." >&2
  cat "$work/output" "$log" >&2 2>/dev/null || true
  exit 1
}

# await WHAT COMMAND... repeats a command until it succeeds.
await() {
  local what=$1 deadline=$((SECONDS + 180))
  shift
  until "$@" 2>/dev/null; do
    ((SECONDS < deadline)) || fail "it never came to the state in which $what"
    kill -0 "$ide" 2>/dev/null || "$@" || fail "it ended before $what"
    sleep 0.2
  done
}

in_front() {
  # shellcheck disable=SC2053
  [[ $(xdotool getactivewindow getwindowname | sed 's/ *$//') == $1 ]]
}

ended() {
  ! kill -0 "$ide"
}

# Selects the first word, moves the selection on to the next problem if one is marked, and copies it.
selects() {
  xdotool key ctrl+Home shift+Right ctrl+period ctrl+c
  sleep 0.3
  [[ $(xsel --clipboard --output) == "$1" ]]
}

# GTK's file chooser can lose typed keys while it completes a name, so the name is pasted and read back.
takes_name() {
  printf %s "$1" | xsel --clipboard --input
  xdotool key ctrl+l sleep 0.2 key ctrl+a ctrl+v sleep 0.3
  printf none | xsel --clipboard --input
  xdotool key ctrl+a ctrl+c sleep 0.3
  [[ $(xsel --clipboard --output) == "$1" ]]
}

choose_file() {
  await "the file is named" takes_name "$1"
  xdotool key End Return
}

# Until the run has drawn something, the IDE says that there is nothing to export.
asks_for_a_file() {
  await "the editor is in front" in_front '* - Instar'
  xdotool key ctrl+alt+e
  await "Export Charts answers" in_front '*Chart*'
  in_front 'Export Chart*' || {
    xdotool key Escape
    false
  }
}

# exports CHECK exports the charts, and gives their file to a command. An export of a run that is under way stops short of its end.
exports() {
  local file=$work/charts-$SECONDS.csv
  asks_for_a_file || return
  choose_file "$file"
  await "the charts are exported" test -f "$file"
  "$1" "$file"
}

start_ide() {
  if [[ -z ${manager:-} ]]; then
    openbox >/dev/null 2>&1 &
    manager=$!
  fi
  "$instar" "$1" >"$work/output" 2>&1 &
  ide=$!
}

# close_ide ENTRIES closes it, and checks that its error log has only those.
close_ide() {
  xdotool key alt+F4
  await "it has ended" ended
  wait "$ide" || fail "it ended with status $?"
  [[ $(grep -s '^!ENTRY' "$log" | cut -d ' ' -f 2-4) == "$1" ]] || fail "the error log is not as expected"
}
