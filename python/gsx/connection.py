"""A child process `gsx --serve`, and the exchange of lines with it."""

from __future__ import annotations

import contextlib
import io
import itertools
import json
import os
import shutil
import subprocess
import threading
import weakref
from collections.abc import Callable, Sequence
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, cast

from .errors import SessionClosed, from_reply

PROTOCOL = 1

Message = dict[str, Any]
Listener = Callable[[Message], None]


@cache
def find_binary() -> str:
    """The binary that was installed with this package, whether or not it is on the path."""
    # `pip install --target` puts it beside the package, and records another place.
    places = [Path(__file__).parent.parent / "bin" / "gsx"]
    with contextlib.suppress(metadata.PackageNotFoundError):
        files = metadata.files("gsx") or []
        places += [Path(file.locate()) for file in files if file.parts[-2:] == ("bin", "gsx")]
    binary = next((str(place) for place in places if place.is_file()), None) or shutil.which("gsx")
    if binary is None:
        raise SessionClosed("the program gsx is missing: install this package again")
    return binary


def _end(process: subprocess.Popen[bytes]) -> None:
    # gsx finishes the file that it is writing, if any, and has nothing else to save.
    process.terminate()
    with contextlib.suppress(subprocess.TimeoutExpired):
        process.wait(timeout=5)
    process.kill()
    process.wait()
    _close_pipes(process)


def _close_pipes(process: subprocess.Popen[bytes]) -> None:
    for pipe in (process.stdin, process.stdout):
        if pipe is not None:
            pipe.close()


class Connection:
    """Threads take turns with `request`; any of them may `interrupt` or `close` meanwhile."""

    def __init__(self, command: Sequence[str], cwd: str | os.PathLike[str] | None = None) -> None:
        # In a session of its own, gsx hears of Ctrl-C only if it is the one being waited for.
        self._process = subprocess.Popen(
            [*command, "--serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            cwd=cwd,
            start_new_session=True,
        )
        self._end = weakref.finalize(self, _end, self._process)
        self._input = cast(io.RawIOBase, self._process.stdin)
        self._output = io.BufferedReader(cast(io.RawIOBase, self._process.stdout))
        self._ids = itertools.count(1)
        self._turn, self._writing = threading.RLock(), threading.RLock()
        self._is_waiting = self._is_out_of_step = False
        self._closed_because: str | None = None
        _connections.add(self)
        try:
            self.greeting = self._read_greeting(command[0])
        except BaseException:
            self.close()
            raise

    def _read_greeting(self, binary: str) -> Message:
        with contextlib.suppress(ValueError):
            greeting = json.loads(self._read())
            if isinstance(greeting, dict) and greeting.get("protocol") == PROTOCOL:
                return greeting
        raise SessionClosed(f"{binary} does not speak version {PROTOCOL} of the protocol")

    @property
    def pid(self) -> int:
        return self._process.pid

    @property
    def closed(self) -> bool:
        return self._closed_because is not None

    def close(self, reason: str = "the session is closed") -> None:
        self._closed_because = self._closed_because or reason
        self._end()

    def _disown(self) -> None:
        """In a fork, leaves the process to the parent."""
        self._closed_because = "a forked process needs a session of its own"
        self._end.detach()
        self._process.returncode = 0
        _close_pipes(self._process)

    def request(self, message: Message, listener: Listener | None = None) -> Any:
        """The result of a request. The listener gets the events before it."""
        if self._closed_because is not None:
            raise SessionClosed(self._closed_because)
        number = next(self._ids)
        line = json.dumps({**message, "id": number}, ensure_ascii=False).encode() + b"\n"
        with self._turn:
            if self._is_waiting:
                raise RuntimeError("the session is in the middle of another call")
            try:
                self._is_waiting = True
                self._get_in_step()
                self._is_out_of_step = True
                self._write(line)
                reply = self._await(number, listener)
                self._is_out_of_step = False
            except BaseException:
                with contextlib.suppress(SessionClosed):
                    self._get_in_step()
                raise
            finally:
                self._is_waiting = False
        if "error" in reply:
            raise from_reply(reply["error"])
        return reply["result"]

    def interrupt(self) -> int:
        """Stops what has been asked so far, and gives the id of the reply that will say so."""
        number = next(self._ids)
        self._write(b'\n{"op": "interrupt", "id": %d}\n' % number)
        return number

    def _get_in_step(self) -> None:
        """Stops abandoned work. Ctrl-C may have cut a line short in either direction, so all is
        passed over up to the reply to a fresh interrupt."""
        if self._is_out_of_step:
            reply = {"id": self.interrupt(), "result": None}
            while True:
                with contextlib.suppress(ValueError):
                    if json.loads(self._read()) == reply:
                        break
            self._is_out_of_step = False

    def _await(self, number: int, listener: Listener | None) -> Message:
        while True:
            message: Message = json.loads(self._read())
            # A request that could not be read is answered without its id.
            if message["id"] not in (number, None):
                continue
            if "result" in message or "error" in message:
                return message
            if listener is not None:
                listener(message)

    def _write(self, line: bytes) -> None:
        rest = memoryview(line)
        with self._writing:
            while rest:
                try:
                    rest = rest[self._input.write(rest) :]
                except (BrokenPipeError, ValueError):
                    raise self._lost() from None

    def _read(self) -> bytes:
        try:
            line = self._output.readline()
        except ValueError:
            raise self._lost() from None
        if not line.endswith(b"\n"):
            raise self._lost()
        return line

    def _lost(self) -> SessionClosed:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self.close(f"gsx has ended, with status {self._process.returncode}")
        return SessionClosed(str(self._closed_because))


_connections: weakref.WeakSet[Connection] = weakref.WeakSet()


def _disown_all() -> None:
    for connection in _connections:
        connection._disown()


os.register_at_fork(after_in_child=_disown_all)
