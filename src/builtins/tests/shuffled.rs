//! Runs laws that are written in gsx, with the fields shuffled.

use std::thread;

use crate::arith::{Random, shuffle};
use crate::builtins::library;
use crate::lang::{Interpreter, Source, Style};
use crate::limits::STACK_BYTES;

/// The last value of a script, on a thread with fields of its own.
pub fn run(laws: &str, seed: u64, script: &str) -> String {
    let text = format!("{laws}\n{script}");
    let work = move || {
        shuffle::set(seed);
        let output = Box::new(std::io::sink());
        let interpreter = Interpreter::new(library(), output, Style::default(), Vec::new());
        let mut last = String::new();
        let outcome = interpreter.run(&Source::new("laws", text), &mut |echo| {
            let shown = echo.value.filter(|_| !echo.is_assignment);
            last = shown.map_or(Ok(String::new()), |value| value.show(Style::default()))?;
            Ok(())
        });
        outcome
            .map(|()| last)
            .map_err(|fault| fault.message().to_owned())
    };
    let thread = thread::Builder::new().stack_size(*STACK_BYTES).spawn(work);
    let outcome = thread.unwrap().join().unwrap();
    outcome.unwrap_or_else(|message| panic!("shuffle {seed}: {script}\n{message}"))
}

pub fn pick<'a>(random: &mut Random, choices: &[&'a str]) -> &'a str {
    choices[random.below(choices.len() as u64) as usize]
}
