//! What a style may ask about the outside world.

/// Who looks at the SVG.
#[derive(Clone, Copy)]
pub struct Viewer {
    /// Whether they prefer a dark colour scheme.
    pub dark: bool,
    /// The width and height at which they see it, in pixels.
    pub size: (f32, f32),
}
