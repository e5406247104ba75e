//! `--list` and `--extract`: the images of one icon or cursor file.

use std::path::{Path, PathBuf, is_separator};

use super::options::Ico;
use super::streams;
use crate::artwork::bitmap::Format;
use crate::artwork::bitmap::ico::{Frame, frames};
use crate::cli::terminal::Terminal;
use crate::diagnostics::error::{Problem, Result};
use crate::files::media_type;

const ICON_SIGNATURE: &[u8] = &[0, 0, 1, 0];
const CURSOR_SIGNATURE: &[u8] = &[0, 0, 2, 0];

/// Fails where no image of the file matches the options.
pub(super) fn list_or_extract(options: &Ico, path: &Path, terminal: &Terminal) -> Result<()> {
    let name = path.display().to_string();
    let bytes = streams::read(path)?;
    if !bytes.starts_with(ICON_SIGNATURE) && !bytes.starts_with(CURSOR_SIGNATURE) {
        let message = format!("{name} is not an icon or cursor file");
        return Err(Problem::new(message).help("to make one from it, use -c"));
    }
    let frames = frames(&bytes).map_err(|fault| fault.problem(&name, Format::Ico))?;
    let matching: Vec<(u32, &Frame)> = (1..)
        .zip(&frames)
        .filter(|(index, frame)| is_wanted(options, *index, frame))
        .collect();
    if matching.is_empty() {
        let message = format!("{name}: no images matched");
        return Err(Problem::new(message).help("-l without a filter shows them all"));
    }

    for (index, frame) in matching {
        if options.list {
            terminal.say(describe(index, frame));
        } else {
            let png = to_png(frame, &name)?;
            let png_name = png_name(path, index, frame);
            streams::write(&destination(options, &png_name), &png)?;
        }
    }
    Ok(())
}

fn is_wanted(options: &Ico, index: u32, frame: &Frame) -> bool {
    let is_cursor = frame.hotspot.is_some();
    if (options.icon && is_cursor) || (options.cursor && !is_cursor) {
        return false;
    }
    let passes = |filter: Option<u32>, actual: u32| filter.is_none_or(|wanted| wanted == actual);
    // Of an option that `--create` takes several times, the last one counts here.
    let last = |given: &[u16]| given.last().copied().map(u32::from);
    let (hotspot_x, hotspot_y) = frame.hotspot.unwrap_or_default();

    passes(options.index, index)
        && passes(options.width, frame.width)
        && passes(options.height, frame.height)
        && passes(options.palette_size, frame.palette_size)
        && passes(last(&options.bit_depth), frame.bit_depth)
        && passes(last(&options.hotspot_x), hotspot_x.into())
        && passes(last(&options.hotspot_y), hotspot_y.into())
}

/// A line of the listing: the options that would match this image.
fn describe(index: u32, frame: &Frame) -> String {
    let common = format!(
        "--index={index} --width={} --height={} --bit-depth={} --palette-size={}",
        frame.width, frame.height, frame.bit_depth, frame.palette_size
    );
    match frame.hotspot {
        Some((x, y)) => format!("--cursor {common} --hotspot-x={x} --hotspot-y={y}"),
        None => format!("--icon {common}"),
    }
}

/// The name that icotool gives to an extracted image: `app_1_32x32x8.png`.
fn png_name(icon_path: &Path, index: u32, frame: &Frame) -> String {
    let extension = media_type::extension(&icon_path.to_string_lossy());
    let stem = match extension.as_str() {
        "ico" | "cur" => icon_path.file_stem(),
        _ => icon_path.file_name(),
    };
    let stem = stem.unwrap_or_default().display();
    format!(
        "{stem}_{index}_{}x{}x{}.png",
        frame.width, frame.height, frame.bit_depth
    )
}

fn destination(options: &Ico, png_name: &str) -> PathBuf {
    let Some(output) = &options.output else {
        return png_name.into();
    };
    let is_folder = output.is_dir() || output.to_string_lossy().ends_with(is_separator);
    if is_folder {
        output.join(png_name)
    } else {
        output.clone()
    }
}

/// `name` is that of the file that holds the frame.
fn to_png(frame: &Frame, name: &str) -> Result<Vec<u8>> {
    if frame.is_png() {
        return Ok(frame.data.to_vec());
    }
    let samples = frame
        .bmp_samples()
        .map_err(|fault| fault.problem(name, Format::Ico))?;
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, frame.width, frame.height);
    encoder.set_color(png::ColorType::Rgba);
    // The writer ends the file when it is dropped.
    encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(&samples))
        .map_err(|error| Problem::new(format!("cannot encode an image of {name}: {error}")))?;
    Ok(file)
}
