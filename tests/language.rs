//! The language, through scripts.

mod common;

use std::path::Path;

use common::{Run, gsx};

fn run(script: &str) -> Run {
    gsx(Path::new("."), &[], script.as_bytes())
}

fn prints(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        let run = run(script);
        assert_eq!(
            (run.out.trim_end(), run.status),
            (*expected, Some(0)),
            "{script}\n{}",
            run.err
        );
    }
}

fn refuses<S: AsRef<str>>(cases: &[(S, &str)]) {
    for (script, cause) in cases {
        let run = run(script.as_ref());
        let start: String = script.as_ref().chars().take(80).collect();
        assert_eq!(run.status, Some(1), "{start}\n{}", run.err);
        assert!(
            run.err.contains(cause) && run.err.len() < 2000,
            "{start}\n{}",
            run.err
        );
    }
}

/// The characters that the report of an error underlines.
fn marked(script: &str) -> String {
    let report = run(script).err;
    let lines: Vec<&str> = report.lines().collect();
    let at = lines
        .iter()
        .position(|line| line.trim_start().starts_with(": "))
        .expect(&report);
    let columns = lines[at - 1].chars().zip(lines[at].chars());
    columns
        .filter(|&(_, mark)| mark == '^')
        .map(|(c, _)| c)
        .collect()
}

#[test]
fn operators() {
    prints(&[
        (
            "[-2^2, 2^3^2, 2^-1, -7 % 3, 7 % -3, 2/4*6, 1 - 2 - 3]",
            "[-4, 512, 1/2, 2, 1, 3, -4]",
        ),
        ("[0^0, (-1)^(10^30 + 1), 1^(-10^30)]", "[1, -1, 1]"),
        (
            "[not 1 == 2 and 2 in 1..1 + 1, true or 1/0 == 0, false and 1/0 == 0]",
            "[true, true, false]",
        ),
        (
            "[[1, 2] < [1, 3], \"a\" + \"b\" == \"ab\", 1 == [1], {a: 1, b: 2} == {b: 2, a: 1}]",
            "[true, true, false, true]",
        ),
        (
            "M = [[1, 1], [1, 0]]; [(M^30)[1, 2], M*[1, 2], [1, 2]*M - 2*[1, 0]]",
            "[832040, [3, 1], [1, 1]]",
        ),
        (
            "[[2, 3, 5, 7][2..3], \"μabc\"[[1, 4]], 3..2]",
            "[[3, 5], \"μc\", []]",
        ),
    ]);
}

#[test]
fn polynomials() {
    prints(&[
        ("(x - 1)*(x^2 + x - 1)", "x^3 - 2*x + 1"),
        ("x + y - 2/3*x*y", "-2/3*x*y + x + y"),
        (
            "[(x^2 - y^2)/(x - y), x^3 % (x^2 + 1), (5*x + 7) % 3, type(x - x)]",
            "[x + y, -x, 2*x + 1, \"integer\"]",
        ),
        (
            "f = x^2*y; [f(2, 3), f(y, x), f(x = 2)]",
            "[12, x*y^2, 4*y]",
        ),
        (
            "coefficients((x + 1/2)^300) == [binomial(300, k)/2^(300 - k) for k in 0..300]",
            "true",
        ),
        (
            "all([prod(map(cyclotomic, divisors(n))) == x^n - 1 for n in 1..40])",
            "true",
        ),
        (
            "i = gen(Order(x^2 + 1)); [(x + i)*(x - i) == x^2 + 1, (x^2 + 1)/(x - i), x + y - 2/i*x*y]",
            "[true, x + i, 2*i*x*y + x + y]",
        ),
        ("discriminant(3*x^2 + 5*x + 1/2) == 5^2 - 4*3/2", "true"),
    ]);
}

#[test]
fn number_theory_agrees_with_its_theorems() {
    prints(&[
        ("len(primes(10^5))", "9592"),
        (
            "all([sum(map(euler_phi, divisors(n))) == n for n in 1..100])",
            "true",
        ),
        (
            "all([prod([p^e for [p, e] in factor(a/12)]) == a/12 for a in -30..30 if a != 0])",
            "true",
        ),
        (
            "all([powmod(a, 5, 11) == kronecker(a, 11) % 11 for a in -20..20])",
            "true",
        ),
        (
            "[powmod(0, 0, 1), powmod(5, -1, 1), powmod(0, 0, 7), powmod(-2, 3, -7)]",
            "[0, 0, 1, 6]",
        ),
        (
            "[is_prime(-7), is_prime(1), is_prime(561), binomial(-2, 3), binomial(3, 5), primes(-9, 2)]",
            "[false, false, false, -4, 0, [2]]",
        ),
    ]);
}

#[test]
fn statements_and_functions() {
    prints(&[
        ("1; 2\n3;\na = 4", "2"),
        ("abs(a = -3; a + 1)\n(b = 2; a*b)", "2\n-6"),
        (
            "fn f(a, b = a + 1) = [a, b]\nconcat(f(1), f(b = 0, a = 5))",
            "[1, 2, 5, 0]",
        ),
        (
            "fn f(n) {\n  for k in 1..10^20 {\n    if k < n { continue }\n    return k\n  }\n}\nf(3)",
            "3",
        ),
        ("k = 0; while true { k += 1; if k == 3 { break } }; k", "3"),
        ("if false { 1 }\nelse if true { 2 }\nelse { 3 }", "2"),
        (
            "[[a, b] for a in 1..3 if a != 2 for b in a..3]",
            "[[1, 1], [1, 2], [1, 3], [3, 3]]",
        ),
        (
            "[a, [b, c]] = [1, [2, 3]]; [a, b] = [b, a]; [a, b, c]",
            "[2, 1, 3]",
        ),
        ("6*7\n_ + 1", "42\n43"),
        (
            "try { 1/0 } catch e { e.message }\ntry { 2^(2^40) } catch e { e.kind }",
            "division by zero\nlimit",
        ),
    ]);
}

#[test]
fn scopes() {
    prints(&[
        ("[f(0) for f in [a -> a + k for k in 1..3]]", "[1, 2, 3]"),
        ("for x in 1..2 {}; [y for y in 1..2]; x*y", "x*y"),
        ("a = 1; fn f() { a += 1; a }; [f(), f(), a]", "[2, 2, 1]"),
        (
            "fn even(n) = n == 0 or odd(n - 1); fn odd(n) = n != 0 and even(n - 1); even(9000)",
            "true",
        ),
        (
            "fn f(n) { fn g(k) = if k == 0 { n } else { g(k - 1) }; g(3) }; f(7)",
            "7",
        ),
        ("len = 0; L = 0; last([1, 2])", "2"),
        ("fn append(a, b) = 0; L = [1]; L = append(L, 2); L", "0"),
    ]);
}

#[test]
fn changing_a_list_changes_no_other_value() {
    prints(&[
        (
            "A = [[1], [2]]; B = A; r = A[1]; A[1][1] += 5; [A, B, r]",
            "[[[6], [2]], [[1], [2]], [1]]",
        ),
        (
            "A = [1]; B = A; A = append(A, A); A = concat(A, A); [A, B]",
            "[[1, [1], 1, [1]], [1]]",
        ),
        (
            "L = [1]; fn f() { L = append(L, 2); L }; [f(), L]",
            "[[1, 2], [1]]",
        ),
        (
            "L = [1, 2]; for a in L { L = append(L, a) }; L",
            "[1, 2, 1, 2]",
        ),
        (
            "L = [1]; try { L[1] /= 0 } catch {}; try { L = concat(L, 1) } catch {}; L",
            "[1]",
        ),
    ]);
}

#[test]
fn pasted_text_means_what_its_clean_form_does() {
    let forms = [
        "x^12 − 35*x^2",
        "x**12 – 35x²",
        "x¹² - 35·x²",
        "x^{12} - 35 x^{2}",
        "x^12\u{a0}-\u{202f}35 \\cdot x^2\u{200b}",
        "gsx> x^12 -\n...> 35*x^2",
        "\u{feff}#!/usr/bin/env gsx\r\n\r\n(x^12 # a comment with \" and )\r\n - 35*x^2)",
        "-35*x^2\n  + x^12",
        "x^2(x^10 - 35)",
        "\u{1b}[1;32mgsx>\u{1b}[0m x^\u{1b}[36m12\u{1b}[0m - 35*x^2",
        "parse(“x^12 - 35*x^2”)",
        "parse('x^12 - 35*x^2')",
    ];
    prints(&forms.map(|form| (form, "x^12 - 35*x^2")));
    prints(&[
        ("\"− ² ZZ # “a”\"", "− ² ZZ # “a”"),
        ("mu = n -> n; Z = 5; [μ₃, ℤ, ZZ]", "[3, 5, 5]"),
    ]);
}

#[test]
fn errors_point_at_the_place_in_what_was_written() {
    for (script, place) in [
        ("1 + nope*2", "nope"),
        ("x² − 35x + gcd(4, “six”) + 1", "“six”"),
        ("gsx> 1 # é − ²\ngsx> [2 − 1, (3 − 1)/0]", "(3 − 1)/0"),
        ("2 × x¹² + x⁻¹ + 1", "x⁻¹"),
        ("fn f(a) = [a][2]\nf(1)", "[a][2]"),
        ("1 + last([])", "last([])"),
        ("[1, 2.5]", "2.5"),
        ("f(1, [2)", ")"),
    ] {
        assert_eq!(marked(script), place, "{script}");
    }
    let report = run("fn f(a) = 1/a\nfn g(a) = f(a)\n\ng(0)").err;
    assert!(report.contains("stdin:1:11"), "{report}");
    assert!(
        report.ends_with("in f, called at stdin:2\n  in g, called at stdin:4\n"),
        "{report}"
    );
}

#[test]
fn errors_name_the_cause_and_the_fix() {
    refuses(&[
        ("Factor(6)", "did you mean `factor`"),
        ("isprime(7)", "did you mean `is_prime`"),
        ("0.25", "write 1/4"),
        ("(x - 1)(x + 1)", "write `*`"),
        ("x(x + 1)", "write `*`"),
        ("xy", "write x*y"),
        ("f = x^2\n - 1", "continue the line above"),
        ("1 < 2 < 3", "cannot be chained"),
        ("a := 1", "assign with `=`"),
        ("f(n) = n", "fn f(a)"),
        ("[1, 2][0]", "indices start at 1"),
        ("[1, 2] + [3]", "concat"),
        ("if 1 { 2 }", "true or false"),
        ("abs()", "abs takes 1 argument, not 0"),
        ("sort([], kye = abs)", "did you mean `key`"),
        ("gcd(1/2, 3)", "argument 1 of gcd must be an integer"),
        ("sort([\"a\"], key = factor)", "argument 1 of factor"),
        ("abs = 1; abs(2)", "hides the builtin"),
        ("x/(x + 1)", "remainder"),
        ("for k in 1..2 { f = () -> { break } }", "outside any loop"),
        ("parse(\"print(1)\")", "as data"),
        ("prime_powers(6)", "unknown name"),
    ]);
}

/// Each of these would take minutes or hours to reach its limit.
#[test]
fn a_limit_is_tested_before_the_work() {
    let dense = "M = [[a + b for a in 1..20] for b in 1..20];";
    refuses(&[
        (format!("{dense} M^(10^9)"), "number is too large"),
        (format!("{dense} (M/7^9)^(10^12)"), "number is too large"),
        (format!("{dense} (x*M + M)^20000"), "degree"),
        (
            "transpose([1..20000]) * [1..20000]".into(),
            "entries in all",
        ),
        ("prod([x - k for k in 1..10001])".into(), "degree"),
        ("prod(repeat(3^(10^4), 3000))".into(), "number is too large"),
        ("primes(87*10^6)".into(), "list is too large"),
        ("primes(10^400, 10^400 + 10^10)".into(), "list is too large"),
        ("binomial(10^9, 4*10^6)".into(), "number is too large"),
        ("binomial(-2^64, 2^64)".into(), "number is too large"),
        ("cyclotomic(255255)".into(), "degree"),
        ("9".repeat(11_000_000), "number is too large"),
        ("(x + y)^3000".into(), "terms"),
        ("str(repeat(2^(2^24), 20))".into(), "text is too large"),
        (
            "join(repeat(2^(2^24), 20), \"\")".into(),
            "text is too large",
        ),
        (
            "to_json({a: repeat(2^(2^24), 20)})".into(),
            "text is too large",
        ),
    ]);
}

#[test]
fn a_large_argument_with_a_small_answer_is_taken() {
    prints(&[
        ("[binomial(-1, 2^64 + k) for k in [12, 13]]", "[1, -1]"),
        ("binomial(-2, 2^64 + 1) == -2^64 - 2", "true"),
        ("[binomial(2^70, 2^70 + k) for k in 0..1]", "[1, 0]"),
        ("binomial(2^2000, 2^2000 - 1) == 2^2000", "true"),
        (
            "all([binomial(n, k) == prod([(n - j + 1)/j for j in 1..k]) for n in -6..6 for k in 0..8])",
            "true",
        ),
        (
            "unique([binomial(n, k) for n in -6..6 for k in -8..-1])",
            "[0]",
        ),
        ("prod(append(repeat(3^(10^4), 3000), 0))", "0"),
        ("prod(concat(repeat([3^(10^4), 1/3^(10^4)], 3000)))", "1"),
        ("cartesian([1..3000, 1..3000, []])", "[]"),
        ("polynomial(concat([1], repeat(0, 10001)))", "1"),
        ("[[1, 1], [0, 1]]^(2^70) == [[1, 2^70], [0, 1]]", "true"),
        ("[[0, 1/2], [2, 0]]^(2^1100)", "[[1, 0], [0, 1]]"),
        ("[[1, x], [0, -1]]^(2^70)", "[[1, 0], [0, 1]]"),
        ("primes(10^30, 5)", "[]"),
    ]);
}

/// Against the definition, on lists in which equal values are made in different ways.
#[test]
fn tally_agrees_with_equality() {
    let definition =
        "fn slow(L) = [[L[k], count(L, L[k])] for k in 1..len(L) if position(L, L[k]) == k]
        R = Order(x^2 + 5); a = gen(R); E = EllipticCurve([0, 1]); P = E(2, 3)
        A = AbelianGroup([2, 4]); C = HyperellipticCurve(x^5 + 1);";
    for list in [
        "[1, 2/2, \"1\", [1], [[1]], nothing, true, x, x + 0, y, abs, abs, [], [1, 2], [2, 1]]",
        "[{a: 1, b: 2}, {b: 2, a: 1}, {a: 2, b: 1}, {a: 1}, {a: 1, b: [2]}]",
        "[a^2, -5, a, -a, (a + 1) - 1, nothing, 1/2, a/(2*a), nothing]",
        "[a*x + a^2, a*x - 5, x - 5, x + a^2, a*y]",
        "[gen(Z[i]), i, zeta_4^2, -1, (1 + i)^2/2]",
        "[(1 + sqrt(2))^10000, ((1 + sqrt(2))^100)^100, 1 + sqrt(2), 1]",
        "[E, EllipticCurve([0, 0, 0, 0, 1]), EllipticCurve([0, 2]), EllipticCurve([0, a]), EllipticCurve([0, 1], R)]",
        "[k*P for k in -7..7]",
        "[6*P, 0, P, 7*P]",
        "concat(isogenies(E), isogenies(E))",
        "[C, HyperellipticCurve(x^5 + 1, 0), HyperellipticCurve(x^5 + 2)]",
        "[Jacobian(HyperellipticCurve(x^5 + k^2)) for k in [1, 2, -1]]",
        "[covering(x^3 + y^3 + k^2*z^3) for k in [1, 2, -1]]",
        "append([g^2 for g in elements(A)], 1)",
        "[A, AbelianGroup([4, 2]), AbelianGroup([8])]",
        "[Z[1/2], Z[1/4], Z, R, Order(x^2 + 5), Z[2*i][1/2], Z[i][1/2], Z[2*i]]",
        "[ideal(R, 2), primes_above(R, 2)[1]^2, ideal(R, [2, 1 + a]), ideal(R, 1 + a), ideal(R, 1 - a)]",
        "[{n: k % 2, G: mu(1 + k % 3, Z)} for k in 1..8]",
    ] {
        let script =
            format!("{definition} L = {list}; [tally(L) == slow(L), len(unique(L)) < len(L)]");
        prints(&[(&script, "[true, true]")]);
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let scripts = [
        "2^(10^12)",
        "(1/2)^(-10^30)",
        "a = 2; while true { a *= a }",
        "factorial(10^9)",
        "binomial(10^12, 10^9)",
        "x^(10^9)",
        "(x + y + 1)^5000",
        "1..10^15",
        "[k for k in 1..10^15]",
        "primes(10^15)",
        "(x + 2^3000)^10000",
        "subsets(1..40)",
        "identity_matrix(10^6)",
        "cartesian(repeat(1..10, 20))",
        "L = [1]; while true { L = concat(L, L) }",
        "L = []; while true { L = [L] }",
        "L = [0]; while true { L[1] = L }",
        "L = [1]; while true { L = [L, L] }",
        "r = 0; while true { r = {a: r} }",
        "fn wrap(f) = () -> f(); g = abs; while true { g = wrap(g) }",
        "s = \"a\"; while true { s += s }",
        "fn f(n) = f(n + 1); f(0)",
        "fn f(n) = sort([n], key = f); f(0)",
        "fn f(a = f()) = 0; f()",
    ];
    refuses(&scripts.map(|script| (script, "limit")));
    let deep = ["(", "[", "-", "2^", "not ", "a -> ", "fn f() = ("]
        .map(|opening| opening.repeat(50_000) + "1");
    refuses(&deep.map(|script| (script, "limit")));
    let nested = format!("fn f(n) = {}f(n){}; f(0)", "[".repeat(190), "]".repeat(190));
    refuses(&[
        (nested, "too deep"),
        (
            "if ".repeat(50_000) + "true" + &" { true }".repeat(50_000),
            "limit",
        ),
        ("1;".repeat(2_000_001), "limit"),
    ]);
}

#[test]
fn long_flat_scripts_are_not_deep() {
    let n = 50_000;
    let branches: String = (0..n)
        .map(|k| format!("if a == {k} {{ {k} }} else "))
        .collect();
    prints(&[
        (&("1 + ".repeat(n) + "0"), "50000"),
        (&format!("a = 0\n{}a", "a += 1\n".repeat(n)), "50000"),
        (&format!("a = -1; {branches} {{ \"none\" }}"), "none"),
        (&format!("fn f() = f; f{}", "()".repeat(n)), "fn f()"),
    ]);
}

#[test]
fn source_text_rebuilds_the_value() {
    let value =
        r#"[-3/4, "a\"\\\n“é#", var("t")^2*x - 1/2, {a: [], "b c": nothing, "if": true}, abs]"#;
    let text = run(&format!("source({value})")).out;
    prints(&[(&format!("{value} == {text}"), "true")]);
    let closure = run("fn adder(a) { fn add(b) = a + b; add }; source(adder(3))").out;
    prints(&[(&format!("f = {closure}f(4)"), "7")]);
}

#[test]
fn text_stays_text_in_other_languages() {
    prints(&[
        (r#"latex("$\x{_}%")"#, r"\text{\$\textbackslash{}x\{\_\}\%}"),
        (
            "to_json([\"\\\"\\\\\u{1}\\n\", nothing])",
            r#"["\"\\\u0001\n", null]"#,
        ),
        (
            r#"to_gp(["\");quit(\"", var("quit")])"#,
            r#"["\");quit(\"", varlower("quit", 'y)]"#,
        ),
        (
            "latex([[1, -1/2], [x, 0]])",
            r"\begin{pmatrix} 1 & -\frac{1}{2} \\ x & 0 \end{pmatrix}",
        ),
    ]);
}

#[test]
fn the_advice_for_a_foreign_name_is_given_and_names_what_exists() {
    let table = include_str!("../src/lang/habits/names.tsv");
    let (mut script, mut advised) = (String::new(), Vec::new());
    for (names, advice) in table.lines().filter_map(|line| line.split_once('\t')) {
        for name in names.split(' ') {
            let value = if name.starts_with('.') { "Z" } else { "" };
            script += &format!("gsx> {value}{name}\n");
            advised.push((name, advice));
        }
        for before in advice.split('(').take(advice.matches('(').count()) {
            let called = before
                .rsplit(|c: char| !c.is_alphanumeric() && c != '_')
                .next()
                .unwrap();
            // A Greek letter is a polynomial variable until it is called.
            if called == "alpha" {
                script += "gsx> assert(order(alpha(2, GF(2))) == 2)\n";
            } else if called.len() > 1 {
                script += &format!("gsx> assert(type({called}) == \"function\")\n");
            }
        }
    }
    let transcript = gsx(Path::new("."), &["--transcript"], script.as_bytes()).out;
    let mut advised = advised.into_iter();
    for exchange in transcript.split("gsx> ").skip(1) {
        let words = exchange.split_whitespace().collect::<Vec<_>>().join(" ");
        match exchange.starts_with("assert(") {
            true => assert!(!words.contains("error"), "{exchange}"),
            false => assert!(words.contains(advised.next().unwrap().1), "{exchange}"),
        }
    }
    assert_eq!(advised.next(), None);
}
