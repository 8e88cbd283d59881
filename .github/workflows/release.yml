name: Test and build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  # On the oldest Node that Runcard supports. Tests of the regions that are not in the repository skip themselves.
  tests:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm
      - run: sudo apt-get update && sudo apt-get install -y poppler-utils
      - run: npm test
        env:
          RUNCARD_CHROMIUM: /usr/bin/google-chrome
      - name: Install from a git URL
        run: npm test -- test/release/tarball
        env:
          RUNCARD_LONG: 1
      - run: npm run lint
      - run: npm run typecheck

  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, targets: --win }
          - { os: macos-latest, targets: --mac }
          # A .deb needs a home page, which electron-builder takes from the GitHub remote.
          - { os: ubuntu-24.04, targets: --linux AppImage deb, display: xvfb-run --auto-servernum }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    defaults:
      run:
        # PowerShell swallows the `--` that npm needs.
        shell: bash
    steps:
      - uses: actions/checkout@v5
      # Electron's download script needs Node 22.
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm run build
      - name: The command line's tests
        if: runner.os != 'Linux'
        run: npm test -- test/hosts/cli command test/files
      - run: npx --no install-electron
      - name: Let Chromium's sandbox start
        if: runner.os == 'Linux'
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - name: Smoke test in Electron
        run: ${{ matrix.display }} npm test -- test/release/electron
        env:
          RUNCARD_REQUIRE_ELECTRON: 1
      - name: Build the installers
        run: npm run dist -- ${{ matrix.targets }}
      - uses: actions/upload-artifact@v5
        with:
          name: Runcard-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb
