//! Tells when a render is due again, by looking at its inputs from time to time.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use crate::bundle::Bundle;

/// A failed render does not say all that it would have read, so it is simply tried again.
const RETRY: Duration = Duration::from_millis(500);

type Stamp = Option<(SystemTime, u64)>;

pub(super) enum Watch {
    /// Each input with its fingerprint, and its stamp when that was last compared.
    Inputs(Vec<(PathBuf, u64, Stamp)>),
    Failed(Instant),
}

impl Watch {
    pub(super) fn after(bundle: Option<&Bundle>) -> Self {
        match bundle {
            Some(bundle) => Self::Inputs(
                bundle
                    .inputs
                    .iter()
                    .map(|(path, fingerprint)| (path.clone(), *fingerprint, None))
                    .collect(),
            ),
            None => Self::Failed(Instant::now()),
        }
    }

    pub(super) fn is_due(&mut self) -> bool {
        match self {
            Self::Failed(since) => since.elapsed() > RETRY,
            Self::Inputs(inputs) => inputs.iter_mut().any(|(path, fingerprint, known)| {
                let now = stamp(path);
                let is_touched = now.is_none() || std::mem::replace(known, now) != now;
                is_touched && icon_handover::input_fingerprint(path).ok() != Some(*fingerprint)
            }),
        }
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
