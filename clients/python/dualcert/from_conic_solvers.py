"""The data and the result objects of SCS, Clarabel and OSQP."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .case import DUAL_INFEASIBLE, INFEASIBLE, OPTIMAL, STOPPED, Case, from_run
from .errors import DualcertError

CLARABEL_ARGUMENTS = ("P", "q", "A", "b", "cones")
OSQP_ARGUMENTS = ("P", "q", "A", "l", "u")
#: SCS takes a warm start among its data.
SCS_WARM_START = ("x", "y", "s")
SCS_STATUSES = {1: OPTIMAL, 2: OPTIMAL, -1: DUAL_INFEASIBLE, -6: DUAL_INFEASIBLE, -2: INFEASIBLE, -7: INFEASIBLE}


def _reported(status: str) -> str:
    """Clarabel says "AlmostPrimalInfeasible" where OSQP says "primal infeasible inaccurate"."""
    word = status.lower().replace(" ", "").removeprefix("almost").removesuffix("inaccurate")
    return {"solved": OPTIMAL, "primalinfeasible": INFEASIBLE, "dualinfeasible": DUAL_INFEASIBLE}.get(word, STOPPED)


def _run(model: dict[str, Any], reported: str, x: Any, duals: dict[str, Any], objective: float) -> Case:
    """Keeps the vectors that mean something under this status."""
    answers = {
        OPTIMAL: {"x": x, **duals, "objective": objective},
        INFEASIBLE: duals,
        DUAL_INFEASIBLE: {"x": x},
        STOPPED: {"x": x},
    }
    return from_run(model, answers[reported], reported, reported)


def _from_scs(arguments: Mapping[str, Any], result: Any) -> Case:
    data = arguments.get("data", arguments)
    model = {name: value for name, value in data.items() if name not in SCS_WARM_START}
    model.update(format="scs", cone=arguments["cone"])
    if result is None:
        return Case(model)
    info = result["info"]
    return _run(model, SCS_STATUSES.get(info["status_val"], STOPPED), result["x"], {"y": result["y"]}, info["pobj"])


def _clarabel_cone(cone: Any) -> Any:
    """The cone as Clarabel's JSON files have it."""
    if isinstance(cone, Mapping):
        return cone
    kind = type(cone).__name__
    exponent = getattr(cone, "\N{GREEK SMALL LETTER ALPHA}", None)
    if kind == "GenPowerConeT":
        return {kind: [exponent, cone.dim2]}
    return {kind: getattr(cone, "dim", []) if exponent is None else exponent}


def _from_clarabel(arguments: Mapping[str, Any], result: Any) -> Case:
    model = {name: value for name, value in arguments.items() if name != "settings"}
    model.update(format="clarabel", cones=[_clarabel_cone(cone) for cone in arguments["cones"]])
    if result is None:
        return Case(model)
    return _run(model, _reported(str(result.status)), result.x, {"z": result.z}, result.obj_val)


def _from_osqp(arguments: Mapping[str, Any], result: Any) -> Case:
    # The other arguments of `setup` are settings, each a single number or word.
    data = {k: v for k, v in arguments.items() if k in OSQP_ARGUMENTS or not isinstance(v, (int, float, str))}
    model = {**data, "format": "osqp"}
    if result is None:
        return Case(model)
    reported = _reported(result.info.status)
    x = result.dual_inf_cert if reported == DUAL_INFEASIBLE else result.x
    y = result.prim_inf_cert if reported == INFEASIBLE else result.y
    return _run(model, reported, x, {"y": y}, result.info.obj_val)


def _by_name(arguments: tuple[Any, ...]) -> dict[str, Any]:
    """Positional arguments: SCS's (data, cone), Clarabel's (P, q, A, b, cones) or OSQP's (P, q, A, l, u)."""
    if len(arguments) == 2 and all(isinstance(argument, Mapping) for argument in arguments):
        return dict(zip(("data", "cone"), arguments))
    if len(arguments) in (5, 6) and isinstance(arguments[4], (list, tuple)):
        if all(type(cone).__name__.endswith("ConeT") for cone in arguments[4]):
            return dict(zip(CLARABEL_ARGUMENTS, arguments))
    if len(arguments) == 5:
        return dict(zip(OSQP_ARGUMENTS, arguments))
    raise DualcertError(
        "A tuple must be SCS's (data, cone), Clarabel's (P, q, A, b, cones) or OSQP's (P, q, A, l, u)."
    )


def _solver_of_result(result: Any) -> str | None:
    if isinstance(result, Mapping):
        return "SCS" if isinstance(result.get("info"), Mapping) and "status_val" in result["info"] else None
    if hasattr(result, "prim_inf_cert"):
        return "OSQP"
    return "Clarabel" if type(result).__name__ == "DefaultSolution" else None


def _solver_of_data(arguments: Mapping[str, Any]) -> str | None:
    if "cone" in arguments:
        return "SCS"
    if "cones" in arguments:
        return "Clarabel"
    return "OSQP" if arguments.keys() & {"l", "u"} else None


def from_conic_solver(given: Any, result: Any) -> Case | None:
    """None if these are not the data and the result of one of the three solvers."""
    arguments = _by_name(given) if isinstance(given, tuple) else given
    if not isinstance(arguments, Mapping):
        return None
    solver, of_data = _solver_of_result(result), _solver_of_data(arguments)
    if solver is None and (of_data is None or "format" in arguments):
        return None
    if solver != of_data and solver is not None and (solver, of_data) != ("OSQP", None):
        needed = {"SCS": "A, b, c and cone", "Clarabel": "P, q, A, b and cones", "OSQP": "P, q, A, l and u"}[solver]
        raise DualcertError(f"The result is {solver}'s, so the first argument must hold its {needed}.")
    read = {"SCS": _from_scs, "Clarabel": _from_clarabel, "OSQP": _from_osqp}[solver or of_data or ""]
    if solver is not None or result is None:
        return read(arguments, result)
    if not isinstance(result, Mapping):
        raise DualcertError(f"With {of_data}'s data, the answer must be its whole result, or a dict of its vectors.")
    return Case(read(arguments, None).model, dict(result))
