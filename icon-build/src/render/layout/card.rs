//! The social card: the icon and a label above, the title and subtitle below, the date at the foot.

use resvg::tiny_skia::{Point, Rect};

use super::line::Line;
use super::{badge, ground};
use crate::artwork::{Art, ArtLoader};
use crate::config::look::Background;
use crate::diagnostics::error::{Located, Result};
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Card, Picture, Square};
use crate::render::scene::{Layer, Scene};
use crate::text::lettering::{BOLD, CAPITAL_HEIGHT, Lettering, REGULAR, Stroke};
use crate::text::wrap::{self, Word};

/// The measures below are pixels of a card of this size. Any other card is the same design, scaled.
const DESIGN_SIZE: Size = Size {
    width: 1200,
    height: 630,
};
const ICON_SIDE: f32 = 128.0;
const LABEL_FONT_SIZE: f32 = 28.0;
const LABEL_HEIGHT: f32 = 60.0;
/// Left of the label's letters, and right of them.
const LABEL_PADDING: f32 = 28.0;
/// What the label's letters leave free beside the icon: the padding and a gap.
const LABEL_RESERVE: f32 = 90.0;
/// Between the icon and the texts, and between one text and the next.
const GAP: f32 = 24.0;

const DATE: Role = Role {
    name: "date",
    weight: REGULAR,
    font_size: 28.0,
    most_height: 34.0,
};
const SUBTITLE: Role = Role {
    name: "subtitle",
    weight: REGULAR,
    font_size: 36.0,
    most_height: 88.0,
};
const TITLE: Role = Role {
    name: "title",
    weight: BOLD,
    font_size: 88.0,
    most_height: f32::INFINITY,
};

/// From one baseline to the next, in ems.
const LINE_HEIGHT: f32 = 1.18;
/// A text that does not fit shrinks by this share of its size at a time ...
const SHRINK_STEP: f32 = 0.02;
/// ... so many times at most, ...
const SHRINK_STEPS: u8 = 30;
/// ... which divides its size by this.
const MOST_SHRINKING: f32 = 2.5;
/// The alpha of the texts that give way to the title.
const SOFT_ALPHA: u8 = 215;

/// How one of the card's texts is set.
struct Role {
    name: &'static str,
    weight: u16,
    font_size: f32,
    /// Of all its lines together.
    most_height: f32,
}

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
    let icon_middle = layout.margin + layout.icon_side / 2.0;
    let icon_middle = Point::from_xy(icon_middle, icon_middle);
    let icon_square = card.spot.place(layout.icon_side, icon_middle, size);
    layers.push(icon(icon_square)?);
    layers.extend(layout.label()?);
    layers.extend(layout.texts(ink(card, base), icon_square)?);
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
    height: f32,
    /// One pixel of [`DESIGN_SIZE`].
    unit: f32,
    margin: f32,
    /// Between the margins.
    line_width: f32,
    /// Before the config's `scale`.
    icon_side: f32,
}

/// A text, wrapped at the size at which it fits.
struct Paragraph {
    font_size: f32,
    lines: Vec<String>,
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
            loader,
            card,
            width,
            height,
            unit,
            margin,
        }
    }

    fn set(&self, text: &str, weight: u16, color: Rgba) -> Result<Line> {
        let lettering = Lettering {
            text,
            weight,
            color,
            stroke: None,
        };
        Line::set(self.loader, lettering).map_err(|problem| problem.at(&self.card.span))
    }

    /// The pill at the right, level with the icon.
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
        let line = self.set(&card.label, BOLD, card.label_ink)?;
        let room = (self.line_width - icon_side - LABEL_RESERVE * unit).max(1.0);
        let font_size = (LABEL_FONT_SIZE * unit).min(room / line.width());

        let width = line.width() * font_size + 2.0 * LABEL_PADDING * unit;
        let height = LABEL_HEIGHT * unit;
        let left = self.width - margin - width;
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

        let baseline = margin + (icon_side + CAPITAL_HEIGHT * font_size) / 2.0;
        let letters = line.place(font_size, left + LABEL_PADDING * unit, baseline);
        Ok(vec![pill, letters])
    }

    /// The texts are stacked from the foot up, and the title takes what is left below the icon.
    fn texts(&self, ink: Rgba, icon: Square) -> Result<Vec<Layer>> {
        let Rgba([red, green, blue, _]) = ink;
        let soft_ink = Rgba([red, green, blue, SOFT_ALPHA]);
        let icon_bottom = (icon.y + icon.side as usize) as f32;
        let header_bottom = (self.margin + self.icon_side).max(icon_bottom);
        // An icon that was moved into the lower half stands beside the texts, and not above them.
        let top = header_bottom.min(self.height / 2.0) + GAP * self.unit;

        let mut layers = Vec::new();
        let mut baseline = self.height - self.margin;
        for (role, text, color) in [
            (DATE, &self.card.date, soft_ink),
            (SUBTITLE, &self.card.subtitle, soft_ink),
            (TITLE, &self.card.title, ink),
        ] {
            let words = self.words(text, &role, color)?;
            if words.is_empty() {
                continue;
            }
            let paragraph = self.fit(&words, &role, baseline - top)?;
            for text in paragraph.lines.iter().rev() {
                let line = self.set(text, role.weight, color)?;
                // Wrapping only estimates the spaces, so a full line may be a little too wide.
                let font_size = paragraph.font_size.min(self.line_width / line.width());
                layers.push(line.place(font_size, self.margin, baseline.round()));
                baseline -= LINE_HEIGHT * font_size;
            }
            baseline -= GAP * self.unit;
        }
        Ok(layers)
    }

    fn words(&self, text: &str, role: &Role, color: Rgba) -> Result<Vec<Word>> {
        let smallest_font_size = role.font_size * self.unit / MOST_SHRINKING;
        let measure = |word: &str| Ok(self.set(word, role.weight, color)?.width());
        wrap::words(text, self.line_width / smallest_font_size, &measure)
    }

    /// At the largest size at which its lines fit in `free_height`.
    fn fit(&self, words: &[Word], role: &Role, free_height: f32) -> Result<Paragraph> {
        let most_height = (role.most_height * self.unit).min(free_height);
        for step in 0..=SHRINK_STEPS {
            let font_size = role.font_size * self.unit * (1.0 - SHRINK_STEP * f32::from(step));
            if let Some(lines) = wrap::lines(words, self.line_width / font_size)
                && lines.len() as f32 * LINE_HEIGHT * font_size <= most_height
            {
                return Ok(Paragraph { font_size, lines });
            }
        }
        let message = format!("the {} does not fit on the social card", role.name);
        Err(self
            .card
            .span
            .problem(message)
            .help("shorten it, or lessen `padding`"))
    }
}
