//! One image to make: its look with the defaults filled in, its size and its file format.

mod style;

use std::path::Path;

use resvg::tiny_skia::Point;

pub(crate) use style::{Label, Shift, Style, Tone};

use crate::config::free_size::FreeSide;
use crate::config::look::{Background, Look};
use crate::diagnostics::error::{Located, Span};
use crate::encode::png;
use crate::pixels::{Rgba, Size};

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

    /// Where the config asks for it, if it is a card.
    pub(crate) fn card_span(&self) -> Option<&Span> {
        match &self.pictures.first()?.framing {
            Framing::Card(card) => Some(&card.span),
            _ => None,
        }
    }

    /// Roughly how long it takes, in pixels.
    pub(crate) fn cost(&self) -> u32 {
        self.size().width * self.size().height
    }

    /// Those of its first picture, which the others share.
    pub(crate) fn files(&self) -> Vec<&Path> {
        self.pictures.first().map_or_else(Vec::new, Picture::files)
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

    /// Its sources, and then the images behind them.
    pub(crate) fn files(&self) -> Vec<&Path> {
        let canvas = match &self.framing {
            Framing::Splash { ground, .. } => ground,
            Framing::Card(card) => &card.ground,
            _ => &Background::None,
        };
        let mut files = self.style.source.files();
        for background in [&self.style.background, canvas] {
            if let Background::Image(file) = background {
                files.push(file);
            }
        }
        files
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

    /// Whether the config moves the icon to the left or the right.
    pub(crate) fn is_moved_sideways(self) -> bool {
        self.offset.right != 0.0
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
