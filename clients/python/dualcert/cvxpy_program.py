"""Compiles a CVXPY problem to the cone program that its solver got, and traces each part to what the user wrote."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from .errors import DualcertError

#: The solvers whose own results CVXPY keeps, with the values of its auxiliary variables.
SOLVERS = ("CLARABEL", "SCS", "OSQP", "HIGHS")
LONGEST_NAME = 100


@dataclass(frozen=True)
class Origin:
    """Where a canonical constraint came from."""

    name: str
    #: The user's constraint, if the canonical one is that constraint itself and not auxiliary to it.
    constraint: Any = None
    #: Whether it stands for an attribute of a variable, such as nonneg=True.
    is_attribute: bool = False


def _printed(constraint: Any) -> str:
    text = f"{constraint.args[0]} >> 0" if type(constraint).__name__ == "PSD" else str(constraint)
    # CVXPY stores x >= 3 as 3 <= x.
    if is_lower_bound(constraint) and len(constraint.args) == 2:
        text = f"{constraint.args[1]} >= {constraint.args[0]}"
    return " ".join(text.split())


def is_lower_bound(constraint: Any) -> bool:
    kind = type(constraint).__name__
    return kind == "NonNeg" or kind == "Inequality" and bool(constraint.args[0].is_constant())


def _constraint_names(constraints: Iterable[Any]) -> list[str]:
    """The label, or else the printed expression. One that is repeated or cut short also gets its position."""
    texts = [constraint.label or _printed(constraint) for constraint in constraints]
    counts = Counter(texts)
    half = LONGEST_NAME // 2
    names = []
    for k, text in enumerate(texts):
        short = text if len(text) <= LONGEST_NAME else f"{text[:half]} ... {text[-half:]}"
        names.append(text if short == text and counts[text] == 1 else f"{short} (constraints[{k}])")
    return names


def _general_solver() -> Any:
    """Stands for a solver that takes all of Clarabel's cones, and integers too. Nothing is solved with it."""
    clarabel = import_module("cvxpy.reductions.solvers.conic_solvers.clarabel_conif").CLARABEL
    cones = [cone for cone in clarabel.SUPPORTED_CONSTRAINTS if cone.__name__ != "PowConeND"]
    members: dict[str, Any] = {"SUPPORTED_CONSTRAINTS": cones, "MI_SUPPORTED_CONSTRAINTS": cones, "MIP_CAPABLE": True}
    return type("General", (clarabel,), {**members, "name": lambda _: "DUALCERT"})()


def _chain(problem: Any, solver: str | None) -> Any:
    """A new chain of the reductions that `solve` used. The problem's own chain and caches stay as they are."""
    unsolved = (None, not problem.is_dcp() and problem.is_dgp(), False, None)
    _, gp, ignore_dpp, use_quad_obj = problem._cache.key or unsolved
    chain = problem._construct_chain(
        solver=solver if solver in SOLVERS else _general_solver(),
        gp=gp,
        ignore_dpp=ignore_dpp,
        solver_opts=None if use_quad_obj is None else {"use_quad_obj": use_quad_obj},
    )
    # The factor sqrt(2) on a triangle would round the user's coefficients, and a proof would be about another model.
    chain.solver_context.psd_sqrt2_scaling = False
    # For HiGHS, CVXPY works out bounds on its auxiliary variables. They add nothing if they are right, and in
    # CVXPY 1.9.2 some are wrong and cut off the optimum. So they are no part of the model that is judged.
    chain.solver_context.solver_supports_bounds = False
    return chain


@contextmanager
def _without_values(variables: Sequence[Any]) -> Iterator[None]:
    """CVXPY derives start values from these as it compiles, and fails on some, as it does for `cvar`."""
    values = [variable._value for variable in variables]
    try:
        for variable in variables:
            variable._value = None
        yield
    finally:
        for variable, value in zip(variables, values):
            variable._value = value


class Program:
    """Minimize x'Px / 2 + q'x + d with Ax + b in cones. `cone_program` is CVXPY's own object for it."""

    def __init__(self, problem: Any, solver: str | None) -> None:
        cvxpy = import_module("cvxpy")
        if not hasattr(import_module("cvxpy.reductions.chain").Chain, "compose_constr_id_map"):
            raise DualcertError(f"dualcert needs CVXPY 1.9 or later, and this is {cvxpy.__version__}.")
        if not problem.variables():
            raise DualcertError("The problem has no variables, so there is nothing to check.")
        for parameter in problem.parameters():
            if parameter.value is None:
                raise DualcertError(f"The parameter {parameter.name()!r} has no value.")
        self.problem = problem
        names = _constraint_names(problem.constraints)
        self.origins = {c.id: Origin(name, c) for c, name in zip(problem.constraints, names)}
        self._inverse_data: list[Any] = []
        try:
            # The user has seen CVXPY's warnings already, when solving.
            with warnings.catch_warnings(), _without_values(problem.variables()):
                warnings.simplefilter("ignore")
                self.chain = _chain(problem, solver)
                stuffed = self._reduce()
        except (cvxpy.error.DCPError, cvxpy.error.DGPError, cvxpy.error.SolverError) as error:
            raise DualcertError(f"CVXPY cannot write this problem as one cone program. {error}") from error
        self.is_geometric = any(type(step).__name__ == "Dgp2Dcp" for step in self.chain.reductions)
        conic_solver = import_module("cvxpy.reductions.solvers.conic_solvers.conic_solver").ConicSolver
        self.cone_program = conic_solver.format_constraints(stuffed, exp_cone_order=[0, 1, 2])
        self.is_integer = bool(self.cone_program.is_mixed_integer())
        data = self.cone_program.apply_parameters(quad_obj=self.cone_program.P is not None)
        self.P = data[0] if len(data) == 5 else None
        self.q, self.d, A, self.b = data[-4:]
        self.A = A.tocsr()

    def _reduce(self) -> Any:
        reduced = self.problem
        for step in self.chain.reductions[:-1]:
            before = reduced
            reduced, inverse = step.apply(before)
            self._inverse_data.append(inverse)
            self._trace(step, before, reduced, inverse)
        return reduced

    def _trace(self, step: Any, before: Any, after: Any, inverse: Any) -> None:
        """Gives an origin to each constraint that this reduction made."""
        kind = type(step).__name__
        for old, new in step.cons_id_map.items():
            if old in self.origins:
                self.origins.setdefault(new, self.origins[old])
        for old, new in getattr(inverse, "real2imag", {}).items():
            if old in self.origins:
                self.origins[new] = Origin(f"imaginary part of {self.origins[old].name}", self.origins[old].constraint)
        constraints = list(after.constraints)
        if kind == "CvxAttr2Constr":
            for constraint in (c for c in constraints if c.id not in self.origins):
                name = f"attributes of {constraint.variables()[0].name()}"
                self.origins[constraint.id] = Origin(name, is_attribute=True)
        if kind == "Dcp2Cone":
            # The objective's auxiliary constraints come first. A second reduction, of the objective alone, counts them.
            alone = type(step)(quad_obj=step.quad_obj, solver_context=step.solver_context)
            for constraint in constraints[: len(alone.apply(type(before)(before.objective))[0].constraints)]:
                self.origins[constraint.id] = Origin("the objective")
        # Every other auxiliary constraint stands just before the constraint that needs it.
        following = "the problem"
        for constraint in reversed(constraints):
            following = self.origins.setdefault(constraint.id, Origin(following)).name

    def users_duals(self, y: Any) -> dict[int, Any]:
        """What CVXPY would make of the multipliers y, by the id of each of the user's constraints."""
        numpy = import_module("numpy")
        utilities = import_module("cvxpy.reductions.solvers.utilities")
        duals = utilities.get_dual_values(y, utilities.extract_dual_value, self.cone_program.constraints)
        point = {self.cone_program.x.id: numpy.zeros(self.cone_program.x.size)}
        solution = import_module("cvxpy.reductions.solution").Solution("optimal", 0.0, point, duals, {})
        for step, inverse in reversed(list(zip(self.chain.reductions, self._inverse_data))):
            solution = step.invert(solution, inverse)
        return dict(solution.dual_vars)
