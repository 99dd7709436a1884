# What NativeAOT makes: the C library, and the command as one executable.

c_program() {
    local folder=$root/artifacts/c
    gcc -Wall -Wextra -Werror "bindings/c/$1.c" -L"$folder" -lfhrr_decoder "-Wl,-rpath,$folder" -o "$scratch/c-$1"
    "$scratch/c-$1"
}

exports_match_header() {
    diff <(grep -oP '^\w[\w *]*\b\Kfhrr_\w+(?=\()' bindings/c/fhrr_decoder.h | sort) \
        <(nm -D --defined-only artifacts/c/libfhrr_decoder.so | grep -oP ' \Kfhrr_\w+' | sort)
}

executable_is_native() {
    ./build.sh standalone
    install -D artifacts/standalone/fhrr "$scratch/executable/fhrr"
    "$scratch/executable/fhrr" demo | grep -iE 'avx2|avx-?512'
}

# bench would time each case for seconds. --output compares bytes with those of a pipe, where a zip's differ.
end_to_end_cases() {
    FHRR_COMMAND=$root/artifacts/standalone/fhrr dotnet test tests/FhrrNative.Cli.Tests -c Release \
        --filter 'DisplayName!~bench&DisplayName!~--output'
}

check "./build.sh c" ./build.sh c
check "it exports the functions of its header" exports_match_header
check "the C example" c_program example
check "the C library's tests" c_program tests
check "./build.sh standalone gives one file with the native kernel" executable_is_native
check "the command's end-to-end cases, on that file" end_to_end_cases
