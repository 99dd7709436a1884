#!/bin/sh
# Regenerates NativeMethods.g.cs from fhrr.h, or writes it to the file given. Needs clang for its stdint.h.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
dotnet run --project "$here/Generator" -c Release -- \
    "$here/../native/include/fhrr.h" "$(clang -print-resource-dir)/include" "${1:-$here/NativeMethods.g.cs}"
