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

# tool_is_lean PLATFORM FILE...: its native files are these and no others.
tool_is_lean() {
    unpack "FhrrNative.Cli.$1"
    cd "$scratch/FhrrNative.Cli.$1"/tools/*/"$1"
    diff <(find . \( -name 'lib*' -o -name '*fhrr_kernel*' \) -printf '%P\n' | sort) \
        <(printf '%s\n' "${@:2}" | sort | grep .)
}

tools_are_lean() {
    for platform in {linux,linux-musl}-{x64,arm64}; do
        tool_is_lean "$platform" libSkiaSharp.so "runtimes/${platform/-musl/}/native/libfhrr_kernel.so"
    done
    for processor in x64 arm64; do
        tool_is_lean "win-$processor" libSkiaSharp.dll "runtimes/win-$processor/native/fhrr_kernel.dll"
        tool_is_lean "osx-$processor" libSkiaSharp.dylib "runtimes/osx-$processor/native/libfhrr_kernel.dylib"
    done
    tool_is_lean any
    dotnet fhrr.dll info | grep '"backend": "managed"'
}

tool_has_licenses() {
    unpack FhrrNative.Cli.linux-x64
    cd "$scratch"/FhrrNative.Cli.linux-x64/tools/*/linux-x64
    ls LICENSE
    for file in *.dll *.so; do
        [[ $file == [Ff]hrr* ]] || grep -wF "${file%.*}" THIRD-PARTY-NOTICES.txt
    done
    grep -oE 'licenses/[A-Za-z/.-]*[a-z]' THIRD-PARTY-NOTICES.txt | xargs ls
}

# A feed shows the README on its own, so a link that is not absolute leads nowhere.
readmes_stand_alone() {
    for package in FhrrNative FhrrNative.MathNet FhrrNative.Cli; do
        unpack "$package"
        grep -F "$package" "$scratch/$package/README.md"
        diff <(grep -oP '\]\((?!https://)[^)]*' "$scratch/$package/README.md") /dev/null
    done
}

# Strings in an assembly are UTF-16, hence the zero bytes.
no_build_path() {
    unzip -p "$feed/*nupkg" '*[Ff]hrr*' | tr -d '\0' >"$scratch/packed"
    grep -qaF /_/artifacts/ "$scratch/packed"
    [ "$(grep -caF "$root/" "$scratch/packed")" -eq 0 ]
}

packages_work() {
    pack_once
    .ci/try-packages "$feed" "$scratch/user"
}

tool_is_small() {
    local megabytes
    megabytes=$(du -sm --apparent-size "$scratch/user/tool" | cut -f 1)
    echo "$megabytes MB installed"
    [ "$megabytes" -le 30 ]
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
check "the packages' READMEs have no relative link" readmes_stand_alone
check "no packed file names the checkout" no_build_path
check "each tool package has its own platform's native files and no others" tools_are_lean
check "the tool has a notice for each file that is not ours" tool_has_licenses
check "the workflow's script gets a working app and fhrr from the packages" packages_work
check "the installed tool takes 30 MB or less" tool_is_small
