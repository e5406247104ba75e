//! Finds where the scenes of one file show each piece of artwork.

use std::sync::Arc;

use resvg::tiny_skia::{Rect, Transform};

use crate::artwork::Art;
use crate::pixels::Size;
use crate::pixels::geometry::{encloses, scale_of};
use crate::render::scene::{Layer, Placed, Scene};

/// Artwork in one place. For a part of a vector it is the whole vector, since only that has markup.
#[derive(Clone, Copy)]
pub(super) struct Placement<'a> {
    pub(super) art: &'a Arc<Art>,
    pub(super) transform: Transform,
    pub(super) pixelated: bool,
    /// What is on the canvas, in source pixels.
    pub(super) window: Rect,
}

impl<'a> Placement<'a> {
    /// `None` where all of it is off the canvas.
    pub(super) fn new(placed: &'a Placed, pixelated: bool, canvas: Size) -> Option<Self> {
        let (art, transform, shown) = match placed.art.window() {
            Some(part) if placed.art.is_vector() => (
                &part.whole,
                part.for_whole(placed.transform),
                part.cutout.bounds,
            ),
            _ => (&placed.art, placed.transform, placed.art.frame),
        };
        let canvas = Rect::from_xywh(0.0, 0.0, canvas.width as f32, canvas.height as f32)?;
        let on_canvas = canvas.transform(transform.invert()?)?;
        Some(Self {
            art,
            transform,
            pixelated,
            window: on_canvas.intersect(&shown)?,
        })
    }

    pub(super) fn has_art_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(self.art, other.art)
    }

    pub(super) fn scale(&self) -> f32 {
        scale_of(self.transform)
    }

    /// A bitmap is cut to the canvas as it is written, so it may lack what another place shows.
    fn can_stand_for(&self, other: &Self) -> bool {
        let has_all_pixels =
            self.pixelated == other.pixelated && encloses(self.window, other.window);
        self.art.is_vector() || has_all_pixels
    }
}

/// For each piece of artwork that shows more than once, a placement that can stand for all of
/// its own: the largest, with a window that holds all of theirs.
pub(super) fn shared<'a>(scenes: &[&'a Scene]) -> Vec<Placement<'a>> {
    let mut remaining = Vec::new();
    for scene in scenes {
        collect(&scene.layers, scene.size, &mut remaining);
    }
    let mut shared = Vec::new();
    while let Some(&first) = remaining.first() {
        let same: Vec<Placement> = remaining
            .extract_if(.., |other| other.has_art_of(&first))
            .collect();
        if same.len() > 1 {
            shared.extend(merged(&same));
        }
    }
    shared
}

fn merged<'a>(all: &[Placement<'a>]) -> Option<Placement<'a>> {
    let largest = all.iter().max_by(|a, b| a.scale().total_cmp(&b.scale()))?;
    let mut window = largest.window;
    for other in all {
        if !largest.can_stand_for(other) {
            return None;
        }
        window = window.join(&other.window)?;
    }
    Some(Placement { window, ..*largest })
}

fn collect<'a>(layers: &'a [Layer], canvas: Size, found: &mut Vec<Placement<'a>>) {
    for layer in layers {
        match layer {
            Layer::Art(placed, finish) => {
                found.extend(Placement::new(placed, finish.pixelated, canvas));
            }
            Layer::Clipped(layers, shapes) => {
                collect(layers, canvas, found);
                let placement = |shape| Placement::new(shape, false, canvas);
                found.extend(shapes.iter().filter_map(placement));
            }
            Layer::Color(_) | Layer::Gradient(_) | Layer::Inset { .. } => {}
        }
    }
}
