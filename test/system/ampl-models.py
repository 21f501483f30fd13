"""Writes models from Pyomo as .nl files, with their names, into the current folder."""
import pyomo.environ as pyo


def hock_schittkowski_71():
    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(4), bounds=(1, 5), initialize=dict(enumerate([1, 5, 5, 1])))
    m.ends = pyo.Expression(expr=m.x[0] * m.x[3])
    m.cost = pyo.Objective(expr=m.ends * (m.x[0] + m.x[1] + m.x[2]) + m.x[2])
    m.product = pyo.Constraint(expr=m.ends * m.x[1] * m.x[2] >= 25)
    m.sphere = pyo.Constraint(expr=sum(x**2 for x in m.x.values()) == 40)
    return m


def saddle():
    """Ipopt starts on the ridge y = 0, and never leaves it."""
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(initialize=3), pyo.Var(initialize=0)
    m.height = pyo.Objective(expr=(m.x - 1) ** 2 + pyo.cos(m.y))
    return m


def power_flow():
    """An optimal AC power flow in polar form, on a ring of five buses with one chord."""
    lines = {(0, 1): 0.01 + 0.06j, (1, 2): 0.02 + 0.1j, (2, 3): 0.01 + 0.05j, (3, 4): 0.03 + 0.12j,
             (4, 0): 0.02 + 0.08j, (1, 3): 0.04 + 0.2j}
    admittance = {arc: 1 / z for (i, j), z in lines.items() for arc in [(i, j), (j, i)]}
    demand = [0, 0.9 + 0.3j, 0, 1 + 0.35j, 1.25 + 0.5j]
    prices = {0: (1100, 500), 2: (850, 120)}
    m = pyo.ConcreteModel()
    m.voltage = pyo.Var(range(5), bounds=(0.9, 1.1), initialize=1)
    m.angle = pyo.Var(range(5), initialize=0)
    m.angle[0].fix(0)
    m.real_power = pyo.Var(prices, bounds=(0.1, 2.5))
    m.reactive_power = pyo.Var(prices, bounds=(-3, 3))

    def flow(i, j, g, b):
        shift = m.angle[i] - m.angle[j]
        return g * m.voltage[i] ** 2 - m.voltage[i] * m.voltage[j] * (g * pyo.cos(shift) + b * pyo.sin(shift))

    m.p = pyo.Expression(list(admittance),
                         rule=lambda _, i, j: flow(i, j, admittance[i, j].real, admittance[i, j].imag))
    m.q = pyo.Expression(list(admittance),
                         rule=lambda _, i, j: flow(i, j, -admittance[i, j].imag, admittance[i, j].real))

    def balance(supply, flows, load, bus):
        return (supply[bus] if bus in prices else 0) - load == sum(flows[i, j] for i, j in admittance if i == bus)

    m.active_balance = pyo.Constraint(range(5), rule=lambda _, i: balance(m.real_power, m.p, demand[i].real, i))
    m.reactive_balance = pyo.Constraint(range(5), rule=lambda _, i: balance(m.reactive_power, m.q, demand[i].imag, i))
    m.thermal = pyo.Constraint(list(admittance), rule=lambda _, i, j: m.p[i, j] ** 2 + m.q[i, j] ** 2 <= 1.4**2)
    m.cost = pyo.Objective(expr=sum(a * m.real_power[i] ** 2 + b * m.real_power[i] for i, (a, b) in prices.items()))
    return m


def mixed():
    """Each kind of discrete variable, and a special ordered set. The optimum is 4 + 1 + 2.5 + 3 − 0.16."""
    m = pyo.ConcreteModel()
    m.curved = pyo.Var(within=pyo.Integers, bounds=(0, 9))
    m.count = pyo.Var(within=pyo.Integers, bounds=(0, 9))
    m.switch = pyo.Var(within=pyo.Binary)
    m.level = pyo.Var(bounds=(0, 2.5))
    m.pick = pyo.Var(range(2), bounds=(0, 1))
    m.one = pyo.SOSConstraint(var=m.pick, sos=1)
    m.cap = pyo.Constraint(expr=2 * m.count + m.switch <= 9.5)
    gain = m.count + m.switch + m.level + 2 * m.pick[0] + 3 * m.pick[1] - (m.curved - 2.4) ** 2
    m.gain = pyo.Objective(expr=gain, sense=pyo.maximize)
    return m


for build in [hock_schittkowski_71, saddle, power_flow, mixed]:
    build().write(f"{build.__name__}.nl", io_options={"symbolic_solver_labels": True})
