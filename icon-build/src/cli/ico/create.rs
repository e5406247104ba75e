//! `--create`: one icon or cursor file from PNG files.

use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::options::Ico;
use super::streams::{self, STANDARD_STREAM};
use crate::artwork::bitmap::ico::PNG_SIGNATURE;
use crate::artwork::bitmap::{self, Format};
use crate::cli::terminal::Terminal;
use crate::diagnostics::error::{Problem, Result};
use crate::encode::ico::{self as writer, Frame};

/// The only depth at which a BMP frame has an alpha channel.
const DEPTH_WITH_ALPHA: u16 = 32;

/// A PNG file, with the options that apply to it.
struct Input<'a> {
    /// Its place among the arguments.
    position: usize,
    path: &'a Path,
    storage: Storage,
    /// 0 leaves the depth to the image.
    least_depth: u16,
    hotspot: (u16, u16),
}

#[derive(Clone, Copy)]
enum Storage {
    Bmp,
    /// The PNG file as it is.
    Raw,
}

pub(super) fn run(options: &Ico, matches: &ArgMatches, terminal: &Terminal) -> Result<()> {
    let mut frames = Vec::new();
    for input in inputs_in_order(options, matches) {
        frames.push(to_frame(&input, options.alpha_threshold, terminal)?);
    }
    let file = writer::file(&frames, options.cursor);
    let output = options.output.as_deref();
    streams::write(output.unwrap_or(Path::new(STANDARD_STREAM)), &file)
}

/// The plain and the `--raw` files, as they follow each other on the command line.
fn inputs_in_order<'a>(options: &'a Ico, matches: &ArgMatches) -> Vec<Input<'a>> {
    let depths = Positioned::all(matches, "bit_depth", &options.bit_depth);
    let hotspot_xs = Positioned::all(matches, "hotspot_x", &options.hotspot_x);
    let hotspot_ys = Positioned::all(matches, "hotspot_y", &options.hotspot_y);
    let to_input = |file: Positioned<'a, PathBuf>, storage| Input {
        position: file.position,
        path: file.value,
        storage,
        least_depth: value_for_file(&depths, file.position),
        hotspot: (
            value_for_file(&hotspot_xs, file.position),
            value_for_file(&hotspot_ys, file.position),
        ),
    };

    let mut inputs = Vec::new();
    for file in Positioned::all(matches, "files", &options.files) {
        inputs.push(to_input(file, Storage::Bmp));
    }
    for file in Positioned::all(matches, "raw", &options.raw) {
        inputs.push(to_input(file, Storage::Raw));
    }
    inputs.sort_by_key(|input| input.position);
    inputs
}

/// A value of an option, and its place among the arguments.
struct Positioned<'a, T> {
    position: usize,
    value: &'a T,
}

impl<'a, T> Positioned<'a, T> {
    /// `field` is the name of the field of [`Ico`] that holds `values`.
    fn all(matches: &ArgMatches, field: &str, values: &'a [T]) -> Vec<Self> {
        let positions = matches.indices_of(field).unwrap_or_default();
        positions
            .zip(values)
            .map(|(position, value)| Self { position, value })
            .collect()
    }
}

/// An option that is given once applies to all files, and one that is given
/// several times to the files after it. Where none applies, the value is 0.
fn value_for_file(given: &[Positioned<u16>], file_position: usize) -> u16 {
    if let [only] = given {
        return *only.value;
    }
    let last_before = given.iter().rfind(|option| option.position < file_position);
    last_before.map_or(0, |option| *option.value)
}

fn to_frame(input: &Input, alpha_threshold: u8, terminal: &Terminal) -> Result<Frame> {
    let name = input.path.display().to_string();
    let bytes = streams::read(input.path)?;
    let image = decode_png(&name, &bytes)?;
    let width = image.width;
    let height = image.height;

    match input.storage {
        Storage::Raw => Ok(Frame {
            width,
            height,
            bit_depth: image.bit_depth,
            hotspot: input.hotspot,
            data: bytes,
        }),
        Storage::Bmp => {
            let samples = image.samples;
            let drops_alpha = (1..DEPTH_WITH_ALPHA).contains(&input.least_depth);
            if drops_alpha && writer::has_soft_alpha(&samples) {
                terminal.warn(format_args!(
                    "{name} loses its partial transparency below 32 bits"
                ));
            }
            let mut frame =
                writer::bmp(width, height, &samples, input.least_depth, alpha_threshold);
            frame.hotspot = input.hotspot;
            Ok(frame)
        }
    }
}

fn decode_png(name: &str, bytes: &[u8]) -> Result<bitmap::StraightPng> {
    if !bytes.starts_with(PNG_SIGNATURE) {
        let message = format!("{name} is not a PNG");
        return Err(Problem::new(message).help("convert it, with [[render]] for instance"));
    }
    bitmap::StraightPng::decode(bytes).map_err(|fault| fault.problem(name, Format::Png))
}
