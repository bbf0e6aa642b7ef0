//! Calls and operators that are natural at a blackboard, and what to write instead.

use crate::lang::Operator;

/// The kinds whose group law is written `*`.
const MULTIPLICATIVE: &[(&str, &str)] = &[
    (
        "an extension",
        "for the Baer sum write e*f, for a multiple e^n, and for a difference e/f",
    ),
    (
        "a torsor",
        "torsors multiply: write T*U for their sum, T^n for a multiple, and T/U for a difference",
    ),
    (
        "a homomorphism of group schemes",
        "homomorphisms multiply pointwise: write f*g for their sum, f^n for a multiple, and compose(g, f)",
    ),
    (
        "a point of a group scheme",
        "the law of a group scheme is written `*`: P*Q, P^n and P/Q",
    ),
    (
        "a local class",
        "local classes multiply: write a*b, a^n and a/b",
    ),
    ("a cocycle", "cocycles multiply: write a*b, a^n and a/b"),
    (
        "a finite group scheme",
        "write G*H for the direct sum and G^n for a power; multiplication by n is identity(G)^n, with the kernel G[n] and an image(f)",
    ),
];

/// For an operator that is not defined on values of these kinds.
pub fn operator_advice(operator: Operator, left: &str, right: &str) -> Option<&'static str> {
    let kind = match (operator, left, right) {
        (Operator::Add | Operator::Subtract, a, b) if a == b => a,
        (Operator::Multiply, "an integer", kind) | (Operator::Multiply, kind, "an integer") => kind,
        (Operator::Remainder, "a finite group scheme", _)
        | (Operator::Remainder, _, "a ring element" | "an ideal") => {
            return Some(
                "for a group scheme modulo a prime, write reduction(G, P) with P = ideal(R, a)",
            );
        }
        _ => return None,
    };
    let known = MULTIPLICATIVE.iter().find(|(known, _)| *known == kind);
    known.map(|(_, advice)| *advice)
}

/// For a call with arguments of these kinds, which no signature takes.
pub fn call_advice(callee: &str, kinds: &[&str]) -> Option<&'static str> {
    include_str!("calls.tsv").lines().find_map(|line| {
        let (names, rest) = line.split_once('\t')?;
        let (words, advice) = rest.split_once('\t')?;
        let fits = |(word, kind): (&str, &&str)| {
            word == "*" || kind.contains(word) && !kind.contains(" of group")
        };
        (names.split(' ').any(|name| name == callee)
            && words.split(',').count() == kinds.len()
            && words.split(',').zip(kinds).all(fits))
        .then_some(advice)
    })
}

/// For an argument that stands for the one that is expected.
pub fn argument_advice(expected: &str, kind: &str) -> Option<&'static str> {
    let takes = |noun| expected.contains(noun);
    Some(match kind {
        "an extension" if takes("a finite group scheme") => {
            "an extension is a class; its middle term is the group scheme extension(e)"
        }
        "an extension" if takes("a torsor") => "torsor(e) is the torsor of an extension by Gm",
        "a Hopf algebra" if takes("a finite group scheme") => "its spectrum is GroupScheme(H)",
        "a finite group" if takes("a finite group scheme") => "its group scheme is constant(H, R)",
        "an elliptic curve" if takes("a finite group scheme") => {
            "the curve is not finite, but its torsion E[n] is"
        }
        "a torsor" if takes("a ring") => "its ring is algebra(T)",
        "a finite group scheme" if takes("a ring") => {
            "its ring is algebra(G), and its base is base(G)"
        }
        "a number field" if takes("a ring") => {
            "this needs a ring, such as Z[1/6]; MaximalOrder(K) is the ring of integers of a field"
        }
        _ => return None,
    })
}
