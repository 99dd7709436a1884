#!/bin/sh
# Runs one verb; further arguments go to the program that it starts. build.ps1 has the same verbs.
set -eu
cd "$(dirname "$0")"

verb=${1:-build}
[ $# -eq 0 ] || shift

build() { dotnet publish src/FhrrNative.Cli -c Release -o artifacts/bin --nologo -v quiet "$@"; }

case $verb in
    build) build "$@" && echo "Built artifacts/bin/fhrr" ;;
    demo) build && dotnet artifacts/bin/fhrr.dll demo "$@" ;;
    test) dotnet test FhrrNative.sln -c Release --nologo "$@" ;;
    bench) dotnet run --project bench/FhrrNative.Benchmarks -c Release -- "$@" ;;
    paper) dotnet run --project bench/FhrrNative.Experiments -c Release -- "$@" ;;
    pack) dotnet pack src/Packages.slnf -c Release --nologo -p:FhrrAllPlatforms=true "$@" ;;
    *) echo "usage: ./build.sh [build|demo|test|bench|paper|pack] [arguments]" >&2 && exit 2 ;;
esac
