name: Package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # Each system packs for its own CPU, because npm installs only that CPU's compiler.
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npm run package
      - name: Smoke-test the packed app
        if: runner.os != 'Linux'
        run: npm run test:electron
      - name: Smoke-test the packed app on a virtual display
        if: runner.os == 'Linux'
        # Chromium's sandbox needs user namespaces, which Ubuntu withholds by default.
        run: |
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum npm run test:electron
      - run: npm run test:installs
      - uses: actions/upload-artifact@v4
        with:
          name: preempt-lab-${{ matrix.os }}
          path: |
            dist/preempt-lab-*
            dist/smoke-*.png
          if-no-files-found: error
