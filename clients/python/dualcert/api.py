"""The operations. Keyword arguments that they do not name are the request's `options`."""

from __future__ import annotations

from typing import Any

from .case import INFEASIBLE_OR_UNBOUNDED, Case
from .errors import DualcertError
from .inputs import file_or_json, read_case
from .progress import Progress
from .replies import Dual, Proof, ProofCheck, Report, Sensitivity
from .transport import Call, send

#: Keyword arguments that are fields of the request, and not options.
FIELDS = ("claim", "convention", "objective", "sense", "status")


def _call(operation: str, case: Case, keywords: dict[str, Any]) -> Call:
    options = {name: value for name, value in {**case.options, **keywords}.items() if value is not None}
    settings = {name: options.pop(name) for name in FIELDS if name in options}
    if "duals" in options:
        settings["duals"] = file_or_json(options.pop("duals"), "The file of duals")
    # The status is the claim if the caller says so, or if it is one that no other claim can express.
    if case.reported and (settings.get("claim") == "reported" or case.reported == INFEASIBLE_OR_UNBOUNDED):
        settings.setdefault("status", case.reported)
    files = {"model": case.model} if case.answer is None else {"model": case.model, "solution": case.answer}
    return Call(operation, files, {**settings, "options": options}, case.warnings)


def _wants_duals(keywords: dict[str, Any]) -> bool:
    return keywords.get("integers") is not None


def verify(
    model: Any,
    answer: Any = None,
    *,
    url: str | None = None,
    token: str | None = None,
    timeout: float | None = None,
    progress: Progress = True,
    **options: Any,
) -> Report:
    """Judges a solver's answer within tolerances. A wrong answer gives a report, and bad input raises a Problem."""
    case = read_case(model, answer, _wants_duals(options))
    if case.obstacle is not None:
        raise DualcertError(case.obstacle)
    if case.status is not None:
        is_claim = case.claim not in (None, "optimal") or case.reported == INFEASIBLE_OR_UNBOUNDED
        advice = "For a linear model, dualcert.prove needs none" if is_claim else "Solve the model first"
        raise DualcertError(f"The solver's status is {case.status!r}, and it left no answer to check. {advice}.")
    call = _call("verify", case, {**case.verify_options, **options})
    return Report(send(call, url, token, timeout, progress))


def prove(
    model: Any,
    answer: Any = None,
    *,
    url: str | None = None,
    token: str | None = None,
    timeout: float | None = None,
    progress: Progress = True,
    **options: Any,
) -> Proof:
    """Looks for an exact proof. A linear model needs no answer, and the claim is then what its solver said of it."""
    case = read_case(model, answer, _wants_duals(options))
    if case.obstacle is not None:
        case.warnings.append({"code": "answer_not_read", "message": f"Your values were not judged. {case.obstacle}"})
    call = _call("prove", case, {"claim": case.claim, "proof": "json", **options})
    return Proof(send(call, url, token, timeout, progress))


def sensitivity(
    model: Any,
    answer: Any = None,
    *,
    url: str | None = None,
    token: str | None = None,
    timeout: float | None = None,
    progress: Progress = True,
    **options: Any,
) -> Sensitivity:
    """Finds whether each price and value is unique, and over what range it holds. A linear model needs no answer."""
    case = read_case(model, answer, _wants_duals(options))
    if case.claim not in (None, "optimal"):
        case = Case(case.model)
    return Sensitivity(send(_call("sensitivity", case, options), url, token, timeout, progress))


def dualize(
    model: Any,
    *,
    url: str | None = None,
    token: str | None = None,
    timeout: float | None = None,
    progress: Progress = True,
    **options: Any,
) -> Dual:
    """Writes a model's dual."""
    case = read_case(model, None)
    call = _call("dualize", Case(case.model, warnings=case.warnings), options)
    return Dual(send(call, url, token, timeout, progress))


def check_proof(
    proof: Any,
    model: Any = None,
    *,
    url: str | None = None,
    token: str | None = None,
    timeout: float | None = None,
    progress: Progress = True,
    **options: Any,
) -> ProofCheck:
    """Checks a proof file, a VIPR certificate or a reply of `prove`. With a model, it must be about that model."""
    files = {"proof": file_or_json(proof.file if isinstance(proof, Proof) else proof, "The proof")}
    if model is not None:
        files["model"] = read_case(model, None).model
    settings = {"sense": options.pop("sense")} if "sense" in options else {}
    call = Call("check-proof", files, {**settings, "options": options})
    return ProofCheck(send(call, url, token, timeout, progress))
