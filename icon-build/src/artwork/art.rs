//! One piece of artwork, vector or bitmap.

use std::sync::{Arc, Mutex, OnceLock};

use icon_svg::lighten::Shown;
use icon_svg::served::Markup;
use resvg::tiny_skia::{PathBuilder, Point, Rect, Transform};

use super::analysis::{Analysis, Known, Lockup};
use super::bitmap::Bitmap;
use super::svg::Svg;
use super::window::{Cutout, Window};
use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::panics::catch_panic;
use crate::diagnostics::poison::lock;
use crate::diagnostics::stranger;
use crate::pixels::geometry::fills_canvas;
use crate::pixels::{Extent, Patch, Pixels, Size};

pub(crate) struct Art {
    /// What stands for it in messages.
    pub(crate) name: String,
    /// Its whole extent, in source pixels.
    pub(crate) frame: Rect,
    kind: Kind,
    known: Known,
    analysis: LazyAnalysis,
    lockup: OnceLock<Result<Lockup>>,
    /// Those of the windows on it. The windows themselves would keep it alive.
    window_analyses: Mutex<Vec<(Cutout, LazyAnalysis)>>,
}

type LazyAnalysis = Arc<OnceLock<Result<Option<Analysis>>>>;

enum Kind {
    Vector(Box<Svg>),
    Bitmap(Bitmap),
    Window(Window),
}

/// Turns a panic in a decoder or the renderer into an error that names the file, and counts
/// the work on an upload.
pub(super) fn guarded<T>(name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    stranger::counted(name, || {
        catch_panic(work).unwrap_or_else(|panic| {
            let message = format!("{name} broke the code that decodes and draws it: {panic}");
            Err(Problem::new(message).help("export it again, as a plain SVG or a PNG"))
        })
    })
}

impl Art {
    pub(super) fn vector(name: &str, svg: Svg) -> Self {
        Self::new(name, svg.frame(), Kind::Vector(Box::new(svg)))
    }

    pub(super) fn bitmap(name: &str, bitmap: Bitmap) -> Self {
        Self::new(name, bitmap.frame(), Kind::Bitmap(bitmap))
    }

    fn new(name: &str, frame: Rect, kind: Kind) -> Self {
        Self {
            name: name.to_owned(),
            frame,
            kind,
            known: Known::Nothing,
            analysis: LazyAnalysis::default(),
            lockup: OnceLock::new(),
            window_analyses: Mutex::default(),
        }
    }

    /// Marks it as letters or an emoji.
    pub(super) fn into_glyphs(self) -> Self {
        Self {
            known: Known::Glyphs,
            ..self
        }
    }

    /// A part of it, as artwork of its own.
    pub(crate) fn cut(self: &Arc<Self>, cutout: Cutout) -> Arc<Self> {
        let bounds = cutout.bounds;
        let frame = Rect::from_xywh(0.0, 0.0, bounds.width(), bounds.height());
        let known = cutout.paper.map_or(self.known, Known::Paper);
        let analysis = self.analysis_for(&cutout);
        let whole = self.clone();
        let kind = Kind::Window(Window { whole, cutout });
        Arc::new(Self {
            known,
            analysis,
            ..Self::new(&self.name, frame.unwrap_or(bounds), kind)
        })
    }

    fn analysis_for(&self, cutout: &Cutout) -> LazyAnalysis {
        let mut analyses = lock(&self.window_analyses);
        if let Some((_, analysis)) = analyses.iter().find(|(other, _)| other == cutout) {
            return analysis.clone();
        }
        let analysis = LazyAnalysis::default();
        analyses.push((cutout.clone(), analysis.clone()));
        analysis
    }

    /// Which part of what it is, if it is a part.
    pub(crate) fn window(&self) -> Option<&Window> {
        match &self.kind {
            Kind::Window(window) => Some(window),
            _ => None,
        }
    }

    /// Itself, or what it is a part of.
    pub(crate) fn whole(&self) -> &Self {
        self.window().map_or(self, |window| window.whole.whole())
    }

    /// Whether it is an SVG whose styles follow the viewer's colour scheme.
    pub(crate) fn has_dark_mode(&self) -> bool {
        matches!(&self.whole().kind, Kind::Vector(svg) if svg.has_dark_mode())
    }

    pub(crate) fn is_vector(&self) -> bool {
        matches!(self.whole().kind, Kind::Vector(_))
    }

    /// For artwork framed by its content: where the frame starts in the markup's own coordinates.
    pub(crate) fn origin(&self) -> Point {
        match &self.kind {
            Kind::Vector(svg) => svg.origin(),
            Kind::Bitmap(_) | Kind::Window(_) => Point::zero(),
        }
    }

    /// The SVG to serve, or `None` for a bitmap or a part. With `shown`, it lacks what does not
    /// show there at that scale. Its frame stays whole, so the caller hides the rest.
    pub(crate) fn markup(&self, shown: Option<Shown>) -> Result<Option<Markup>> {
        match &self.kind {
            Kind::Vector(svg) => guarded(&self.name, || svg.markup(shown)).map(Some),
            Kind::Bitmap(_) | Kind::Window(_) => Ok(None),
        }
    }

    /// What a viewer who prefers a dark scheme sees, or `None` where that is the same.
    pub(crate) fn in_dark_scheme(&self) -> Option<Arc<Self>> {
        match &self.kind {
            Kind::Vector(svg) if svg.has_dark_mode() => {
                Some(Arc::new(Self::vector(&self.name, svg.in_dark_scheme())))
            }
            Kind::Window(Window { whole, cutout }) => {
                Some(whole.in_dark_scheme()?.cut(cutout.clone()))
            }
            _ => None,
        }
    }

    /// What the pixels show, or `None` where nothing is visible.
    pub(crate) fn analysis_if_visible(&self) -> Result<Option<&Analysis>> {
        let draw = |transform, size| self.draw(transform, size, false);
        match self
            .analysis
            .get_or_init(|| Analysis::of(self.frame, self.known, &draw))
        {
            Ok(analysis) => Ok(analysis.as_ref()),
            Err(problem) => Err(problem.clone()),
        }
    }

    /// What the pixels show. Blank artwork is an error.
    pub(crate) fn analysis(&self) -> Result<&Analysis> {
        self.analysis_if_visible()?.ok_or_else(|| {
            Problem::new(format!("{} is blank: nothing in it is visible", self.name)).help(
                "check that its artwork has a fill or a stroke and lies inside its canvas; \
                 for an animation, pick another `frame`",
            )
        })
    }

    /// What it is made of. This may take another drawing.
    pub(crate) fn lockup(&self) -> Result<&Lockup> {
        let analysis = self.analysis()?;
        let draw = |transform, size| self.draw(transform, size, false);
        let find = || Lockup::of(analysis, self.frame, &draw);
        self.lockup
            .get_or_init(find)
            .as_ref()
            .map_err(Problem::clone)
    }

    /// Draws it afresh. `transform` leads from source pixels to the canvas.
    pub(crate) fn draw(
        &self,
        transform: Transform,
        canvas: Size,
        pixelated: bool,
    ) -> Result<Patch> {
        let nothing = Patch::from(Pixels::clear(0, 0));
        let Some(bounds) = self.frame.transform(transform) else {
            return Ok(nothing);
        };
        let across = Extent {
            start: bounds.x(),
            length: bounds.width(),
            canvas: canvas.width as usize,
        };
        let down = Extent {
            start: bounds.y(),
            length: bounds.height(),
            canvas: canvas.height as usize,
        };
        let columns = across.pixels();
        let rows = down.pixels();
        if columns.is_empty() || rows.is_empty() {
            return Ok(nothing);
        }

        // Only the part of the canvas that it touches is drawn.
        let to_patch = transform.post_translate(-(columns.start as f32), -(rows.start as f32));
        let blank = || Pixels::clear(columns.len(), rows.len());
        let is_upright = !transform.has_skew() && transform.sx > 0.0;
        let pixels = guarded(&self.name, || match &self.kind {
            Kind::Bitmap(bitmap) if is_upright => {
                Ok(bitmap.resample(across, down, pixelated).pixels)
            }
            Kind::Bitmap(bitmap) => Ok(bitmap.turned(to_patch, blank(), pixelated)),
            Kind::Window(window) => {
                let patch = Size {
                    width: columns.len() as u32,
                    height: rows.len() as u32,
                };
                window.draw(to_patch, patch, pixelated)
            }
            Kind::Vector(svg) => {
                let mut pixels = blank();
                if svg.draw(to_patch, &mut pixels)?.spills {
                    self.clip_to_frame(to_patch, &mut pixels);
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

    /// A browser shows nothing of an image outside its frame; resvg does.
    fn clip_to_frame(&self, transform: Transform, pixels: &mut Pixels) {
        let size = Size {
            width: pixels.width as u32,
            height: pixels.height as u32,
        };
        let bounds = self.frame.transform(transform);
        if !transform.has_skew() && bounds.is_some_and(|bounds| fills_canvas(bounds, size)) {
            return;
        }
        pixels.clip_to_path(&PathBuilder::from_rect(self.frame), transform);
    }
}
