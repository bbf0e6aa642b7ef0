//! The one error type of the engine.

use std::fmt;

/// Why a computation gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong, or asks for something that does not exist.
    Undefined,
    /// The thing exists, but is beyond the limits of this implementation.
    Limit,
    /// The user stopped the computation.
    Interrupted,
    /// The time allowed has run out.
    Timeout,
    /// PARI refused.
    Pari,
    /// A check that a theorem guarantees has failed: a fault in gsx.
    Internal,
}

/// An error, with a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    cause: Option<Cause>,
}

/// A failure that a caller in the engine may act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    Outside,
    Imprecise,
}

/// The result of anything that can fail or be interrupted.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            kind,
            message,
            cause: None,
        }
    }

    pub(crate) fn undefined(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Undefined, message)
    }

    /// An element is known not to lie in a group. This is the one refusal that `in` reads as false.
    pub(crate) fn outside(message: impl Into<String>) -> Self {
        Self {
            cause: Some(Cause::Outside),
            ..Self::undefined(message)
        }
    }

    pub(crate) fn is_outside(&self) -> bool {
        self.cause == Some(Cause::Outside)
    }

    /// A p-adic digit is needed that is not known. The computation is then repeated with more.
    pub(crate) fn imprecise() -> Self {
        Self {
            cause: Some(Cause::Imprecise),
            ..Self::internal("a p-adic number has too few digits")
        }
    }

    pub(crate) fn is_imprecise(&self) -> bool {
        self.cause == Some(Cause::Imprecise)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn internal(message: impl fmt::Display) -> Self {
        let message = format!("a consistency check failed, which is a fault in gsx: {message}");
        Self::new(ErrorKind::Internal, message)
    }

    /// Puts a consequence before the cause of a refusal. Other kinds of error stay as they are.
    pub(crate) fn explain(self, consequence: &str) -> Self {
        match self.kind {
            ErrorKind::Undefined => Self {
                message: format!("{consequence}: {}", self.message),
                ..self
            },
            _ => self,
        }
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
