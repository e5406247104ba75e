//! The social card: the icon and a label above, the title and subtitle below, the date at the foot.
//! A card in a right-to-left script is its mirror image.

use resvg::tiny_skia::{Point, Rect};

#[cfg(feature = "text")]
use super::card_texts::{Texts, is_mirrored};
use super::line::Line;
use super::{badge, ground};
use crate::artwork::{Art, ArtLoader};
use crate::config::look::Background;
use crate::diagnostics::error::{Located, Problem, Result};
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Card, Picture, Square};
use crate::render::scene::{Layer, Scene};
use crate::text::lettering::{Lettering, Stroke};

/// The measures below are pixels of a card of this size. Any other card is the same design, scaled.
const DESIGN_SIZE: Size = Size {
    width: 1200,
    height: 630,
};
const ICON_SIDE: f32 = 128.0;
const LABEL_FONT_SIZE: f32 = 28.0;
const LABEL_HEIGHT: f32 = 60.0;
/// The most that the label's letters span, with their tails and accents.
const LABEL_INK_HEIGHT: f32 = 44.0;
/// Left of the label's letters, and right of them.
const LABEL_PADDING: f32 = 28.0;
/// What the label's letters leave free beside the icon: the padding and a gap.
const LABEL_RESERVE: f32 = 90.0;
/// Between the icon and the texts.
#[cfg(feature = "text")]
const GAP: f32 = 24.0;

/// `icon` lays out the icon in a square of the card.
pub(super) fn scene(
    loader: &ArtLoader,
    card: &Located<Card>,
    picture: &Picture,
    art: &Art,
    icon: impl Fn(Square) -> Result<Layer>,
) -> Result<Scene> {
    let size = picture.size;
    let base = ground::base_color(&picture.style, art)?;
    let mut layers = ground::opaque_layers(loader, &card.ground, base, size)?;
    let overlay_alpha = (card.overlay * 255.0).round() as u8;
    layers.push(Layer::Color(Rgba([0, 0, 0, overlay_alpha])));

    let layout = CardLayout::new(loader, card, size);
    let icon_square = card
        .spot
        .place(layout.icon_side, layout.icon_middle(), size);
    layers.push(icon(icon_square)?);
    let at_card = |problem: Problem| problem.at(&card.span);
    layers.extend(layout.label().map_err(at_card)?);
    let texts = layout.texts(ink(card, base), icon_square);
    layers.extend(texts.map_err(at_card)?);
    Ok(Scene { size, layers })
}

fn ink(card: &Card, base: Rgba) -> Rgba {
    match (card.ink, &card.ground) {
        (Some(ink), _) => ink,
        (None, Background::Image(_)) => Rgba::WHITE,
        (None, background) => {
            let darkened = ground::average_over(background, base).mix(Rgba::BLACK, card.overlay);
            darkened.ink()
        }
    }
}

/// A card's measures, in its own pixels.
struct CardLayout<'a> {
    loader: &'a ArtLoader<'a>,
    card: &'a Located<Card>,
    width: f32,
    #[cfg_attr(not(feature = "text"), expect(dead_code, reason = "no text is drawn"))]
    height: f32,
    /// One pixel of [`DESIGN_SIZE`].
    unit: f32,
    margin: f32,
    /// Between the margins.
    line_width: f32,
    /// Before the config's `scale`.
    icon_side: f32,
    /// Whether the icon and the label have changed sides.
    has_icon_at_right: bool,
}

impl<'a> CardLayout<'a> {
    fn new(loader: &'a ArtLoader<'a>, card: &'a Located<Card>, size: Size) -> Self {
        let width = size.width as f32;
        let height = size.height as f32;
        let unit = (width / DESIGN_SIZE.width as f32).min(height / DESIGN_SIZE.height as f32);
        let margin = (card.margin * size.short_side()).round();
        Self {
            line_width: width - 2.0 * margin,
            icon_side: (ICON_SIDE * unit).round().max(1.0),
            // An `offset` counts from the left corner, whatever the title says.
            has_icon_at_right: is_mirrored(loader, card) && !card.spot.is_moved_sideways(),
            loader,
            card,
            width,
            height,
            unit,
            margin,
        }
    }

    fn icon_middle(&self) -> Point {
        let inset = self.margin + self.icon_side / 2.0;
        let x = if self.has_icon_at_right {
            self.width - inset
        } else {
            inset
        };
        Point::from_xy(x, inset)
    }

    /// The pill across from the icon.
    fn label(&self) -> Result<Vec<Layer>> {
        let Self {
            card,
            unit,
            margin,
            icon_side,
            ..
        } = *self;
        if card.label.trim().is_empty() {
            return Ok(Vec::new());
        }
        let lettering = Lettering::bold(&card.label, card.label_ink);
        let Some(line) = Line::set(self.loader, lettering)? else {
            return Ok(Vec::new());
        };
        let room = (self.line_width - icon_side - LABEL_RESERVE * unit).max(1.0);
        let font_size = (LABEL_FONT_SIZE * unit)
            .min(room / line.width())
            .min(LABEL_INK_HEIGHT * unit / line.height());

        let width = line.width() * font_size + 2.0 * LABEL_PADDING * unit;
        let height = LABEL_HEIGHT * unit;
        let left = if self.has_icon_at_right {
            margin
        } else {
            self.width - margin - width
        };
        let top = margin + (icon_side - height) / 2.0;
        let Some(frame) = Rect::from_xywh(left, top, width, height) else {
            return Ok(Vec::new());
        };
        let no_stroke = Stroke {
            color: card.label_ground,
            width: 0.0,
        };
        let pill = badge::pill(
            self.loader,
            frame,
            height / 2.0,
            card.label_ground,
            no_stroke,
        )?;

        let baseline = margin + icon_side / 2.0 + line.middle() * font_size;
        let letters = line.place(font_size, left + LABEL_PADDING * unit, baseline);
        Ok(vec![pill, letters])
    }

    /// They have what is left below the icon.
    #[cfg(feature = "text")]
    fn texts(&self, ink: Rgba, icon: Square) -> Result<Vec<Layer>> {
        let icon_bottom = (icon.y + icon.side as usize) as f32;
        let header_bottom = (self.margin + self.icon_side).max(icon_bottom);
        // An icon that was moved into the lower half stands beside the texts, and not above them.
        let top = header_bottom.min(self.height / 2.0) + GAP * self.unit;
        let texts = Texts {
            loader: self.loader,
            card: self.card,
            left: self.margin,
            width: self.line_width,
            top,
            bottom: self.height - self.margin,
            margin: self.margin,
            unit: self.unit,
        };
        texts.layers(ink)
    }

    #[cfg(not(feature = "text"))]
    fn texts(&self, _ink: Rgba, _icon: Square) -> Result<Vec<Layer>> {
        let texts = [&self.card.title, &self.card.subtitle, &self.card.date];
        if texts.iter().all(|text| text.trim().is_empty()) {
            return Ok(Vec::new());
        }
        Err(Problem::needs_feature("the text of a social card", "text"))
    }
}

#[cfg(not(feature = "text"))]
fn is_mirrored(_loader: &ArtLoader, _card: &Card) -> bool {
    false
}
