"""Every public function and method names its parameters, and has an example that holds."""
import doctest
import inspect
import re

import numpy as np
import pytest

import fhrrnative

PUBLIC = {name: getattr(fhrrnative, name) for name in fhrrnative.__all__}
METHODS = {
    f"{owner}.{name}": method
    for owner, kind in PUBLIC.items() if inspect.isclass(kind)
    for name, method in inspect.getmembers(kind, inspect.isroutine) if not name.startswith("_")
}

# A caller makes none of these.
RESULTS = {"Decoded", "Maxima", "Peaks", "Scene"}
CALLED = {**{name: thing for name, thing in PUBLIC.items() if name not in RESULTS}, **METHODS}
WITH_EXAMPLES = {**CALLED, "Decoded": fhrrnative.Decoded, "fhrrnative": fhrrnative}


@pytest.mark.parametrize("name", CALLED)
def test_each_parameter_is_described(name):
    entries = re.findall(r"^((?:\w+, )*\w+): ", inspect.getdoc(CALLED[name]), re.MULTILINE)
    described = {parameter for entry in entries for parameter in entry.split(", ")}
    assert described == set(inspect.signature(CALLED[name]).parameters) - {"self"}


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_example_holds(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(WITH_EXAMPLES[name].__doc__, {"np": np, **PUBLIC}, name, None, 0)
    outcome = doctest.DocTestRunner(verbose=False).run(example)
    assert outcome.attempted > 0 and outcome.failed == 0
