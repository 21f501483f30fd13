"""Tells what kind of thing the caller gave, and writes solvers' arrays as JSON."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .case import Case
from .errors import DualcertError
from .from_conic_solvers import from_conic_solver
from .from_cvxopt import from_cvxopt, is_cvxopt_matrix
from .from_cvxpy import from_cvxpy, is_cvxpy
from .from_highspy import from_highspy, is_highspy
from .from_pulp import from_pulp, is_pulp
from .from_pyomo import from_pyomo, is_pyomo, is_pyomo_results
from .from_scipy import from_linprog, from_milp

LINPROG_ONLY = {"A_ub", "b_ub", "A_eq", "b_eq", "method"}
MODELS = (
    "a CVXPY or PuLP problem, a Pyomo model, a highspy.Highs, the arguments of SCS, Clarabel, OSQP, linprog, milp "
    "or a CVXOPT solver as a dict, a file's path, or a JSON model"
)


def file_or_json(value: Any, what: str) -> Path | dict[str, Any]:
    if isinstance(value, Mapping):
        return dict(value)
    if not isinstance(value, (str, os.PathLike)):
        raise DualcertError(f"{what} must be a file's path or a dict, and is of type {type(value).__name__}.")
    if not os.path.isfile(value):
        hint = ' To send a file\'s content, give {"text": content}.' if "\n" in str(value) else ""
        raise DualcertError(f"{what} is not a file: {str(value)[:200]!r}.{hint}")
    return Path(value)


def _is_milp(arguments: Mapping[str, Any], result: Any) -> bool:
    """linprog and milp share `c`, `bounds` and `integrality`, but read a pair of bounds differently."""
    if "constraints" in arguments or hasattr(arguments.get("bounds"), "lb"):
        return True
    return result is not None and "nit" not in result and not LINPROG_ONLY & arguments.keys()


def _from_arguments(arguments: Mapping[str, Any], result: Any) -> Case:
    is_cvxopt = is_cvxopt_matrix(arguments.get("c", arguments.get("q")))
    if result is not None and not (isinstance(result, Mapping) and {"x", "status"} <= result.keys()):
        raise DualcertError("With a solver's arguments, the answer must be the complete result that it returned.")
    if is_cvxopt:
        return from_cvxopt(arguments, result)
    return (from_milp if _is_milp(arguments, result) else from_linprog)(arguments, result)


def _from_modelling_tool(model: Any, wants_duals: bool) -> Case | None:
    """These objects hold their own answers."""
    if is_cvxpy(model):
        return from_cvxpy(model)
    if is_pyomo(model):
        return from_pyomo(model, None, wants_duals)
    if is_highspy(model):
        return from_highspy(model)
    return from_pulp(model, wants_duals) if is_pulp(model) else None


def read_case(model: Any, answer: Any, wants_duals: bool = False) -> Case:
    """`wants_duals` sends the duals of an integer model too, where the solver left any."""
    if is_pyomo(model) and is_pyomo_results(answer):
        return from_pyomo(model, answer, wants_duals)
    if case := _from_modelling_tool(model, wants_duals):
        return case if answer is None else Case(case.model, file_or_json(answer, "The answer"), warnings=case.warnings)
    if case := from_conic_solver(model, answer):
        return case
    if not isinstance(model, (Mapping, str, os.PathLike)):
        raise DualcertError(f"The model must be {MODELS}. It is of type {type(model).__name__}.")
    if isinstance(model, Mapping) and "format" not in model:
        if "c" in model or "q" in model:
            return _from_arguments(model, answer)
        if "x" in model and "model" not in model:
            raise DualcertError(f"The first argument is an answer. Give the model first, as {MODELS}.")
    return Case(file_or_json(model, "The model"), None if answer is None else file_or_json(answer, "The answer"))


def _plain(value: Any) -> Any:
    """Sparse matrices stay sparse."""
    if is_cvxopt_matrix(value):
        if hasattr(value, "V"):
            return {"format": "coo", "shape": value.size, "row": [*value.I], "col": [*value.J], "data": [*value.V]}
        return [list(value[i, :]) for i in range(value.size[0])]
    if hasattr(value, "tocoo"):
        matrix = value.tocoo()
        return {"format": "coo", "shape": matrix.shape, "row": matrix.row, "col": matrix.col, "data": matrix.data}
    if hasattr(value, "to_numpy"):
        return value.to_numpy()
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__float__"):
        return float(value)
    raise DualcertError(f"A value of type {type(value).__name__} cannot be sent.")


def to_json(value: Any) -> bytes:
    return json.dumps(value, default=_plain, separators=(",", ":")).encode()
