//! The ways in which a problem can end.

use std::fmt;

/// The `"status"` of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Solved,
    /// Proved to have no solution.
    None,
    Invalid,
    GaveUp,
}

impl Status {
    #[inline]
    pub fn name(self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::None => "none",
            Self::Invalid => "invalid",
            Self::GaveUp => "gave-up",
        }
    }

    pub fn exit_code(self) -> u8 {
        match self {
            Self::Solved => 0,
            Self::None => 1,
            Self::Invalid => 2,
            Self::GaveUp => 3,
        }
    }
}

/// Why a problem is not solved. It is boxed so that the result of a problem that is stays small.
#[derive(Debug)]
pub struct Failure(Box<Details>);

#[derive(Debug)]
struct Details {
    status: Status,
    reason: String,
    members: Vec<(&'static str, String)>,
    readings: Vec<Vec<String>>,
}

impl Failure {
    #[cold]
    pub fn new(status: Status, reason: impl fmt::Display) -> Self {
        let (members, readings) = Default::default();
        Self(Box::new(Details { status, reason: reason.to_string(), members, readings }))
    }

    pub fn invalid(reason: impl fmt::Display) -> Self {
        Self::new(Status::Invalid, reason)
    }

    /// Adds a member to the JSON object.
    pub(crate) fn with(mut self, key: &'static str, json: String) -> Self {
        self.0.members.push((key, json));
        self
    }

    pub(crate) fn with_reading(mut self, arguments: Vec<String>) -> Self {
        self.0.readings.push(arguments);
        self
    }

    /// For an ambiguous problem, the arguments of each problem that may have been meant.
    pub fn readings(&self) -> &[Vec<String>] {
        &self.0.readings
    }

    pub fn status(&self) -> Status {
        self.0.status
    }

    /// One line, in which any text of the user's is escaped.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }

    pub(super) fn members(&self) -> &[(&'static str, String)] {
        &self.0.members
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.status() {
            Status::None => write!(f, "no solution: {}", self.reason()),
            Status::GaveUp => write!(f, "gave up: {}", self.reason()),
            Status::Solved | Status::Invalid => f.write_str(self.reason()),
        }
    }
}
