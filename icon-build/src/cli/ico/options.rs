//! The options of `cargo icons ico`, which are those of icotool.

use std::path::PathBuf;

use clap::{ArgAction, ArgGroup, Args};

/// List, extract and create icon and cursor files, as icotool does
#[derive(Args)]
// `-h` is the height, as in icotool.
#[command(disable_help_flag = true)]
#[command(group = ArgGroup::new("action").required(true))]
#[command(after_help = "\
Examples:
  cargo icons ico -l favicon.ico
  cargo icons ico -x -w 32 -o frames/ favicon.ico
  cargo icons ico -c -o app.ico 16.png 32.png -r 256.png
  cargo icons ico -c --cursor -X 3 -Y 1 -o hand.cur hand.png

With -c, a -b, -X or -Y that is given once applies to all files, and one that is given several
times to the files after it.")]
pub(in crate::cli) struct Ico {
    /// Print a line for each image in the files
    #[arg(short, long, group = "action")]
    pub(super) list: bool,
    /// Write the images in the files as PNG
    #[arg(short = 'x', long, group = "action")]
    pub(super) extract: bool,
    /// Make one icon or cursor from PNG files
    #[arg(short, long, group = "action")]
    pub(super) create: bool,
    /// Match the image with this index, from 1
    #[arg(short, long, value_name = "NUMBER")]
    pub(super) index: Option<u32>,
    /// Match this width
    #[arg(short, long, value_name = "PIXELS")]
    pub(super) width: Option<u32>,
    /// Match this height
    #[arg(short, long, value_name = "PIXELS")]
    pub(super) height: Option<u32>,
    /// Match this number of colours in the palette, or 0 for none
    #[arg(short, long, value_name = "COUNT")]
    pub(super) palette_size: Option<u32>,
    /// Match this many bits a pixel, or store at least as many
    #[arg(short, long, value_name = "COUNT")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=64))]
    pub(super) bit_depth: Vec<u16>,
    /// Match or set a cursor's hotspot
    #[arg(short = 'X', long, value_name = "COORD")]
    pub(super) hotspot_x: Vec<u16>,
    /// Match or set a cursor's hotspot
    #[arg(short = 'Y', long, value_name = "COORD")]
    pub(super) hotspot_y: Vec<u16>,
    /// The highest alpha that is masked as transparent
    #[arg(short = 't', long, value_name = "LEVEL", default_value_t = 127)]
    pub(super) alpha_threshold: u8,
    /// Store this PNG file as it is
    #[arg(short, long, value_name = "FILE")]
    pub(super) raw: Vec<PathBuf>,
    /// Match icons only
    #[arg(long, conflicts_with = "cursor")]
    pub(super) icon: bool,
    /// Match cursors only, or create one
    #[arg(long)]
    pub(super) cursor: bool,
    /// A folder, a file, or - for standard output
    #[arg(short, long, value_name = "PATH")]
    pub(super) output: Option<PathBuf>,
    /// The files to read; - is standard input
    #[arg(value_name = "FILE", required_unless_present = "raw")]
    pub(super) files: Vec<PathBuf>,
    /// Print help
    #[arg(long, action = ArgAction::Help)]
    help: Option<bool>,
}
