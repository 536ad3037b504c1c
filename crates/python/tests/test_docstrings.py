import doctest
import inspect
from pathlib import Path

import pytest

import cornacchia

NAMES = {name: getattr(cornacchia, name) for name in cornacchia.__all__}
METHODS = [cornacchia.Conic.within, cornacchia.Polynomials.member, cornacchia.Recurrence.member]
DOCUMENTED = {"cornacchia": cornacchia, **{it.__qualname__: it for it in METHODS}, **NAMES}
del DOCUMENTED["Conic"]  # Its examples are those of `conic` and `within`.
PACKAGE = Path(__file__).parents[1]


def run(name, text):
    test = doctest.DocTestParser().get_doctest(text, dict(NAMES), name, None, None)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("name", DOCUMENTED)
def test_each_docstring_has_examples_that_hold(name):
    run(name, inspect.getdoc(DOCUMENTED[name]))


@pytest.mark.parametrize("page", ["README.md", "../../docs/python.md"])
def test_the_examples_of_the_pages_hold(page):
    run(page, (PACKAGE / page).read_text(encoding="utf-8").replace("```", ""))
