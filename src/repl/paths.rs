//! Completes a path to text that gsx opens: as a string spells it, or bare after a command.

use std::fs;
use std::path::Path;

use super::commands::{COMMANDS, Takes};
use crate::lang::syntax::{Kind, tokens, unescape};
use crate::text;

/// Where the path at the end of the text starts, and the ways to finish it. `None` if no path
/// belongs there.
pub fn complete(before: &str) -> Option<(usize, Vec<String>)> {
    let takes_file = |word| {
        COMMANDS
            .iter()
            .any(|c| c.name == word && c.takes == Takes::File)
    };
    if let Some((word, rest)) = before.trim_start().split_once(' ')
        && takes_file(word)
    {
        let typed = rest.trim_start().trim_start_matches(['"', '\'']);
        return Some((before.len() - typed.len(), finish(typed)));
    }
    let string = tokens(before).last().filter(|t| t.kind == Kind::OpenText)?;
    let quote = string.text.chars().next()?;
    let typed = &string.text[quote.len_utf8()..];
    let escape = |path: String| {
        let path = path.replace('\\', "\\\\").replace('"', "\\\"");
        if quote == '"' {
            path
        } else {
            path.replace('\'', "\\'")
        }
    };
    let paths = finish(&unescape(typed)).into_iter().map(escape);
    Some((before.len() - typed.len(), paths.collect()))
}

/// The paths that start as typed. That of a folder ends in a slash.
fn finish(typed: &str) -> Vec<String> {
    if typed == "~" {
        return vec!["~/".to_owned()];
    }
    let (folder, stem) = typed.split_at(typed.rfind('/').map_or(0, |at| at + 1));
    let entries = fs::read_dir(text::from_home(Path::new(&format!("{folder}."))));
    let path = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let is_hidden = name.starts_with('.') && stem.is_empty();
        let fits = name.starts_with(stem) && !is_hidden && !name.contains(char::is_control);
        fits.then(|| {
            let slash = if entry.path().is_dir() { "/" } else { "" };
            format!("{folder}{name}{slash}")
        })
    };
    let mut paths: Vec<String> = entries
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(path)
        .collect();
    paths.sort();
    paths
}

/// The last part of a path, for a list of choices.
pub fn last_part(path: &str) -> &str {
    let folder = path.trim_end_matches('/').rfind('/');
    &path[folder.map_or(0, |at| at + 1)..]
}
