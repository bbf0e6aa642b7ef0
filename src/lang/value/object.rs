//! The open kind of value: rings, groups, group schemes and all else that `values` defines.

use std::any::Any;
use std::cmp::Ordering;

use crate::abelian::Provenance;
use crate::arith;
use crate::lang::{Arguments, Format, Operator, Outcome, Style, Value};

/// What a Rust type implements to become a value of the language. Only `kind` and `show` are
/// required. Elsewhere `None` means "not defined for these operands", and the evaluator words
/// the error.
pub trait Object: Any + Kinded {
    /// The type with its article, as errors name it: "a ring".
    fn kind() -> &'static str
    where
        Self: Sized;

    /// The value as a mathematician writes it: in ASCII unless `style.unicode` is set.
    fn show(&self, style: Style) -> Outcome<String>;

    /// A list that starts with this object, if its entries make a whole that is written in its own way.
    /// With no format it is shown.
    fn write_list(
        &self,
        _list: &[Value],
        _format: Option<Format>,
        _style: Style,
    ) -> Outcome<Option<String>> {
        Ok(None)
    }

    /// The class groups on which the value rests, for the note "assumes GRH".
    fn assumptions(&self) -> Option<Provenance> {
        None
    }

    /// Whether the object is an element of a ring, and so may be a coefficient of a polynomial.
    /// It must then have `+ - * /` with rationals on either side, `negate`, and `equals` with 0.
    fn is_scalar(&self) -> bool {
        false
    }

    /// For a scalar: the number or polynomial that it is shown as, where it is a coefficient.
    fn as_coefficient(&self) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// For a scalar: rational polynomials a and f such that it is a modulo f.
    fn as_residue(&self) -> Outcome<Option<[arith::Polynomial; 2]>> {
        Ok(None)
    }

    /// `self operator right`.
    fn operate(&self, _operator: Operator, _right: &Value) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// `left operator self`, asked when `left` does not define it.
    fn operate_on(&self, _operator: Operator, _left: &Value) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// `-self`.
    fn negate(&self) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// `self == other`, and also `other == self` when `other` does not define it.
    fn equals(&self, _other: &Value) -> Outcome<Option<bool>> {
        Ok(None)
    }

    /// For `unique` and `tally`: a simpler value, such as the coordinates of `value` in the ring
    /// of `self`. Two values with keys that differ must be unequal. With `None` for some entry,
    /// the entries are compared in pairs.
    fn key_of(&self, _value: &Value) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// For `<` and `sort`.
    fn compare(&self, _other: &Value) -> Outcome<Option<Ordering>> {
        Ok(None)
    }

    /// `self <= other`, where that means inclusion, and so is only a partial order.
    fn is_within(&self, _other: &Value) -> Outcome<Option<bool>> {
        Ok(None)
    }

    /// For an element of a group: a group that should hold both it and the other.
    fn parent(&self, _other: &Value) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// `element in self`.
    fn contains(&self, _element: &Value) -> Outcome<Option<bool>> {
        Ok(None)
    }

    /// `self(arguments)`. Begin with `call.expect(n)?`.
    fn call(&self, _call: &Arguments) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// `self[index]`. The evaluator reads `R[a, b]` as `R[a][b]`.
    fn index(&self, _index: &Value) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// `self.name`.
    fn field(&self, _name: &str) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// The value for another system. Build it from `Value::render` on the parts, which escapes
    /// text. With `None`, LaTeX and JSON quote `show`, and GP and source are errors.
    fn render(&self, _format: Format) -> Outcome<Option<String>> {
        Ok(None)
    }
}

/// Makes `Object::kind` available behind `dyn`. Every object has this already.
pub trait Kinded {
    fn kind_of(&self) -> &'static str;
}

impl<T: Object> Kinded for T {
    fn kind_of(&self) -> &'static str {
        T::kind()
    }
}
