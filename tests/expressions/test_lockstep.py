"""Rows that are run in step give what each gives alone."""

import math
import random

import pytest

from compliance_engine.expressions.backend import FLOATS
from compliance_engine.expressions.lockstep import LOCKSTEP, map_in_step


def arithmetic(row):
    x, y = row
    return [abs(-x) * 3 - 1 / y, (2 - x) / (0.1 + y * x), LOCKSTEP.power(LOCKSTEP.sqrt(x), y)]


def branching(row):
    x, y = row
    return (max(x, y), x < 3) if LOCKSTEP.floor(x) - 1 else (0.0, LOCKSTEP.log10(y))


def halving(row):
    low, high = 0.0, 9.0
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if middle * middle < row[0] else (low, middle)
    return low


def forgiving(row):
    """Only some of the rows have no logarithm, or overflow."""
    programs = (lambda _: LOCKSTEP.log10(row[0] - 1), lambda _: row[1] * 1e308)
    return [LOCKSTEP.probe(each, None) for each in programs]


@pytest.mark.parametrize("work", [arithmetic, branching, halving, forgiving])
@pytest.mark.parametrize("count", [0, 3, 200])
def test_each_row_gets_its_own_digits(work, count):
    chance = random.Random(count)
    rows = [(chance.uniform(0.1, 5), chance.choice([1.0, 1.5, 4.0])) for _ in range(count)]
    assert map_in_step(work, rows) == list(map(work, rows))


def test_rows_that_agree_are_run_once():
    runs = []
    map_in_step(lambda row: runs.append(row * 2 > 0), [float(n) for n in range(1, 100)])
    assert runs == [True]


def test_a_fault_in_one_row_is_raised():
    with pytest.raises(ZeroDivisionError):
        map_in_step(lambda row: 1 / row, [float(n) for n in range(-9, 9)])


def test_many_numbers_cannot_be_taken_for_one():
    with pytest.raises(TypeError):
        map_in_step(FLOATS.sqrt, [math.pi * n for n in range(9)])
