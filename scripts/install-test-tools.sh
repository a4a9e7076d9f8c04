#!/bin/sh
# Installs the programs that the tests drive, or names those it cannot install. With the argument `systems`, it
# installs what `make test-systems` needs besides.
set -eu

missing=

# need PACKAGE [PROGRAM…]: any one of the programs will do, and the package's own name is the default.
need() {
  package=$1
  [ $# = 1 ] || shift
  for program; do ! command -v "$program" >/dev/null 2>&1 || return 0; done
  missing="$missing $package"
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

# shellcheck disable=SC2086 # $missing is a list of words
install_missing() {
  [ -n "$missing" ] || return 0
  if command -v apt-get >/dev/null 2>&1 && as_root true 2>/dev/null; then
    echo "Installing these system packages with apt-get:$missing"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $missing
  elif command -v brew >/dev/null 2>&1; then
    echo "Installing these system packages with brew:$missing"
    brew install $missing
  else
    echo "The tests need these packages; please install them:$missing" >&2
    exit 1
  fi
}

# from_npm NAME PACKAGE: a program that only the tests use. As a dependency, `node` would replace the user's own.
from_npm() {
  [ ! -e "build/tools/$1/installed" ] || return 0
  mkdir -p "build/tools/$1"
  npm install --silent --no-save --no-audit --no-fund --prefix "build/tools/$1" "$2" || {
    echo "The tests need the npm package $2, and npm could not install it" >&2
    exit 1
  }
  touch "build/tools/$1/installed"
}

# from_conda NAME PACKAGE PROGRAM
from_conda() {
  command -v micromamba >/dev/null 2>&1 &&
    micromamba create -q -y -p "$PWD/build/tools/$1/conda" --override-channels -c conda-forge "$2" &&
    ln -s "../conda/bin/$3" "build/tools/$1/bin/$3"
}

# lacks NAME PROGRAM: if so, it also makes an empty place for the program.
lacks() {
  [ ! -x "build/tools/$1/bin/$2" ] && rm -rf "build/tools/$1" && mkdir -p "build/tools/$1/bin"
}

# other_node NAME [VERSION]: conda-forge's build comes first, because the npm package is not from Node's makers.
other_node() {
  lacks "$1" node || return 0
  from_conda "$1" "nodejs${2:+=$2}" node && return
  from_npm "$1" "node@${2:-latest}"
  ln -s ../node_modules/node/bin/node "build/tools/$1/bin/node"
}

# The comparisons with fzf are written for 0.38, which Debian 12 has. Without it they are left out, and vitest says so.
old_fzf() {
  lacks old-fzf fzf || return 0
  case $(fzf --version) in
    0.38*) ln -s "$(command -v fzf)" build/tools/old-fzf/bin/fzf ;;
    *) from_conda old-fzf fzf=0.38 fzf || echo 'fzf 0.38 could not be installed' >&2 ;;
  esac
}

if [ "${1-}" = systems ]; then
  [ "$(uname)" = Linux ] || { echo 'make test-systems needs Linux' >&2 && exit 1; }
  for package in dash busybox mksh yash original-awk pkg-config; do need "$package"; done
  need gcc cc
  pkg-config --exists fuse3 2>/dev/null || missing="$missing libfuse3-dev"
  pkg-config --exists libutf8proc 2>/dev/null || missing="$missing libutf8proc-dev"
  install_missing
  exit
fi

for package in git zsh fish tmux fzf shellcheck less vim perl gh; do need "$package"; done
need bat bat batcat
need neovim nvim
need procps ps
[ "$(uname)" != Linux ] || need strace
need openssh-client ssh
# The bash of macOS is too old for the keys.
[ "$(bash -c 'echo "$BASH_VERSINFO"')" -ge 4 ] || missing="$missing bash"
[ -d /usr/share/zsh-autosuggestions ] || [ -d "${HOMEBREW_PREFIX:-/usr/local}/share/zsh-autosuggestions" ] ||
  [ -d /opt/homebrew/share/zsh-autosuggestions ] || missing="$missing zsh-autosuggestions"
install_missing

from_npm nushell nushell@0.115
other_node newest-node
other_node old-node 18
old_fzf
