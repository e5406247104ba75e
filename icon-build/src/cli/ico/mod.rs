use std::io::{Cursor, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{ArgAction, ArgGroup, ArgMatches, Args};
use image::{ImageFormat, RgbaImage};

use super::terminal::Terminal;
use crate::artwork::bitmap::ico::{Frame, frames};
use crate::artwork::bitmap::{self, Format};
use crate::diagnostics::error::{Error, Problem, Result};
use crate::diagnostics::limits;
use crate::encode::ico as writer;
use crate::files::inputs::Inputs;
use crate::files::output;

/// List, extract and create icon and cursor files, as icotool does
#[derive(Args)]
#[command(disable_help_flag = true, group = ArgGroup::new("action").required(true), after_help = "\
Examples:
  cargo icons ico -l favicon.ico
  cargo icons ico -x -w 32 -o frames/ favicon.ico
  cargo icons ico -c -o app.ico 16.png 32.png -r 256.png
  cargo icons ico -c --cursor -X 3 -Y 1 -o hand.cur hand.png

With -c, a -b, -X or -Y that is given once applies to all files, and one that is given several
times to the files after it.")]
pub(super) struct Ico {
    /// Print a line for each image in the files
    #[arg(short, long, group = "action")]
    list: bool,
    /// Write the images in the files as PNG
    #[arg(short = 'x', long, group = "action")]
    extract: bool,
    /// Make one icon or cursor from PNG files
    #[arg(short, long, group = "action")]
    create: bool,
    /// Match the image with this index, from 1
    #[arg(short, long, value_name = "NUMBER")]
    index: Option<u32>,
    /// Match this width
    #[arg(short, long, value_name = "PIXELS")]
    width: Option<u32>,
    /// Match this height
    #[arg(short, long, value_name = "PIXELS")]
    height: Option<u32>,
    /// Match this number of colours in the palette, or 0 for none
    #[arg(short, long, value_name = "COUNT")]
    palette_size: Option<u32>,
    /// Match this many bits a pixel, or store at least as many
    #[arg(short, long, value_name = "COUNT", value_parser = clap::value_parser!(u16).range(1..=64))]
    bit_depth: Vec<u16>,
    /// Match or set a cursor's hotspot
    #[arg(short = 'X', long, value_name = "COORD")]
    hotspot_x: Vec<u16>,
    /// Match or set a cursor's hotspot
    #[arg(short = 'Y', long, value_name = "COORD")]
    hotspot_y: Vec<u16>,
    /// The highest alpha that is masked as transparent
    #[arg(short = 't', long, value_name = "LEVEL", default_value_t = 127)]
    alpha_threshold: u8,
    /// Store this PNG file as it is
    #[arg(short, long, value_name = "FILE")]
    raw: Vec<PathBuf>,
    /// Match icons only
    #[arg(long, conflicts_with = "cursor")]
    icon: bool,
    /// Match cursors only, or create one
    #[arg(long)]
    cursor: bool,
    /// A folder, a file, or - for standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// The files to read; - is standard input
    #[arg(value_name = "FILE", required_unless_present = "raw")]
    files: Vec<PathBuf>,
    /// Print help
    #[arg(long, action = ArgAction::Help)]
    help: Option<bool>,
}

impl Ico {
    /// Returns whether every file had an image that matched. `matches` tells the order of the arguments.
    pub(super) fn run(&self, matches: &ArgMatches, terminal: &Terminal) -> Result<bool, Error> {
        if self.create {
            return Ok(self.create(matches, terminal).map(|()| true)?);
        }
        let report = |path: &PathBuf| {
            self.open(path, terminal)
                .map_err(|problem| terminal.error(&problem.into()))
                .is_err()
        };
        Ok(self.files.iter().filter(|path| report(path)).count() == 0)
    }

    fn open(&self, path: &Path, terminal: &Terminal) -> Result<()> {
        let (name, bytes) = (path.display().to_string(), read(path)?);
        if !matches!(bytes[..], [0, 0, 1 | 2, 0, ..]) {
            return Err(
                Problem::new(format!("{name} is not an icon or cursor file"))
                    .help("to make one from it, use -c"),
            );
        }
        let all = frames(&bytes).map_err(|fault| fault.problem(&name, Format::Ico))?;
        let matching: Vec<(u32, &Frame)> = (1..)
            .zip(&all)
            .filter(|(index, frame)| self.matches(*index, frame))
            .collect();
        if matching.is_empty() {
            return Err(Problem::new(format!("{name}: no images matched"))
                .help("-l without a filter shows them all"));
        }
        for (index, frame) in matching {
            let Frame {
                width,
                height,
                bit_depth,
                palette_size,
                hotspot,
                ..
            } = frame;
            if self.list {
                let (kind, point) = hotspot.map_or(("icon", String::new()), |(x, y)| {
                    ("cursor", format!(" --hotspot-x={x} --hotspot-y={y}"))
                });
                terminal.say(format_args!("--{kind} --index={index} --width={width} --height={height} --bit-depth={bit_depth} --palette-size={palette_size}{point}"));
                continue;
            }
            let is_icon_name = matches!(
                crate::files::media_type::extension(&name).as_str(),
                "ico" | "cur"
            );
            let stem = if is_icon_name {
                path.file_stem()
            } else {
                path.file_name()
            }
            .unwrap_or_default()
            .display();
            let file_name = format!("{stem}_{index}_{width}x{height}x{bit_depth}.png");
            let target = match &self.output {
                Some(folder)
                    if folder.is_dir()
                        || folder.to_string_lossy().ends_with(std::path::is_separator) =>
                {
                    folder.join(file_name)
                }
                other => other.clone().unwrap_or(file_name.into()),
            };
            write(&target, &to_png(frame, &name)?)?;
        }
        Ok(())
    }

    fn matches(&self, index: u32, frame: &Frame) -> bool {
        let last = |given: &[u16]| given.last().copied().map(u32::from);
        let (x, y) = frame.hotspot.unwrap_or_default();
        let tests = [
            (self.index, index),
            (self.width, frame.width),
            (self.height, frame.height),
            (self.palette_size, frame.palette_size),
            (last(&self.bit_depth), frame.bit_depth),
            (last(&self.hotspot_x), x.into()),
            (last(&self.hotspot_y), y.into()),
        ];
        let is_wrong_kind = if frame.hotspot.is_some() {
            self.icon
        } else {
            self.cursor
        };
        !is_wrong_kind
            && tests
                .iter()
                .all(|(wanted, actual)| wanted.is_none_or(|wanted| wanted == *actual))
    }

    fn create(&self, matches: &ArgMatches, terminal: &Terminal) -> Result<()> {
        let positions = |id: &str| matches.indices_of(id).into_iter().flatten();
        let raw = positions("raw")
            .zip(&self.raw)
            .map(|(at, path)| (at, path, true));
        let mut inputs: Vec<_> = positions("files")
            .zip(&self.files)
            .map(|(at, path)| (at, path, false))
            .chain(raw)
            .collect();
        inputs.sort();
        let frame = |&(at, path, is_raw): &(usize, &PathBuf, bool)| {
            let setting = |id: &str, given: &[u16]| {
                positions(id)
                    .zip(given)
                    .filter(|(set_at, _)| given.len() == 1 || *set_at < at)
                    .last()
                    .map_or(0, |(_, value)| *value)
            };
            let (name, bytes) = (path.display().to_string(), read(path)?);
            if !bytes.starts_with(b"\x89PNG") {
                return Err(Problem::new(format!("{name} is not a PNG"))
                    .help("convert it, with [[render]] for instance"));
            }
            bitmap::decode(&name, Format::Png, &bytes, false)?;
            let image = image::load_from_memory(&bytes)
                .map_err(|error| Problem::new(format!("{name} cannot be read: {error}")))?;
            let (width, height, bit_depth) = (
                image.width(),
                image.height(),
                image.color().bits_per_pixel(),
            );
            let (samples, depth) = (image.into_rgba8(), setting("bit_depth", &self.bit_depth));
            if !is_raw && (1..32).contains(&depth) && writer::has_soft_alpha(&samples) {
                terminal.warn(format_args!(
                    "{name} loses its partial transparency below 32 bits"
                ));
            }
            let frame = match is_raw {
                true => writer::Frame {
                    width,
                    height,
                    bit_depth,
                    hotspot: (0, 0),
                    data: bytes,
                },
                false => writer::bmp(width, height, &samples, depth, self.alpha_threshold),
            };
            Ok(writer::Frame {
                hotspot: (
                    setting("hotspot_x", &self.hotspot_x),
                    setting("hotspot_y", &self.hotspot_y),
                ),
                ..frame
            })
        };
        let frames: Vec<writer::Frame> = inputs.iter().map(frame).collect::<Result<_>>()?;
        write(
            self.output.as_deref().unwrap_or(Path::new("-")),
            &writer::file(&frames, self.cursor),
        )
    }
}

fn to_png(frame: &Frame, name: &str) -> Result<Vec<u8>> {
    if frame.is_png() {
        return Ok(frame.data.to_vec());
    }
    let samples = frame
        .bmp_samples()
        .map_err(|fault| fault.problem(name, Format::Ico))?;
    let mut png = Cursor::new(Vec::new());
    let written = RgbaImage::from_raw(frame.width, frame.height, samples)
        .unwrap_or_default()
        .write_to(&mut png, ImageFormat::Png);
    written
        .map(|()| png.into_inner())
        .map_err(|error| Problem::new(format!("cannot encode an image of {name}: {error}")))
}

fn read(path: &Path) -> Result<Vec<u8>> {
    if path != Path::new("-") {
        return Inputs::default().read(path, limits::FILE_BYTES);
    }
    let mut bytes = Vec::new();
    std::io::copy(
        &mut std::io::Read::take(std::io::stdin(), limits::FILE_BYTES as u64),
        &mut bytes,
    )
    .map_err(|error| Problem::io("read", path, &error))?;
    Ok(bytes)
}

fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    if path != Path::new("-") {
        return output::write(path, bytes).map(drop);
    }
    if std::io::stdout().is_terminal() {
        return Err(Problem::new("refusing to write binary data to a terminal")
            .help("pass `-o FILE`, or redirect the output"));
    }
    std::io::stdout()
        .write_all(bytes)
        .map_err(|error| Problem::io("write", path, &error))
}
