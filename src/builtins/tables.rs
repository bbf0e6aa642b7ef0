//! Tables in files.

use std::path::Path;
use std::rc::Rc;

use indexmap::IndexSet;

use super::files::write_text;
use crate::lang::{Builtin, Call, Fault, Outcome, Record, Subject, Value};
use crate::notation::table;
use crate::text;
use crate::values::curves::Curve;

pub const SUBJECT: Subject = Subject {
    title: "Tables in files",
    builtins: &[
        Builtin {
            signatures: &["read_curves(path: String)", "read_curves()"],
            definition: "The elliptic curves over Q in a file, or on standard input, as records with a `label` and a `curve`. It reads Cremona's tables, the LMFDB's downloads, the input of eclib, CSV from a spreadsheet, and a list of a-invariants on each line. It runs nothing.",
            example: &[(
                "write_file(\"allcurves\", \"37 a 1 [0,0,1,-1,0] 1 1\"); read_curves(\"allcurves\")",
                "[{label: \"37a1\", curve: y^2 + y = x^3 - x}]",
            )],
            run: read_curves,
        },
        Builtin {
            signatures: &["write_csv(path: String, records: [Record], overwrite: Boolean = false)"],
            definition: "Writes a header from the keys of some records, and a row for each. An elliptic curve is written as its a-invariants. A cell that a spreadsheet would take for a formula gets an apostrophe in front.",
            example: &[(
                "write_csv(\"t.csv\", [{n: -3, s: \"=1+1\"}, {n: 4}]); read_lines(\"t.csv\")",
                "[\"n,s\", \"-3,'=1+1\", \"4,\"]",
            )],
            run: write_csv,
        },
    ],
};

fn read_curves(call: &Call) -> Outcome<Value> {
    let (text, name) = match call.optional::<String>(0)? {
        Some(path) => (text::read(Path::new(&path)), path),
        None => (text::read_input(), "standard input".to_owned()),
    };
    let in_file = |fault: Fault| call.blame(0, fault.prefixed(&format!("{name}, ")));
    let mut records = Vec::new();
    for row in table::read_curves(&text.map_err(|error| call.blame(0, error))?).map_err(in_file)? {
        let curve = call.apply(&Value::Builtin("EllipticCurve"), &[row.invariants.into()]);
        let curve =
            curve.map_err(|fault| in_file(fault.prefixed(&format!("line {}: ", row.line))))?;
        records.push(Value::record([
            ("label", row.label.into()),
            ("curve", curve),
        ]));
    }
    Ok(records.into())
}

fn write_csv(call: &Call) -> Outcome<Value> {
    let list: Vec<Rc<Record>> = call.get(1)?;
    let records = Vec::from_iter(list.iter().map(|record| record.fields()));
    let keys: IndexSet<_> = records.iter().flat_map(|fields| fields.keys()).collect();
    let header = keys.iter().map(|&key| Value::from(&**key)).collect();
    let cell = |value: &Value| {
        value
            .downcast()
            .map_or_else(|| value.clone(), Curve::coefficients)
    };
    let rows = records.iter().map(|fields| {
        keys.iter()
            .map(|&key| fields.get(key).map(cell).unwrap_or_default())
            .collect()
    });
    let rows = [header]
        .into_iter()
        .chain(rows)
        .filter(|_| !keys.is_empty());
    write_text(call, 0, &table::csv_text(rows)?)
}
