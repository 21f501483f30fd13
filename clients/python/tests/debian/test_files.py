import gzip
import json
import socket
from fractions import Fraction

import pytest

import dualcert

MODEL = "Minimize\n obj: 3 a + 2 b\nSubject To\n need: 3 a + 3 b >= 1\nEnd\n"


@pytest.fixture
def model(tmp_path):
    path = tmp_path / '-my "model", é.lp'
    path.write_text(MODEL)
    return path


def test_a_pair_of_files(model, tmp_path):
    answer = tmp_path / "answer.sol.gz"
    answer.write_bytes(gzip.compress(b"# Objective value = 1\na 0\nb 0.5\n"))
    report = dualcert.verify(str(model), answer, tolerance=1e-9)
    report.assert_accepted("primal_feasible")
    assert report.checks["primalFeasibility"]["tolerance"] == 1e-9


def test_fields_beside_options(model):
    answer = {"x": [0, 1 / 3], "y": [2 / 3]}
    assert dualcert.verify(model, answer).claim == "optimal"
    assert not dualcert.verify(model, answer, objective=-1)
    assert not dualcert.verify(model, answer, sense="max")
    assert not dualcert.verify(model, answer, convention="cvxpy", claim="primal_infeasible")
    assert dualcert.verify({"model": {"text": MODEL}, **answer})


def test_a_second_file_of_duals(model, tmp_path):
    """As SoPlex writes them."""
    answer, duals = tmp_path / "x.txt", tmp_path / "y.txt"
    answer.write_text("\nPrimal solution (name, value):\nb\t1/3\nAll other variables are zero.\n")
    duals.write_text("\nDual solution (name, value):\nneed\t2/3\nAll other dual values are zero.\n")
    dualcert.verify(model, answer, duals=duals).assert_accepted("optimal")


def test_nan_is_rejected(model):
    assert dualcert.verify(model, {"x": [float("nan"), 1]}).verdict == "rejected"


def test_a_proof_is_saved_and_checked(model, tmp_path):
    path = tmp_path / "proof.json"
    proof = dualcert.prove(model)
    proof.save(path)
    assert dualcert.check_proof(path, model).optimum == Fraction(2, 3)
    assert not dualcert.check_proof(proof, {"text": MODEL.replace(">= 1", ">= 2")})
    forged = json.loads(path.read_text())
    forged["witnesses"] = [{"claim": "primal_feasible", "x": ["0", "0"]}]
    assert not dualcert.check_proof(forged)


def test_a_vipr_certificate(model, tmp_path):
    path = tmp_path / "proof.vipr"
    proof = dualcert.prove(model, proof="vipr")
    proof.save(path)
    assert dualcert.check_proof(proof).optimum == dualcert.check_proof(path, model).optimum == Fraction(2, 3)
    other = dualcert.check_proof(path, {"text": MODEL.replace(">= 1", ">= 2")})
    assert not other and other.fault


def test_sensitivity():
    """The load takes all of the cheap unit, so one more costs 80 and one less saves 30."""
    text = "Minimize\n cost: 30 coal + 80 gas\nSubject To\n load: coal + gas = 100\nBounds\n coal <= 100\nEnd\n"
    found = dualcert.sensitivity({"text": text}, rows=["load"])
    assert found.prices_unique is False and found.objective == pytest.approx(3000)
    assert str(found).splitlines()[3].split() == ["load", "NO", "80", "no", "limit", "30", "100"]
    assert found.variable("coal")["increase"]["rate"] == pytest.approx(100)


def test_a_long_optimum():
    facts = {"primalFeasible": True, "dualFeasible": True, "lower": -1, "upper": 0, "summary": "", "warnings": []}
    check = dualcert.ProofCheck({**facts, "valid": True, "optimum": f"-1{'0' * 5000}/{'9' * 5001}"})
    assert check.optimum == Fraction(-(10**5000), 10**5001 - 1)


def test_the_dual_as_a_file(model, tmp_path):
    dualcert.dualize(model, format="lp").save(tmp_path / "dual.lp")
    assert dualcert.prove(tmp_path / "dual.lp").optimum == Fraction(2, 3)


def test_refusals(model):
    with pytest.raises(dualcert.Problem) as caught:
        dualcert.verify({"format": "lp", "text": MODEL.replace(">= 1", ">= one")}, {"x": [0, 1]})
    assert (caught.value.code, caught.value.line) == ("invalid_model", 4)
    with pytest.raises(dualcert.Problem, match="invalid_request.*tolerence"):
        dualcert.verify(model, {"x": [0, 1]}, tolerence=1)
    with pytest.raises(dualcert.DualcertError, match="The answer is not a file: 'absent.sol'"):
        dualcert.verify(model, "absent.sol")


def test_names_stay_text():
    row = {"name": "a\x1b[2J\nb", "function": {"type": "Variable", "name": "v"}}
    row["set"] = {"type": "LessThan", "upper": 0}
    model = {"variables": [{"name": "v"}], "objective": {"sense": "feasibility"}, "constraints": [row]}
    table = str(dualcert.verify(model, {"x": [1]}))
    assert "\x1b" not in table and r"a\x1b[2J\nb" in table


def test_no_way_to_the_work(model, backend, monkeypatch, tmp_path):
    if backend == "service":
        with pytest.raises(dualcert.Problem, match="unauthorized"):
            dualcert.prove(model, token="wrong")
        with socket.socket() as deaf, pytest.raises(dualcert.DualcertError, match="gave no reply"):
            deaf.bind(("127.0.0.1", 0))
            dualcert.prove(model, url=f"http://127.0.0.1:{deaf.getsockname()[1]}")
    else:
        monkeypatch.delenv("DUALCERT_COMMAND")
        monkeypatch.setenv("PATH", str(tmp_path))
        monkeypatch.chdir(tmp_path)
        with pytest.raises(dualcert.DualcertError, match="Install the npm package"):
            dualcert.prove(model)
