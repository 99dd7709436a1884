# Using the last commit from source, at a path with a space in it.

clone="$scratch/a clone"

# referencing_app ARGUMENT...: the arguments are the app's.
referencing_app() {
    dotnet build "$scratch/referencing" -o "$scratch/referencing/out" -p:RunAnalyzers=false \
        "-p:FhrrProject=$clone/src/FhrrNative/FhrrNative.csproj" | tee "$scratch/referencing.log"
    "$scratch/referencing/out/Consumer" "$@"
}

# without PATTERN: builds on a machine that lacks the programs matched.
without() {
    PATH=$(path_without "$1") referencing_app managed "was not found"
    grep FHRR001 "$scratch/referencing.log"
}

# fetch_content COMPILER FLAGS: with no build type, as a new project has.
fetch_content() {
    local tree=$scratch/fetched-$1
    cmake -S "$clone/native/examples" -B "$tree" -G Ninja "-DFHRR_REPOSITORY=file://$clone" \
        "-DCMAKE_C_COMPILER=$1" "-DCMAKE_C_FLAGS=$2"
    cmake --build "$tree"
    "$tree/displace"
}

check "git clone" git clone "file://$root" "$clone"
cp -r tests/Consumer "$scratch/referencing"
check "without CMake, the build says so and the app runs" without cmake
check "without a C compiler, the build says so and the app runs" without 'cc|gcc|clang'
check "a ProjectReference carries the native back end" referencing_app simd
check "FetchContent links the kernel with clang" fetch_content clang ""
check "FetchContent links the kernel with gcc and the project's own flags" fetch_content gcc --coverage
