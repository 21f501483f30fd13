import pulp
import pytest

import dualcert


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("sense", [pulp.LpMaximize, pulp.LpMinimize])
def test_highs_gives_the_duals_of_a_minimization(sense):
    problem = pulp.LpProblem("workshop", sense)
    chairs, tables = pulp.LpVariable("chairs", 0), pulp.LpVariable("tables", 0)
    problem += -sense * (3 * chairs + 4 * tables + 10)
    wood = 2 * chairs + tables <= 1000
    problem += wood, "wood"
    problem += -chairs - 4 * tables >= -2000, "labour"
    problem.solve(pulp.HiGHS(msg=False))
    report = dualcert.verify(problem, details="all")
    report.assert_accepted("optimal")
    assert report["constraints"][0]["price"] == pytest.approx(-sense * 8 / 7)
    dualcert.verify(problem, claim="reported").assert_accepted("optimal")
    chairs.varValue -= 1
    assert not dualcert.verify(problem)
