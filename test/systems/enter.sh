#!/usr/bin/env bash
# Runs a command on a system that differs from this one: enter.sh TRAIT[,TRAIT…] COMMAND…
# It needs root and Linux. The changes are mounts that only the command sees.
#
#   sh=PROGRAM   /bin/sh is that program
#   awk=PROGRAM  awk is that program
#   darwin       there is no /proc, and pipes and sockets behave as darwin.c describes
#   caseless     temporary directories are on the file system of caseless.c
set -euo pipefail

# This script becomes process 1 there. It reaps orphans at once, as macOS does, and nothing outlives it.
if [[ -z ${SYSTEM-} ]]; then SYSTEM=$1 exec unshare --mount --pid --fork --kill-child --mount-proc "$BASH" "$0" "$@"; fi
shift
models=$(cd "$(dirname "$0")/../../build/systems" && pwd)
work=$(mktemp -d)
mount -t tmpfs tmpfs "$work"
mkdir "$work"/{bin,etc,dev,backing,caseless}

has() { [[ ,$SYSTEM, == *,$1,* ]]; }

# The files in the first directory hide those of the same name in the second.
cover() { mount -t overlay overlay -o "lowerdir=$1:$2" "$2"; }

# macOS has /dev/fd and a ps that works, so both still get at the processes.
hide_proc() {
  cp -a /dev/{null,zero,full,random,urandom,tty} "$work/dev"
  mkdir "$work"/dev/{processes,pts,shm}
  mount --bind /proc "$work/dev/processes"
  mount -t devpts devpts -o newinstance,ptmxmode=666,mode=620 "$work/dev/pts"
  ln -s pts/ptmx "$work/dev/ptmx"
  ln -s processes/self/fd "$work/dev/fd"
  local number=0 stream
  for stream in in out err; do ln -s "fd/$((number++))" "$work/dev/std$stream"; done
  mount --rbind "$work/dev" /dev
  mount -t tmpfs tmpfs /proc
}

# The file system's process ends with its last mount, and umount needs /proc.
leave() {
  [[ -e /proc/self ]] || mount --bind /dev/processes /proc
  umount --lazy "$work"
  rmdir "$work"
}
trap leave EXIT

IFS=, read -ra traits <<<"$SYSTEM"
for trait in "${traits[@]}"; do
  case $trait in
    sh=* | awk=*) ln -s "$(command -v "${trait#*=}")" "$work/bin/${trait%%=*}" ;;
    darwin | caseless) ;;
    *) echo "enter.sh: unknown trait: $trait" >&2 && exit 2 ;;
  esac
done
if has caseless; then
  (cd "$work/backing" && "$models/caseless" "$work/caseless")
  export TMPDIR=$work/caseless
fi
if has darwin; then
  cp "$(command -v ps)" "$work/bin/linux-ps"
  # shellcheck disable=SC2016 # the text is a script
  printf '%s\n' "#!$BASH" 'exec /usr/bin/unshare --mount "$BASH" -c "/usr/bin/mount --bind /dev/processes /proc && exec /usr/bin/linux-ps \"\$@\"" ps "$@"' >"$work/bin/ps"
  chmod +x "$work/bin/ps"
  echo "$models/darwin.so" >"$work/etc/ld.so.preload"
  cover "$work/etc" /etc
fi
cover "$work/bin" /usr/bin
if has darwin; then hide_proc; fi
"$@"
