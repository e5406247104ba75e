//! Puts a base chosen at run time in front of every URL of a set.
//!
//! The few lines of percent-encoding are our own, so that this crate adds no
//! library to a user's binary.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use crate::asset::{Asset, AssetData, Body};
use crate::bare_root;
use crate::set_data::SetData;
use crate::tag::{Tag, TagData};
use crate::text::Text;

/// What a base may hold unencoded besides letters and digits. With `%` among
/// them, a base that is encoded already stays as it is.
const SAFE_PUNCTUATION: &[u8] = b"-._~%@:+,=";

/// The copies made so far. They are leaked so that they have the types of the
/// constants, and this map keeps the leak to one copy for each set and base.
static COPIES: Mutex<BTreeMap<CopyKey, &SetData>> = Mutex::new(BTreeMap::new());

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct CopyKey {
    set_address: usize,
    base: String,
}

/// `set` with `base` in front of its URLs.
pub(crate) fn rebased(set: &'static SetData, base: &str) -> &'static SetData {
    let base = normalize(base);
    if base.is_empty() {
        return set;
    }
    let key = CopyKey {
        set_address: std::ptr::from_ref(set).addr(),
        base,
    };
    let mut copies = COPIES.lock().unwrap_or_else(PoisonError::into_inner);
    copies
        .entry(key)
        .or_insert_with_key(|key| leak(rebase_set(set, &key.base)))
}

/// Gives `/a/b` or nothing, in characters that need no escaping in HTML, JSON,
/// XML or CSS.
pub(crate) fn normalize(base: &str) -> String {
    let mut normal = String::new();
    for segment in resolve_dots(base) {
        normal.push('/');
        for byte in segment.bytes() {
            if byte.is_ascii_alphanumeric() || SAFE_PUNCTUATION.contains(&byte) {
                normal.push(char::from(byte));
            } else {
                normal.push_str(&format!("%{byte:02X}"));
            }
        }
    }
    normal
}

/// The segments that are left once `.` and `..` are resolved as a browser would.
fn resolve_dots(base: &str) -> Vec<&str> {
    let mut segments = Vec::new();
    for segment in base.split('/') {
        match segment.to_ascii_lowercase().replace("%2e", ".").as_str() {
            "" | "." => {}
            ".." => {
                segments.pop();
            }
            _ => segments.push(segment),
        }
    }
    segments
}

fn rebase_set(set: &SetData, base: &str) -> SetData {
    let tags = set.tags.iter().map(|tag| rebase_tag(tag.0, base));
    let assets = set.assets.iter().map(|asset| rebase_asset(asset.0, base));
    let assets: &[Asset] = Vec::leak(assets.collect());
    SetData {
        head: rebase_text(set.head, base),
        body_start: rebase_text(set.body_start, base),
        body_end: rebase_text(set.body_end, base),
        tags: Vec::leak(tags.collect()),
        assets,
        route_table: set.route_table,
        cards: set.cards,
        recipe: set.recipe,
        base: base.to_owned().leak(),
        bare_root_manifest: bare_root_manifest(assets, base),
    }
}

/// `assets` are under `base` already. `None` where no manifest names the root.
fn bare_root_manifest(assets: &[Asset], base: &str) -> Option<Asset> {
    let is_manifest =
        |asset: &&Asset| asset.name() == bare_root::MANIFEST_NAME && !asset.0.bases.is_empty();
    let manifest = assets.iter().find(is_manifest)?;
    let text = str::from_utf8(manifest.bytes()).ok()?;
    let rewritten = bare_root::rewrite(text, base);
    if rewritten == text {
        return None;
    }
    let etag = format!("{}-bare\"", manifest.etag().trim_end_matches('"'));
    let copy = AssetData {
        body: leak_body(rewritten.into_bytes(), etag),
        ..*manifest.0
    };
    Some(leak(copy).wrap())
}

fn rebase_tag(tag: &TagData, base: &str) -> Tag {
    let mut attributes = tag.attributes.to_vec();
    for (_, value) in &mut attributes {
        *value = rebase_text(*value, base);
    }
    let copy = TagData {
        attributes: attributes.leak(),
        content: rebase_text(tag.content, base),
        html: rebase_text(tag.html, base),
        ..*tag
    };
    leak(copy).wrap()
}

fn rebase_asset(asset: &AssetData, base: &str) -> Asset {
    let mut copy = *asset;
    copy.url = rebase_text(asset.url, base);
    if !asset.bases.is_empty() {
        copy.body = rebase_body(asset, base);
        // These were made from the old content, and this crate has no
        // compressor or hash function to make them anew.
        copy.gzip = None;
        copy.brotli = None;
        copy.integrity = "";
    }
    leak(copy).wrap()
}

fn rebase_body(asset: &AssetData, base: &str) -> Body<'static> {
    let bytes = insert_base(asset.body.bytes, asset.bases, base);
    // The old hash and the base identify the new content. The base goes in as
    // hex because it may hold a comma, at which lists of ETags are split.
    let hex_base: String = base.bytes().map(|byte| format!("{byte:02x}")).collect();
    let etag = format!("\"{}-{hex_base}\"", asset.hash);
    leak_body(bytes, etag)
}

fn leak_body(bytes: Vec<u8>, etag: String) -> Body<'static> {
    Body {
        length: bytes.len().to_string().leak(),
        etag: etag.leak(),
        bytes: bytes.leak(),
    }
}

pub(crate) fn rebase_text(original: Text, base: &str) -> Text {
    if original.bases.is_empty() || base.is_empty() {
        return original;
    }
    let bytes = insert_base(original.text.as_bytes(), original.bases, base);
    Text {
        text: String::from_utf8_lossy(&bytes).into_owned().leak(),
        // A copy is never rebased again: another base starts from the original.
        bases: &[],
    }
}

/// `bytes` with `base` at each of the ascending `offsets`.
pub(crate) fn insert_base(bytes: &[u8], offsets: &[usize], base: &str) -> Vec<u8> {
    let mut out = Vec::with_capacity(bytes.len() + offsets.len() * base.len());
    let mut start = 0;
    for &offset in offsets {
        out.extend_from_slice(&bytes[start..offset]);
        out.extend_from_slice(base.as_bytes());
        start = offset;
    }
    out.extend_from_slice(&bytes[start..]);
    out
}

pub(crate) fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::card::Cards;
    use crate::fixtures::{SVG, set_of};
    use crate::tag::Place;

    const fn text(text: &'static str, bases: &'static [usize]) -> Text {
        Text { text, bases }
    }

    #[test]
    fn the_base_goes_in_at_every_offset_of_the_html() {
        static TAG: TagData = TagData {
            place: Place::Head,
            element: "a",
            attributes: &[("href", text("/x", &[0])), ("title", text("/y", &[]))],
            content: text("see /x", &[4]),
            html: text("<a href=/x title=/y>see /x</a>", &[8, 24]),
        };
        static SET: SetData = SetData {
            head: text("/head", &[0]),
            body_start: text("/start", &[0]),
            body_end: text("/end", &[0]),
            tags: &[TAG.wrap()],
            assets: &[],
            route_table: &[],
            cards: Cards::NONE,
            recipe: &[],
            base: "",
            bare_root_manifest: None,
        };
        let set = SET.wrap().at("/w");
        assert_eq!(set.head(), "/w/head");
        assert_eq!(set.body_start(), "/w/start");
        assert_eq!(set.body_end(), "/w/end");
        let tag = set.tags()[0];
        assert_eq!(tag.attribute("href"), Some("/w/x"));
        assert_eq!(tag.attribute("title"), Some("/y"));
        assert_eq!(tag.content(), "see /w/x");
        assert_eq!(tag.to_string(), "<a href=/w/x title=/y>see /w/x</a>");
    }

    #[test]
    fn a_file_without_urls_changes_only_its_own_url() {
        let copy = rebased(set_of(SVG), "/w").assets[0];
        assert_eq!(copy.url(), "/w/a.svg?v=ab");
        assert_eq!(copy.path(), "/a.svg");
        assert_eq!(copy.etag(), SVG.body.etag);
        assert_eq!(copy.integrity(), SVG.integrity);
        assert!(copy.0.gzip.is_some());
        assert!(copy.0.brotli.is_some());
    }

    #[test]
    fn a_file_with_urls_gets_a_new_body_and_loses_what_described_the_old() {
        let with_urls = AssetData { bases: &[4], ..SVG };
        let copy = rebased(set_of(with_urls), "/a,b").assets[0];
        assert_eq!(copy.bytes(), b"<svg/a,b/>");
        assert_eq!(copy.0.body.length, "10");
        assert_eq!(copy.etag(), r#""ab-2f612c62""#);
        assert_eq!(copy.integrity(), "");
        assert!(copy.0.gzip.is_none());
        assert!(copy.0.brotli.is_none());
    }

    #[test]
    fn there_is_one_copy_for_each_set_and_base() {
        let set = set_of(SVG);
        let copy = rebased(set, "/w");
        assert!(std::ptr::eq(copy, rebased(set, "w/")));
        assert!(!std::ptr::eq(copy, rebased(set, "/other")));
        assert!(!std::ptr::eq(copy, rebased(set_of(SVG), "/w")));
        assert!(std::ptr::eq(set, rebased(set, "/")));
    }

    #[test]
    fn slashes_are_optional() {
        for base in ["/wiki", "wiki", "/wiki/", "//wiki//"] {
            assert_eq!(normalize(base), "/wiki");
        }
        assert_eq!(normalize("/"), "");
    }

    #[test]
    fn dot_segments_are_resolved() {
        for base in ["./wiki/.", "/a/../wiki", "../../wiki", "/a/%2E%2e/wiki"] {
            assert_eq!(normalize(base), "/wiki", "{base}");
        }
        assert_eq!(normalize("/wiki/.."), "");
        assert_eq!(normalize("/.well-known/..."), "/.well-known/...");
    }

    #[test]
    fn a_base_stays_text_and_stays_on_the_site() {
        assert_eq!(normalize("/a\"><b c"), "/a%22%3E%3Cb%20c");
        assert_eq!(normalize("/\\evil.example"), "/%5Cevil.example");
        assert_eq!(normalize("/caf%C3%A9"), normalize("/café"));
    }
}
