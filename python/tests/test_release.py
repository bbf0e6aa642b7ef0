"""A program that was written against an earlier release still runs."""

import subprocess
import sys
from pathlib import Path

import pytest
from support import PATIENCE, ROOT


@pytest.mark.parametrize("release", ["ee0157f"])
def test_the_pinned_program_runs(release: str, tmp_path: Path) -> None:
    command = [sys.executable, ROOT / "tests/release" / release / "program.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=PATIENCE)
    assert done.stdout == "checked\n", done.stderr
