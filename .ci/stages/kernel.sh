# The C tests, on each compiler and processor.

# c_tests NAME [CMAKE_ARGUMENT...]
c_tests() {
    local tree=$scratch/$1
    shift
    cmake -S . -B "$tree" -G Ninja -DFHRR_TESTS=ON "$@"
    cmake --build "$tree"
    ctest --test-dir "$tree" --output-on-failure --no-tests=error
}

installed_kernel() {
    cmake --install "$scratch/gcc" --prefix "$scratch/prefix"
    cmake -S native/examples -B "$scratch/example" -G Ninja "-DCMAKE_PREFIX_PATH=$scratch/prefix"
    cmake --build "$scratch/example"
    "$scratch/example/displace"
    llvm-readelf -d "$scratch/example/displace" | grep -F '[libfhrr_kernel.so.1]'
}

# unoptimised COMPILER
unoptimised() {
    c_tests "$1-debug" "-DCMAKE_C_COMPILER=$1" -DCMAKE_BUILD_TYPE=Debug
    diff <(llvm-nm -Dj "$scratch/$1-debug/libfhrr_kernel.so" | grep -v '^fhrr_') /dev/null
}

# memory_functions COMPILER: as a program's own, at the level where a compiler looks for loops to replace.
memory_functions() {
    "$1" -O3 -ffreestanding native/src/memory.c tests/Toolchains/memory.c -o "$scratch/memory"
    "$scratch/memory"
}

# With clang's driver for Apple systems, which needs no SDK as long as nothing is linked.
universal_macos() {
    local tree=$scratch/universal
    mkdir -p "$tree/tools"
    ln -s "$(clang -print-prog-name=llvm-lipo)" "$tree/tools/lipo"
    export PATH=$tree/tools:$PATH
    cmake -S . -B "$tree" -G Ninja -DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_C_COMPILER_TARGET=arm64-apple-macos11 \
        "-DCMAKE_OSX_ARCHITECTURES=x86_64;arm64" -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY -DFHRR_SHARED=OFF \
        -DCMAKE_OSX_SYSROOT="$tree" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS=-Werror
    cmake --build "$tree"
    diff <(kernels_in "$tree" x86_64) <(printf '%s\n' avx2 avx512 scalar)
    diff <(kernels_in "$tree" arm64) <(printf '%s\n' neon scalar)
}

# kernels_in TREE PROCESSOR
kernels_in() {
    llvm-nm -gj --defined-only "--arch=$2" "$1"/CMakeFiles/fhrr.dir/native/src/*.o |
        sed -n 's/^_fhrr_\(.*\)_kernel$/\1/p' | sort
}

# emulated MODEL ISA. qemu 7.2 reads the lanes that a masked AVX load leaves out, so it would fault on guard pages.
emulated() { FHRR_HEAP_BUFFERS=1 qemu-x86_64 -cpu "$1" "$scratch/clang/native/tests/kernel_tests" "$2"; }

without_part_of_v3() {
    for feature in bmi1 bmi2 abm movbe f16c; do
        qemu-x86_64 -cpu "Haswell,-$feature" "$scratch/clang/native/examples/displace" | grep 'instruction set 1$'
    done
}

check "C tests under ASan and UBSan" c_tests sanitized -DFHRR_SANITIZE=ON -DCMAKE_C_FLAGS_RELEASE=-O1
check "C tests with gcc" c_tests gcc -DCMAKE_C_COMPILER=gcc
check "C tests with clang" c_tests clang
check "C tests with gcc, unoptimised" unoptimised gcc
check "C tests with clang, unoptimised" unoptimised clang
check "memcpy, memmove and memset with gcc" memory_functions gcc
check "memcpy, memmove and memset with clang" memory_functions clang
check "C tests on an emulated Nehalem" emulated Nehalem scalar
check "C tests on an emulated Haswell" emulated Haswell avx2
check "AVX2 is not used without BMI and the rest of x86-64-v3" without_part_of_v3
check "C tests on emulated NEON, chosen by the compiler's target" c_tests neon -DFHRR_EXPECTED_ISA=neon \
    -DCMAKE_C_COMPILER_TARGET=aarch64-linux-gnu -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=x86_64 \
    "-DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64;-L;/usr/aarch64-linux-gnu"
check "a universal macOS build compiles each processor's loops" universal_macos
check "cmake --install and find_package, with a SOVERSION" installed_kernel
