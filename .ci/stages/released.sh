# Programs that were built against any release run on today's libraries. Each release is built from its commit.

# Each release's commit, and the revision of its kernel.
releases=(
    "8034634c68801d5f663014078331496f9d1f51bc 0"
    "dda49fd3ae2ab5236e1f189240dd46e3116d8f91 1"
    "330611f0dbdf6f969c3613262d2978a3c0032ff7 2"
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

# released_decoder_program NAME: built with the released fhrr_decoder.h, and run on today's library.
released_decoder_program() {
    local today=$root/artifacts/c
    # A release's tests ask for its own revision, and a later one is as good.
    sed 's/revision() == /revision() >= /' "$release/bindings/c/$1.c" >"$release/$1.c"
    gcc "-I$release/bindings/c" "$release/$1.c" "-L$today" -lfhrr_decoder "-Wl,-rpath,$today" -o "$release/program"
    "$release/program"
}

# with_package CHECKOUT ARGUMENT...: runs Python with that checkout's package, on today's library.
with_package() {
    local site
    site=$(mktemp -d -p "$scratch")
    cp -r "$1/bindings/python/fhrrnative" "$site"
    rm -rf "$site/fhrrnative/native" # An editable install leaves one.
    ln -s "$root/artifacts/c" "$site/fhrrnative/native"
    shift
    cd "$site"
    PYTHONPATH=$site /usr/bin/python3 "$@"
}

released_python_tests() {
    # Two refusals have become answers: masked phasors are missing ones, and evaluate takes many vectors.
    local lifted=(
        --deselect "test_decoder.py::test_bad_input_names_its_cause[TypeError-masked-<lambda>]"
        --deselect "test_space.py::test_bad_input_names_its_cause[ValueError-one vector-<lambda>]"
    )
    cp -r "$release/bindings/python/tests" "$release/python-tests"
    with_package "$root" -m pytest -q --rootdir "$release/python-tests" "$release/python-tests" "${lifted[@]}"
}

released_pickles() {
    with_package "$release" "$root/tests/pickles.py" write "$release/objects.pickle"
    with_package "$root" "$root/tests/pickles.py" read "$release/objects.pickle"
}

version_is_raised() {
    local released today
    released=$(dotnet msbuild "$release/src/FhrrNative" -getProperty:Version)
    today=$(dotnet msbuild src/FhrrNative -getProperty:Version)
    dpkg --compare-versions "$today" gt "$released"
    grep -F "project(fhrr VERSION $today " CMakeLists.txt
    grep -F "__version__ = \"$today\"" bindings/python/fhrrnative/__init__.py
}

check "today's C library builds" ./build.sh c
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
    check "the version is above its own, in .NET, CMake and Python" version_is_raised
    [ -f "$release/bindings/c/fhrr_decoder.h" ] || continue
    check "its example for fhrr_decoder.h runs on today's library" released_decoder_program example
    check "its tests of fhrr_decoder.h pass on today's library" released_decoder_program tests
    check "its Python tests pass on today's package" released_python_tests
    check "its pickles load in today's package" released_pickles
done
