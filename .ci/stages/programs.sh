# Everything else that the scripts start, and the samples.

native_demo() {
    "$@" demo 2>&1 | tee "$scratch/demo"
    grep -qiE 'avx2|avx-?512' "$scratch/demo"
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

check "./build.sh demo" native_demo ./build.sh
check "artifacts/bin/fhrr runs" artifacts/bin/fhrr info
check "build.ps1 demo" native_demo powershell
check "build.sh refuses an unknown verb" refuses_unknown_verb ./build.sh
check "build.ps1 refuses an unknown verb" refuses_unknown_verb powershell
check "build.ps1 paper --quick" powershell paper --quick --output "$scratch/figures"
check "./build.sh bench --dry" ./build.sh bench --dry
for sample in samples/*/; do
    check "$sample" dotnet run --project "$sample" -c Release
done
