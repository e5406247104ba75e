//! Words what a browser does with a text and usvg does not.

use resvg::usvg::{FontKey, FontStyle, TextAnchor};
use skrifa::Tag;
use skrifa::raw::TableProvider;
use unicode_script::Script;

use super::lines::Span;
use super::runs::{CutLine, Run};
use crate::text::fonts::Fonts;

/// From this weight on, a browser thickens a face that is lighter than this.
const BOLD: u16 = 600;
/// Their letters come out right whichever script a line is shaped as.
const SIMPLE_SCRIPTS: [Script; 7] = [
    Script::Common,
    Script::Latin,
    Script::Greek,
    Script::Cyrillic,
    Script::Han,
    Script::Hiragana,
    Script::Hangul,
];

/// For a text whose runs cannot be placed, because of `obstacle`.
pub(super) fn order(lines: &[CutLine], obstacle: &str) -> Option<String> {
    let cause = lines.iter().find_map(needs_placing)?;
    Some(format!(
        "has a <text> {obstacle} that {cause}, and may be drawn otherwise than in a browser; \
         convert the text to outlines in your editor"
    ))
}

fn needs_placing(cut: &CutLine) -> Option<&'static str> {
    let is_centred_run = cut.runs.len() == 1 && cut.line.start.anchor == TextAnchor::Middle;
    let is_overridden = !cut.is_from_right && cut.runs.len() == 1 && !cut.is_plain();
    if (cut.is_from_right && !is_centred_run) || is_overridden {
        return Some("sets its own direction");
    }
    let is_simple = |run: &Run| SIMPLE_SCRIPTS.contains(&run.script);
    for pair in cut.runs.windows(2) {
        let [before, after] = pair else { continue };
        let is_in_one_span = cut.line.span_at(after.range.start).range.start < after.range.start;
        if is_in_one_span && before.face != after.face {
            return Some("needs more than one font");
        }
        let are_shaped_as_one = before.level == after.level && before.script != after.script;
        if are_shaped_as_one && !is_simple(after) {
            return Some("mixes scripts");
        }
    }
    None
}

/// The styles that a browser fakes where a font lacks them.
pub(super) fn styles(lines: &[CutLine], fonts: &Fonts) -> Vec<String> {
    let mut warnings = Vec::new();
    for cut in lines {
        for run in &cut.runs {
            for span in &cut.line.spans {
                let shared =
                    run.range.start.max(span.range.start)..run.range.end.min(span.range.end);
                let text = cut.line.text.get(shared).unwrap_or_default();
                let Some(style) = lacking_style(text, span, run.face, fonts) else {
                    continue;
                };
                let family = fonts.family(run.face);
                warnings.push(format!(
                    "has a <text> in {style}, which the font \"{family}\" lacks; \
                     add a font that has it to `fonts`, or convert the text to outlines"
                ));
            }
        }
    }
    warnings
}

fn lacking_style(text: &str, span: &Span, key: FontKey, fonts: &Fonts) -> Option<&'static str> {
    if !text.chars().any(char::is_alphanumeric) {
        return None;
    }
    let face = fonts.face(key);
    let font = fonts.open(key)?;
    // A browser leaves these as they were drawn.
    if is_in_color(text, &font) {
        return None;
    }
    let has_axis = |tag| font.axes().iter().any(|axis| axis.tag() == Tag::new(tag));
    let is_slanted = match span.font.style() {
        FontStyle::Normal => None,
        FontStyle::Italic => Some(has_axis(b"ital")),
        FontStyle::Oblique => Some(has_axis(b"slnt")),
    };
    if is_slanted == Some(false) && face.style == fontdb::Style::Normal {
        return Some("italic");
    }
    if span.font.weight() >= BOLD && face.weight.0 < BOLD && !has_axis(b"wght") {
        return Some("bold");
    }
    let needs_small_caps = span.has_small_caps && text.chars().any(char::is_lowercase);
    (needs_small_caps && !has_small_caps(&font)).then_some("small capitals")
}

fn is_in_color(text: &str, font: &skrifa::Font) -> bool {
    let mut glyphs = text
        .chars()
        .filter_map(|c| font.charmap().map_unicode(u32::from(c)));
    let is_plain_outline =
        |id| font.color_glyphs().get(id).is_none() && font.outline_glyphs().get(id).is_some();
    !glyphs.all(is_plain_outline)
}

fn has_small_caps(font: &skrifa::Font) -> bool {
    let Ok(features) = font.tables().gsub().and_then(|table| table.feature_list()) else {
        return false;
    };
    let mut records = features.feature_records().iter();
    records.any(|record| record.feature_tag() == Tag::new(b"smcp"))
}
