# shellcheck shell=bash
# Sourced by the other scripts. Points JAVA_HOME at a JDK 21 or newer, or says what to install.

# shellcheck source=releng/launcher/java.sh
source "$(dirname "${BASH_SOURCE[0]}")/launcher/java.sh"
find_java javac "a JDK" openjdk-21-jdk
