# The app on other processors and systems, by emulation.

arm64_app() {
    publish arm64 -r linux-arm64 --self-contained
    # The runtime patches its code through a second mapping, which qemu does not watch, so stale code can run.
    export DOTNET_EnableWriteXorExecute=0 DOTNET_TieredCompilation=0
    qemu-aarch64 -L /usr/aarch64-linux-gnu "$scratch/arm64/out/Consumer" neon
}

windows_app() {
    publish windows -r win-x64 --self-contained
    export WINEPREFIX=$scratch/wine WINEDEBUG=-all DOTNET_EnableWriteXorExecute=0
    trap 'wineserver --wait' EXIT
    wine "$scratch/windows/out/Consumer.exe" simd
}

# old_processor MODEL BACKEND: qemu runs NativeAOT code, though not the JIT's.
old_processor() {
    publish_aot
    qemu-x86_64 -cpu "$1" "$scratch/aot/out/Consumer" "$2"
}

check "linux-arm64 app under qemu" arm64_app
check "win-x64 app under Wine" windows_app
check "app on an emulated Nehalem" old_processor Nehalem scalar
check "app on an emulated Haswell" old_processor Haswell avx2
