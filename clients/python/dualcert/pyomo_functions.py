"""Writes Pyomo's expressions as MathOptFormat functions. Parameters and fixed variables become their values."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from .case import affine, quadratic
from .errors import DualcertError

#: MathOptFormat's operator for each of Pyomo's classes. A subclass takes that of its nearest base.
OPERATORS = {
    "SumExpression": "+",
    "NegationExpression": "-",
    "ProductExpression": "*",
    "DivisionExpression": "/",
    "PowExpression": "^",
    "MaxExpression": "max",
    "MinExpression": "min",
    "Expr_ifExpression": "ifelse",
    "EqualityExpression": "==",
}


def _comparison(strict: bool) -> str:
    return "<" if strict else "<="


class FunctionWriter:
    """Remembers the variables that it meets, since only those are part of the model that a solver gets."""

    def __init__(self) -> None:
        self.variables: dict[int, Any] = {}
        self._names: dict[int, str] = {}
        self._value = import_module("pyomo.core").value
        self._standard_form = import_module("pyomo.repn").generate_standard_repn
        self._visitor = import_module("pyomo.core.expr.visitor").StreamBasedExpressionVisitor

    def name(self, variable: Any) -> str:
        if id(variable) not in self._names:
            self.variables[id(variable)] = variable
            self._names[id(variable)] = variable.name
        return self._names[id(variable)]

    def function(self, expression: Any, owner: str) -> dict[str, Any]:
        try:
            form = self._standard_form(expression, quadratic=True)
        except (ValueError, ArithmeticError) as error:
            raise DualcertError(f"Pyomo cannot evaluate the constants in {owner!r}: {error}") from error
        if form.nonlinear_expr is not None:
            return self._nonlinear(expression, owner)
        linear = affine(zip(map(self.name, form.linear_vars), form.linear_coefs), form.constant)
        # The term c x^2 is an entry 2c on the diagonal of Q.
        products = zip(form.quadratic_vars, form.quadratic_coefs)
        return quadratic(linear, ((self.name(u), self.name(v), 2 * c if u is v else c) for (u, v), c in products))

    def _nonlinear(self, expression: Any, owner: str) -> dict[str, Any]:
        nodes: list[dict[str, Any]] = []
        written: dict[int, Any] = {}

        def add(operator: str, *arguments: Any) -> dict[str, Any]:
            nodes.append({"type": operator, "args": arguments})
            return {"type": "node", "index": len(nodes)}

        def before_child(_parent: Any, child: Any, _position: int) -> tuple[bool, Any]:
            if not hasattr(child, "is_potentially_variable") or not child.is_potentially_variable():
                return False, float(self._value(child))
            if child.is_variable_type():
                return False, float(self._value(child)) if child.fixed else self.name(child)
            return id(child) not in written, written.get(id(child))

        def translate(node: Any, arguments: list[Any]) -> Any:
            if node.is_named_expression_type():
                return arguments[0]
            for kind in (base.__name__ for base in type(node).__mro__):
                if kind in OPERATORS:
                    return add(OPERATORS[kind], *arguments) if arguments else 0.0
                if kind == "UnaryFunctionExpression":
                    return add(node.getname(), *arguments)
                if kind == "InequalityExpression":
                    return add(_comparison(node.strict), *arguments)
                if kind == "RangedExpression":
                    lower, upper = map(_comparison, node.strict)
                    return add("&&", add(lower, *arguments[:2]), add(upper, *arguments[1:]))
            raise DualcertError(f"{owner!r} uses {node.getname()!r} ({type(node).__name__}), which is not supported.")

        def exit_node(node: Any, arguments: list[Any]) -> Any:
            written[id(node)] = translate(node, arguments)
            return written[id(node)]

        root = self._visitor(beforeChild=before_child, exitNode=exit_node).walk_expression(expression)
        return {"type": "ScalarNonlinearFunction", "root": root, "node_list": nodes}
