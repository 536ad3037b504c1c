"""Result objects and exceptions compare, print and pickle."""

import copy
import copyreg
import pickle
import pickletools
import traceback
from pathlib import Path

import pytest

import cornacchia as c

POLYNOMIALS = c.Polynomials(((0, 1, 0), (0, 0, 1)))
RECURRENCE = c.Recurrence((1, 0), ((3, 4, 0), (2, 3, 0)))

# The files hold these for every later release. Never rewrite one: add a file for a new version.
STORED = {
    "GaveUp-1": c.GaveUp("gave up", {2: 2, 3: 1}, 2**70 + 1),
    "Pell-1": c.Pell(2, 7, [(3, 1), (5, 3)], (3, 2)),
    "Polynomials-1": POLYNOMIALS,
    "Recurrence-1": RECURRENCE,
    "Conic-1": c.Conic((1, 0, 0, 0, -1, 0), "parabola", [], [POLYNOMIALS], (7,)),
    "Conic-2": c.Conic((1, 0, 0, 0, -1, 0), "parabola", [], [POLYNOMIALS], (7,), ("a", "t")),
    "Cone-1": c.Cone((1, 0, 1), ((1, 0, -1), (0, 2, 0), (1, 0, 1)), ("a", "b", "s")),
    "Working-1": c.Working("x² + y² = 2", "<p>x² + y² = 2</p>"),
}


def stored(name):
    return pickle.loads((Path(__file__).parent / "pickles" / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("name", STORED)
def test_stored_pickles_open(name):
    assert stored(name) == STORED[name]


def test_stored_objects_still_compute():
    assert (27, 19) in stored("Pell-1")
    assert stored("Conic-1").within(1) == [(-1, 1), (0, 0), (1, 1)]


def test_the_present_version_of_each_class_is_stored():
    classes = [it for it in map(vars(c).get, c.__all__) if isinstance(it, type)]
    assert {f"{it.__name__}-{it._version}" for it in classes} <= set(STORED)


@pytest.mark.parametrize("record", STORED.values())
def test_records_survive_every_protocol_and_name_only_one_function(record, monkeypatch):
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        back = pickle.loads(pickle.dumps(record, protocol))
        assert (back, hash(back), repr(back)) == (record, hash(record), repr(record))
    assert copy.deepcopy(record) == record
    # Importing Dask has tblib wrap the pickle of every exception, to add its traceback.
    monkeypatch.delitem(copyreg.dispatch_table, type(record), raising=False)
    operations = pickletools.genops(pickle.dumps(record, 2))
    assert {name for op, name, _ in operations if op.name == "GLOBAL"} == {
        "cornacchia._record restore"
    }


class Skipped(c.GaveUp):
    def __init__(self, index, *, note):
        super().__init__(f"problem {index}", {2: 1}, 9)
        self.note = note


class Named(c.Pell):
    pass


@pytest.mark.parametrize("record", [Skipped(3, note="mine"), Named(2, 7, [(3, 1)], (3, 2))])
def test_a_subclass_is_copied_and_pickled_whole(record):
    copies = [pickle.loads(pickle.dumps(record, it)) for it in (0, pickle.HIGHEST_PROTOCOL)]
    for back in copy.copy(record), copy.deepcopy(record), *copies:
        assert (type(back), vars(back), str(back)) == (type(record), vars(record), str(record))


def test_a_pickle_from_a_later_release_is_refused_clearly():
    class Later:
        def __reduce__(self):
            return RECURRENCE.__reduce__()[0], ("Recurrence", 99)

    with pytest.raises(pickle.UnpicklingError, match="later cornacchia"):
        pickle.loads(pickle.dumps(Later()))


def test_records_differ_when_their_fields_do():
    assert c.pell(2, 7) == STORED["Pell-1"] != c.pell(2, -7)
    assert c.conic(1, 0, 0, 0, -1, 0) != c.conic(1, 0, 0, 0, 1, 0)
    assert c.GaveUp("a", {2: 1}, 9) not in [c.GaveUp("a", {}, 9), c.GaveUp("a", {2: 1}), [], "a"]


def test_a_traceback_shows_the_public_name_and_the_message():
    assert traceback.format_exception_only(STORED["GaveUp-1"]) == ["cornacchia.GaveUp: gave up\n"]


def test_integers_too_long_for_decimal_text_still_print_and_pickle():
    long = c.pell(1_000_000_009)
    bits = long.unit[0].bit_length()
    assert bits > 15_000
    assert f"<integer of {bits} bits>" in repr(long) and f"{bits} bits" in long._repr_latex_()
    assert pickle.loads(pickle.dumps(long)) == long
    assert repr(c.GaveUp("a", {}, 2**20_000)).endswith("cofactor=<integer of 20001 bits>)")


@pytest.mark.parametrize(
    ("record", "formulas"),
    [
        (c.pell(2, 7), ["x^2 - 2y^2 = 7", r"x + y\sqrt{2} = (3 + \sqrt{2})(3 + 2\sqrt{2})^k"]),
        (c.pell(34, -1), ["x^2 - 34y^2 = -1", "no solution"]),
        (c.conic(-1, 1, -1, 0, 0, 1), ["-x^2 + xy - y^2 + 1 = 0", r"(x, y) = (-1, -1),\ (-1, 0)"]),
        (c.conic(1, 0, 1, 0, 0, -(5**20)), [r"\dots"]),
        (STORED["Conic-1"], ["x^2 - y = 0", r"(x, y) = (t,\ t^2)"]),
        (STORED["Conic-2"], ["a^2 - t = 0", r"(a, t) = (n,\ n^2)"]),
        (c.equation("x_1^2 - 2x_2^2 = 1"), ["({x_{1}}_0, {x_{2}}_0) = (1, 0)"]),
        (STORED["Cone-1"], ["(a : b : s) = (t^2 - u^2 : 2tu : t^2 + u^2)"]),
        (RECURRENCE, ["(x_0, y_0) = (1, 0)", r"(3x_k + 4y_k,\ 2x_k + 3y_k)"]),
    ],
)
def test_notebooks_get_formulas(record, formulas):
    latex = record._repr_latex_()
    assert latex[0] == latex[-1] == "$" and latex.count("{") == latex.count("}")
    assert [formula for formula in formulas if formula not in latex] == []
