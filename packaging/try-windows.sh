#!/usr/bin/env bash
# Install, use, upgrade and remove what windows.py has built, under Debian 13's Wine 10, as an ordinary user.
. "$(dirname "$0")/try-common.sh"
fresh_system trixie wine wine64 fonts-liberation fonts-dejavu-core locales-all unzip
start_screen
# Without the overrides, Wine would offer to download .NET and a browser.
wine() { as_user env WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" wine "$@"; }
settle() { as_user wineserver --wait; }
# /D takes no quotes, and Wine would add them around a whole path.
silently() { wine "$1" /S "/D=${folder%% *}" "${folder#* }"; }

folder='C:\users\tester\Mes données\HydroDesk'
drive=$home/.wine/drive_c
installed="$drive/users/tester/Mes données/HydroDesk"
setup=stick\\$(basename "$root"/dist/*-Setup.exe)
wine wineboot --init >/dev/null 2>&1
settle

step "The last release"
silently "older\\$(basename "$older"/*-Setup.exe)"
wine "$folder\\runtime\\python.exe" -m hydrodesk --version | cat
cp -p "$home"/Rivi*.hydrodesk "$installed/"

step "No upgrade on Windows 10 before 1809"
version='HKLM\Software\Microsoft\Windows NT\CurrentVersion'
set_build() { for name in CurrentBuild CurrentBuildNumber; do wine reg add "$version" /v $name /d "$1" /f >/dev/null; done; settle; }
set_build 17134
! silently "$setup" || fail "the installer accepted it"
set_build 17763

step "Upgrade through the wizard, in French"
USER_LANG=fr_FR.UTF-8 wine "$setup" &
see HydroDesk wizard-1-language && xdotool key Return
see "Installation" wizard-2-welcome && xdotool key Return
see "Installation" wizard-3-folder && xdotool key Return
for _ in $(seq 180); do cmp -s "$installed/HydroDesk.exe" "$root/build/windows/HydroDesk/HydroDesk.exe" && [ -e "$installed/Uninstall.exe" ] && break || sleep 1; done
see "Installation" wizard-4-finish && xdotool key Return
see "^HydroDesk" windows-start
same_files "$installed" "$root/build/windows/HydroDesk" --exclude=Uninstall.exe --exclude='Rivi*'

step "No upgrade under a running program"
! silently "$setup" || fail "the installer did not notice"
quit_hydrodesk
settle

step "Silent upgrade, and the self-test"
silently "$setup"
wine "$folder\\runtime\\python.exe" -m hydrodesk --self-test | cat
[ "$(find "$drive/users/tester" -name HydroDesk.lnk | wc -l)" = 2 ] || fail "a shortcut is missing"

step "Open a project by its file type, and then the shortcut"
# Windows merges the user's file types into the system's. Wine does not, so that is done for it here.
for key in .hydrodesk HydroDesk.Project; do
    wine reg copy "HKCU\\Software\\Classes\\$key" "HKLM\\Software\\Classes\\$key" /s /f >/dev/null
done
wine start "$folder\\Rivière Sota.hydrodesk"
see "Sota" windows-project
quit_hydrodesk
wine start 'C:\users\tester\Desktop\HydroDesk.lnk'
see "^HydroDesk" windows-shortcut
quit_hydrodesk

step "Uninstall"
wine "$folder\\Uninstall.exe" /S
settle
[ "$(ls "$installed")" = "Rivière Sota.hydrodesk" ] || fail "left: $(ls "$installed")"
[ -z "$(find "$drive/users/tester" -name HydroDesk.lnk)" ] || fail "a shortcut is left"
! grep -q 'HydroDesk.Project\|Uninstall\\\\HydroDesk' "$home/.wine/user.reg" || fail "a registry key is left"

step "The portable zip, from a folder that cannot be written"
as_user sh -c 'unzip -q stick/*-portable.zip -d "Clé USB" && chmod -R a-w "Clé USB"'
wine "Clé USB\\HydroDesk\\HydroDesk.exe" "Z:\\home\\tester\\Rivière Sota.hydrodesk"
see "Sota" windows-portable
quit_hydrodesk
echo "The Windows trial passed. Its pictures are in build/screens."
