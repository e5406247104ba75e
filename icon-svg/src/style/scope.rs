//! What an element's values are resolved against.

use crate::css::color::Palette;
use crate::css::math::Units;

/// An element starts with its parent's, and hands its own to its children.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub(super) palette: Palette,
    pub(super) units: Units<'static>,
    /// The width and height of the nearest viewBox, which percentages refer to.
    pub(super) canvas: (f32, f32),
}
