//! The command line.

use std::env;
use std::ffi::OsString;
use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::time::Duration;

use clap::{ColorChoice, Parser, ValueEnum, ValueHint};

use crate::lang::Style;

const EXAMPLES: &str = "\
Examples:
  gsx                             open the prompt; type `help` there
  gsx -e 'Pic(Order(x^2 + 25))'   run one line
  gsx table.gsx 37a1              run a script, with args = [\"37a1\"]

Exit status: 0, 1 for an error in the script, 2 for wrong usage, 130 when interrupted.";

/// Extensions, torsors and Selmer groups of finite flat group schemes.
#[derive(Parser)]
#[command(name = "gsx", override_usage = "gsx [OPTIONS] [FILE [ARG]...]", after_help = EXAMPLES)]
pub struct Options {
    /// Run CODE as a script
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    pub eval: Option<OsString>,

    /// Stay at the prompt after the script
    #[arg(short, long)]
    pub interactive: bool,

    /// Step through the script, with its comments as narration
    #[arg(long, requires = "words", conflicts_with_all = ["eval", "transcript"])]
    pub demo: bool,

    /// Stop the script, or each input at the prompt, after this long (30, 0.5, 10m, 2h)
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    pub timeout: Option<Duration>,

    /// Stop a computation that takes more memory than this (500M, 2G)
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_memory: Option<usize>,

    /// Compute on at most N threads [default: GSX_THREADS, or else the number of cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,

    /// When to use colour; `auto` obeys NO_COLOR
    #[arg(long, value_name = "WHEN", default_value = "auto", alias = "colour")]
    color: ColorChoice,

    /// Print plain ASCII on a terminal too
    #[arg(long)]
    ascii: bool,

    /// Run the `gsx>` lines of a transcript, and print it with the present output
    #[arg(long, conflicts_with = "interactive")]
    pub transcript: bool,

    /// Answer requests from another program, as lines of JSON
    #[arg(long, conflicts_with_all = ["eval", "interactive", "demo", "transcript", "words"])]
    pub serve: bool,

    /// Print a script as a Jupyter notebook
    #[arg(long, value_name = "FILE", exclusive = true, value_hint = ValueHint::FilePath)]
    pub notebook: Option<OsString>,

    /// Print the highlighting rules for an editor
    #[arg(long, value_name = "FORMAT", exclusive = true)]
    pub syntax: Option<Editor>,

    /// Print the reference manual, in Markdown
    #[arg(long, exclusive = true)]
    pub reference: bool,

    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,

    /// The script (`-` for standard input), and then the strings for its list `args`
    #[arg(value_name = "FILE", trailing_var_arg = true, value_hint = ValueHint::FilePath)]
    pub words: Vec<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Editor {
    Vim,
    Textmate,
}

impl Options {
    pub fn arguments(&self) -> Vec<String> {
        let words = self.words.iter().skip(usize::from(self.eval.is_none()));
        words
            .map(|word| word.to_string_lossy().into_owned())
            .collect()
    }

    /// The style for what is written to a stream.
    pub fn style(&self, stream: &impl IsTerminal) -> Style {
        let is_terminal = is_capable(stream);
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(setting);
        let is_utf8 = locale.is_none_or(|locale| locale.to_lowercase().contains("utf"));
        Style {
            unicode: is_terminal && is_utf8 && !self.ascii,
            colour: match self.color {
                ColorChoice::Auto => is_terminal && setting("NO_COLOR").is_none(),
                choice => choice == ColorChoice::Always,
            },
            terminal: stream.is_terminal(),
        }
    }
}

/// Whether the stream is a terminal that can move its cursor.
pub fn is_capable(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && setting("TERM").is_none_or(|term| term != "dumb")
}

/// An environment variable that is set and not empty.
pub fn setting(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}

/// A positive number times the unit that follows it.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let (_, scale) = units
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(unit))?;
    Some(number.trim().parse::<f64>().ok()? * scale).filter(|&amount| amount > 0.0)
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    quantity(
        text,
        &[
            ("", 1.0),
            ("s", 1.0),
            ("ms", 0.001),
            ("m", 60.0),
            ("h", 3600.0),
        ],
    )
    .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
    .ok_or("write a positive time, such as 30, 0.5 or 10m")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let [k, m, g, t] = [10, 20, 30, 40].map(|bits| 2f64.powi(bits));
    let text = text.trim_end_matches(['B', 'b']).trim_end_matches('i');
    let bytes = quantity(text, &[("", 1.0), ("K", k), ("M", m), ("G", g), ("T", t)]);
    let bytes = bytes.filter(|&bytes| bytes >= 16.0 * m);
    bytes
        .map(|bytes| bytes as usize)
        .ok_or("write a size of at least 16M, such as 500M or 2G")
}
