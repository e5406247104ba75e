//! The keys that say how an image looks. They stand at the top or in any image table.

use std::path::PathBuf;

use super::node::{Node, Value};
use super::table::{Form, Setting, choice, table};
use super::values::{FilePath, Number, Share, Whole};
use crate::diagnostics::error::{Located, Problems};
use crate::pixels::Rgba;

table! {
    pub(crate) struct Look {
        /// The artwork: a path, `{ text = "W" }`, `{ emoji = "🦀" }` or `{ tile = 42 }`.
        source: Located<Source>,
        /// The ink of `currentColor` and of text.
        color: Rgba,
        /// A colour, `{ gradient = [..], angle = 90 }`, `{ image = "sky.jpg" }` or "none".
        background: Background,
        /// The outline of the background: a name, or the path of an SVG.
        shape: Outline,
        /// The corner radius of a rounded shape, as a share of the shorter side.
        radius: Share<0, 50>,
        /// What clips the artwork. Default: the shape.
        mask: Outline,
        /// The margin on each side, as a share of the shorter side.
        padding: Share<0, 49>,
        /// Whether all of the artwork shows, or it fills the canvas.
        fit: Fit,
        /// Drop empty margins first.
        trim: bool,
        /// `[x1, y1, x2, y2]` of a head in source pixels, or "auto": frames head and shoulders.
        focus: Located<Focus>,
        /// Enlarges or shrinks the artwork; 1 changes nothing.
        scale: Share<1, 2000>,
        /// Turns the artwork clockwise, in degrees.
        rotate: Number<-360, 360>,
        /// Moves the artwork right and down, by shares of the canvas.
        offset: Offset,
        /// Multiplies the artwork's colours; 1 changes nothing.
        brightness: Share<0, 1000>,
        /// Inverts the artwork's colours.
        invert: bool,
        /// Keeps pixels hard-edged.
        pixel_art: bool,
        /// The frame of an animation, counted from 0.
        frame: Located<Whole<0, 999>>,
        /// A label over the icon: text, a table, or false.
        badge: BadgeSetting,
    }
}

impl Look {
    pub(crate) fn is_empty(&self) -> bool {
        format!("{self:?}") == format!("{:?}", Self::default())
    }

    /// This look, with what it leaves open taken from `base`.
    pub(crate) fn or(&self, base: &Look) -> Look {
        // A head's box and a frame's number mean nothing in another source.
        let same_source = self.source.is_none();
        macro_rules! inherit {
            ($($key:ident),*; $($of_source:ident),*) => {
                Look {
                    $($key: self.$key.as_ref().or(base.$key.as_ref()).cloned(),)*
                    $($of_source: self.$of_source.as_ref().or(base.$of_source.as_ref().filter(|_| same_source)).cloned(),)*
                }
            };
        }
        inherit!(source, color, background, shape, radius, mask, padding, fit, trim, scale, rotate,
            offset, brightness, invert, pixel_art, badge; focus, frame)
    }
}

pub(crate) type Offset = [Share<-100, 100>; 2];

choice! { pub(crate) enum Fit { Contain = "contain", Cover = "cover" } }

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    File(PathBuf),
    Text(String),
    Emoji(String),
    Tile { seed: i64, colors: Vec<Rgba> },
}

table! {
    struct DrawnSource {
        /// One or a few letters.
        text: String,
        /// One emoji. Needs the feature `emoji`.
        emoji: String,
        /// The seed of a geometric mark.
        tile: i64,
        /// The tile's colours: the ground first, then at least one ink.
        colors: Vec<Rgba>,
    }
}

impl Setting for Source {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if !matches!(node.value, Value::Table(_)) {
            return PathBuf::read(node, problems).map(Self::File);
        }
        let DrawnSource {
            text,
            emoji,
            tile,
            colors,
        } = DrawnSource::read(node, problems)?;
        let problem = match (text, emoji, tile, colors) {
            (Some(text), None, None, None) if !text.trim().is_empty() => return Some(Self::Text(text)),
            (None, Some(emoji), None, None) => return Some(Self::Emoji(emoji)),
            (None, None, Some(_), Some(colors)) if colors.len() < 2 => {
                node.span.problem("a tile needs at least two colours").help("give the ground, then the inks")
            }
            (None, None, Some(seed), colors) => return Some(Self::Tile { seed, colors: colors.unwrap_or_default() }),
            _ => node.span.problem("a source needs exactly one of `text`, `emoji` and `tile`").help(
                "write { text = \"W\" }, { emoji = \"🦀\" } or { tile = 42, colors = [\"navy\", \"gold\"] }",
            ),
        };
        problems.keep(Err(problem))
    }

    fn form() -> Form {
        Form::Either(vec![Form::Text, DrawnSource::form()])
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Background {
    None,
    Color(Rgba),
    Gradient(Gradient),
    Image(FilePath),
}

impl Background {
    /// The one colour that stands for it, unless it is nothing or an image.
    pub(crate) fn average(&self) -> Option<Rgba> {
        match self {
            Self::Color(color) => Some(*color),
            Self::Gradient(gradient) => Some(gradient.at(0.5)),
            Self::None | Self::Image(_) => None,
        }
    }
}

/// As `linear-gradient()` in CSS, with evenly spaced stops.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gradient {
    pub(crate) stops: Vec<Rgba>,
    pub(crate) angle: f32,
}

impl Gradient {
    /// The colour `share` of the way along it.
    pub(crate) fn at(&self, share: f32) -> Rgba {
        let position = share.clamp(0.0, 1.0) * (self.stops.len() - 1) as f32;
        let before = (position as usize).min(self.stops.len() - 2);
        self.stops[before].mix(self.stops[before + 1], position - before as f32)
    }
}

table! {
    struct Fill {
        /// Two or more colours, or "orange", "blue", "green", "purple" or "red".
        gradient: Stops,
        /// The gradient's direction as in CSS: 90 runs to the right, 180 (the default) down.
        angle: Number<-360, 360>,
        /// An image that covers the background.
        image: FilePath,
    }
}

impl Setting for Background {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if is_off(node) {
            return Some(Self::None);
        }
        if !matches!(node.value, Value::Table(_)) {
            return Rgba::read(node, problems).map(|color| {
                if color.alpha() == 0 {
                    Self::None
                } else {
                    Self::Color(color)
                }
            });
        }
        match Fill::read(node, problems)? {
            Fill { gradient: Some(Stops(stops)), angle, image: None } => {
                Some(Self::Gradient(Gradient { stops, angle: angle.map_or(180.0, |angle| angle.0) }))
            }
            Fill { image: Some(image), gradient: None, angle: None } => Some(Self::Image(image)),
            _ => problems.keep(Err(node
                .span
                .problem("a background needs either `gradient` or `image`")
                .help("write { gradient = [\"#f80\", \"#f08\"], angle = 90 } or { image = \"sky.jpg\" }"))),
        }
    }

    fn form() -> Form {
        Form::Either(vec![Form::Text, Form::Bool, Fill::form()])
    }
}

/// `false` or `"none"`, which take back what an outer look set.
fn is_off(node: &Node) -> bool {
    matches!(node.value, Value::Bool(false))
        || node
            .text()
            .is_some_and(|text| text.eq_ignore_ascii_case("none"))
}

#[derive(Clone, Debug)]
struct Stops(Vec<Rgba>);

choice! { enum Preset { Orange = "orange", Blue = "blue", Green = "green", Purple = "purple", Red = "red" } }

impl Setting for Stops {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if let Value::List(items) = &node.value {
            if items.len() < 2 {
                return problems.keep(Err(node
                    .span
                    .problem("a gradient needs at least two colours")
                    .help("add one")));
            }
            return Vec::read(node, problems).map(Self);
        }
        let ends = match Preset::read(node, problems)? {
            Preset::Orange => [0xffa23e, 0xf0561d],
            Preset::Blue => [0x45b1ff, 0x2052d9],
            Preset::Green => [0x4fd17f, 0x0c8a5f],
            Preset::Purple => [0xb57bff, 0x6428d4],
            Preset::Red => [0xff6b6b, 0xc9184a],
        };
        Some(Self(ends.map(Rgba::hex).to_vec()))
    }

    fn form() -> Form {
        Form::Either(vec![Preset::form(), Form::List(Box::new(Form::Text))])
    }
}

choice! {
    pub(crate) enum Shape {
        Square = "square", Rounded = "rounded", Circle = "circle", Squircle = "squircle",
        Triangle = "triangle", Hexagon = "hexagon", Portal = "portal",
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outline {
    Named(Shape),
    File(FilePath),
}

impl Outline {
    pub(crate) fn is(&self, shape: Shape) -> bool {
        matches!(self, Self::Named(named) if *named == shape)
    }
}

impl Setting for Outline {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        match node.text() {
            _ if is_off(node) => Some(Self::Named(Shape::Square)),
            Some(text) if text.contains(['.', '/']) => {
                FilePath::read(node, problems).map(Self::File)
            }
            _ => Shape::read(node, problems).map(Self::Named),
        }
    }

    fn form() -> Form {
        Form::Either(vec![Shape::form(), Form::Text, Form::Bool])
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Focus {
    None,
    Auto,
    /// Left, top, right and bottom.
    Head([f32; 4]),
}

impl Setting for Focus {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let help =
            "write [x1, y1, x2, y2], the top left and the bottom right of the head, or \"auto\"";
        match (&node.value, node.text()) {
            _ if is_off(node) => Some(Self::None),
            (_, Some(text)) if text.eq_ignore_ascii_case("auto") => Some(Self::Auto),
            (Value::List(_), _) => {
                match <[Number<-1_000_000, 1_000_000>; 4]>::read(node, problems)?.map(|edge| edge.0)
                {
                    edges @ [left, top, right, bottom] if left < right && top < bottom => {
                        Some(Self::Head(edges))
                    }
                    _ => problems.keep(Err(node.span.problem("the focus box is empty").help(help))),
                }
            }
            _ => problems.keep(Err(node.expected("a box").help(help))),
        }
    }

    fn form() -> Form {
        Form::Either(vec![
            Form::Choice(&["auto", "none"]),
            Form::Bool,
            Form::List(Box::new(Form::Number)),
        ])
    }
}

choice! {
    /// In reading order.
    pub(crate) enum Compass {
        Northwest = "northwest", North = "north", Northeast = "northeast",
        West = "west", Center = "center", East = "east",
        Southwest = "southwest", South = "south", Southeast = "southeast",
    }
}

table! {
    pub(crate) struct Badge {
        /// A few letters. Empty text gives a dot.
        text: Located<String>,
        /// The colour of the letters. Default: white or near-black, whichever can be read.
        color: Rgba,
        /// The colour of the label, or "transparent" for bare letters.
        background: Rgba,
        /// The colour of a line around the label, or around bare letters.
        outline: Rgba,
        /// The width of that line, as a share of the canvas.
        stroke: Share<0, 20>,
        /// The label's height, as a share of the canvas.
        size: Share<5, 100>,
        /// Where it stands.
        at: Compass,
        /// Moves it right and down, by shares of the canvas.
        offset: Offset,
    }
}

#[derive(Clone, Debug)]
pub(crate) struct BadgeSetting(pub(crate) Option<Badge>);

impl Setting for BadgeSetting {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        Some(Self(match node.value {
            Value::Bool(false) => None,
            Value::Table(_) => Some(Badge::read(node, problems)?),
            _ => Some(Badge {
                text: Some(Setting::read(node, problems)?),
                ..Badge::default()
            }),
        }))
    }

    fn form() -> Form {
        Form::Either(vec![Form::Text, Form::Bool, Badge::form()])
    }
}
