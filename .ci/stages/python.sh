# The wheel, installed in a new environment outside the checkout, where there is no .NET.

python=/usr/bin/python3
environment=$scratch/python

# NumPy and pytest are the system's.
install_wheel() {
    rm -f artifacts/packages/*.whl
    PYTHON=$python ./build.sh python
    "$python" -m venv --system-site-packages --without-pip "$environment"
    "$environment/bin/python" -m pip install --no-index --no-deps artifacts/packages/fhrrnative-*manylinux*.whl
}

in_environment() {
    cd "$environment"
    PATH=$environment/bin bin/python "$@"
}

python_tests() {
    ./build.sh
    cp -r bindings/python/tests "$environment"
    FHRR_COMMAND=$root/artifacts/bin/fhrr in_environment -m pytest -q --doctest-modules tests --pyargs fhrrnative
}

# A block that starts by naming a library that CI lacks is only compiled.
python_examples() {
    awk -v folder="$environment" '
        /^```/ { file = $0 == "```python" ? folder "/example" ++count ".py" : ""; next }
        file { print > file }' README.md docs/python.md
    for example in "$environment"/example*.py; do
        if head -n 1 "$example" | grep -qE '^# With (sspspace|torchhd|nengo-spa)'; then
            in_environment -m py_compile "$example"
        else
            in_environment "$example"
        fi
    done
}

install_from_git() {
    "$python" -m pip install --no-index --no-deps --no-build-isolation --target "$scratch/from-git" \
        "git+file://$root#subdirectory=bindings/python"
}

git_install_works() {
    install_from_git
    cd "$scratch/from-git"
    "$python" -c 'import fhrrnative; assert fhrrnative.Space.random(2, 64).size == 64'
}

names_missing_tool() {
    local status=0
    PATH=$(path_without cmake) install_from_git >"$scratch/refusal" 2>&1 || status=$?
    cat "$scratch/refusal"
    [ $status -ne 0 ] && grep -qF "needs CMake" "$scratch/refusal"
}

check "the wheel builds and installs" install_wheel
check "pytest, with parity against the command" python_tests
check "the Python examples of the docs" python_examples
check "pip install from git names a missing tool" names_missing_tool
check "pip install from git" git_install_works
check "Python against the command's timing" in_environment "$root/bench/numpy/overhead.py" "$root/artifacts/bin/fhrr" 1
