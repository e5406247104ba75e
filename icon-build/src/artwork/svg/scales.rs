//! Finds how large an SVG draws its bitmaps and patterns, before any of their pixels are made.

use std::sync::Arc;

use resvg::tiny_skia::Transform;
use resvg::usvg::{Group, ImageKind, Node, Paint};

use crate::artwork::bitmap::Bitmap;
use crate::pixels::geometry::scale_of;

/// A PNG up to the width and the height in its header.
const PNG_START: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR";
/// Where a stand-in holds the index of its image: after those two fields of four bytes.
const INDEX_OFFSET: usize = PNG_START.len() + 8;

/// A PNG header of the bitmap's size, which is all that laying out the tree reads.
pub(super) fn stand_in(index: usize, bitmap: &Bitmap) -> ImageKind {
    let (width, height) = bitmap.size();
    let fields = [width, height, index].map(|field| (field as u32).to_be_bytes());
    ImageKind::PNG(Arc::new([PNG_START, fields.as_flattened()].concat()))
}

fn index_of_stand_in(image: &ImageKind) -> Option<usize> {
    let ImageKind::PNG(bytes) = image else {
        return None;
    };
    let field = bytes.get(INDEX_OFFSET..)?.try_into().ok()?;
    Some(u32::from_be_bytes(field) as usize)
}

/// Of a tree that is drawn unscaled.
#[derive(Clone)]
pub(super) struct Scales {
    /// For each image, the most that it is enlarged along either side.
    pub(super) images: Vec<f32>,
    /// For each image, the ways from its pixels to the SVG's. `None` where a pattern, a mask or a
    /// filter may show them elsewhere too.
    pub(super) image_places: Vec<Option<Vec<Transform>>>,
    /// The pixels in the largest tile of a pattern.
    pub(super) tile_area: f32,
}

impl Scales {
    pub(super) fn of(root: &Group, image_count: usize) -> Self {
        let mut scales = Self {
            images: vec![0.0; image_count],
            image_places: vec![Some(Vec::new()); image_count],
            tile_area: 0.0,
        };
        scales.visit_group(root, Transform::identity(), true);
        scales
    }

    /// `is_direct` says whether its ink lands where the transform puts it, and only there.
    fn visit_group(&mut self, group: &Group, outer: Transform, is_direct: bool) {
        let is_direct = is_direct && group.filters().is_empty();
        let transform = outer.pre_concat(group.transform());
        for child in group.children() {
            match child {
                Node::Group(group) => {
                    let inner = transform.pre_concat(group.transform());
                    child.subroots(|mask_or_filter| self.visit_group(mask_or_filter, inner, false));
                    self.visit_group(group, transform, is_direct);
                }
                Node::Text(text) => self.visit_group(text.flattened(), transform, false),
                Node::Image(image) => self.visit_image(image.kind(), transform, is_direct),
                Node::Path(path) => {
                    self.visit_paint(path.fill().map(|fill| fill.paint()), transform);
                    self.visit_paint(path.stroke().map(|stroke| stroke.paint()), transform);
                }
            }
        }
    }

    fn visit_paint(&mut self, paint: Option<&Paint>, outer: Transform) {
        let Some(Paint::Pattern(pattern)) = paint else {
            return;
        };
        let transform = outer.pre_concat(pattern.transform());
        let (across, down) = transform.get_scale();
        let area = pattern.rect().width() * across * pattern.rect().height() * down;
        self.tile_area = self.tile_area.max(area);
        self.visit_group(pattern.root(), transform, false);
    }

    fn visit_image(&mut self, image: &ImageKind, transform: Transform, is_direct: bool) {
        let index = index_of_stand_in(image);
        let Some(index) = index.filter(|index| *index < self.images.len()) else {
            return;
        };
        match &mut self.image_places[index] {
            Some(places) if is_direct => places.push(transform),
            places => *places = None,
        }
        let across = scale_of(transform);
        let down = transform.kx.hypot(transform.sy);
        self.images[index] = self.images[index].max(across).max(down);
    }
}
