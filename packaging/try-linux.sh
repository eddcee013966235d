#!/usr/bin/env bash
# Install, use, upgrade and remove what linux.py has built, in a minimal Debian without Python.
. "$(dirname "$0")/try-common.sh"
fresh_system bookworm
start_screen
apt_get() { as_root apt-get -qq -y -o Dpkg::Use-Pty=0 "$@" >/dev/null; }

step "The last release"
apt_get update
apt_get install --no-install-recommends "/home/tester/older/$(basename "$older"/hydrodesk_*.deb)"
as_user hydrodesk --version

step "Upgrade, with only what the package depends on"
(cd "$home/stick" && sha256sum --quiet --check SHA256SUMS)
apt_get install --no-install-recommends "/home/tester/stick/$(basename "$root"/dist/hydrodesk_*.deb)"
same_files "$system/opt/hydrodesk" "$root/build/linux/deb/opt/hydrodesk"
! as_root sh -c 'command -v python3' || fail "this system has Python"
as_user hydrodesk --self-test

step "Open a project by its file type"
apt_get install --no-install-recommends libglib2.0-bin shared-mime-info desktop-file-utils
as_root desktop-file-validate /usr/share/applications/hydrodesk.desktop
as_user gio open "Rivière Sota.hydrodesk"
see "Sota" linux-window
quit_hydrodesk

step "Remove"
apt_get purge hydrodesk
[ ! -e "$system/opt/hydrodesk" ] && [ -e "$home/Rivière Sota.hydrodesk" ] || fail "the wrong files were removed"

step "Without root, from a folder with a space and an accent"
as_user sh -c 'mkdir "Mes données" && tar -xzf stick/HydroDesk-*-linux-*.tar.gz -C "Mes données"'
as_user "Mes données/HydroDesk/hydrodesk" --self-test
as_user "Mes données/HydroDesk/add-to-menu.sh"
as_user LANGUAGE=fr gio open "Rivière Sota.hydrodesk"
see "Sota" linux-portable
quit_hydrodesk
echo "The Linux trial passed. Its pictures are in build/screens."
