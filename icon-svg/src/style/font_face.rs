//! The fonts that an SVG embeds in `@font-face` rules.

use std::rc::Rc;

use data_url::DataUrl;

use super::declaration::{Declaration, descriptor};
use crate::css::value::Value;

/// The file in a `data:` URL, and what its rule says of it.
pub struct EmbeddedFont {
    /// The name that the SVG calls it by.
    pub family: String,
    /// `None` where the rule gives none, or a range.
    pub weight: Option<u16>,
    /// `None` where the rule does not say.
    pub is_slanted: Option<bool>,
    /// In any format.
    pub bytes: Vec<u8>,
}

/// One for each of the rule's sources that is a `data:` URL.
pub(super) fn read(descriptors: &[Rc<Declaration>]) -> Vec<EmbeddedFont> {
    let values_of = |name| descriptor(descriptors, name).unwrap_or_default();
    let font = |bytes| EmbeddedFont {
        family: family_name(values_of("font-family")),
        weight: weight(values_of("font-weight")),
        is_slanted: values_of("font-style")
            .first()
            .map(|word| !word.is("normal")),
        bytes,
    };
    let sources = values_of("src").iter();
    sources.filter_map(embedded_bytes).map(font).collect()
}

/// It may be quoted, or a run of bare words.
fn family_name(values: &[Value]) -> String {
    let mut words = Vec::new();
    for value in values {
        if let Value::Text(word) | Value::Ident(word) = value {
            words.push(word.as_str());
        }
    }
    words.join(" ")
}

fn weight(values: &[Value]) -> Option<u16> {
    match values {
        [Value::Number(weight)] => Some(*weight as u16),
        [word] if word.is("normal") => Some(400),
        [word] if word.is("bold") => Some(700),
        _ => None,
    }
}

fn embedded_bytes(source: &Value) -> Option<Vec<u8>> {
    let Value::Url(url) = source else {
        return None;
    };
    let (bytes, _fragment) = DataUrl::process(url).ok()?.decode_to_vec().ok()?;
    Some(bytes)
}
