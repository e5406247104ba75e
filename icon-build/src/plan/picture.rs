//! One image to make: its look with the defaults filled in, its size and its file format.

use crate::config::look::{
    Background, Badge, Compass, Fit, Focus, Look, Offset, Outline, Shape, Source,
};
use crate::diagnostics::error::Located;
use crate::encode::png;
use crate::pixels::{Rgba, Size};

/// The ground of a letter on a shape when neither it nor a theme colour is given.
const LETTER_GROUND: Rgba = Rgba::hex(0x2052d9);
const BADGE_GROUND: Rgba = Rgba::hex(0xd92d20);

/// What is drawn and encoded for one file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Job {
    /// One, or one for each frame of an ICO.
    pub(crate) pictures: Vec<Picture>,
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

    /// Roughly how long it takes, in pixels.
    pub(crate) fn cost(&self) -> u32 {
        self.size().width * self.size().height
    }

    pub(crate) fn source_file(&self) -> Option<&std::path::Path> {
        match &self.pictures.first()?.style.source.value {
            Source::File(path) => Some(path),
            _ => None,
        }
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
    /// With `vectors_only`, a bitmap source gives no file.
    Svg {
        dark: Option<Box<Picture>>,
        vectors_only: bool,
    },
    /// An SVG of one black path.
    Tracing,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Picture {
    pub(crate) style: Style,
    pub(crate) size: Size,
    pub(crate) framing: Framing,
}

/// What the platform needs of an image, whatever its look.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Framing {
    Plain,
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

/// `scale` and `offset` for a whole icon on a larger canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    pub(super) scale: f32,
    pub(super) offset: (f32, f32),
}

impl Spot {
    pub(super) fn of(look: &Look) -> Self {
        Self {
            scale: look.scale.map_or(1.0, |share| share.0),
            offset: shares(look.offset),
        }
    }

    /// The side and the corner of an icon whose usual side and middle are given, kept on the canvas.
    pub(crate) fn place(self, side: f32, (x, y): (f32, f32), canvas: Size) -> (u32, usize, usize) {
        let side = (side * self.scale).round().clamp(1.0, canvas.short_side());
        let corner = |middle: f32, shift: f32, whole: u32| {
            (middle + shift * whole as f32 - side / 2.0).clamp(0.0, whole as f32 - side) as usize
        };
        (
            side as u32,
            corner(x, self.offset.0, canvas.width),
            corner(y, self.offset.1, canvas.height),
        )
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Card {
    pub(crate) ground: Background,
    pub(crate) overlay: f32,
    pub(crate) margin: f32,
    pub(crate) ink: Option<Rgba>,
    pub(crate) title: String,
    pub(crate) subtitle: String,
    pub(crate) label: String,
    pub(crate) label_ink: Rgba,
    pub(crate) label_ground: Rgba,
    pub(crate) spot: Spot,
    pub(crate) date: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Style {
    pub(crate) source: Located<Source>,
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
    pub(crate) offset: (f32, f32),
    pub(crate) tone: Tone,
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

    pub(crate) fn apply(self, Rgba([red, green, blue, alpha]): Rgba) -> Rgba {
        let channel = |value: u8| (self.slope * value as f32 + self.intercept * 255.0 + 0.5) as u8;
        Rgba([channel(red), channel(green), channel(blue), alpha])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub(crate) text: Option<Located<String>>,
    pub(crate) color: Rgba,
    pub(crate) background: Rgba,
    pub(crate) outline: Rgba,
    pub(crate) stroke: f32,
    pub(crate) size: f32,
    pub(crate) at: Compass,
    pub(crate) offset: (f32, f32),
}

impl Style {
    pub(super) fn new(look: Look, source: Located<Source>, theme: Option<Rgba>) -> Self {
        let default_shape = if look.radius.is_some() {
            Shape::Rounded
        } else {
            Shape::Square
        };
        let shape = look.shape.unwrap_or(Outline::Named(default_shape));
        let is_letter = matches!(source.value, Source::Text(_));
        let background = look.background.unwrap_or(match shape.is(Shape::Square) {
            false if is_letter => Background::Color(theme.unwrap_or(LETTER_GROUND)),
            _ => Background::None,
        });
        let letter_ink = match background {
            Background::None => theme.unwrap_or(LETTER_GROUND),
            _ => background.average().map_or(Rgba::WHITE, Rgba::ink),
        };
        let brightness = look.brightness.map_or(1.0, |share| share.0);
        let (slope, intercept) = if look.invert == Some(true) {
            (-brightness, brightness)
        } else {
            (brightness, 0.0)
        };
        Self {
            color: look.color.or(is_letter.then_some(letter_ink)),
            frame: look.frame.map(|frame| Located {
                value: frame.value.0 as usize,
                span: frame.span,
            }),
            radius: look.radius.map_or(0.22, |share| share.0),
            mask: look.mask,
            padding: look.padding.map(|share| share.0),
            fit: look.fit.unwrap_or(Fit::Contain),
            trim: look.trim.unwrap_or(false),
            focus: look
                .focus
                .filter(|focus| !matches!(focus.value, Focus::None)),
            scale: look.scale.map_or(1.0, |share| share.0),
            rotate: look.rotate.map_or(0.0, |degrees| degrees.0),
            offset: shares(look.offset),
            tone: Tone { slope, intercept },
            pixel_art: look.pixel_art.unwrap_or(false),
            badge: look.badge.and_then(|badge| badge.0).map(Label::new),
            source,
            background,
            shape,
        }
    }
}

impl Label {
    fn new(badge: Badge) -> Self {
        let background = badge.background.unwrap_or(BADGE_GROUND);
        let is_bare = background.alpha() == 0;
        let color = badge.color.unwrap_or(if is_bare {
            BADGE_GROUND
        } else {
            background.ink()
        });
        Self {
            stroke: badge.stroke.map_or(
                if badge.outline.is_some() || is_bare {
                    0.03
                } else {
                    0.0
                },
                |share| share.0,
            ),
            outline: badge
                .outline
                .unwrap_or(if is_bare { color.ink() } else { Rgba::WHITE }),
            size: badge.size.map_or(0.42, |share| share.0),
            at: badge.at.unwrap_or(Compass::Southeast),
            offset: shares(badge.offset),
            text: badge.text.filter(|text| !text.trim().is_empty()),
            color,
            background,
        }
    }
}

fn shares(offset: Option<Offset>) -> (f32, f32) {
    offset.map_or((0.0, 0.0), |[x, y]| (x.0, y.0))
}
