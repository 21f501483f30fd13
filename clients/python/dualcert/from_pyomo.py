"""A Pyomo model, with the values and the suffixes that a solver left in it."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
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
    fit_in_digits,
    from_run,
    interval,
    is_a,
    on_variable,
    ordered_set,
)
from .errors import DualcertError
from .pyomo_functions import FunctionWriter

#: The termination conditions of Pyomo's three solver interfaces. Any other means that the run stopped early.
STATUSES = {
    "optimal": OPTIMAL,
    "globallyOptimal": OPTIMAL,
    "locallyOptimal": OPTIMAL,
    "convergenceCriteriaSatisfied": OPTIMAL,
    "infeasible": INFEASIBLE,
    "provenInfeasible": INFEASIBLE,
    "unbounded": UNBOUNDED,
    "infeasibleOrUnbounded": INFEASIBLE_OR_UNBOUNDED,
}
#: Components that restrict the variables, and that a transformation must first turn into constraints.
UNTRANSFORMED = ("Disjunction", "Disjunct", "LogicalConstraint", "Complementarity", "Arc", "DerivativeVar", "Integral")
IPOPT_SUFFIXES = ("ipopt_zL_out", "ipopt_zU_out")
CBC_DIGITS = 8


def is_pyomo(subject: Any) -> bool:
    return is_a(subject, "pyomo", "BlockData") or is_a(subject, "pyomo", "_BlockData")


def is_pyomo_results(subject: Any) -> bool:
    return is_a(subject, "pyomo", "SolverResults") or is_a(subject, "pyomo", "Results")


def _active(model: Any, kind: str) -> list[Any]:
    return list(model.component_data_objects(getattr(import_module("pyomo.core"), kind), active=True))


def _refuse_what_solvers_refuse(model: Any) -> None:
    if not model.parent_component().is_constructed():
        raise DualcertError("This is an abstract model. Give the instance that create_instance() returns.")
    for component in model.component_objects(active=True):
        kind = component.ctype.__name__
        if kind in UNTRANSFORMED and any(getattr(entry, "active", True) for entry in component.values()):
            raise DualcertError(f"{component.name!r} is a {kind}. Transform the model first, as for a solver.")


def _objective(model: Any, writer: FunctionWriter) -> tuple[str, dict[str, Any]]:
    objectives = _active(model, "Objective")
    if len(objectives) > 1:
        names = ", ".join(objective.name for objective in objectives)
        raise DualcertError(f"The model has several active objectives: {names}. Deactivate all but one.")
    if not objectives:
        return "min", affine([])
    return "min" if objectives[0].is_minimizing() else "max", writer.function(objectives[0].expr, objectives[0].name)


def _ordered_set(constraint: Any, writer: FunctionWriter) -> dict[str, Any]:
    if constraint.level not in (1, 2):
        raise DualcertError(f"{constraint.name!r} is an SOS of level {constraint.level}. Only 1 and 2 are supported.")
    members = list(constraint.get_items())
    names, weights = (writer.name(variable) for variable, _ in members), (float(weight) for _, weight in members)
    return ordered_set(constraint.name, f"SOS{constraint.level}", names, weights)


def _is_integer(variable: Any) -> bool:
    if not variable.is_integer() and not variable.is_continuous():
        raise DualcertError(f"The domain of {variable.name!r}, {variable.domain}, is neither real nor integer.")
    return bool(variable.is_integer())


def _suffix(model: Any, name: str) -> dict[int, float] | None:
    """The values of the suffixes of this name, in any block, by the id of their component. None if there is none."""
    declared = model.component_objects(import_module("pyomo.core").Suffix, active=True)
    found = [suffix for suffix in declared if suffix.local_name == name]
    if not found:
        return None
    return {id(component): value for suffix in found for component, value in suffix.items() if value is not None}


def _duals(model: Any, rows: Sequence[Any], variables: Sequence[Any]) -> dict[str, Any]:
    """Suffixes hold shadow prices, and may leave out zeros. Without z, the multipliers of bounds are inferred."""
    prices, costs = _suffix(model, "dual"), _suffix(model, "rc")
    lower, upper = (_suffix(model, name) for name in IPOPT_SUFFIXES)
    if not prices and (rows or (prices, costs, lower, upper) == (None,) * 4):
        return {}
    duals = {"y": [(prices or {}).get(id(row), 0) for row in rows], "convention": "shadow"}
    if lower is not None and upper is not None and (lower or upper):
        duals["z"] = [lower.get(id(variable), 0) + upper.get(id(variable), 0) for variable in variables]
    elif costs:
        duals["z"] = [costs.get(id(variable), 0) for variable in variables]
    return duals


def _termination(results: Any) -> str:
    holder = results.solver if is_a(results, "pyomo", "SolverResults") else results
    return str(holder.termination_condition).rpartition(".")[2]


def _is_from_ipopt(model: Any, results: Any) -> bool:
    loaded = model.solutions.solutions if hasattr(model, "solutions") else []
    messages = [getattr(solution, "message", "") for solution in loaded]
    messages += [getattr(results, "solver_name", ""), getattr(getattr(results, "solver", None), "message", "")]
    return "ipopt" in " ".join(map(str, messages)).lower() or any(_suffix(model, name) for name in IPOPT_SUFFIXES)


def _looks_printed_by_cbc(answer: dict[str, Any]) -> bool:
    """A model does not say which solver solved it. But no value in CBC's file has more than 8 digits."""
    values = [value for vector in "xyz" for value in answer.get(vector, []) if value is not None]
    return fit_in_digits(values, CBC_DIGITS) and not fit_in_digits(values, CBC_DIGITS - 1)


def from_pyomo(model: Any, results: Any, wants_duals: bool) -> Case:
    """`results` is what `solve` returned, or None. Only it holds the solver's status."""
    _refuse_what_solvers_refuse(model)
    writer = FunctionWriter()
    sense, objective = _objective(model, writer)
    rows = _active(model, "Constraint")
    constraints = [
        {"name": row.name, "function": writer.function(row.body, row.name), "set": interval(row.lb, row.ub)}
        for row in rows
    ]
    functions = [objective, *(constraint["function"] for constraint in constraints)]
    discrete = [_ordered_set(constraint, writer) for constraint in _active(model, "SOSConstraint")]

    position = {id(variable): k for k, variable in enumerate(_active(model, "Var"))}
    variables = sorted(writer.variables.values(), key=lambda variable: position.get(id(variable), len(position)))
    names = [writer.name(variable) for variable in variables]
    # Only a member of an ordered set can be fixed here.
    sides = [(variable.value,) * 2 if variable.fixed else variable.bounds for variable in variables]
    constraints += bounds(names, (lower for lower, _ in sides), (upper for _, upper in sides))
    discrete += [on_variable(writer.name(v), {"type": "Integer"}) for v in variables if _is_integer(v)]
    written = document(names, sense, objective, constraints + discrete)

    termination = "not solved" if results is None else _termination(results)
    reported = None if results is None else STATUSES.get(termination, STOPPED)
    x = [variable.value for variable in variables]
    # After an infeasible or unbounded run, the values are an iterate or those of an earlier run, and no ray.
    if reported in (INFEASIBLE, UNBOUNDED, INFEASIBLE_OR_UNBOUNDED) or all(value is None for value in x):
        return from_run(written, None, reported, termination)

    has_duals = reported != STOPPED and (wants_duals or not discrete)
    answer = {"x": x, **(_duals(model, rows, variables) if has_duals else {})}
    case = from_run(written, answer, reported, termination)
    if _looks_printed_by_cbc(answer):
        case.options["digits"] = CBC_DIGITS
    is_linear = all(function["type"] == "ScalarAffineFunction" for function in functions)
    if not is_linear and (termination == "locallyOptimal" or _is_from_ipopt(model, results)):
        case.reported = "locally optimal" if reported == OPTIMAL else reported
        if "y" in answer:
            case.verify_options["claim"] = "locally_optimal"
    return case
