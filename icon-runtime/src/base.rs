//! Puts a base chosen at run time in front of every URL of a set.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::{Mutex, PoisonError};

use crate::asset::{Asset, AssetData, Body};
use crate::set_data::SetData;
use crate::tag::{Tag, TagData};
use crate::text::Text;

/// The copies are leaked so that they have the types of the constants; this keeps it to one a base.
static COPIES: Mutex<BTreeMap<(usize, String), &SetData>> = Mutex::new(BTreeMap::new());

pub(crate) fn rebased(set: &'static SetData, base: &str) -> &'static SetData {
    let base = normalize(base);
    if base.is_empty() {
        return set;
    }
    let mut copies = COPIES.lock().unwrap_or_else(PoisonError::into_inner);
    let key = (std::ptr::from_ref(set).addr(), base);
    copies
        .entry(key)
        .or_insert_with_key(|(_, base)| leak(Base(base).set(set)))
}

/// Gives `/a/b` or nothing, in characters that need no escaping in HTML, JSON, XML or CSS.
fn normalize(base: &str) -> String {
    let mut normal = String::new();
    for segment in base.split('/').filter(|segment| !segment.is_empty()) {
        normal.push('/');
        for byte in segment.bytes() {
            if byte.is_ascii_alphanumeric() || b"-._~%@:+,=".contains(&byte) {
                normal.push(char::from(byte));
            } else {
                let _ = write!(normal, "%{byte:02X}");
            }
        }
    }
    normal
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

struct Base<'a>(&'a str);

impl Base<'_> {
    fn set(&self, set: &SetData) -> SetData {
        SetData {
            head: self.text(set.head),
            body_start: self.text(set.body_start),
            body_end: self.text(set.body_end),
            tags: Vec::leak(set.tags.iter().map(|tag| self.tag(tag.0)).collect()),
            assets: Vec::leak(set.assets.iter().map(|asset| self.asset(asset.0)).collect()),
        }
    }

    fn tag(&self, tag: &TagData) -> Tag {
        let attributes = tag
            .attributes
            .iter()
            .map(|(name, value)| (*name, self.text(*value)));
        Tag(leak(TagData {
            attributes: Vec::leak(attributes.collect()),
            content: self.text(tag.content),
            html: self.text(tag.html),
            ..*tag
        }))
    }

    fn asset(&self, asset: &AssetData) -> Asset {
        let mut copy = AssetData {
            url: self.text(asset.url),
            ..*asset
        };
        if !asset.bases.is_empty() {
            let bytes = self.insert(asset.body.bytes, asset.bases).leak();
            let base: String = self.0.bytes().map(|byte| format!("{byte:02x}")).collect();
            let etag = format!("\"{}-{base}\"", asset.hash).leak();
            copy.body = Body {
                length: bytes.len().to_string().leak(),
                etag,
                bytes,
            };
            (copy.gzip, copy.brotli, copy.integrity) = (None, None, "");
        }
        Asset(leak(copy))
    }

    fn text(&self, text: Text) -> Text {
        if text.1.is_empty() {
            return text;
        }
        let bytes = self.insert(text.0.as_bytes(), text.1);
        Text(String::from_utf8_lossy(&bytes).into_owned().leak(), &[])
    }

    fn insert(&self, bytes: &[u8], offsets: &[usize]) -> Vec<u8> {
        let mut out = Vec::with_capacity(bytes.len() + offsets.len() * self.0.len());
        let mut start = 0;
        for &offset in offsets {
            out.extend_from_slice(&bytes[start..offset]);
            out.extend_from_slice(self.0.as_bytes());
            start = offset;
        }
        out.extend_from_slice(&bytes[start..]);
        out
    }
}

#[cfg(test)]
mod tests {
    use super::normalize;

    #[test]
    fn slashes_are_optional() {
        for base in ["/wiki", "wiki", "/wiki/", "//wiki//"] {
            assert_eq!(normalize(base), "/wiki");
        }
        assert_eq!(normalize("/"), "");
    }

    #[test]
    fn a_base_stays_text_and_stays_on_the_site() {
        assert_eq!(normalize("/a\"><b c"), "/a%22%3E%3Cb%20c");
        assert_eq!(normalize("/\\evil.example"), "/%5Cevil.example");
        assert_eq!(normalize("/caf%C3%A9"), normalize("/café"));
    }
}
