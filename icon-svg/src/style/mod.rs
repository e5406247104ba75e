//! Resolves an SVG's CSS as a browser does, leaving resvg nothing but plain attributes.
//!
//! [`sheet`] parses, [`cascade`] finds each element's declarations in order, and [`copy`] turns
//! them into attributes.

mod adjust;
mod boxes;
mod cascade;
mod copy;
mod filters;
mod gradient;
mod media;
mod properties;
mod selector;
mod sheet;
mod transform;
mod variables;

use tiny_skia_path::Rect;

use super::dom::{Dom, Id};

/// Who looks at the SVG.
#[derive(Clone, Copy)]
pub struct Viewer {
    pub dark: bool,
    /// Of the image, in pixels.
    pub size: (f32, f32),
}

pub struct Resolved {
    pub dom: Dom,
    /// Whether a viewer of another size would see something else.
    pub depends_on_size: bool,
    /// What could not be resolved, each as the end of a sentence that starts with the file's name.
    pub undrawn: Vec<String>,
    boxed: Vec<boxes::Boxed>,
}

/// `None` where `use` multiplies the elements past the limit.
pub fn resolve(source: &Dom, viewer: Viewer) -> Option<Resolved> {
    copy::resolve(source, &sheet::Sheet::of(source, viewer), viewer)
}

/// The family and the bytes of each `@font-face` with a `data:` URL.
pub fn embedded_fonts(source: &Dom) -> Vec<(String, Vec<u8>)> {
    if !source
        .named("style")
        .into_iter()
        .any(|style| source.text(style).contains("@font-face"))
    {
        return Vec::new();
    }
    sheet::Sheet::of(
        source,
        Viewer {
            dark: false,
            size: (0.0, 0.0),
        },
    )
    .fonts
}

impl Resolved {
    /// Finishes what refers to an element's own extent. `measure` gives each fill and stroke box.
    pub fn apply_boxes<E>(
        &mut self,
        measure: impl FnOnce(&Dom, &[Id]) -> Result<Vec<Option<(Rect, Rect)>>, E>,
    ) -> Result<(), E> {
        let elements: Vec<Id> = self.boxed.iter().map(|boxed| boxed.element).collect();
        if !elements.is_empty() {
            for (boxed, extent) in std::mem::take(&mut self.boxed)
                .into_iter()
                .zip(measure(&self.dom, &elements)?)
            {
                boxed.apply(&mut self.dom, extent);
            }
        }
        Ok(())
    }
}
