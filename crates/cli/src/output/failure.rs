//! The ways in which a problem can end.

use std::fmt;

use serde_json::Value;

/// The `"status"` of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Solved,
    /// Proved to have no solution.
    None,
    Invalid,
    GaveUp,
}

impl Status {
    #[inline]
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::None => "none",
            Self::Invalid => "invalid",
            Self::GaveUp => "gave-up",
        }
    }

    pub(crate) fn exit_code(self) -> u8 {
        match self {
            Self::Solved => 0,
            Self::None => 1,
            Self::Invalid => 2,
            Self::GaveUp => 3,
        }
    }
}

/// Why a problem is not solved.
#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) status: Status,
    /// One line, in which any text of the user's is escaped.
    pub(crate) reason: String,
    /// Further members of the JSON object.
    pub(crate) details: Vec<(&'static str, Value)>,
}

impl Failure {
    pub(crate) fn new(status: Status, reason: impl fmt::Display) -> Self {
        Self { status, reason: reason.to_string(), details: Vec::new() }
    }

    pub(crate) fn invalid(reason: impl fmt::Display) -> Self {
        Self::new(Status::Invalid, reason)
    }

    pub(crate) fn with(mut self, key: &'static str, value: impl Into<Value>) -> Self {
        self.details.push((key, value.into()));
        self
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.status {
            Status::None => write!(f, "no solution: {}", self.reason),
            Status::GaveUp => write!(f, "gave up: {}", self.reason),
            Status::Solved | Status::Invalid => f.write_str(&self.reason),
        }
    }
}
