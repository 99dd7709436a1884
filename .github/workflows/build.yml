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
        with:
          python-version: '3.13'
      - run: '& $env:SCRIPT python'
        env:
          PYTHON: python
      - run: python -m pip install pytest artifacts/packages/*.whl && python -m pytest bindings/python/tests
        shell: bash
      - uses: actions/upload-artifact@v7
        with:
          name: wheel-${{ matrix.os }}
          path: artifacts/packages/*.whl
          if-no-files-found: error
