"""The replies. Each is a read-only dict of its JSON, with the main fields as typed attributes."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from .errors import DualcertError


def _printable(text: str) -> str:
    """Names come from the model, and must not steer a terminal."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def _figure(value: float | None) -> str:
    return "not finite" if value is None else f"{value:.3g}"


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return ["  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip() for row in rows]


def _integer(digits: str) -> int:
    """By halves, since int() refuses more than 4,300 digits."""
    if digits.startswith("-"):
        return -_integer(digits[1:])
    half = len(digits) // 2
    return int(digits) if half < 300 else _integer(digits[:-half]) * int(10**half) + _integer(digits[-half:])


def _save(content: Mapping[str, Any], path: str | os.PathLike[str]) -> None:
    Path(path).write_text(content["text"] if "text" in content else json.dumps(content) + "\n", encoding="utf-8")


class Reply(Mapping[str, Any]):
    def __init__(self, fields: dict[str, Any]) -> None:
        self.json = fields
        self.warnings: list[dict[str, Any]] = fields["warnings"]

    def __getitem__(self, key: str) -> Any:
        return self.json[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.json)

    def __len__(self) -> int:
        return len(self.json)

    def _remarks(self, **labels: str) -> list[str]:
        return [
            f"{label} ({entry['code']}): {entry['message']}"
            for key, label in {**labels, "warnings": "Warning"}.items()
            for entry in self.json[key]
        ]

    def _lines(self) -> list[str]:
        return [self.json["summary"], *self._remarks()]

    def __repr__(self) -> str:
        return "\n".join(map(_printable, self._lines()))


class Judgement(Reply):
    """A reply with a verdict. It is true only if its claim holds, so that `assert reply` cannot pass by mistake."""

    _holds: str

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(fields)
        self.verdict: str = fields["verdict"]
        self.claim: str = fields["claim"]
        self.scope: str = fields["scope"]
        self.summary: str = fields["summary"]

    def __bool__(self) -> bool:
        return self.verdict == self._holds

    def _require(self, claim: str | None) -> None:
        __tracebackhide__ = True
        if not self:
            raise AssertionError(str(self))
        # A local optimum is a global one where convexity has been shown.
        if claim not in (None, self.claim) and (claim, self.json.get("optimality")) != ("optimal", "global"):
            raise AssertionError(f"The claim that was {self._holds} is {self.claim}, and not {claim}.\n{self}")


class Report(Judgement):
    """What `verify` found."""

    _holds = "accepted"

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(fields)
        self.accepted = bool(self)
        self.objective: dict[str, float | None] = fields["objective"]
        self.checks: dict[str, dict[str, Any]] = fields["checks"]
        self.diagnoses: list[dict[str, Any]] = fields["diagnoses"]
        #: "global" or "local", where a claim of optimality is accepted.
        self.optimality: str | None = fields.get("optimality")
        self.passing_tolerance: float | None = fields.get("passingTolerance")
        self.conflict: list[dict[str, Any]] | None = fields.get("conflict")
        self.direction: list[dict[str, Any]] | None = fields.get("direction")

    def assert_accepted(self, claim: str | None = None) -> None:
        """Raises an AssertionError that holds the table, unless the answer is accepted, and for this claim."""
        __tracebackhide__ = True
        self._require(claim)

    def _lines(self) -> list[str]:
        # A check's absolute and relative figures may be those of two constraints, so a row shows one measure.
        measure = "absolute" if self.json["measure"] == "absolute" and "improvement" not in self.checks else "relative"
        rows = [("check", "result", measure, "must be", "worst")]
        for name, check in self.checks.items():
            worst = check.get("largest", check)
            bound = f"{'>' if name == 'improvement' else '<='} {_figure(check['tolerance'])}"
            result = "pass" if check["passed"] else "FAIL"
            place = "" if check["passed"] else _printable(worst.get("name", ""))
            rows.append((name, result, _figure(worst[measure]), bound, place))
        return [self.summary, *self._remarks(diagnoses="Diagnosis"), "", *_table(rows)]


class Facts(Reply):
    """What a proof shows. None is "not known", and `lower` and `upper` enclose the optimal value."""

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(fields)
        self.primal_feasible: bool | None = fields["primalFeasible"]
        self.dual_feasible: bool | None = fields["dualFeasible"]
        self.lower: float | None = fields["lower"]
        self.upper: float | None = fields["upper"]

    @property
    def optimum(self) -> Fraction | None:
        """The exact optimal value, where the two bounds meet."""
        text = self.json.get("optimum")
        return None if text is None else Fraction(*map(_integer, text.split("/")))


class Proof(Judgement, Facts):
    """What `prove` found."""

    _holds = "proved"

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(fields)
        self.proved = bool(self)
        self.obstacles: list[dict[str, Any]] = fields["obstacles"]
        self.conflict: list[dict[str, Any]] | None = fields.get("conflict")
        #: On an integer model, the best point that the search found.
        self.point: dict[str, Any] | None = fields.get("point")
        self.report = Report(fields["report"]) if fields.get("report") else None

    @property
    def file(self) -> dict[str, Any]:
        """The proof file."""
        if not self.json.get("proof"):
            raise DualcertError(f"This reply has no proof file.\n{self}")
        return dict(self.json["proof"])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the proof file: JSON, or VIPR if `prove` was given proof="vipr"."""
        _save(self.file, path)

    def assert_proved(self, claim: str | None = None) -> None:
        """Raises an AssertionError that says why, unless the claim is proved, and is this one."""
        __tracebackhide__ = True
        self._require(claim)

    def _lines(self) -> list[str]:
        return [self.summary, *self._remarks(obstacles="Obstacle")]


class ProofCheck(Facts):
    """What `check_proof` found. It is true only if the proof is valid."""

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(fields)
        self.valid: bool = fields["valid"]
        self.fault: Any = fields.get("fault")
        self.summary: str = fields["summary"]

    def __bool__(self) -> bool:
        return self.valid


def _side(side: Mapping[str, Any] | None) -> tuple[str, str]:
    if side is None:
        return "no optimum", ""
    limit = "" if "limit" not in side else "no limit" if side["limit"] is None else f"{side['limit']:.6g}"
    return f"{side['rate']:.6g}", limit


class Sensitivity(Reply):
    """What `sensitivity` found: how the optimum changes with each row's bound and each variable's cost."""

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(fields)
        self.summary: str = fields["summary"]
        self.scope: str = fields["scope"]
        self.objective: float = fields["objective"]
        #: None if time ran out before this was settled.
        self.prices_unique: bool | None = fields["pricesUnique"]
        self.solution_unique: bool | None = fields["solutionUnique"]
        self.rows: list[dict[str, Any]] = fields["rows"]
        self.variables: list[dict[str, Any]] = fields["variables"]

    def row(self, name: str) -> dict[str, Any]:
        return self._named("rows", name)

    def variable(self, name: str) -> dict[str, Any]:
        return self._named("variables", name)

    def _named(self, kind: str, name: str) -> dict[str, Any]:
        found = [entry for entry in self.json[kind] if entry.get("name") == name]
        if len(found) != 1:
            raise KeyError(f"{len(found)} of the {kind} in this reply are named {name!r}.")
        return dict(found[0])

    def _lines(self) -> list[str]:
        lines = [self.summary, *self._remarks()]
        for kind, entries in (("row", self.rows), ("variable", self.variables)):
            table = [(kind, "unique", "rate up", "limit up", "rate down", "limit down")]
            for entry in sorted(entries, key=lambda entry: bool(entry["unique"])):
                name, unique = _printable(entry.get("name", "")), "yes" if entry["unique"] else "NO"
                table.append((name, unique, *_side(entry["increase"]), *_side(entry["decrease"])))
            lines += ["", *_table(table)] if entries else []
        return lines


class Dual(Reply):
    """What `dualize` wrote. `model` may be given to `verify` and `prove` in turn."""

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(fields)
        self.model: dict[str, Any] = fields["dual"]
        self.map: dict[str, list[dict[str, Any]]] = fields["map"]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the dual, in the format that `dualize` was given."""
        _save(self.model, path)

    def _lines(self) -> list[str]:
        sizes = ", ".join(f"{kind}: {len(roles)}" for kind, roles in self.map.items())
        return [f"A dual ({sizes}).", *self._remarks()]
