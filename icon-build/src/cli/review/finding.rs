//! One thing that the review has to say.

use serde_json::{Value as Json, json};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::cli) enum Level {
    Error,
    Warning,
    Note,
}

#[derive(Clone, PartialEq)]
pub(in crate::cli) struct Finding {
    pub(in crate::cli) level: Level,
    /// The kind of finding, for programs that read `check --json`.
    code: &'static str,
    pub(in crate::cli) message: String,
}

impl Finding {
    pub(in crate::cli) fn new(level: Level, code: &'static str, message: String) -> Self {
        Self {
            level,
            code,
            message,
        }
    }

    pub(in crate::cli) fn to_json(&self) -> Json {
        let level = match self.level {
            Level::Error => "error",
            Level::Warning => "warning",
            Level::Note => "note",
        };
        json!({ "level": level, "code": self.code, "message": self.message })
    }
}
