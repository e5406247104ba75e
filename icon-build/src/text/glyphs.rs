//! Makes sure that every letter of an SVG is drawn, and in the font that it asks for.

use std::collections::BTreeSet;

use resvg::usvg::{Group, Node, Text};

use super::fonts::{Fonts, Substitution};
use crate::diagnostics::error::{Problem, Result};

/// The glyph that a font draws for a character that it lacks.
const MISSING_GLYPH: u32 = 0;
/// The most missing characters that a message lists.
const MOST_LISTED: usize = 8;

/// Visits each text in `group`, also inside masks, patterns and clip paths.
pub(super) fn each_text(group: &Group, visit: &mut dyn FnMut(&Text)) {
    for node in group.children() {
        match node {
            Node::Group(group) => each_text(group, visit),
            Node::Text(text) => visit(text),
            _ => {}
        }
        node.subroots(|root| each_text(root, visit));
    }
}

/// A missing glyph is an error. Returns a warning for each family that was substituted.
pub(crate) fn check(name: &str, root: &Group, fonts: &Fonts) -> Result<Vec<String>> {
    let mut missing = BTreeSet::new();
    let mut has_letters = false;
    each_text(root, &mut |text| {
        let spans = text.layouted().iter().filter(|span| span.visible);
        for glyph in spans.flat_map(|span| &span.positioned_glyphs) {
            has_letters |= !glyph.text.trim().is_empty();
            if glyph.id.0 == MISSING_GLYPH {
                let has_ink = |c: &char| !c.is_whitespace() && !c.is_control();
                missing.extend(glyph.text.chars().filter(has_ink));
            }
        }
    });
    if !missing.is_empty() {
        let fix = "name a font that has it in icon.toml, as in fonts = [\"NotoSansSC.ttf\"], \
                   or convert the text to outlines in your editor";
        return Err(missing_glyphs(name, &missing, fix));
    }
    if !has_letters {
        return Ok(Vec::new());
    }
    let warning = |Substitution { wanted, used }| {
        let usual_fix = "add that font's file to `fonts`, or convert the text to outlines";
        let fix = fonts.why_unreadable(&wanted).map_or(usual_fix, |why| why);
        format!("{name} asks for the font \"{wanted}\" and is drawn in \"{used}\"; {fix}")
    };
    Ok(fonts.substitutions().into_iter().map(warning).collect())
}

pub(super) fn missing_glyphs(name: &str, missing: &BTreeSet<char>, fix: &str) -> Problem {
    let describe = |&c: &char| format!("'{c}' (U+{:04X})", u32::from(c));
    let list: Vec<String> = missing.iter().take(MOST_LISTED).map(describe).collect();
    let message = format!(
        "{name} has {}, for which no font has a glyph",
        list.join(", ")
    );
    if !cfg!(feature = "emoji") && missing.iter().copied().any(is_emoji) {
        return Problem::needs_feature(format_args!("{message}; an emoji"), "emoji");
    }
    Problem::new(message).help(fix)
}

/// Whether it is in one of the blocks that emoji come from.
pub(crate) fn is_emoji(c: char) -> bool {
    matches!(
        u32::from(c),
        0x1f000..=0x1faff | 0x2300..=0x23ff | 0x2600..=0x27bf | 0x2b00..=0x2bff | 0xfe0f
    )
}
