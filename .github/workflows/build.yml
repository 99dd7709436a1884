name: build
on: [push, pull_request]
permissions:
  contents: read
env:
  FHRR_REQUIRE_NATIVE: 1 # A kernel that is not built is an error.

jobs:
  pack:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - run: sudo apt-get update && sudo apt-get install -y clang lld
      - run: ./build.sh pack
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: artifacts/packages
          if-no-files-found: error

  # Each platform runs the kernel that ships, and then builds and tests its own from source.
  try:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, windows-2025, windows-11-arm, macos-15-intel, macos-15]
    runs-on: ${{ matrix.os }}
    env:
      SCRIPT: ${{ startsWith(matrix.os, 'windows') && './build.ps1' || './build.sh' }}
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - uses: actions/download-artifact@v8
        with:
          name: packages
          path: artifacts/packages
      - run: .ci/try-packages artifacts/packages "$RUNNER_TEMP/user"
        shell: bash
      - run: '& $env:SCRIPT demo'
      - run: '& $env:SCRIPT test'
      - uses: actions/setup-python@v6
        if: runner.os != 'Linux'
        with:
          python-version: '3.13'
      - run: '& $env:SCRIPT python'
        if: runner.os != 'Linux'
        env:
          PYTHON: python
      - run: python -m pip install pandas pytest artifacts/packages/*.whl && python -m pytest bindings/python/tests
        if: runner.os != 'Linux'
        shell: bash
      - uses: actions/upload-artifact@v7
        if: runner.os != 'Linux'
        with:
          name: wheel-${{ matrix.os }}
          path: artifacts/packages/*.whl
          if-no-files-found: error

  # A wheel needs the glibc that it was built on. Ubuntu 24.04's would ask for 2.38, which few clusters have.
  linux-wheel:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, processor: x86_64 }
          - { os: ubuntu-24.04-arm, processor: aarch64 }
    runs-on: ${{ matrix.os }}
    container: quay.io/pypa/manylinux_2_28_${{ matrix.processor }}
    env:
      PYTHON: /opt/python/cp313-cp313/bin/python
    steps:
      - uses: actions/checkout@v7
      - run: dnf install -y clang libicu zlib-devel
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - run: ./build.sh python
      - run: $PYTHON -m pip install pandas pytest artifacts/packages/*.whl && $PYTHON -m pytest bindings/python/tests
      - uses: actions/upload-artifact@v7
        with:
          name: wheel-${{ matrix.os }}
          path: artifacts/packages/*.whl
          if-no-files-found: error
