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
}

check "C tests under ASan and UBSan" c_tests sanitized -DFHRR_SANITIZE=ON -DCMAKE_C_FLAGS_RELEASE=-O1
check "C tests with gcc" c_tests gcc -DCMAKE_C_COMPILER=gcc
check "C tests with clang" c_tests clang
check "C tests on an emulated Nehalem" qemu-x86_64 -cpu Nehalem "$scratch/clang/native/tests/kernel_tests" scalar
# qemu 7.2 reads the lanes that a masked AVX load leaves out, so it would fault on the guard pages.
check "C tests on an emulated Haswell" \
    env FHRR_HEAP_BUFFERS=1 qemu-x86_64 -cpu Haswell "$scratch/clang/native/tests/kernel_tests" avx2
check "C tests on emulated NEON" c_tests neon -DFHRR_EXPECTED_ISA=neon \
    -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_C_COMPILER_TARGET=aarch64-linux-gnu \
    "-DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64;-L;/usr/aarch64-linux-gnu"
check "cmake --install and find_package" installed_kernel
