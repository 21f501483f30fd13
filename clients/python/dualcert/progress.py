"""Shows the progress of long work, and reads it from the service's stream of server-sent events."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Union

Listener = Callable[[dict[str, Any]], None]
#: True prints progress on stderr, False shows none, and a function gets each event as a dict.
Progress = Union[bool, Listener]

SECONDS_BETWEEN_LINES = 4


def _printer() -> Listener:
    """Prints nothing for short work, and then one line every few seconds."""
    last = 0.0

    def show(event: dict[str, Any]) -> None:
        nonlocal last
        if event["seconds"] - last < SECONDS_BETWEEN_LINES:
            return
        last = event["seconds"]
        found = [f"{side} bound {event[side]:.10g}" for side in ("lower", "upper") if event.get(side) is not None]
        suffix = f"; {', '.join(found)} (not yet proved)" if found else ""
        print(f"dualcert: {event['stage']}, {event['seconds']:.0f} s{suffix}", file=sys.stderr, flush=True)

    return show


def listener(progress: Progress) -> Listener:
    if callable(progress):
        return progress
    return _printer() if progress else lambda _event: None


def events(lines: Iterable[bytes]) -> Iterator[tuple[str, bytes]]:
    """The name and the data of each whole event. One that the stream cuts short is not given."""
    name, data = "message", list[bytes]()
    for line in lines:
        field, _, value = line.rstrip(b"\r\n").partition(b":")
        if field == b"event":
            name = value.strip().decode(errors="replace")
        elif field == b"data":
            data.append(value)
        elif line in (b"\n", b"\r\n"):
            if data:
                yield name, b"\n".join(data)
            name, data = "message", []
