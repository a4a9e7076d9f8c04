#!/bin/sh
# Installs the programs that the tests drive, or names those it cannot install.
set -eu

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

# other_node NAME [VERSION]: conda-forge's build comes first, because the npm package is not from Node's makers.
other_node() {
  place=build/tools/$1
  [ ! -x "$place/bin/node" ] || return 0
  rm -rf "$place"
  mkdir -p "$place/bin"
  if command -v micromamba >/dev/null 2>&1 &&
    micromamba create -q -y -p "$PWD/$place/conda" --override-channels -c conda-forge "nodejs${2:+=$2}"; then
    ln -s ../conda/bin/node "$place/bin/node"
  else
    from_npm "$1" "node@${2:-latest}"
    ln -s ../node_modules/node/bin/node "$place/bin/node"
  fi
}

from_npm nushell nushell@0.115
other_node newest-node
other_node old-node 18

missing=
for tool in git zsh fish tmux fzf shellcheck less vim perl; do
  command -v "$tool" >/dev/null 2>&1 || missing="$missing $tool"
done
command -v bat >/dev/null 2>&1 || command -v batcat >/dev/null 2>&1 || missing="$missing bat"
command -v nvim >/dev/null 2>&1 || missing="$missing neovim"
command -v ps >/dev/null 2>&1 || missing="$missing procps"
command -v ssh >/dev/null 2>&1 || missing="$missing openssh-client"
[ -d /usr/share/zsh-autosuggestions ] || [ -d "${HOMEBREW_PREFIX:-/usr/local}/share/zsh-autosuggestions" ] ||
  missing="$missing zsh-autosuggestions"
[ -n "$missing" ] || exit 0

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

# shellcheck disable=SC2086 # $missing is a list of words
if command -v apt-get >/dev/null 2>&1 && as_root true 2>/dev/null; then
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $missing
elif command -v brew >/dev/null 2>&1; then
  brew install $missing
else
  echo "The tests need these programs; please install them:$missing" >&2
  exit 1
fi
