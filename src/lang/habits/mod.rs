//! What people bring from SageMath, Magma and gp, and what to write instead.

mod calls;
mod forms;
mod names;

pub use calls::{argument_advice, call_advice, operator_advice};
pub use forms::{counting_remark, explain_syntax};
pub use names::{member_advice, name_advice};

/// For `[a..b]`.
pub const RANGE_IN_LIST: &str =
    "[a..b] is a list that holds one list; for the range itself, leave out the brackets";
