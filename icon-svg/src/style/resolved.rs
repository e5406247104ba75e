//! An SVG whose styles are resolved, and the last step on it.

use tiny_skia_path::Rect;

use super::boxes::{BoxStyle, Extent};
use crate::dom::{Dom, Id};

/// What [`resolve`](super::resolve) gives.
pub struct Resolved {
    /// The copy without CSS. It is complete after [`Self::apply_boxes`].
    pub dom: Dom,
    /// Whether a viewer of another size would see something else.
    pub depends_on_size: bool,
    /// What could not be resolved, each as the end of a sentence that starts
    /// with the file's name.
    pub undrawn: Vec<String>,
    /// The styles that wait for their element's extent.
    pub(super) unmeasured: Vec<BoxStyle>,
}

impl Resolved {
    /// Finishes what refers to an element's own extent. `measure` gives the
    /// fill box and the stroke box of each element that it is asked about, and
    /// is not called if there are none.
    pub fn apply_boxes<E>(
        &mut self,
        measure: impl FnOnce(&Dom, &[Id]) -> Result<Vec<Option<(Rect, Rect)>>, E>,
    ) -> Result<(), E> {
        let styles = std::mem::take(&mut self.unmeasured);
        if styles.is_empty() {
            return Ok(());
        }
        let elements: Vec<Id> = styles.iter().map(|style| style.element).collect();
        let measured = measure(&self.dom, &elements)?;
        for (style, boxes) in styles.into_iter().zip(measured) {
            let extent = boxes.map(|(fill, stroke)| Extent { fill, stroke });
            style.apply(&mut self.dom, extent);
        }
        Ok(())
    }
}
