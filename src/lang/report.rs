//! Draws a fault for the user, with miette.

use std::fmt;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, NamedSource, SourceCode,
    ThemeCharacters, ThemeStyles,
};

use super::fault::{Caller, count};
use super::{Fault, Source, Span, Style};

/// The bytes shown on either side of the place, and of the place itself.
const WINDOW: usize = 160;

/// The calls shown from each end of a long trace.
const TRACE_ENDS: usize = 4;

#[derive(Debug)]
struct Report {
    message: String,
    help: Option<String>,
    excerpt: Option<(NamedSource<String>, Span)>,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Report {}

impl Diagnostic for Report {
    fn help<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        Some(Box::new(self.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt.as_ref()?.0)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let (_, span) = self.excerpt.as_ref()?;
        Some(Box::new(
            [LabeledSpan::underline(span.start..span.end)].into_iter(),
        ))
    }
}

impl Fault {
    /// The message, the source line with the place marked, the hint and the call trace.
    pub fn report(&self, style: Style) -> String {
        let place = self.0.source.as_deref().zip(self.0.span);
        let report = Report {
            message: printable(&self.0.message),
            help: self.0.help.as_deref().map(printable),
            excerpt: place.map(|(source, span)| excerpt(source, span)),
        };
        let mut characters = if style.unicode {
            ThemeCharacters::unicode()
        } else {
            ThemeCharacters::ascii()
        };
        characters.error = "error:".to_owned();
        let styles = if style.colour {
            ThemeStyles::ansi()
        } else {
            ThemeStyles::none()
        };
        let handler = GraphicalReportHandler::new_themed(GraphicalTheme { characters, styles })
            .with_context_lines(0)
            .with_wrap_lines(false);
        let mut text = String::new();
        if handler.render_report(&mut text, &report).is_err() {
            text = format!("  error: {report}\n");
        }
        text + &trace(&self.0.trace)
    }
}

/// Keeps control characters from reaching the terminal. Every byte stays where it was.
fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' | '\t' => shown.push(c),
            _ if c.is_control() => shown.extend(std::iter::repeat_n('?', c.len_utf8())),
            _ => shown.push(c),
        }
    }
    shown
}

/// The line on which the place starts, cut to a window, after as many lines as precede it.
fn excerpt(source: &Source, span: Span) -> (NamedSource<String>, Span) {
    let text = source.text.as_str();
    let boundary = |offset: usize| {
        (0..=offset.min(text.len()))
            .rfind(|&i| text.is_char_boundary(i))
            .unwrap_or(0)
    };
    let start = boundary(span.start);
    let line_start = text[..start].rfind('\n').map_or(0, |i| i + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |i| start + i);
    let end = boundary(span.end.clamp(start, line_end).min(start + WINDOW));
    let from = boundary(start.saturating_sub(WINDOW)).max(line_start);
    let to = boundary(end + WINDOW).min(line_end);

    let mut shown = "\n".repeat(source.line_of(start) - 1);
    shown += if from > line_start { "..." } else { "" };
    let marked = shown.len() + start - from;
    shown += &printable(&text[from..to]);
    shown += if to < line_end { "..." } else { "" };
    if start == end && to == end {
        shown.push(' ');
    }
    (
        NamedSource::new(&source.name, shown),
        Span::new(marked, marked + end - start),
    )
}

fn trace(callers: &[Caller]) -> String {
    let line = |Caller {
                    callee,
                    source,
                    span,
                }: &Caller| {
        format!(
            "  in {callee}, called at {}:{}\n",
            source.name,
            source.line_of(span.start)
        )
    };
    let lines = |callers: &[Caller]| callers.iter().map(line).collect::<String>();
    match callers.len().checked_sub(2 * TRACE_ENDS) {
        None | Some(0 | 1) => lines(callers),
        Some(hidden) => format!(
            "{}  ... {} ...\n{}",
            lines(&callers[..TRACE_ENDS]),
            count(hidden, "more call"),
            lines(&callers[TRACE_ENDS + hidden..])
        ),
    }
}
