# The wheel, installed in a new environment outside the checkout, where there is no .NET.

python=/usr/bin/python3
environment=$scratch/python

# NumPy, pytest, torch, pandas and Dask are the system's. The stray file stands for what else a user builds there.
install_wheel() {
    rm -f artifacts/packages/*.whl
    install -D /dev/null artifacts/c/stray
    PYTHON=$python ./build.sh python
    rm artifacts/c/stray
    "$python" -m venv --system-site-packages --without-pip "$environment"
    "$environment/bin/python" -m pip install --no-index --no-deps artifacts/packages/fhrrnative-*manylinux*.whl
    diff <(cd "$environment"/lib/*/site-packages/fhrrnative/native && LC_ALL=C ls -d -- * licenses/*/*) - <<END
LICENSE
libfhrr_decoder.so
licenses
licenses/dotnet/LICENSE.txt
licenses/dotnet/THIRD-PARTY-NOTICES.TXT
END
}

in_environment() {
    cd "$environment"
    PATH=$environment/bin bin/python "$@"
}

# A test that lacks a library is skipped, which must not happen here.
python_tests() {
    ./build.sh
    cp -r bindings/python/tests "$environment"
    FHRR_COMMAND=$root/artifacts/bin/fhrr in_environment -m pytest -q -rs tests | tee "$scratch/pytest"
    test "$(grep -c SKIPPED "$scratch/pytest")" -eq 0
}

# A block that starts by naming a library is only compiled here: CI lacks the library, or has a check for it below.
python_examples() {
    awk -v folder="$environment" '
        /^```/ { file = $0 == "```python" ? folder "/example" ++count ".py" : ""; next }
        file { print > file }' README.md docs/python.md docs/tutorial.md
    for example in "$environment"/example*.py; do
        if head -n 1 "$example" | grep -qE '^# With (sspspace|torchhd|nengo-spa|Dask)'; then
            in_environment -m py_compile "$example"
        else
            in_environment "$example"
        fi
    done
}

# pip_install ARGUMENT...
pip_install() {
    "$python" -m pip install --no-index --no-deps --no-build-isolation "$@"
}

# works_in FOLDER PYTHON
works_in() {
    cd "$1"
    "$2" -c 'import fhrrnative; assert fhrrnative.Space.random(2, 64).size == 64'
}

# It has nothing of the checkout but what it carries. The analyzers have seen that already.
sdist_works() {
    "$python" -m build --sdist --no-isolation --outdir "$scratch/sdist" bindings/python
    RunAnalyzers=false pip_install --target "$scratch/from-sdist" "$scratch"/sdist/fhrrnative-*.tar.gz
    works_in "$scratch/from-sdist" "$python"
}

editable_install_works() {
    local editable=$scratch/editable
    "$python" -m venv --system-site-packages --without-pip "$editable"
    python=$editable/bin/python pip_install -e bindings/python
    (works_in "$editable" bin/python)
    rm -r bindings/python/fhrrnative/native bindings/python/*.egg-info
}

names_missing_tool() {
    local status=0 source="git+file://$root#subdirectory=bindings/python"
    PATH=$(path_without cmake) pip_install --target "$scratch/from-git" "$source" >"$scratch/refusal" 2>&1 || status=$?
    cat "$scratch/refusal"
    [ $status -ne 0 ] && grep -qF "needs CMake" "$scratch/refusal"
}

check "the wheel builds and installs, with only its own files" install_wheel
check "pytest, with the docstrings' examples and parity against the command" python_tests
check "the Python examples of the docs" python_examples
check "the docs' lines for Dask, on two workers" in_environment "$root/bench/numpy/cluster.py" --check
check "the comparison with the usual method" in_environment "$root/bench/numpy/usual.py" 20
check "pip install from git names a missing tool" names_missing_tool
check "the sdist builds, installs and works" sdist_works
check "an editable install works" editable_install_works
