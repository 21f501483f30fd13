"""A PuLP problem, with the answer that its solver left in it."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count
from typing import Any

from .case import STOPPED, Case, affine, bounds, document, fit_in_digits, interval, is_a, on_variable, ordered_set

#: PuLP adds this variable, fixed at 0, where a problem has no objective.
DUMMY = "__dummy"
NOT_SOLVED, OPTIMAL = 0, 1
CLAIMS = {-1: "primal_infeasible", -2: "dual_infeasible"}
STATUSES = {NOT_SOLVED: "Not Solved", OPTIMAL: "Optimal", -1: "Infeasible", -2: "Unbounded", -3: "Undefined"}
#: The significant digits in the files that PuLP reads answers from, by the class of the solver.
PRINTED_DIGITS = {"COIN_CMD": 8, "GLPK_CMD": 6}


def is_pulp(subject: Any) -> bool:
    return is_a(subject, "pulp", "LpProblem")


def _function(expression: Any, constant: float = 0) -> dict[str, Any]:
    return affine(((v.name, coefficient) for v, coefficient in expression.items() if v.name != DUMMY), constant)


def _row(name: str, constraint: Any) -> dict[str, Any]:
    side = -float(constraint.constant)
    sides = interval(side if constraint.sense >= 0 else None, side if constraint.sense <= 0 else None)
    return {"name": name, "function": _function(constraint), "set": sides}


def _rows(problem: Any) -> list[tuple[str, Any]]:
    """From PuLP 3.3, `constraints` is a method, and gives a list in which a row may have no name."""
    if not callable(problem.constraints):
        return list(problem.constraints.items())
    listed = problem.constraints()
    taken = {row.name for row in listed}
    spare = (name for k in count(1) if (name := f"_C{k}") not in taken)
    return [(row.name or next(spare), row) for row in listed]


def _ordered_sets(problem: Any) -> list[dict[str, Any]]:
    if hasattr(problem, "sos1"):
        kinds = [problem.sos1.items(), problem.sos2.items()]
    elif problem.has_sos():
        # PuLP 4 shows them only in an export.
        exported = problem.copy().toDict()
        kinds = [enumerate(exported["sos1"]), enumerate(exported["sos2"])]
    else:
        return []
    return [
        ordered_set(f"{kind}_{key}", kind, map(str, weights), weights.values())
        for kind, sets in zip(("SOS1", "SOS2"), kinds)
        for key, weights in sets
    ]


def _convention(problem: Any) -> str:
    """PuLP gives highspy a maximization as the minimization of its negative, and keeps the duals of that."""
    held = getattr(problem, "solverModel", None)
    if held is None or not is_a(problem.solver, "pulp", "HiGHS"):
        return "shadow"
    return "moi" if held.getObjectiveSense()[1].name == "kMinimize" else "shadow"


def _printed_digits(solver: Any, values: Iterable[float]) -> int | None:
    """The digits that this solver prints, unless the values show more."""
    known = [digits for class_name, digits in PRINTED_DIGITS.items() if is_a(solver, "pulp", class_name)]
    return known[0] if known and fit_in_digits(values, known[0]) else None


def from_pulp(problem: Any, wants_duals: bool) -> Case:
    """`wants_duals` sends an integer problem's duals too. They belong to its last relaxation, and not to it."""
    # In PuLP 4, `variables` also lists unused variables, which get no value from the solver.
    used = getattr(problem, "exported_variables", problem.variables)()
    variables = [variable for variable in used if variable.name != DUMMY]
    rows = _rows(problem)
    names = [variable.name for variable in variables]
    box = bounds(names, (variable.lowBound for variable in variables), (variable.upBound for variable in variables))
    discrete = [on_variable(variable.name, {"type": "Integer"}) for variable in variables if variable.cat == "Integer"]
    discrete += _ordered_sets(problem)
    objective = affine([]) if problem.objective is None else _function(problem.objective, problem.objective.constant)
    model = document(
        names,
        "max" if problem.sense == -1 else "min",
        objective,
        [_row(name, constraint) for name, constraint in rows] + box + discrete,
    )

    # After an infeasible or unbounded run the values are the last iterate, and no ray.
    x = {variable.name: variable.varValue for variable in variables if variable.varValue is not None}
    # PuLP 4 keeps no status in the problem, so its values are judged whatever the run said.
    status = getattr(problem, "status", OPTIMAL if x else NOT_SOLVED)
    if status in CLAIMS or not x:
        return Case(model, claim=CLAIMS.get(status), status=STATUSES.get(status), reported=STATUSES.get(status))

    answer: dict[str, Any] = {"x": x}
    values = list(x.values())
    prices = [constraint.pi for _, constraint in rows]
    # The multipliers of bounds are left to be inferred.
    if None not in prices and status == OPTIMAL and (wants_duals or not discrete):
        answer.update(y=prices, convention=_convention(problem))
        values += prices
    digits = _printed_digits(problem.solver, values)
    # PuLP's status is "Optimal" for a run that stopped at a limit too. Only `sol_status` tells the two apart.
    reported = "optimal" if status == OPTIMAL and getattr(problem, "sol_status", None) == OPTIMAL else STOPPED
    return Case(model, answer, {"digits": digits} if digits else {}, reported=reported)
