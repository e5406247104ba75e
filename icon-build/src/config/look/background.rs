//! `background`: nothing, a colour, a gradient or an image.

use crate::config::node::{Node, Value};
use crate::config::table::{Form, Setting, choice, table};
use crate::config::values::{FilePath, Number};
use crate::diagnostics::error::{Problems, Result, Span};
use crate::pixels::Rgba;

/// From top to bottom, as in CSS.
const DEFAULT_ANGLE: f32 = 180.0;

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

impl Setting for Background {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if node.is_off() {
            return Some(Self::None);
        }
        if node.is_table() {
            let fill = Fill::read(node, problems)?;
            return problems.keep(fill.into_background(&node.span));
        }
        let color = Rgba::read(node, problems)?;
        if color.alpha() == 0 {
            return Some(Self::None);
        }
        Some(Self::Color(color))
    }

    fn form() -> Form {
        Form::Either(vec![Form::Text, Form::Bool, Fill::form()])
    }
}

/// As `linear-gradient()` in CSS, with evenly spaced stops.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gradient {
    /// Two or more.
    pub(crate) stops: Vec<Rgba>,
    /// In degrees, clockwise from up.
    pub(crate) angle: f32,
}

impl Gradient {
    /// The colour `share` of the way along it.
    pub(crate) fn at(&self, share: f32) -> Rgba {
        let last_stop = self.stops.len() - 1;
        let position = share.clamp(0.0, 1.0) * last_stop as f32;
        let stop_before = (position as usize).min(last_stop - 1);
        let past_stop = position - stop_before as f32;
        self.stops[stop_before].mix(self.stops[stop_before + 1], past_stop)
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

impl Fill {
    fn into_background(self, span: &Span) -> Result<Background> {
        let angle = self.angle.map(|Number(degrees)| degrees);
        match (self.gradient, self.image) {
            (Some(Stops(stops)), None) => {
                let angle = angle.unwrap_or(DEFAULT_ANGLE);
                Ok(Background::Gradient(Gradient { stops, angle }))
            }
            (None, Some(image)) if angle.is_none() => Ok(Background::Image(image)),
            _ => {
                let message = "a background needs either `gradient` or `image`";
                let help = "write { gradient = [\"#f80\", \"#f08\"], angle = 90 } \
                            or { image = \"sky.jpg\" }";
                Err(span.problem(message).help(help))
            }
        }
    }
}

/// The colours of a gradient: a list, or the name of a [`Preset`].
#[derive(Clone, Debug)]
struct Stops(Vec<Rgba>);

impl Setting for Stops {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let Value::List(items) = &node.value else {
            return Preset::read(node, problems).map(Preset::stops);
        };
        if items.len() < 2 {
            let problem = node.span.problem("a gradient needs at least two colours");
            problems.push(problem.help("add one"));
            return None;
        }
        Vec::read(node, problems).map(Self)
    }

    fn form() -> Form {
        Form::Either(vec![Preset::form(), Form::List(Box::new(Form::Text))])
    }
}

choice! {
    enum Preset {
        Orange = "orange",
        Blue = "blue",
        Green = "green",
        Purple = "purple",
        Red = "red",
    }
}

impl Preset {
    fn stops(self) -> Stops {
        let [light, dark] = match self {
            Self::Orange => [0xffa23e, 0xf0561d],
            Self::Blue => [0x45b1ff, 0x2052d9],
            Self::Green => [0x4fd17f, 0x0c8a5f],
            Self::Purple => [0xb57bff, 0x6428d4],
            Self::Red => [0xff6b6b, 0xc9184a],
        };
        Stops(vec![Rgba::hex(light), Rgba::hex(dark)])
    }
}
