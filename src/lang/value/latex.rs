//! The user's text and names in LaTeX's math mode.
//!
//! The output needs amsmath and amssymb only, and is right in the default font encoding, where
//! `<`, `>`, `|` and `"` set other characters.

/// Characters that are set in math mode, each with its command.
const SYMBOLS: &str = r#"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta
    ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma
    ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda
    Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega Α\mathrm{A} Β\mathrm{B} Ε\mathrm{E} Ζ\mathrm{Z}
    Η\mathrm{H} Ι\mathrm{I} Κ\mathrm{K} Μ\mathrm{M} Ν\mathrm{N} Ο\mathrm{O} Ρ\mathrm{P} Τ\mathrm{T}
    Χ\mathrm{X} ℓ\ell ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C} ℕ\mathbb{N} ℙ\mathbb{P}
    𝔽\mathbb{F} 𝔾\mathbb{G} 𝔭\mathfrak{p} 𝔮\mathfrak{q} 𝒪\mathcal{O} Ш\mathrm{III}
    <{<} >{>} |{|} "\texttt{"} `\grave{~} −{-} ±{\pm} ×{\times} ÷{\div} ·{\cdot} ⊗{\otimes} ⊕{\oplus}
    ≤{\leq} ≥{\geq} ≠{\neq} ≡{\equiv} ≅{\cong} ≈{\approx} ∈{\in} ∉{\notin} ⊂{\subset} ⊆{\subseteq}
    ∩{\cap} ∪{\cup} ∣{\mid} ∤{\nmid} →{\to} ↦{\mapsto} ∞\infty ∅\emptyset √\surd ′{}' °{}^{\circ}
    …\ldots ✓\checkmark §\S"#;

/// Letters of the Latin blocks that the default encoding lacks.
const MISSING: &str = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

fn symbols() -> impl Iterator<Item = (char, &'static str)> {
    SYMBOLS.split_whitespace().filter_map(|entry| {
        let c = entry.chars().next()?;
        Some((c, &entry[c.len_utf8()..]))
    })
}

/// The signs that one command sets, each with its name: `mu` for μ, and `Z` for ℤ.
pub fn named_signs() -> impl Iterator<Item = (&'static str, char)> {
    symbols().filter_map(|(sign, command)| {
        let name = command.trim_matches(['{', '}']).strip_prefix('\\')?;
        let name = name.strip_prefix("mathbb{").unwrap_or(name);
        let is_word = name.chars().all(|c| c.is_ascii_alphabetic());
        (is_word && sign != 'µ').then_some((name, sign))
    })
}

fn digit_in(digits: &str, c: char) -> Option<usize> {
    digits.chars().position(|digit| digit == c)
}

/// The character in math mode, unless it can stand in text. One that no font has is set as its code.
fn symbol(c: char) -> Option<String> {
    let is_latin = matches!(c, 'À'..='ž') && c.is_alphabetic() && !MISSING.contains(c);
    if c.is_ascii() && !"<>|\"`".contains(c)
        || is_latin
        || c.is_whitespace()
        || "–—‘’“”".contains(c)
    {
        return None;
    }
    let known = symbols()
        .find(|&(known, _)| known == c)
        .map(|(_, command)| command.to_owned());
    let code = known
        .or_else(|| Some(format!("{{}}^{{{}}}", digit_in("⁰¹²³⁴⁵⁶⁷⁸⁹", c)?)))
        .or_else(|| Some(format!("{{}}_{{{}}}", digit_in("₀₁₂₃₄₅₆₇₈₉", c)?)));
    Some(code.unwrap_or_else(|| format!("\\langle\\mathrm{{U{{+}}{:04X}}}\\rangle", u32::from(c))))
}

/// Runs of text go into the command, and symbols stand between them.
fn set(text: &str, command: &str) -> String {
    let (mut parts, mut run) = (Vec::new(), String::new());
    let close = |run: &mut String| {
        (!run.is_empty()).then(|| format!("\\{command}{{{}}}", std::mem::take(run)))
    };
    for c in text.chars() {
        let c = if c.is_control() || c.is_whitespace() {
            ' '
        } else {
            c
        };
        let symbol = symbol(c);
        // TeX would join two of these into one sign.
        if symbol.is_some() || "-'".contains(c) && run.ends_with(c) {
            parts.extend(close(&mut run));
        }
        match (symbol, c) {
            (Some(symbol), _) => parts.push(symbol),
            (_, ' ') if run.ends_with(' ') => run += "\\ ",
            (_, '\\') => run += "\\textbackslash{}",
            (_, '^') => run += "\\textasciicircum{}",
            (_, '~') => run += "\\textasciitilde{}",
            (_, '{' | '}' | '$' | '&' | '#' | '%' | '_') => run.extend(['\\', c]),
            _ => run.push(c),
        }
    }
    parts.extend(close(&mut run));
    match parts.is_empty() {
        true => format!("\\{command}{{}}"),
        false => parts.join(" "),
    }
}

/// Text that is set as it stands.
pub fn latex_text(text: &str) -> String {
    if text.lines().nth(1).is_none() {
        return set(text, "text");
    }
    let lines: Vec<String> = text.lines().map(|line| set(line, "text")).collect();
    format!(
        "\\begin{{array}}{{l}} {} \\end{{array}}",
        lines.join(" \\\\ ")
    )
}

/// Sets x1, theta, λ, zeta_5 and sqrt(-5) as a paper does. The result can take an exponent.
pub(super) fn latex_variable(name: &str) -> String {
    let radicand = name
        .strip_prefix("sqrt(")
        .and_then(|rest| rest.strip_suffix(')'));
    if let Some(d) = radicand.and_then(|d| d.parse::<rug::Integer>().ok()) {
        return format!("\\sqrt{{{d}}}");
    }
    let (stem, digits) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let stem = if digits.is_empty() {
        stem
    } else {
        stem.strip_suffix('_').unwrap_or(stem)
    };
    let is_named = |&(c, command): &(char, &str)| {
        c.is_alphabetic() && (command.strip_prefix('\\') == Some(stem) || stem.chars().eq([c]))
    };
    let letter = match symbols().find(is_named) {
        Some((_, command)) => command.to_owned(),
        None if stem.len() == 1 && stem != "_" => stem.to_owned(),
        None if name.is_ascii() => return format!("\\mathit{{{}}}", name.replace('_', "\\_")),
        None => return format!("{{{}}}", set(name, "textit")),
    };
    match digits {
        "" => letter,
        _ => format!("{letter}_{{{digits}}}"),
    }
}

/// What opens and closes a matrix. That of amsmath has room for ten columns.
pub(super) fn matrix_ends(columns: usize) -> [String; 2] {
    match columns {
        ..=10 => ["\\begin{pmatrix} ".to_owned(), " \\end{pmatrix}".to_owned()],
        _ => [
            format!("\\left(\\begin{{array}}{{{}}} ", "c".repeat(columns)),
            " \\end{array}\\right)".to_owned(),
        ],
    }
}
