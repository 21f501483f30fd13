from fractions import Fraction
from math import e, log, sqrt

import cvxpy as cp
import numpy as np
import pytest
import scipy.sparse

import dualcert

#: First-order solvers stop at 1e-5 by default, which is outside the default tolerance.
SETTINGS = {
    "CLARABEL": {},
    "HIGHS": {},
    "SCS": {"eps": 1e-9},
    "OSQP": {"eps_abs": 1e-9, "eps_rel": 1e-9, "max_iter": 100000},
}
ALL, CONIC = tuple(SETTINGS), ("CLARABEL", "SCS")
RANDOM = np.random.default_rng(1)
A, B, WIDE = RANDOM.normal(size=(12, 4)), RANDOM.normal(size=12), RANDOM.normal(size=(3, 6))
SYMMETRIC = np.array([[2.0, 1, 0.5], [1, 3, -1], [0.5, -1, 4]])
MODELS = {}


def model(*solvers):
    """Registers a function that returns an objective, constraints, and the optimum where it has a closed form."""
    return lambda build: MODELS.update({f"{build.__name__}-{solver}": (build, solver) for solver in solvers}) or build


def solved(build, solver="CLARABEL", **settings):
    problem = cp.Problem(*build()[:2])
    problem.solve(solver, **{**SETTINGS.get(solver, {}), **settings})
    return problem


@model(*ALL)
def bakery():
    x = cp.Variable(2, name="bake", nonneg=True)
    rows = [(x[0] + 4 * x[1] <= 40).set_label("flour"), 3 * x[0] + 2 * x[1] <= 50, x[0] >= 1]
    return cp.Maximize(30 * x[0] + 80 * x[1] - 20), rows, 900


@model(*ALL)
def transport():
    ship = cp.Variable((2, 3), name="ship", bounds=[0, 25])
    cost = np.array([[1, 2, 3], [4, 1, 1]])
    rows = [(cp.sum(ship, axis=1) <= [30, 40]).set_label("supply"), cp.sum(ship, axis=0) == [10, 20, 30]]
    return cp.Minimize(cp.sum(cp.multiply(cost, ship))), rows, 75


@model(*ALL)
def least_squares():
    return cp.Minimize(cp.sum_squares(A @ cp.Variable(4) - B)), [], np.linalg.lstsq(A, B, rcond=None)[1][0]


@model(*ALL)
def portfolio():
    w = cp.Variable(3)
    return cp.Maximize(np.array([1, 2, 3]) @ w - cp.quad_form(w, SYMMETRIC) + 1), [cp.sum(w) == 1, w >= 0], None


@model(*ALL)
def lasso():
    x, weight = cp.Variable(4), cp.Parameter(nonneg=True, value=0.7)
    return cp.Minimize(cp.sum_squares(A @ x - B) + weight * cp.norm1(x)), [], None


@model("CLARABEL", "OSQP", "HIGHS")
def chebyshev_fit():
    return cp.Minimize(cp.norm_inf(scipy.sparse.csr_array(A) @ cp.Variable(4) - B)), [], None


@model("CLARABEL", "SCS", "OSQP")
def support_vectors():
    w, shift = cp.Variable(4), cp.Variable()
    return cp.Minimize(cp.sum(cp.pos(1 - cp.multiply(np.sign(B), A @ w - shift))) + cp.sum_squares(w)), [], None


@model("CLARABEL", "OSQP", "SCS")
def huber():
    return cp.Minimize(cp.sum(cp.huber(A @ cp.Variable(4) - B, 0.5))), [], None


@model("CLARABEL")
def value_at_risk():
    x = cp.Variable(4)
    return cp.Minimize(cp.cvar(A @ x - B, 0.7)), [cp.sum(x) == 1], None


@model("CLARABEL", "OSQP")
def control():
    x, u = cp.Variable((2, 5)), cp.Variable((1, 4))
    step = [x[:, t + 1] == np.array([[1, 1], [0, 1]]) @ x[:, t] + np.array([[0], [1]]) @ u[:, t] for t in range(4)]
    return cp.Minimize(cp.sum_squares(x) + cp.sum_squares(u)), [*step, x[:, 0] == [3, 0], cp.abs(u) <= 1], None


@model("CLARABEL", "HIGHS")
def parameters_outside_dpp():
    x, p = cp.Variable(), cp.Parameter(value=2.0)
    return cp.Minimize(cp.abs(x - 9)), [p * p * x <= 12], 6


@model("CLARABEL", "HIGHS")
def three_axes():
    x = cp.Variable((2, 3, 2), nonpos=True)
    return cp.Minimize(cp.sum(x)), [x >= -np.arange(1.0, 13).reshape(2, 3, 2)], -78


@model(*CONIC)
def ball():
    x = cp.Variable(2)
    return cp.Maximize(3 * x[0] + 4 * x[1]), [cp.norm(x) <= 2], 10


@model(*CONIC)
def explicit_cones():
    x, t = cp.Variable((2, 3)), cp.Variable(2)
    return cp.Minimize(cp.sum(t)), [cp.SOC(t, x, axis=1), x == [[1, 2], [2, 3], [2, 6]]], 10


@model(*CONIC)
def entropy():
    p = cp.Variable(4)
    return cp.Maximize(cp.sum(cp.entr(p))), [cp.sum(p) == 1], log(4)


@model(*CONIC)
def logistic_regression():
    w = cp.Variable(4)
    return cp.Minimize(cp.sum(cp.logistic(-cp.multiply(np.sign(B), A @ w))) + cp.sum_squares(w)), [], None


@model(*CONIC)
def exponential_cone():
    z = cp.Variable(2)
    return cp.Minimize(cp.sum(z)), [cp.ExpCone(np.array([1.0, 2]), np.ones(2), z)], e + e**2


@model(*CONIC)
def power_cone():
    x = cp.Variable(3)
    return cp.Maximize(x[2]), [cp.PowCone3D(x[0], x[1], x[2], 0.25), x[0] <= 16, x[1] <= 1], 2


@model(*CONIC)
def geometric_mean():
    x = cp.Variable(3)
    return cp.Maximize(cp.geo_mean(x)), [np.array([1, 2, 4]) @ x <= 6], 1


@model(*CONIC)
def weighted_mean_of_two():
    x = cp.Variable(2)
    return cp.Maximize(cp.geo_mean(x, [1, 3], approx=False)), [x <= [16, 1]], 2


@model(*CONIC)
def least_eigenvalue():
    X = cp.Variable((3, 3), PSD=True)
    return cp.Minimize(cp.trace(SYMMETRIC @ X)), [cp.trace(X) == 1], np.linalg.eigvalsh(SYMMETRIC)[0]


@model(*CONIC)
def matrix_inequality():
    t = cp.Variable()
    return cp.Minimize(t), [t * np.eye(3) >> SYMMETRIC], np.linalg.eigvalsh(SYMMETRIC)[-1]


@model(*CONIC)
def log_determinant():
    X = cp.Variable((3, 3), symmetric=True)
    return cp.Maximize(cp.log_det(X)), [X << SYMMETRIC], log(np.linalg.det(SYMMETRIC))


@model(*CONIC)
def nuclear_norm():
    X = cp.Variable((3, 6))
    return cp.Minimize(cp.normNuc(X)), [X == WIDE], np.linalg.norm(WIDE, "nuc")


@model("CLARABEL")
def diagonal_and_sparse():
    D, S = cp.Variable((2, 2), diag=True), cp.Variable((2, 2), sparsity=([0, 1], [1, 0]))
    return cp.Minimize(cp.sum(cp.abs(D + S - np.array([[1, 2], [3, 4]])))), [cp.sum(D) + cp.sum(S) <= 7], 3


@model("CLARABEL")
def complex_numbers():
    z = cp.Variable(2, complex=True)
    return cp.Minimize(cp.norm(z)), [z[0] + 1j * z[1] == 3 + 4j], 5 / sqrt(2)


@model(*CONIC)
def hermitian():
    X, H = cp.Variable((3, 3), hermitian=True), SYMMETRIC + 1j * np.array([[0, 1, 2], [-1, 0, 0.5], [-2, -0.5, 0]])
    return cp.Minimize(cp.real(cp.trace(H @ X))), [X >> 0, cp.real(cp.trace(X)) == 1], np.linalg.eigvalsh(H)[0]


@pytest.mark.one_backend
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", MODELS)
def test_everyday_models(name):
    build, solver = MODELS[name]
    problem = solved(build, solver)
    report = dualcert.verify(problem)
    report.assert_accepted("optimal")
    assert report.objective["primal"] == pytest.approx(build()[2] or problem.value, rel=1e-6)

    for constraint in problem.constraints:
        part = constraint.dual_variables[-1]
        right = part.value
        part.save_value(right + 0.25)
        assert dualcert.verify(problem).verdict == "rejected", f"a spoiled dual of {constraint}"
        part.save_value(right)
    variable = problem.variables()[0]
    variable.save_value(variable.value * 1.01)
    assert dualcert.verify(problem).verdict == "rejected"


@pytest.mark.filterwarnings("ignore")
def test_bounds_that_cvxpy_derives_are_not_believed():
    """CVXPY 1.9.2 fixes each hinge at 1 for HiGHS, and calls the resulting 12 optimal."""
    problem, optimum = solved(support_vectors, "HIGHS"), solved(support_vectors).value
    assert dualcert.verify(problem).accepted == (problem.value == pytest.approx(optimum))

    x = cp.Variable(2, bounds=[1, 2])
    problem = solved(lambda: (cp.Minimize(cp.sum(cp.abs(x + 1)) + cp.max(x)), [x[0] + x[1] <= 3]), "HIGHS")
    dualcert.verify(problem).assert_accepted("optimal")


def test_names_are_the_users():
    problem = solved(bakery)
    report = dualcert.verify(problem, details="all")
    assert [variable["name"] for variable in report["variables"]] == ["bake[0]", "bake[1]"]
    prices = {row["name"]: row["price"] for row in report["constraints"]}
    assert prices["flour"] == pytest.approx(18)
    assert prices["3.0 * bake[0] + 2.0 * bake[1] <= 50.0"] == pytest.approx(4)
    assert prices["bake[0] >= 1.0"] == pytest.approx(0, abs=1e-6)


def test_a_canonical_row_is_traced_to_its_constraint():
    x, w = cp.Variable(3, name="x"), cp.Variable(name="x")
    rows = [(cp.abs(x - 1) <= 2).set_label("near"), (cp.norm(x) <= 50).set_label("ball")]
    problem = solved(lambda: (cp.Minimize(cp.sum(x) + cp.abs(w)), rows))

    def worst():
        return dualcert.verify(problem).checks["primalFeasibility"]["worst"][0]["name"]

    w.value = 7
    assert worst() == "auxiliary constraint 1 of the objective"
    w.value, x.value = 0, [-1, -9, -1]
    assert worst() in ("auxiliary constraint 2[1] of near", "auxiliary constraint 1 of ball")


def test_a_changed_parameter_makes_the_answer_wrong():
    x, limit = cp.Variable(), cp.Parameter(value=3.0)
    problem = solved(lambda: (cp.Maximize(x), [x <= limit]))
    limit.value = 4.0
    assert not dualcert.verify(problem)
    problem.solve("CLARABEL")
    assert dualcert.verify(problem)
    assert dualcert.verify(problem), "the first check left the problem as it was"


@pytest.mark.parametrize("solver", ALL)
def test_infeasible(solver):
    x = cp.Variable(2, nonneg=True)
    rows = [(x[0] + x[1] <= 1).set_label("cap"), (x[0] + 2 * x[1] >= 3).set_label("need")]
    problem = solved(lambda: (cp.Maximize(x[0]), rows), solver, **({"eps_prim_inf": 1e-9} if solver == "OSQP" else {}))
    report = dualcert.verify(problem)
    report.assert_accepted("primal_infeasible")
    assert {"cap", "need"} <= {member["name"] for member in report.conflict}
    dualcert.prove(problem).assert_proved("primal_infeasible")
    rows[0].save_dual_value(0.0)
    assert not dualcert.verify(problem)


@pytest.mark.parametrize("solver", ALL)
def test_unbounded(solver):
    x = cp.Variable(2, nonneg=True)
    problem = solved(lambda: (cp.Maximize(x[0] + x[1]), [x[0] - 2 * x[1] <= 1]), solver)
    dualcert.verify(problem).assert_accepted("dual_infeasible")
    dualcert.prove(problem).assert_proved("dual_infeasible")


@pytest.mark.parametrize("solver", CONIC)
def test_an_infeasible_semidefinite_program(solver):
    X = cp.Variable((3, 3), symmetric=True)
    problem = solved(lambda: (cp.Minimize(0), [X >> 0, cp.diag(X) == 1, X[0, 2] == 2]), solver)
    dualcert.verify(problem).assert_accepted("primal_infeasible")


def knapsack(least=0):
    take, extra = cp.Variable(3, boolean=True), cp.Variable(integer=True, bounds=[0, 2])
    weight = np.array([4, 6, 8]) @ take + 2 * extra
    return cp.Maximize(np.array([5, 8, 9]) @ take + extra), [weight <= 13, weight >= least]


def test_integers():
    problem = solved(knapsack, "HIGHS")
    dualcert.verify(problem).assert_accepted("primal_feasible")
    proof = dualcert.prove(problem)
    proof.assert_proved("optimal")
    assert proof.optimum == 14
    problem.variables()[0].save_value(np.array([0.5, 1, 0]))
    assert not dualcert.verify(problem)


def test_a_finite_set_makes_an_integer_problem():
    x = cp.Variable()
    problem = solved(lambda: (cp.Minimize(cp.abs(x - 2.5)), [cp.FiniteSet(x, [1, 3, 7])]), "HIGHS")
    dualcert.verify(problem).assert_accepted("primal_feasible")
    assert dualcert.prove(problem).optimum == Fraction(1, 2)


def test_an_infeasible_integer_problem_has_no_ray():
    problem = solved(lambda: knapsack(least=13), "HIGHS")
    with pytest.raises(dualcert.DualcertError, match="'infeasible'.*dualcert.prove"):
        dualcert.verify(problem)
    dualcert.prove(problem).assert_proved("primal_infeasible")


def test_prove_and_dualize():
    assert dualcert.prove(solved(bakery)).optimum == 900
    unsolved = cp.Problem(*bakery()[:2])
    assert dualcert.prove(unsolved).optimum == 900
    assert dualcert.prove(dualcert.dualize(unsolved).model).optimum == Fraction(900)
    with pytest.raises(dualcert.DualcertError, match="Solve the model first"):
        dualcert.verify(unsolved)
    proof = dualcert.prove(solved(matrix_inequality))
    assert proof and proof.lower <= matrix_inequality()[2] <= proof.upper


def test_sensitivity():
    found = dualcert.sensitivity(solved(transport, "HIGHS"))
    # One more unit at the second source replaces a unit of cost 2 by one of cost 1.
    assert found.row("supply[1]")["increase"] == {"rate": pytest.approx(-1), "limit": pytest.approx(5)}


def test_a_first_order_answer_at_its_own_tolerance():
    problem = solved(nuclear_norm, "SCS", eps=1e-3)
    assert not dualcert.verify(problem)
    assert dualcert.verify(problem, tolerance=1e-2, measure="normwise")


def test_another_solver():
    dualcert.verify(solved(bakery, "SCIPY")).assert_accepted("optimal")
    with pytest.raises(dualcert.DualcertError, match="auxiliary variables"):
        dualcert.verify(solved(chebyshev_fit, "SCIPY"))


def test_a_geometric_program():
    x = cp.Variable(2, pos=True, name="side")
    report = dualcert.verify(solved(lambda: (cp.Maximize(x[0] * x[1]), [x[0] + x[1] <= 6]), gp=True), details="all")
    report.assert_accepted("optimal")
    assert report.objective["primal"] == pytest.approx(log(9))
    assert report["variables"][0]["name"] == "log(side[0])" and report.warnings[-1]["code"] == "logarithms"


def test_refusals():
    x = cp.Variable(3)
    with pytest.raises(dualcert.DualcertError, match="one cone program"):
        dualcert.dualize(cp.Problem(cp.Maximize(cp.norm(x))))
    with pytest.raises(dualcert.DualcertError, match="'the objective' needs a power cone"):
        dualcert.verify(solved(lambda: (cp.Maximize(cp.geo_mean(x, approx=False)), [x <= 1])))
