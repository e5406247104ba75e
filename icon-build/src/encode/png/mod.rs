//! Writes PNG files.
//!
//! The `png` crate writes the container. The colour type and the row filters are chosen here,
//! because its own filtering and compression are too slow unoptimised.

mod colors;
mod filter;
mod quantize;

use super::compress::zlib;
use crate::pixels::{Pixels, unpremultiply};
use colors::{Census, Layout};
use filter::{Filter, Strategy};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Options {
    pub(crate) best: bool,
    /// The most colours to keep.
    pub(crate) palette: Option<usize>,
}

/// Above this many pixels an image is mostly ground, which any level compresses well.
const LARGE: usize = 1 << 20;

pub(crate) fn encode(mut pixels: Pixels, options: Options) -> Vec<u8> {
    let mut census = Census::of(&pixels);
    if let Some(most) = options
        .palette
        .filter(|&most| census.palette().is_none_or(|palette| palette.len() > most))
    {
        quantize::reduce(&mut pixels, most);
        census = Census::of(&pixels);
    }
    let layouts = census.layouts(pixels.data.len());
    let tried = if options.best { layouts.len() } else { 1 };
    layouts[..tried]
        .iter()
        .map(|layout| write(&pixels, layout, options.best))
        .min_by_key(Vec::len)
        .unwrap_or_default()
}

/// For an ICO, whose readers expect 32 bits. Some drop the alpha, so clear pixels are white.
pub(crate) fn frame(pixels: &Pixels, options: Options) -> Vec<u8> {
    write(pixels, &Layout::RgbaOnWhite, options.best)
}

/// Uncompressed, for a reader in this process.
pub(crate) fn stored(pixels: &Pixels) -> Vec<u8> {
    let rows = filter::rows(pixels, &Layout::Rgba, Strategy::Fixed(Filter::None));
    container(pixels, &Layout::Rgba, &zlib(&rows, 0))
}

fn write(pixels: &Pixels, layout: &Layout, best: bool) -> Vec<u8> {
    let data = if best {
        let fixed = [Filter::None, Filter::Sub, Filter::Up, Filter::Paeth].map(Strategy::Fixed);
        let mut all: Vec<Vec<u8>> = fixed
            .into_iter()
            .chain([Strategy::Entropy, Strategy::Pairs])
            .map(|strategy| filter::rows(pixels, layout, strategy))
            .collect();
        all.sort_by_cached_key(|rows| zlib(rows, 7).len());
        all[..2]
            .iter()
            .map(|rows| zlib(rows, 12))
            .min_by_key(Vec::len)
            .unwrap_or_default()
    } else {
        let level = match layout {
            _ if pixels.data.len() > LARGE => 2,
            Layout::Indexed(_) => 9,
            _ => 7,
        };
        zlib(
            &filter::rows(pixels, layout, filter::pick(pixels, layout)),
            level,
        )
    };
    container(pixels, layout, &data)
}

fn container(pixels: &Pixels, layout: &Layout, data: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    let mut encoder = png::Encoder::new(&mut out, pixels.width as u32, pixels.height as u32);
    encoder.set_color(layout.color_type());
    encoder.set_depth(png::BitDepth::from_u8(layout.depth() as u8).unwrap_or(png::BitDepth::Eight));
    if let Layout::Indexed(palette) = layout {
        let colors: Vec<[u8; 4]> = palette
            .colors()
            .iter()
            .map(|color| unpremultiply(*color).to_le_bytes())
            .collect();
        encoder.set_palette(
            colors
                .iter()
                .flat_map(|&[red, green, blue, _]| [red, green, blue])
                .collect::<Vec<_>>(),
        );
        if let Some(last) = colors.iter().rposition(|color| color[3] < 255) {
            encoder.set_trns(
                colors[..=last]
                    .iter()
                    .map(|color| color[3])
                    .collect::<Vec<_>>(),
            );
        }
    }
    let written = encoder
        .write_header()
        .and_then(|mut writer| writer.write_chunk(png::chunk::IDAT, data));
    written.expect("an image has pixels, and writing to memory cannot fail");
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_layout_and_effort_is_lossless() {
        let mut random = fastrand::Rng::with_seed(7);
        for round in 0..120 {
            let (width, height, colors) = (
                random.usize(1..40),
                random.usize(1..40),
                [1, 2, 4, 16, 200, 2000][round % 6],
            );
            let color = |_| {
                let [red, green, blue, alpha] = random.u32(..).to_le_bytes();
                let alpha = if round % 4 < 2 { 255 } else { alpha };
                if round % 5 == 0 {
                    [red, red, red, alpha]
                } else {
                    [red, green, blue, alpha]
                }
            };
            let palette: Vec<[u8; 4]> = (0..colors).map(color).collect();
            let samples: Vec<u8> = (0..width * height)
                .flat_map(|at| {
                    palette[if at % 97 < 30 {
                        0
                    } else {
                        random.usize(..colors)
                    }]
                })
                .collect();
            let pixels = Pixels::from_samples(width, height, &samples);
            let png = encode(
                pixels.clone(),
                Options {
                    best: round % 7 == 0,
                    palette: None,
                },
            );
            assert_eq!(
                image::load_from_memory(&png)
                    .unwrap()
                    .into_rgba8()
                    .into_raw(),
                pixels.to_samples(),
                "round {round}"
            );
        }
    }
}
