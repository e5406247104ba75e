//! A geometric mark from a seed.
//!
//! A seed must give the same mark in every release: change nothing here that changes the output.

use std::fmt::Write;

use crate::pixels::Rgba;

/// The ground, then the inks.
const PALETTES: [[u32; 4]; 8] = [
    [0x14213d, 0xfca311, 0xf4f1ea, 0xe85d3f],
    [0x0b4f4a, 0xf6e7c1, 0x5fd3a8, 0xff8f5a],
    [0x3a1078, 0xffd166, 0xff6fa5, 0xf3ecff],
    [0xd6402b, 0xfff3df, 0x24223a, 0xffc145],
    [0x1d4ed8, 0xf5f9ff, 0x7de2fc, 0xffd23f],
    [0x22252b, 0xb8f35a, 0xf2f4f5, 0x4cc9f0],
    [0xffc93c, 0x1f2747, 0xe4402f, 0xfffaf0],
    [0x7a1538, 0xffd9c0, 0xff7a66, 0xf9b234],
];

/// Each fills a unit cell.
const PIECES: [&str; 7] = [
    "M0 0H1A1 1 0 0 1 0 1z",
    "M0 0H1L0 1z",
    "M0 .5a.5 .5 0 1 0 1 0a.5 .5 0 1 0 -1 0z",
    "M0 0A1 1 0 0 1 1 1A1 1 0 0 1 0 0z",
    "M0 0H.5a.5 .5 0 1 1 -.5 .5z",
    "M0 0H1V.5a.5 .5 0 0 1 -1 0z",
    "M0 0H1A1 1 0 0 1 0 1z",
];

/// One quarter of four cells is drawn, and then turned or mirrored into the other three.
pub(super) fn svg(seed: i64, colors: &[Rgba]) -> String {
    let mut random = SplitMix(seed as u64);
    let palette = PALETTES[random.below(PALETTES.len())].map(Rgba::hex);
    let (ground, inks) = colors.split_first().unwrap_or((&palette[0], &palette[1..]));
    let (mirrored, first_ink) = (random.below(2) == 0, random.below(3));
    let mut piece = || (PIECES[random.below(PIECES.len())], random.below(4));
    let (inner, arm, other_arm, corner) = (piece(), piece(), piece(), piece());
    let cell = |(data, turns): (&str, usize), x: u8, y: u8, ink: usize| {
        let fill = inks[(first_ink + ink) % inks.len()];
        format!(
            "<path d=\"{data}\" fill=\"{fill}\" transform=\"translate({x} {y}) rotate({} .5 .5)\"/>",
            90 * turns
        )
    };
    let mut quarter = cell((inner.0, inner.1 & 2), 0, 0, 0)
        + &cell(arm, 1, 0, 1)
        + &cell((corner.0, corner.1 & 2), 1, 1, 2);
    quarter += &match mirrored {
        true => format!(
            "<g transform=\"matrix(0 1 1 0 0 0)\">{}</g>",
            cell(arm, 1, 0, 1)
        ),
        false => cell(other_arm, 0, 1, 1),
    };
    // 16 units, so that the cells' edges fall on whole pixels in a tab.
    let mut svg =
        format!("<svg viewBox=\"-8 -8 16 16\"><path d=\"M-8-8H8V8H-8z\" fill=\"{ground}\"/>");
    for turns in 0..4 {
        let _ = write!(
            svg,
            "<g transform=\"scale(3) rotate({})\">{quarter}</g>",
            90 * turns
        );
    }
    svg + "</svg>"
}

/// SplitMix64, written out so that no dependency's update can change a mark.
struct SplitMix(u64);

impl SplitMix {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }
}
