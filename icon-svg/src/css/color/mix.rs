//! `color-mix()`.

use color::{ColorSpaceTag as Space, DynamicColor, HueDirection};

use super::space;
use crate::css::math::Units;
use crate::css::value::Value;

/// One of the two colours.
pub(super) struct Ingredient {
    color: DynamicColor,
    /// From 0 to 1, if it is stated.
    share: Option<f32>,
}

impl Ingredient {
    pub(super) fn new(color: DynamicColor) -> Self {
        Self { color, share: None }
    }

    pub(super) fn with_share(color: DynamicColor, share: &Value) -> Option<Self> {
        let share = Units::default().number(share, 1.0)?;
        if !(0.0..=1.0).contains(&share) {
            return None;
        }
        Some(Self {
            color,
            share: Some(share),
        })
    }
}

/// The way from one colour to the other, as in `in oklch longer hue`.
pub(super) struct Method {
    space: Space,
    direction: HueDirection,
}

impl Method {
    pub(super) const DEFAULT: Self = Self {
        space: Space::Oklab,
        direction: HueDirection::Shorter,
    };

    pub(super) fn parse(values: &[Value]) -> Option<Self> {
        let words: Vec<String> = values.iter().map(Value::keyword).collect::<Option<_>>()?;
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let ["in", space, direction @ ..] = words.as_slice() else {
            return None;
        };
        let direction = match direction {
            [] | ["shorter", "hue"] => HueDirection::Shorter,
            ["longer", "hue"] => HueDirection::Longer,
            ["increasing", "hue"] => HueDirection::Increasing,
            ["decreasing", "hue"] => HueDirection::Decreasing,
            _ => return None,
        };
        let space = space::named(space)?;
        Some(Self { space, direction })
    }

    /// `None` where both shares are zero.
    pub(super) fn mix(self, from: Ingredient, to: Ingredient) -> Option<DynamicColor> {
        // A share that is not stated is what the other leaves.
        let to_share = to.share.unwrap_or(1.0 - from.share.unwrap_or(0.5));
        let from_share = from.share.unwrap_or(1.0 - to_share);
        let total = to_share + from_share;
        if total <= 0.0 {
            return None;
        }
        let blend = from.color.interpolate(to.color, self.space, self.direction);
        let mixed = blend.eval(to_share / total);
        // What the shares lack of 100% is transparent.
        Some(mixed.multiply_alpha(total.min(1.0)))
    }
}
