//! Chooses the value of `Cache-Control`.

use super::rules::Served;
use crate::asset::Caching;

const FOR_GOOD: &str = "public, max-age=31536000, immutable";
const FOR_A_DAY: &str = "public, max-age=86400";
const REVALIDATE: &str = "no-cache";

/// Only a URL that names the current content may be cached for good.
#[inline]
pub(super) fn cache_control(file: &Served, query: &str) -> &'static str {
    if file.caching == Caching::Document {
        return REVALIDATE;
    }
    match hash_in_query(query) {
        Some(hash) if hash == file.hash.as_bytes() => FOR_GOOD,
        // The URL names other content, so this answer must not stick to it.
        Some(_) => REVALIDATE,
        None if file.is_hash_in_path => FOR_GOOD,
        None if file.caching == Caching::Icon => FOR_A_DAY,
        None => REVALIDATE,
    }
}

/// The value of the first parameter `v`.
#[inline]
pub(crate) fn hash_in_query(query: &str) -> Option<&[u8]> {
    let mut parameters = query.as_bytes().split(|&byte| byte == b'&');
    parameters.find_map(|parameter| parameter.strip_prefix(b"v="))
}
