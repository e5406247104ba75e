//! What every decoder needs from its surroundings.

use std::collections::BTreeSet;
use std::sync::Mutex;

use crate::diagnostics::error::Warning;
use crate::diagnostics::poison::lock;
use crate::files::inputs::Inputs;
#[cfg(feature = "text")]
use crate::text::fonts::Fonts;

pub(super) struct Context<'a> {
    pub(super) inputs: &'a Inputs,
    #[cfg(feature = "text")]
    pub(super) fonts: Fonts,
    /// Sorted, so that their order does not depend on the threads.
    pub(super) warnings: Mutex<BTreeSet<Warning>>,
}

impl Context<'_> {
    pub(super) fn warn(&self, message: String) {
        lock(&self.warnings).insert(Warning(message));
    }
}
