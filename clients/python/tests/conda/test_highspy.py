import highspy
import numpy as np
import pytest

import dualcert


def bakery(sign=1, kind=highspy.HighsVarType.kContinuous):
    highs = highspy.Highs()
    highs.silent()
    rolls, loaves = highs.addVariable(name="rolls", type=kind), highs.addVariable(ub=6.5, type=kind)
    highs.addConstr(rolls + 4 * loaves <= 40, name="flour")
    highs.addConstr(10 <= 3 * rolls + 2 * loaves <= 52)
    (highs.maximize if sign > 0 else highs.minimize)(sign * (30 * rolls + 80 * loaves + 5))
    return highs, rolls, loaves


@pytest.mark.parametrize("sign", [1, -1])
def test_linear(sign):
    highs, *_ = bakery(sign)
    report = dualcert.verify(highs, details="all")
    report.assert_accepted("optimal")
    assert [variable["name"] for variable in report["variables"]] == ["rolls", "c1"]
    assert dualcert.prove(highs).optimum == sign * 915 == dualcert.prove(dualcert.dualize(highs).model).optimum
    assert dualcert.sensitivity(highs).row("r1")["increase"] == pytest.approx({"rate": sign * 10, "limit": 3})

    solution = highs.getSolution()
    solution.col_value = [15, 6.5]
    highs.setSolution(solution)
    assert dualcert.verify(highs).verdict == "rejected"


def test_a_model_given_by_rows_before_any_run():
    highs = highspy.Highs()
    highs.silent()
    highs.addVars(2, np.zeros(2), np.full(2, highspy.kHighsInf))
    highs.changeColsCost(2, np.arange(2), np.array([2.0, 3]))
    highs.addRow(6, highspy.kHighsInf, 2, np.arange(2), np.array([1.0, 2]))
    with pytest.raises(dualcert.DualcertError, match="Solve the model first"):
        dualcert.verify(highs)
    assert dualcert.prove(highs).optimum == 9


def test_quadratic():
    highs, *_ = bakery(-1)
    highs.passHessian(2, 3, highspy.HessianFormat.kTriangular, np.array([0, 2]), np.array([0, 1, 1]), [4.0, 1, 20])
    highs.run()
    dualcert.verify(highs).assert_accepted("optimal")


def test_integers():
    highs, *_ = bakery(kind=highspy.HighsVarType.kInteger)
    dualcert.verify(highs).assert_accepted("primal_feasible")
    proof = dualcert.prove(highs)
    proof.assert_proved("optimal")
    assert proof.optimum == 875


def test_semicontinuous():
    highs, rolls, _ = bakery()
    highs.changeColBounds(0, 30, 40)
    highs.changeColIntegrality(0, highspy.HighsVarType.kSemiContinuous)
    highs.run()
    assert highs.val(rolls) == 0 and dualcert.verify(highs)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("presolve", ["on", "off"])
def test_rays(presolve, sign):
    highs, rolls, loaves = bakery(sign)
    highs.setOptionValue("presolve", presolve)
    highs.addConstr(rolls + loaves >= 30, name="orders")
    highs.clearSolver()
    highs.run()
    dualcert.verify(highs).assert_accepted("primal_infeasible")
    dualcert.prove(highs).assert_proved("primal_infeasible")

    highs.deleteRows(2, np.arange(2))
    highs.run()
    dualcert.verify(highs).assert_accepted("dual_infeasible")
    dualcert.prove(highs).assert_proved("dual_infeasible")
