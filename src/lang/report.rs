//! Draws a fault for the user, with miette.

use std::fmt;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError,
    MietteSpanContents, SourceCode, SourceSpan, SpanContents, ThemeCharacters, ThemeStyles,
};

use super::fault::{Caller, count};
use super::{Fault, Source, Span, Style};
use crate::text::printable;

/// The bytes shown on either side of the place, and of the place itself.
const WINDOW: usize = 160;

/// The calls shown from each end of a long trace.
const TRACE_ENDS: usize = 4;

#[derive(Debug)]
struct Report {
    message: String,
    help: Option<String>,
    excerpt: Option<Excerpt>,
}

/// The line on which a place starts, cut to a window.
#[derive(Debug)]
struct Excerpt {
    name: String,
    text: String,
    marked: Span,
    /// Where the place is in the whole source, counted from 0.
    line: usize,
    column: usize,
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (name, whole) = (self.name.clone(), (0..self.text.len()).into());
        Ok(Box::new(MietteSpanContents::new_named(
            name,
            self.text.as_bytes(),
            whole,
            self.line,
            self.column,
            1,
        )))
    }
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
        Some(self.excerpt.as_ref()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let span = self.excerpt.as_ref()?.marked;
        Some(Box::new(
            [LabeledSpan::underline(span.start..span.end)].into_iter(),
        ))
    }
}

impl Fault {
    /// The message, the source line with the place marked, the hint and the call trace.
    pub fn report(&self, style: Style) -> String {
        let report = Report {
            message: printable(&self.0.message),
            help: self.0.help.as_deref().map(printable),
            excerpt: self.place().map(|(source, span)| excerpt(source, span)),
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
            .with_width(super::layout::columns().max(40))
            .with_break_words(false)
            .with_word_splitter(textwrap::WordSplitter::NoHyphenation)
            .with_word_separator(textwrap::WordSeparator::AsciiSpace)
            .with_wrap_lines(style.terminal);
        let mut text = String::new();
        if handler.render_report(&mut text, &report).is_err() {
            text = format!("  error: {report}\n");
        }
        text + &printable(&trace(&self.0.trace))
    }
}

fn excerpt(source: &Source, span: Span) -> Excerpt {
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

    let mut shown = String::from(if from > line_start { "..." } else { "" });
    let marked = shown.len() + start - from;
    shown += &printable(&text[from..to]);
    shown += if to < line_end { "..." } else { "" };
    if start == end && to == end {
        shown.push(' ');
    }
    Excerpt {
        name: printable(&source.name),
        text: shown,
        marked: Span::new(marked, marked + end - start),
        line: source.line_of(start) - 1,
        column: text[line_start..start].chars().count(),
    }
}

fn trace(callers: &[Caller]) -> String {
    let line = |Caller {
                    callee,
                    source,
                    span,
                }: &Caller| match source.is_library {
        true => format!("  in {callee}, called by {}\n", source.name),
        false => format!(
            "  in {callee}, called at {}:{}\n",
            source.name,
            source.line_of(span.start)
        ),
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
