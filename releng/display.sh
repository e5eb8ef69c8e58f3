# shellcheck shell=bash
# Sourced by the tests, after jdk.sh. On Linux it installs what they need, and starts the script anew on a virtual display.

lacks_test_tools() {
  ! hash xvfb-run xauth openbox xdotool xsel zip unzip 2>/dev/null || lacks_gtk || [[ -z $(fc-list 2>/dev/null) ]]
}

install_test_tools() {
  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  if command -v apt-get >/dev/null; then
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends xvfb xauth openbox xdotool xsel zip unzip libgtk-3-0 fontconfig fonts-dejavu-core
  elif command -v dnf >/dev/null; then
    "${as_root[@]}" dnf install -y -q xorg-x11-server-Xvfb xorg-x11-xauth openbox xdotool xsel zip unzip gtk3 fontconfig dejavu-sans-fonts
  fi
}

if [[ $OSTYPE == linux* && -z ${INSTAR_VIRTUAL_DISPLAY:-} ]]; then
  if lacks_test_tools; then
    install_test_tools || true
  fi
  if lacks_test_tools; then
    echo "The tests need Xvfb, xauth, Openbox, xdotool, xsel, zip, unzip, GTK 3 and a font. Install them (such as the packages xvfb, xauth, openbox, xdotool, xsel, zip, unzip, libgtk-3-0 and fonts-dejavu-core)." >&2
    exit 1
  fi
  INSTAR_VIRTUAL_DISPLAY=1 GDK_BACKEND=x11 NO_AT_BRIDGE=1 GSETTINGS_BACKEND=memory exec xvfb-run -a -s '-screen 0 1600x1000x24' "$BASH" "$0" "$@"
fi
