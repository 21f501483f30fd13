"""A `highspy.Highs` object, with the solution or the ray that it holds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from .case import (
    INFEASIBLE,
    INFEASIBLE_OR_UNBOUNDED,
    OPTIMAL,
    STOPPED,
    UNBOUNDED,
    Case,
    affine,
    bounds,
    document,
    from_run,
    interval,
    is_a,
    on_variable,
    quadratic,
    unique,
)
from .errors import DualcertError

STATUSES = {
    "kNotset": None,
    "kOptimal": OPTIMAL,
    "kInfeasible": INFEASIBLE,
    "kUnbounded": UNBOUNDED,
    "kUnboundedOrInfeasible": INFEASIBLE_OR_UNBOUNDED,
}
SEMI_SETS = {"kSemiContinuous": "Semicontinuous", "kSemiInteger": "Semiinteger"}


def is_highspy(subject: Any) -> bool:
    return is_a(subject, "highspy", "_Highs") or is_a(subject, "highspy", "Highs")


def _names(given: Sequence[str], prefix: str, count: int) -> list[str]:
    """HiGHS calls columns and rows without names c0, c1, ... and r0, r1, ... in its own files."""
    return [given[k] if k < len(given) and given[k] else f"{prefix}{k}" for k in range(count)]


def _entries(matrix: Any) -> Iterator[tuple[int, int, float]]:
    """The (outer index, inner index, value) of each entry of a compressed matrix."""
    start, index, value = matrix.start_, matrix.index_, matrix.value_
    for outer in range(len(start) - 1):
        for k in range(start[outer], start[outer + 1]):
            yield outer, index[k], value[k]


def _rows(lp: Any, names: Sequence[str]) -> list[dict[str, Any]]:
    terms: list[list[tuple[str, float]]] = [[] for _ in range(lp.num_row_)]
    by_columns = lp.a_matrix_.format_.name == "kColwise"
    for outer, inner, value in _entries(lp.a_matrix_):
        row, column = (inner, outer) if by_columns else (outer, inner)
        terms[row].append((names[column], value))
    return [
        {"name": name, "function": affine(row), "set": interval(lower, upper)}
        for name, row, lower, upper in zip(_names(lp.row_names_, "r", lp.num_row_), terms, lp.row_lower_, lp.row_upper_)
    ]


def _domains(lp: Any, names: Sequence[str], kinds: Sequence[str]) -> list[dict[str, Any]]:
    constraints = []
    for name, lower, upper, kind in zip(names, lp.col_lower_, lp.col_upper_, kinds):
        if kind in SEMI_SETS:
            constraints.append(on_variable(name, {**interval(lower, upper), "type": SEMI_SETS[kind]}))
        else:
            constraints += bounds([name], [lower], [upper])
    return constraints + [on_variable(n, {"type": "Integer"}) for n, kind in zip(names, kinds) if kind == "kInteger"]


def ray_of(found: tuple[Any, bool, Any]) -> Any:
    """The vector in what `getDualRay` or `getPrimalRay` returns, if HiGHS has one."""
    _, exists, vector = found
    return vector if exists else None


def _answer(highs: Any, reported: str | None, is_integer: bool) -> dict[str, Any] | None:
    if reported in (INFEASIBLE, UNBOUNDED):
        ray = None if is_integer else ray_of(highs.getDualRay() if reported == INFEASIBLE else highs.getPrimalRay())
        return None if ray is None else {"y" if reported == INFEASIBLE else "x": ray, "convention": "highs"}
    solution = highs.getSolution()
    if reported == INFEASIBLE_OR_UNBOUNDED or not solution.value_valid:
        return None
    answer = {"x": solution.col_value}
    if reported == OPTIMAL:
        answer["objective"] = highs.getInfo().objective_function_value
    if reported != STOPPED and solution.dual_valid and not is_integer:
        answer.update(y=solution.row_dual, z=solution.col_dual, convention="highs")
    return answer


def from_highspy(highs: Any) -> Case:
    if hasattr(highs, "getNumLinearObjectives") and highs.getNumLinearObjectives() > 0:
        raise DualcertError("This Highs object has objectives from addLinearObjective. dualcert takes one objective.")
    held = highs.getModel()
    lp = held.lp_
    names = unique(_names(lp.col_names_, "c", lp.num_col_))
    kinds = [kind.name for kind in lp.integrality_] or ["kContinuous"] * lp.num_col_
    # HiGHS keeps the lower triangle of the Hessian, by columns.
    objective = quadratic(
        affine(zip(names, lp.col_cost_), lp.offset_),
        ((names[i], names[j], value) for j, i, value in _entries(held.hessian_) if i >= j),
    )
    sense = "max" if lp.sense_.name == "kMaximize" else "min"
    model = document(names, sense, objective, _rows(lp, names) + _domains(lp, names, kinds))

    status = highs.getModelStatus()
    reported = STATUSES.get(status.name, STOPPED)
    answer = _answer(highs, reported, any(kind != "kContinuous" for kind in kinds))
    return from_run(model, answer, reported, highs.modelStatusToString(status))
