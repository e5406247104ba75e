//! One piece of artwork, vector or bitmap.

use std::sync::OnceLock;

use icon_svg::served::Markup;
use resvg::tiny_skia::{self, Rect, Transform};

use super::analysis::Analysis;
use super::bitmap::Bitmap;
use super::svg::Svg;
use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::panics::catch_panic;
use crate::pixels::{Extent, Patch, Pixels, Size};

pub(crate) struct Art {
    pub(crate) name: String,
    /// In source pixels.
    pub(crate) frame: Rect,
    kind: Kind,
    analysis: OnceLock<Result<Option<Analysis>>>,
}

enum Kind {
    Vector(Box<Svg>),
    Bitmap(Bitmap),
}

/// Turns a panic in a decoder or the renderer into an error that names the file.
pub(super) fn guarded<T>(name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_panic(work).unwrap_or_else(|message| {
        Err(Problem::new(format!(
            "{name} broke the code that decodes and draws it: {message}"
        ))
        .help("export it again, as a plain SVG or a PNG"))
    })
}

impl Art {
    pub(super) fn vector(name: &str, svg: Svg) -> Self {
        Self {
            name: name.to_owned(),
            frame: svg.frame(),
            kind: Kind::Vector(Box::new(svg)),
            analysis: OnceLock::new(),
        }
    }

    pub(super) fn bitmap(name: &str, bitmap: Bitmap) -> Self {
        Self {
            name: name.to_owned(),
            frame: bitmap.frame(),
            kind: Kind::Bitmap(bitmap),
            analysis: OnceLock::new(),
        }
    }

    pub(crate) fn is_vector(&self) -> bool {
        matches!(self.kind, Kind::Vector(_))
    }

    /// For artwork framed by its content: where the frame starts in the markup's own coordinates.
    pub(crate) fn origin(&self) -> (f32, f32) {
        match &self.kind {
            Kind::Vector(svg) => svg.origin(),
            Kind::Bitmap(_) => (0.0, 0.0),
        }
    }

    /// The SVG to serve, or `None` for a bitmap.
    pub(crate) fn markup(&self) -> Result<Option<Markup>> {
        match &self.kind {
            Kind::Vector(svg) => guarded(&self.name, || svg.markup().map(Some)),
            Kind::Bitmap(_) => Ok(None),
        }
    }

    /// What the pixels show, or `None` where nothing is visible.
    pub(crate) fn analysis(&self) -> Result<Option<&Analysis>> {
        let draw = |transform, size| self.draw(transform, size, false);
        self.analysis
            .get_or_init(|| Analysis::of(self.frame, draw))
            .as_ref()
            .map(Option::as_ref)
            .map_err(Clone::clone)
    }

    /// Draws it afresh. `transform` leads from source pixels to the canvas.
    pub(crate) fn draw(
        &self,
        transform: Transform,
        canvas: Size,
        pixelated: bool,
    ) -> Result<Patch> {
        let Some(bounds) = self.frame.transform(transform) else {
            return Ok(Pixels::clear(0, 0).into());
        };
        let x = Extent {
            start: bounds.x(),
            length: bounds.width(),
            canvas: canvas.width as usize,
        };
        let y = Extent {
            start: bounds.y(),
            length: bounds.height(),
            canvas: canvas.height as usize,
        };
        let (columns, rows) = (x.pixels(), y.pixels());
        if columns.is_empty() || rows.is_empty() {
            return Ok(Pixels::clear(0, 0).into());
        }
        let local = transform.post_translate(-(columns.start as f32), -(rows.start as f32));
        let blank = || Pixels::clear(columns.len(), rows.len());
        let pixels = guarded(&self.name, || match &self.kind {
            Kind::Bitmap(bitmap) if !transform.has_skew() && transform.sx > 0.0 => {
                Ok(bitmap.resample(x, y, pixelated).pixels)
            }
            Kind::Bitmap(bitmap) => Ok(bitmap.turned(local, blank(), pixelated)),
            Kind::Vector(svg) => {
                let mut pixels = blank();
                if svg.draw(local, &mut pixels)?.spills {
                    self.clip_to_frame(local, &mut pixels);
                }
                Ok(pixels)
            }
        })?;
        Ok(Patch {
            x: columns.start,
            y: rows.start,
            pixels,
        })
    }

    fn clip_to_frame(&self, transform: Transform, pixels: &mut Pixels) {
        let fills_patch = |bounds: Rect| {
            let (width, height) = (pixels.width as f32, pixels.height as f32);
            bounds
                .left()
                .max(bounds.top())
                .max(width - bounds.right())
                .max(height - bounds.bottom())
                < 0.01
        };
        if !transform.has_skew() && self.frame.transform(transform).is_some_and(fills_patch) {
            return;
        }
        let mut mask = Pixels::clear(pixels.width, pixels.height);
        let frame = tiny_skia::PathBuilder::from_rect(self.frame);
        mask.paint(|mask| {
            mask.fill_path(
                &frame,
                &tiny_skia::Paint::default(),
                tiny_skia::FillRule::Winding,
                transform,
                None,
            )
        });
        pixels.clip(&mask);
    }
}
