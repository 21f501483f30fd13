"""Long work, against a local server and a local command that take their time on purpose."""

import json
import shlex
import sys
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

import dualcert

pytestmark = pytest.mark.one_backend
MODEL = {"text": "Minimize\n obj: a\nSubject To\n need: a >= 1\nEnd\n"}
CHECKED = {"valid": True, "summary": "Valid.", "warnings": [], "lower": 1, "upper": 1}
CHECKED.update(primalFeasible=True, dualFeasible=True)


def event(name, **data):
    return f"event: {name}\r\ndata: {json.dumps(data)}\r\n\r\n"


@pytest.fixture
def stream(monkeypatch):
    """Returns a function that sets what the server sends, and gives the list of requests that it has had."""
    pieces, requests = [], []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            requests.append(self.headers["Accept"])
            self.rfile.read(int(self.headers["Content-Length"]))
            self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Type: text/event-stream\r\n\r\n")
            for piece in pieces:
                self.wfile.write(piece.encode())
                time.sleep(0.02)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("DUALCERT_URL", f"http://127.0.0.1:{server.server_port}")
        yield lambda *more: pieces.extend(more) or requests
        server.shutdown()


def test_only_long_work_is_shown(stream, capsys):
    queued, searching = event("progress", stage="queued", seconds=0), event("progress", stage="b", seconds=5, lower=2)
    requests = stream(queued, ": a comment\n\n", searching, event("result", **CHECKED))
    assert dualcert.check_proof({})
    assert capsys.readouterr().err == "dualcert: b, 5 s; lower bound 2 (not yet proved)\n"
    assert "text/event-stream" in requests[0]
    seen = []
    assert dualcert.check_proof({}, progress=seen.append) and dualcert.check_proof({}, progress=False)
    assert [entry["stage"] for entry in seen] == ["queued", "b"] and not capsys.readouterr().err


@pytest.mark.parametrize(
    "pieces, message",
    [
        ([event("problem", code="timeout", detail="Too long.")], "timeout: Too long"),
        ([event("result", **CHECKED)[:-9]], "ended its stream before the result"),
        ([event("progress", stage="queued", seconds=0)] * 100, "timed out"),
    ],
)
def test_work_is_never_sent_again(stream, pieces, message):
    requests = stream(*pieces)
    with pytest.raises(dualcert.DualcertError, match=message):
        dualcert.prove(MODEL, timeout=1)
    assert len(requests) == 1


def test_the_real_service_streams():
    seen = []
    assert dualcert.prove(MODEL, progress=seen.append).optimum == 1
    assert seen and {"stage", "seconds"} <= seen[0].keys()


def test_a_slow_command(monkeypatch):
    monkeypatch.delenv("DUALCERT_URL")
    monkeypatch.setenv("DUALCERT_COMMAND", shlex.join([sys.executable, "-c", "import time; time.sleep(60)"]))
    monkeypatch.setattr("dualcert.transport.HEARTBEAT_SECONDS", 0.05)
    seen = []
    with pytest.raises(dualcert.DualcertError, match="did not finish in 1 s"):
        dualcert.prove(MODEL, timeout=1, progress=seen.append)
    assert seen[0]["stage"] == "running"
