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
    local path
    path=$(mktemp -d -p "$scratch")
    find /usr/bin/ -mindepth 1 -maxdepth 1 -regextype egrep ! -regex ".*/($1)" -exec ln -s -t "$path" {} +
    ln -sf "$(command -v dotnet)" "$path"
    PATH=$path referencing_app managed "was not found"
    grep FHRR001 "$scratch/referencing.log"
}

fetch_content() {
    cmake -S "$clone/native/examples" -B "$scratch/fetched" -G Ninja "-DFHRR_REPOSITORY=file://$clone"
    cmake --build "$scratch/fetched"
    "$scratch/fetched/displace"
}

check "git clone" git clone "file://$root" "$clone"
cp -r tests/Consumer "$scratch/referencing"
check "without CMake, the build says so and the app runs" without cmake
check "without a C compiler, the build says so and the app runs" without 'cc|gcc|clang'
check "a ProjectReference carries the native back end" referencing_app simd
check "FetchContent links the kernel" fetch_content
