# What the two trials share: a minimal Debian, a screen, and an ordinary user. They need root, for chroot.
set -euo pipefail
[ -n "${OWN_MOUNTS:-}" ] || OWN_MOUNTS=1 exec unshare --mount --pid --fork --kill-child --mount-proc bash "$0" "$@"
root=$(cd "$(dirname "$0")/.." && pwd)
older=${1:?"Give the folder that holds the last release's installers."}
screens=$root/build/screens
mkdir -p "$screens"

for tool in debootstrap Xvfb xdotool import openbox; do
    command -v $tool >/dev/null || { echo "sudo apt install debootstrap xvfb xdotool imagemagick openbox" >&2; exit 1; }
done

step() { echo "== $*"; }
fail() { echo "FAILED: $*" >&2; exit 1; }
as_root() { chroot "$system" env -i PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive "$@"; }
as_user() {
    chroot --userspec=1000:1000 "$system" env -i -C /home/tester PATH=/usr/bin HOME=/home/tester USER=tester DISPLAY="$DISPLAY" \
        LANG="${USER_LANG:-C.UTF-8}" "$@"
}

# A fresh system from the release $1 with the packages after it. The unpacked original is kept for the next trial.
fresh_system() {
    local release=$1 base=$root/build/systems/$1
    shift
    if [ ! -e "$base.done" ]; then
        rm -rf "$base"
        debootstrap --variant=minbase ${1:+--include="$(IFS=,; echo "$*")"} "$release" "$base" >/dev/null
        touch "$base.done"
    fi
    system=$base-trial
    rm -rf "$system"
    cp -a "$base" "$system"
    mount -t proc proc "$system/proc"
    mount --rbind /dev "$system/dev"
    as_root useradd --create-home --uid 1000 tester
    home=$system/home/tester
    cp -r "$root/dist" "$home/stick"
    cp -r "$older" "$home/older"
    cp "$root/tests/released/0.1.0/grid-plant.hydrodesk" "$home/Rivière Sota.hydrodesk"
    chown -R 1000:1000 "$home"
}

# An upgrade must leave nothing of the older version. Further arguments go to diff.
same_files() {
    diff --recursive --brief "${@:3}" "$1" "$2" || fail "the upgrade differs from a fresh copy"
}

start_screen() {
    exec 9< <(Xvfb -displayfd 1 -screen 0 1366x768x24 2>/dev/null)
    read -r number <&9
    export DISPLAY=:$number
    openbox >/dev/null 2>&1 &
}

# Wait for a window with this in its title, and save a picture of the screen under a name.
see() {
    for _ in $(seq 120); do
        if xdotool search --onlyvisible --name "$1" >/dev/null 2>&1; then
            sleep 4
            import -window root "$screens/$2.png"
            return
        fi
        sleep 1
    done
    fail "no window “$1”"
}

quit_hydrodesk() {
    xdotool key ctrl+q 2>/dev/null
    for _ in $(seq 30); do
        xdotool search --onlyvisible --name HydroDesk >/dev/null 2>&1 || { sleep 2; return; }
        sleep 1
    done
    fail "the window did not close"
}
