import pytest
from cvxopt import matrix, solvers, sparse

import dualcert

solvers.options.update(show_progress=False, abstol=1e-9, reltol=1e-9, feastol=1e-9)

G, H = matrix([[1.0, 3, -1, 0], [2, 1, 0, -1]]), matrix([4.0, 6, 0, 0])
DOWN = matrix([-1.0, -1])
DISC = {"Gq": [matrix([[0.0, -1, 0], [0, 0, -1]])], "hq": [matrix([5.0, 0, 0])]}
# [[t, 1], [1, t]] and [[t, 2], [2, 1]] are PSD from t = 4. Only their lower triangles are given.
BLOCKS = {
    "Gs": [matrix([-1.0, 0, 0, -1]), matrix([-1.0, 0, 0, 0])],
    "hs": [matrix([[0.0, 1], [0, 0]]), matrix([[0.0, 2], [0, 1]])],
}
ONE_CONE = {"l": 0, "q": [3], "s": []}
EYE = matrix([[2.0, 0], [0, 2]])

CASES = [
    (solvers.lp, {"c": DOWN, "G": G, "h": H}, -2.8),
    (solvers.lp, {"c": DOWN, "G": sparse(G), "h": H, "A": matrix([[1.0], [-1]]), "b": matrix(0.0)}, -8 / 3),
    (solvers.qp, {"P": EYE, "q": DOWN, "G": G, "h": H}, -0.5),
    (solvers.qp, {"P": sparse(EYE), "q": DOWN, "A": matrix([[1.0], [1]]), "b": matrix(4.0)}, 4),
    (solvers.socp, {"c": matrix([-3.0, -4]), **DISC}, -25),
    (solvers.socp, {"c": DOWN, "Gl": matrix([[1.0], [0]]), "hl": matrix(3.0), **DISC}, -7),
    (solvers.sdp, {"c": matrix(1.0), "Gl": matrix(-1.0), "hl": matrix(0.0), **BLOCKS}, 4),
    (solvers.conelp, {"c": matrix([-3.0, -4]), "G": DISC["Gq"][0], "h": DISC["hq"][0], "dims": ONE_CONE}, -25),
]


@pytest.mark.parametrize("solver, arguments, optimum", CASES)
def test_optimal(solver, arguments, optimum):
    result = solver(**arguments)
    report = dualcert.verify(arguments, result)
    report.assert_accepted("optimal")
    assert report.objective["dual"] == pytest.approx(optimum)
    proof = dualcert.prove(arguments, result)
    proof.assert_proved("optimal")
    assert proof.lower - 1e-15 <= optimum <= proof.upper + 1e-15
    result["x"][0] += 0.01
    assert not dualcert.verify(arguments, result)


@pytest.mark.parametrize(
    "arguments, claim",
    [
        ({"c": DOWN, "G": G, "h": matrix([-1.0, 6, 0, 0])}, "primal_infeasible"),
        ({"c": DOWN, "G": G[2:, :], "h": H[2:]}, "dual_infeasible"),
    ],
)
def test_rays(arguments, claim):
    dualcert.verify(arguments, solvers.lp(**arguments)).assert_accepted(claim)
