//! What the reader's terminal can show.

/// The default is plain ASCII.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub unicode: bool,
    pub colour: bool,
    /// The reader obeys control characters, so those in a user's strings are not sent.
    pub terminal: bool,
}

/// The roles that have a colour. All stay legible on a light or a dark ground.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    Heading,
    Faint,
    Prompt,
    Keyword,
    Builtin,
    Number,
    Text,
    Bracket,
}

impl Style {
    pub fn pick<'a>(self, ascii: &'a str, unicode: &'a str) -> &'a str {
        if self.unicode { unicode } else { ascii }
    }

    /// On a terminal, breaks the lines that are too long for it, and indents the rest of each.
    pub fn fit(self, text: &str, indent: usize) -> String {
        match self.terminal {
            true => super::layout::wrap(text, super::layout::columns(), indent),
            false => text.to_owned(),
        }
    }

    pub fn paint(self, ink: Ink, text: &str) -> String {
        let code = match ink {
            _ if !self.colour => return text.to_owned(),
            Ink::Heading => "1",
            Ink::Faint => "2",
            Ink::Prompt => "1;32",
            Ink::Keyword => "35",
            Ink::Builtin => "34",
            Ink::Number => "36",
            Ink::Text => "32",
            Ink::Bracket => "1;4",
        };
        format!("\x1b[{code}m{text}\x1b[0m")
    }
}
