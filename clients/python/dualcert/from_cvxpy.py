"""A CVXPY problem. The values that the user sees are judged, and the solver's own vectors supply only the rest."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from math import inf, isfinite, isnan, log, sqrt
from typing import Any

from .case import (
    DUAL_INFEASIBLE,
    INFEASIBLE,
    INFEASIBLE_OR_UNBOUNDED,
    OPTIMAL,
    STOPPED,
    Case,
    affine,
    bounds,
    document,
    from_run,
    is_a,
    on_variable,
    quadratic,
)
from .cvxpy_columns import Columns
from .cvxpy_program import Program
from .cvxpy_rows import Block, blocks
from .from_highspy import ray_of

#: What CVXPY calls unbounded is a conic solver's "dual infeasible": it says nothing of a feasible point.
STATUSES = {
    "optimal": OPTIMAL,
    "infeasible": INFEASIBLE,
    "unbounded": DUAL_INFEASIBLE,
    "infeasible_or_unbounded": INFEASIBLE_OR_UNBOUNDED,
}
GEOMETRIC = "This is a geometric program. The variables and the objective in this reply are the logarithms of yours."
DERIVED_BOUNDS = (
    "HiGHS's multipliers rely on bounds that CVXPY derived for its auxiliary variables, and that are not part of "
    "your problem. Your values were judged with estimated multipliers, and your dual values were not checked."
)
NO_AUXILIARY_VALUES = (
    "CVXPY added auxiliary variables to this problem, and does not have their values. "
    "It keeps them only after a solve with CLARABEL, SCS, OSQP or HIGHS."
)


def is_cvxpy(subject: Any) -> bool:
    return is_a(subject, "cvxpy", "Problem")


def _objective(program: Program, names: Sequence[str]) -> tuple[str, dict[str, Any]]:
    """CVXPY has turned a maximization into a minimization, which is undone here."""
    sign = -1 if type(program.problem.objective).__name__ == "Maximize" else 1
    costs = ((name, sign * cost) for name, cost in zip(names, program.q.tolist()) if cost)
    function = affine(costs, sign * program.d.item() + 0)
    if program.P is not None:
        triangle = import_module("scipy.sparse").triu((program.P + program.P.T) / 2).tocoo()
        entries = zip(triangle.row, triangle.col, triangle.data)
        function = quadratic(function, ((names[i], names[j], sign * value) for i, j, value in entries))
    return "max" if sign < 0 else "min", function


def _domains(program: Program, names: Sequence[str]) -> list[dict[str, Any]]:
    """The bounds that a solver takes apart from the rows, and then integrality."""
    held, none = program.cone_program, [None] * len(names)
    lower, upper = (none if side is None else side.tolist() for side in (held.lower_bounds, held.upper_bounds))
    constraints = bounds(names, lower, upper)
    for kind, columns in (("ZeroOne", held.x.boolean_idx), ("Integer", held.x.integer_idx)):
        constraints += [on_variable(names[j], {"type": kind}) for (j,) in columns]
    return constraints


def _solvers_vectors(program: Program, solver: str | None, reported: str | None) -> tuple[Any, Any]:
    """x and y of the last solve, over all columns and rows of the cone program. Either may be None."""
    problem = program.problem
    kept = problem._solver_cache.get(solver)
    if solver == "SCS":
        result = problem.solver_stats.extra_stats
        return result["x"], result["y"]
    if solver == "OSQP":
        result = problem.solver_stats.extra_stats
        x = result.dual_inf_cert if reported == DUAL_INFEASIBLE else result.x
        return x, result.prim_inf_cert if reported == INFEASIBLE else result.y
    if solver == "CLARABEL" and kept is not None:
        result = kept.get_solution()
        return result.x, result.z
    if solver == "HIGHS" and kept is not None:
        highs, _, results = kept
        if reported not in (INFEASIBLE, DUAL_INFEASIBLE):
            solution = results["solution"]
            x, y = solution.col_value if solution.value_valid else None, solution.row_dual
        elif program.is_integer:
            x, y = None, None
        elif reported == INFEASIBLE:
            x, y = None, ray_of(highs.getDualRay())
        else:
            x, y = ray_of(highs.getPrimalRay()), None
        return x, None if y is None else [-value for value in y]
    return None, None


def _uses_derived_bounds(program: Program, solver: str | None, y: Any, is_ray: bool) -> bool:
    """Whether HiGHS's certificate has a multiplier on a bound that CVXPY derived, and that the model leaves out."""
    kept = program.problem._solver_cache.get(solver)
    if solver != "HIGHS" or kept is None or y is None:
        return False
    numpy = import_module("numpy")
    _, data, results = kept
    costs = program.A.T @ numpy.array(y) if is_ray else numpy.array(results["solution"].col_dual)
    for side, infinity in (("lower_bounds", -inf), ("upper_bounds", inf)):
        theirs, ours = (infinity if b is None else b for b in (data[side], getattr(program.cone_program, side)))
        if numpy.any((theirs != ours) & (abs(costs) > 1e-9)):
            return True
    return False


def _filled(vector: Any, size: int) -> Any:
    """The vector as a new array, or NaNs if there is none of this size."""
    numpy = import_module("numpy")
    return numpy.full(size, numpy.nan) if vector is None or len(vector) != size else numpy.array(vector, dtype=float)


def _flat_duals(constraint: Any) -> Any:
    """A constraint's dual values as one vector, the imaginary parts after the real ones. None if it has none."""
    numpy = import_module("numpy")
    values = [variable.value for variable in constraint.dual_variables]
    if any(value is None for value in values):
        return None
    flat = numpy.concatenate([numpy.ravel(value, order="F") for value in values])
    return numpy.concatenate([flat.real, flat.imag])


def _put_users_duals(program: Program, y: Any) -> None:
    """Overwrites y with each `dual_value`.

    Each entry of a dual value is a multiple of one entry of y. Letting CVXPY translate (1, 1, 1, ...) gives the
    factors, and (1, 2, 3, ...) then gives the positions, whatever reductions lie between.
    """
    numpy = import_module("numpy")
    probes = [program.users_duals(probe) for probe in (numpy.ones(y.size), numpy.arange(1.0, y.size + 1))]
    for constraint in program.problem.constraints:
        seen = _flat_duals(constraint)
        if seen is None or constraint.id not in probes[0]:
            continue
        copy, images = constraint.copy(), []
        for probe in probes:
            copy.save_dual_value(probe[constraint.id])
            images.append(_flat_duals(copy))
        if images[0] is None or images[0].shape != seen.shape:
            continue
        used = images[0] != 0
        rows = numpy.rint(images[1][used] / images[0][used]).astype(int) - 1
        values = seen[used] / images[0][used]
        # Two entries of a symmetric matrix share a row. A change to either of them must count.
        changed = ~numpy.isclose(values, y[rows], rtol=1e-14, atol=0)
        y[rows[changed]] = values[changed]


def _multipliers(program: Program, written: Sequence[Block], solvers_y: Any) -> list[Any] | None:
    """One entry per constraint, in CVXPY's signs. None if one is unknown and cannot be inferred."""
    y = _filled(solvers_y, program.b.size)
    y[[row for block in written for row in block.off_diagonal]] /= sqrt(2)
    _put_users_duals(program, y)
    values = y.tolist()
    listed: list[Any] = []
    for block in written:
        entries = [values[row] for row in block.rows]
        if solvers_y is None and any(map(isnan, entries)):
            if not block.is_bound:
                return None
            listed.append(None)
        else:
            listed.append(entries if block.constraint["function"]["type"] == "VectorAffineFunction" else entries[0])
    return listed


def _claimed_objective(program: Program, columns: Columns) -> dict[str, float]:
    """`problem.value`. An integer solver may leave slack in auxiliary variables, so it then says nothing of them."""
    value = program.problem.value
    if value is None or columns.has_auxiliary and program.is_integer:
        return {}
    value = log(value) if program.is_geometric and value > 0 else float(value)
    return {"objective": value} if isfinite(value) else {}


def _ray(program: Program, written: Sequence[Block], solver: str | None, reported: str) -> dict[str, Any] | None:
    x, solvers_y = _solvers_vectors(program, solver, reported)
    if reported == DUAL_INFEASIBLE:
        return None if x is None else {"x": x}
    if _uses_derived_bounds(program, solver, solvers_y, is_ray=True):
        return None
    y = _multipliers(program, written, solvers_y)
    return {"y": y, "convention": "cvxpy"} if y and any(y) else None


def _add_point(case: Case, program: Program, columns: Columns, written: Sequence[Block], solver: str | None) -> None:
    solvers_x, solvers_y = _solvers_vectors(program, solver, case.reported)
    if columns.has_auxiliary and solvers_x is None:
        case.obstacle = NO_AUXILIARY_VALUES
        return
    x = _filled(solvers_x, len(columns.names))
    x[list(columns.values)] = list(columns.values.values())
    case.answer, case.status = {"x": x}, None
    if case.reported != OPTIMAL:
        return
    case.answer.update(_claimed_objective(program, columns))
    if program.is_integer:
        return
    if _uses_derived_bounds(program, solver, solvers_y, is_ray=False):
        case.verify_options.update(claim="optimal", multipliers="estimate")
        case.warnings.append({"code": "derived_bounds", "message": DERIVED_BOUNDS})
    elif (y := _multipliers(program, written, solvers_y)) is not None:
        case.answer.update(y=y, convention="cvxpy")


def from_cvxpy(problem: Any) -> Case:
    solver = problem.solver_stats.solver_name if problem.solver_stats else None
    program = Program(problem, solver)
    columns = Columns(program)
    written = list(blocks(program, columns.names))
    constraints = [block.constraint for block in written] + _domains(program, columns.names)
    model = document(columns.names, *_objective(program, columns.names), constraints)

    reported = problem.status and STATUSES.get(problem.status.removesuffix("_inaccurate"), STOPPED)
    ray = _ray(program, written, solver, reported) if reported in (INFEASIBLE, DUAL_INFEASIBLE) else None
    case = from_run(model, ray, reported, problem.status or "not solved")
    if reported in (None, OPTIMAL, STOPPED) and not all(map(isnan, columns.values.values())):
        _add_point(case, program, columns, written, solver)
    if program.is_geometric:
        case.warnings.append({"code": "logarithms", "message": GEOMETRIC})
    return case
