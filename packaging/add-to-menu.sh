#!/bin/sh
# Give this folder's HydroDesk a menu entry, an icon and its file type, for you alone. --remove takes them away.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
share=${XDG_DATA_HOME:-$HOME/.local/share}
files=$(cd "$here/share" && find . -type f)
for file in $files; do
    if [ "${1:-}" = --remove ]; then
        rm -f "$share/$file"
    else
        mkdir -p "$(dirname "$share/$file")"
        # The menu must be told where the program is.
        while IFS= read -r line || [ -n "$line" ]; do
            case $line in
                Exec=*) printf 'Exec="%s/hydrodesk" %%f\n' "$here" ;;
                *) printf '%s\n' "$line" ;;
            esac
        done <"$here/share/$file" >"$share/$file"
    fi
done
update-mime-database "$share/mime" 2>/dev/null || true
update-desktop-database "$share/applications" 2>/dev/null || true
