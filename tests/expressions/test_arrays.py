"""The array backend's shortcuts give what plain numpy, or one row at a time, gives."""

from itertools import product

import numpy as np
import pytest

from compliance_engine.expressions.arrays import ARRAYS, raising_on_faults
from compliance_engine.expressions.backend import FLOATS, Point
from compliance_engine.expressions.compiler import Compiler
from compliance_engine.expressions.nodes import (
    FALSE,
    TRUE,
    Absent,
    Choice,
    Const,
    Defined,
    Input,
    Label,
    Op,
    Piecewise,
    Step,
)


@pytest.mark.parametrize("count", [1, 6, 11])
def test_where_is_numpys(count):
    test = np.arange(12) < count
    figures = np.array([-0.5, np.nan, np.inf, 3.0] * 3)
    sides = [figures, -figures, np.nan, -np.inf, 0.0, True, False, 3, -100]
    sides += [np.array([True, True, False, False] * 3), np.array([-100, 5, 99, 0] * 3, np.int8)]
    for then, otherwise in product(sides, repeat=2):
        expected = np.where(test, then, otherwise)
        for found in (
            ARRAYS.where(test, then, otherwise),
            *ARRAYS.where(test, (then, then), (otherwise, otherwise)),
        ):
            np.testing.assert_array_equal(np.broadcast_to(found, 12), expected)


def number(draw, depth):
    def inner():
        return number(draw, depth - 1)

    match draw.integers(0, 3) if depth <= 0 else draw.integers(2, 9):
        case 0 | 1:
            return Input(str(draw.choice(["f", "x"])))
        case 2:
            return Const(draw.uniform()) if draw.random() < 0.6 else Absent("not_applicable", "")
        case 3:
            return Op(str(draw.choice(["+", "*", "max", "min"])), (inner(), inner()))
        case 4:
            shared = Step(Label("value"), inner())
            return Op("+", (shared, Choice(((truth(draw, depth - 1), shared),), inner())))
        case 5 | 6:
            cuts = tuple(sorted(draw.uniform(size=4)))
            return Piecewise(inner(), cuts, tuple(number(draw, depth - 2) for _ in range(5)), cuts)
    return Choice(tuple((truth(draw, depth - 1), inner()) for _ in range(2)), inner())


def truth(draw, depth):
    match draw.integers(0, 6 if depth > 0 else 2):
        case 2:
            return Op("not", (truth(draw, depth - 1),))
        case 3:
            return Choice(((truth(draw, depth - 1), truth(draw, depth - 1)),), FALSE)
        case 4:
            return Choice(((truth(draw, depth - 1), TRUE),), truth(draw, depth - 1))
        case 5:
            return Defined(number(draw, depth))
    return Op(str(draw.choice(["<", ">="])), (number(draw, depth - 1), Const(draw.uniform())))


@pytest.mark.parametrize("seed", range(4))
def test_a_formula_gives_each_row_what_it_gives_that_row_alone(seed):
    draw = np.random.default_rng(seed)
    swept, other = draw.uniform(size=(2, 60))
    for _ in range(25):
        node = number(draw, 4)
        with raising_on_faults():
            found = ARRAYS.attempt(Compiler(ARRAYS, "f")(node), Point({"x": other}, {}, swept))
        alone = Compiler(FLOATS, "f")(node)
        points = (Point({"x": other[n]}, {}, swept[n]) for n in range(60))
        expected = [FLOATS.attempt(alone, point) for point in points]
        assert np.broadcast_to(found, len(swept)).tolist() == expected
