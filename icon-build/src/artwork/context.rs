//! What every decoder needs from its surroundings.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use crate::diagnostics::error::Warning;
use crate::files::inputs::Inputs;

pub(super) struct Context<'a> {
    pub(super) inputs: &'a Inputs,
    #[cfg(feature = "text")]
    pub(super) fonts: crate::text::fonts::Fonts,
    pub(super) warnings: Mutex<BTreeSet<Warning>>,
}

impl Context<'_> {
    pub(super) fn warn(&self, message: String) {
        self.warnings
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(Warning(message));
    }
}
