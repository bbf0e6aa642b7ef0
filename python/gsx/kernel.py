"""The Jupyter kernel. A cell is an input at the prompt.

`python -m gsx.kernel install` registers it with a Jupyter that lives in another environment.
"""

from __future__ import annotations

import contextlib
import json
import sys
import tempfile
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ipykernel.kernelapp import IPKernelApp
from ipykernel.kernelbase import Kernel
from jupyter_client.kernelspec import KernelSpecManager

from .connection import Connection, Message, find_binary
from .display import Progress, bundles
from .errors import Error, SessionClosed


class Cell:
    """Turns the events of one input into the outputs of its cell."""

    def __init__(self, publish: Callable[[str, Message], None], count: int) -> None:
        self._publish, self._count = publish, count
        self._has_output = False
        self._progress: Message | None = None

    def listen(self, event: Message) -> None:
        if "output" in event:
            self.add("stream", {"name": "stdout", "text": event["output"]})
        elif "value" in event:
            data, *more = bundles(event["value"])
            result = {"execution_count": self._count, "data": data, "metadata": {}}
            self.add("execute_result", result)
            for data in more:
                self.add("display_data", {"data": data, "metadata": {}})
        elif "progress" in event:
            kind = "display_data" if self._progress is None else "update_display_data"
            self._progress = self._progress or {"display_id": uuid.uuid4().hex}
            self._show_progress(kind, {"text/plain": str(Progress.from_event(event["progress"]))})

    def add(self, kind: str, content: Message) -> None:
        if not self._has_output:
            self.erase_progress()
        self._has_output = True
        self._publish(kind, content)

    def erase_progress(self) -> None:
        if self._progress is None:
            return
        # Jupyter can remove all of a cell's outputs, but can only empty one among others.
        if self._has_output:
            self._show_progress("update_display_data", {})
        else:
            self._publish("clear_output", {"wait": False})
        self._progress = None

    def _show_progress(self, kind: str, data: dict[str, str]) -> None:
        self._publish(kind, {"data": data, "metadata": {}, "transient": self._progress})


class GsxKernel(Kernel):
    implementation = "gsx"

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._connection = Connection([find_binary()])
        self.implementation_version = version = self._connection.greeting["gsx"]
        self.banner = f"gsx {version}. Type help for a tour, and ?Ext for a definition."
        self.language_info = {
            "name": "gsx",
            "version": version,
            "mimetype": "text/x-gsx",
            "file_extension": ".gsx",
            # Of the languages that Jupyter colours, R has the nearest comments and braces.
            "codemirror_mode": "r",
            "pygments_lexer": "r",
        }

    @property
    def kernel_info(self) -> Message:
        # The debugger and the subshells of the base class are for Python.
        return {**super().kernel_info, "supported_features": []}

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: dict[str, str] | None = None,
        allow_stdin: bool = False,
        **_: Any,
    ) -> Message:
        def publish(kind: str, content: Message) -> None:
            if not silent:
                self.send_response(self.iopub_socket, kind, content)

        cell = Cell(publish, self.execution_count)
        reply: Message = {"execution_count": self.execution_count}
        try:
            self._ask({"op": "input", "code": code, "silent": silent}, cell.listen)
        except Error as error:
            failure = _failure(error)
            cell.add("error", failure)
            return {**reply, "status": "error", **failure}
        finally:
            cell.erase_progress()
        values = {key: self._evaluate(text) for key, text in (user_expressions or {}).items()}
        return {**reply, "status": "ok", "payload": [], "user_expressions": values}

    def _evaluate(self, code: str) -> Message:
        forms = ["text", "latex", "svg"]
        try:
            result = self._ask({"op": "evaluate", "code": code, "forms": forms, "silent": True})
        except Error as error:
            return {"status": "error", **_failure(error)}
        return {"status": "ok", "data": bundles(result)[0], "metadata": {}}

    def _ask(self, request: Message, listener: Callable[[Message], None] | None = None) -> Any:
        """Every failure is an `Error`, since a request that gets no reply hangs the notebook."""
        try:
            return self._connection.request(request, listener)
        except KeyboardInterrupt:
            raise Error("interrupted") from None
        except UnicodeEncodeError:
            raise Error("the cell holds half of a Unicode character") from None
        except SessionClosed as error:
            raise Error(f"{error}. The variables are lost: restart the kernel") from None

    async def do_complete(self, code: str, cursor_pos: int) -> Message:
        found = {"matches": [], "start": cursor_pos, "end": cursor_pos}
        with contextlib.suppress(Error):
            found = self._ask({"op": "complete", "code": code, "cursor": cursor_pos})
        return {
            "status": "ok",
            "matches": found["matches"],
            "cursor_start": found["start"],
            "cursor_end": found["end"],
            "metadata": {},
        }

    async def do_inspect(
        self, code: str, cursor_pos: int, detail_level: int = 0, omit_sections: object = ()
    ) -> Message:
        page = None
        with contextlib.suppress(Error):
            page = self._ask({"op": "inspect", "code": code, "cursor": cursor_pos})
        data = {} if page is None else {"text/plain": page}
        return {"status": "ok", "found": bool(data), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> Message:
        status = "unknown"
        with contextlib.suppress(Error):
            status = self._ask({"op": "is_complete", "code": code})
        return {"status": status, "indent": "  "} if status == "incomplete" else {"status": status}

    async def interrupt_request(self, stream: Any, ident: Any, parent: Any) -> None:
        """Runs on the control thread. A signal could strike in the middle of an output."""
        with contextlib.suppress(SessionClosed):
            self._connection.interrupt()
        if self.session is not None:
            self.session.send(stream, "interrupt_reply", {"status": "ok"}, parent, ident=ident)

    async def do_shutdown(self, restart: bool) -> Message:
        self._connection.close()
        return {"status": "ok", "restart": restart}


def _failure(error: Error) -> Message:
    return {"ename": error.kind, "evalue": error.message, "traceback": error.report.splitlines()}


def install() -> str:
    """Registers this environment's kernel for the user, and gives the folder."""
    spec = {
        "argv": [sys.executable, "-m", "gsx.kernel", "-f", "{connection_file}"],
        "display_name": "gsx",
        "language": "gsx",
        "interrupt_mode": "message",
    }
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "kernel.json").write_text(json.dumps(spec, indent=2))
        return KernelSpecManager().install_kernel_spec(folder, "gsx", user=True)


if __name__ == "__main__":
    if sys.argv[1:] == ["install"]:
        print(f"Registered the kernel gsx in {install()}")
    else:
        IPKernelApp.launch_instance(kernel_class=GsxKernel)
