"""Writes the rows of a CVXPY cone program as MathOptFormat constraints, named after what the user wrote."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from .case import affine, interval, on_variable
from .cvxpy_columns import by_columns, subscript
from .cvxpy_program import Origin, Program, is_lower_bound
from .errors import DualcertError


@dataclass
class Block:
    """A constraint as it is sent, and the canonical rows that it holds, in its own order."""

    constraint: dict[str, Any]
    rows: Sequence[int]
    #: The rows of a semidefinite block that lie off its diagonal.
    off_diagonal: Sequence[int] = ()

    @property
    def is_bound(self) -> bool:
        return bool(self.constraint["function"]["type"] == "Variable")


def _triangle(side: int, is_lower: bool) -> list[tuple[int, int]]:
    """The entries (i <= j) of a triangle by columns. The lower one by columns is the upper one by rows."""
    if is_lower:
        return [(i, j) for i in range(side) for j in range(i, side)]
    return [(i, j) for j in range(side) for i in range(j + 1)]


def _cones(constraint: Any, name: str) -> list[tuple[dict[str, Any], int]]:
    """The set and the number of rows of each cone in a canonical constraint."""
    kind = type(constraint).__name__
    sizes = [int(size) for size in constraint.cone_sizes()]
    if kind == "SOC":
        return [({"type": "SecondOrderCone", "dimension": size}, size) for size in sizes]
    if kind == "SvecPSD":
        return [({"type": "PositiveSemidefiniteConeTriangle", "side_dimension": n}, n * (n + 1) // 2) for n in sizes]
    if kind == "ExpCone":
        return [({"type": "ExponentialCone"}, 3) for _ in sizes]
    if kind == "PowCone3D":
        exponents = constraint.alpha.value.ravel(order="F")
    elif kind == "PowConeND" and set(sizes) == {3}:
        exponents = constraint.alpha.value.reshape(2, -1)[0]
    else:
        raise DualcertError(
            f"{name!r} needs a power cone of more than three entries, which dualcert does not support. "
            "Solve with SCS, for which CVXPY splits that cone, or use approx=True."
        )
    return [({"type": "PowerCone", "exponent": float(exponent)}, 3) for exponent in exponents]


class _Writer:
    def __init__(self, program: Program, names: Sequence[str]) -> None:
        self.names = names
        self.starts, self.columns = program.A.indptr.tolist(), program.A.indices.tolist()
        self.coefficients, self.constants = program.A.data.tolist(), program.b.tolist()
        self.has_lower_triangles = program.chain.solver.name() == "SCS"

    def terms(self, row: int, sign: int = 1) -> list[tuple[str, float]]:
        entries = range(self.starts[row], self.starts[row + 1])
        return [(self.names[self.columns[k]], sign * self.coefficients[k]) for k in entries if self.coefficients[k]]

    def scalar_row(self, row: int, name: str, origin: Origin, is_equality: bool) -> Block:
        """The row is a'x + b >= 0, or = 0. It is turned the way the user wrote it, so that prices have their signs."""
        terms, b = self.terms(row), self.constants[row]
        if origin.is_attribute and len(terms) == 1 and abs(terms[0][1]) == 1:
            ((variable, sign),) = terms
            return Block(on_variable(variable, interval(0 - b, None) if sign > 0 else interval(None, b)), [row])
        if is_lower_bound(origin.constraint):
            return Block({"name": name, "function": affine(terms), "set": interval(0 - b, None)}, [row])
        sides = interval(b if is_equality else None, b)
        return Block({"name": name, "function": affine(self.terms(row, -1)), "set": sides}, [row])

    def cone(self, start: int, size: int, name: str, its_set: dict[str, Any]) -> Block:
        rows, off_diagonal = list(range(start, start + size)), []
        if side := its_set.get("side_dimension"):
            row_of = dict(zip(_triangle(side, self.has_lower_triangles), rows))
            rows = [row_of[entry] for entry in _triangle(side, is_lower=False)]
            off_diagonal = [row for (i, j), row in row_of.items() if i != j]
        terms = [
            {"output_index": k, "scalar_term": {"variable": variable, "coefficient": coefficient}}
            for k, row in enumerate(rows, 1)
            for variable, coefficient in self.terms(row)
        ]
        function = {"type": "VectorAffineFunction", "terms": terms, "constants": [self.constants[row] for row in rows]}
        return Block({"name": name, "function": function, "set": its_set}, rows, off_diagonal)


def _name(origin: Origin, index: tuple[int, ...], number: int) -> str:
    if origin.constraint is None and not origin.is_attribute:
        return f"auxiliary constraint {number}{subscript(index)} of {origin.name}"
    is_label = origin.name == getattr(origin.constraint, "label", None)
    return origin.name + ("" if is_label or not index else " at ") + subscript(index)


def blocks(program: Program, names: Sequence[str]) -> Iterator[Block]:
    writer = _Writer(program, names)
    counts: Counter[Origin] = Counter()
    start = 0
    for constraint in program.cone_program.constraints:
        origin, kind = program.origins[constraint.id], type(constraint).__name__
        counts[origin] += 1
        if kind in ("Zero", "NonNeg"):
            for row, index in enumerate(by_columns(constraint.shape), start):
                yield writer.scalar_row(row, _name(origin, index, counts[origin]), origin, kind == "Zero")
            start += constraint.size
            continue
        cones = _cones(constraint, origin.name)
        for k, (its_set, size) in enumerate(cones):
            yield writer.cone(start, size, _name(origin, (k,) if len(cones) > 1 else (), counts[origin]), its_set)
            start += size
