//! Help and the reference manual, both drawn from the declarations.

use indexmap::IndexMap;

use crate::lang::syntax::{CONTINUATION, KEYWORDS, PROMPT};
use crate::lang::{Entry, Fault, Ink, Library, Outcome, Style, Type, did_you_mean, name_advice};

const WIDTH: usize = 80;

const TOUR: &str = "\
gsx computes extensions, torsors and Selmer groups of finite flat group schemes.

Rings          Z[1/7]   Order(x^2 + 25)   MaximalOrder(f)   Pic(R)   Units(R)
Group schemes  Gm   mu(3, R)   constant([2, 2], R)   dual(G)   torsion(E, 3)
Cohomology     Ext(G, F)   Ext1(G, F)   H1(G)   torsor(e)   Selmer(E, 3)
Groups         invariants(A)   gens(A)   log(A, a)   exp(A, v)   kernel(f)
Language       fn f(n) = n^2    [f(p) for p in primes(20) if p % 4 == 1]
Export         latex(v)   to_gp(v)   to_json(v)   source(v)

Try            G = mu(3, Z[1/7])
               e = gens(Ext1(G, Gm))[1]
               fields(torsor(e))

Help           ?Ext defines a name, ??picard searches; see ?syntax and ?types
Keys           Tab completes, Ctrl-R searches history, Ctrl-C stops, Ctrl-D ends
Results        _ is the last one, :all shows all of it, and a final ; hides it
Commands       :vars   :forget NAME   :time CODE   :load FILE   :save FILE";

const SYNTAX: &str = "\
Values         2^100   -3/4   true   \"text\"   x^2 + 1   {label: \"37a1\", rank: 1}
Lists          [2, 3, 5]   1..10   L[1]   L[2..3]   M[i, j]   a in L
               [p^2 for p in primes(20) if p > 2]
Operators      + - * / % ^   == != < <= > >=   and or not
Assignment     a = 1   a += 1   L[2] = 7   [p, e] = factor(n)[1]
Functions      fn f(a, b = 1) = a + b   fn g(a) { ...; return a }   a -> a^2
Conditions     if a < 0 { ... } else if a > 0 { ... } else { ... }
Loops          for k in 1..10 { ... }   while k < 10 { ... }   break   continue
Errors         try { ... } catch e { print(e.kind, e.message) }
Files          import \"file.gsx\"   # a comment";

const SIGNATURES: &str = "In a signature, `[T]` is a list with each entry of type T, and `S | T` is \
    either. `...` repeats the argument before it. An argument shown with `=` is optional, and is \
    given by name.";

/// What `help` shows.
pub fn tour(style: Style) -> String {
    with_headings(TOUR, style)
}

fn with_headings(table: &str, style: Style) -> String {
    let line = |line: &str| match line.find("  ") {
        Some(end) if end > 0 => style.paint(Ink::Heading, &line[..end]) + &line[end..],
        _ => line.to_owned(),
    };
    table.lines().map(line).collect::<Vec<_>>().join("\n")
}

/// What `?name` shows.
pub fn help(library: &Library, name: &str, style: Style) -> Outcome<String> {
    if name == "syntax" || KEYWORDS.contains(&name) {
        return Ok(with_headings(SYNTAX, style));
    }
    if name == "types" {
        let types = library.types().iter();
        let rows = Vec::from_iter(types.map(|own| (own.name, meaning(own))));
        return Ok(textwrap::fill(SIGNATURES, WIDTH) + "\n\n" + &columns(&rows, style));
    }
    let page = |entry: &Entry| {
        let signatures = entry
            .signatures
            .iter()
            .map(|s| style.paint(Ink::Heading, &style.fit(s.text, 4)) + "\n");
        let definition = textwrap::wrap(&entry.definition, WIDTH - 2).join("\n");
        let example = transcript(entry).replace(PROMPT, &style.paint(Ink::Faint, PROMPT));
        signatures.collect::<String>()
            + &style.fit(
                &textwrap::indent(&format!("{definition}\n\n{example}"), "  "),
                2,
            )
    };
    let pages: Vec<String> = library
        .entries()
        .iter()
        .filter(|e| e.is_called(name))
        .map(page)
        .collect();
    if pages.is_empty() {
        if let Some(own) = library.types().iter().find(|own| own.name == name) {
            let text = format!("A type in signatures. {}", meaning(own));
            return Ok(columns(&[(name, text)], style));
        }
        let near = || did_you_mean(name, library.names().map(|name| -> &str { name }));
        let help = name_advice(name).map(str::to_owned).or_else(near);
        let help = help.unwrap_or_else(|| format!("??{name} searches the definitions"));
        return Err(Fault::new(format!("there is no help on `{name}`")).help(help));
    }
    Ok(pages.join("\n\n"))
}

fn meaning(Type { noun, remark, .. }: &Type) -> String {
    let (first, rest) = noun.split_at(1);
    let text = format!("{}{rest}. {remark}", first.to_uppercase());
    text.trim_end().to_owned()
}

/// Names on the left, and their texts wrapped on the right.
fn columns(rows: &[(&str, String)], style: Style) -> String {
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let line = |(name, text): &(&str, String)| {
        let lines = textwrap::wrap(text, WIDTH.saturating_sub(width + 2).max(WIDTH / 2));
        let name = style.paint(Ink::Heading, &format!("{name:width$}"));
        format!("{name}  {}", lines.join(&format!("\n{:width$}  ", "")))
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// What `??words` shows: a line for each entry that has all the words, those named so first.
pub fn search(library: &Library, words: &str, style: Style) -> String {
    let (entries, query) = (library.entries(), words);
    let wanted = Vec::from_iter(parts(query).map(str::to_lowercase));
    // A word that the manual capitalises inside a sentence is a name: Lie is not the verb.
    let is_name = |word: &str| {
        let sentences = entries.iter().flat_map(|e| e.definition.split(". "));
        let mut inner = sentences.flat_map(|sentence| parts(sentence).skip(1));
        inner.any(|own| own.starts_with(char::is_uppercase) && own.eq_ignore_ascii_case(word))
    };
    let wanted = Vec::from_iter(wanted.iter().map(|word| (word, is_name(word))));
    // A short word must be there whole, and a longer one may be the start of another.
    let fits = |own: &str, word: &str| match word.len() {
        ..=3 => {
            own.to_lowercase()
                .trim_end_matches(|c: char| c.is_ascii_digit())
                == word
                || own.eq_ignore_ascii_case(word)
        }
        _ => own.to_lowercase().starts_with(word),
    };
    let has_all = |names: &str, text: &str| {
        wanted.iter().all(|&(word, is_name)| {
            let is_meant =
                |own: &&str| !is_name || word.len() > 3 || own.starts_with(char::is_uppercase);
            parts(names)
                .chain(parts(text).filter(is_meant))
                .any(|own| fits(own, word))
        })
    };
    let mut found = library.entries();
    found.retain(|e| {
        let names = Vec::from_iter(e.signatures.iter().map(|signature| signature.name));
        has_all(&names.join(" "), &format!("{} {}", e.definition, e.subject))
    });
    found.sort_by_key(|entry| (!has_all(entry.name(), ""), !has_all("", &entry.definition)));
    let row = |entry: &Entry| {
        let summary = entry.definition.split_inclusive(". ").next();
        (entry.name(), summary.unwrap_or("").trim_end().to_owned())
    };
    if found.is_empty() {
        let advice = name_advice(query).map_or(String::new(), |advice| format!("\n{advice}"));
        return style.fit(
            &format!("Nothing in the manual mentions \"{query}\".{advice}"),
            0,
        );
    }
    columns(&Vec::from_iter(found.iter().map(row)), style)
}

/// The words of a text, and the parts of its names.
fn parts(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|part| !part.is_empty())
}

fn transcript(entry: &Entry) -> String {
    let exchange = |(input, output): &(String, String)| {
        let input = input.replace('\n', &format!("\n{CONTINUATION} "));
        format!("{PROMPT} {input}\n{output}").trim_end().to_owned()
    };
    entry
        .example
        .iter()
        .map(exchange)
        .collect::<Vec<_>>()
        .join("\n")
}

/// The text of docs/reference.md.
pub fn reference(library: &Library) -> String {
    let mut chapters: IndexMap<&str, Vec<Entry>> = IndexMap::new();
    for entry in library.entries() {
        chapters.entry(entry.subject).or_default().push(entry);
    }
    let mut text = "# Reference\n\n\
        Every builtin and every function of the standard library, as `?name` shows it at the prompt.\n\
        `gsx --reference` generates this page. The last chapter explains the [types in signatures](#types-in-signatures).\n\n\
        | subject | names |\n|---|---|\n"
        .to_owned();
    for (title, entries) in &chapters {
        let anchor = title
            .to_lowercase()
            .replace(|c: char| !c.is_alphanumeric() && c != ' ' && c != '-', "");
        let names: indexmap::IndexSet<_> =
            entries.iter().map(|e| format!("`{}`", e.name())).collect();
        text += &format!(
            "| [{title}](#{}) | {} |\n",
            anchor.replace(' ', "-"),
            Vec::from_iter(names).join(" ")
        );
    }
    for (title, entries) in &chapters {
        text += &format!("\n## {title}\n");
        for entry in entries {
            let signatures: Vec<_> = entry
                .signatures
                .iter()
                .map(|s| format!("`{}`", s.text))
                .collect();
            let (definition, example) = (escape_markdown(&entry.definition), transcript(entry));
            text += &format!(
                "\n### {}\n\n{definition}\n\n```gsx\n{example}\n```\n",
                signatures.join(", ")
            );
        }
    }
    text += &format!("\n## Types in signatures\n\n{SIGNATURES}\n\n| type | values |\n|---|---|\n");
    for own in library.types() {
        text += &format!("| `{}` | {} |\n", own.name, escape_markdown(&meaning(own)));
    }
    text.trim_end().to_owned()
}

/// Keeps the stars of a formula from reading as emphasis, outside `code`.
fn escape_markdown(text: &str) -> String {
    let escape = |(i, part): (usize, &str)| {
        if i % 2 == 0 {
            part.replace('*', "\\*")
        } else {
            part.to_owned()
        }
    };
    text.split('`')
        .enumerate()
        .map(escape)
        .collect::<Vec<_>>()
        .join("`")
}
