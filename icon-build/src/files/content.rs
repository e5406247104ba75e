//! The bytes of a file with their digest.

use std::sync::Arc;

use data_encoding::HEXLOWER;

/// A hash need only tell the versions of one file apart.
const HASH_BYTES: usize = 6;
/// An id must tell every file from every other.
const ID_BYTES: usize = 12;

#[derive(Clone)]
pub(crate) struct Content {
    pub(crate) bytes: Arc<[u8]>,
    pub(crate) sha384: [u8; 48],
}

impl Content {
    pub(crate) fn new(bytes: &[u8]) -> Self {
        Self {
            bytes: bytes.into(),
            sha384: hmac_sha512::sha384::Hash::hash(bytes),
        }
    }

    /// For URLs and ETags.
    pub(crate) fn hash(&self) -> String {
        HEXLOWER.encode(&self.sha384[..HASH_BYTES])
    }

    /// Long enough to stand for the bytes.
    pub(crate) fn id(&self) -> String {
        HEXLOWER.encode(&self.sha384[..ID_BYTES])
    }
}
