//! Finds a picture's artwork, has it laid out, and says what will look wrong.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::{card, icon, lettering, placement, tile};
use crate::artwork::{Art, ArtLoader, SvgOptions};
use crate::config::look::{Background, Fit, Source};
use crate::diagnostics::error::{Problem, Result, Warning};
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Framing, Picture, Style};
use crate::render::scene::{Inset, Layer, Scene, middle};

/// How much a bitmap may be enlarged before it looks soft.
const SOFT: f32 = 1.3;
/// The ratio of a mark's sides from which it is under five pixels high in a tab.
const WORDMARK: f32 = 3.4;

pub(crate) struct Composer<'a> {
    pub(crate) loader: ArtLoader<'a>,
    insets: Mutex<HashMap<Picture, Arc<Inset>>>,
    /// For each bitmap that is too small: its size, and the most that it is enlarged.
    enlarged: Mutex<BTreeMap<String, (f32, f32, f32)>>,
}

impl<'a> Composer<'a> {
    pub(crate) fn new(loader: ArtLoader<'a>) -> Self {
        Self {
            loader,
            insets: Mutex::default(),
            enlarged: Mutex::default(),
        }
    }

    /// The artwork of a style: one piece, or with `all_frames` each frame of an animation.
    pub(crate) fn art(&self, style: &Style, all_frames: bool) -> Result<Vec<Arc<Art>>> {
        let ink = SvgOptions {
            color: style.color,
            crisp: style.pixel_art,
            dark: false,
        };
        let letters = |text: &str| {
            lettering::set(
                &self.loader,
                text,
                lettering::BOLD,
                style.color.unwrap_or(Rgba::BLACK),
                None,
            )
        };
        let art = match (&style.source.value, &style.frame) {
            (Source::File(path), _) if all_frames => self.loader.frames(path, ink),
            (Source::File(path), Some(frame)) => self.loader.frames(path, ink).and_then(|frames| {
                let message = format!("{} has no frame {}", path.display(), frame.value);
                let missing = frame.span.problem(message).help(format!(
                    "its frames are numbered from 0 to {}",
                    frames.len() - 1
                ));
                frames
                    .get(frame.value)
                    .map(|art| vec![art.clone()])
                    .ok_or(missing)
            }),
            (Source::File(path), None) => self.loader.file(path, ink).map(|art| vec![art]),
            (Source::Text(text), _) => letters(text).map(|art| vec![art]),
            (Source::Emoji(_), _) if !cfg!(feature = "emoji") => {
                Err(Problem::needs_feature("an emoji source", "emoji"))
            }
            (Source::Emoji(emoji), _) => letters(&format!(
                "{}\u{fe0f}",
                emoji.trim().trim_end_matches('\u{fe0f}')
            ))
            .map(|art| vec![art]),
            (Source::Tile { seed, colors }, _) => self
                .loader
                .generated("the tile", &tile::svg(*seed, colors))
                .map(|art| vec![art]),
        };
        art.map_err(|problem| problem.at(&style.source.span))
    }

    pub(crate) fn scene(&self, picture: &Picture, art: &Arc<Art>) -> Result<Scene> {
        let scene = match &picture.framing {
            Framing::Splash { ground, side, spot } => self.splash(
                picture,
                art,
                ground,
                spot.place(
                    *side as f32,
                    (middle(picture.size).x, middle(picture.size).y),
                    picture.size,
                ),
            ),
            Framing::Card(text) => card::scene(&self.loader, text, picture, art, |side| {
                self.inset(picture, art, side)
            }),
            _ => self.icon(picture, art),
        };
        scene.map_err(|problem| problem.at(&picture.style.source.span))
    }

    fn icon(&self, picture: &Picture, art: &Arc<Art>) -> Result<Scene> {
        let placement = placement::of(picture, art)?;
        let scale = placement.transform.sx.hypot(placement.transform.ky);
        // Dropping the margins of a source that is as large as the icon is no fault of the source.
        let limit = if matches!(picture.framing, Framing::HomeScreen | Framing::SafeCircle) {
            2.0 * SOFT
        } else {
            SOFT
        };
        if !art.is_vector() && !picture.style.pixel_art && scale > limit {
            let mut enlarged = self.enlarged.lock().unwrap_or_else(PoisonError::into_inner);
            let entry = enlarged.entry(art.name.clone()).or_insert((
                art.frame.width(),
                art.frame.height(),
                0.0,
            ));
            entry.2 = entry.2.max(scale);
        }
        icon::scene(&self.loader, picture, art, &placement)
    }

    fn inset(&self, picture: &Picture, art: &Arc<Art>, side: u32) -> Result<Arc<Inset>> {
        let icon = Picture {
            style: picture.style.clone(),
            size: Size::square(side),
            framing: Framing::Plain,
        };
        let inset = Arc::new(Inset {
            scene: self.icon(&icon, art)?,
            pixels: OnceLock::new(),
        });
        Ok(self
            .insets
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(icon)
            .or_insert(inset)
            .clone())
    }

    fn splash(
        &self,
        picture: &Picture,
        art: &Arc<Art>,
        ground: &Background,
        (side, x, y): (u32, usize, usize),
    ) -> Result<Scene> {
        let mut layers = icon::backdrop(
            &self.loader,
            ground,
            placement::ground_for(&picture.style, art)?,
            picture.size,
        )?;
        layers.push(Layer::Inset(self.inset(picture, art, side)?, x, y));
        Ok(Scene {
            size: picture.size,
            layers,
        })
    }

    /// The colour behind the artwork, for a manifest or a tile to match.
    pub(crate) fn ground(&self, picture: &Picture, art: &Art) -> Result<Rgba> {
        let base = placement::ground_for(&picture.style, art)?;
        Ok(picture
            .style
            .background
            .average()
            .map_or(base, |color| color.over(base)))
    }

    /// Blank artwork is an error; artwork that will be hard to see is a warning.
    pub(crate) fn review(&self, picture: &Picture, art: &Art) -> Result<()> {
        let (style, name) = (&picture.style, &art.name);
        let analysis =
            placement::analysis(art).map_err(|problem| problem.at(&style.source.span))?;
        let bounds = analysis.subject().bounds;
        let ratio = bounds.width().max(bounds.height()) / bounds.width().min(bounds.height());
        let is_file = matches!(style.source.value, Source::File(_));
        if is_file
            && picture.size == Size::square(16)
            && ratio > WORDMARK
            && style.fit == Fit::Contain
            && style.focus.is_none()
        {
            self.loader.warn(format!(
                "{name} is {ratio:.0} times as wide as it is high, or the reverse: too thin to read at 16 px; give [favicon] a square `source` of its own"
            ));
        }
        let ground = match (&style.background, &picture.framing) {
            (_, Framing::Silhouette) => None,
            (Background::None, Framing::Splash { ground, .. }) => ground.average(),
            (Background::None, Framing::Card(card)) => card
                .ground
                .average()
                .map(|ground| ground.mix(Rgba::BLACK, card.overlay)),
            (background, _) => background.average(),
        };
        if let Some(ground) = ground.filter(|ground| {
            ground.alpha() > 127 && !analysis.opaque && !analysis.colors.is_empty()
        }) {
            let lost = placement::lost_share(&analysis.colors, style.tone, ground);
            if lost > 0.97 {
                self.loader.warn(format!("{name} cannot be seen against its background {ground}; change `background` or `color`, or set `invert = true`"));
            }
        }
        Ok(())
    }

    pub(crate) fn into_warnings(self) -> Vec<Warning> {
        for (name, (width, height, scale)) in self
            .enlarged
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
        {
            let wanted = (width.max(height) * scale).round();
            self.loader.warn(format!(
                "{name} is only {width} x {height} px, too small for the sizes asked, and will look blurry; use an SVG or a bitmap of {wanted} px, or set `pixel-art = true`"
            ));
        }
        self.loader.into_warnings()
    }
}
