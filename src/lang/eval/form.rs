//! A signature with its types looked up, and how a call measures against it.

use super::types::{Fit, Type, Union};
use crate::lang::{Arguments, Call, Fault, Name, Outcome, Signature, Span, Value};

pub(super) struct Form {
    pub signature: Signature<'static>,
    /// The required ones come first.
    parameters: Vec<(&'static str, Union)>,
    required: usize,
    /// What the arguments past the parameters must be, if there may be any.
    rest: Option<Union>,
    passing: Passing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Passing {
    /// A builtin takes its required arguments by position, and the others by name.
    Fixed,
    /// A function that is written in gsx takes each in either way.
    Free,
}

/// A way in which a call does not fit. Of two at one place, the later says more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Defect {
    UnknownName,
    Extra,
    Missing,
    WrongType,
}

/// An argument, counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    Positional(usize),
    Named(usize),
}

impl Form {
    pub fn new(
        signature: Signature<'static>,
        passing: Passing,
        table: &'static [Type],
    ) -> Outcome<Self> {
        let union = |text: &str| {
            let message = || format!("`{text}` is no type, in {}", signature.text);
            Union::new(text, table).ok_or_else(|| Fault::from(crate::Error::internal(message())))
        };
        let (mut parameters, mut required, mut last) = (Vec::new(), 0, "Any");
        for parameter in signature.parameters() {
            let text = parameter.type_text;
            parameters.push((parameter.name, union(text)?));
            if parameter.default.is_none() {
                (required, last) = (required + 1, text);
            }
        }
        Ok(Self {
            signature,
            parameters,
            required,
            rest: signature.is_variadic().then(|| union(last)).transpose()?,
            passing,
        })
    }

    /// The least number of arguments, and the greatest that may go by position.
    pub fn counts(&self) -> (usize, Option<usize>) {
        let most = match self.passing {
            Passing::Fixed => self.required,
            Passing::Free => self.parameters.len(),
        };
        (self.required, self.rest.is_none().then_some(most))
    }

    fn by_position(&self, position: usize) -> Option<&Union> {
        let is_parameter = position < self.required || self.passing == Passing::Free;
        let parameter = self.parameters.get(position).filter(|_| is_parameter);
        parameter.map(|(_, union)| union).or(self.rest.as_ref())
    }

    fn nameable(&self) -> &[(&'static str, Union)] {
        match self.passing {
            Passing::Fixed => &self.parameters[self.required..],
            Passing::Free => &self.parameters,
        }
    }

    /// The names by which an argument may be given.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.nameable().iter().map(|(name, _)| *name)
    }

    fn by_name(&self, name: &str) -> Option<&Union> {
        let parameter = self.nameable().iter().find(|(own, _)| *own == name);
        parameter.map(|(_, union)| union)
    }

    /// What the form takes at a place of the call.
    pub fn expected(&self, place: Place, call: &Arguments) -> Option<&Union> {
        match place {
            Place::Positional(i) => self.by_position(i),
            Place::Named(i) => self.by_name(&call.named[i].0),
        }
    }

    fn first_missing(&self, call: &Arguments) -> Option<usize> {
        let is_named = |name: &str| {
            self.passing == Passing::Free && call.named.iter().any(|(given, ..)| **given == *name)
        };
        (call.count()..self.required).find(|&i| !is_named(self.parameters[i].0))
    }

    pub fn fit(&self, call: &Arguments) -> Fit {
        if self.first_missing(call).is_some() {
            return Fit::Refused;
        }
        let mut fit = Fit::Exact;
        for (place, value) in places(call) {
            match self.expected(place, call).map(|union| union.fit(value)) {
                None | Some(Fit::Refused) => return Fit::Refused,
                Some(own) => fit = fit.min(own),
            }
        }
        fit
    }

    /// All that is wrong with a call, from left to right. Missing arguments count once.
    pub fn defects(&self, call: &Arguments) -> Vec<(Place, Defect)> {
        let defect = |(place, value)| match (self.expected(place, call), place) {
            (None, Place::Positional(_)) => Some((place, Defect::Extra)),
            (None, Place::Named(_)) => Some((place, Defect::UnknownName)),
            (Some(union), _) => {
                (union.fit(value) == Fit::Refused).then_some((place, Defect::WrongType))
            }
        };
        let missing = self.first_missing(call);
        let missing = missing.map(|i| (Place::Positional(i), Defect::Missing));
        let mut defects = Vec::from_iter(places(call).filter_map(defect).chain(missing));
        defects.sort_unstable();
        defects
    }

    /// Runs a body on the arguments of a call that fits, each replaced by what it stands for.
    pub fn run_converted(&self, run: fn(&Call) -> Outcome<Value>, call: &Call) -> Outcome<Value> {
        let convert = |union: Option<&Union>, value: &Value, span: Span| match union {
            Some(union) => union.convert(value, call).map_err(|fault| fault.at(span)),
            None => Ok(value.clone()),
        };
        let mut positional = call.positional.to_vec();
        for (i, (value, span)) in positional.iter_mut().enumerate() {
            *value = convert(self.by_position(i), value, *span)?;
        }
        let mut named: Vec<(Name, Value, Span)> = call.named.to_vec();
        for (name, value, span) in &mut named {
            *value = convert(self.by_name(name), value, *span)?;
        }
        let arguments = Arguments {
            positional: &positional,
            named: &named,
            ..call.arguments
        };
        run(&Call { arguments, ..*call })
    }
}

fn places<'a>(call: &Arguments<'a>) -> impl Iterator<Item = (Place, &'a Value)> {
    let positional = call.positional.iter().enumerate();
    let named = call.named.iter().enumerate();
    positional
        .map(|(i, (value, _))| (Place::Positional(i), value))
        .chain(named.map(|(i, (_, value, _))| (Place::Named(i), value)))
}
