//! The whole source as a picture, for the page to outline a part on.

use std::path::Path;
use std::sync::Arc;

use resvg::tiny_skia::{Rect, Transform};
use serde_json::{Value as Json, json};

use crate::artwork::analysis::Lockup;
use crate::artwork::{Art, ArtLoader, Cutout, SvgOptions};
use crate::bundle::Bundle;
use crate::config::look::{Part, Source, SourceBox};
use crate::config::table::Setting;
use crate::diagnostics::error::Problems;
use crate::diagnostics::limits;
use crate::encode::png;
use crate::files::content::Content;
use crate::files::inputs::Inputs;
use crate::pipeline::Config;
use crate::pixels::Size;
use crate::pixels::geometry::scale_to_fit;
use crate::plan::FontChoice;

/// The most pixels that the picture has: enough for its card on a sharp screen.
const MOST_WIDTH: f32 = 1000.0;
const MOST_HEIGHT: f32 = 400.0;

pub(super) struct SourceView {
    origin: Origin,
    /// In source pixels.
    frame: Rect,
    symbol: Option<SourceBox>,
    pub(super) png: Content,
}

/// What a view was drawn from.
#[derive(PartialEq)]
struct Origin {
    file_hashes: Vec<String>,
    frame_number: Option<usize>,
}

impl SourceView {
    /// `None` where the source is no file or cannot be drawn, which the render reports.
    /// `earlier` is kept if it shows the same, so that moving a slider decodes nothing more.
    pub(super) fn of(config: &Config, inputs: &Inputs, earlier: Option<Self>) -> Option<Self> {
        let source: Source = setting(config, "source")?;
        let paths: Vec<&Path> = match &source {
            Source::File(path) => vec![path],
            Source::List(files) => files.iter().map(|file| -> &Path { file }).collect(),
            _ => return None,
        };
        let mut file_hashes = Vec::new();
        for path in &paths {
            let bytes = inputs.read(path, limits::FILE_BYTES).ok()?;
            file_hashes.push(Content::new(&bytes).hash());
        }
        let frame_number = setting::<Json>(config, "frame").and_then(|frame| frame.as_u64());
        let origin = Origin {
            file_hashes,
            frame_number: frame_number.map(|number| number as usize),
        };
        if earlier.as_ref().is_some_and(|view| view.origin == origin) {
            return earlier;
        }

        let fonts = FontChoice {
            files: setting(config, "fonts").unwrap_or_default(),
            system: setting(config, "system-fonts").unwrap_or_default(),
            lang: setting(config, "lang"),
        };
        let loader = ArtLoader::new(inputs, &fonts).ok()?;
        let art = main_artwork(&loader, &paths, origin.frame_number)?;
        Some(Self {
            origin,
            frame: art.frame,
            symbol: symbol_of(&art),
            png: draw(&art)?,
        })
    }

    /// `bundle` is `None` where the config did not render.
    pub(super) fn describe(&self, config: &Config, bundle: Option<&Bundle>) -> Json {
        let part = match setting(config, "part") {
            Some(Part::Box(area)) => Some(area),
            Some(Part::Symbol) => self.symbol,
            Some(Part::Whole) => None,
            Some(Part::Auto) | None => bundle.and_then(|set| self.symbol_shown_in(set)),
        };
        json!({
            "hash": self.png.hash(),
            "width": as_written(self.frame.width()),
            "height": as_written(self.frame.height()),
            "part": part.map(|area| area.edges.map(as_written)),
        })
    }

    /// The boxes are compared because an icon may have a source of its own.
    fn symbol_shown_in(&self, set: &Bundle) -> Option<SourceBox> {
        let mut shown = set.decisions.iter().filter_map(|made| made.symbol);
        shown.find(|area| Some(*area) == self.symbol)
    }
}

fn setting<T: Setting>(config: &Config, key: &str) -> Option<T> {
    T::read(config.top_level(key)?, &mut Problems::default())
}

/// The one that `part` is measured on: the vector, or else the largest bitmap.
fn main_artwork(
    loader: &ArtLoader,
    paths: &[&Path],
    frame_number: Option<usize>,
) -> Option<Arc<Art>> {
    let load = |path: &&Path| {
        let options = SvgOptions::default();
        let Some(number) = frame_number else {
            return loader.file(path, options).ok();
        };
        let frames = loader.frames(path, options).ok()?;
        frames.get(number).or(frames.first()).cloned()
    };
    let rank = |art: &Arc<Art>| {
        let area = art.frame.width() * art.frame.height();
        (art.is_vector(), area as u64)
    };
    paths.iter().filter_map(load).max_by_key(rank)
}

fn symbol_of(art: &Art) -> Option<SourceBox> {
    let Lockup::Symbol(corners) = art.lockup().ok()? else {
        return None;
    };
    let cutout = Cutout::around_symbol(corners.clone(), None)?;
    Some(SourceBox::around(cutout.bounds))
}

fn draw(art: &Art) -> Option<Content> {
    let scale = scale_to_fit(art.frame, MOST_WIDTH, MOST_HEIGHT);
    let scaled = |side: f32| (side * scale).round().max(1.0) as u32;
    let canvas = Size {
        width: scaled(art.frame.width()),
        height: scaled(art.frame.height()),
    };
    let transform = Transform::from_scale(scale, scale);
    let pixelated = false;
    let patch = art.draw(transform, canvas, pixelated).ok()?;
    let pixels = patch.on_canvas(canvas.width as usize, canvas.height as usize);
    Some(Content::new(&png::stored(&pixels)))
}

/// A plain conversion would turn 0.1 into 0.10000000149.
fn as_written(number: f32) -> f64 {
    number.to_string().parse().unwrap_or_default()
}
