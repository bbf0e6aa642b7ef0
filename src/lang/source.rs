//! Source texts, and places in them.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::error::Result;
use crate::text;

/// A script or an input, as the user wrote it.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// The file it came from, against which `import` resolves.
    pub path: Option<PathBuf>,
    /// Code of the standard library does not see the user's variables.
    pub is_library: bool,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Rc<Self> {
        Rc::new(Self {
            name: name.into(),
            text: text.into(),
            path: None,
            is_library: false,
        })
    }

    pub fn read(path: &Path) -> Result<Rc<Self>> {
        Ok(Rc::new(Self {
            name: path.display().to_string(),
            text: text::read(path)?,
            path: Some(path.to_owned()),
            is_library: false,
        }))
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.start..span.end).unwrap_or_default()
    }

    /// The number, from 1, of the line that holds a byte.
    pub fn line_of(&self, offset: usize) -> usize {
        1 + self
            .text
            .bytes()
            .take(offset)
            .filter(|&byte| byte == b'\n')
            .count()
    }
}

/// A range of bytes in a source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Span) -> Self {
        Self::new(self.start, last.end)
    }
}
