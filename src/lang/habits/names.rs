//! The names of other systems.

/// The names on each line of the table, and the advice for them.
fn table() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = include_str!("names.tsv").lines();
    lines.filter_map(|line| line.split_once('\t'))
}

fn fold(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

fn look_up(name: &str) -> Option<&'static str> {
    let name = fold(name);
    let entry = table().find(|(names, _)| names.split(' ').any(|known| fold(known) == name));
    entry.map(|(_, advice)| advice)
}

/// For a name that gsx does not define.
pub fn name_advice(name: &str) -> Option<&'static str> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    // With 0, 1 or 2, the name is more likely a variable that was not set.
    let is_numbered = name[stem.len()..].parse().is_ok_and(|n: u32| n > 2);
    match stem.trim_end_matches('_') {
        "F" | "GF" | "FF" | "𝔽" if stem != name || stem == "𝔽" => look_up("FiniteField"),
        "S" if is_numbered => Some(
            "the symmetric group is Symmetric(n), and its group scheme constant(Symmetric(n), R)",
        ),
        "A" if is_numbered => Some("the alternating group is Alternating(n)"),
        "D" if is_numbered => Some("the dihedral group of order 2n is Dihedral(n)"),
        "C" if is_numbered => Some("the cyclic group is Z/n, and its group scheme constant(n, R)"),
        "Q" if matches!(name, "Q8" | "Q_8") => look_up("QuaternionGroup"),
        "GL" | "SL" | "PGL" | "PSL" => look_up("GL"),
        "Q" | "ℚ" | "Z" if stem.ends_with('_') => look_up("Qp"),
        _ => look_up(name),
    }
}

/// For `value.name`.
pub fn member_advice(name: &str) -> Option<&'static str> {
    look_up(&format!(".{name}")).or_else(|| look_up(name))
}
