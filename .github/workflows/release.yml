name: Build, test and pack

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
          - { runner: macos-15-intel, targets: darwin-x64 }
          - { runner: macos-15, targets: darwin-arm64 }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - if: runner.os == 'Linux'
        uses: mlugg/setup-zig@v2
        with: { version: 0.14.1 }
      - run: npm run prebuilds -- ${{ matrix.targets }}
      - name: Install the official Electron
        run: |
          npm install --prefix "$RUNNER_TEMP/electron" electron
          cd "$RUNNER_TEMP/electron"
          echo "ELECTRON=$(node -p "require('electron')" | tail -n 1)" >> "$GITHUB_ENV"
      - run: npm run test:platforms
      - if: runner.os == 'Linux'
        name: Run the tests, and the musl prebuild on Alpine
        run: |
          npm test
          rm -r build
          docker run --rm -v "$PWD:/meowh" -w /meowh node:22-alpine node dist/meowsum.js --vectors test/vectors
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-${{ matrix.runner }}
          path: prebuilds

  pack:
    needs: prebuild
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - uses: actions/download-artifact@v4
        with: { pattern: prebuilds-*, path: prebuilds, merge-multiple: true }
      - run: npm ci && npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: package
          path: meowh-*.tgz
