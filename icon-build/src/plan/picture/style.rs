//! A look with every default filled in.

use crate::config::look::{
    Background, Badge, Compass, Fit, Focus, Look, Offset, Outline, Part, Shape, Source,
};
use crate::diagnostics::error::Located;
use crate::pixels::Rgba;
use crate::pixels::swap::Swap;
use crate::plan::freedom::Freedom;

/// The ground of a letter on a shape when neither it nor a theme colour is given.
const LETTER_GROUND: Rgba = Rgba::hex(0x2052d9);
const BADGE_GROUND: Rgba = Rgba::hex(0xd92d20);
/// As a share of the side: close to the corners of an iOS icon.
const CORNER_RADIUS: f32 = 0.22;
/// As a share of the side: about the least at which letters can be read in a tab.
const BADGE_HEIGHT: f32 = 0.42;
/// As a share of the side: half a pixel in a tab.
const BADGE_STROKE: f32 = 0.03;

/// A move, in shares of the canvas's width and height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shift {
    pub(crate) right: f32,
    pub(crate) down: f32,
}

impl Shift {
    pub(crate) const NONE: Self = Self {
        right: 0.0,
        down: 0.0,
    };

    pub(super) fn of(offset: Option<Offset>) -> Self {
        offset.map_or(Self::NONE, |[right, down]| Self {
            right: right.0,
            down: down.0,
        })
    }
}

/// A look with every default filled in.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Style {
    pub(crate) source: Located<Source>,
    pub(crate) free: Freedom,
    /// `None` where it is "auto".
    pub(crate) part: Option<Located<Part>>,
    pub(crate) frame: Option<Located<usize>>,
    pub(crate) color: Option<Rgba>,
    pub(crate) background: Background,
    pub(crate) shape: Outline,
    pub(crate) radius: f32,
    /// `None` where it is the shape.
    pub(crate) mask: Option<Outline>,
    /// `None` where it follows from the artwork and the framing.
    pub(crate) padding: Option<f32>,
    pub(crate) fit: Fit,
    pub(crate) trim: bool,
    pub(crate) focus: Option<Located<Focus>>,
    pub(crate) scale: f32,
    pub(crate) rotate: f32,
    pub(crate) offset: Shift,
    pub(crate) tone: Tone,
    /// No key sets it: it is decided from the artwork.
    pub(crate) swap: Option<Swap>,
    pub(crate) pixel_art: bool,
    pub(crate) badge: Option<Label>,
}

/// `invert`, then `brightness`: each channel, from 0 to 1, becomes `slope * channel + intercept`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tone {
    pub(crate) slope: f32,
    pub(crate) intercept: f32,
}

impl Tone {
    pub(crate) const UNCHANGED: Self = Self {
        slope: 1.0,
        intercept: 0.0,
    };

    fn of(look: &Look) -> Self {
        let brightness = look.brightness.map_or(1.0, |share| share.0);
        if look.invert == Some(true) {
            Self {
                slope: -brightness,
                intercept: brightness,
            }
        } else {
            Self {
                slope: brightness,
                intercept: 0.0,
            }
        }
    }

    pub(crate) fn apply(self, Rgba([red, green, blue, alpha]): Rgba) -> Rgba {
        let channel = |value: u8| (self.slope * value as f32 + self.intercept * 255.0 + 0.5) as u8;
        Rgba([channel(red), channel(green), channel(blue), alpha])
    }
}

/// A badge with every default filled in.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub(crate) text: Option<Located<String>>,
    pub(crate) color: Rgba,
    pub(crate) background: Rgba,
    pub(crate) outline: Rgba,
    pub(crate) stroke: f32,
    pub(crate) size: f32,
    pub(crate) at: Compass,
    pub(crate) offset: Shift,
}

impl Style {
    pub(in crate::plan) fn new(
        look: Look,
        source: Located<Source>,
        free: Freedom,
        theme: Option<Rgba>,
    ) -> Self {
        let tone = Tone::of(&look);
        let default_shape = if look.radius.is_some() {
            Shape::Rounded
        } else {
            Shape::Square
        };
        let shape = look.shape.unwrap_or(Outline::Named(default_shape));

        // Letters bring no colour, so they take the site's: on the shape, or else as their ink.
        let is_letter = matches!(source.value, Source::Text(_));
        let site_color = theme.unwrap_or(LETTER_GROUND);
        let background = match look.background {
            Some(background) => background,
            None if is_letter && !shape.is(Shape::Square) => Background::Color(site_color),
            None => Background::None,
        };
        let letter_ink = match background {
            Background::None => site_color,
            _ => background.average().map_or(Rgba::WHITE, Rgba::ink),
        };

        Self {
            color: look.color.or(is_letter.then_some(letter_ink)),
            frame: look.frame.map(|frame| Located {
                value: frame.value.0 as usize,
                span: frame.span,
            }),
            radius: look.radius.map_or(CORNER_RADIUS, |share| share.0),
            mask: look.mask,
            padding: look.padding.map(|share| share.0),
            fit: look.fit.unwrap_or(Fit::Contain),
            trim: look.trim.unwrap_or(false),
            focus: look.focus.filter(|focus| focus.value != Focus::None),
            scale: look.scale.map_or(1.0, |share| share.0),
            rotate: look.rotate.map_or(0.0, |degrees| degrees.0),
            offset: Shift::of(look.offset),
            pixel_art: look.pixel_art.unwrap_or(false),
            badge: look.badge.and_then(|badge| badge.0).map(Label::new),
            part: look.part.filter(|part| part.value != Part::Auto),
            swap: None,
            free,
            source,
            background,
            shape,
            tone,
        }
    }

    pub(crate) fn has_background(&self) -> bool {
        self.background != Background::None
    }

    /// The share of the shorter side that the padding leaves.
    pub(crate) fn share_inside_padding(&self) -> f32 {
        1.0 - 2.0 * self.padding.unwrap_or(0.0)
    }
}

impl Label {
    fn new(badge: Badge) -> Self {
        let background = badge.background.unwrap_or(BADGE_GROUND);
        // Bare letters stand right on the artwork, and need an outline to be read.
        let is_bare = background.alpha() == 0;
        let default_color = if is_bare {
            BADGE_GROUND
        } else {
            background.ink()
        };
        let color = badge.color.unwrap_or(default_color);
        let default_outline = if is_bare { color.ink() } else { Rgba::WHITE };
        let default_stroke = if is_bare || badge.outline.is_some() {
            BADGE_STROKE
        } else {
            0.0
        };
        Self {
            stroke: badge.stroke.map_or(default_stroke, |share| share.0),
            outline: badge.outline.unwrap_or(default_outline),
            size: badge.size.map_or(BADGE_HEIGHT, |share| share.0),
            at: badge.at.unwrap_or(Compass::Southeast),
            offset: Shift::of(badge.offset),
            text: badge.text.filter(|text| !text.trim().is_empty()),
            color,
            background,
        }
    }
}
