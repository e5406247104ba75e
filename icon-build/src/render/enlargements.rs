//! Finds the bitmaps that are too small for the sizes asked.

use std::collections::BTreeMap;

use serde_json::{Value as Json, json};

use crate::artwork::Art;
use crate::diagnostics::error::Warning;
use crate::pixels::geometry::long_side;
use crate::plan::picture::{Framing, Picture};

/// How much a bitmap may be enlarged before it looks soft.
const MOST_ENLARGEMENT: f32 = 1.3;

/// The bitmaps that are too small, by name. Each gets one warning, for its largest use.
#[derive(Default)]
pub(super) struct Enlargements(BTreeMap<String, Enlargement>);

#[derive(Clone, Copy)]
struct Enlargement {
    width: f32,
    height: f32,
    scale: f32,
}

impl Enlargements {
    pub(super) fn note(&mut self, picture: &Picture, art: &Art, scale: f32) {
        // Dropping the margins of a source that is as large as the icon is no fault of the source.
        let is_home_screen = matches!(picture.framing, Framing::HomeScreen | Framing::SafeCircle);
        let frame = art.whole().frame;
        let fills_icon = long_side(frame) * MOST_ENLARGEMENT >= picture.size.short_side();
        let limit = if is_home_screen || (picture.style.free.framing && fills_icon) {
            2.0 * MOST_ENLARGEMENT
        } else {
            MOST_ENLARGEMENT
        };
        if art.is_vector() || picture.style.pixel_art || scale <= limit {
            return;
        }
        let enlargement = Enlargement {
            width: frame.width(),
            height: frame.height(),
            scale,
        };
        self.add(&art.name, enlargement);
    }

    pub(super) fn extend(&mut self, other: &Self) {
        for (name, enlargement) in &other.0 {
            self.add(name, *enlargement);
        }
    }

    fn add(&mut self, name: &str, enlargement: Enlargement) {
        let largest = self.0.entry(name.to_owned()).or_insert(enlargement);
        largest.scale = largest.scale.max(enlargement.scale);
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = Warning> {
        let all = self.0.iter();
        all.map(|(name, enlargement)| enlargement.warning(name))
    }

    pub(super) fn to_json(&self) -> Json {
        let all = self.0.iter();
        all.map(|(name, it)| json!([name, it.width, it.height, it.scale]))
            .collect()
    }

    pub(super) fn from_json(stored: &Json) -> Option<Self> {
        let mut all = Self::default();
        for entry in stored.as_array()? {
            let (name, width, height, scale) = serde_json::from_value(entry.clone()).ok()?;
            let enlargement = Enlargement {
                width,
                height,
                scale,
            };
            all.0.insert(name, enlargement);
        }
        Some(all)
    }
}

impl Enlargement {
    fn warning(self, name: &str) -> Warning {
        let Self { width, height, .. } = self;
        let wanted = (width.max(height) * self.scale).round();
        Warning(format!(
            "{name} is only {width} x {height} px, too small for the sizes asked, and will \
             look blurry; use an SVG or a bitmap of {wanted} px, or set `pixel-art = true`"
        ))
    }
}
