//! One line of text as an SVG. It has no size of its own, so it is framed by its ink.

use icon_svg::write::escape;

use crate::pixels::Rgba;

/// Font weights, each a little above its CSS namesake so that small text holds up.
pub(crate) const REGULAR: u16 = 450;
pub(crate) const BOLD: u16 = 750;
/// The font size, in the SVG's own units.
pub(crate) const EM: f32 = 20.0;
/// The height of a capital of the bundled font, in ems.
pub(crate) const CAPITAL_HEIGHT: f32 = 0.73;
/// After a character, asks for it to be drawn as an emoji.
pub(crate) const AS_EMOJI: char = '\u{fe0f}';

#[derive(Clone, Copy)]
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

    /// What stands for it in messages.
    pub(crate) fn name(&self) -> String {
        format!("the text {:?}", self.text.trim_end_matches(AS_EMOJI))
    }

    pub(crate) fn to_svg(self) -> String {
        let Self { weight, color, .. } = self;
        let mut attributes = format!(r#"font-size="{EM}" font-weight="{weight}" fill="{color}""#);
        if let Some(Stroke { color, width }) = self.stroke {
            // The fill is painted last, and hides the inner half of the stroke.
            let width = 2.0 * width * EM;
            attributes += &format!(r#" stroke="{color}" stroke-width="{width}""#);
            attributes += r#" stroke-linejoin="round" paint-order="stroke""#;
        }
        let text = escape(self.text.trim());
        format!("<svg><text {attributes}>{text}</text></svg>")
    }
}
