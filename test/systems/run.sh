#!/usr/bin/env bash
# `make test-systems`: runs the tests that depend on the system again, on the systems that enter.sh makes of this one.
# With no argument it takes all of those below.
set -euo pipefail
cd "$(dirname "$0")/../.."

if [[ $(uname) != Linux || $(id -u) != 0 ]]; then
  echo 'make test-systems mounts file systems, so it needs Linux and root' >&2
  exit 1
fi
(($# > 0)) || set -- sh=dash sh=bash sh=busybox sh=mksh sh=yash sh=bash,darwin awk=original-awk caseless

mkdir -p build/systems
cc -O2 -Wall -Werror -shared -fPIC -o build/systems/darwin.so test/systems/darwin.c
# shellcheck disable=SC2046 # pkg-config prints several words
cc -O2 -Wall -Werror -o build/systems/caseless test/systems/caseless.c $(pkg-config --cflags --libs fuse3 libutf8proc)

failed=
for system; do
  echo "== $system"
  test/systems/enter.sh "$system" node_modules/.bin/vitest run || failed+=" $system"
done
[[ -z $failed ]] || { echo "Tests failed on:$failed" >&2 && exit 1; }
