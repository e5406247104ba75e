//! Loads each source once, however many images and threads ask for it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use super::art::{Art, guarded};
use super::bitmap;
use super::context::{Context, Notes};
use super::sniff::{self, Kind};
use super::svg::{Svg, SvgOptions};
use crate::diagnostics::error::{Result, Warning};
use crate::diagnostics::limits;
use crate::diagnostics::poison::lock;
use crate::files::inputs::Inputs;
#[cfg(feature = "text")]
use crate::pixels::Rgba;
use crate::plan::FontChoice;
use crate::text::lettering::{Lettering, name_of};
#[cfg(feature = "text")]
use crate::text::{
    direction::Direction, drawing::Drawing, fonts::Fonts, paragraph::Paragraph, shaper::Shaper,
};

/// One at least.
type Frames = Vec<Arc<Art>>;
/// The first thread to ask fills it, and the others wait for that.
type Slot = Arc<OnceLock<(Result<Frames>, Notes)>>;

pub(crate) struct ArtLoader<'a> {
    context: Context<'a>,
    #[cfg(feature = "text")]
    shaper: Arc<Shaper>,
    loaded: Arc<Mutex<HashMap<Key, Slot>>>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    File {
        path: PathBuf,
        options: SvgOptions,
        all_frames: bool,
    },
    Markup(String),
}

impl<'a> ArtLoader<'a> {
    #[cfg_attr(
        not(feature = "text"),
        expect(unused_variables, reason = "no text is drawn")
    )]
    pub(crate) fn new(inputs: &'a Inputs, fonts: &FontChoice) -> Result<Self> {
        let context = Context {
            inputs,
            #[cfg(feature = "text")]
            fonts: Fonts::load(fonts, inputs)?.into(),
            warnings: Mutex::default(),
        };
        Ok(Self {
            #[cfg(feature = "text")]
            shaper: Arc::new(Shaper::new(Fonts::clone(&context.fonts))),
            context,
            loaded: Arc::default(),
        })
    }

    /// A loader for one thread, which shares what is loaded. Its `inputs` and its warnings are those
    /// of all that it is asked for, whichever loader came to load that.
    pub(crate) fn fork<'b>(&self, inputs: &'b Inputs) -> ArtLoader<'b> {
        let context = Context {
            inputs,
            #[cfg(feature = "text")]
            fonts: self.context.fonts.clone(),
            warnings: Mutex::default(),
        };
        ArtLoader {
            context,
            #[cfg(feature = "text")]
            shaper: self.shaper.clone(),
            loaded: self.loaded.clone(),
        }
    }

    /// The image in a file, a frame of an animation that shows the logo, or the largest of an ICO.
    pub(crate) fn file(&self, path: &Path, options: SvgOptions) -> Result<Arc<Art>> {
        Ok(self.read(path, options, false)?.swap_remove(0))
    }

    /// Each size of an ICO, the largest first, or the one image of any other file.
    pub(crate) fn sizes(&self, path: &Path, options: SvgOptions) -> Result<Frames> {
        self.read(path, options, false)
    }

    /// Every frame of an animation, or the one image of any other file.
    pub(crate) fn frames(&self, path: &Path, options: SvgOptions) -> Result<Frames> {
        self.read(path, options, true)
    }

    /// An SVG written by this crate. `name` stands for it in messages.
    pub(crate) fn generated(&self, name: &str, markup: &str) -> Result<Arc<Art>> {
        let load = || Ok(vec![self.parse(name, markup, SvgOptions::default())?]);
        let mut frames = self.once(Key::Markup(markup.to_owned()), name, load)?;
        Ok(frames.swap_remove(0))
    }

    /// One line of letters or emoji, framed by its ink. `None` where it has none.
    #[cfg(feature = "text")]
    pub(crate) fn letters(&self, lettering: Lettering) -> Result<Option<Arc<Art>>> {
        let Lettering { text, weight, .. } = lettering;
        let draw = |shaper| Ok(Paragraph::new(shaper, text, weight, self.direction())?.whole());
        let drawing = self.shaped(text, draw)?;
        if drawing.is_blank() {
            return Ok(None);
        }
        let name = name_of(text);
        let markup = drawing.to_svg(lettering.color, lettering.stroke);
        let load = || Ok(vec![self.glyphs(&name, &markup)?]);
        Ok(self.once(Key::Markup(markup.clone()), &name, load)?.pop())
    }

    #[cfg(not(feature = "text"))]
    pub(crate) fn letters(&self, lettering: Lettering) -> Result<Option<Arc<Art>>> {
        let what = format_args!("drawing {}", name_of(lettering.text));
        Err(crate::diagnostics::error::Problem::needs_feature(
            what, "text",
        ))
    }

    /// The same for one of the lines of `text`. It is not kept: every card has its own.
    #[cfg(feature = "text")]
    pub(crate) fn drawing(
        &self,
        text: &str,
        line: &Drawing,
        color: Rgba,
    ) -> Result<Option<Arc<Art>>> {
        if line.is_blank() {
            return Ok(None);
        }
        let name = name_of(text);
        let art = guarded(&name, || self.glyphs(&name, &line.to_svg(color, None)))?;
        Ok(Some(Arc::new(art)))
    }

    /// Lends the shaper for `text`. A broken font then gives an error, and not a panic.
    #[cfg(feature = "text")]
    pub(crate) fn shaped<'s, T>(
        &'s self,
        text: &str,
        work: impl FnOnce(&'s Shaper) -> Result<T>,
    ) -> Result<T> {
        guarded(&format!("a font for {}", name_of(text)), || {
            work(&self.shaper)
        })
    }

    /// That of the config's language.
    #[cfg(feature = "text")]
    pub(crate) fn direction(&self) -> Direction {
        self.context.fonts.language.direction()
    }

    #[cfg_attr(not(feature = "text"), expect(dead_code, reason = "no text is drawn"))]
    fn glyphs(&self, name: &str, markup: &str) -> Result<Art> {
        Ok(self
            .parse(name, markup, SvgOptions::default())?
            .into_glyphs())
    }

    /// An SVG as a viewer with a light or a dark scheme sees it.
    #[cfg(feature = "cli")]
    pub(crate) fn seen_in(&self, dark: bool, name: &str, markup: &str) -> Result<Art> {
        let options = SvgOptions {
            dark,
            ..SvgOptions::default()
        };
        guarded(name, || self.parse(name, markup, options))
    }

    pub(crate) fn warn(&self, message: String) {
        self.context.warn(message);
    }

    pub(crate) fn into_warnings(self) -> Vec<Warning> {
        lock(&self.context.warnings).iter().cloned().collect()
    }

    /// Lets go of a file. A job that is still drawing from it keeps it until it is done.
    pub(crate) fn forget(&self, file: &Path) {
        lock(&self.loaded).retain(|key, _| !matches!(key, Key::File { path, .. } if path == file));
    }

    fn parse(&self, name: &str, markup: &str, options: SvgOptions) -> Result<Art> {
        let svg = Svg::generated(name, markup, options, &self.context)?;
        Ok(Art::vector(name, svg))
    }

    fn read(&self, path: &Path, options: SvgOptions, all_frames: bool) -> Result<Frames> {
        let name = path.display().to_string();
        let key = Key::File {
            path: path.to_owned(),
            options,
            all_frames,
        };
        self.once(key, &name, || {
            // An upload is read once for each `color` of the look.
            icon_svg::budget::forget_pixels();
            let bytes = self.context.inputs.read(path, limits::FILE_BYTES)?;
            match sniff::kind(&name, &bytes)? {
                Kind::Svg(text) => {
                    let svg = Svg::file(path, text, options, &self.context)?;
                    Ok(vec![Art::vector(&name, svg)])
                }
                Kind::Bitmap(format) => {
                    let frames = bitmap::decode(&name, format, &bytes, all_frames)?;
                    let named = frames.into_iter().map(|frame| Art::bitmap(&name, frame));
                    let mut arts: Vec<Art> = named.collect();
                    if !all_frames {
                        arts.extend(smaller_sizes(&name, format, &bytes));
                    }
                    Ok(arts)
                }
            }
        })
    }

    fn once(
        &self,
        key: Key,
        name: &str,
        load: impl FnOnce() -> Result<Vec<Art>>,
    ) -> Result<Frames> {
        // The map is unlocked again before the loading, so that other sources load meanwhile.
        let slot = lock(&self.loaded).entry(key).or_default().clone();
        let load = || {
            let frames = guarded(name, load)?;
            Ok(frames.into_iter().map(Arc::new).collect())
        };
        let (frames, notes) = slot.get_or_init(|| self.context.apart(load));
        self.context.add_notes(notes);
        frames.clone()
    }
}

fn smaller_sizes(name: &str, format: bitmap::Format, bytes: &[u8]) -> Vec<Art> {
    let named = |frame: bitmap::Bitmap| {
        let (width, height) = frame.size();
        Art::bitmap(&format!("the {width}x{height} frame of {name}"), frame)
    };
    let frames = bitmap::smaller_sizes(format, bytes);
    frames.into_iter().map(named).collect()
}
