//! The way into layout. It holds what the jobs share: loaded artwork and drawn icons.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock};

use resvg::tiny_skia::Rect;

use super::adapt::{Adapted, part, tab};
use super::placement::{self, Placement};
use super::source::{Chosen, Medium};
use super::{card, finished, ground, hidden_ground, icon, review, source};
use crate::artwork::{Art, ArtLoader};
use crate::config::look::{Background, Fit};
use crate::diagnostics::error::{Result, Warning};
use crate::diagnostics::poison::lock;
use crate::files::inputs::Inputs;
use crate::pixels::geometry::{canvas_center, scale_of};
use crate::pixels::{Pixels, Rgba, Size};
use crate::plan::freedom::Freedom;
use crate::plan::picture::{Framing, Picture, Square, Style};
use crate::render::decision::{Decision, Wordmark};
use crate::render::enlargements::Enlargements;
use crate::render::scene::{Inset, Layer, Scene};

pub(crate) struct Composer<'a> {
    pub(crate) loader: ArtLoader<'a>,
    /// The icons that stand on start-up images and cards.
    insets: Arc<Mutex<HashMap<Picture, Arc<Inset>>>>,
    enlargements: Mutex<Enlargements>,
}

impl<'a> Composer<'a> {
    pub(crate) fn new(loader: ArtLoader<'a>) -> Self {
        Self {
            loader,
            insets: Arc::default(),
            enlargements: Mutex::default(),
        }
    }

    /// A composer for one job, which keeps that job's inputs and findings apart.
    pub(crate) fn fork<'b>(&self, inputs: &'b Inputs) -> Composer<'b> {
        Composer {
            loader: self.loader.fork(inputs),
            insets: self.insets.clone(),
            enlargements: Mutex::default(),
        }
    }

    /// Lets go of a file, and of the icons that were drawn from it.
    pub(crate) fn forget(&self, file: &Path) {
        self.loader.forget(file);
        lock(&self.insets).retain(|icon, _| !icon.files().contains(&file));
    }

    /// The artwork for a picture that is drawn as pixels.
    pub(crate) fn art(&self, picture: &Picture) -> Result<Chosen> {
        self.choose(picture, Medium::Pixels)
    }

    /// The artwork for a picture that is written as SVG.
    pub(crate) fn art_for_svg(&self, picture: &Picture) -> Result<Chosen> {
        self.choose(picture, Medium::Svg)
    }

    fn choose(&self, picture: &Picture, medium: Medium) -> Result<Chosen> {
        let chosen = source::choose(&self.loader, picture, medium);
        let mut chosen = at_source(&picture.style, chosen)?;
        let part = part::choose(&chosen.picture, &chosen.art);
        chosen.art = at_source(&picture.style, part)?;
        Ok(chosen)
    }

    /// What a picture shows of its main artwork, whatever its size: the frame, less what `part`
    /// and `trim` take away.
    pub(crate) fn shown_area(&self, picture: &Picture) -> Result<Rect> {
        let mut as_written = picture.clone();
        as_written.style.free = Freedom::NONE;
        let style = &as_written.style;
        let main = at_source(style, source::main(&self.loader, style))?;
        let art = at_source(style, part::choose(&as_written, &main))?;
        if style.trim && style.focus.is_none() {
            return Ok(at_source(style, art.analysis())?.content().bounds);
        }
        Ok(art.frame)
    }

    /// Makes the artwork reach all edges of a canvas that has nearly its proportions, unless the
    /// look keeps it away from them.
    pub(crate) fn fill_canvas(picture: &mut Picture) {
        let style = &mut picture.style;
        if style.padding.is_none() && !placement::wants_room(style) {
            style.fit = Fit::Cover;
        }
    }

    /// Each frame of an animation, or the one image of any other source.
    pub(crate) fn all_frames(&self, picture: &Picture) -> Result<Vec<Arc<Art>>> {
        let style = &picture.style;
        let frames = at_source(style, source::all_frames(&self.loader, style))?;
        at_source(style, part::of_frames(picture, &frames))
    }

    /// The picture for a dark tab, where the artwork needs another look there than in `light`.
    pub(crate) fn dark_counterpart(&self, light: &Chosen) -> Result<Option<Picture>> {
        let Chosen { picture, art } = light;
        if !matches!(picture.framing, Framing::Tab(_)) {
            return Ok(None);
        }
        let analysis = at_source(&picture.style, art.analysis())?;
        let dark = picture.on_dark_tab();
        let differs = tab::aid(picture, art, analysis) != tab::aid(&dark, art, analysis);
        Ok(differs.then_some(dark))
    }

    pub(crate) fn scene(&self, picture: &Picture, art: &Arc<Art>) -> Result<Scene> {
        let scene = match &picture.framing {
            Framing::Splash { ground, side, spot } => {
                let square = spot.place(*side as f32, canvas_center(picture.size), picture.size);
                self.splash(picture, art, ground, square)
            }
            Framing::Card(card) => {
                let icon = |square| self.inset(&picture.style, art, square);
                card::scene(&self.loader, card, picture, art, icon)
            }
            _ => self.icon(picture, art),
        };
        at_source(&picture.style, scene)
    }

    fn icon(&self, asked_for: &Picture, art: &Arc<Art>) -> Result<Scene> {
        let adapted = Adapted::of(asked_for, art)?;
        let picture = &adapted.picture;
        let placement = Placement::of(picture, art, adapted.placement)?;
        lock(&self.enlargements).note(picture, art, scale_of(placement.transform));
        if let Some(warning) = hidden_ground::warning(asked_for, art, &placement) {
            self.loader.warn(warning);
        }
        icon::scene(&self.loader, picture, art, &placement)
    }

    /// What was decided for an icon. Cards and start-up images have nothing to add.
    pub(crate) fn decisions(&self, picture: &Picture, art: &Art) -> Result<Vec<Decision>> {
        if picture.is_poster() {
            return Ok(Vec::new());
        }
        let adapted = at_source(&picture.style, Adapted::of(picture, art))?;
        Ok(adapted.decisions)
    }

    fn splash(
        &self,
        picture: &Picture,
        art: &Arc<Art>,
        background: &Background,
        icon: Square,
    ) -> Result<Scene> {
        let base = ground::base_color(&picture.style, art)?;
        let mut layers = ground::opaque_layers(&self.loader, background, base, picture.size)?;
        layers.push(self.inset(&picture.style, art, icon)?);
        Ok(Scene {
            size: picture.size,
            layers,
        })
    }

    /// A whole icon in a square of a larger canvas.
    fn inset(&self, style: &Style, art: &Arc<Art>, square: Square) -> Result<Layer> {
        let picture = Picture {
            style: style.clone(),
            size: Size::square(square.side),
            framing: Framing::Plain,
        };
        let new = Arc::new(Inset {
            scene: self.icon(&picture, art)?,
            pixels: OnceLock::new(),
        });
        // Laying it out again costs little; an earlier one may have been drawn already.
        let inset = lock(&self.insets).entry(picture).or_insert(new).clone();
        Ok(Layer::Inset {
            inset,
            x: square.x,
            y: square.y,
        })
    }

    /// The colour behind the artwork, for a manifest or a tile to match.
    pub(crate) fn ground(&self, picture: &Picture, art: &Art) -> Result<Rgba> {
        let base = ground::base_color(&picture.style, art)?;
        Ok(ground::average_over(&picture.style.background, base))
    }

    /// Blank artwork is an error; artwork that will be hard to see is a warning. The warning for a
    /// wordmark is left to the caller, who knows the site's name.
    pub(crate) fn review(&self, picture: &Picture, art: &Art) -> Result<Option<Wordmark>> {
        let analysis = at_source(&picture.style, art.analysis())?;
        let wordmark = at_source(&picture.style, part::wordmark(picture, art))?;
        let warnings = [
            review::too_thin(picture, art, analysis).filter(|_| wordmark.is_none()),
            review::invisible(picture, art, analysis),
            review::lost_in_tab(picture, art, analysis),
        ];
        for warning in warnings.into_iter().flatten() {
            self.loader.warn(warning);
        }
        Ok(wordmark)
    }

    /// For a favicon that has one look for both schemes. Who turns `adapt` off is not told again
    /// on every build of what it would have mended.
    pub(crate) fn review_on_dark_tab(&self, Chosen { picture, art }: &Chosen) -> Result<()> {
        if matches!(picture.framing, Framing::Tab(_)) && picture.style.free.adapts {
            self.review(&picture.on_dark_tab(), art)?;
        }
        Ok(())
    }

    /// Warns of an icon that is blank or flat, unless its cause is told already.
    pub(crate) fn judge(&self, picture: &Picture, art: &Art, pixels: &Pixels) {
        let Ok(analysis) = art.analysis() else { return };
        if let Some(warning) = finished::featureless(picture, &art.name, pixels)
            && review::invisible(picture, art, analysis).is_none()
        {
            self.loader.warn(warning);
        }
    }

    pub(in crate::render) fn into_findings(self) -> (Vec<Warning>, Enlargements) {
        let enlargements = std::mem::take(&mut *lock(&self.enlargements));
        (self.loader.into_warnings(), enlargements)
    }
}

/// Points a problem that has no place yet at the line of `source`.
fn at_source<T>(style: &Style, result: Result<T>) -> Result<T> {
    result.map_err(|problem| problem.at(&style.source.span))
}
