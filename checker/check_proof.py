#!/usr/bin/env python3
"""Checks dualcert proof files of formats 1 and 2, with Python's standard library alone.

    python3 check_proof.py PROOF.json...

Prints one line of JSON per file. Exits 0 if all are valid, 1 if one is not, and 3 if one is not a proof file.
It follows docs/proof-format.md, and shares no code with dualcert's own checker. Floats only print the bounds.
"""

from __future__ import annotations

import json
import math
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from operator import lt, mul
from typing import Any

Vector = Sequence[Fraction]
#: A symmetric matrix by rows, with both triangles and no zeros.
Matrix = dict[int, dict[int, Fraction]]

ZERO, ONE = Fraction(0), Fraction(1)


class Refusal(Exception):
    """The file is not a proof. The arguments are a code and a cause."""


class Fault(Exception):
    """A witness is false."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Fault(fault)


# Positive semidefinite matrices


def symmetric(entries: Iterator[tuple[int, int, Fraction]]) -> Matrix:
    """The matrix with these entries, each of which stands for its mirror image too and is given once."""
    matrix: Matrix = defaultdict(dict)
    for i, j, value in entries:
        if value:
            matrix[i][j] = matrix[j][i] = value
    return dict(matrix)


def connected_parts(matrix: Matrix) -> Iterator[Matrix]:
    unseen = set(matrix)
    while unseen:
        part = [unseen.pop()]
        for i in part:
            fresh = unseen.intersection(matrix[i])
            unseen -= fresh
            part += fresh
        yield {i: matrix[i] for i in sorted(part)}


def psd_by_elimination(matrix: Matrix) -> bool:
    """With a pivot p > 0, [p, v'; v, A] is PSD exactly when A − vv'/p is. This always decides."""
    while matrix:
        k = min(matrix, key=lambda i: len(matrix[i]))
        column = matrix.pop(k)
        pivot = column.pop(k, ZERO)
        if pivot < 0 or (pivot == 0 and column):
            return False
        for i, entry in column.items():
            row, ratio = matrix[i], entry / pivot
            del row[k]
            for j, other in column.items():
                row[j] = row.get(j, ZERO) - ratio * other
                if not row[j]:
                    del row[j]
    return True


def guess_factor(
    a: list[list[int]], shift: int, least: int
) -> tuple[list[int], list[list[int]], list[dict[int, Fraction]]]:
    """An untrusted guess: rows of `a − shift · I`, their Cholesky factor, and a null vector for each other row."""
    kept: list[int] = []
    factor: list[list[int]] = []
    nulls = []
    for i, source in enumerate(a):
        row: list[int] = []
        for j, above in zip(kept, factor):
            row.append((source[j] - sum(map(mul, row, above))) // above[-1])
        pivot = source[i] - shift - sum(map(mul, row, row))
        if pivot > least:
            kept.append(i)
            factor.append([*row, math.isqrt(pivot)])
            continue
        unit = max(math.isqrt(source[i]), 1)
        rest, null = [-entry * unit for entry in row], {i: ONE}
        for j, above in zip(reversed(kept), reversed(factor)):
            entry = rest.pop() // above[-1]
            rest = [value - entry * weight for value, weight in zip(rest, above)]
            null[j] = Fraction(entry, unit).limit_denominator(1 << unit.bit_length() // 4)
        nulls.append(null)
    return kept, factor, nulls


def psd_by_guess(matrix: Matrix, bits: int) -> bool:
    """Whether a guess to so many bits shows, exactly, that a matrix with a positive diagonal is PSD."""
    # Rows and columns are multiplied by positive numbers, which give whole entries and a diagonal near 4^top.
    common = math.lcm(*{value.denominator for row in matrix.values() for value in row.values()})
    halves = {i: int(row[i] * common).bit_length() // 2 for i, row in matrix.items()}
    top = max(*halves.values(), bits)
    whole = {i: {j: v.numerator * (common // v.denominator) for j, v in row.items()} for i, row in matrix.items()}
    exact = [[whole[i].get(j, 0) << 2 * top - halves[i] - halves[j] for j in matrix] for i in matrix]
    dropped = 2 * (top - bits)
    rounded = [[entry >> dropped for entry in row] for row in exact]

    # If Av = 0 and v_k = 1, A is PSD exactly when it is PSD without row and column k. No v here uses another's k.
    margin = len(exact) << bits + 3
    kept, _, nulls = guess_factor(rounded, 0, 1 << 3 * bits // 2)
    for null in nulls:
        scale = math.lcm(*(value.denominator for value in null.values()))
        entries = [(j, int(value * scale)) for j, value in null.items() if value]
        if any(sum(row[j] * value for j, value in entries) for row in exact):
            return False

    # LL' is PSD whatever L is, and so is a diagonally dominant A − LL'.
    again, factor, _ = guess_factor([[rounded[i][j] for j in kept] for i in kept], margin, 0)
    if len(again) < len(kept):
        return False
    for i, left in zip(kept, factor):
        rest = {j: exact[i][j] - (sum(map(mul, left, right)) << dropped) for j, right in zip(kept, factor)}
        if rest.pop(i) < sum(map(abs, rest.values())):
            return False
    return True


def is_psd(matrix: Matrix) -> bool:
    if any(row.get(i, ZERO) <= 0 for i, row in matrix.items()):
        return False
    return all(
        all(2 * row[i] >= sum(abs(x) for x in row.values()) for i, row in part.items())
        or (8 < len(part) <= 2000 and any(psd_by_guess(part, bits) for bits in (120, 600)))
        or psd_by_elimination(part)
        for part in connected_parts(matrix)
    )


# Logarithms, from below

BITS = 320


def log_series(t: Fraction) -> int:
    """2^BITS · ln((1 + t)/(1 − t)) for 0 ≤ t ≤ 1/3, less at most 2^10: it has 110 terms, each off by under 3."""
    power = (t.numerator << BITS) // t.denominator
    square, total = power * power >> BITS, 0
    for odd in range(1, 220, 2):
        total += power // odd
        power = power * square >> BITS
    return 2 * total


LOG_TWO = log_series(Fraction(1, 3))


def log_from_below(q: Fraction) -> Fraction:
    """At most ln q, by q = 2^k m with 1 ≤ m < 2. It is exact at q = 1."""
    k = q.numerator.bit_length() - q.denominator.bit_length()
    if q < Fraction(2) ** k:
        k -= 1
    m = q / Fraction(2) ** k
    return Fraction(k * (LOG_TWO if k >= 0 else LOG_TWO + 2**10) + log_series((m - 1) / (m + 1)), 1 << BITS)


# Cones. A test may be given any positive multiple of the point.


def in_second_order(v: Vector) -> bool:
    return v[0] >= 0 and v[0] ** 2 >= sum(x * x for x in v[1:])


def in_rotated(v: Vector) -> bool:
    return v[0] >= 0 and v[1] >= 0 and 2 * v[0] * v[1] >= sum(x * x for x in v[2:])


def in_norm_one(v: Vector) -> bool:
    return v[0] >= sum(abs(x) for x in v[1:])


def in_norm_infinity(v: Vector) -> bool:
    return v[0] >= max((abs(x) for x in v[1:]), default=ZERO)


def in_exponential(v: Vector) -> bool:
    x, y, z = v
    if y == 0:
        return x <= 0 <= z
    return y > 0 and z > 0 and x / y <= log_from_below(z / y)


def in_dual_exponential(v: Vector) -> bool:
    """−u exp(v/u) ≤ e·w says that −u exp((u − v)/(−u)) ≤ w."""
    return in_exponential([v[0] - v[1], -v[0], v[2]])


def in_power(x: Fraction, y: Fraction, z: Fraction, a: Fraction) -> bool:
    if z == 0 or x <= 0 or y <= 0:
        return z == 0 and x >= 0 and y >= 0
    x, y = x / abs(z), y / abs(z)
    if a * log_from_below(x) + (1 - a) * log_from_below(y) >= 0:
        return True
    return a.denominator <= 1000 and x**a.numerator * y ** (a.denominator - a.numerator) >= 1


def triangle(side: int) -> list[tuple[int, int]]:
    return [(i, j) for j in range(side) for i in range(j + 1)]


def in_triangle(v: Vector, side: int) -> bool:
    return is_psd(symmetric((i, j, value) for (i, j), value in zip(triangle(side), v)))


def in_scaled_triangle(v: Vector, side: int) -> bool:
    """√2 X is v with its diagonal times √2, and a smaller factor only makes it less PSD."""
    if side == 2:
        return in_rotated([v[0], v[2], v[1]])
    root = Fraction(math.isqrt(2 << 2 * BITS), 1 << BITS)
    return in_triangle([value * root if i == j else value for (i, j), value in zip(triangle(side), v)], side)


def in_dual_square(v: Vector, side: int) -> bool:
    return in_triangle([v[i + side * j] + v[j + side * i] for i, j in triangle(side)], side)


def in_square(v: Vector, side: int) -> bool:
    return all(v[i + side * j] == v[j + side * i] for i, j in triangle(side)) and in_dual_square(v, side)


def in_hermitian(v: Vector, side: int) -> bool:
    """A + iB is PSD exactly when the real [A, −B; B, A] is."""
    places = triangle(side)
    entries = [(i + k, j + k, value) for (i, j), value in zip(places, v) for k in (0, side)]
    for (i, j), value in zip([(i, j) for i, j in places if i < j], v[len(places):]):
        entries += [(i + side, j, value), (j + side, i, -value)]
    return is_psd(symmetric(iter(entries)))


Test = Callable[[Vector], bool]
VECTOR_CONES: dict[str, tuple[Test, Test]] = {
    "SecondOrderCone": (in_second_order, in_second_order),
    "RotatedSecondOrderCone": (in_rotated, in_rotated),
    "NormOneCone": (in_norm_one, in_norm_infinity),
    "NormInfinityCone": (in_norm_infinity, in_norm_one),
    "ExponentialCone": (in_exponential, in_dual_exponential),
    "DualExponentialCone": (in_dual_exponential, in_exponential),
}
SCALED = "ScaledPositiveSemidefiniteConeTriangle"
MATRIX_CONES = {
    "PositiveSemidefiniteConeTriangle": (in_triangle, in_triangle),
    SCALED: (in_scaled_triangle, in_scaled_triangle),
    "PositiveSemidefiniteConeSquare": (in_square, in_dual_square),
    "DualPositiveSemidefiniteConeSquare": (in_dual_square, in_square),
    "HermitianPositiveSemidefiniteConeTriangle": (in_hermitian, in_hermitian),
}


# The model


@dataclass
class Row:
    """½x'Qx + a'x + b, with Q by its entries i ≤ j; its bounds, which only a row set has; and its weight W."""

    b: Fraction = ZERO
    a: dict[int, Fraction] = field(default_factory=dict)
    q: dict[tuple[int, int], Fraction] = field(default_factory=dict)
    lower: Fraction | None = None
    upper: Fraction | None = None
    weight: int = 1

    def linear(self, x: Sequence[int]) -> Fraction:
        return sum((c * x[j] for j, c in self.a.items()), ZERO)

    def value(self, x: Sequence[int], d: int) -> Fraction:
        """d² times the value at x/d."""
        return half_form(self.q, x) + d * (self.linear(x) + d * self.b)


def half_form(q: dict[tuple[int, int], Fraction], x: Sequence[int]) -> Fraction:
    return sum(((c / 2 if i == j else c) * (x[i] * x[j]) for (i, j), c in q.items()), ZERO)


def product(q: dict[tuple[int, int], Fraction], x: Sequence[int]) -> list[Fraction]:
    result = [ZERO] * len(x)
    for (i, j), c in q.items():
        result[i] += c * x[j]
        if i != j:
            result[j] += c * x[i]
    return result


@dataclass
class Constraint:
    place: str
    kind: str
    rows: list[Row]
    #: For a cone: its test, and its dual's.
    tests: tuple[Test, Test] | None = None


@dataclass
class Model:
    size: int
    sigma: int
    objective: Row
    constraints: list[Constraint]
    rows: list[Row]


# The witnesses. A vector is given as integers, which are to be divided by d > 0.

INTEGRALITY = ("Integer", "ZeroOne")


def check_point(model: Model, x: list[int], d: int) -> Fraction:
    unit = d * d
    for c in model.constraints:
        values = [row.value(x, d) for row in c.rows]
        if c.kind in INTEGRALITY:
            require(values[0] % unit == 0 if c.kind == "Integer" else values[0] in (0, unit), f"{c.place} is not met")
        require(not c.tests or c.tests[0](values), f"{c.place} is not shown to be in its cone")
        for k, (row, value) in enumerate(zip(c.rows, values)):
            require(row.lower is None or value >= row.lower * unit, f"row {k} of {c.place} is below its bound")
            require(row.upper is None or value <= row.upper * unit, f"row {k} of {c.place} is above its bound")
    return model.objective.value(x, d) / unit


def combine(model: Model, y: list[int]) -> Row:
    """Σ w (f − s), once the multipliers are seen to be allowed."""
    total, entries = Row(), iter(y)
    for c in model.constraints:
        multipliers = [Fraction(next(entries)) for _ in c.rows]
        require(not c.tests or c.tests[1](multipliers), f"y is not shown to be in the dual cone of {c.place}")
        for k, (row, multiplier) in enumerate(zip(c.rows, multipliers)):
            if not multiplier:
                continue
            side = ZERO if c.tests else row.lower if multiplier > 0 else row.upper
            if side is None:
                raise Fault(f"y has a sign that row {k} of {c.place} does not allow")
            add_to(total, row.weight * multiplier, row)
            total.b -= multiplier * side
    return total


def add_to(total: Row, factor: Fraction, row: Row) -> None:
    total.b += factor * row.b
    for j, c in row.a.items():
        total.a[j] = total.a.get(j, ZERO) + factor * c
    for place, c in row.q.items():
        total.q[place] = total.q.get(place, ZERO) + factor * c


def check_bound(model: Model, x: list[int], y: list[int], d: int) -> Fraction:
    # d L(z) = d σ f0(z) − Σ w (f(z) − s) must be stationary at x/d and convex. Its least value is then there.
    lagrangian = Row()
    add_to(lagrangian, Fraction(model.sigma * d), model.objective)
    add_to(lagrangian, -ONE, combine(model, y))
    for j, slope in enumerate(product(lagrangian.q, x)):
        require(slope + d * lagrangian.a.get(j, ZERO) == 0, f"stationarity fails for variable {j}")
    held = {
        j
        for row in model.rows
        if len(row.a) == 1 and not row.q and row.lower is not None and row.lower == row.upper
        for j in row.a
        if row.linear(x) == d * (row.lower - row.b)
    }
    curvature = symmetric((i, j, c) for (i, j), c in lagrangian.q.items() if i not in held and j not in held)
    require(is_psd(curvature), "the Lagrangian is not convex")
    return model.sigma * lagrangian.value(x, d) / d**3


def check_farkas(model: Model, y: list[int]) -> None:
    require(not any(row.q and multiplier for row, multiplier in zip(model.rows, y)), "y is not 0 on a quadratic row")
    total = combine(model, y)
    for j, c in total.a.items():
        require(c == 0, f"variable {j} does not cancel")
    require(total.b < 0, "the ray gives no improvement")


def check_direction(model: Model, x: list[int]) -> None:
    require(not any(row.q for row in model.rows), "the model has a quadratic row")
    for c in model.constraints:
        moves = [row.linear(x) for row in c.rows]
        require(c.kind != "ZeroOne" or moves[0] == 0, f"{c.place} moves")
        require(not c.tests or c.tests[0](moves), f"{c.place} is not shown to stay in its cone")
        for k, (row, move) in enumerate(zip(c.rows, moves)):
            blocked = (move < 0 and row.lower is not None) or (move > 0 and row.upper is not None)
            require(not blocked, f"row {k} of {c.place} moves toward a bound")
    require(not any(product(model.objective.q, x)), "the objective is curved along x")
    require(model.sigma * model.objective.linear(x) < 0, "the ray gives no improvement")


# Derivations. A line is Σ a_j x_j ≥ rhs for the sense 1, = for 0, and ≤ for −1.


@dataclass
class Line:
    a: dict[int, Fraction]
    sense: int
    rhs: Fraction
    assumptions: frozenset[int] = frozenset()

    def is_contradiction(self) -> bool:
        return not self.a and (self.sense * self.rhs > 0 if self.sense else self.rhs != 0)

    def implies(self, other: Line) -> bool:
        as_tight = self.rhs == other.rhs or other.sense * (self.rhs - other.rhs) > 0
        return self.is_contradiction() or (self.sense in (0, other.sense) and as_tight and self.a == other.a)


@dataclass
class Step:
    rule: str
    line: Line
    #: The lines that it names, with their multipliers for lin and rnd.
    named: list[tuple[int, Fraction]]
    bounds: list[int] | None = None


#: For a variable and a side, 1 for lower and −1 for upper: the tightest bound, and the assumptions of its line.
Bounds = dict[tuple[int, int], tuple[Fraction, frozenset[int]]]


def note_bound(bounds: Bounds, line: Line, rivals: Bounds) -> None:
    for j, c in line.a.items() if len(line.a) == 1 else ():
        for side in (line.sense if c > 0 else -line.sense,) if line.sense else (1, -1):
            known = bounds.get((j, side)) or rivals.get((j, side))
            if not known or side * (line.rhs / c - known[0]) > 0:
                bounds[j, side] = line.rhs / c, line.assumptions


class Derivation:
    def __init__(self, model: Model) -> None:
        self.lines: list[Line | None] = []
        self.bounds: Bounds = {}
        self.integers: set[int] = set()
        for c in model.constraints:
            for row in c.rows:
                if c.kind in INTEGRALITY and not row.q and not row.b and list(row.a.values()) == [1]:
                    self.integers.update(row.a)
                sides = (ZERO, ONE) if c.kind == "ZeroOne" else (row.lower, row.upper)
                for sense, side in zip((1, -1), sides):
                    self.add(None if side is None or row.q else Line(row.a, sense, side - row.b))

    def add(self, line: Line | None) -> None:
        self.lines.append(line)
        if line and not line.assumptions:
            note_bound(self.bounds, line, {})

    def at(self, index: int) -> Line:
        line = self.lines[index] if 0 <= index < len(self.lines) else None
        if line is None:
            raise Fault(f"there is no line {index} before it")
        return line

    def is_integral(self, line: Line) -> bool:
        return all(j in self.integers and c.denominator == 1 for j, c in line.a.items())

    def unite(self, step: Step) -> frozenset[int]:
        (i, _), (k, _), (j, _), (m, _) = step.named
        down, up = sorted((self.at(k), self.at(m)), key=lambda line: line.sense)
        is_split = (down.sense, up.sense) == (-1, 1) and down.a == up.a and up.rhs == down.rhs + 1
        require(is_split and down.rhs.denominator == 1 and self.is_integral(down), "its branches leave a gap")
        require(self.at(i).implies(step.line) and self.at(j).implies(step.line), "a branch does not imply it")
        return (self.at(i).assumptions - {k}) | (self.at(j).assumptions - {m})

    def combine(self, step: Step) -> frozenset[int]:
        total, goal = Line({}, 0, ZERO), step.line
        for line, multiplier in [(self.at(index), multiplier) for index, multiplier in step.named]:
            if not multiplier:
                continue
            sense = line.sense if multiplier > 0 else -line.sense
            require(sense * total.sense >= 0, "it adds inequalities of opposite senses")
            total.sense = total.sense or sense
            total.rhs += multiplier * line.rhs
            total.assumptions |= line.assumptions
            for j, c in line.a.items():
                total.a[j] = total.a.get(j, ZERO) + multiplier * c
        total.a = {j: c for j, c in total.a.items() if c}
        if total.is_contradiction():
            return total.assumptions
        require(total.sense in (0, goal.sense), "its sum has a different sense")

        listed: Bounds = {}
        for index in step.bounds if step.bounds and goal.sense else ():
            note_bound(listed, self.at(index), self.bounds)
        for j in total.a.keys() | goal.a.keys():
            excess = total.a.get(j, ZERO) - goal.a.get(j, ZERO)
            if not excess:
                continue
            key = j, -goal.sense if excess > 0 else goal.sense
            bound = None if step.bounds is None else listed.get(key) or self.bounds.get(key)
            if bound is None:
                raise Fault(f"its sum has another coefficient for variable {j}, and no bound covers that")
            total.rhs -= excess * bound[0]
            total.assumptions |= bound[1]
        if step.rule == "rnd":
            require(self.is_integral(goal), "it rounds an expression that may not be an integer")
            total.rhs = Fraction(goal.sense * math.ceil(goal.sense * total.rhs)) if goal.sense else total.rhs
        require(Line(goal.a, goal.sense, total.rhs).implies(goal), "its sum does not imply it")
        return total.assumptions


def check_derivation(model: Model, steps: list[Step]) -> Fraction | None:
    """The bound that the steps show, or None for infeasibility."""
    derivation = Derivation(model)
    for position, step in enumerate(steps):
        try:
            if step.rule == "asm":
                step.line.assumptions = frozenset([len(derivation.lines)])
            else:
                step.line.assumptions = derivation.unite(step) if step.rule == "uns" else derivation.combine(step)
        except Fault as fault:
            raise Fault(f"step {position}: {fault}") from None
        derivation.add(step.line)
    free = [line for line in derivation.lines if line and not line.assumptions]
    if any(line.is_contradiction() for line in free):
        return None
    sigma, objective = model.sigma, model.objective
    sides = [sigma * line.rhs for line in [*free, Line({}, 0, ZERO)] if line.sense != -sigma and line.a == objective.a]
    require(sides and not objective.q, "no line that is free of assumptions bounds the objective")
    return sigma * max(sides) + objective.b


# Reading the file

NUMBER = re.compile(r"([+-]?)(?:([0-9]+)/([0-9]+)|(?=\.?[0-9])([0-9]*)\.?([0-9]*)(?:[eE]([+-]?[0-9]+))?)")
MOST_DIGITS, MOST_EXPONENT, MOST_DIMENSION, MOST_SIDE = 1_000_000, 100_000, 50_000_000, 5_000
NO_BOUND = 10**20
VECTORS = {"primal_feasible": "x", "dual_feasible": "xy", "primal_infeasible": "y", "dual_infeasible": "x"}
#: For each scalar row set, the fields that hold its two bounds; for each vector one, the bounds.
SCALAR_SETS: dict[str, tuple[str | None, str | None]] = {
    "GreaterThan": ("lower", None),
    "LessThan": (None, "upper"),
    "EqualTo": ("value", "value"),
    "Interval": ("lower", "upper"),
    "Integer": (None, None),
    "ZeroOne": (None, None),
}
ORTHANTS = {"Zeros": (ZERO, ZERO), "Reals": (None, None), "Nonnegatives": (ZERO, None), "Nonpositives": (None, ZERO)}


def insist(condition: object, code: str, cause: str) -> None:
    if not condition:
        raise Refusal(code, cause)


def get(holder: Any, key: str, kind: type | tuple[type, ...]) -> Any:
    value = holder.get(key) if isinstance(holder, dict) else None
    insist(isinstance(value, kind) and not isinstance(value, bool), "invalid_request", f"{key} is missing or mistyped")
    return value


def number(text: Any) -> Fraction:
    match = NUMBER.fullmatch(text) if isinstance(text, str) else None
    if not match:
        raise Refusal("invalid_request", f"{text!r:.60} is not a number in a string")
    sign, top, bottom, whole, decimals, exponent = match.groups("")
    longest = max(len(top), len(bottom), len(whole + decimals), len(exponent))
    insist(longest <= MOST_DIGITS and abs(int(exponent or 0)) <= MOST_EXPONENT, "too_large", f"{text:.60} is too large")
    if top:
        insist(int(bottom), "invalid_request", f"{text:.60} divides by 0")
        return Fraction(int(sign + top), int(bottom))
    return int(sign + whole + decimals) * Fraction(10) ** (int(exponent or 0) - len(decimals))


def whole_number(holder: Any, key: str, most: int) -> int:
    value = get(holder, key, (int, float))
    insist(not value > most, "too_large", f"{key} is over {most}")
    insist(value >= 0 and value == int(value), "invalid_model", f"{key} is not a nonnegative integer")
    return int(value)


def read_function(f: Any, names: dict[str, int]) -> tuple[list[Row], bool]:
    """Its rows, and whether it is a vector."""

    def index(name: Any) -> int:
        insist(isinstance(name, str), "invalid_request", "a variable's name is not a string")
        insist(name in names, "invalid_model", f"{name!r:.60} is not a variable")
        return names[name]

    kind = get(f, "type", str)
    if kind in ("Variable", "VectorOfVariables"):
        listed = [f.get("name")] if kind == "Variable" else get(f, "variables", list)
        return [Row(a={index(name): ONE}) for name in listed], kind != "Variable"
    insist(re.fullmatch("(Scalar|Vector)(Affine|Quadratic)Function", kind), "unsupported", f"the function {kind!r:.60}")
    is_vector, is_quadratic = kind.startswith("Vector"), "Quadratic" in kind
    rows = [Row(number(b)) for b in (get(f, "constants", list) if is_vector else [f.get("constant")])]

    def terms(key: str) -> Iterator[tuple[Row, Any, Fraction]]:
        for term in get(f, key, list):
            at = get(term, "output_index", (int, float)) if is_vector else 1
            insist(1 <= at <= len(rows) and at == int(at), "invalid_model", f"the output_index {at} is out of range")
            term = get(term, "scalar_term", dict) if is_vector else term
            yield rows[int(at) - 1], term, number(get(term, "coefficient", str))

    for row, term, c in terms("affine_terms" if is_quadratic else "terms"):
        j = index(term.get("variable"))
        row.a[j] = row.a.get(j, ZERO) + c
    for row, term, c in terms("quadratic_terms") if is_quadratic else ():
        i, j = sorted((index(term.get("variable_1")), index(term.get("variable_2"))))
        row.q[i, j] = row.q.get((i, j), ZERO) + c
    for row in rows:
        row.a = {j: c for j, c in row.a.items() if c}
        row.q = {place: c for place, c in row.q.items() if c}
    return rows, is_vector


def read_cone(kind: str, fields: Any) -> tuple[int, tuple[Test, Test]]:
    """Its number of entries, and its tests."""
    if kind in MATRIX_CONES:
        side = whole_number(fields, "side_dimension", MOST_SIDE)
        size = side * side if "Square" in kind or "Hermitian" in kind else side * (side + 1) // 2
        primal, dual = MATRIX_CONES[kind]
        return size, (lambda v: primal(v, side), lambda v: dual(v, side))
    if kind in ("PowerCone", "DualPowerCone"):
        a = number(fields.get("exponent"))
        insist(0 < a < 1, "invalid_model", "an exponent is not between 0 and 1")
        tests: tuple[Test, Test] = (
            lambda v: in_power(v[0], v[1], v[2], a),
            lambda v: in_power(v[0] / a, v[1] / (1 - a), v[2], a),
        )
        return 3, tests if kind == "PowerCone" else (tests[1], tests[0])
    insist(kind in VECTOR_CONES, "unsupported", f"the set {kind!r:.60} is not supported")
    size = 3 if "Exponential" in kind else whole_number(fields, "dimension", MOST_DIMENSION)
    insist(size != 1 or kind != "RotatedSecondOrderCone", "invalid_model", "a rotated cone has one entry")
    return size, VECTOR_CONES[kind]


def read_constraint(place: str, given: Any, names: dict[str, int]) -> Constraint:
    rows, is_vector = read_function(get(given, "function", dict), names)
    fields = get(given, "set", dict)
    kind = get(fields, "type", str)
    if kind == "Scaled":
        kind, fields = SCALED, get(fields, "set", dict)
        insist(fields.get("type") == "PositiveSemidefiniteConeTriangle", "unsupported", f"the scaled set of {place}")

    tests = None
    bounds: Sequence[tuple[Fraction | None, ...]] = []
    if kind in SCALAR_SETS:
        size, bounds = 1, [tuple(number(fields.get(key)) if key else None for key in SCALAR_SETS[kind])]
    elif kind in ORTHANTS:
        size, bounds = whole_number(fields, "dimension", MOST_DIMENSION), [ORTHANTS[kind]] * len(rows)
    elif kind == "HyperRectangle":
        lowers, uppers = ([number(text) for text in get(fields, key, list)] for key in ("lower", "upper"))
        size, bounds = len(lowers) if len(lowers) == len(uppers) else -1, list(zip(lowers, uppers))
    else:
        size, tests = read_cone(kind, fields)
    insist(size == len(rows) and is_vector != (kind in SCALAR_SETS), "invalid_model", f"{place} does not fit its set")

    for row, (lower, upper) in zip(rows, bounds):
        low, high = Fraction(-NO_BOUND) if lower is None else lower, Fraction(NO_BOUND) if upper is None else upper
        insist(low <= high and low < NO_BOUND and high > -NO_BOUND, "invalid_model", f"{place} has crossed bounds")
        row.lower, row.upper = low if low > -NO_BOUND else None, high if high < NO_BOUND else None
    if kind.endswith("Triangle") and kind != SCALED:
        diagonal = {j * (j + 3) // 2 for j in range(int(fields["side_dimension"]))}
        for k, row in enumerate(rows):
            row.weight = 1 if k in diagonal else 2
    return Constraint(place, kind, rows, tests if rows else None)


def read_model(given: Any) -> Model:
    listed = [get(variable, "name", str) for variable in get(given, "variables", list)]
    names = {name: j for j, name in enumerate(listed)}
    insist(len(names) == len(listed), "invalid_model", "two variables share a name")
    goal = get(given, "objective", dict)
    sense = get(goal, "sense", str)
    insist(sense in ("min", "max", "feasibility"), "invalid_model", f"the sense {sense!r:.60} is unknown")
    rows, is_vector = ([Row()], False) if sense == "feasibility" else read_function(get(goal, "function", dict), names)
    insist(not is_vector, "unsupported", "the objective is a vector")
    constraints = [read_constraint(f"constraint {i}", c, names) for i, c in enumerate(get(given, "constraints", list))]
    all_rows = [row for c in constraints for row in c.rows]
    return Model(len(names), -1 if sense == "max" else 1, rows[0], constraints, all_rows)


SENSES = {">=": 1, "=": 0, "<=": -1}
SUM_KEYS = {"multipliers", "denominator", "bounds"}
STEP_KEYS: dict[str, set[str]] = {"asm": set(), "uns": {"lines"}, "lin": SUM_KEYS, "rnd": SUM_KEYS}


def indices(items: list[Any]) -> list[int]:
    is_whole = all(type(item) is int or (type(item) is float and item.is_integer()) for item in items)
    insist(is_whole, "invalid_request", "an index is not a whole number")
    return [int(item) for item in items]


def pairs_of(items: list[Any]) -> list[tuple[int, Fraction]]:
    insist(len(items) % 2 == 0, "invalid_request", "a list of pairs has an odd length")
    return list(zip(indices(items[::2]), map(number, items[1::2])))


def read_step(given: Any, model: Model) -> Step:
    rule, sense = get(given, "rule", str), get(given, "sense", str)
    insist(rule in STEP_KEYS and sense in SENSES, "invalid_request", "a step's rule or sense is unknown")
    insist(given.keys() <= {"rule", "terms", "sense", "rhs"} | STEP_KEYS[rule], "invalid_request", "a step's keys")
    a = model.objective.a
    if given.get("terms") != "objective":
        terms = pairs_of(get(given, "terms", list))
        ends = [-1, *(j for j, _ in terms), model.size]
        a = dict(terms)
        insist(all(a.values()) and all(map(lt, ends, ends[1:])), "invalid_request", "a step's terms are not in order")
    line = Line(a, SENSES[sense], number(given.get("rhs")))
    if rule in ("asm", "uns"):
        named = indices(get(given, "lines", list)) if rule == "uns" else []
        insist(rule == "asm" or len(named) == 4, "invalid_request", "a union does not name 4 lines")
        return Step(rule, line, [(index, ONE) for index in named])
    divisor = number(given.get("denominator", "1"))
    insist(divisor > 0, "invalid_request", "a denominator is not positive")
    multipliers = [(index, value / divisor) for index, value in pairs_of(get(given, "multipliers", list))]
    return Step(rule, line, multipliers, indices(get(given, "bounds", list)) if "bounds" in given else None)


def read_derivation(given: Any, model: Model) -> list[Step]:
    insist(given.keys() == {"claim", "steps"}, "invalid_request", "a derivation's keys are not claim and steps")
    return [read_step(step, model) for step in get(given, "steps", list)]


def read_witness(given: Any, model: Model) -> tuple[str, list[int], list[int], int]:
    """Its claim, and x and y as integers over one denominator."""
    claim = get(given, "claim", str)
    insist(claim in VECTORS, "invalid_request", f"the claim {claim!r:.60} is unknown")
    unknown = given.keys() - {"claim", "denominator", *VECTORS[claim]}
    insist(not unknown, "invalid_request", f"a witness has the keys {sorted(unknown)!r:.60}")
    if claim == "dual_feasible" and not any(row.q for row in (model.objective, *model.rows)):
        given = {"x": ["0"] * model.size, **given}
    vectors = {key: [number(text) for text in get(given, key, list)] for key in VECTORS[claim]}
    for key, entries in vectors.items():
        insist(len(entries) == (model.size if key == "x" else len(model.rows)), "invalid_request", f"{key}'s length")
    divisor = number(given.get("denominator", "1"))
    insist(divisor > 0, "invalid_request", "a denominator is not positive")
    common = math.lcm(*{entry.denominator for entries in vectors.values() for entry in entries})
    x, y = ([int(entry * common) * divisor.denominator for entry in vectors.get(key, [])] for key in "xy")
    return claim, x, y, common * divisor.numerator


LABELS = {"name", "description", "author", "version", "primal_start", "dual_start"}


def keys_read(holder: dict[str, Any], role: str, in_vector: bool) -> set[str]:
    """The keys that count in an object of the model, which stands under the key `role`."""
    if role not in ("function", "set"):
        is_term = role.endswith("terms")
        listed = "output_index scalar_term" if is_term and in_vector else {
            "model": "variables objective constraints",
            "objective": "sense" if holder.get("sense") == "feasibility" else "sense function",
            "constraints": "function set",
            "variables": "",
            "quadratic_terms": "coefficient variable_1 variable_2",
        }.get(role, "coefficient variable")
        return set(listed.split())
    kind = holder["type"]
    if kind.endswith("Function"):
        terms = ["affine_terms", "quadratic_terms"] if "Quadratic" in kind else ["terms"]
        return {"type", "constants" if kind.startswith("Vector") else "constant", *terms}
    if kind in SCALAR_SETS or kind == "HyperRectangle":
        return {"type"} | {key for key in SCALAR_SETS.get(kind) or SCALAR_SETS["Interval"] if key}
    if kind == "Variable" or "Exponential" in kind:
        return {"type"}
    size = "side_dimension" if kind in MATRIX_CONES else "exponent" if "Power" in kind else "dimension"
    return {"type", {"Scaled": "set", "VectorOfVariables": "variables"}.get(kind, size)}


def ignored_keys(value: Any, pointer: str = "/model", role: str = "model", in_vector: bool = False) -> Iterator[str]:
    """Where a model that has been read holds a key that is neither used nor a label."""
    if isinstance(value, list):
        for k, item in enumerate(value):
            yield from ignored_keys(item, f"{pointer}/{k}", role, in_vector)
    elif isinstance(value, dict):
        read = keys_read(value, role, in_vector)
        is_vector = role == "function" and value["type"].startswith("Vector")
        for key, item in value.items():
            if key not in read and key not in LABELS:
                yield f"{pointer}/{key:.100}"
            elif key in read and not isinstance(item, str):
                yield from ignored_keys(item, f"{pointer}/{key}", role if key == "scalar_term" else key, is_vector)


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    insist(len(dict(pairs)) == len(pairs), "invalid_request", "an object repeats a key")
    return dict(pairs)


# What a proof shows


def double_at_most(value: Fraction) -> float | None:
    """The greatest double that is at most the value, and whose shortest decimal is too."""
    largest = Fraction(sys.float_info.max)
    if value < -largest:
        return None
    near = float(min(value, largest))
    while math.isfinite(near) and max(Fraction(near), Fraction(repr(near))) > value:
        near = math.nextafter(near, -math.inf)
    return near if math.isfinite(near) else None


def unshown(
    reply: dict[str, Any], facts: dict[str, Any], lower: Fraction | None, upper: Fraction | None, has_integers: bool
) -> str:
    """The first key of a saved reply whose value its proof does not show. A bound need only hold as a double."""
    primal, dual = facts["primalFeasible"], facts["dualFeasible"]
    needed = {
        "proved optimal": lower is not None and upper is not None,
        "proved primal_feasible": primal,
        # On an integer model this claim is about a bound, and every bound holds if there is no point.
        "proved dual_feasible": dual or (dual is None and (primal is None or (has_integers and not primal))),
        "proved primal_infeasible": primal is False,
        "proved dual_infeasible": dual is False,
        "refuted primal_infeasible": primal,
        "refuted dual_infeasible": dual or primal is False,
    }
    with_ray = "unbounded" if primal else "infeasible_or_unbounded"
    for key, stated in reply.items():
        if key in ("lower", "upper"):
            shown, sign = (lower, 1) if key == "lower" else (upper, -1)
            holds = type(stated) in (int, float) and abs(stated) <= sys.float_info.max and shown is not None
            holds = holds and sign * Fraction(float(stated)) <= sign * (shown or ZERO)
        elif key == "verdict":
            holds = bool(needed.get(f"{stated} {reply.get('claim')}", True))
        elif key == "finding":
            holds = stated == ("infeasible" if primal is False else with_ray if dual is False else None)
        elif key == "sense":
            holds = stated == reply["proof"]["model"]["objective"]["sense"]
        else:
            holds = key not in ("primalFeasible", "dualFeasible", "optimum") or repr(stated) == repr(facts.get(key))
        if stated is not None and not holds:
            return key
    return ""


def check_proof(file: Any) -> dict[str, Any]:
    """The facts that a parsed proof file, or a saved reply with one, shows. Raises a Refusal if it is neither."""
    reply: dict[str, Any] = {}
    if isinstance(file, dict) and isinstance(file.get("proof"), dict) and not {"model", "witnesses"} & file.keys():
        reply, file = file, file["proof"]
    insist(get(file, "proof", (int, float)) in (1, 2), "invalid_request", "the format is not 1 or 2")
    insist(file.keys() == {"proof", "model", "witnesses"}, "invalid_request", "the keys are not those of a proof")
    model = read_model(file["model"])
    witnesses: list[Any] = [
        read_derivation(witness, model)
        if file["proof"] == 2 and get(witness, "claim", str) == "derivation"
        else read_witness(witness, model)
        for witness in get(file, "witnesses", list)
    ]

    nothing: dict[str, Any] = {"valid": False, **dict.fromkeys(["primalFeasible", "dualFeasible", "lower", "upper"])}
    ignored = [f"{pointer} is not part of the model" for pointer in islice(ignored_keys(file["model"]), 20)]
    if ignored:
        nothing["warnings"] = ignored
    facts: dict[str, Any] = {**nothing, "valid": True}
    reached, bounds = [], []
    for position, witness in enumerate(witnesses):
        claim, x, y, d = ("derivation", [], [], 1) if isinstance(witness, list) else witness
        try:
            if isinstance(witness, list):
                bound = check_derivation(model, witness)
                if bound is not None:
                    bounds.append(bound)
                    continue
                claim = "primal_infeasible"
            elif claim == "primal_feasible":
                reached.append(check_point(model, x, d))
            elif claim == "dual_feasible":
                bounds.append(check_bound(model, x, y, d))
            elif claim == "primal_infeasible":
                check_farkas(model, y)
            else:
                check_direction(model, x)
        except Fault as fault:
            return {**nothing, "fault": f"witness {position} ({claim}): {fault}"}
        facts["primalFeasible" if claim.startswith("primal") else "dualFeasible"] = "infeasible" not in claim
    if not witnesses:
        return {**nothing, "fault": "there is no witness"}

    if bounds and reached:
        facts["dualFeasible"] = True
    lowers, uppers = (bounds, reached) if model.sigma > 0 else (reached, bounds)
    if lowers:
        facts["lower"] = double_at_most(max(lowers))
    if uppers:
        negated = double_at_most(-min(uppers))
        facts["upper"] = None if negated is None else 0.0 - negated
    if lowers and uppers and max(lowers) == min(uppers):
        facts["optimum"] = str(min(uppers))
    has_integers = any(c.kind in INTEGRALITY for c in model.constraints)
    key = unshown(reply, facts, max(lowers, default=None), min(uppers, default=None), has_integers)
    return {**nothing, "fault": f"the proof does not show the saved reply's {key}"} if key else facts


def check_file(path: str) -> dict[str, Any]:
    try:
        with open(path, encoding="utf-8-sig") as source:
            file = json.load(source, object_pairs_hook=without_repeats)
        return check_proof(file)
    except Refusal as refusal:
        return {"code": refusal.args[0], "detail": refusal.args[1]}
    except (OSError, UnicodeError, json.JSONDecodeError, RecursionError) as error:
        return {"code": "invalid_json", "detail": str(error)}


def main(paths: list[str]) -> int:
    if not paths or paths[0] in ("-h", "--help"):
        print(__doc__, file=sys.stderr)
        return 3
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    status = 0
    for path in paths:
        result = check_file(path)
        print(json.dumps({"file": path, **result}), flush=True)
        status = max(status, 3 if "code" in result else 0 if result["valid"] else 1)
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
