//! Resolves an SVG's CSS as a browser does. An SVG and its [`Viewer`] go in;
//! out comes a copy without CSS, in which each element has its final values as
//! plain attributes.
//!
//! usvg has a CSS pass of its own, but it is built on simplecss, which reads
//! CSS 2.1 without at-rules. Here the tokens and rules come from cssparser;
//! the selectors and the cascade are ours.
//!
//! # The steps
//!
//! 1. `sheet` reads every `<style>` into one flat list of rules. Nesting is
//!    written out, `media` and `supports` decide their blocks at once, and each
//!    rule notes its place among the `layers`.
//! 2. `copy` walks the tree from the root. For each element:
//!    1. `cascade` lists its declarations, from the weakest to the strongest.
//!    2. `variables` resolves its custom properties, and `longhands` expands
//!       `var()` and shorthands.
//!    3. `compute` applies the declarations in that order, each by the
//!       `grammar` that `properties` gives it. So the strongest valid one is
//!       the last to be written, and an invalid one leaves the one before it.
//!    4. `adjust` and `gradient` restate what resvg would draw differently.
//! 3. `boxes` writes each `transform`, clip (`shapes`) and list of `filters`.
//!    Those that depend on the element's own extent wait for
//!    [`Resolved::apply_boxes`], since only a renderer can measure it.
//!
//! Inheritance is left to resvg: an element that declares no `fill` gets no
//! attribute. Only what other values are resolved against is handed down here,
//! which is the `scope` and the variables.

mod adjust;
mod background;
mod boxes;
mod cascade;
mod compute;
mod copy;
mod declaration;
mod element;
mod filters;
mod font;
mod font_face;
mod gradient;
mod grammar;
mod keyframes;
mod layers;
mod lengths;
mod longhands;
mod media;
mod properties;
mod resolved;
mod scope;
mod selector;
mod shapes;
mod sheet;
mod smil;
mod still;
mod supports;
mod transform;
mod typography;
mod undrawn;
mod url;
mod variables;
mod viewer;

pub use font_face::EmbeddedFont;
pub use resolved::Resolved;
pub use still::{Moment, still};
pub use undrawn::ANIMATED;
pub use viewer::Viewer;

use crate::dom::Dom;
use sheet::Sheet;

/// Resolves the styles of `source` for one viewer. `None` where `<use>`
/// multiplies the elements past the limit.
pub fn resolve(source: &Dom, viewer: Viewer) -> Option<Resolved> {
    let sheet = Sheet::of(source, viewer);
    copy::copy_resolved(source, &sheet, viewer)
}

/// The font of each `@font-face` with a `data:` URL, if there is text to draw.
pub fn embedded_fonts(source: &Dom) -> Vec<EmbeddedFont> {
    if source.named("text").is_empty() {
        return Vec::new();
    }
    let has_font_face = source
        .named("style")
        .into_iter()
        .any(|style| source.text(style).contains("@font-face"));
    if !has_font_face {
        return Vec::new();
    }
    // Fonts are loaded once for all sizes and schemes, so there is no real
    // viewer to ask.
    let viewer = Viewer {
        dark: false,
        size: (0.0, 0.0),
    };
    Sheet::of(source, viewer).fonts
}
