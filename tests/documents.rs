//! Every example that the project shows is run, and must print what it shows.
//!
//! - `NAME.gsx` in `examples/` and `examples/solutions/` must succeed, and print `NAME.out`.
//! - In `README.md` and `docs/*.md`, a block fenced as `gsx` is a transcript of the prompt in
//!   ASCII: `gsx> ` starts an input, `...> ` continues it, and the other lines are its output,
//!   errors included. The prompt shows the value of an assignment, unless `;` follows it. A remark
//!   after a value, such as `  # assumes GRH`, may be left out. A block with no `gsx>` is a
//!   script, which must only succeed. The blocks of a page share one session, in an empty folder
//!   with links to `examples` and `tests`. Fence as `text` what is not to be run.
//! - The example of each builtin and of each function in `stdlib/` runs in a session of its own.
//! - `docs/reference.md` and `docs/reference/` must be what `gsx --reference` prints, cut into its
//!   index and its chapters, and the highlighting in `editors/` what `gsx --syntax` prints.
//! - The table in `docs/limits.md` must list the constants of `src/limits.rs`.
//! - Each lecture must be in the index, and have exercises with solutions.
//! - Each link, and each path of the project that a page names, must exist.
//!
//! `GSX_REGENERATE=1 cargo test --test documents` rewrites the `.out` files, the transcripts,
//! the reference, the limits, the picture and the highlighting in place of comparing them. Read the difference before you
//! commit it. It adds no error to a transcript: to show one, first write a line `  error: ...` in
//! its place.

mod common;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{env, fs};

use common::gsx;

const PROMPT: &str = "gsx>";

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join(folder)).into_iter().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|e| e == extension));
    paths.sort();
    paths
}

fn scratch() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for name in ["examples", "tests"] {
        std::os::unix::fs::symlink(root().join(name), folder.path().join(name)).unwrap();
    }
    folder
}

/// Compares a file with what it should hold, or rewrites it. Returns a complaint.
fn settle(path: &Path, actual: &str) -> Option<String> {
    let stored = fs::read_to_string(path).unwrap_or_default();
    if stored == actual {
        return None;
    }
    if env::var_os("GSX_REGENERATE").is_some() {
        fs::write(path, actual).unwrap();
        return None;
    }
    let same = stored
        .lines()
        .zip(actual.lines())
        .take_while(|(a, b)| a == b)
        .count();
    let [stored, actual] = [&stored, actual].map(|text| text.lines().nth(same).unwrap_or("<end>"));
    Some(format!(
        "{}:{}\n  shows: {stored}\n  is:    {actual}",
        path.display(),
        same + 1
    ))
}

fn conclude(complaints: impl IntoIterator<Item = String>) {
    let complaints: Vec<String> = complaints.into_iter().collect();
    assert!(complaints.is_empty(), "\n{}\n", complaints.join("\n\n"));
}

/// The name by which a link reaches a heading.
fn anchor(heading: &str) -> String {
    let is_dropped = |c: char| !c.is_alphanumeric() && !" -_".contains(c);
    let kept = heading.to_lowercase().replace(is_dropped, "");
    kept.replace(' ', "-")
}

/// The bytes inside each `gsx` fence.
fn blocks(page: &str) -> Vec<Range<usize>> {
    let starts = page
        .match_indices("```gsx\n")
        .map(|(at, fence)| at + fence.len());
    starts
        .map(|start| start..start + page[start..].find("```").expect("a closing fence"))
        .collect()
}

fn inputs(transcript: &str) -> usize {
    transcript
        .lines()
        .filter(|line| line.starts_with(PROMPT))
        .count()
}

/// What the blocks come to when they are run in one session. Where a block leaves out a remark,
/// so does the result.
fn replay(blocks: &[&str]) -> Vec<String> {
    let typed = |block: &&str| match inputs(block) {
        0 => format!("{PROMPT} {}\n", block.trim_end().replace('\n', "\n...> ")),
        _ => block.to_string(),
    };
    let typed: Vec<String> = blocks.iter().map(typed).collect();
    let run = gsx(
        scratch().path(),
        &["--transcript"],
        typed.concat().as_bytes(),
    );
    assert_eq!((run.status, &*run.err), (Some(0), ""), "in\n{}", run.out);
    let mut lines = run.out.lines().peekable();
    let mut results = Vec::new();
    for (block, typed) in blocks.iter().zip(&typed) {
        let mut result = String::new();
        for _ in 0..inputs(typed) {
            let input = lines.next();
            for line in input.into_iter().chain(std::iter::from_fn(|| {
                lines.next_if(|l| !l.starts_with(PROMPT))
            })) {
                let is_shown = |text| block.lines().any(|shown| shown == text);
                if line.starts_with("# assumes") && !is_shown(line) {
                    continue;
                }
                match line.rsplit_once("  # ") {
                    Some((value, _)) if !is_shown(line) && is_shown(value) => result += value,
                    _ => result += line,
                }
                result.push('\n');
            }
        }
        let is_good_script = inputs(block) == 0 && !result.contains("\n  error: ");
        results.push(if is_good_script {
            block.to_string()
        } else {
            result
        });
    }
    results
}

#[test]
fn example_scripts_print_their_stored_output() {
    let scripts = [files("examples", "gsx"), files("examples/solutions", "gsx")].concat();
    conclude(scripts.iter().filter_map(|script| {
        let run = gsx(scratch().path(), &[script.to_str().unwrap()], b"");
        if run.status != Some(0) {
            return Some(format!("{} fails:\n{}", script.display(), run.err));
        }
        settle(&script.with_extension("out"), &run.out)
    }));
}

#[test]
fn transcripts_in_the_documents_are_true() {
    let pages = files("", "md").into_iter().chain(files("docs", "md"));
    conclude(
        pages
            .filter(|path| !path.ends_with("reference.md"))
            .filter_map(|path| {
                let mut page = fs::read_to_string(&path).unwrap();
                let blocks = blocks(&page);
                let results = replay(
                    &blocks
                        .iter()
                        .map(|block| &page[block.clone()])
                        .collect::<Vec<_>>(),
                );
                for (block, result) in blocks.into_iter().zip(results).rev() {
                    let errors = |text: &str| text.matches("\n  error: ").count();
                    if errors(&result) > errors(&page[block.clone()]) {
                        return Some(format!("a block in {} fails:\n{result}", path.display()));
                    }
                    page.replace_range(block, &result);
                }
                settle(&path, &page)
            }),
    );
}

#[test]
fn declared_examples_are_true() {
    let manual = gsx(root(), &["--reference"], b"").out;
    let examples = blocks(&manual);
    assert!(examples.len() > 50);
    conclude(examples.into_iter().filter_map(|block| {
        let (declared, actual) = (&manual[block.clone()], replay(&[&manual[block]]).concat());
        (declared != actual).then(|| format!("declared:\n{declared}but it is:\n{actual}"))
    }));
}

#[test]
fn the_reference_is_current() {
    let manual = gsx(root(), &["--reference"], b"").out;
    let mut parts = manual.split("\n## ");
    let mut index = parts.next().unwrap().to_owned();
    let mut stale = files("docs/reference", "md");
    let mut complaints = Vec::new();
    for chapter in parts {
        let (title, entries) = chapter.split_once('\n').unwrap();
        let name = anchor(title);
        index = index.replace(&format!("(#{name})"), &format!("(reference/{name}.md)"));
        let entries = entries.replace("\n### ", "\n## ");
        let page =
            format!("# {title}\n\nA chapter of the [reference](../reference.md).\n{entries}");
        let path = root().join(format!("docs/reference/{name}.md"));
        stale.retain(|other| *other != path);
        complaints.extend(settle(&path, &page));
    }
    complaints.extend(settle(&root().join("docs/reference.md"), &index));
    for path in stale {
        match env::var_os("GSX_REGENERATE") {
            Some(_) => fs::remove_file(path).unwrap(),
            None => complaints.push(format!("{} is no chapter", path.display())),
        }
    }
    conclude(complaints);
}

#[test]
fn the_highlighting_is_current() {
    let files = [
        ("vim", "editors/vim/syntax/gsx.vim"),
        ("textmate", "editors/vscode/gsx.tmLanguage.json"),
    ];
    conclude(files.iter().filter_map(|(format, path)| {
        let rules = gsx(root(), &["--syntax", format], b"").out;
        settle(&root().join(path), &rules)
    }));
}

#[test]
fn the_limits_are_current() {
    let code = fs::read_to_string(root().join("src/limits.rs")).unwrap();
    let row = |item: &str| {
        let (comment, declaration) = item.split_once("pub const ")?;
        let what = comment.split_whitespace().filter(|word| *word != "///");
        let value = declaration
            .split_once(" = ")?
            .1
            .trim()
            .trim_end_matches(';');
        let value = match value.split_once(" << ") {
            Some(("1", k)) => format!("2^{k}"),
            Some((a, k)) => format!("{a} · 2^{k}"),
            None => value.replace('_', ","),
        };
        let what = Vec::from_iter(what).join(" ").replace('*', "\\*");
        Some(format!("| {} | {value} |\n", what.trim_end_matches('.')))
    };
    let rows: String = code.split("\n\n").filter_map(row).collect();
    assert_eq!(rows.lines().count(), code.matches("pub const ").count());
    let path = root().join("docs/limits.md");
    let page = fs::read_to_string(&path).unwrap();
    let heading = "| what | limit |\n|---|---|\n";
    let (before, table) = page.split_once(heading).unwrap();
    let after = table
        .split_inclusive('\n')
        .skip_while(|line| line.starts_with('|'));
    conclude(settle(
        &path,
        &[before, heading, &rows, &String::from_iter(after)].concat(),
    ));
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let folder = scratch();
    gsx(folder.path(), &["-e", "picture(mu(6, Z), \"a.svg\")"], b"");
    let picture = fs::read_to_string(folder.path().join("a.svg")).unwrap();
    conclude(settle(&root().join("docs/mu6.svg"), &picture));
}

#[test]
fn each_lecture_is_in_the_index_and_has_solved_exercises() {
    let index = fs::read_to_string(root().join("examples/README.md")).unwrap();
    conclude(files("examples", "gsx").iter().filter_map(|path| {
        let name = path.file_name().unwrap().to_str().unwrap();
        let lecture = fs::read_to_string(path).unwrap();
        let solutions = root().join("examples/solutions").join(name);
        let solutions = fs::read_to_string(solutions).unwrap_or_default();
        let exercises = lecture
            .split_once("\n# Exercises\n")
            .map_or("", |(_, end)| end);
        let count = |text: &str| {
            (1..)
                .take_while(|k| text.contains(&format!("# {k}.")))
                .count()
        };
        let lines = Vec::from_iter(lecture.lines());
        let shows_twice = |pair: &[&str]| {
            pair[0].starts_with(&format!("{} = ", pair[1])) && !pair[0].ends_with(';')
        };
        let faults = [
            (!index.contains(&format!("({name})")), "is not in the index"),
            (count(exercises) < 2, "needs two exercises"),
            (
                count(solutions.as_str()) != count(exercises),
                "needs a solution for each exercise",
            ),
            (lines.windows(2).any(shows_twice), "shows a value twice"),
        ];
        let (_, fault) = faults.into_iter().find(|(is_found, _)| *is_found)?;
        Some(format!("{name} {fault}"))
    }));
}

#[test]
fn links_and_paths_exist() {
    let pages = ["", "docs", "docs/reference", "examples"].map(|folder| files(folder, "md"));
    let mut complaints = Vec::new();
    for path in pages.concat() {
        let page = fs::read_to_string(&path).unwrap();
        let prose = String::from_iter(page.split("```").step_by(2));
        let outside_code = String::from_iter(prose.split('`').step_by(2));
        let links = outside_code
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next());
        let is_link = |link: &&str| link.contains(['.', '#']) && !link.contains("://");
        for link in links.filter(is_link) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => path.clone(),
                _ => path.parent().unwrap().join(file),
            };
            let text = fs::read_to_string(&target).unwrap_or_default();
            let mut headings = text.lines().filter(|line| line.starts_with('#'));
            let is_it = |line: &str| anchor(line.trim_start_matches(['#', ' '])) == heading;
            if !target.exists() || !heading.is_empty() && !headings.any(is_it) {
                complaints.push(format!("{}: nothing is at {link}", path.display()));
            }
        }
        for code in prose.split('`').skip(1).step_by(2) {
            let is_path = code.contains('/')
                && code
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "/_-.".contains(c))
                && [".rs", ".c", ".gsx", ".tsv", ".md", ".py", "/"]
                    .iter()
                    .any(|end| code.ends_with(end));
            if is_path
                && !code.starts_with(['/', '.'])
                && !code.starts_with("target/")
                && !is_within(root(), code)
            {
                complaints.push(format!("{}: there is no {code}", path.display()));
            }
        }
    }
    conclude(complaints);
}

/// Whether a path starts in this folder or in one below it, since a page may name just its end.
fn is_within(folder: &Path, path: &str) -> bool {
    let mut below = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap());
    folder.join(path).exists()
        || below.any(|entry| {
            let name = entry.file_name();
            let is_ours = name != "target" && !name.as_encoded_bytes().starts_with(b".");
            is_ours && entry.file_type().unwrap().is_dir() && is_within(&entry.path(), path)
        })
}
