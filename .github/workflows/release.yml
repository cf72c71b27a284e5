# On a tag such as v0.1.0: makes a release of what `cross/release` writes, with macOS too, and publishes the playground.
# It has been checked with actionlint, and has never run on GitHub. docs/releasing.md says what the repository needs.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          - { runner: ubuntu-24.04, systems: linux windows, kept: target/dist/* }
          - { runner: macos-15, systems: macos, kept: target/dist/*-macos-* }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Check that the tag is the version
        run: grep -qxF "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - name: Install MinGW
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y gcc-mingw-w64-x86-64
      - run: cross/release ${{ matrix.systems }}
      - name: Run a program with what was built
        run: target/release/transpile --run examples/prose/hola.pr | diff - examples/prose/hola.out
      - uses: actions/upload-artifact@v4
        with:
          name: dist-${{ matrix.runner }}
          path: ${{ matrix.kept }}
          if-no-files-found: error

  release:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: dist-*
          merge-multiple: true
      - name: Add macOS to the checksums
        run: sha256sum -- *-macos-* >>"transpile-${GITHUB_REF_NAME#v}-SHA256SUMS"
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes -- *
        env:
          GH_TOKEN: ${{ github.token }}

  playground:
    needs: release
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: dist-ubuntu-24.04
      - run: mkdir site && cp -- *-playground.html site/index.html
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
      - id: deploy
        uses: actions/deploy-pages@v4
