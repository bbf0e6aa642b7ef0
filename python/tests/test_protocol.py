"""The lines themselves, as a client in another language sees them."""

import json
import random
import re
import subprocess
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest
from support import BINARY, FOREVER, PATIENCE, ROOT, run


def exchange(*requests: object) -> list[dict[str, Any]]:
    lines = [r if isinstance(r, str) else json.dumps(r) for r in requests]
    greeting, *messages = map(json.loads, run("--serve", stdin="\n".join(lines)).splitlines())
    assert greeting["protocol"] == 1
    return [message for message in messages if "progress" not in message]


def answer(op: str, **fields: object) -> Any:
    reply = exchange({"op": op, **fields})[-1]
    return reply["result"] if "result" in reply else reply["error"]


def test_the_documented_exchange_is_true() -> None:
    [block] = re.findall(r"```jsonl\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    sent, received = ([s[2:] for s in block.splitlines() if s[0] == mark] for mark in "><")
    assert exchange(*sent) == [json.loads(line) for line in received]


def test_a_result_comes_in_every_form() -> None:
    assert answer("evaluate", code="[1/2, -2^64]") == {
        "type": "list",
        "note": None,
        "text": "[1/2, -18446744073709551616]",
        "latex": r"\left[\frac{1}{2}, -18446744073709551616\right]",
        "svg": None,
        "data": [{"fraction": [1, 2]}, {"integer": "-0x10000000000000000"}],
    }
    picture = ElementTree.fromstring(answer("evaluate", code="picture(mu(3, Z))")["svg"])
    assert picture.tag.endswith("svg")


def test_a_long_decimal_is_read_exactly() -> None:
    assert answer("show", value=-(3**200))["data"] == {"integer": hex(-(3**200))}


def test_a_span_counts_characters_of_the_text_that_it_lies_in() -> None:
    first, second = '"é𝔾"\nfn f(n) = 1/n', '["é𝔾", f(1), zebra]'
    requests = [{"op": "evaluate", "code": code} for code in [first, second, "f(0)"]]
    spans = [reply["error"]["span"] for reply in exchange(*requests)[1:]]
    marked = [(s["text"], s["line"], s["text"][s["start"] : s["end"]]) for s in spans]
    assert marked == [(second, 1, "zebra"), (first, 2, "1/n")]


def test_output_and_values_keep_their_order() -> None:
    messages = exchange({"op": "input", "code": "1\nprint(2)\na = 3\nb = 4;\nprint(5)\n1/0"})
    seen = [m.get("output") or m.get("value", {}).get("text") or "error" for m in messages]
    assert seen == ["1", "2\n", "3", "5\n", "error"]


def test_an_interrupt_stops_all_before_it_and_nothing_after() -> None:
    loop = {"op": "evaluate", "code": FOREVER}
    rounds = [loop, {**loop, "op": "input"}, {"op": "interrupt"}] * 5
    *stopped, last = exchange(*rounds, {"op": "evaluate", "code": "sum(1..10^5)"})
    kinds = [reply.get("error", {}).get("kind") for reply in stopped]
    assert kinds == ["interrupted", "interrupted", None] * 5
    assert last["result"]["data"] == 5000050000


def test_a_released_handle_is_gone_for_good() -> None:
    make, show = {"op": "evaluate", "code": "x"}, {"op": "show", "value": {"handle": 1}}
    replies = exchange(make, show, {**make, "release": [1]}, show)
    assert replies[1]["result"]["text"] == "x"
    assert replies[3]["error"]["message"] == "there is no handle 1"


def test_a_script_reaches_neither_stream() -> None:
    code = 'try { append_line("/dev/stdout", "{}") } catch {}; read_lines()'
    request = json.dumps({"op": "evaluate", "code": code}) + "\n"
    # More than is read ahead, so that some is still in the pipe when the script reads.
    replies = exchange(request + " " * 10**6, request)
    assert [reply["result"]["data"] for reply in replies] == [[], []]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("1 + 1", "JSON object"),
        ("[" * 10**5, "JSON object"),
        ('{"op": "show", "value": ' + "[" * 10**5, "recursion limit"),
        ("{}", "`op`"),
        ('{"op": "fly"}', "`fly`"),
        ('{"op": "evaluate", "code": 1}', "`code` must be a string"),
        ('{"op": "evaluate", "code": "1", "forms": ["html"]}', "html"),
        ('{"op": "evaluate", "code": "1", "locals": {"a b": 1}}', "cannot be a name"),
        ('{"op": "call", "function": "print(1); abs"}', "no builtin"),
        ('{"op": "call", "function": "abs", "named": {"a) + (": 1}}', "cannot be a name"),
        ('{"op": "show", "value": 0.5}', "not the data"),
        ('{"op": "show", "value": 1e3}', "not the data"),
        ('{"op": "show", "value": {"integer": "12"}}', "not the data"),
        ('{"op": "show", "value": {"integer": "0x-1"}}', "not the data"),
        ('{"op": "show", "value": {"fraction": [1, 0]}}', "denominator"),
        ('{"op": "complete", "code": "é", "cursor": 2}', "`cursor`"),
        ('{"op": "input", "code": "exit(3)"}', "exit(3)"),
    ],
    ids=lambda text: text[:40],
)
def test_a_bad_request_is_named_and_the_next_is_answered(line: str, cause: str) -> None:
    bad, good = exchange(line, {"id": "next", "op": "evaluate", "code": "2 + 2"})
    assert cause in bad["error"]["message"]
    assert (good["id"], good["result"]["data"]) == ("next", 4)


def test_every_random_request_gets_one_reply() -> None:
    chance = random.Random(1)
    ops = ["evaluate", "input", "call", "show", "help", "complete", "inspect", "is_complete"]
    keys = ["code", "cursor", "locals", "function", "arguments", "named", "value", "name", "forms"]
    keys += ["release", "handle", "integer", "fraction", "record", "builtin"]
    atoms = [None, True, 0, 1, -1, 2**63, 0.5, "", "x", "abs", "é(", '"', "?", ":", "0x1", "text"]

    def data(depth: int) -> object:
        match chance.randrange(4 if depth else 2):
            case 2:
                return [data(depth - 1) for _ in range(chance.randrange(3))]
            case 3:
                return {chance.choice(keys): data(depth - 1)}
        return chance.choice(atoms)

    def request(i: int) -> dict[str, object]:
        return {"id": i, "op": chance.choice(ops)} | {k: data(3) for k in chance.sample(keys, 6)}

    messages = exchange(*map(request, range(3000)))
    replies = [m for m in messages if "result" in m or "error" in m]
    assert [reply["id"] for reply in replies] == list(range(3000))
    assert all(reply.get("error", {}).get("kind") != "internal" for reply in replies)


def test_completion_counts_characters_and_finds_paths(tmp_path: Path) -> None:
    found = answer("complete", code='["é", factori(3)]', cursor=13)
    assert found == {"start": 6, "end": 13, "matches": ["factorial"]}
    (tmp_path / "curves.txt").touch()
    code = f'# "\nread_lines("{tmp_path}/cur'
    found = answer("complete", code=code)
    assert code[: found["start"]] + found["matches"][0] == code + "ves.txt"


def test_inspection_finds_the_name_or_the_call_around_it() -> None:
    assert answer("inspect", code="xgcd(abs(1), 2)", cursor=7).startswith("abs(a: Rational)")
    assert answer("inspect", code="xgcd(abs(1), zebra").startswith("xgcd(a: Integer, b: Integer)")
    assert answer("inspect", code="zebra") is None


def test_work_ends_when_nobody_reads() -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen([BINARY, "--serve"], stdin=pipe, stdout=pipe, text=True) as process:
        print(json.dumps({"op": "evaluate", "code": FOREVER}), file=process.stdin, flush=True)
        process.stdout.readline()
        assert json.loads(process.stdout.readline())["progress"]["seconds"] > 0
        process.stdout.close()
        assert process.wait(PATIENCE) == 0
