use std::time::{Duration, Instant};

use rug::Rational;

use super::layout::{generic_fibre, parse};
use super::{Layout, PairData, Summand};
use crate::arith::Random;
use crate::cohomology::isomorphism;
use crate::error::{ErrorKind, Result};
use crate::order::{Element, Order};
use crate::scheme::GroupScheme;
use crate::scheme::samples::*;
use crate::text;

/// mu_3 over Z: the pairing evaluates 1, x and x^2 at the characters.
const MU_3: &str = "[x^3 - 1]\n[x, x, x]\n[1, 0, 0; 0, 1, 0; 0, 0, 1]\n";

/// Z/3 twisted by 5. The square root of 5 is written 77 x, and that of -15 is x / 11.
const TWIST: &str = "[x, 5929*x^2 - 5]\n[x, x^2 + 1815]\n[1/3, 2/3, 0; 2/3, -2/3, 0; 0, 0, 10/7]\n";

/// mu_2 over Z in each layout. The last has the basis 1, x/3.
const MU_2: [&str; 5] = [
    "[t^2 - 1]\n[t^2 - t]\n[1, 0; 1, 1]",
    "[[[-1, 0, 1]], [[0, 1], [0, 1]], [2, [[2, 0], [0, 2]]]]",
    "[[x^2 - 1], [[1, 0; 0, 1]], [x, x], [Mat(1), Mat(1)], [1, 0; 0, 1]]",
    "[x^2 - 1]\n[y, y]\n[[1, 0], [0, 1]]",
    "[z0^2 - 9]\n[[1, 0; 0, 3]]\n[w, w]\n[Mat(1), Mat(1)]\n[1, 0; 0, 1]\n",
];

fn read(text: &str, base: &Order) -> Result<GroupScheme> {
    generic_fibre(text, base)?.model(base)
}

fn isomorphic(a: &GroupScheme, b: &GroupScheme) -> Result<bool> {
    Ok(isomorphism(a, b)?.is_some())
}

#[test]
fn every_layout_gives_the_same_group_scheme() -> Result<()> {
    let (base, odd) = (integers(1)?, integers(2)?);
    for text in MU_2 {
        let group = read(text, &base)?.checked()?;
        assert!(isomorphic(&group, &GroupScheme::mu(2, &base)?)?, "{text}");
        assert!(isomorphic(&group.dual()?, &constant(&[2], &base)?)?);
    }
    for text in [
        "[x, x]\n[1/2, 1/2; 1/2, -1/2]",
        "[x, x]\n[Mat(1), Mat(2)]\n[1/2, 1/4; 1/4, -1/8]",
    ] {
        assert!(isomorphic(&read(text, &odd)?, &constant(&[2], &odd)?)?);
    }
    Ok(())
}

#[test]
fn the_index_of_a_basis_does_not_make_a_prime_bad() -> Result<()> {
    let base = integers(15)?;
    assert!(isomorphic(
        &read(TWIST, &base)?,
        &twist(&constant(&[3], &base)?, 5)?
    )?);
    assert!(refusal(read(TWIST, &integers(3)?)).ends_with("invert 5"));
    assert!(refusal(read(TWIST, &integers(7)?)).ends_with("invert 3 and 5"));
    Ok(())
}

#[test]
fn a_larger_base_may_absorb_the_ramification_or_be_singular() -> Result<()> {
    let invert = |ring: Order, n: i32| ring.invert(&ring.algebra().rational(n.into()));
    let golden = invert(maximal_order(&[-5, 0, 1])?, 3)?;
    assert!(isomorphic(
        &read(TWIST, &golden)?,
        &constant(&[3], &golden)?
    )?);
    for f in [&[49, 0, 1], &[0, -14, 1]] {
        let base = invert(equation_order(f)?.0, 15)?;
        let group = read(TWIST, &base)?.checked()?;
        assert!(isomorphic(&group, &twist(&constant(&[3], &base)?, 5)?)?);
        let base = equation_order(f)?.0;
        assert!(isomorphic(
            &read(MU_3, &base)?,
            &GroupScheme::mu(3, &base)?
        )?);
    }
    Ok(())
}

#[test]
fn the_coefficients_may_lie_in_the_base() -> Result<()> {
    // Oort and Tate: x^2 = a x is dual to y^2 = b y when a b = 2, with <x, y> = -1.
    let (base, x) = equation_order(&[2, -1, 1])?;
    let (zero, one) = (base.algebra().zero(), base.algebra().one());
    let pair = |a: &Element, base: &Order| {
        let side = |c| {
            vec![Summand::with_power_basis(vec![
                zero.clone(),
                c,
                one.clone(),
            ])]
        };
        let b = a.inverse()?.scale(&(-2).into());
        let phi = vec![vec![one.clone(), zero.clone()], vec![zero.clone(), -&one]];
        GroupScheme::from_dual_pair(
            base,
            PairData {
                a: side(-a),
                b: side(b),
                phi,
            },
        )
    };
    assert!(isomorphic(
        &pair(&x, &base)?.checked()?,
        &oort_tate(&base, &x)?
    )?);
    // The square of x divides 2 only once its prime is removed.
    let square = &x * &x;
    assert!(refusal(pair(&square, &base)).ends_with("invert 2"));
    assert!(refusal(pair(&square, &base.invert(&(&one - &x))?)).ends_with("invert 2"));
    let smaller = base.invert(&x)?;
    assert!(isomorphic(
        &pair(&square, &smaller)?,
        &constant(&[2], &smaller)?
    )?);
    Ok(())
}

#[test]
fn a_failing_axiom_is_named() -> Result<()> {
    let base = integers(6)?;
    for (text, words) in [
        ("[x, x] [1, 1; 1, 1]", "not perfect"),
        ("[x, x] [1, 0; 0, 1]", "counit of A"),
        ("[x, x] [1, 1; 0, -1]", "counit of"),
        ("[x, x] [2/3, 1/3; 1/3, -1/3]", "comultiplication"),
        ("[x, x] [x] [1, 0; 0, 1]", "same rank"),
    ] {
        let message = refusal(read(text, &base));
        assert!(message.contains(words), "{text}: {message}");
    }
    Ok(())
}

#[test]
fn an_error_that_vanishes_modulo_the_auxiliary_primes_is_found() -> Result<()> {
    let primes = crate::arith::modular::primes_one_mod(3).take(40);
    let factor: rug::Integer = primes.fold(rug::Integer::from(1), |product, p| product * p) + 1;
    let wrong = TWIST.replace("10/7", &(Rational::from((10, 7)) / factor).to_string());
    assert!(refusal(read(&wrong, &integers(15)?)).contains("comultiplication"));
    Ok(())
}

#[test]
fn what_is_written_reads_back_isomorphic() -> Result<()> {
    let base = integers(1)?;
    let mut groups = small_commutative()?;
    groups.extend([GroupScheme::mu(6, &base)?, constant(&[2, 2], &base)?]);
    for group in groups {
        for layout in [Layout::Gp, Layout::Lmfdb] {
            match group.dual_pair_text(layout) {
                Ok(text) => assert!(isomorphic(&read(&text, group.base())?, &group)?, "{text}"),
                Err(error) if group.base().algebra().dimension() > 1 => {
                    assert!(error.to_string().contains("rational"));
                }
                // The group ring of (Z/2)^2 is local at 2, with a tangent space of dimension 3.
                Err(error) => assert!(
                    layout == Layout::Lmfdb
                        && group.order() == 4
                        && error.to_string().contains("GP layout")
                ),
            }
        }
    }
    Ok(())
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() -> Result<()> {
    let expected = parse(TWIST)?.0;
    let forms = [
        format!(
            "\\\\ Gödel’s [\n\n/* two\nlines ] */ # more\n{}",
            TWIST.trim_end()
        ),
        TWIST.replace('\n', ";\r\n\r\n"),
        TWIST
            .replace(' ', "\n")
            .replace("5929", "59\\\n29")
            .replace("1815", "18\n15"),
        TWIST
            .replace(' ', "\u{a0}")
            .replace('-', "−")
            .replace('*', "")
            .replace('^', "**"),
        TWIST.replace([' ', '\n'], ""),
        format!(
            "```gp\n{}```",
            TWIST.replace("10/7", "\"10/7\",").replace("0;", "0.0;")
        ),
    ];
    for form in forms {
        let marked = format!("\u{feff}{form}");
        let wide: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [form.as_bytes(), marked.as_bytes(), &wide] {
            assert_eq!(parse(&text::decode(bytes))?.0, expected, "{form}");
        }
    }
    Ok(())
}

#[test]
fn a_damaged_file_is_refused_with_its_line_and_cause() {
    for (from, to, expected) in [
        ("10/7]", "10/7", "line 3: a `[` is never closed"),
        ("10/7", "10/0", "line 3: division by zero"),
        ("10/7", "\n\n1.43", "line 5: a decimal point"),
        ("10/7", "null", "line 3: expected a number, not `null`"),
        ("10/7", "1.05", "line 3: a decimal point"),
        ("2/3, -2/3", "2/3 -2/3", "line 3: a comma is missing"),
        (
            "; 0, 0,",
            ";\n0,",
            "line 4: expected Phi, a 3 by 3 matrix, but row 3 has length 2",
        ),
        ("; 0, 0,", "; 0 0,", "line 3: a comma is missing"),
        ("; 0, 0,", "; 0,,", "line 3: an entry is missing"),
        ("1815]", "1815]]", "line 2: this `]` closes nothing"),
        (
            "x^2 + 1815",
            "x^2",
            "line 2: a polynomial is not squarefree",
        ),
        (
            "x^2 + 1815",
            "x^2 + y",
            "line 2: a polynomial has more than one variable",
        ),
        (
            "x^2 + 1815",
            "x^2 + ",
            "line 2: a number is missing after `+`",
        ),
        (
            "x^2 + 1815",
            "x^99999999999999999999",
            "line 2: a degree is above the limit",
        ),
        (
            "x^2 + 1815",
            "system(\"ls\")",
            "line 2: this is a GP program",
        ),
        (
            "1815]",
            "1815] [x]",
            "line 3: a dual pair has 2, 3 or 5 items, and this file has 4",
        ),
        ("1815]", "1815] /*", "line 2: this comment is never closed"),
        (TWIST, "", "line 1: a dual pair has 2, 3 or 5 items"),
        (
            TWIST,
            &"[".repeat(100_000),
            "line 1: brackets nest deeper than the limit",
        ),
    ] {
        let message = refusal(parse(&TWIST.replace(from, to)));
        assert!(message.starts_with(expected), "{message}");
    }
}

fn mutate(source: &mut Random, bytes: &mut Vec<u8>, samples: &[String]) {
    const PIECES: [&str; 22] = [
        "[",
        "]",
        ",",
        ";",
        "-",
        "+",
        "/",
        "^",
        "*",
        "\n",
        "0",
        "1",
        "2",
        "x",
        "Mat(",
        ")",
        "\\",
        "/*",
        "^512",
        "[]",
        "99999999999999999999",
        "−",
    ];
    let mut below = |bound: usize| source.below(bound as u64) as usize;
    let start = below(bytes.len() + 1);
    let end = (start + below(2) * below(6)).min(bytes.len());
    let piece = match below(6) {
        0 => Vec::new(),
        1 => vec![below(256) as u8],
        2 => {
            let other = samples[below(samples.len())].as_bytes();
            other
                .iter()
                .skip(below(other.len()))
                .take(below(30))
                .copied()
                .collect()
        }
        _ => PIECES[below(PIECES.len())].as_bytes().to_vec(),
    };
    bytes.splice(start..end, piece);
}

/// `GSX_FUZZ_SECONDS` makes this go on for that long.
#[test]
fn a_mutated_file_is_a_group_scheme_or_is_refused_with_a_line() -> Result<()> {
    let seconds = std::env::var("GSX_FUZZ_SECONDS")
        .ok()
        .and_then(|s| s.parse().ok());
    let deadline = Instant::now() + Duration::from_secs(seconds.unwrap_or(0));
    let bases = [integers(1)?, integers(30)?];
    let mut samples: Vec<String> = MU_2
        .iter()
        .chain(&[MU_3, TWIST])
        .map(|&s| s.into())
        .collect();
    for layout in [Layout::Gp, Layout::Lmfdb] {
        samples.push(GroupScheme::mu(4, &bases[1])?.dual_pair_text(layout)?);
    }
    let (mut source, mut count, mut accepted) = (Random::new(6), 0, 0);
    while count < 3000 || Instant::now() < deadline {
        let mut bytes = samples[count % samples.len()].clone().into_bytes();
        (0..=source.below(3)).for_each(|_| mutate(&mut source, &mut bytes, &samples));
        let text = text::decode(&bytes);
        // The check of the Hopf axioms shares nothing with that of a dual pair.
        match read(&text, &bases[count % 2]) {
            Ok(group) => {
                assert_eq!(refusal(group.checked()), "", "{text}");
                accepted += 1;
            }
            Err(error) => {
                let message = error.to_string();
                assert!(
                    matches!(error.kind(), ErrorKind::Undefined | ErrorKind::Limit),
                    "{text}"
                );
                assert!(
                    message.starts_with("line ") || message.contains("invert"),
                    "{text}"
                );
            }
        }
        count += 1;
    }
    println!("{count} files, of which {accepted} were group schemes");
    assert!(accepted > 0);
    Ok(())
}
