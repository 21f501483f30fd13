"""Each test runs twice: against the service in DUALCERT_URL, and by the command in DUALCERT_COMMAND."""

import os

import pytest


def pytest_configure(config):
    config.addinivalue_line("markers", "one_backend: runs against the service only, since it makes many requests")


def pytest_generate_tests(metafunc):
    backends = ["service"] if metafunc.definition.get_closest_marker("one_backend") else ["service", "command"]
    metafunc.parametrize("backend", backends, indirect=True)


@pytest.fixture(autouse=True)
def backend(request, monkeypatch):
    assert os.environ["DUALCERT_URL"] and os.environ["DUALCERT_COMMAND"]
    monkeypatch.delenv("DUALCERT_URL" if request.param == "command" else "DUALCERT_COMMAND")
    return request.param
