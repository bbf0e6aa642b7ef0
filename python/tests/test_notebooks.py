"""The lectures of examples/, converted and then executed."""

import html
import re
from pathlib import Path

import nbformat
import pytest
from markdown_it import MarkdownIt
from nbclient import NotebookClient
from support import MARKUP, PATIENCE, ROOT, run

SHORTENED = ":all shows everything"


def convert(script: Path) -> nbformat.NotebookNode:
    notebook = nbformat.reads(run("--notebook", script), as_version=nbformat.NO_CONVERT)
    nbformat.validate(notebook)
    return notebook


def code_lines(text: str) -> list[str]:
    return [line for line in text.splitlines() if line.strip()[:1] not in ("", "#")]


def shown(output: nbformat.NotebookNode) -> str:
    if output.output_type == "stream":
        return output.text
    return output.data["text/plain"] + "\n" if "text/plain" in output.data else ""


@pytest.mark.parametrize("lecture", sorted(ROOT.glob("examples/*.gsx")), ids=lambda path: path.stem)
def test_a_lecture_gives_the_results_of_the_prompt(
    lecture: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    def enter(name: str) -> None:
        (tmp_path / name).mkdir()
        (tmp_path / name / "examples").symlink_to(ROOT / "examples")
        monkeypatch.chdir(tmp_path / name)

    notebook = convert(lecture)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert code_lines("\n".join(cell.source for cell in cells)) == code_lines(lecture.read_text())

    enter("prompt")
    typed = "".join("gsx> " + cell.source.replace("\n", "\n...> ") + "\n" for cell in cells)
    printed = re.split(r"(?m)^gsx> .*\n(?:\.\.\.> .*\n)*", run("--transcript", stdin=typed))[1:]
    enter("notebook")
    NotebookClient(notebook, timeout=PATIENCE).execute()
    for cell, expected in zip(cells, printed, strict=True):
        text = "".join(map(shown, cell.outputs))
        # A pipe gets the whole of a long value.
        end = 60 if SHORTENED in text else None
        # A notebook gives each entry of a long list its own line.
        text, expected = (re.sub(r",\n +", ", ", output) for output in (text, expected))
        assert text[:end] == expected[:end], cell.source


def test_comments_become_text_between_runs_of_statements(tmp_path: Path) -> None:
    script = tmp_path / "a.gsx"
    script.write_text(
        "#!/usr/bin/env gsx\n# Title\n#\n# One\n# two.\na = 1 # here\nfn f(n) {\n\n  # inside\n"
        "  n\n}\n\nf(a)\n# The end.\n"
    )
    assert [(cell.cell_type, cell.source) for cell in convert(script).cells] == [
        ("markdown", "# Title\n\nOne two."),
        ("code", "a = 1 # here\nfn f(n) {\n\n  # inside\n  n\n}"),
        ("code", "f(a)"),
        ("markdown", "The end."),
    ]
    script.write_text("")
    assert convert(script).cells == []


@pytest.mark.parametrize(
    "comment",
    [
        MARKUP,
        "a*b*c _d_ `e` ~~f~~",
        "![a](b) Z[1/2](3)",
        "- 1",
        "12. a",
        "1) a",
        "> 0",
        "---",
        "&lt;",
    ],
)
def test_a_comment_stays_text(comment: str, tmp_path: Path) -> None:
    script = tmp_path / "a.gsx"
    script.write_text(f"# {comment}\n1\n")
    page = MarkdownIt().enable("strikethrough").render(convert(script).cells[0].source).strip()
    assert page.startswith("<p>")
    # The typesetter would pair these, unless each has a tag to itself.
    assert not re.search(r"(?<!<span>)[$\\]", page)
    text = re.sub(r"</?(p|span)>", "", page)
    assert "<" not in text
    assert html.unescape(text) == comment
