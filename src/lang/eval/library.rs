//! Every name that gsx defines: the builtins, with their dispatch, and the standard library.

use std::cell::OnceCell;

use indexmap::IndexMap;

use super::blame::refusal;
use super::form::{Form, Passing};
use super::types::{Fit, Type};
use crate::lang::stdlib::{self, Definition};
use crate::lang::{
    Arguments, Builtin, Call, Conventions, Entry, Fault, Outcome, Signature, Subject, Value,
};

pub struct Library {
    subjects: &'static [Subject],
    types: &'static [Type],
    builtins: IndexMap<&'static str, Declared<Vec<(Signature<'static>, &'static Builtin)>>>,
    definitions: IndexMap<&'static str, Declared<Definition>>,
    pub(super) conventions: Conventions,
}

/// What is declared of a name. Its types are looked up at the first call, to keep the start quick.
#[derive(Default)]
struct Declared<T> {
    declaration: T,
    forms: OnceCell<Vec<Form>>,
}

impl<T> Declared<T> {
    fn forms(
        &self,
        signatures: impl Iterator<Item = Signature<'static>>,
        passing: Passing,
        types: &'static [Type],
    ) -> Outcome<&[Form]> {
        if let Some(forms) = self.forms.get() {
            return Ok(forms);
        }
        let forms = signatures.map(|signature| Form::new(signature, passing, types));
        let forms = forms.collect::<Outcome<_>>()?;
        Ok(self.forms.get_or_init(|| forms))
    }
}

/// The first form that takes the arguments as they are, or else the first that takes what they
/// stand for.
fn choose(forms: &[Form], call: &Arguments) -> Outcome<(usize, Fit)> {
    let mut converted = None;
    for (i, form) in forms.iter().enumerate() {
        match form.fit(call) {
            Fit::Exact => return Ok((i, Fit::Exact)),
            Fit::Converted => converted = converted.or(Some((i, Fit::Converted))),
            Fit::Refused => {}
        }
    }
    let listed = forms.iter().filter(|form| form.signature.is_listed);
    converted.ok_or_else(|| refusal(&Vec::from_iter(listed), call))
}

impl Library {
    /// `files` are the texts of the standard library. Nothing in them is parsed until it is used.
    pub fn new(
        subjects: &'static [Subject],
        files: &[&'static str],
        types: &'static [Type],
        conventions: Conventions,
    ) -> Self {
        let mut builtins: IndexMap<_, Declared<Vec<_>>> = IndexMap::new();
        for builtin in subjects.iter().flat_map(|subject| subject.builtins) {
            for signature in builtin.signatures.iter().map(|text| Signature::new(text)) {
                let declared = builtins.entry(signature.name).or_default();
                declared.declaration.push((signature, builtin));
            }
        }
        let declare = |declaration: Definition| {
            let (name, forms) = (declaration.name, OnceCell::new());
            (name, Declared { declaration, forms })
        };
        let definitions = files.iter().flat_map(|file| stdlib::definitions(file));
        Self {
            subjects,
            types,
            builtins,
            conventions,
            definitions: definitions.map(declare).collect(),
        }
    }

    pub fn types(&self) -> &'static [Type] {
        self.types
    }

    fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.definitions.values().map(|own| &own.declaration)
    }

    /// In the order of the manual.
    pub fn entries(&self) -> Vec<Entry> {
        let entries = self.subjects.iter().flat_map(|subject| {
            subject.builtins.iter().map(|builtin| Entry {
                subject: subject.title,
                signatures: builtin
                    .signatures
                    .iter()
                    .map(|text| Signature::new(text))
                    .filter(|signature| signature.is_listed)
                    .collect(),
                definition: builtin.definition.to_owned(),
                example: builtin
                    .example
                    .iter()
                    .map(|&(a, b)| (a.to_owned(), b.to_owned()))
                    .collect(),
            })
        });
        entries
            .chain(self.definitions().filter_map(Definition::entry))
            .collect()
    }

    /// The names that a user can call on.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        let public = self
            .definitions()
            .filter(|definition| definition.is_public());
        self.builtins
            .keys()
            .copied()
            .chain(public.map(|definition| definition.name))
    }

    pub fn defines(&self, name: &str) -> bool {
        self.builtins.contains_key(name) || self.definition(name).is_some_and(Definition::is_public)
    }

    /// The ways to call a name.
    pub fn signatures(&self, name: &str) -> Vec<Signature<'static>> {
        let builtin = self.builtins.get(name).into_iter();
        let builtin = builtin.flat_map(|own| own.declaration.iter().map(|&(text, _)| text));
        let defined = self.definition(name).into_iter();
        builtin
            .chain(defined.flat_map(Definition::signatures))
            .filter(|signature| signature.is_listed)
            .collect()
    }

    pub(super) fn definition(&self, name: &str) -> Option<&Definition> {
        self.definitions.get(name).map(|own| &own.declaration)
    }

    /// The name as the library holds it, and whether it is a constant.
    pub(super) fn builtin(&self, name: &str) -> Option<(&'static str, bool)> {
        let (name, declared) = self.builtins.get_key_value(name)?;
        Some((name, declared.declaration[0].0.is_constant))
    }

    /// Runs the declaration of `call.callee` that takes the arguments.
    pub(super) fn dispatch(&self, call: &Call) -> Outcome<Value> {
        let unknown = || Fault::new(format!("there is no builtin `{}`", call.callee));
        let declared = self.builtins.get(call.callee).ok_or_else(unknown)?;
        let signatures = declared.declaration.iter().map(|&(signature, _)| signature);
        let forms = declared.forms(signatures, Passing::Fixed, self.types)?;
        let (i, fit) = match choose(forms, call) {
            Ok(chosen) => chosen,
            Err(refusal) => return (self.conventions.unmatched)(call)?.ok_or(refusal),
        };
        let run = declared.declaration[i].1.run;
        match fit {
            Fit::Exact => run(call),
            _ => forms[i].run_converted(run, call),
        }
    }

    /// Whether some declaration of a builtin takes the arguments.
    pub(super) fn takes(&self, call: &Arguments) -> Outcome<bool> {
        let Some(declared) = self.builtins.get(call.callee) else {
            return Ok(false);
        };
        let signatures = declared.declaration.iter().map(|&(signature, _)| signature);
        let forms = declared.forms(signatures, Passing::Fixed, self.types)?;
        Ok(forms.iter().any(|form| form.fit(call) != Fit::Refused))
    }

    /// Checks a call of a function of the standard library. A stand-in passes as it is, since the
    /// builtins that the function calls convert it.
    pub(super) fn check(&self, name: &str, call: &Arguments) -> Outcome<()> {
        let declared = self.definitions.get(name);
        let Some(declared) = declared.filter(|own| own.declaration.is_public()) else {
            return Ok(());
        };
        let forms = declared.forms(declared.declaration.signatures(), Passing::Free, self.types)?;
        let call = Arguments {
            callee: name,
            ..*call
        };
        choose(forms, &call).map(drop)
    }
}
