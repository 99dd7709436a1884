# Formatters and linters. The .NET analyzers run in every build, with warnings as errors.

tidy() {
    cmake -S . -B "$scratch/tidy" -G Ninja -DFHRR_TESTS=ON -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
    git ls-files 'native/*.c' ':!native/src/neon.c' | xargs -P 2 -n 1 clang-tidy --quiet -p "$scratch/tidy"
    clang-tidy --quiet native/src/neon.c -- -Inative/include -ffreestanding --target=aarch64-linux-gnu
    clang-tidy --quiet bindings/c/*.c src/FhrrNative.Exports/*.c --
}

# over COMMAND PATHSPEC...
over() {
    local command
    read -ra command <<<"$1"
    shift
    git ls-files -z "$@" | xargs -0 "${command[@]}"
}

short_lines() {
    local sources=('*.cs' '*.razor' '*.sh' '*.ps1' '*.py' ':!*.g.cs')
    test -z "$(LC_ALL=C.UTF-8 git grep -nE '^.{121,}' -- "${sources[@]}" | tee /dev/stderr)"
}

# The generator, the consumer app and the browser's projects are built by their own stages.
solution_is_whole() {
    diff <(dotnet sln list | grep csproj | sort) \
        <(git ls-files '*.csproj' ':!bindings' ':!tests/Consumer' ':!*/Browser*' | sort)
}

check "the solution lists every project" solution_is_whole
check "every project builds without warnings" dotnet build FhrrNative.sln -c Release
check "dotnet format" dotnet format whitespace --folder --verify-no-changes --exclude artifacts
check "lines fit 120 columns" short_lines
check "clang-format" over "clang-format --dry-run --Werror" '*.c' '*.h'
check "clang-tidy" tidy
check "flake8" over "/usr/bin/python3 -m flake8 --max-line-length=120 --extend-ignore=E203" '*.py'
mypy="/usr/bin/python3 -m mypy --cache-dir=/dev/null"
check "mypy" over "$mypy" '*.py' ':!bindings/python/tests'
check "shellcheck" over "shellcheck -x" '*.sh' .ci/run .ci/install .ci/try-packages
