//! `[[render]]`: any other images.

use std::path::Path;

use super::picture::{Format, Framing, Job, SvgUse};
use super::planner::Planner;
use super::platforms::FrameStorage;
use super::{globs, names};
use crate::config::free_size::{FreeSide, FreeSize};
use crate::config::look::{Look, Source};
use crate::config::table::{choice, table};
use crate::config::values::Whole;
use crate::diagnostics::error::{Located, Result, Span};
use crate::encode::png;
use crate::files::media_type;
use crate::pixels::Size;

pub(super) const DEFAULT_NAME: &str = "{stem}-{width}x{height}.png";
const NAME_KEYS: [&str; 4] = ["stem", "width", "height", "index"];
/// The `{stem}` of a source that is no file.
pub(super) const DEFAULT_STEM: &str = "icon";
/// An ICO's directory has one byte for each side of a frame.
pub(crate) const LARGEST_ICO_SIDE: u32 = 256;
/// The most that the nine digits of `{index:09}` hold.
const LARGEST_FIRST_INDEX: u32 = 999_999_999;

choice! { pub(crate) enum Frames { All = "all" } }

table! {
    pub(crate) struct Render {
        /// Each `32` or `"300x100"`, or `"300x"` or `"x100"` for the source's proportions.
        sizes: Vec<Located<FreeSize>>,
        /// With {stem}, {width}, {height} and {index}. It ends in .png, .ico, .cur, .jpg, .webp or .svg.
        name: Located<String>,
        /// Where {index} starts. Default: 0.
        first_index: Whole<0, LARGEST_FIRST_INDEX>,
        /// "all" makes a file of each frame of an animation, numbered by {index}.
        frames: Frames,
        /// A cursor's point, in pixels of its largest size. Default: [0, 0].
        hotspot: Located<[Whole<0, 255>; 2]>,
        /// How the frames of an ICO or CUR are stored. Default: "png" for an ICO, "bmp" for a CUR.
        ico_frames: FrameStorage,
        /// Patterns to leave out of a glob.
        exclude: Vec<Located<String>>,
    }
    + { look: Look }
}

/// The block's `name`, or else the default one.
struct NameTemplate<'a> {
    text: &'a str,
    span: &'a Span,
}

/// One source of the block.
struct Artwork {
    stem: String,
    look: Look,
}

pub(super) fn plan(block: &Located<Render>, planner: &mut Planner) -> Result<()> {
    let sizes = block.sizes.as_deref().unwrap_or_default();
    if sizes.is_empty() {
        let problem = block.span.problem("[[render]] needs `sizes`");
        return Err(problem.help("add sizes = [32, \"300x100\"]"));
    }
    let template = NameTemplate::of(block);
    check_hotspot(block, &template, sizes)?;
    let format = file_format(block, &template, sizes)?;
    let all_frames = block.frames.is_some();
    if all_frames && !template.uses("index") {
        let problem = template.span.problem("the frames would all have one name");
        return Err(problem.help("put {index:02} in `name`"));
    }
    let artworks = artworks(block, planner)?;
    template.check_keys()?;

    // One ICO holds every size, unless its name tells them apart.
    let numbers_files = template.uses("index") && !all_frames;
    let name_tells_size = template.uses("width") || template.uses("height") || numbers_files;
    let sizes_per_file = match format {
        Format::Ico { .. } if !name_tells_size => sizes.len(),
        _ => 1,
    };
    let framing = match format {
        Format::Jpeg => Framing::Opaque,
        _ => Framing::Plain,
    };

    let first_index = block.first_index.map_or(0, |Whole(first)| first as usize);
    let mut index = first_index;
    for mut artwork in artworks {
        // Frames that were each adapted on their own would jump about.
        let is_asked_for = block.look.adapt.or(planner.look.adapt) == Some(true);
        artwork.look.adapt = Some(is_asked_for && !all_frames);
        for sizes in sizes.chunks(sizes_per_file) {
            // Frames are numbered later, once it is known how many there are.
            let number = numbers_files.then_some(index);
            let name = template.fill(&artwork.stem, *sizes[0], number)?;
            let picture = |given: &Located<FreeSize>| {
                planner.picture(&artwork.look, given.size, framing.clone())
            };
            let pictures = sizes.iter().map(picture).collect();
            let job = Job {
                pictures,
                free_sides: free_sides(sizes),
                format: format.clone(),
                all_frames,
                // These files are often the input of another tool.
                png: planner.png.options(png::Colors::All),
            };
            let file = planner.add_job(&name, job);
            file.span = Some(template.span.clone());
            file.first_index = first_index;
            index += 1;
        }
    }
    Ok(())
}

/// Empty where no side is free, so that the job equals a platform's of the same image.
fn free_sides(sizes: &[Located<FreeSize>]) -> Vec<Option<Located<FreeSide>>> {
    if !has_free_side(sizes) {
        return Vec::new();
    }
    let free_side = |size: &Located<FreeSize>| {
        let span = size.span.clone();
        size.free.map(|value| Located { value, span })
    };
    sizes.iter().map(free_side).collect()
}

fn has_free_side(sizes: &[Located<FreeSize>]) -> bool {
    sizes.iter().any(|size| size.free.is_some())
}

/// Fills in what a planned name has left open.
pub(super) fn finished_name(planned: &str, index: usize, size: Size) -> String {
    let sized = names::fill(planned, |key| match key {
        "width" => Some(size.width.to_string()),
        "height" => Some(size.height.to_string()),
        _ => None,
    });
    names::with_index(&sized, index)
}

impl<'a> NameTemplate<'a> {
    fn of(block: &'a Located<Render>) -> Self {
        match &block.name {
            Some(name) => Self {
                text: name,
                span: &name.span,
            },
            None => Self {
                text: DEFAULT_NAME,
                span: &block.span,
            },
        }
    }

    fn extension(&self) -> String {
        media_type::extension(self.text)
    }

    fn uses(&self, key: &str) -> bool {
        self.without(&[key]) != self.text
    }

    fn check_keys(&self) -> Result<()> {
        if self.without(&NAME_KEYS).contains('{') {
            let problem = self.span.problem("the name has an unknown placeholder");
            return Err(problem.help("use {stem}, {width}, {height}, {index} or {index:02}"));
        }
        Ok(())
    }

    /// The text with an empty value for each of these keys.
    fn without(&self, keys: &[&str]) -> String {
        names::fill(self.text, |key| keys.contains(&key).then(String::new))
    }

    /// The placeholder of a free side stays, and without an `index` so does that one.
    fn fill(&self, stem: &str, size: FreeSize, index: Option<usize>) -> Result<String> {
        let FreeSize { size, free } = size;
        let name = names::fill(self.text, |key| match key {
            "stem" => Some(stem.to_owned()),
            "width" if free != Some(FreeSide::Width) => Some(size.width.to_string()),
            "height" if free != Some(FreeSide::Height) => Some(size.height.to_string()),
            "index" => Some(index?.to_string()),
            _ => None,
        });
        let first_frame = finished_name(&name, 0, size);
        names::check(&first_frame).map_err(|problem| problem.at(self.span))?;
        Ok(name)
    }
}

/// Only the block's own `source` may be a glob.
fn artworks(block: &Render, planner: &Planner) -> Result<Vec<Artwork>> {
    if let Some(source) = &block.look.source
        && let Source::File(pattern) = &source.value
    {
        return matching_artworks(block, pattern, &source.span, planner);
    }
    let look = block.look.clone();
    let source = look.or(planner.look).source;
    if let Some(source) = &source {
        check_list(block, source)?;
    }
    let stem = source.and_then(|source| source.stem());
    let stem = stem.unwrap_or_else(|| DEFAULT_STEM.to_owned());
    Ok(vec![Artwork { stem, look }])
}

/// A list is one artwork in several sizes, which is easily taken for a batch.
fn check_list(block: &Render, source: &Located<Source>) -> Result<()> {
    let Source::List(files) = &source.value else {
        return Ok(());
    };
    if let Some(pattern) = files.iter().find(|file| globs::is_pattern(file)) {
        let message =
            "a list of sources is one artwork in several sizes, and takes no glob or folder";
        let help = "name each file, or give each glob a [[render]] of its own";
        return Err(pattern.span.problem(message).help(help));
    }
    if block.frames.is_some() {
        let message = "`frames = \"all\"` takes one animation, not a list of sources";
        let help = "give this [[render]] a `source` of one file";
        return Err(source.span.problem(message).help(help));
    }
    Ok(())
}

fn matching_artworks(
    block: &Render,
    pattern: &Path,
    span: &Span,
    planner: &Planner,
) -> Result<Vec<Artwork>> {
    let exclude = block.exclude.as_deref().unwrap_or_default();
    let mut artworks = Vec::new();
    for found in globs::expand(pattern, span, exclude, planner.inputs)? {
        let stem = stem_of(&found.path);
        let mut look = block.look.clone();
        look.source = Some(Located {
            value: Source::File(found.path),
            span: span.clone(),
        });
        artworks.push(Artwork { stem, look });
    }
    Ok(artworks)
}

fn stem_of(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}

fn check_hotspot(block: &Render, name: &NameTemplate, sizes: &[Located<FreeSize>]) -> Result<()> {
    let Some(hotspot) = &block.hotspot else {
        return Ok(());
    };
    if name.extension() != "cur" {
        let problem = hotspot.span.problem("only a cursor has a hotspot");
        return Err(problem.help("end `name` in .cur"));
    }
    let [Whole(x), Whole(y)] = hotspot.value;
    match sizes.iter().map(|given| given.size).max() {
        Some(largest) if !has_free_side(sizes) => {
            check_hotspot_inside([x, y], largest, &hotspot.span)
        }
        // It is checked once the sizes are known.
        _ => Ok(()),
    }
}

pub(crate) fn check_hotspot_inside([x, y]: [u32; 2], largest: Size, span: &Span) -> Result<()> {
    let Size { width, height } = largest;
    if x >= width || y >= height {
        let message = format!("the hotspot lies outside the cursor, which is {width} x {height}");
        return Err(span.problem(message).help("count pixels from 0"));
    }
    Ok(())
}

fn file_format(block: &Render, name: &NameTemplate, sizes: &[Located<FreeSize>]) -> Result<Format> {
    match name.extension().as_str() {
        "png" => Ok(Format::Png),
        "jpg" | "jpeg" => Ok(Format::Jpeg),
        "webp" => Ok(Format::WebP),
        "svg" => Ok(Format::Svg {
            dark: None,
            when: SvgUse::Always,
            for_tabs: false,
        }),
        "ico" => {
            check_ico_sizes(sizes, name.span)?;
            Ok(Format::Ico {
                bmp: block.ico_frames == Some(FrameStorage::Bmp),
                hotspot: None,
            })
        }
        "cur" => {
            check_ico_sizes(sizes, name.span)?;
            let hotspot = match block.hotspot.as_deref() {
                Some(&[Whole(x), Whole(y)]) => (x as u16, y as u16),
                None => (0, 0),
            };
            Ok(Format::Ico {
                bmp: block.ico_frames != Some(FrameStorage::Png),
                hotspot: Some(hotspot),
            })
        }
        _ => {
            let message = format!("`{}` has no image format that can be written", name.text);
            let help = "end it in .png, .ico, .cur, .jpg, .webp or .svg";
            Err(name.span.problem(message).help(help))
        }
    }
}

fn check_ico_sizes(sizes: &[Located<FreeSize>], span: &Span) -> Result<()> {
    let is_too_large =
        |given: &Located<FreeSize>| given.size.width.max(given.size.height) > LARGEST_ICO_SIDE;
    if sizes.iter().any(is_too_large) {
        let message = format!("a frame of an ICO or CUR is at most {LARGEST_ICO_SIDE} pixels");
        return Err(span.problem(message).help("lower `sizes`"));
    }
    Ok(())
}
