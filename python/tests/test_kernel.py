"""The Jupyter kernel, through real clients."""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, ClassVar

import jupyter_kernel_test
import nbformat
import psutil
from jupyter_client.kernelspec import get_kernel_spec
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient
from support import FOREVER, IN_PARI, MARKUP, PATIENCE, has_ended

Message = dict[str, Any]


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = language_name = "gsx"
    file_extension = ".gsx"
    code_hello_world = 'print("hello, world")'
    code_generate_error = "1/0"
    code_inspect_sample = "Selmer"
    completion_samples: ClassVar = [{"text": "1 + factori", "matches": {"factorial"}}]
    complete_code_samples: ClassVar = ["1", "fn f(n) {\n n\n}", "?Ext", ":vars", ""]
    incomplete_code_samples: ClassVar = ["fn f(n) {", "[1,", "1 +"]
    invalid_code_samples: ClassVar = ["1 + * 2", "f(])"]
    code_execute_result: ClassVar = [
        {"code": "factor(12)", "result": "[[2, 2], [3, 1]]"},
        {"code": "x^2/2", "mime": "text/latex", "result": r"$\displaystyle \frac{1}{2} x^{2}$"},
        {"code": "picture(mu(3, Z))", "mime": "image/svg+xml"},
    ]
    # The kernel has no pager and no history, and uses the rest only for progress.
    test_pager = test_history = test_execute_stderr = test_display_data = test_clear_output = None

    def execute(self, code: str, hook: Callable[[Message], object]) -> Message:
        reply = self.kc.execute_interactive(
            code, output_hook=hook, stop_on_error=False, timeout=PATIENCE
        )
        return reply["content"]

    def test_progress_shows_and_an_interrupt_keeps_the_state(self) -> None:
        seen: list[Message] = []

        def interrupt_at_progress(message: Message) -> None:
            seen.append(message)
            if message["msg_type"] == "display_data":
                assert " s  " in message["content"]["data"]["text/plain"]
                self.km.interrupt_kernel()

        for work in (FOREVER, IN_PARI):
            self.execute("a = 1", seen.append)
            assert self.execute(f"a = 2; {work}", interrupt_at_progress)["ename"] == "interrupted"
            assert [m["msg_type"] for m in seen[-3:]] == ["clear_output", "error", "status"]
            assert self.execute("assert(a == 1)", seen.append)["status"] == "ok"

    def test_a_silent_cell_shows_nothing_and_gives_its_expressions(self) -> None:
        seen: list[Message] = []
        reply = self.kc.execute_interactive(
            "b = 6; print(b)",
            silent=True,
            user_expressions={"good": "7*b", "bad": "1/0"},
            output_hook=seen.append,
            timeout=PATIENCE,
        )
        values = reply["content"]["user_expressions"]
        assert (values["good"]["data"]["text/plain"], values["bad"]["status"]) == ("42", "error")
        assert {message["msg_type"] for message in seen} == {"status"}

    def test_a_silent_request_leaves_the_last_value(self) -> None:
        self.execute("5", [].append)
        self.kc.execute_interactive(
            "6", silent=True, user_expressions={"other": "7"}, timeout=PATIENCE
        )
        assert self.execute("assert(_ == 5)", [].append)["status"] == "ok"


def outputs(*cells: str) -> list[list[Message]]:
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    NotebookClient(notebook, kernel_name="gsx", allow_errors=True, timeout=PATIENCE).execute()
    return [cell.outputs for cell in notebook.cells]


def test_a_cell_is_an_input_at_the_prompt() -> None:
    wait = "t = clock(); while clock() < t + 1500 {}"
    first, failed, kept, page, long, slow, late, conditional, arrow = outputs(
        "a = 1\nb = 2;\nprint(b)",
        "a = 5; c = 1/0",
        ":vars",
        "?abs",
        "1..5000",
        f"{wait}\n7",
        f"print(1); {wait}",
        "Pic(MaximalOrder(x^2 + 1000000000039))",
        "gens(Hom(mu(3, Z), mu(3, Z)))",
    )
    assert (first[0].data["text/plain"], first[1].text) == ("1", "2\n")
    assert failed[0].evalue == "division by zero"
    assert any("^^^" in line for line in failed[0].traceback)
    assert [line[:5] for line in kept[0].text.splitlines()] == ["a = 1", "b = 2"]
    assert page[0].text.startswith("abs(a: Rational)")
    assert list(long[0].data) == ["text/plain"]
    assert "5000 entries" in long[0].data["text/plain"]
    # Progress leaves nothing to see.
    assert [output.data["text/plain"] for output in slow] == ["7"]
    assert not any(output.data for output in late[1:])
    assert all("GRH" in conditional[0].data[form] for form in ("text/plain", "text/latex"))
    # A formula never hides what only the text says.
    assert "->" in arrow[0].data["text/plain"]
    assert [list(output.data) for output in arrow] == [["text/plain"], ["text/latex"]]


def test_a_users_text_stays_text() -> None:
    text = json.dumps(MARKUP)
    cells = [text, f"[1, [{text}]]", f"{{{text}: 1}}", f"print({text})", f"error({text})"]
    for [output] in outputs(*cells):
        assert "<script>" in json.dumps(output)
        assert list(output.get("data", ["text/plain"])) == ["text/plain"]


def test_no_process_outlives_the_kernel() -> None:
    for is_abrupt in (False, True):
        manager, client = start_new_kernel(kernel_name="gsx")
        [child] = psutil.Process(manager.provisioner.pid).children()
        client.execute(FOREVER)
        while client.get_iopub_msg(timeout=PATIENCE)["msg_type"] != "display_data":
            pass
        client.stop_channels()
        manager.shutdown_kernel(now=is_abrupt)
        assert has_ended(child.pid)


def test_the_kernel_can_be_registered_with_another_jupyter(tmp_path: Path) -> None:
    environment = {**os.environ, "JUPYTER_DATA_DIR": str(tmp_path)}
    subprocess.run([sys.executable, "-m", "gsx.kernel", "install"], env=environment, check=True)
    spec = json.loads((tmp_path / "kernels/gsx/kernel.json").read_text())
    packaged = json.loads(Path(get_kernel_spec("gsx").resource_dir, "kernel.json").read_text())
    assert spec == {**packaged, "argv": [sys.executable, *packaged["argv"][1:]]}
