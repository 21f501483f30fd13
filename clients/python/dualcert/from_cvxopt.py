"""The arguments and the result of CVXOPT's `lp`, `qp`, `socp`, `sdp`, `conelp` and `coneqp`."""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from .case import Case

#: Arguments that steer the solver, and say nothing of the model.
SETTINGS = ("solver", "kktsolver", "primalstart", "dualstart", "initvals", "options")
CLAIMS = {"primal infeasible": "primal_infeasible", "dual infeasible": "dual_infeasible"}


def is_cvxopt_matrix(value: Any) -> bool:
    return type(value).__module__.startswith("cvxopt")


def _stack_cones(given: dict[str, Any]) -> None:
    """Puts the blocks of `socp` and `sdp` one under another, as `conelp` takes them."""
    cvxopt = import_module("cvxopt")
    linear = [(given.pop("Gl"), given.pop("hl"))] if "Gl" in given else []
    second_order = list(zip(given.pop("Gq", []), given.pop("hq", [])))
    semidefinite = list(zip(given.pop("Gs", []), given.pop("hs", [])))
    blocks = linear + second_order + semidefinite
    if not blocks:
        return
    given["G"] = cvxopt.sparse([G for G, _ in blocks])
    given["h"] = [entry for _, h in blocks for entry in cvxopt.matrix(h)]
    given["dims"] = {
        "l": sum(h.size[0] for _, h in linear),
        "q": [h.size[0] for _, h in second_order],
        "s": [h.size[0] for _, h in semidefinite],
    }


def _multipliers(result: Mapping[str, Any]) -> list[float] | None:
    blocks = [result.get("z"), result.get("zl"), *(result.get("zq") or []), *(result.get("zs") or [])]
    present = [block for block in blocks if block is not None]
    return [entry for block in present for entry in block] if present else None


def _entries(vector: Any) -> list[float] | None:
    return None if vector is None else list(import_module("cvxopt").matrix(vector))


def from_cvxopt(arguments: Mapping[str, Any], result: Mapping[str, Any] | None) -> Case:
    given = {name: value for name, value in arguments.items() if value is not None and name not in SETTINGS}
    _stack_cones(given)
    given.update({name: _entries(given[name]) for name in ("c", "q", "h", "b") if name in given})
    model = {"format": "cvxopt", **given}
    if result is None:
        return Case(model)

    claim = CLAIMS.get(result["status"])
    vectors = {"x": _entries(result["x"]), "y": _entries(result["y"]), "z": _multipliers(result)}
    answer: dict[str, Any] = {name: vector for name, vector in vectors.items() if vector is not None}
    if not answer:
        return Case(model, claim=claim, status=result["status"], reported=result["status"])
    if claim:
        answer["status"] = result["status"]
    elif result.get("primal objective") is not None:
        answer["objective"] = result["primal objective"]
    return Case(model, answer, reported=result["status"])
