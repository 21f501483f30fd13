import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

import dualcert

# The rows cross at (1.6, 1.2), where the objective is −2.8. The best whole points have −2.
C, A, B = [-1, -1], np.array([[1, 2], [3, 1]]), [4, 6]


@pytest.mark.parametrize(
    "rest",
    [
        {"A_ub": A, "b_ub": B},
        {"A_ub": sparse.csr_matrix(A), "b_ub": np.array(B), "bounds": (0, np.inf), "method": "highs-ipm"},
        {"A_ub": A[:1], "b_ub": B[:1], "A_eq": A[1:], "b_eq": 6, "bounds": [(None, None), (0, 5)], "options": {}},
        {"bounds": np.array([[-np.inf, 1.6], [0, 1.2]])},
    ],
)
def test_linprog(rest):
    arguments = {"c": C, **rest}
    result = linprog(**arguments)
    report = dualcert.verify(arguments, result)
    report.assert_accepted("optimal")
    assert report.objective["dual"] == pytest.approx(-2.8)
    result.x[0] -= 0.01
    assert not dualcert.verify(arguments, result)


def test_linprog_with_integers():
    arguments = {"c": C, "A_ub": A, "b_ub": B, "integrality": 1}
    report = dualcert.verify(arguments, linprog(**arguments))
    report.assert_accepted("primal_feasible")
    assert report.objective["primal"] == -2


@pytest.mark.parametrize("b_ub, sign, claim", [([-1, 6], 1, "primal_infeasible"), (B, -1, "dual_infeasible")])
def test_linprog_without_an_optimum(b_ub, sign, claim):
    arguments = {"c": C, "A_ub": sign * A, "b_ub": b_ub}
    dualcert.prove(arguments, linprog(**arguments)).assert_proved(claim)


@pytest.mark.parametrize(
    "rest",
    [
        {"constraints": LinearConstraint(A, ub=B)},
        {"constraints": (sparse.csr_matrix(A), -np.inf, B), "bounds": Bounds(0, 10)},
        {"constraints": [(A[0], 0, 4), LinearConstraint(A[1], -1, 6), (A[0], -5, 5)], "bounds": (0, [9, 9])},
        {"bounds": ([0, 0], [1.5, 1.5])},
    ],
)
def test_milp(rest):
    arguments = {"c": C, "integrality": [1, 1], **rest}
    result = milp(**arguments)
    report = dualcert.verify(arguments, result)
    report.assert_accepted("primal_feasible")
    assert report.objective["primal"] == -2
    for x in ([1, 0.5], [2, 1]):
        assert not dualcert.verify(arguments, {**result, "x": x, "fun": -sum(x)})


def test_semicontinuous():
    arguments = {"c": [1], "integrality": 2, "bounds": Bounds(2, 5)}
    result = milp(**arguments)
    assert dualcert.verify(arguments, result).objective["primal"] == 0
    verdicts = [dualcert.verify(arguments, {**result, "x": [x], "fun": x}).verdict for x in (0, 1, 2.5)]
    assert verdicts == ["accepted", "rejected", "accepted"]


def test_the_wrong_order():
    arguments = {"c": C, "A_ub": A, "b_ub": B}
    with pytest.raises(dualcert.DualcertError, match="Give the model first"):
        dualcert.verify(linprog(**arguments), arguments)
