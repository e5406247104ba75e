//! One image to make: its look with the defaults filled in, its size and its file format.

use resvg::tiny_skia::Point;

use super::freedom::Freedom;
use crate::config::free_size::FreeSide;
use crate::config::look::{
    Background, Badge, Compass, Fit, Focus, Look, Offset, Outline, Part, Shape, Source,
};
use crate::diagnostics::error::Located;
use crate::encode::png;
use crate::pixels::swap::Swap;
use crate::pixels::{Rgba, Size};

/// The ground of a letter on a shape when neither it nor a theme colour is given.
const LETTER_GROUND: Rgba = Rgba::hex(0x2052d9);
const BADGE_GROUND: Rgba = Rgba::hex(0xd92d20);
/// As a share of the side: close to the corners of an iOS icon.
const CORNER_RADIUS: f32 = 0.22;
/// As a share of the side: about the least at which letters can be read in a tab.
const BADGE_HEIGHT: f32 = 0.42;
/// As a share of the side: half a pixel in a tab.
const BADGE_STROKE: f32 = 0.03;

/// What is drawn and encoded for one file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Job {
    /// One, or one for each frame of an ICO.
    pub(crate) pictures: Vec<Picture>,
    /// For each picture, the side that waits for the artwork, if any. May be empty.
    pub(crate) free_sides: Vec<Option<Located<FreeSide>>>,
    pub(crate) format: Format,
    /// Make a file of each frame of an animation.
    pub(crate) all_frames: bool,
    pub(crate) png: png::Options,
}

impl Job {
    /// Of the largest picture.
    pub(crate) fn size(&self) -> Size {
        self.pictures
            .iter()
            .map(|picture| picture.size)
            .max()
            .unwrap_or(Size::square(1))
    }

    pub(crate) fn is_svg(&self) -> bool {
        matches!(self.format, Format::Svg { .. } | Format::Tracing)
    }

    /// Whether its file is there only because the artwork turns out to need it.
    pub(crate) fn is_unasked(&self) -> bool {
        matches!(
            self.format,
            Format::Svg {
                when: SvgUse::ForBitmapsInTwoLooks,
                ..
            }
        )
    }

    /// Roughly how long it takes, in pixels.
    pub(crate) fn cost(&self) -> u32 {
        self.size().width * self.size().height
    }

    pub(crate) fn source_files(&self) -> Vec<&std::path::Path> {
        let first = self.pictures.first();
        first.map_or_else(Vec::new, |picture| picture.style.source.files())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Format {
    Png,
    Jpeg,
    WebP,
    /// A cursor where it has a hotspot, given in pixels of the largest frame.
    Ico {
        bmp: bool,
        hotspot: Option<(u16, u16)>,
    },
    /// `dark` is the look that the config gives for a dark scheme.
    Svg {
        dark: Option<Box<Picture>>,
        when: SvgUse,
        /// Whether it is made light, and need not bear enlarging.
        for_tabs: bool,
    },
    /// An SVG of one black path.
    Tracing,
}

/// The sources for which an SVG is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SvgUse {
    Always,
    ForVectors,
    /// A bitmap that needs another look on a dark tab, which only an SVG can have.
    ForBitmapsInTwoLooks,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Picture {
    pub(crate) style: Style,
    pub(crate) size: Size,
    pub(crate) framing: Framing,
}

impl Picture {
    pub(crate) fn on_dark_tab(&self) -> Self {
        Self {
            framing: Framing::Tab(Scheme::Dark),
            ..self.clone()
        }
    }

    /// Whether the icon is only a small part of it.
    pub(crate) fn is_poster(&self) -> bool {
        matches!(self.framing, Framing::Splash { .. } | Framing::Card(_))
    }
}

/// What the platform needs of an image, whatever its look.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Framing {
    Plain,
    /// Plain, to be seen in a browser's tab.
    Tab(Scheme),
    /// Plain, for a desktop's launcher and a splash screen.
    Launcher,
    /// Plain, on a ground that leaves nothing transparent.
    Opaque,
    /// Opaque, for a system that rounds the corners.
    HomeScreen,
    /// Opaque, for a system that may cut away all but a circle.
    SafeCircle,
    /// One colour, in which only opacity counts.
    Silhouette,
    /// The icon at `side` pixels in the middle of a ground.
    Splash {
        ground: Background,
        side: u32,
        spot: Spot,
    },
    Card(Box<Located<Card>>),
}

/// The colours of a browser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scheme {
    Light,
    Dark,
}

impl Scheme {
    /// Chromium's.
    pub(crate) fn tab_color(self) -> Rgba {
        match self {
            Self::Light => Rgba::WHITE,
            Self::Dark => Rgba::hex(0x35363a),
        }
    }
}

/// `scale` and `offset` for a whole icon on a larger canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    pub(super) scale: f32,
    pub(super) offset: Shift,
}

impl Spot {
    pub(super) fn of(look: &Look) -> Self {
        Self {
            scale: look.scale.map_or(1.0, |share| share.0),
            offset: Shift::of(look.offset),
        }
    }

    /// Where an icon goes whose usual side and middle are given. It stays on the canvas.
    pub(crate) fn place(self, side: f32, middle: Point, canvas: Size) -> Square {
        let side = (side * self.scale).round().clamp(1.0, canvas.short_side());
        let corner = |middle: f32, shift: f32, whole: u32| {
            let wanted = middle + shift * whole as f32 - side / 2.0;
            wanted.clamp(0.0, whole as f32 - side) as usize
        };
        Square {
            x: corner(middle.x, self.offset.right, canvas.width),
            y: corner(middle.y, self.offset.down, canvas.height),
            side: side as u32,
        }
    }
}

/// A square of whole pixels on a canvas.
#[derive(Clone, Copy)]
pub(crate) struct Square {
    pub(crate) x: usize,
    pub(crate) y: usize,
    pub(crate) side: u32,
}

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

    fn of(offset: Option<Offset>) -> Self {
        offset.map_or(Self::NONE, |[right, down]| Self {
            right: right.0,
            down: down.0,
        })
    }
}

/// What a social card shows around its icon.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Card {
    pub(crate) ground: Background,
    /// How much the ground is darkened, from 0 to 1.
    pub(crate) overlay: f32,
    /// As a share of the shorter side.
    pub(crate) margin: f32,
    /// `None` where it follows from the ground.
    pub(crate) ink: Option<Rgba>,
    pub(crate) title: String,
    pub(crate) subtitle: String,
    pub(crate) label: String,
    pub(crate) label_ink: Rgba,
    pub(crate) label_ground: Rgba,
    pub(crate) spot: Spot,
    pub(crate) date: String,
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
    pub(super) fn new(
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
