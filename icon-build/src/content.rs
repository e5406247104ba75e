//! The bytes of a file with their digest.

use std::sync::Arc;

use sha2::{Digest, Sha384};

#[derive(Clone)]
pub(crate) struct Content {
    pub(crate) bytes: Arc<[u8]>,
    pub(crate) sha384: [u8; 48],
}

impl Content {
    pub(crate) fn new(bytes: &[u8]) -> Self {
        Self { sha384: Sha384::digest(bytes).into(), bytes: bytes.into() }
    }

    /// For URLs and ETags.
    pub(crate) fn hash(&self) -> String {
        data_encoding::HEXLOWER.encode(&self.sha384[..6])
    }

    /// Long enough to stand for the bytes.
    pub(crate) fn id(&self) -> String {
        data_encoding::HEXLOWER.encode(&self.sha384[..12])
    }
}
