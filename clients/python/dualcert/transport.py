"""Runs one operation: on a service, or by the local command."""

from __future__ import annotations

import http.client
import json
import os
import re
import secrets
import shlex
import shutil
import subprocess
import tempfile
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from pathlib import Path
from typing import Any

from .errors import DualcertError, Problem
from .inputs import to_json
from .progress import Listener, Progress, events, listener

#: Each other operation has the route of its own name.
ROUTES = {"check-proof": "proofs/check"}
CHUNK_BYTES = 1 << 20
HEARTBEAT_SECONDS = 5


@dataclass
class Call:
    operation: str
    #: Fields that the command takes as files, in the order of its arguments.
    files: Mapping[str, Path | dict[str, Any]]
    #: Fields that it takes as flags.
    settings: Mapping[str, Any]
    #: The client's own warnings, which join those of the reply.
    warnings: Sequence[Mapping[str, str]] = ()


def _as_text(value: Any) -> str:
    return str(value) if isinstance(value, (str, Path)) else to_json(value).decode()


def _read_reply(text: bytes, otherwise: str) -> dict[str, Any]:
    try:
        reply = json.loads(text)
    except ValueError:
        reply = None
    if not isinstance(reply, dict) or not reply.keys() & {"error", "code", "warnings"}:
        raise DualcertError(otherwise)
    if "warnings" in reply:
        return reply
    problem = reply.get("error", reply)
    raise Problem(problem) if isinstance(problem, dict) and "detail" in problem else DualcertError(otherwise)


def _name_files(model: Any) -> dict[str, Path]:
    """The .row and .col files beside an .nl model. The command finds them by itself, but a service cannot."""
    if not isinstance(model, Path) or not (match := re.fullmatch(r"(?is)(.*)\.nl(\.gz)?", model.name)):
        return {}
    endings = {"rows": ".row", "columns": ".col"}
    beside = ((part, model.with_name(match[1] + end + gzip)) for part, end in endings.items() for gzip in (".gz", ""))
    return {part: path for part, path in beside if path.is_file()}


def _upload(call: Call, boundary: str) -> list[bytes | Path]:
    pieces: list[bytes | Path] = []
    for name, value in {**call.files, **_name_files(call.files.get("model")), **call.settings}.items():
        head = f'--{boundary}\r\nContent-Disposition: form-data; name="{name}"'
        if isinstance(value, Path):
            head += f'; filename="{urllib.parse.quote(value.name)}"'
        pieces += [f"{head}\r\n\r\n".encode(), value if isinstance(value, Path) else _as_text(value).encode(), b"\r\n"]
    return [*pieces, f"--{boundary}--\r\n".encode()]


def _stream(pieces: Sequence[bytes | Path]) -> Iterator[bytes]:
    for piece in pieces:
        if isinstance(piece, bytes):
            yield piece
            continue
        with piece.open("rb") as file:
            while chunk := file.read(CHUNK_BYTES):
                yield chunk


def _last_event(response: Any, url: str, deadline: float, on_progress: Listener) -> bytes:
    """The reply or the problem that ends a stream. The request is never sent again: its work may have been long."""
    for name, data in events(response):
        if name in ("result", "problem"):
            return data
        if time.monotonic() > deadline:
            raise TimeoutError("timed out")
        if name == "progress":
            on_progress(json.loads(data))
    raise DualcertError(f"The service at {url} ended its stream before the result. The request was not sent again.")


def _post(call: Call, url: str, token: str | None, timeout: float | None, on_progress: Listener) -> dict[str, Any]:
    if urllib.parse.urlsplit(url).scheme not in ("http", "https"):
        raise DualcertError(f"The service's URL must start with http:// or https://, but is {url!r}.")
    boundary = secrets.token_hex(16)
    pieces = _upload(call, boundary)
    size = sum(len(piece) if isinstance(piece, bytes) else piece.stat().st_size for piece in pieces)
    headers = {
        "Content-Type": f"multipart/form-data; boundary={boundary}",
        "Content-Length": str(size),
        "Accept": "text/event-stream, application/json;q=0.9",
    }
    route = ROUTES.get(call.operation, call.operation)
    request = urllib.request.Request(f"{url.rstrip('/')}/v1/{route}", _stream(pieces), headers)
    deadline = time.monotonic() + (inf if timeout is None else timeout)
    if token:
        request.add_unredirected_header("Authorization", f"Bearer {token}")
    try:
        with urllib.request.urlopen(request, timeout=timeout) as response:
            is_stream = response.headers.get_content_type() == "text/event-stream"
            status = response.status
            text = _last_event(response, url, deadline, on_progress) if is_stream else response.read()
    except urllib.error.HTTPError as error:
        status, text = error.code, error.read()
    except (OSError, http.client.HTTPException) as error:
        cause = getattr(error, "reason", error)
        # A service that refuses an upload by its headers hangs up before the rest is sent.
        hung_up = isinstance(cause, (BrokenPipeError, ConnectionResetError))
        hint = f" It may need a token, or refuse an upload of {size} bytes." if hung_up else ""
        raise DualcertError(f"The service at {url} gave no reply: {cause}.{hint}") from error
    return _read_reply(text, f"The reply from {url}, with status {status}, is not dualcert's: {text[:200]!r}")


def _find_command() -> list[str]:
    words = shlex.split(os.environ.get("DUALCERT_COMMAND", ""), posix=os.name != "nt")
    if words:
        return [word.strip('"') for word in words]
    # As npx does, look in the node_modules of this folder and of those above it.
    nearby = [str(folder / "node_modules" / ".bin") for folder in (Path.cwd(), *Path.cwd().parents)]
    found = shutil.which("dualcert") or shutil.which("dualcert", path=os.pathsep.join(nearby))
    if found is None:
        raise DualcertError(
            "There is no dualcert command, and no service URL is set. Install the npm package, "
            "or give a service's address as url= or in DUALCERT_URL, or a command in DUALCERT_COMMAND."
        )
    return [found]


def _wait(process: subprocess.Popen[bytes], timeout: float | None, on_progress: Listener) -> tuple[bytes, bytes]:
    start = time.monotonic()
    while True:
        left = inf if timeout is None else start + timeout - time.monotonic()
        try:
            return process.communicate(timeout=min(left, HEARTBEAT_SECONDS))
        except subprocess.TimeoutExpired:
            if left <= HEARTBEAT_SECONDS:
                raise
            on_progress({"stage": "running", "seconds": time.monotonic() - start})


def _run_command(call: Call, timeout: float | None, on_progress: Listener) -> dict[str, Any]:
    words = [*_find_command(), call.operation, "--json"]
    words += [f"--{name}={_as_text(value)}" for name, value in call.settings.items()]
    with tempfile.TemporaryDirectory() as folder:
        for name, value in call.files.items():
            path = value if isinstance(value, Path) else Path(folder, f"{name}.json")
            if path is not value:
                path.write_bytes(to_json(value))
            words.append(str(path.absolute()))
        try:
            pipe = subprocess.PIPE
            with subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe) as run:
                try:
                    output, errors = _wait(run, timeout, on_progress)
                finally:
                    run.kill()
        except subprocess.TimeoutExpired as error:
            raise DualcertError(f"The command {words[0]} did not finish in {timeout} s.") from error
        except OSError as error:
            raise DualcertError(f"The command {words[0]} could not be run: {error}") from error
    complaint = errors.decode(errors="replace").strip()
    return _read_reply(output, f"The command {words[0]} ended with code {run.returncode}: {complaint}")


def send(call: Call, url: str | None, token: str | None, timeout: float | None, progress: Progress) -> dict[str, Any]:
    url = url or os.environ.get("DUALCERT_URL")
    if url:
        reply = _post(call, url, token or os.environ.get("DUALCERT_TOKEN"), timeout, listener(progress))
    else:
        reply = _run_command(call, timeout, listener(progress))
    reply["warnings"] += call.warnings
    return reply
