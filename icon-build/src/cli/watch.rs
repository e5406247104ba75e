//! Tells when a render is due again, by looking at its inputs from time to time.
//!
//! It polls in place of using a crate such as notify, because the inputs are
//! known only once a render has ended. Events subscribed to then would miss a
//! file that was saved during the render, while a comparison with the
//! fingerprint of what was read does not. Polling also needs no special case
//! for an editor that replaces a file, or for a mount that sends no events.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use crate::bundle::Bundle;

/// Short enough that a change seems to be followed at once.
const POLL_INTERVAL: Duration = Duration::from_millis(150);
/// A failed render does not say all that it would have read, so it is simply
/// tried again after this time.
const RETRY_DELAY: Duration = Duration::from_millis(500);

pub(super) enum Watch {
    Inputs(Vec<Input>),
    FailedAt(Instant),
}

impl Watch {
    pub(super) fn inputs_of(bundle: &Bundle) -> Self {
        let mut inputs = Vec::new();
        for (path, &fingerprint) in &bundle.inputs {
            inputs.push(Input {
                path: path.clone(),
                fingerprint,
                last_stamp: None,
            });
        }
        Self::Inputs(inputs)
    }

    pub(super) fn after_failure() -> Self {
        Self::FailedAt(Instant::now())
    }

    pub(super) fn is_due(&mut self) -> bool {
        match self {
            Self::Inputs(inputs) => inputs.iter_mut().any(Input::has_changed),
            Self::FailedAt(time) => time.elapsed() > RETRY_DELAY,
        }
    }

    /// Blocks until a render is due.
    pub(super) fn wait(mut self) {
        while !self.is_due() {
            std::thread::sleep(POLL_INTERVAL);
        }
    }
}

/// A file or folder that a render read.
pub(super) struct Input {
    path: PathBuf,
    /// Of the content that the render saw.
    fingerprint: u64,
    /// From when the content was last compared.
    last_stamp: Option<Stamp>,
}

impl Input {
    fn has_changed(&mut self) -> bool {
        if let Some(stamp) = Stamp::of(&self.path) {
            if self.last_stamp == Some(stamp) {
                return false;
            }
            self.last_stamp = Some(stamp);
        }
        let fingerprint = icon_handover::input_fingerprint(&self.path).ok();
        fingerprint != Some(self.fingerprint)
    }
}

/// What shows, without reading it, that a file may have changed.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    modified: SystemTime,
    length: u64,
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        Some(Self {
            modified: metadata.modified().ok()?,
            length: metadata.len(),
        })
    }
}
