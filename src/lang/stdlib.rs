//! Finds the functions in a file of the standard library, without parsing it.
//!
//! A file opens with the title of its chapter, `# Lists`, and holds only functions. Each starts
//! at a line `fn name(parameters)`, and its further lines are indented or close a bracket. The
//! `##` lines above it are its help: the signatures, as for a `Builtin`, then the definition, and
//! then an example. A call is checked against the signatures, and may give any argument by name.
//!
//! ```text
//! ## last(L: List | String)
//! ## The last entry of a list.
//! ## gsx> last([2, 3, 5])
//! ## 5
//! fn last(L) = L[len(L)]
//! ```
//!
//! A function without help is private to the standard library.

use std::rc::Rc;

use super::syntax::PROMPT;
use super::{Entry, Signature, Source};

pub(super) struct Definition {
    pub name: &'static str,
    subject: &'static str,
    help: Vec<&'static str>,
    code: Vec<&'static str>,
}

pub(super) fn definitions(file: &'static str) -> Vec<Definition> {
    let subject = file
        .lines()
        .next()
        .unwrap_or("")
        .trim_start_matches(['#', ' ']);
    let mut definitions: Vec<Definition> = Vec::new();
    let mut help = Vec::new();
    for line in file.lines() {
        if let Some(text) = line.strip_prefix("##") {
            help.push(text.strip_prefix(' ').unwrap_or(text));
        } else if let Some((name, _)) = line
            .strip_prefix("fn ")
            .and_then(|rest| rest.split_once('('))
        {
            let help = std::mem::take(&mut help);
            definitions.push(Definition {
                name,
                subject,
                help,
                code: vec![line],
            });
        } else if let Some(current) = definitions.last_mut() {
            current.code.push(line);
        }
    }
    definitions
}

impl Definition {
    pub fn is_public(&self) -> bool {
        !self.help.is_empty()
    }

    pub fn source(&self) -> Rc<Source> {
        let name = format!("the standard library's {}", self.name);
        Rc::new(Source {
            name,
            text: self.code.join("\n"),
            path: None,
            is_library: true,
        })
    }

    pub fn signatures(&self) -> impl Iterator<Item = Signature<'static>> {
        let lines = self.help.iter().map(|line| Signature::new(line));
        lines.take_while(|signature| signature.name == self.name)
    }

    pub fn entry(&self) -> Option<Entry> {
        if !self.is_public() {
            return None;
        }
        let (mut sentences, mut example) = (Vec::new(), Vec::<(String, Vec<&str>)>::new());
        for &line in &self.help[self.signatures().count()..] {
            match (line.strip_prefix(PROMPT), example.last_mut()) {
                (Some(input), _) => example.push((input.trim().to_owned(), Vec::new())),
                (None, Some((_, output))) => output.push(line),
                (None, None) => sentences.push(line),
            }
        }
        Some(Entry {
            subject: self.subject,
            signatures: self.signatures().filter(|s| s.is_listed).collect(),
            definition: sentences.join(" "),
            example: example
                .into_iter()
                .map(|(input, output)| (input, output.join("\n")))
                .collect(),
        })
    }
}
