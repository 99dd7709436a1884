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

# compile PROJECT FOLDER ARGUMENT...: ahead of time, with the kernel linked in.
compile() {
    project=$1
    folder=$2
    shift 2
    dotnet publish "src/$project" -c Release -o "$folder" --nologo -v quiet -p:FhrrAot=true "$@"
    echo "Built $folder"
}

# A Python that has the build's packages needs no network. PYTHON names one.
wheel() {
    set -- -m pip wheel --no-deps -w artifacts/packages ./bindings/python "$@"
    for python in ${PYTHON:-python3 /usr/bin/python3}; do
        if "$python" -c 'import setuptools, wheel, pip' 2>/dev/null; then
            "$python" "$@" --no-build-isolation
            return
        fi
    done
    "${PYTHON:-python3}" "$@"
}

case $verb in
    build) build "$@" && echo "Built artifacts/bin/fhrr" ;;
    demo) build && dotnet artifacts/bin/fhrr.dll demo "$@" ;;
    test) dotnet test FhrrNative.sln -c Release --nologo "$@" ;;
    bench) run bench/FhrrNative.Benchmarks "$@" ;;
    paper) run bench/FhrrNative.Experiments "$@" ;;
    pack) dotnet pack src/Packages.slnf -c Release --nologo -p:FhrrAllPlatforms=true "$@" ;;
    c) compile FhrrNative.Exports artifacts/c "$@" ;;
    standalone) compile FhrrNative.Cli artifacts/standalone "$@" ;;
    python) wheel "$@" ;;
    *) echo "usage: ./build.sh [build|demo|test|bench|paper|pack|c|standalone|python] [arguments]" >&2 && exit 2 ;;
esac
