//! Reads a request from its line, unless it would not fit in memory.

use std::io::{BufRead, Read};

use serde_json::{Map, Value as Json};

use crate::error::{Error, Result};
use crate::limits::TEXT_BYTES;
use crate::repl::memory::Memory;

const LINE_BYTES: usize = 4 * TEXT_BYTES;
/// A line is read in pieces of this size. One piece always fits, so an interrupt is always heard.
const PIECE_BYTES: usize = 64 << 10;

/// A line from the client.
pub struct Letter {
    pub id: Json,
    /// The request, or why the line holds none.
    pub content: Result<Map<String, Json>>,
}

/// What a line of JSON holds, counted without building any of it.
#[derive(Default)]
struct Census<'a> {
    values: usize,
    containers: usize,
    id: Option<&'a [u8]>,
}

impl<'a> Census<'a> {
    fn of(line: &'a [u8]) -> Self {
        let (mut census, mut depth, mut field) = (Self::default(), 0usize, 0);
        let mut bytes = line.iter().enumerate();
        while let Some((at, &byte)) = bytes.next() {
            if depth == 1 && matches!(byte, b',' | b'}') {
                let value = line[field..at].trim_ascii().strip_prefix(b"\"id\"");
                let value = value.and_then(|rest| rest.trim_ascii().strip_prefix(b":"));
                census.id = value.or(census.id);
                field = at + 1;
            }
            match byte {
                b'"' => {
                    while let Some((_, &inner)) = bytes.next().filter(|&(_, &b)| b != b'"') {
                        if inner == b'\\' {
                            bytes.next();
                        }
                    }
                }
                b'[' | b'{' => {
                    field = if depth == 0 { at + 1 } else { field };
                    depth += 1;
                    census.containers += 1;
                }
                b']' | b'}' => depth = depth.saturating_sub(1),
                b',' | b':' => census.values += 1,
                _ => {}
            }
        }
        census
    }

    /// About what the tree of the line takes. Vectors grow by doubling, and the text may be copied
    /// several times on its way to a reply, with no chance to stop.
    fn cost(&self, bytes: usize) -> Memory {
        let tree = (self.values + 3 * self.containers) * (size_of::<Json>() + 32);
        Memory {
            resident: tree + bytes,
            mapped: 2 * tree + 8 * bytes,
        }
    }
}

fn no_room() -> Error {
    Error::limit("this request is too large for the memory limit")
}

impl Letter {
    /// The next line that is not blank, or `None` at the end of the input.
    pub fn read(input: &mut impl BufRead, allowed: Memory) -> Option<Self> {
        let mut line = Vec::new();
        loop {
            let mut piece = input.by_ref().take(PIECE_BYTES as u64);
            let is_last = piece.read_until(b'\n', &mut line).ok()? == 0;
            if is_last || line.ends_with(b"\n") {
                match line.trim_ascii() {
                    [] if is_last => return None,
                    [] => line.clear(),
                    line => return Some(Self::parse(line, allowed)),
                }
                continue;
            }
            let growth = Memory {
                resident: PIECE_BYTES,
                mapped: line.len(),
            };
            let refusal = if line.len() >= LINE_BYTES {
                let megabytes = LINE_BYTES >> 20;
                Error::limit(format!("a request is past the limit of {megabytes} MB"))
            } else if line.len() > PIECE_BYTES && !allowed.has_room(growth) {
                no_room()
            } else {
                continue;
            };
            input.skip_until(b'\n').ok()?;
            return Some(Self::refused(&Census::of(&line), refusal));
        }
    }

    fn parse(line: &[u8], allowed: Memory) -> Self {
        if line.len() > PIECE_BYTES
            && let census = Census::of(line)
            && !allowed.has_room(census.cost(line.len()))
        {
            return Self::refused(&census, no_room());
        }
        let content: Result<Map<String, Json>> = serde_json::from_slice(line).map_err(|error| {
            Error::undefined(format!("cannot read the request as a JSON object: {error}"))
        });
        let id = content.as_ref().ok().and_then(|fields| fields.get("id"));
        let id = id.cloned().unwrap_or_default();
        Self { id, content }
    }

    fn refused(census: &Census, error: Error) -> Self {
        let id = census.id.filter(|id| id.len() <= PIECE_BYTES);
        let id = id.and_then(|id| serde_json::from_slice(id).ok());
        Self {
            id: id.unwrap_or_default(),
            content: Err(error),
        }
    }

    pub fn is_interrupt(&self) -> bool {
        let operation = self.content.as_ref().ok().and_then(|all| all.get("op"));
        operation.is_some_and(|operation| operation == "interrupt")
    }
}
