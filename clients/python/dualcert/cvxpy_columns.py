"""The columns of a CVXPY cone program: their names, and the values that the user sees on them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from .case import unique
from .cvxpy_program import Program


def subscript(index: tuple[int, ...]) -> str:
    return f"[{','.join(map(str, index))}]" if index else ""


def by_columns(shape: tuple[int, ...]) -> list[tuple[int, ...]]:
    """The indices of an array, in the order in which CVXPY flattens it."""
    return [index[::-1] for index in import_module("numpy").ndindex(*shape[::-1])]


def _stored_entries(variable: Any, part: str) -> list[tuple[int, ...]]:
    """A symmetric, diagonal or sparse variable has columns for only some of its entries."""
    attributes = variable.attributes
    if attributes["diag"]:
        return [(i, i) for i in range(variable.shape[0])]
    if variable.sparse_idx is not None:
        return [tuple(map(int, index)) for index in zip(*variable.sparse_idx)]
    if variable.ndim >= 2 and any(attributes[name] for name in ("symmetric", "PSD", "NSD", "hermitian")):
        side, first = variable.shape[-1], 1 if part == "imag" else 0
        batches = by_columns(variable.shape[:-2])
        return [(*batch, i, j) for i in range(side) for j in range(i + first, side) for batch in batches]
    return by_columns(variable.shape)


def _parts(variable: Any) -> list[str]:
    if variable.is_real():
        return [""]
    return ["imag"] if variable.is_imag() else ["real", "imag"]


def _users_columns(program: Program) -> Iterator[tuple[int, str, float]]:
    """The position, the name and the value of each column that belongs to one of the user's variables."""
    numpy = import_module("numpy")
    renamed = program.chain.compose_var_id_map()
    offsets = program.cone_program.var_id_to_col
    variables = program.problem.variables()
    for variable, name in zip(variables, unique(variable.name() for variable in variables)):
        value = variable.value_sparse if variable.sparse_idx is not None else variable.value
        if value is None:
            value = numpy.full(variable.shape, numpy.nan)
        value = value.toarray() if hasattr(value, "toarray") else numpy.asarray(value)
        for part, new_id in zip(_parts(variable), renamed.get(variable.id, [variable.id])):
            if new_id not in offsets:
                continue
            function = "log" if program.is_geometric else part
            with numpy.errstate(all="ignore"):
                entries = getattr(numpy, function)(value) if function else value
            for column, index in enumerate(_stored_entries(variable, part), offsets[new_id]):
                entry = name + subscript(index)
                yield column, f"{function}({entry})" if function else entry, float(entries[index])


class Columns:
    def __init__(self, program: Program) -> None:
        cone_program = program.cone_program
        names = [""] * cone_program.x.size
        #: The user's value for each column of their own. It is NaN where they see None.
        self.values: dict[int, float] = {}
        for column, name, value in _users_columns(program):
            names[column], self.values[column] = name, value
        self.has_auxiliary = len(self.values) < len(names)

        origins: dict[int, str] = {}
        for constraint in cone_program.constraints if self.has_auxiliary else []:
            origin = program.origins[constraint.id]
            if not origin.is_attribute:
                origins.update({v.id: origin.name for v in constraint.variables() if v.id not in origins})
        counts: Counter[str] = Counter()
        for variable in cone_program.variables:
            start, owner = cone_program.var_id_to_col[variable.id], origins.get(variable.id, "the objective")
            if start not in self.values:
                counts[owner] += 1
                for column, index in enumerate(by_columns(variable.shape), start):
                    names[column] = f"auxiliary variable {counts[owner]}{subscript(index)} of {owner}"
        self.names = unique(names)
