"""Checks and proves the answers of optimization solvers.

    report = dualcert.verify(problem)                  # a solved CVXPY, Pyomo, PuLP or highspy model
    report = dualcert.verify(arguments, result)        # SCS, Clarabel, OSQP, CVXOPT, or scipy's linprog or milp
    report = dualcert.verify("diet.mps", "diet.sol")   # a pair of files

The work is done by the service at `url` or DUALCERT_URL, or else by the local `dualcert` command.
"""

from .api import check_proof, dualize, prove, sensitivity, verify
from .errors import DualcertError, Problem
from .replies import Dual, Proof, ProofCheck, Report, Sensitivity

__all__ = [
    "Dual",
    "DualcertError",
    "Problem",
    "Proof",
    "ProofCheck",
    "Report",
    "Sensitivity",
    "check_proof",
    "dualize",
    "prove",
    "sensitivity",
    "verify",
]
