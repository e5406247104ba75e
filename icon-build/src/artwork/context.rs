//! What every decoder needs from its surroundings.

use std::collections::BTreeSet;
#[cfg(feature = "text")]
use std::sync::Arc;
use std::sync::Mutex;

use crate::diagnostics::error::Warning;
use crate::diagnostics::poison::lock;
use crate::files::inputs::{Fingerprints, Inputs};
#[cfg(feature = "text")]
use crate::text::fonts::Fonts;

pub(super) struct Context<'a> {
    pub(super) inputs: &'a Inputs,
    #[cfg(feature = "text")]
    pub(super) fonts: Arc<Fonts>,
    /// Sorted, so that their order does not depend on the threads.
    pub(super) warnings: Mutex<BTreeSet<Warning>>,
}

/// What a piece of work has read, and what it has warned of.
pub(super) struct Notes {
    inputs: Fingerprints,
    warnings: BTreeSet<Warning>,
}

impl Context<'_> {
    pub(super) fn warn(&self, message: String) {
        lock(&self.warnings).insert(Warning(message));
    }

    /// Does some work, and gives its notes in place of keeping them.
    pub(super) fn apart<T>(&self, work: impl FnOnce() -> T) -> (T, Notes) {
        let earlier = self.take_notes();
        let outcome = work();
        let notes = self.take_notes();
        self.add_notes(&earlier);
        (outcome, notes)
    }

    pub(super) fn add_notes(&self, notes: &Notes) {
        self.inputs.extend(notes.inputs.clone());
        lock(&self.warnings).extend(notes.warnings.iter().cloned());
    }

    fn take_notes(&self) -> Notes {
        Notes {
            inputs: self.inputs.take_fingerprints(),
            warnings: std::mem::take(&mut lock(&self.warnings)),
        }
    }
}
