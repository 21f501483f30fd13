"""The arguments and the result of scipy's `linprog` and `milp`."""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from .case import INFEASIBLE, OPTIMAL, STOPPED, UNBOUNDED, Case, affine, document, from_run, interval, on_variable

STATUSES = {0: OPTIMAL, 1: STOPPED, 2: INFEASIBLE, 3: UNBOUNDED}
MARGINALS = ("ineqlin", "eqlin", "lower", "upper")
#: Arguments that steer the solver, and say nothing of the model.
SETTINGS = ("method", "callback", "options", "x0")
SEMI_SETS = {2: "Semicontinuous", 3: "Semiinteger"}


def _with_result(model: dict[str, Any], result: Any, with_duals: bool) -> Case:
    if result is None:
        return Case(model)
    reported = STATUSES.get(result["status"])
    if result["x"] is None or reported in (INFEASIBLE, UNBOUNDED):
        return from_run(model, None, reported, result["message"])
    answer = {"x": result["x"], "objective": result["fun"]}
    if with_duals and all(result.get(part) and result[part]["marginals"] is not None for part in MARGINALS):
        answer["y"] = {part: result[part]["marginals"] for part in MARGINALS}
    return Case(model, answer, reported=reported)


def from_linprog(arguments: Mapping[str, Any], result: Any) -> Case:
    model = {name: value for name, value in arguments.items() if value is not None and name not in SETTINGS}
    # An integer model's marginals are zeros, and no multipliers.
    is_integer = "integrality" in model and import_module("numpy").any(model["integrality"])
    return _with_result({"format": "linprog", **model}, result, not is_integer)


def _linear_constraints(given: Any) -> list[Any]:
    """milp takes a LinearConstraint, the arguments of one, or a sequence of either."""
    kind = import_module("scipy.optimize").LinearConstraint
    if isinstance(given, kind):
        return [given]
    if len(given) == 3 and not any(isinstance(item, kind) for item in given):
        try:
            return [kind(*given)]
        except (TypeError, ValueError):
            pass
    return [item if isinstance(item, kind) else kind(*item) for item in given]


def _milp_case(result: Any, c: Any, integrality: Any = None, bounds: Any = None, constraints: Any = None) -> Case:
    numpy, sparse = import_module("numpy"), import_module("scipy.sparse")

    def spread(values: Any, length: int) -> Any:
        return numpy.broadcast_to(values, (length,)).tolist()

    costs = numpy.atleast_1d(c).tolist()
    names = [f"x[{j}]" for j in range(len(costs))]
    rows: list[dict[str, Any]] = []
    for constraint in [] if constraints is None else _linear_constraints(constraints):
        matrix = sparse.csr_matrix(constraint.A)
        count = matrix.shape[0]
        for i, sides in enumerate(zip(spread(constraint.lb, count), spread(constraint.ub, count))):
            entries = slice(matrix.indptr[i], matrix.indptr[i + 1])
            terms = zip((names[j] for j in matrix.indices[entries]), matrix.data[entries])
            rows.append({"function": affine(terms), "set": interval(*sides)})

    kind = import_module("scipy.optimize").Bounds
    box = bounds if isinstance(bounds, kind) else kind(0, numpy.inf) if bounds is None else kind(*bounds)
    columns = (spread(values, len(names)) for values in (box.lb, box.ub, 0 if integrality is None else integrality))
    for name, lower, upper, code in zip(names, *columns):
        rows.append(on_variable(name, {**interval(lower, upper), "type": SEMI_SETS.get(code, "Interval")}))
        if code == 1:
            rows.append(on_variable(name, {"type": "Integer"}))
    return _with_result(document(names, "min", affine(zip(names, costs)), rows), result, False)


def from_milp(arguments: Mapping[str, Any], result: Any) -> Case:
    return _milp_case(result, **{name: value for name, value in arguments.items() if name not in SETTINGS})
