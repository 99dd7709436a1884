# Everything else that the scripts start, and the samples.

native_demo() {
    "$@" demo 2>&1 | tee "$scratch/demo"
    grep -qiE 'avx2|avx-?512' "$scratch/demo"
}

follow_demo() {
    mkdir "$scratch/next"
    cd "$scratch/next"
    "$root/artifacts/bin/fhrr" demo | sed '1,/^Try these next/d' | sh -e | grep -F ,ok,
    test -s demo-map.png
}

powershell() {
    install_tool PowerShell --version 7.6.10
    "$scratch/tools/PowerShell/pwsh" -NoProfile -File build.ps1 "$@"
}

refuses_unknown_verb() {
    local status=0
    "$@" unknown || status=$?
    [ $status -eq 2 ]
}

# fails_saying TEXT COMMAND...
fails_saying() {
    local status=0
    "${@:2}" >"$scratch/refusal" 2>&1 || status=$?
    cat "$scratch/refusal"
    [ $status -ne 0 ] && grep -qF "$1" "$scratch/refusal"
}

map_without_skia() {
    local fhrr=$scratch/no-skia/fhrr
    cp -r artifacts/bin "$scratch/no-skia"
    find "$scratch/no-skia" -name 'libSkiaSharp.*' -delete
    "$fhrr" space create --axes 1 -o "$scratch/no-skia/s.npz"
    echo 1.5 | "$fhrr" encode - --space "$scratch/no-skia/s.npz" -o "$scratch/no-skia/v.npy"
    fails_saying "map draws with Skia" \
        "$fhrr" map "$scratch/no-skia/v.npy" --space "$scratch/no-skia/s.npz" --bounds -5:5 -o "$scratch/no-skia/m.png"
}

# mkl_items KIND ARGUMENT...: evaluates the project, and restores nothing.
mkl_items() { dotnet msbuild bench/FhrrNative.Benchmarks -p:UseMkl=true "-getItem:$1" "${@:2}"; }

mkl_is_wired() {
    mkl_items PackageReference -p:NETCoreSdkPortableRuntimeIdentifier=win-x64 | grep -F MathNet.Numerics.MKL.Win-x64
    install -D /dev/null "$scratch/mkl/libMathNetNumericsMKL.so"
    mkl_items None "-p:MklFolder=$scratch/mkl" | grep -F '"Link": "libMathNetNumericsMKL.so"'
}

# The benchmarks as built above, with the switch that UseMkl sets, and no MKL.
mkl_does_not_load() {
    local switch built=artifacts/dotnet/bin/FhrrNative.Benchmarks/release/FhrrNative.Benchmarks
    switch=$(mkl_items RuntimeHostConfigurationOption | grep -o 'FhrrNative[A-Za-z.]*UseMkl' | sort -u)
    sed "s/\"configProperties\": {/& \"$switch\": true,/" "$built.runtimeconfig.json" >"$scratch/mkl.json"
    fails_saying "could not load MKL" dotnet exec --runtimeconfig "$scratch/mkl.json" "$built.dll" --list flat
}

check "./build.sh demo" native_demo ./build.sh
check "the commands that the demo prints work" follow_demo
check "artifacts/bin/fhrr runs" artifacts/bin/fhrr info
check "without Skia, map says so" map_without_skia
check "build.ps1 demo" native_demo powershell
check "build.sh refuses an unknown verb" refuses_unknown_verb ./build.sh
check "build.ps1 refuses an unknown verb" refuses_unknown_verb powershell
check "build.ps1 paper --quick" powershell paper --quick --output "$scratch/figures"
check "./build.sh bench --dry" ./build.sh bench --dry
check "the comparison with NumPy" bench/numpy/compare.py --rounds 1 --cases 1
check "UseMkl brings the native library" mkl_is_wired
check "UseMkl stops the benchmarks if MKL does not load" mkl_does_not_load
check "UseMkl reaches MSBuild from build.sh, and needs a library" fails_saying FHRR004 ./build.sh bench -p:UseMkl=true
check "and from build.ps1" fails_saying FHRR004 powershell bench -p:UseMkl=true
for sample in samples/*/; do
    [ "$sample" = samples/Browser/ ] || check "$sample" dotnet run --project "$sample" -c Release
done
