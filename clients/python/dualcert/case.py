"""What every kind of input is turned into."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import inf
from pathlib import Path
from typing import Any

OPTIMAL, INFEASIBLE, UNBOUNDED, DUAL_INFEASIBLE = "optimal", "infeasible", "unbounded", "dual infeasible"
INFEASIBLE_OR_UNBOUNDED, STOPPED = "infeasible or unbounded", "limit reached"
CLAIMS = {
    OPTIMAL: "optimal",
    INFEASIBLE: "primal_infeasible",
    UNBOUNDED: "dual_infeasible",
    DUAL_INFEASIBLE: "dual_infeasible",
}


@dataclass
class Case:
    """A model and its answer, each as a file or as JSON."""

    model: Path | dict[str, Any]
    #: A solver's file, or fields of a request such as x and y.
    answer: Path | dict[str, Any] | None = None
    #: Options that follow from where the answer came from. The caller's override them.
    options: dict[str, Any] = field(default_factory=dict)
    #: The same, for `verify` alone.
    verify_options: dict[str, Any] = field(default_factory=dict)
    #: The default claim of `prove`.
    claim: str | None = None
    #: The status of a solver that left no answer, in its own words.
    status: str | None = None
    #: The solver's status, in words that the service knows.
    reported: str | None = None
    #: Why the answer cannot be read, if there is one and it cannot.
    obstacle: str | None = None
    #: Warnings about the translation, which join those of the reply.
    warnings: list[dict[str, str]] = field(default_factory=list)


def from_run(model: dict[str, Any], answer: dict[str, Any] | None, reported: str | None, own_words: str) -> Case:
    """The case of a solver's run. After an infeasible or unbounded run, the answer is its ray."""
    claim = CLAIMS.get(reported or "")
    if answer is None:
        return Case(model, claim=claim, status=own_words, reported=reported)
    if reported in (INFEASIBLE, UNBOUNDED, DUAL_INFEASIBLE):
        answer = {**answer, "status": reported}
    return Case(model, answer, claim=claim, reported=reported)


def is_a(subject: Any, package: str, class_name: str) -> bool:
    """isinstance, without importing the package."""
    return any(
        kind.__name__ == class_name and kind.__module__.partition(".")[0] == package for kind in type(subject).__mro__
    )


def unique(names: Iterable[str]) -> list[str]:
    """The names, with " #2", " #3" and so on after each repeat."""
    listed = list(names)
    taken = set(listed)
    counts: dict[str, int] = {}
    for k, name in enumerate(listed):
        if name in counts:
            while listed[k] in taken:
                counts[name] += 1
                listed[k] = f"{name} #{counts[name]}"
            taken.add(listed[k])
        else:
            counts[name] = 1
    return listed


def affine(terms: Iterable[tuple[str, float]], constant: float = 0) -> dict[str, Any]:
    listed = [{"variable": name, "coefficient": float(coefficient)} for name, coefficient in terms]
    return {"type": "ScalarAffineFunction", "terms": listed, "constant": float(constant)}


def quadratic(linear: dict[str, Any], entries: Iterable[tuple[str, str, float]]) -> dict[str, Any]:
    """An affine function plus x'Qx / 2, where `entries` lists one triangle of Q."""
    terms = [{"variable_1": i, "variable_2": j, "coefficient": float(value)} for i, j, value in entries if value != 0]
    if not terms:
        return linear
    parts = {"quadratic_terms": terms, "affine_terms": linear["terms"], "constant": linear["constant"]}
    return {"type": "ScalarQuadraticFunction", **parts}


def interval(lower: float | None, upper: float | None) -> dict[str, Any]:
    return {"type": "Interval", "lower": lower, "upper": upper}


def on_variable(name: str, its_set: dict[str, Any]) -> dict[str, Any]:
    return {"function": {"type": "Variable", "name": name}, "set": its_set}


def bounds(names: Iterable[str], lower: Iterable[float | None], upper: Iterable[float | None]) -> list[dict[str, Any]]:
    """One constraint for each variable that has a finite bound."""
    return [
        on_variable(name, interval(low, high))
        for name, low, high in zip(names, lower, upper)
        if low not in (None, -inf) or high not in (None, inf)
    ]


def ordered_set(name: str, kind: str, variables: Iterable[str], weights: Iterable[float]) -> dict[str, Any]:
    function = {"type": "VectorOfVariables", "variables": list(variables)}
    return {"name": name, "function": function, "set": {"type": kind, "weights": list(weights)}}


def fit_in_digits(values: Iterable[float], digits: int) -> bool:
    """Whether printing each value with this many significant digits leaves it as it is."""
    return all(float(f"{value:.{digits}g}") == value for value in values)


def document(
    names: Iterable[str], sense: str, objective: dict[str, Any], constraints: list[dict[str, Any]]
) -> dict[str, Any]:
    """A model in MathOptFormat."""
    return {
        "version": {"major": 1, "minor": 7},
        "variables": [{"name": name} for name in names],
        "objective": {"sense": sense, "function": objective},
        "constraints": constraints,
    }
