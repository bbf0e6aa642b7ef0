//! The error for a call that fits no signature: the first defect against the nearest one.

use std::cmp::Reverse;

use indexmap::IndexSet;

use super::form::{Defect, Form, Place};
use crate::lang::fault::{alternatives, did_you_mean};
use crate::lang::habits::{argument_advice, call_advice};
use crate::lang::{Arguments, Fault};

pub(super) fn refusal(forms: &[&Form], call: &Arguments) -> Fault {
    let callee = call.callee;
    if let Some(fault) = unknown_name(forms, call) {
        return fault;
    }
    // The nearest forms have the fewest defects, and among those the latest first one.
    let nearness = |form: &Form| {
        let defects = form.defects(call);
        Some((Reverse(defects.len()), *defects.first()?))
    };
    let Some(best @ (_, (place, defect))) = forms.iter().filter_map(|form| nearness(form)).max()
    else {
        return Fault::new(format!("{callee} does not take these arguments"));
    };
    let mut nearest = forms.to_vec();
    nearest.retain(|form| nearness(form) == Some(best));
    let unions = nearest.iter().filter_map(|form| form.expected(place, call));
    let nouns: IndexSet<String> = unions.flat_map(|union| union.nouns()).collect();
    let expected = alternatives(&Vec::from_iter(nouns));

    // The help shows each form that takes the arguments before the faulty one.
    let mut meant = forms.to_vec();
    meant.retain(|form| nearness(form).is_some_and(|(_, (first, _))| first >= place));
    let mut help = usage(&meant);
    let fault = match (place, defect) {
        (Place::Positional(i), Defect::WrongType) => {
            let given = &call.positional[i].0;
            if let Some(advice) = argument_advice(&expected, given.kind()) {
                help = advice.to_owned();
            }
            call.mismatch(i, expected)
        }
        (Place::Positional(i), _) => {
            let what = match defect {
                Defect::Missing => "missing",
                _ => "one too many",
            };
            let count = match forms.iter().any(|form| takes(form, call.count())) {
                true => format!("this form takes {}", counts(&nearest)),
                false => format!("{callee} takes {}", counts(forms)),
            };
            // A function that is written in gsx may have had some of them by name.
            let required = |name: &str| nearest[0].signature.named().all(|own| own != name);
            let named = call.named.iter().filter(|(name, ..)| required(name));
            let given = call.count() + named.count();
            let argument = i + 1;
            call.error(
                i,
                format!("argument {argument} of {callee} is {what}: {count}, not {given}"),
            )
        }
        (Place::Named(i), Defect::WrongType) => call.named_mismatch(&call.named[i].0, expected),
        (Place::Named(i), _) => {
            let name = &call.named[i].0;
            help = usage(forms);
            let message = format!("this form of {callee} has no argument named `{name}`");
            call.named_error(name, message)
        }
    };
    let kinds = Vec::from_iter(call.values().map(|value| value.kind()));
    fault.help(call_advice(callee, &kinds).map_or(help, str::to_owned))
}

/// A name that no form knows is wrong, whichever form was meant.
fn unknown_name(forms: &[&Form], call: &Arguments) -> Option<Fault> {
    let known = || forms.iter().flat_map(|form| form.names());
    let mut given = call.named.iter().map(|(name, ..)| &**name);
    let name = given.find(|name| known().all(|known| known != *name))?;
    let mut parameters = forms.iter().flat_map(|form| form.signature.parameters());
    let help = match parameters.any(|parameter| parameter.name == name) {
        true => format!("give {name} by its position, without `{name} =`"),
        false => did_you_mean(name, known()).unwrap_or_else(|| usage(forms)),
    };
    let message = format!("{} has no argument named `{name}`", call.callee);
    Some(call.named_error(name, message).help(help))
}

fn takes(form: &Form, count: usize) -> bool {
    let (least, most) = form.counts();
    least <= count && most.is_none_or(|most| count <= most)
}

/// "1 argument", "2 or 3 arguments", "1 or more arguments".
fn counts(forms: &[&Form]) -> String {
    let ranges = || forms.iter().map(|form| form.counts());
    let open = ranges().filter(|(_, most)| most.is_none());
    let open = open.map(|(least, _)| least).min();
    let last = open.or(ranges().filter_map(|(_, most)| most).max());
    let taken = (0..=last.unwrap_or(0)).filter(|&n| forms.iter().any(|form| takes(form, n)));
    let mut words = Vec::from_iter(taken.map(|n| n.to_string()));
    words.extend(open.map(|_| "more".to_owned()));
    let plural = if words == ["1"] { "" } else { "s" };
    format!("{} argument{plural}", alternatives(&words))
}

fn usage(forms: &[&Form]) -> String {
    let texts: IndexSet<&str> = forms.iter().map(|form| form.signature.text).collect();
    format!("write {}", Vec::from_iter(texts).join("\n   or "))
}
