"""Each solver gets: minimize t with t >= |(3, 4)|, or with t >= 5 if it has no cones, and with t <= limit."""

import clarabel
import numpy as np
import osqp
import pytest
import scs
from scipy.sparse import csc_matrix

import dualcert


def conic(limit, cost):
    return csc_matrix([[float(cost > 0)], [-1], [0], [0]]), np.array([limit, 0, 3, 4.0]), np.array([cost])


def with_scs(limit=9, cost=1.0):
    data, cone = dict(zip("Abc", conic(limit, cost))), {"l": 1, "q": [3]}
    forms = [(data, cone), {**data, "cone": cone}, {"data": data, "cone": cone}]
    return forms, scs.solve(data, cone, verbose=False, eps_abs=1e-9, eps_rel=1e-9)


def run_clarabel(*arguments):
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    forms = [arguments, (*arguments, settings), dict(zip(("P", "q", "A", "b", "cones"), arguments))]
    return forms, clarabel.DefaultSolver(*arguments, settings).solve()


def with_clarabel(limit=9, cost=1.0):
    A, b, q = conic(limit, cost)
    return run_clarabel(csc_matrix((1, 1)), q, A, b, [clarabel.NonnegativeConeT(1), clarabel.SecondOrderConeT(3)])


def with_osqp(limit=9, cost=1.0):
    data = {"P": csc_matrix((1, 1)), "q": np.array([cost]), "A": csc_matrix([[float(cost > 0)], [1]])}
    data.update(l=np.array([-np.inf, 5]), u=np.array([limit, np.inf]))
    arguments = {**data, "verbose": False, "eps_abs": 1e-9, "eps_rel": 1e-9, "eps_prim_inf": 1e-9}
    solver = osqp.OSQP()
    solver.setup(**arguments)
    return [tuple(data.values()), arguments], solver.solve(raise_error=False)


@pytest.mark.parametrize("run", [with_scs, with_clarabel, with_osqp])
def test_each_status(run):
    forms, result = run()
    for data in forms:
        dualcert.verify(data, result).assert_accepted("optimal")
    proof = dualcert.prove(forms[0], result)
    assert proof and proof.lower <= 5 <= proof.upper
    assert dualcert.dualize(forms[-1]).model["objective"]["sense"] == "max"
    assert not dualcert.verify(run(cost=2.0)[0][0], result), "the result of other data"
    assert not dualcert.verify(forms[0], {"x": [4]})

    for claim, (forms, result) in {"primal_infeasible": run(limit=4), "dual_infeasible": run(cost=-1.0)}.items():
        dualcert.verify(forms[0], result).assert_accepted(claim)


def test_clarabels_other_cones():
    # t >= e, sqrt(t) >= 2 twice, and [[t, 1], [1, 1]] is semidefinite.
    cones = [clarabel.ExponentialConeT(), clarabel.PowerConeT(0.5), clarabel.GenPowerConeT([0.5, 0.5], 1)]
    A = csc_matrix([[0], [0], [-1.0], *[[-1], [0], [0]] * 3])
    b = np.array([1, 1, 0, 0, 1, 2, 0, 1, 2, 0, np.sqrt(2), 1])
    forms, result = run_clarabel(csc_matrix((1, 1)), np.ones(1), A, b, [*cones, clarabel.PSDTriangleConeT(2)])
    report = dualcert.verify(forms[0], result)
    assert report and report.objective["primal"] == pytest.approx(4)


def test_data_that_do_not_fit_the_result():
    forms, result = with_scs()
    with pytest.raises(dualcert.DualcertError, match="SCS's.*A, b, c and cone"):
        dualcert.verify(forms[0][0], result)
