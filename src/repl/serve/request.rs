//! The fields of a request, each with an error that names it.

use serde_json::{Map, Value as Json};

use crate::lang::{Fault, Outcome};

#[derive(Clone, Copy)]
pub struct Request<'a>(pub &'a Map<String, Json>);

fn wrong(name: &str, expected: &str) -> Fault {
    Fault::new(format!("the field `{name}` must be {expected}"))
}

impl<'a> Request<'a> {
    pub fn field(self, name: &str) -> Outcome<&'a Json> {
        let missing = || Fault::new(format!("the request needs the field `{name}`"));
        self.0.get(name).ok_or_else(missing)
    }

    pub fn text(self, name: &str) -> Outcome<&'a str> {
        let text = self.field(name)?.as_str();
        text.ok_or_else(|| wrong(name, "a string"))
    }

    /// A flag, which is off if the field is left out.
    pub fn is_set(self, name: &str) -> Outcome<bool> {
        let flag = self.0.get(name).map_or(Some(false), Json::as_bool);
        flag.ok_or_else(|| wrong(name, "true or false"))
    }

    /// An array, which is empty if the field is left out.
    pub fn list(self, name: &str) -> Outcome<&'a [Json]> {
        match self.0.get(name) {
            None => Ok(&[]),
            Some(Json::Array(items)) => Ok(items),
            Some(_) => Err(wrong(name, "an array")),
        }
    }

    /// The entries of an object, which are none if the field is left out.
    pub fn entries(self, name: &str) -> Outcome<impl Iterator<Item = (&'a String, &'a Json)>> {
        let object = |field: &'a Json| field.as_object().ok_or_else(|| wrong(name, "an object"));
        let object = self.0.get(name).map(object).transpose()?;
        Ok(object.into_iter().flatten())
    }

    /// The handles that the client has finished with.
    pub fn released(self) -> impl Iterator<Item = u64> {
        let numbers = self.list("release").unwrap_or_default();
        numbers.iter().filter_map(Json::as_u64)
    }

    /// The code, and the byte at which the cursor stands: by default, at the end.
    pub fn code_and_cursor(self) -> Outcome<(&'a str, usize)> {
        let code = self.text("code")?;
        let Some(cursor) = self.0.get("cursor") else {
            return Ok((code, code.len()));
        };
        let mut offsets = code.char_indices().map(|(at, _)| at).chain([code.len()]);
        let offset = cursor.as_u64().and_then(|n| offsets.nth(n as usize));
        let offset = offset.ok_or_else(|| wrong("cursor", "a count of characters of the code"))?;
        Ok((code, offset))
    }
}
