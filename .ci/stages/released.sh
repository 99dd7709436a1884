# Programs that were built against any release run on today's libraries. Each release is built from its commit.

# Each release's commit, and the revision of its kernel.
releases=(
    "8034634c68801d5f663014078331496f9d1f51bc 0"
    "dda49fd3ae2ab5236e1f189240dd46e3116d8f91 1"
)

pack_release() {
    if ! git cat-file -e "$release_commit^{commit}"; then
        echo "The released commit $release_commit is not in this clone. Run git fetch --unshallow."
        return 1
    fi
    mkdir "$release"
    git archive "$release_commit" | tar -x -C "$release"
    for project in FhrrNative FhrrNative.MathNet; do
        dotnet pack "$release/src/$project" -o "$release/feed" -p:RunAnalyzers=false
    done
    ls "$release_kernel/libfhrr_kernel.so"
}

# released_c_program SOURCE...: built with the released header and library, and run on today's installed one.
released_c_program() {
    local today=$scratch/installed
    if [ ! -d "$today" ]; then
        cmake -S . -B "$today-build" -G Ninja -DCMAKE_INSTALL_LIBDIR=lib
        cmake --build "$today-build"
        cmake --install "$today-build" --prefix "$today"
    fi
    gcc -O1 "-I$release/native/include" "$@" "-L$release_kernel" -lfhrr_kernel -lm -o "$release/program"
    LD_LIBRARY_PATH=$today/lib "$release/program"
}

# binary_compatible PACKAGE
binary_compatible() {
    pack_once
    install_tool Microsoft.DotNet.ApiCompat.Tool --version 10.0.112
    "$scratch/tools/Microsoft.DotNet.ApiCompat.Tool/apicompat" package "$feed/$1.$version.nupkg" \
        --baseline-package "$release/feed/$1".[0-9]*.nupkg --enable-rule-cannot-change-parameter-name
}

# The assembly alone is replaced first, so the released kernel is met as well. It is refused if it is too old.
released_app() {
    local app=$release/app
    dotnet build "$release/tests/Consumer" -c Release -o "$app" -p:RunAnalyzers=false
    unpack FhrrNative
    cp "$scratch/FhrrNative/lib/net10.0/FhrrNative.dll" "$app"
    if grep -q "FHRR_REVISION = $release_revision," native/include/fhrr.h; then
        "$app/Consumer" simd
    else
        "$app/Consumer" managed "has revision $release_revision"
    fi
    cp -r "$scratch/FhrrNative/runtimes" "$app"
    "$app/Consumer" simd
}

version_is_raised() {
    local released today
    released=$(dotnet msbuild "$release/src/FhrrNative" -getProperty:Version)
    today=$(dotnet msbuild src/FhrrNative -getProperty:Version)
    dpkg --compare-versions "$today" gt "$released"
    grep -F "project(fhrr VERSION $today " CMakeLists.txt
}

for entry in "${releases[@]}"; do
    read -r release_commit release_revision <<<"$entry"
    short=${release_commit:0:7}
    release=$scratch/release-$short
    release_kernel=$release/artifacts/native/runtimes/linux-x64/native
    check "$short builds from its commit" pack_release
    check "its C example runs on today's library" released_c_program "$release/native/examples/displace.c"
    check "its C tests pass on today's library" released_c_program "$release"/native/tests/*.c
    check "FhrrNative is binary compatible with it" binary_compatible FhrrNative
    check "FhrrNative.MathNet is binary compatible with it" binary_compatible FhrrNative.MathNet
    check "an app built on it runs on today's assembly" released_app
    check "the version is above its own, in .NET and in CMake" version_is_raised
done
