"""A program that uses all of the public Python API of release ee0157f. It is never adapted."""

import contextlib
import io
import threading
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import gsx


def raised(kind: type[gsx.Error], work: Callable[[], object]) -> gsx.Error:
    try:
        work()
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__}")


with gsx.Session(timeout=600, max_memory="2G", threads=1, cwd=Path.cwd()) as s:
    # Calls, variables and data
    assert s.eval("invariants(Pic(Order(x^2 + 5)))") == [2]
    assert s.invariants(s.Selmer(s.EllipticCurve([0, 1]), 2)) == [2]
    assert s.call("abs", -2) == 2
    assert s.eval("{half: n/2, big: n^50}", n=3) == {"half": Fraction(3, 2), "big": 3**50}
    assert s.eval("v", v=(None, True, "x^2", {"a b": []})) == [None, True, "x^2", {"a b": []}]
    assert s.eval("1;") is None
    assert s.sort([3, -5, 2], key=s.abs) == [2, 3, -5]
    s["n"] = 6
    assert s["n"] == 6 and s.note is None and s.pid > 0
    assert "Selmer" in dir(s) and "Selmer" in s.Selmer.__doc__
    s.write_file(Path("lines.txt"), ["a"])
    assert Path("lines.txt").read_text() == "a\n"
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        s.print("a")
    assert printed.getvalue() == "a\n"

    # Handles
    f = (s.x + 1) ** 2 - 2 * s.x / 4
    assert isinstance(f, gsx.Handle) and f.note is None
    assert str(f) == repr(f) == "x^2 + 3/2*x + 1"
    assert f(2) == 8 and f == s.parse("x^2 + 3*x/2 + 1") and -f != f and f % s.x == 1
    G = s.mu(3, s.Z[Fraction(1, 7)])
    [e] = s.gens(s.Ext1(G, s.Gm))
    assert e in s.Ext1(G, s.Gm) and e**3 == 1 and e * e != e
    assert [s.coefficients(g) for g in s.fields(s.torsor(e))] == [[1, -2, -1, 1]]
    P = s.EllipticCurve([0, 0, 1, -1, 0])(0, 0)
    assert (5 * P).x == Fraction(1, 4) and 0 < s.height(P) < 1
    assert s.eval(s.source(G)) == G

    # Errors
    error = raised(gsx.Error, lambda: s.eval("n = 7; 1/0"))
    assert error.message and (error.help is None or error.help) and s["n"] == 6
    assert isinstance(error.span, gsx.Span) and error.span.line == 1
    assert error.span.text[error.span.start : error.span.end] in "1/0"
    raised(gsx.Error, lambda: s.Order("x^2 + 5"))
    raised(gsx.LimitError, lambda: s.eval("2^(2^40)"))

assert s.closed
raised(gsx.SessionClosed, lambda: s.eval("1"))
assert issubclass(gsx.InternalError, gsx.Error) and issubclass(gsx.AssumptionWarning, Warning)

s = gsx.Session(timeout=0.2)
raised(gsx.Timeout, lambda: s.eval("while true {}"))
s.close()


def stop(progress: gsx.Progress) -> None:
    assert progress.seconds > 0
    threading.Thread(target=s.interrupt).start()


s = gsx.Session(progress=stop, max_memory=2**31)
raised(gsx.Interrupted, lambda: s.eval("while true {}"))
s.close()

print("checked")
