//! Links to elements. A browser decodes their percent escapes; resvg does not.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use crate::css::value::{Css, Value};

/// The id in `#id`.
pub(super) fn fragment(url: &str) -> Cow<'_, str> {
    decode(url.trim().trim_start_matches('#'))
}

/// `url(..)`, as the value of an attribute.
pub(super) fn to_attribute(url: &str) -> String {
    let decoded = decode(url.trim()).into_owned();
    Css(&[Value::Url(decoded)]).to_string()
}

fn decode(url: &str) -> Cow<'_, str> {
    percent_decode_str(url).decode_utf8_lossy()
}
