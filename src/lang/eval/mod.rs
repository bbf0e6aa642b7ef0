//! The evaluator, with the builtins that it calls and that call it back.

mod blame;
mod builtin;
mod call;
mod conventions;
mod expressions;
mod form;
mod functions;
mod library;
mod names;
mod note;
mod statements;
mod types;

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::rc::Rc;

use indexmap::IndexMap;

pub use builtin::{Builtin, Subject};
pub use call::Call;
pub use conventions::Conventions;
pub use library::Library;
use note::Note;
pub use types::{StandIn, Type};

use super::habits::counting_remark;
use super::syntax::{self, Action, Form, Pattern};
use super::{Cause, Fault, Name, Outcome, Source, Span, Style, Value};
use crate::control;
use crate::error::Error;
use crate::limits::{NESTING, STACK_BYTES};

/// The state of a session. It needs a thread with a stack of `STACK_BYTES`.
pub struct Interpreter {
    library: Library,
    globals: RefCell<IndexMap<Name, Value>>,
    /// The constants and the functions of the standard library that have been used.
    loaded: RefCell<HashMap<&'static str, Value>>,
    /// The variables of the rings that have been made.
    learnt: RefCell<HashSet<Name>>,
    /// The files being run, outermost first.
    running: RefCell<Vec<PathBuf>>,
    /// What the running statement has used.
    note: RefCell<Note>,
    /// The same for the variables that hold plain data, which cannot carry it themselves.
    noted: RefCell<HashMap<Name, Note>>,
    /// For the `Echo` of the running statement.
    remark: Cell<Option<&'static str>>,
    calls: Cell<usize>,
    stack_base: usize,
    output: RefCell<Box<dyn Write>>,
    style: Style,
    arguments: Vec<String>,
}

/// What a statement at the top level has to show.
pub struct Echo {
    /// `None` if it gave nothing, or if `;` follows it.
    pub value: Option<Value>,
    pub is_assignment: bool,
    /// On a form that means something else in other systems. An input gets each remark once.
    pub remark: Option<&'static str>,
    /// What the plain data of the statement rests on: `order(A)` rests on GRH if `A` does.
    used: Note,
}

impl Echo {
    /// The note to show with the value.
    pub fn note(&self) -> Outcome<Option<String>> {
        let mut note = self.used.clone();
        if let Some(provenance) = self.value.as_ref().and_then(Value::assumptions) {
            note.add(&provenance)?;
        }
        note.text()
    }
}

/// A value that is shown again.
impl From<Value> for Echo {
    fn from(value: Value) -> Self {
        Self {
            remark: None,
            value: Some(value),
            is_assignment: false,
            used: Note::default(),
        }
    }
}

/// The local variables of a call, or of the top level, where only loops make any.
struct Frame<'a> {
    interpreter: &'a Interpreter,
    source: &'a Rc<Source>,
    /// Later ones hide earlier ones.
    locals: Vec<(Name, Value)>,
    is_top_level: bool,
}

/// A reason to leave an expression early.
enum Jump {
    Fault(Fault),
    Return(Value),
    Break,
    Continue,
}

type Flow<T> = Result<T, Jump>;

impl Jump {
    fn at(self, span: Span) -> Self {
        match self {
            Self::Fault(fault) => Self::Fault(fault.at(span)),
            jump => jump,
        }
    }
}

impl From<Fault> for Jump {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl Interpreter {
    pub fn new(
        library: Library,
        output: Box<dyn Write>,
        style: Style,
        arguments: Vec<String>,
    ) -> Self {
        Self {
            library,
            globals: RefCell::default(),
            loaded: RefCell::default(),
            learnt: RefCell::default(),
            running: RefCell::default(),
            note: RefCell::default(),
            noted: RefCell::default(),
            remark: Cell::new(None),
            calls: Cell::new(0),
            stack_base: stack_position(),
            output: RefCell::new(output),
            style,
            arguments,
        }
    }

    /// Runs an input. If it fails, the variables are as they were before it.
    pub fn run(
        &self,
        source: &Rc<Source>,
        echo: &mut dyn FnMut(Echo) -> Outcome<()>,
    ) -> Outcome<()> {
        self.atomically(|| self.run_in_place(source, echo))
    }

    /// Does work that leaves the variables as they were if it fails.
    pub fn atomically<T>(&self, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        let before = (self.globals.borrow().clone(), self.noted.borrow().clone());
        // A fault in gsx itself must not cost the user the session.
        let outcome = panic::catch_unwind(AssertUnwindSafe(work));
        let outcome = outcome.unwrap_or_else(|_| {
            self.calls.set(0);
            self.running.take();
            Err(Error::internal("the computation panicked").into())
        });
        outcome
            .inspect_err(|_| drop((self.globals.replace(before.0), self.noted.replace(before.1))))
    }

    /// Runs a script, keeping what it has done if it fails.
    pub fn run_in_place(
        &self,
        source: &Rc<Source>,
        echo: &mut dyn FnMut(Echo) -> Outcome<()>,
    ) -> Outcome<()> {
        self.run_with(source, Vec::new(), echo)
    }

    /// As `run_in_place`, with these local variables around the script.
    pub fn run_with(
        &self,
        source: &Rc<Source>,
        locals: Vec<(Name, Value)>,
        echo: &mut dyn FnMut(Echo) -> Outcome<()>,
    ) -> Outcome<()> {
        let depth = self.running.borrow().len();
        self.enter_file(source)?;
        let outcome = self
            .run_statements(source, locals, echo)
            .map_err(|fault| fault.within(source));
        self.running.borrow_mut().truncate(depth);
        outcome
    }

    fn run_statements(
        &self,
        source: &Rc<Source>,
        locals: Vec<(Name, Value)>,
        echo: &mut dyn FnMut(Echo) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut frame = Frame {
            interpreter: self,
            source,
            locals,
            is_top_level: true,
        };
        let (statements, mut said) = (syntax::parse(source)?, Vec::new());
        self.remark.set(counting_remark(&source.text));
        if statements.is_empty() && self.remark.get().is_some() {
            let (value, remark) = (None, self.remark.take());
            echo(Echo {
                value,
                remark,
                ..Value::Nothing.into()
            })?;
        }
        for statement in &statements {
            self.note.take();
            let value = finish(frame.execute(statement));
            let remark = self.remark.take().filter(|remark| !said.contains(remark));
            said.extend(remark);
            let value = value.map_err(|fault| fault.remarking(remark))?;
            if !matches!(value, Value::Nothing) {
                self.mark(&"_".into(), &value);
                self.globals.borrow_mut().insert("_".into(), value.clone());
            }
            let shown = match &statement.action {
                _ if statement.silent => None,
                Action::Assign(_, right) if matches!(right.form, Form::Function(_)) => None,
                Action::Assign(Pattern::Name(name), _) | Action::Update { name, .. } => {
                    frame.variable(name)
                }
                _ => Some(value),
            };
            echo(Echo {
                value: shown.filter(|value| !matches!(value, Value::Nothing)),
                is_assignment: !matches!(statement.action, Action::Evaluate(_)),
                remark,
                used: self.note.take(),
            })
            .map_err(|fault| fault.at(statement.span))?;
        }
        Ok(())
    }

    fn enter_file(&self, source: &Source) -> Outcome<()> {
        let Some(path) = &source.path else {
            return Ok(());
        };
        let path = path.canonicalize().unwrap_or_else(|_| path.clone());
        let mut running = self.running.borrow_mut();
        if let Some(start) = running.iter().position(|earlier| *earlier == path) {
            let cycle = running[start..].iter().chain([&path]);
            let names: Vec<_> = cycle
                .filter_map(|file| Some(file.file_name()?.to_string_lossy()))
                .collect();
            return Err(Fault::new(format!(
                "the imports form a cycle: {}",
                names.join(" -> ")
            )));
        }
        if running.len() == NESTING {
            return Err(Fault::limit(format!(
                "imports are nested past the limit of {NESTING} files"
            )));
        }
        running.push(path);
        Ok(())
    }

    /// Fails if a stop was requested, or before the stack runs out. A quarter stays for builtins.
    fn check(&self) -> Outcome<()> {
        if self.stack_base.abs_diff(stack_position()) > *STACK_BYTES / 4 * 3 {
            return Err(Fault::limit(
                "the recursion is too deep: it is past the limit of the stack",
            ));
        }
        Ok(control::check()?)
    }

    /// Notes that a result was read off these values, unless it is an object and speaks for itself.
    fn derive<'a>(&self, result: &Value, from: impl Iterator<Item = &'a Value>) -> Outcome<()> {
        if matches!(result, Value::Object(_)) {
            return Ok(());
        }
        let objects = from.filter(|value| matches!(value, Value::Object(_)));
        let mut used = objects.filter_map(Value::assumptions);
        used.try_for_each(|provenance| self.note.borrow_mut().add(&provenance))
    }

    /// Lets a variable that has just been given plain data keep the note of the statement.
    fn mark(&self, name: &Name, value: &Value) {
        let (note, mut noted) = (self.note.borrow(), self.noted.borrow_mut());
        let first = match value {
            Value::List(list) => list.first(),
            _ => Some(value),
        };
        if !note.is_empty() && !matches!(first, Some(Value::Object(_) | Value::Function(_))) {
            noted.insert(name.clone(), note.clone());
        } else if !noted.is_empty() {
            noted.remove(name);
        }
    }

    /// Takes up the note of a variable that is read.
    fn recall(&self, name: &str) -> Outcome<()> {
        let noted = self.noted.borrow();
        noted
            .get(name)
            .map_or(Ok(()), |note| self.note.borrow_mut().include(note))
    }

    pub fn library(&self) -> &Library {
        &self.library
    }

    /// The arguments of the script.
    pub fn arguments(&self) -> &[String] {
        &self.arguments
    }

    /// The style of what is printed.
    pub fn style(&self) -> Style {
        self.style
    }

    /// Writes a line of output. If the reader has gone, the program ends quietly.
    pub fn print(&self, line: &str) -> Outcome<()> {
        // One write, so that the lines of processes that share a pipe do not mix.
        let written = self
            .output
            .borrow_mut()
            .write_all(format!("{line}\n").as_bytes());
        written.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Fault::because(Cause::Exit(0), "the output is closed"),
            _ => Fault::new(format!("cannot write the output: {error}")),
        })
    }

    /// Does work after which `_` is what it was before.
    pub fn keeping_last<T>(&self, work: impl FnOnce() -> T) -> T {
        let name = Name::from("_");
        let (last, note) = (
            self.variable(&name),
            self.noted.borrow().get(&name).cloned(),
        );
        let result = work();
        let (mut globals, mut noted) = (self.globals.borrow_mut(), self.noted.borrow_mut());
        match last {
            Some(last) => globals.insert(name.clone(), last),
            None => globals.shift_remove(&name),
        };
        noted.remove(&name);
        noted.extend(note.map(|note| (name, note)));
        result
    }

    pub fn variable(&self, name: &str) -> Option<Value> {
        self.globals.borrow().get(name).cloned()
    }

    /// The user's variables, in the order of their first assignment.
    pub fn variable_names(&self) -> Vec<Name> {
        self.globals.borrow().keys().cloned().collect()
    }

    /// Removes a variable, and tells whether there was one.
    pub fn forget(&self, name: &str) -> bool {
        self.globals.borrow_mut().shift_remove(name).is_some()
    }
}

/// The value of a body. The parser has refused `break` and `continue` outside a loop.
fn finish(flow: Flow<Value>) -> Outcome<Value> {
    match flow {
        Ok(value) | Err(Jump::Return(value)) => Ok(value),
        Err(Jump::Fault(fault)) => Err(fault),
        Err(Jump::Break | Jump::Continue) => Ok(Value::Nothing),
    }
}

fn stack_position() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}
