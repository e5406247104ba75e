//! What is asked of one line of text, and the measures that all text shares.

use crate::pixels::Rgba;

/// Font weights, each a little above its CSS namesake so that small text holds up.
#[cfg(feature = "text")]
pub(crate) const REGULAR: u16 = 450;
pub(crate) const BOLD: u16 = 750;
/// The font size, in the SVG's own units.
pub(crate) const EM: f32 = 20.0;
/// The height of a capital of the bundled font, in ems.
pub(crate) const CAPITAL_HEIGHT: f32 = 0.73;
/// After a character, asks for it to be drawn as an emoji.
pub(crate) const AS_EMOJI: char = '\u{fe0f}';
/// The most characters of a text that a message quotes.
const MOST_QUOTED: usize = 40;

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "text"), expect(dead_code, reason = "no text is drawn"))]
pub(crate) struct Lettering<'a> {
    pub(crate) text: &'a str,
    pub(crate) weight: u16,
    pub(crate) color: Rgba,
    pub(crate) stroke: Option<Stroke>,
}

/// A line around letters or a label.
#[derive(Clone, Copy)]
pub(crate) struct Stroke {
    pub(crate) color: Rgba,
    /// Around letters it is in ems, and counts only what lies outside them.
    pub(crate) width: f32,
}

impl<'a> Lettering<'a> {
    pub(crate) fn bold(text: &'a str, color: Rgba) -> Self {
        Self {
            text,
            weight: BOLD,
            color,
            stroke: None,
        }
    }
}

/// What stands for a text in messages.
pub(crate) fn name_of(text: &str) -> String {
    let text = text.trim_end_matches(AS_EMOJI);
    let (quoted, rest) = match text.char_indices().nth(MOST_QUOTED) {
        Some((end, _)) => (&text[..end], "…"),
        None => (text, ""),
    };
    // `Debug` would spell out the vowel signs of Thai and Hindi as numbers.
    format!(
        "the text \"{}{rest}\"",
        quoted.replace(char::is_control, " ")
    )
}
