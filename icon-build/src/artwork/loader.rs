//! Loads each source once, however many images and threads ask for it.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::art::{self, Art};
use super::bitmap;
use super::context::Context;
use super::sniff::{self, Kind};
use super::svg::{Svg, SvgOptions};
use crate::diagnostics::error::{Result, Warning};
use crate::diagnostics::limits;
use crate::files::inputs::Inputs;
use crate::plan::FontChoice;

type Frames = Vec<Arc<Art>>;
type Slot = Arc<OnceLock<Result<Frames>>>;

pub(crate) struct ArtLoader<'a> {
    context: Context<'a>,
    loaded: Mutex<HashMap<String, Slot>>,
}

impl<'a> ArtLoader<'a> {
    pub(crate) fn new(inputs: &'a Inputs, fonts: &FontChoice) -> Result<Self> {
        #[cfg(not(feature = "text"))]
        let _ = fonts;
        let context = Context {
            inputs,
            #[cfg(feature = "text")]
            fonts: crate::text::fonts::Fonts::load(fonts, inputs)?,
            warnings: Mutex::default(),
        };
        Ok(Self {
            context,
            loaded: Mutex::default(),
        })
    }

    /// The image in a file, or the first frame of an animation.
    pub(crate) fn file(&self, path: &Path, ink: SvgOptions) -> Result<Arc<Art>> {
        Ok(self.read(path, ink, false)?.swap_remove(0))
    }

    /// Every frame of an animation, or the one image of any other file.
    pub(crate) fn frames(&self, path: &Path, ink: SvgOptions) -> Result<Frames> {
        self.read(path, ink, true)
    }

    /// An SVG written by this crate. `name` stands for it in messages.
    pub(crate) fn generated(&self, name: &str, markup: &str) -> Result<Arc<Art>> {
        let load = || {
            Ok(vec![Art::vector(
                name,
                Svg::generated(name, markup, SvgOptions::default(), &self.context)?,
            )])
        };
        Ok(self.once(markup.to_owned(), name, load)?.swap_remove(0))
    }

    /// An SVG as a viewer with a light or a dark scheme sees it.
    #[cfg(feature = "cli")]
    pub(crate) fn seen_in(&self, dark: bool, name: &str, markup: &str) -> Result<Art> {
        art::guarded(name, || {
            Ok(Art::vector(
                name,
                Svg::generated(
                    name,
                    markup,
                    SvgOptions {
                        dark,
                        ..SvgOptions::default()
                    },
                    &self.context,
                )?,
            ))
        })
    }

    pub(crate) fn warn(&self, message: String) {
        self.context.warn(message);
    }

    pub(crate) fn into_warnings(self) -> Vec<Warning> {
        self.context
            .warnings
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
            .into_iter()
            .collect()
    }

    /// Lets go of the sources of a finished job that no other job is drawing from.
    pub(crate) fn forget(&self, path: &Path) {
        let start = format!("{path:?}");
        self.loaded
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .retain(|key, _| !key.starts_with(&start));
    }

    fn read(&self, path: &Path, ink: SvgOptions, all_frames: bool) -> Result<Frames> {
        let name = path.display().to_string();
        self.once(format!("{path:?} {ink:?} {all_frames}"), &name, || {
            let bytes = self.context.inputs.read(path, limits::FILE_BYTES)?;
            Ok(match sniff::kind(&name, &bytes)? {
                Kind::Svg(text) => {
                    vec![Art::vector(
                        &name,
                        Svg::file(path, text, ink, &self.context)?,
                    )]
                }
                Kind::Bitmap(format) => {
                    let frames = bitmap::decode(&name, format, &bytes, all_frames)?;
                    frames
                        .into_iter()
                        .map(|frame| Art::bitmap(&name, frame))
                        .collect()
                }
            })
        })
    }

    fn once(
        &self,
        key: String,
        name: &str,
        load: impl FnOnce() -> Result<Vec<Art>>,
    ) -> Result<Frames> {
        let slot = self
            .loaded
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(key)
            .or_default()
            .clone();
        slot.get_or_init(|| {
            Ok(art::guarded(name, load)?
                .into_iter()
                .map(Arc::new)
                .collect())
        })
        .clone()
    }
}
