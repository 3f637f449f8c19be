name: Build, test and publish

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  prebuild:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, targets: linux-x64 linux-x64-musl }
          - { runner: ubuntu-24.04-arm, targets: linux-arm64 linux-arm64-musl }
          - { runner: windows-2022, targets: win32-x64 }
          - { runner: windows-11-arm, targets: win32-arm64 }
          - { runner: macos-15-intel, targets: darwin-x64 }
          - { runner: macos-15, targets: darwin-arm64 }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 24 }
      - if: runner.os == 'Linux'
        name: Install zig from the Zig project's own Python package
        run: |
          python3 -m pip install --target "$RUNNER_TEMP/zig" ziglang==0.14.1
          echo "ZIG=$RUNNER_TEMP/zig/ziglang/zig" >> "$GITHUB_ENV"
      - run: npm run prebuilds -- ${{ matrix.targets }}
      - name: Run every vector on the prebuild
        run: |
          npm run build
          MEOWH_ADDON_PATH=$(find prebuilds -name 'node.napi*.node' ! -name '*.musl.node')
          test -f "$MEOWH_ADDON_PATH"
          export MEOWH_ADDON_PATH
          node dist/meowsum.js --vectors test/vectors
      - name: Install the official Electron
        run: |
          npm install --prefix "$RUNNER_TEMP/electron" electron
          cd "$RUNNER_TEMP/electron"
          echo "ELECTRON=$(node -p "require('electron')" | tail -n 1)" >> "$GITHUB_ENV"
      - run: npm run test:platforms
      - if: runner.os == 'Linux'
        name: Run the tests, and the musl prebuild on Alpine
        run: |
          npm run test:full
          rm -r build
          docker run --rm -v "$PWD:/meowh" -w /meowh node:24-alpine node dist/meowsum.js --vectors test/vectors
      - uses: actions/upload-artifact@v7
        with:
          name: prebuilds-${{ matrix.runner }}
          path: prebuilds

  wasm:
    runs-on: ubuntu-24.04
    container: node:24-bookworm
    steps:
      - uses: actions/checkout@v7
      - name: Install the toolchain and the browsers
        run: |
          apt-get update
          apt-get install -y --no-install-recommends chromium firefox-esr clang-19 lld-19 wasi-libc \
            libc++-19-dev-wasm32 libc++abi-19-dev-wasm32 libclang-rt-19-dev-wasm32
      - run: npm run prebuilds -- wasm
      - run: npm run test:platforms -- --testPathPatterns web/
      - uses: actions/upload-artifact@v7
        with:
          name: prebuilds-wasm
          path: prebuilds

  pack:
    needs: [prebuild, wasm]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 24 }
      - uses: actions/download-artifact@v8
        with: { pattern: prebuilds-*, path: prebuilds, merge-multiple: true }
      - name: Name the repository, which npm compares with the provenance
        run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: npm ci && npm pack
      - uses: actions/upload-artifact@v7
        with:
          name: package
          path: meowh-*.tgz

  # npm must list this workflow as the package's trusted publisher. No token is stored.
  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: pack
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/setup-node@v7
        with: { node-version: 24 }
      - uses: actions/download-artifact@v8
        with: { name: package }
      - name: Check that npm has the package, as only then can it trust this workflow
        run: |
          npm view meowh name && exit
          echo '::error::npm did not give meowh. For its first version, see "Releasing" in docs/development.md.'
          exit 1
      - name: Publish the package, if its version is the tag's
        run: npm publish "./meowh-${GITHUB_REF_NAME#v}.tgz" --provenance --access public
