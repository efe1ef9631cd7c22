# Checked with actionlint. It has not run on GitHub.
name: CI

on:
  pull_request:
  push:
    branches: [main]
    tags: ['v*']

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
        node: ['20.19', '24']
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      # GitHub's images for Windows and macOS have Git LFS.
      - run: git lfs version || (sudo apt-get update && sudo apt-get install -y git-lfs)
      - run: npm ci
      - run: npm run lint && npm run typecheck
        if: runner.os == 'Linux'
      - run: npm test

  pre-commit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: |
          for version in 4.3 4.7; do
            python3 -m venv "$RUNNER_TEMP/$version"
            "$RUNNER_TEMP/$version/bin/pip" install "pre-commit==$version.*"
          done
      - run: npx vitest run --project soak pre-commit
        env:
          ADDRULES_TEST_OLD_PRE_COMMIT: ${{ runner.temp }}/4.3/bin/pre-commit
          ADDRULES_TEST_PRE_COMMIT: ${{ runner.temp }}/4.7/bin/pre-commit

  action:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: ./
        with:
          project: fixtures/demo
          since: HEAD
          diff: HEAD

  executable:
    if: github.ref_type == 'tag'
    needs: test
    strategy:
      matrix:
        include:
          - { os: windows-latest, system: win32-x64 }
          - { os: macos-latest, system: darwin-arm64 }
          - { os: ubuntu-latest, system: linux-x64 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: npm run package
      - run: npx vitest run --project soak platforms
        env:
          ADDRULES_TEST_EXECUTABLE: release/addrules${{ runner.os == 'Windows' && '.exe' || '' }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: |
            release/addrules*
            release/THIRD-PARTY-NOTICES.txt

  release:
    needs: executable
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/download-artifact@v4
        with:
          path: built
      - run: npm ci
      - name: Make one editor package for all three systems
        run: npm run package -- --with built/win32-x64/addrules.exe --with built/darwin-arm64/addrules
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          chmod +x built/*/addrules
          (cd built/win32-x64 && zip -q ../../release/addrules-win32-x64.zip ./*)
          for system in darwin-arm64 linux-x64; do
            tar -czf "release/addrules-$system.tar.gz" -C "built/$system" .
          done
          npm pack --pack-destination release
          gh release create "$GITHUB_REF_NAME" --draft --notes-file CHANGELOG.md release/*.{zip,tar.gz,tgz}
