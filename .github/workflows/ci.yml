name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
        node: ["20", latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: make test

  # Debian 12 has the fzf that the comparisons are written for, and the models of other systems need root.
  systems:
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      options: --privileged --init
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: git config --global safe.directory "$GITHUB_WORKSPACE"
      - run: make test
      - run: make test-systems

  release:
    if: github.ref_type == 'tag'
    needs: [test, systems]
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: "20"
      - run: make release
      - uses: actions/upload-artifact@v4
        with:
          name: gitpick-${{ github.ref_name }}-${{ runner.os }}
          path: build/release
          if-no-files-found: error
