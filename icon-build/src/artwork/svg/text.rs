//! Makes sure that every letter of an SVG is drawn.

use std::collections::BTreeSet;

use resvg::usvg::{Group, Node, Text};

use super::tree::TreeBuilder;
use crate::artwork::context::Context;
use crate::diagnostics::error::{Problem, Result};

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

/// A missing glyph is an error, and a substituted family a warning.
pub(super) fn check(root: &Group, builder: &TreeBuilder, context: &Context) -> Result<()> {
    let (mut missing, mut has_letters) = (BTreeSet::new(), false);
    each_text(root, &mut |text| {
        for glyph in text
            .layouted()
            .iter()
            .filter(|span| span.visible)
            .flat_map(|span| &span.positioned_glyphs)
        {
            has_letters |= !glyph.text.trim().is_empty();
            if glyph.id.0 == 0 {
                missing.extend(
                    glyph
                        .text
                        .chars()
                        .filter(|c| !c.is_whitespace() && !c.is_control()),
                );
            }
        }
    });
    let name = &builder.name;
    if !missing.is_empty() {
        let list: Vec<String> = missing
            .iter()
            .take(8)
            .map(|c| format!("'{c}' (U+{:04X})", *c as u32))
            .collect();
        let message = format!(
            "{name} has {}, for which no font has a glyph",
            list.join(", ")
        );
        if !cfg!(feature = "emoji") && missing.iter().copied().any(is_emoji) {
            return Err(Problem::needs_feature(
                format_args!("{message}; an emoji"),
                "emoji",
            ));
        }
        return Err(Problem::new(message).help(
            "name a font that has it in icon.toml, as in fonts = [\"NotoSansSC.ttf\"], or convert the text to outlines in your editor",
        ));
    }
    for (wanted, used) in builder
        .fonts
        .substituted()
        .into_iter()
        .filter(|_| has_letters)
    {
        context.warn(format!(
            "{name} asks for the font \"{wanted}\" and is drawn in \"{used}\"; add that font's file to `fonts`, or convert the text to outlines"
        ));
    }
    Ok(())
}

/// Whether it is in one of the blocks that emoji come from.
pub(crate) fn is_emoji(c: char) -> bool {
    matches!(c as u32, 0x1f000..=0x1faff | 0x2300..=0x23ff | 0x2600..=0x27bf | 0x2b00..=0x2bff | 0xfe0f)
}
