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
//!
//! `GSX_REGENERATE=1 cargo test --test documents` rewrites the `.out` files, the transcripts,
//! the reference and the highlighting in place of comparing them. Read the difference before you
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
