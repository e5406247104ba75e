//! Writes PNG files. Pixels and [`Options`] go in; the bytes of a file come out.
//!
//! The steps: `quantize` reduces the colours if that is asked for, and `blocks`
//! and `unseen` do where it would not show. `census` finds the smallest `layout` that holds
//! them, `rows` packs the pixels and runs a `filter` over each row, and
//! libdeflate compresses the result.
//!
//! The `png` crate writes only the chunks around that. Left to do it all, it
//! picks no colour type, and unoptimised it takes 0.4 s to write seven icons of
//! a flat logo, at over twice the size that oxipng reaches. oxipng in turn
//! would add to every user's cold build, and takes 0.2 to 0.8 s for them.

mod blocks;
mod census;
mod color_table;
mod filter;
mod layout;
mod palette;
mod quantize;
mod rows;
mod unseen;

use super::compress::zlib;
use crate::pixels::Pixels;
use census::Census;
use filter::Filter;
use layout::Layout;
use rows::Strategy;

// libdeflate's levels, from the quickest.

const STORED_LEVEL: i32 = 0;
/// A large image is mostly background, which any level compresses well.
const LARGE_IMAGE_LEVEL: i32 = 2;
const USUAL_LEVEL: i32 = 7;
/// With a byte a pixel at most, there is time for a longer search.
const INDEXED_LEVEL: i32 = 9;
const BEST_LEVEL: i32 = 12;

/// An image with more pixels than this is large.
const LARGE_IMAGE_PIXELS: usize = 1024 * 1024;
/// Above this, [`INDEXED_LEVEL`] doubles the time of a social card to save a twentieth of its bytes.
const ICON_PIXELS: usize = 512 * 512;

/// What the best effort tries.
const STRATEGIES: [Strategy; 6] = [
    Strategy::Fixed(Filter::None),
    Strategy::Fixed(Filter::Sub),
    Strategy::Fixed(Filter::Up),
    Strategy::Fixed(Filter::Paeth),
    Strategy::LeastEntropy,
    Strategy::FewestPairs,
];
/// How many of those go on to the best level, which is too slow to try on all.
const FINALISTS: usize = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Options {
    /// Whether to try many ways and keep the smallest.
    pub(crate) best: bool,
    pub(crate) colors: Colors,
}

/// Which of an image's colours are kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Colors {
    #[default]
    All,
    /// A palette where the eye cannot tell it from the image, and else all.
    Seen,
    AtMost(usize),
}

pub(crate) fn encode(pixels: Pixels, options: Options) -> Vec<u8> {
    encode_enlarged(pixels, options, 1.0)
}

/// For an image whose finest details are `enlargement` pixels wide.
pub(crate) fn encode_enlarged(mut pixels: Pixels, options: Options, enlargement: f32) -> Vec<u8> {
    let has_blocks = options.colors == Colors::Seen && blocks::flatten(&mut pixels, enlargement);
    let mut layouts = reduced(&mut pixels, options.colors).layouts(pixels.data.len());
    if !options.best {
        layouts.truncate(1);
    }
    let file = |layout: &Layout| {
        let is_smooth = has_blocks && !layout.is_indexed();
        write(&pixels, layout, options, is_smooth)
    };
    shortest(layouts.iter().map(file))
}

/// The census of the image, with only the `colors` that are to be kept.
fn reduced(pixels: &mut Pixels, colors: Colors) -> Census {
    let census = Census::of(pixels);
    match colors {
        Colors::AtMost(most_colors) if !census.has_at_most(most_colors) => {
            quantize::reduce(pixels, most_colors);
            Census::of(pixels)
        }
        Colors::Seen => match unseen::palette(pixels) {
            Some(palette) => census.with_palette(palette),
            None => census,
        },
        _ => census,
    }
}

/// A frame for an ICO, whose readers expect 32 bits.
pub(crate) fn frame(pixels: &Pixels, options: Options) -> Vec<u8> {
    let is_smooth = false;
    write(pixels, &Layout::RgbaOnWhite, options, is_smooth)
}

/// Uncompressed, for a reader in this process.
pub(crate) fn stored(pixels: &Pixels) -> Vec<u8> {
    let rows = rows::filtered(pixels, &Layout::Rgba, Strategy::Fixed(Filter::None));
    let image_data = zlib(&rows, STORED_LEVEL);
    write_chunks(pixels, &Layout::Rgba, &image_data)
}

/// An image that `is_smooth` is known to compress best with prediction.
fn write(pixels: &Pixels, layout: &Layout, options: Options, is_smooth: bool) -> Vec<u8> {
    let image_data = if options.best {
        compress_best(pixels, layout)
    } else {
        compress_quickly(pixels, layout, is_smooth)
    };
    write_chunks(pixels, layout, &image_data)
}

fn compress_quickly(pixels: &Pixels, layout: &Layout, is_smooth: bool) -> Vec<u8> {
    let level = if pixels.data.len() > LARGE_IMAGE_PIXELS {
        LARGE_IMAGE_LEVEL
    } else if layout.is_indexed() && pixels.data.len() <= ICON_PIXELS {
        INDEXED_LEVEL
    } else {
        USUAL_LEVEL
    };
    let strategy = if is_smooth {
        Strategy::Quick(Filter::Paeth)
    } else {
        Strategy::guess(pixels, layout)
    };
    let rows = rows::filtered(pixels, layout, strategy);
    zlib(&rows, level)
}

fn compress_best(pixels: &Pixels, layout: &Layout) -> Vec<u8> {
    let mut candidates = STRATEGIES.map(|strategy| rows::filtered(pixels, layout, strategy));
    candidates.sort_by_cached_key(|rows| zlib(rows, USUAL_LEVEL).len());
    let finalists = &candidates[..FINALISTS];
    shortest(finalists.iter().map(|rows| zlib(rows, BEST_LEVEL)))
}

/// Of equally short ones, the first.
fn shortest(candidates: impl Iterator<Item = Vec<u8>>) -> Vec<u8> {
    candidates.min_by_key(Vec::len).unwrap_or_default()
}

/// The file around the compressed `image_data`.
fn write_chunks(pixels: &Pixels, layout: &Layout, image_data: &[u8]) -> Vec<u8> {
    let depth = png::BitDepth::from_u8(layout.depth() as u8).unwrap_or(png::BitDepth::Eight);
    let mut out = Vec::new();
    let mut encoder = png::Encoder::new(&mut out, pixels.width as u32, pixels.height as u32);
    encoder.set_color(layout.color_type());
    encoder.set_depth(depth);
    if let Layout::Indexed(palette) = layout {
        encoder.set_palette(palette.color_chunk());
        let alphas = palette.transparency_chunk();
        if !alphas.is_empty() {
            encoder.set_trns(alphas);
        }
    }
    // The writer ends the file when it is dropped.
    encoder
        .write_header()
        .and_then(|mut writer| writer.write_chunk(png::chunk::IDAT, image_data))
        .expect("an image has pixels, and writing to memory cannot fail");
    out
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// Enough for each depth of a palette, and too many for one.
    const COLOR_COUNTS: [usize; 6] = [1, 2, 4, 16, 200, 2000];

    /// The rounds go through the counts of colours, opaque or not, grey or not.
    fn random_colors(random: &mut Rng, round: usize) -> Vec<[u8; 4]> {
        let count = COLOR_COUNTS[round % COLOR_COUNTS.len()];
        let is_opaque = round % 4 < 2;
        let is_grey = round.is_multiple_of(5);
        let mut colors = Vec::new();
        for _ in 0..count {
            let [red, green, blue, alpha] = random.u32(..).to_le_bytes();
            let alpha = if is_opaque { 255 } else { alpha };
            colors.push(if is_grey {
                [red, red, red, alpha]
            } else {
                [red, green, blue, alpha]
            });
        }
        colors
    }

    /// Noise, with runs of one colour in between.
    fn random_image(random: &mut Rng, round: usize) -> Pixels {
        let width = random.usize(1..40);
        let height = random.usize(1..40);
        let colors = random_colors(random, round);
        let mut samples = Vec::new();
        for at in 0..width * height {
            let is_in_run = at % 97 < 30;
            let index = if is_in_run {
                0
            } else {
                random.usize(..colors.len())
            };
            samples.extend(colors[index]);
        }
        Pixels::from_samples(width, height, &samples)
    }

    #[test]
    fn every_layout_and_effort_is_lossless() {
        let mut random = Rng::with_seed(7);
        for round in 0..120 {
            let pixels = random_image(&mut random, round);
            let options = Options {
                best: round.is_multiple_of(7),
                colors: Colors::All,
            };
            let file = encode(pixels.clone(), options);
            let decoded = image::load_from_memory(&file).unwrap().into_rgba8();
            assert_eq!(decoded.into_raw(), pixels.to_samples(), "round {round}");
        }
    }
}
