#!/bin/sh
# Runs one verb; further arguments go to the program that it starts. build.ps1 has the same verbs.
set -eu
cd "$(dirname "$0")"

verb=${1:-build}
[ $# -eq 0 ] || shift

build() { dotnet publish src/FhrrNative.Cli -c Release -o artifacts/bin --nologo -v quiet "$@"; }

# run PROJECT ARGUMENT...: dotnet run gives -p:NAME=VALUE to MSBuild, and what follows "--" to the program.
run() {
    project=$1
    shift
    count=$#
    for argument; do
        case $argument in -p:*) set -- "$@" "$argument" ;; esac
    done
    set -- "$@" --
    while [ "$count" -gt 0 ]; do
        case $1 in -p:*) ;; *) set -- "$@" "$1" ;; esac
        shift
        count=$((count - 1))
    done
    dotnet run --project "$project" -c Release "$@"
}

case $verb in
    build) build "$@" && echo "Built artifacts/bin/fhrr" ;;
    demo) build && dotnet artifacts/bin/fhrr.dll demo "$@" ;;
    test) dotnet test FhrrNative.sln -c Release --nologo "$@" ;;
    bench) run bench/FhrrNative.Benchmarks "$@" ;;
    paper) run bench/FhrrNative.Experiments "$@" ;;
    pack) dotnet pack src/Packages.slnf -c Release --nologo -p:FhrrAllPlatforms=true "$@" ;;
    *) echo "usage: ./build.sh [build|demo|test|bench|paper|pack] [arguments]" >&2 && exit 2 ;;
esac
