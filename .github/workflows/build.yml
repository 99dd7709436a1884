name: build
on: [push, pull_request]
permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, windows-2025, windows-11-arm, macos-15-intel, macos-15]
    runs-on: ${{ matrix.os }}
    env:
      FHRR_REQUIRE_NATIVE: 1
      SCRIPT: ${{ startsWith(matrix.os, 'windows') && './build.ps1' || './build.sh' }}
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: '& $env:SCRIPT demo'
      - run: '& $env:SCRIPT test'
      - run: '& $env:SCRIPT pack'
      - uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.os }}
          path: artifacts/packages
