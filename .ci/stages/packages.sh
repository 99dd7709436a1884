# What the packages hold.

kernels=(
    linux-{x64,arm64}/native/libfhrr_kernel.so
    osx-{x64,arm64}/native/libfhrr_kernel.dylib
    win-{x64,arm64}/native/fhrr_kernel.dll
)
runtimes=$scratch/FhrrNative/runtimes

library_is_whole() {
    unpack "$1"
    ls "$scratch/$1"/{README.md,lib/net{8,10}.0/"$1".{dll,xml}} "$feed/$1.$version.snupkg"
    test -z "$(grep -iE 'ScottPlot|SkiaSharp' "$scratch/$1/$1.nuspec")"
}

# Each binary is for its own processor, exports the functions of fhrr.h and no others, and imports nothing.
kernel_is_sound() {
    local file=$runtimes/$1 processor=x86_64 declared exports imports
    [[ $1 == *-x64/* ]] || processor=aarch64
    llvm-readobj --file-header "$file" | grep -x "Arch: $processor"
    case $1 in
        *.so)
            exports=$(llvm-nm -Dj --defined-only "$file")
            imports=$(llvm-nm -Dju "$file" && llvm-readelf -d "$file" | sed -n '/NEEDED\|INIT/p')
            ;;
        *.dylib)
            exports=$(llvm-nm -gj --defined-only "$file" | sed 's/^_//')
            imports=$(llvm-nm -ju "$file")
            ;;
        *.dll)
            exports=$(llvm-readobj --coff-exports "$file" | sed -n 's/^ *Name: \(.\)/\1/p')
            imports=$(llvm-readobj --coff-imports "$file" | sed -n '/Symbol:/p')
            ;;
    esac
    declared=$(sed -n 's/^FHRR_API [a-z0-9_]* \(fhrr_[a-z0-9_]*\)(.*/\1/p' native/include/fhrr.h)
    diff <(sort <<<"$exports") <(sort <<<"$declared")
    diff <(echo "$imports") <(echo)
}

# Each export has at least one function behind it that needs an entry. macOS merges entries that are alike.
kernel_can_unwind() {
    local file=$runtimes/$1 entry='RuntimeFunction {'
    [[ $1 != *.so ]] || entry='] FDE '
    if [[ $1 == *.dylib ]]; then
        llvm-objdump --unwind-info "$file" | grep 'function offset=.*encoding'
    else
        [ "$(llvm-readobj --unwind "$file" | grep -cF "$entry")" -ge "$(grep -c '^FHRR_API' native/include/fhrr.h)" ]
    fi
}

# packed_kernel_passes COMPILER: the C tests, which also see that subnormals survive loading.
packed_kernel_passes() {
    local folder=$runtimes/linux-x64/native
    "$1" -O1 -Inative/include native/tests/*.c "-L$folder" "-Wl,-rpath,$folder" -lfhrr_kernel -lm -o "$scratch/$1-tests"
    "$scratch/$1-tests"
}

tool_is_lean() {
    unpack FhrrNative.Cli
    cd "$scratch"/FhrrNative.Cli/tools/*/any/runtimes
    ls "${kernels[@]}"
    diff <(find . -name '*.pdb' -o -path './*-x86' -o -path './*-arm') /dev/null
}

tool_works() {
    pack_once
    install_tool FhrrNative.Cli --version "$version" --add-source "$feed"
    cd "$scratch/tools/FhrrNative.Cli"
    ./fhrr info | grep -iE 'avx2|avx-?512'
    ./fhrr space create --axes 2 --size 256 --seed 1 -o space.npz
    echo 1.5,-2.5 | ./fhrr encode - --space space.npz -o vector.npy
    ./fhrr decode vector.npy --space space.npz --bounds=-5:5 |
        awk -F, '{ print } NR == 2 { right = ($1 - 1.5)^2 + ($2 + 2.5)^2 < 1e-4 } END { exit !right }'
    ./fhrr map vector.npy --space space.npz --bounds=-5:5 -o map.png
    [ "$(head -c 4 map.png | tail -c 3)" = PNG ]
}

check "./build.sh pack" pack_once
check "FhrrNative has both frameworks, docs, symbols and no plotting" library_is_whole FhrrNative
check "FhrrNative.MathNet has the same" library_is_whole FhrrNative.MathNet
for kernel in "${kernels[@]}"; do
    check "$kernel exports fhrr.h and imports nothing" kernel_is_sound "$kernel"
    check "$kernel has unwind tables" kernel_can_unwind "$kernel"
done
check "the packed kernel passes the C tests under glibc" packed_kernel_passes gcc
check "the packed kernel passes the C tests under musl" packed_kernel_passes musl-gcc
check "the tool has every kernel and no needless native files" tool_is_lean
check "dotnet tool install gives a working fhrr" tool_works
