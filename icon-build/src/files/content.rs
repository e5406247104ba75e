//! The bytes of a file with their digest.

use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Content {
    pub(crate) bytes: Arc<[u8]>,
    pub(crate) sha384: [u8; 48],
}

impl Content {
    pub(crate) fn new(bytes: &[u8]) -> Self {
        Self {
            sha384: hmac_sha512::sha384::Hash::hash(bytes),
            bytes: bytes.into(),
        }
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
