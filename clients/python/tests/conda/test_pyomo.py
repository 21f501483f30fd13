from fractions import Fraction
from math import log, sqrt

import pyomo.environ as pyo
import pytest
from pyomo.contrib.solver.common.factory import SolverFactory as NewSolverFactory
from pyomo.gdp import Disjunction

import dualcert

LINEAR_SOLVERS = ["highs", "appsi_highs", "glpk", "cbc", "ipopt"]
IPOPT_SUFFIXES = ("dual", "ipopt_zL_out", "ipopt_zU_out")


def solve(model, solver, suffixes=("dual",), **settings):
    for name in suffixes:
        model.add_component(name, pyo.Suffix(direction=pyo.Suffix.IMPORT))
    # By default Ipopt relaxes each bound by 1e-8, and stops at 1e-8.
    options = {"tol": 1e-10, "bound_relax_factor": 0} if solver.startswith("ipopt") else {}
    return pyo.SolverFactory(solver).solve(model, options=options, **settings)


def dispatch(sense=pyo.minimize, domain=pyo.NonNegativeReals):
    """Coal runs at its limit of 50, the line is full, and gas makes up the rest, for a cost of 3,800 + 7."""
    m = pyo.ConcreteModel()
    m.cities = pyo.Set(initialize=["Oslo", "New York"])
    m.demand = pyo.Param(m.cities, initialize={"Oslo": 20, "New York": 55}, mutable=True)
    m.coal = pyo.Var(domain=domain, bounds=(0, 50))
    m.gas = pyo.Var(m.cities, domain=domain)
    m.flow, m.unused, m.fee = pyo.Var(), pyo.Var(), pyo.Var(initialize=7)
    m.fee.fix()
    supply = {"Oslo": m.coal - m.flow, "New York": m.flow}
    m.balance = pyo.Constraint(m.cities, rule=lambda m, city: supply[city] + m.gas[city] == m.demand[city])
    m.grid = pyo.Block()
    m.grid.line = pyo.Constraint(expr=(-35, m.flow, 35))
    m.old = pyo.Constraint(expr=m.coal <= 1)
    m.old.deactivate()
    m.spent = pyo.Expression(expr=30 * m.coal + 60 * m.gas["Oslo"] + 100 * m.gas["New York"])
    m.cost = pyo.Objective(expr=int(sense) * (m.spent + m.fee), sense=sense)
    return m


@pytest.mark.one_backend
@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
@pytest.mark.parametrize("more", [False, True])
@pytest.mark.parametrize("solver", LINEAR_SOLVERS)
def test_linear(solver, more, sense):
    m = dispatch(sense)
    solve(m, solver, ["dual"] if not more else IPOPT_SUFFIXES if solver == "ipopt" else ["dual", "rc"])
    report = dualcert.verify(m, details="all")
    report.assert_accepted("optimal")
    assert report.objective["primal"] == pytest.approx(int(sense) * 3807)
    prices = {row["name"]: int(sense) * row["price"] for row in report["constraints"]}
    expected = {"balance[Oslo]": 60, "balance[New York]": 100, "grid.line": -40, "bound on coal": -30}
    assert {name: prices[name] for name in expected} == pytest.approx(expected)

    spoiled = [(m.dual, m.grid.line)]
    spoiled += [(m.ipopt_zU_out if solver == "ipopt" else m.rc, m.coal)] if more else []
    for suffix, component in spoiled:
        suffix[component] += 1
        assert dualcert.verify(m).verdict == "rejected"
        suffix[component] -= 1
    m.gas["New York"].value -= 1
    assert dualcert.verify(m).checks["primalFeasibility"]["worst"][0]["name"] == "balance[New York]"


def test_without_suffixes():
    m = dispatch()
    results = solve(m, "highs", suffixes=())
    dualcert.verify(m).assert_accepted("primal_feasible")
    dualcert.verify(m, claim="optimal", multipliers="estimate").assert_accepted("optimal")
    dualcert.prove(m, results).assert_proved("optimal")
    m.demand["Oslo"] = 21
    assert not dualcert.verify(m)


def test_the_newest_interface():
    m = dispatch()
    results = NewSolverFactory("highs").solve(m)
    dualcert.prove(m, results).assert_proved("optimal")


def test_cbc_prints_eight_digits():
    m = pyo.ConcreteModel()
    m.x = pyo.Var([0, 1], domain=pyo.NonNegativeReals)
    m.rows = pyo.ConstraintList()
    m.rows.add(2 * m.x[0] + m.x[1] <= 1000)
    m.rows.add(3 * m.x[0] >= 2 * m.x[1])
    m.profit = pyo.Objective(expr=3 * m.x[0] + 4 * m.x[1], sense=pyo.maximize)
    solve(m, "cbc")
    dualcert.verify(m).assert_accepted("optimal")
    assert dualcert.prove(m).optimum == Fraction(18000, 7)


@pytest.mark.parametrize("solver", ["highs", "glpk", "cbc", "scip"])
def test_integers(solver):
    m = dispatch(domain=pyo.NonNegativeIntegers)
    m.on = pyo.Var(domain=pyo.Binary)
    m.link = pyo.Constraint(expr=m.gas["Oslo"] <= 100 * m.on)
    m.cost.expr += 11 * m.on
    results = solve(m, solver, suffixes=["dual"] if solver == "cbc" else [])
    dualcert.verify(m).assert_accepted("primal_feasible")
    proof = dualcert.prove(m, results)
    proof.assert_proved("optimal")
    assert proof.optimum == 3818
    m.on.set_value(0.05, skip_validation=True)
    assert not dualcert.verify(m)


def test_ordered_sets():
    m = dispatch()
    solve(m, "highs")
    m.one_gas = pyo.SOSConstraint(var=m.gas, sos=1)
    assert dualcert.verify(m).checks["primalFeasibility"]["worst"][0]["name"] == "one_gas"


@pytest.mark.parametrize("solver", ["highs", "glpk", "cbc"])
def test_infeasible(solver):
    m = dispatch()
    m.clean = pyo.Constraint(expr=m.gas["New York"] <= 5)
    results = solve(m, solver, load_solutions=False)
    with pytest.raises(dualcert.DualcertError, match="no answer to check"):
        dualcert.verify(m, results)
    proof = dualcert.prove(m, results)
    assert proof.primal_feasible is False
    assert {member["name"] for member in proof.conflict} == {"clean", "grid.line", "balance[New York]"}
    # GLPK's presolver leaves Pyomo with the condition "other".
    assert proof.proved or solver == "glpk"


def test_a_false_status_is_refuted():
    m = dispatch()
    results = solve(m, "cbc")
    results.solver.termination_condition = pyo.TerminationCondition.infeasible
    assert dualcert.prove(m, results).verdict == "refuted"
    results.solver.termination_condition = pyo.TerminationCondition.infeasibleOrUnbounded
    assert dualcert.prove(m, results).verdict == "refuted"


def test_unsolved():
    with pytest.raises(dualcert.DualcertError, match="Solve the model first"):
        dualcert.verify(dispatch())
    assert dualcert.prove(dualcert.dualize(dispatch()).model).optimum == 3807
    assert dualcert.sensitivity(dispatch()).row("grid.line")["increase"]["rate"] == pytest.approx(-40)


def pair(objective, rows=lambda x, y: [], sense=pyo.minimize, bounds=(None, None), start=(1.5, 0.5)):
    m = pyo.ConcreteModel()
    m.x = pyo.Var([0, 1], bounds=bounds, initialize=dict(enumerate(start)))
    m.goal = pyo.Objective(expr=objective(m.x[0], m.x[1]), sense=sense)
    m.rows = pyo.ConstraintList()
    for row in rows(m.x[0], m.x[1]):
        m.rows.add(row)
    return m


@pytest.mark.parametrize("solver", ["highs", "ipopt"])
def test_a_convex_quadratic_objective(solver):
    m = pair(lambda x, y: x**2 + x * y + y**2 + 1, lambda x, y: [x + y >= 2])
    solve(m, solver)
    report = dualcert.verify(m)
    report.assert_accepted("optimal")
    assert report.objective["primal"] == pytest.approx(4)


NONLINEAR = {
    "Rosenbrock": (lambda: pair(lambda x, y: 100 * (y - x**2) ** 2 + (1 - x) ** 2), 0, "local"),
    "circle": (lambda: pair(lambda x, y: x + y, lambda x, y: [x**2 + y**2 == 1], pyo.maximize), sqrt(2), "global"),
    "area": (lambda: pair(lambda x, y: x * y, lambda x, y: [x + y <= 4], pyo.maximize, (0, 9)), 4, "local"),
    "entropy": (
        lambda: pair(lambda x, y: -x * pyo.log(x) - y * pyo.log(y), lambda x, y: [x + y == 1], pyo.maximize, (1e-3, 2)),
        log(2),
        "global",
    ),
    "at bounds": (lambda: pair(lambda x, y: pyo.sqrt(x) - pyo.exp(y - 1), sense=pyo.maximize, bounds=(1, 4)), 1, None),
    "range": (lambda: pair(lambda x, y: 1 / x + 4 / y, lambda x, y: [(1, x + y, 3)], bounds=(0.1, 9)), 3, "global"),
    "waves": (lambda: pair(lambda x, y: pyo.sin(x) + pyo.cos(y), sense=pyo.maximize), 2, "local"),
    "branches": (
        lambda: pair(lambda x, y: pyo.Expr_if(x >= 0, (x - 2) ** 2, 9 - x) + abs(y + 5) + y**2, bounds=(-3, 3)),
        4.75,
        None,
    ),
}


@pytest.mark.one_backend
@pytest.mark.parametrize("suffixes", [IPOPT_SUFFIXES, ("dual",), ()])
@pytest.mark.parametrize("name", NONLINEAR)
def test_nonlinear(name, suffixes):
    build, optimum, optimality = NONLINEAR[name]
    m = build()
    results = solve(m, "ipopt", suffixes)
    report = dualcert.verify(m) if suffixes else dualcert.verify(m, results, claim="reported")
    report.assert_accepted("locally_optimal")
    assert report.objective["primal"] == pytest.approx(optimum, abs=1e-7)
    assert optimality in (None, report.optimality)
    m.x[0].value -= 0.05
    assert dualcert.verify(m, claim="locally_optimal").verdict == "rejected"


def test_an_nl_file_has_the_names_beside_it(tmp_path):
    dispatch().write(str(tmp_path / "dispatch.nl"), io_options={"symbolic_solver_labels": True})
    (tmp_path / "dispatch.row").write_text("first\nsecond\nthird\ncost\n")
    report = dualcert.verify(tmp_path / "dispatch.nl", {"x": [0, 0, 0, 0]})
    assert report.checks["primalFeasibility"]["worst"][0]["name"] in ("first", "second", "third")


def test_a_long_expression():
    def nested(x, y):
        for _ in range(150):
            x = pyo.sin(x) + y
        return x

    assert dualcert.verify(pair(nested, start=(0, 0))).objective["primal"] == 0


def test_refusals():
    m = dispatch()
    m.either = Disjunction(expr=[[m.coal == 0], [m.coal >= 10]])
    with pytest.raises(dualcert.DualcertError, match="'either' is a Disjunction"):
        dualcert.prove(m)
    pyo.TransformationFactory("gdp.bigm").apply_to(m)
    assert dualcert.prove(m).optimum == 3807
    m.second = pyo.Objective(expr=m.coal)
    with pytest.raises(dualcert.DualcertError, match="several active objectives: cost, second"):
        dualcert.prove(m)
    m = pair(lambda x, y: x)
    m.f = pyo.ExternalFunction(lambda x: x)
    m.row = pyo.Constraint(expr=m.f(m.x[0]) <= 1)
    with pytest.raises(dualcert.DualcertError, match="'row' uses 'f'"):
        dualcert.verify(m)
    with pytest.raises(dualcert.DualcertError, match="create_instance"):
        dualcert.verify(pyo.AbstractModel())
