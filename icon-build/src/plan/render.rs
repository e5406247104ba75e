//! `[[render]]`: any other images.

use super::globs;
use super::picture::{Format, Framing, Job};
use super::planner::{Planner, Wanted};
use super::platforms::FrameStorage;
use crate::config::look::{Look, Source};
use crate::config::table::{choice, table};
use crate::config::values::Whole;
use crate::diagnostics::error::{Located, Result, Span};
use crate::files::media_type;
use crate::pixels::Size;
use crate::plan::names;

const DEFAULT_NAME: &str = "{stem}-{width}x{height}.png";
const ICO_SIDE: u32 = 256;

choice! { pub(crate) enum Frames { All = "all" } }

table! {
    pub(crate) struct Render {
        /// Each `32` or `"300x100"`.
        sizes: Vec<Size>,
        /// With {stem}, {width}, {height} and {index}. It ends in .png, .ico, .cur, .jpg, .webp or .svg.
        name: Located<String>,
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

pub(super) fn plan(block: &Located<Render>, planner: &mut Planner) -> Result<()> {
    let (template, span) = block
        .name
        .as_ref()
        .map_or((DEFAULT_NAME, &block.span), |name| {
            (name.as_str(), &name.span)
        });
    let sizes = block.sizes.as_deref().filter(|sizes| !sizes.is_empty());
    let sizes = sizes.ok_or_else(|| {
        block
            .span
            .problem("[[render]] needs `sizes`")
            .help("add sizes = [32, \"300x100\"]")
    })?;
    let format = format(block, template, span, sizes)?;
    let uses =
        |wanted: &str| names::fill(template, |key| (key == wanted).then(String::new)) != template;
    let all_frames = block.frames.is_some();
    if all_frames && !uses("index") {
        return Err(span
            .problem("the frames would all have one name")
            .help("put {index:02} in `name`"));
    }
    // One ICO holds every size, unless its name tells them apart.
    let is_joint = matches!(format, Format::Ico { .. })
        && !(uses("width") || uses("height") || (uses("index") && !all_frames));
    let framing = if matches!(format, Format::Jpeg) {
        Framing::Opaque
    } else {
        Framing::Plain
    };

    let mut index = 0;
    for (stem, look) in sources(block, planner)? {
        for sizes in sizes.chunks(if is_joint { sizes.len() } else { 1 }) {
            let name = names::fill(template, |key| match key {
                "stem" => Some(stem.clone()),
                "width" => Some(sizes[0].width.to_string()),
                "height" => Some(sizes[0].height.to_string()),
                "index" if !all_frames => Some(index.to_string()),
                _ => None,
            });
            let numbered = names::fill(&name, |key| (key == "index").then(|| "0".to_owned()));
            if names::fill(template, |key| {
                ["stem", "width", "height", "index"]
                    .contains(&key)
                    .then(String::new)
            })
            .contains('{')
            {
                return Err(span
                    .problem("the name has an unknown placeholder")
                    .help("use {stem}, {width}, {height}, {index} or {index:02}"));
            }
            names::check(&numbered).map_err(|problem| problem.at(span))?;
            let pictures = sizes
                .iter()
                .map(|size| planner.picture(&look, *size, framing.clone()))
                .collect();
            let job = Job {
                pictures,
                format: format.clone(),
                all_frames,
                png: planner.png,
            };
            planner
                .file(
                    &name,
                    Wanted::Image(job),
                    icon_handover::Role::Icon,
                    planner.plan.urls.clone(),
                )
                .span = Some(span.clone());
            index += 1;
        }
    }
    Ok(())
}

/// The stem and the look of each source.
fn sources(block: &Render, planner: &Planner) -> Result<Vec<(String, Look)>> {
    let stem = |path: &std::path::Path| {
        path.file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    };
    let Some(Located {
        value: Source::File(pattern),
        span,
    }) = &block.look.source
    else {
        let stem = match block
            .look
            .or(planner.look)
            .source
            .map(|source| source.value)
        {
            Some(Source::File(path)) => stem(&path),
            _ => "icon".to_owned(),
        };
        return Ok(vec![(stem, block.look.clone())]);
    };
    let matches = globs::expand(
        pattern,
        span,
        block.exclude.as_deref().unwrap_or_default(),
        planner.inputs,
    )?;
    let look = |path| Look {
        source: Some(Located {
            value: Source::File(path),
            span: span.clone(),
        }),
        ..block.look.clone()
    };
    Ok(matches
        .into_iter()
        .map(|found| (stem(&found.path), look(found.path)))
        .collect())
}

fn format(block: &Render, name: &str, span: &Span, sizes: &[Size]) -> Result<Format> {
    let extension = media_type::extension(name);
    let (width, height) = sizes
        .iter()
        .max()
        .map_or((1, 1), |largest| (largest.width, largest.height));
    if let Some(hotspot) = &block.hotspot {
        if extension != "cur" {
            return Err(hotspot
                .span
                .problem("only a cursor has a hotspot")
                .help("end `name` in .cur"));
        }
        if hotspot[0].0 >= width || hotspot[1].0 >= height {
            return Err(hotspot
                .span
                .problem(format!(
                    "the hotspot lies outside the cursor, which is {width} x {height}"
                ))
                .help("count pixels from 0"));
        }
    }
    Ok(match extension.as_str() {
        "png" => Format::Png,
        "jpg" | "jpeg" => Format::Jpeg,
        "webp" => Format::WebP,
        "svg" => Format::Svg {
            dark: None,
            vectors_only: false,
        },
        "ico" | "cur"
            if sizes
                .iter()
                .any(|size| size.width.max(size.height) > ICO_SIDE) =>
        {
            return Err(span
                .problem(format!(
                    "a frame of an ICO or CUR is at most {ICO_SIDE} pixels"
                ))
                .help("lower `sizes`"));
        }
        "ico" => Format::Ico {
            bmp: block.ico_frames == Some(FrameStorage::Bmp),
            hotspot: None,
        },
        "cur" => {
            let hotspot = block
                .hotspot
                .as_ref()
                .map_or((0, 0), |point| (point[0].0 as u16, point[1].0 as u16));
            Format::Ico {
                bmp: block.ico_frames != Some(FrameStorage::Png),
                hotspot: Some(hotspot),
            }
        }
        _ => {
            return Err(span
                .problem(format!("`{name}` has no image format that can be written"))
                .help("end it in .png, .ico, .cur, .jpg, .webp or .svg"));
        }
    })
}
