# Without a usable native library the app gives the same answers on the managed kernel, and says why.

# falls_back REASON COMMAND...
falls_back() {
    spoil "${@:2}"
    "$spoilt/Consumer" managed "$1"
}

# raise_revision OUTPUT: today's kernel, as a later release would number it.
raise_revision() {
    local later=$scratch/later
    mkdir "$later"
    cp -r native CMakeLists.txt "$later"
    sed -i 's/FHRR_REVISION = [0-9]*/FHRR_REVISION = 99/' "$later/native/include/fhrr.h"
    grep 'FHRR_REVISION = 99' "$later/native/include/fhrr.h"
    cmake -S "$later" -B "$later/build" -G Ninja -DCMAKE_BUILD_TYPE=Debug
    cmake --build "$later/build"
    cp -L "$later/build/libfhrr_kernel.so" "$1"
}

later_revision() {
    spoil raise_revision
    "$spoilt/Consumer" simd
}

without_intrinsics() {
    publish portable
    DOTNET_EnableHWIntrinsic=0 "$scratch/portable/out/Consumer" simd
}

check "library deleted" falls_back "was not found in" rm
check "library empty" falls_back "truncated" truncate -s 0
check "library truncated" falls_back "truncated" truncate -s 6000
check "library overwritten with text" falls_back "could not be loaded" cp LICENSE
check "library for another processor" falls_back "could not be loaded" \
    cp "$scratch/portable/out/runtimes/linux-arm64/native/libfhrr_kernel.so"
check "library of another ABI version" falls_back "ABI version 99" compile 'int fhrr_abi_version(void) { return 99; }'
check "library of an earlier revision" falls_back "has revision 0" compile 'int fhrr_abi_version(void) { return 1; }'
check "a library of a later revision is used" later_revision
check "some other library" falls_back "does not export" compile 'int other(void) { return 1; }'
check "managed kernel with hardware intrinsics off" without_intrinsics
