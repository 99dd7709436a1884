# Without a usable native library the app gives the same answers on the managed kernel, and says why.

# falls_back REASON COMMAND...: the command gets the library's path as its last argument, and spoils it.
falls_back() {
    local reason=$1 app=$scratch/spoilt
    shift
    publish portable
    rm -rf "$app"
    cp -r "$scratch/portable/out" "$app"
    "$@" "$app/runtimes/linux-x64/native/libfhrr_kernel.so"
    "$app/Consumer" managed "$reason"
}

# compile SOURCE OUTPUT
compile() { gcc -shared -fPIC -x c - -o "$2" <<<"$1"; }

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
check "some other library" falls_back "does not export" compile 'int other(void) { return 1; }'
check "managed kernel with hardware intrinsics off" without_intrinsics
