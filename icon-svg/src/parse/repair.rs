//! Mends text that is meant as an SVG but is not well-formed XML.

use std::ops::Range;

use roxmltree::Error as XmlError;

use crate::dom::{SVG_NAMESPACE, XLINK_NAMESPACE};

/// Stands in for an editor's namespace, whose content is dropped anyway.
const UNKNOWN_NAMESPACE: &str = "urn:unknown";

/// Blanks out `<?xml ..?>` but for its line breaks. The text is decoded
/// already, and some editors put a comment before it, which XML forbids.
pub(super) fn without_declaration(text: &str) -> String {
    let mut text = text.to_owned();
    if let Some(range) = find_declaration(&text) {
        let spaces = text[range.clone()].replace(|c| c != '\n', " ");
        text.replace_range(range, &spaces);
    }
    text
}

fn find_declaration(text: &str) -> Option<Range<usize>> {
    let prolog = &text[..text.find("<svg")?];
    let start = prolog.find("<?xml ")?;
    let length = prolog[start..].find("?>")? + "?>".len();
    Some(start..start + length)
}

/// Mends what is fine inside an HTML page, from where many logos are copied.
/// `None` for any other error.
pub(super) fn repair(xml: &str, error: &XmlError) -> Option<String> {
    match error {
        XmlError::UnknownNamespace(prefix, _) => {
            let uri = match prefix.as_str() {
                "xlink" => XLINK_NAMESPACE,
                _ => UNKNOWN_NAMESPACE,
            };
            let declared = format!("<svg xmlns:{prefix}=\"{uri}\"");
            Some(xml.replacen("<svg", &declared, 1))
        }
        XmlError::UnknownEntityReference(entity, _) => {
            let reference = format!("&{entity};");
            Some(xml.replace(&reference, entity_text(entity)?))
        }
        _ => None,
    }
}

fn entity_text(entity: &str) -> Option<&'static str> {
    match entity {
        "nbsp" => Some("\u{a0}"),
        "copy" => Some("©"),
        "reg" => Some("®"),
        "trade" => Some("™"),
        // Illustrator's, after their DOCTYPE was cut away.
        "ns_svg" => Some(SVG_NAMESPACE),
        "ns_xlink" => Some(XLINK_NAMESPACE),
        _ if entity.starts_with("ns_") => Some(UNKNOWN_NAMESPACE),
        _ => None,
    }
}
