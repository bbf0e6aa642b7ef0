//! An abstract finite group, as a value.

use std::rc::Rc;

use crate::lang::{Fault, Format, Object, Outcome, Style, Value, ops};
use crate::notation::source::call_source;
use crate::scheme::{FiniteGroup, SchemeName};

#[derive(Clone)]
pub struct AbstractGroup {
    pub group: Rc<FiniteGroup>,
    pub name: SchemeName,
    pub builtin: &'static str,
    pub arguments: Vec<Value>,
}

impl Object for AbstractGroup {
    fn kind() -> &'static str {
        "a finite group"
    }

    fn show(&self, _: Style) -> Outcome<String> {
        Ok(self.name.to_string())
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let Some(other) = other.downcast::<Self>() else {
            return Ok(None);
        };
        let arguments = |group: &Self| Value::from(group.arguments.clone());
        if self.builtin == other.builtin && ops::equal(&arguments(self), &arguments(other))? {
            return Ok(Some(true));
        }
        if self.group.element_orders() != other.group.element_orders() {
            return Ok(Some(false));
        }
        Err(Fault::new("these finite groups were made in different ways, and cannot be compared")
            .help("if they are commutative, is_isomorphic(constant(G), constant(H)) compares them"))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        (format == Format::Source)
            .then(|| call_source(self.builtin, &self.arguments))
            .transpose()
    }
}
