//! Values as data, each way. What JSON cannot spell stays here, under a handle.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use rug::{Integer, Rational};
use serde_json::{Value as Json, json};

use crate::control;
use crate::lang::{Fault, Interpreter, Outcome, Value, check_bits, check_length};

/// Every reader of JSON keeps this many bits of a number.
const EXACT_BITS: u32 = 53;

pub struct Codec<'a> {
    interpreter: &'a Interpreter,
    values: RefCell<BTreeMap<u64, Value>>,
    /// No number is used twice, so a stale handle is an error and never another value.
    next: Cell<u64>,
}

impl<'a> Codec<'a> {
    pub fn new(interpreter: &'a Interpreter) -> Self {
        Self {
            interpreter,
            values: RefCell::default(),
            next: Cell::new(1),
        }
    }

    pub fn release(&self, handle: u64) {
        self.values.borrow_mut().remove(&handle);
    }

    pub fn mark(&self) -> u64 {
        self.next.get()
    }

    /// Drops the handles of a result that was never sent.
    pub fn release_since(&self, mark: u64) {
        self.values.borrow_mut().split_off(&mark);
    }

    pub fn encode(&self, value: &Value) -> Outcome<Json> {
        control::check()?;
        Ok(match value {
            Value::Nothing => Json::Null,
            Value::Bool(b) => (*b).into(),
            Value::Text(text) => (**text).into(),
            Value::Number(n) if n.is_integer() => encode_integer(n.numer()),
            Value::Number(n) => tagged("fraction", [n.numer(), n.denom()].map(encode_integer)),
            Value::List(list) => {
                let entries = list.iter().map(|entry| self.encode(entry));
                entries.collect::<Outcome<_>>()?
            }
            Value::Record(record) => {
                let pairs = (record.fields().iter())
                    .map(|(key, value)| Ok(vec![(**key).into(), self.encode(value)?]));
                tagged("record", pairs.collect::<Outcome<Json>>()?)
            }
            _ => {
                let handle = self.next.replace(self.next.get() + 1);
                self.values.borrow_mut().insert(handle, value.clone());
                json!({"handle": handle, "type": value.type_name()})
            }
        })
    }

    pub fn decode(&self, data: &Json) -> Outcome<Value> {
        control::check()?;
        let value = match data {
            Json::Null => Value::Nothing,
            Json::Bool(b) => (*b).into(),
            Json::String(text) => text.as_str().into(),
            Json::Array(entries) => {
                check_length(entries.len())?;
                let entries = entries.iter().map(|entry| self.decode(entry));
                entries.collect::<Outcome<_>>()?
            }
            _ => self.decode_tagged(data)?,
        };
        value.checked()
    }

    fn decode_tagged(&self, data: &Json) -> Outcome<Value> {
        let array = |tag| data.get(tag).and_then(Json::as_array).map(Vec::as_slice);
        if let Some(handle) = data.get("handle") {
            let value = handle
                .as_u64()
                .and_then(|n| self.values.borrow().get(&n).cloned());
            value.ok_or_else(|| Fault::new(format!("there is no handle {handle}")))
        } else if let Some(Json::String(name)) = data.get("builtin") {
            self.interpreter.builtin(name)
        } else if let Some([numerator, denominator]) = array("fraction") {
            match (decode_integer(numerator)?, decode_integer(denominator)?) {
                (_, d) if d == 0 => Err(Fault::new("a fraction has the denominator 0")),
                pair => Ok(Rational::from(pair).into()),
            }
        } else if let Some(pairs) = array("record") {
            let field = |pair: &Json| match pair.as_array().map(Vec::as_slice) {
                Some([Json::String(key), value]) => Ok((key.clone(), self.decode(value)?)),
                _ => Err(Fault::new("a record is an array of pairs [key, value]")),
            };
            let fields = pairs.iter().map(field).collect::<Outcome<Vec<_>>>()?;
            Ok(Value::record(fields))
        } else {
            Ok(decode_integer(data)?.into())
        }
    }
}

fn tagged(tag: &str, content: impl Into<Json>) -> Json {
    Json::from_iter([(tag, content)])
}

/// Hexadecimal converts in linear time, and Python refuses long decimals.
fn encode_integer(n: &Integer) -> Json {
    match n.to_i64().filter(|_| n.significant_bits() <= EXACT_BITS) {
        Some(small) => small.into(),
        None => tagged("integer", format!("{n:#x}")),
    }
}

fn decode_integer(data: &Json) -> Outcome<Integer> {
    let hexadecimal = || {
        let (sign, digits) = data.get("integer")?.as_str()?.split_once("0x")?;
        let is_plain = matches!(sign, "" | "-") && digits.bytes().all(|b| b.is_ascii_hexdigit());
        let n = Integer::from_str_radix(digits, 16)
            .ok()
            .filter(|_| is_plain)?;
        Some(if sign.is_empty() { n } else { -n })
    };
    let digits = data.as_number().map(|n| n.as_str());
    check_bits(3.0 * digits.map_or(0, str::len) as f64)?;
    let decimal = digits.and_then(|n| n.parse().ok());
    let integer = decimal.or_else(hexadecimal);
    integer.ok_or_else(|| {
        let start: String = data.to_string().chars().take(50).collect();
        Fault::new(format!("{start} is not the data of a value")).help(
            "write {\"integer\": \"0x1f\"}, {\"fraction\": [1, 2]} or {\"record\": [[\"key\", 1]]}",
        )
    })
}
