from fractions import Fraction

import pulp
import pytest

import dualcert

CBC = pulp.COIN_CMD(msg=False)


def workshop(sense=pulp.LpMaximize, category="Continuous"):
    """Its rows cross at (2000/7, 3000/7), which eight digits cannot hold. There 3a + 4b is 18000/7."""
    problem = pulp.LpProblem("workshop", sense)
    a, b = (pulp.LpVariable(name, 0, cat=category) for name in ("chairs", "tables [oak]"))
    problem += -sense * (3 * a + 4 * b + 10)
    problem += 2 * a + b <= 1000, "wood"
    problem += -a - 4 * b >= -2000, "labour"
    return problem


@pytest.mark.parametrize("sense", [pulp.LpMaximize, pulp.LpMinimize])
def test_cbc_is_optimal(sense):
    problem = workshop(sense)
    problem.solve(CBC)
    report = dualcert.verify(problem)
    report.assert_accepted("optimal")
    assert report.objective["primal"] == pytest.approx(-sense * (18000 / 7 + 10))
    assert dualcert.prove(problem).optimum == -sense * Fraction(18070, 7)


def test_glpk_gives_six_digits_and_no_duals():
    problem = workshop()
    problem.solve(pulp.GLPK_CMD(msg=False))
    report = dualcert.verify(problem)
    report.assert_accepted("primal_feasible")
    with pytest.raises(AssertionError, match="primal_feasible, and not optimal"):
        report.assert_accepted("optimal")
    dualcert.prove(problem, claim="optimal").assert_proved("optimal")


def test_a_wrong_answer_is_false_and_says_where():
    problem = workshop()
    problem.solve(CBC)
    problem.variablesDict()["chairs"].varValue += 1
    report = dualcert.verify(problem)
    assert not report
    with pytest.raises(AssertionError, match=r"primalFeasibility +FAIL .* wood"):
        report.assert_accepted()


def test_integers():
    problem = workshop(category="Integer")
    problem.solve(CBC)
    dualcert.verify(problem).assert_accepted("primal_feasible")
    assert dualcert.prove(problem, claim="dual_feasible", integers="relax").optimum == Fraction(18070, 7)
    problem.variablesDict()["chairs"].varValue -= 0.5
    assert dualcert.verify(problem).verdict == "rejected"


def test_ordered_sets_are_part_of_the_model():
    problem = workshop()
    problem.solve(CBC)
    problem.sos1["one"] = {variable: weight + 1 for weight, variable in enumerate(problem.variables())}
    assert dualcert.verify(problem).checks["primalFeasibility"]["worst"][0]["name"] == "SOS1_one"


def test_no_objective():
    problem = pulp.LpProblem("any")
    problem += 3 * pulp.LpVariable("a") == 1
    problem.solve(CBC)
    assert dualcert.verify(problem)


def test_infeasible():
    problem = workshop()
    problem += problem.variablesDict()["chairs"] >= 600, "orders"
    problem.solve(CBC)
    with pytest.raises(dualcert.DualcertError, match="'Infeasible'.*dualcert.prove"):
        dualcert.verify(problem)
    proof = dualcert.prove(problem)
    proof.assert_proved("primal_infeasible")
    assert {member["name"] for member in proof["conflict"]} == {"wood", "orders", "bound on tables__oak_"}


def test_unsolved():
    with pytest.raises(dualcert.DualcertError, match="Solve the model first"):
        dualcert.verify(workshop())
    assert dualcert.prove(workshop()).optimum == Fraction(18070, 7)


def test_the_dual_has_the_same_optimum():
    dual = dualcert.dualize(workshop(), form="compact", signs="shadow")
    assert dualcert.verify(dual.model, {"x": {"y_wood": 8 / 7, "y_labour": -5 / 7}})
    assert dualcert.prove(dual.model).optimum == Fraction(18070, 7)
