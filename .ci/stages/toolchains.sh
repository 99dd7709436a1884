# How a .NET build gets its kernel from tools that are broken, old, or Visual Studio's. The tools are stand-ins.
# shellcheck disable=SC2016 # Their scripts expand their own arguments.

tools=$scratch/stand-ins
built=$scratch/toolchain-kernel

# stand_in FILE SCRIPT
stand_in() { install -D /dev/stdin "$tools/$1" <<<"#!/bin/sh"$'\n'"$2"; }

# build_kernel [MSBUILD_ARGUMENT...]
build_kernel() {
    rm -f "$built/built"
    dotnet msbuild src/FhrrNative -t:BuildKernel -p:TargetFramework=net10.0 "-p:KernelOutput=$built" "$@" |
        tee "$built.log"
}

# A compiler that passes CMake's own test, and then rejects a source file.
failing_compiler() {
    stand_in cc 'case "$*" in *native/src/*.c*) echo "loops.h:1:1: error: too old" && exit 1 ;; esac; exec gcc "$@"'
    install -D /dev/null "$built/runtimes/linux-x64/native/libfhrr_kernel.so"
    CC=$tools/cc build_kernel
    grep 'warning FHRR003: .*linux-x64.log.*too old' "$built.log"
    test ! -e "$built/runtimes/linux-x64"
}

# refused CODE [MSBUILD_ARGUMENT...]
refused() {
    local status=0
    FHRR_REQUIRE_NATIVE=1 build_kernel "${@:2}" || status=$?
    grep "error $1" "$built.log"
    [ $status -ne 0 ]
}

required_kernel() { CC=/bin/false refused FHRR003; }

required_platforms() { PATH=$(path_without '.*lld.*') refused FHRR002 -p:FhrrAllPlatforms=true; }

old_cmake() {
    stand_in old/cmake '[ "$1" = --version ] || { echo "CMake Error: 3.21 or higher is required." >&2 && exit 1; }'
    PATH=$tools/old:$PATH build_kernel
    grep 'warning FHRR003' "$built.log"
}

# Linux's own programs lie where Visual Studio keeps them, and nowhere on the PATH.
visual_studio() {
    local studio="Visual Studio/2022" real
    stand_in vswhere "echo '$tools/$studio'"
    real=$(command -v cmake)
    stand_in "$studio/Common7/IDE/CommonExtensions/Microsoft/CMake/CMake/bin/cmake.exe" "exec $real \"\$@\""
    install -D "$(command -v ninja)" "$tools/$studio/Common7/IDE/CommonExtensions/Microsoft/CMake/Ninja/ninja"
    mkdir -p "$tools/$studio/VC/Tools/Llvm/x64"
    ln -s "$(dirname "$(realpath "$(command -v clang)")")" "$tools/$studio/VC/Tools/Llvm/x64/bin"
    FHRR_REQUIRE_NATIVE=1 PATH=$(path_without 'cmake|ninja|g?make|cc|gcc|clang.*|.*lld.*') \
        build_kernel "-p:VsWhere=$tools/vswhere" -p:KernelHost=win-x64
    llvm-readobj --coff-exports "$built/runtimes/win-x64/native/fhrr_kernel.dll" | grep fhrr_revision
}

check "a compiler that fails gives a warning, and no stale kernel" failing_compiler
check "with FHRR_REQUIRE_NATIVE=1 it fails the build" required_kernel
check "and so does packing without every platform's kernel" required_platforms
check "a CMake that is too old gives a warning" old_cmake
check "Visual Studio's CMake, Ninja and clang are found" visual_studio
