"""Results and progress, as a notebook shows them. No HTML is ever written."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

# A row of a formula is set on one line, where text would wrap.
_LONGEST_FORMULA = 500

# The words that a formula says with signs.
_NOTATION = {"over", "trivial", "group"}


def bundles(result: dict[str, Any]) -> list[dict[str, str]]:
    """The outputs for a result, each by MIME type. The first can stand alone."""
    text, latex, svg, note = (result[form] for form in ("text", "latex", "svg", "note"))
    remark = [] if note is None else [f"# {note}"]
    if svg is not None:
        return [{"text/plain": text, "image/svg+xml": svg}, *({"text/plain": r} for r in remark)]
    plain = {"text/plain": ("\n" if "\n" in text else "  ").join([text, *remark])}
    rows = [] if latex is None else latex.split(r"\\")
    if not rows or (max(map(len, rows)) > _LONGEST_FORMULA and "pmatrix" not in latex):
        return [plain]
    # The formula of a homomorphism, say, is only its arrow, so it goes below the text.
    if ("\n" in text and len(rows) == 1) or _words(text) - _words(latex) - _NOTATION:
        return [plain, {"text/latex": rf"$\displaystyle {latex}$"}]
    aside = "" if note is None else rf" \qquad \text{{({note})}}"
    return [{**plain, "text/latex": rf"$\displaystyle {latex}{aside}$"}]


def _words(text: str) -> set[str]:
    return set(re.findall("[A-Za-z]{4,}", text))


class Progress(NamedTuple):
    """How long a call has run, and the stages that it is in, outermost first."""

    seconds: float
    stages: list[str]

    @classmethod
    def from_event(cls, event: dict[str, Any]) -> Progress:
        def describe(stage: dict[str, Any]) -> str:
            steps = "" if stage["steps"] is None else " ({}/{})".format(*stage["steps"])
            return f"{stage['stage']}{steps}"

        return cls(event["seconds"], [describe(stage) for stage in event["stages"]])

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s  {' > '.join(self.stages) or 'working'}"
