//! A geometric mark from a seed.
//!
//! A seed must give the same mark in every release: change nothing here that changes the output.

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

/// One cell's figure.
#[derive(Clone, Copy)]
struct Piece {
    path: &'static str,
    quarter_turns: usize,
}

impl Piece {
    fn random(random: &mut SplitMix) -> Self {
        let path = PIECES[random.below(PIECES.len())];
        Self {
            path,
            quarter_turns: random.below(4),
        }
    }

    /// For a cell on the diagonal: upright or upside down, so that it points along that.
    fn along_diagonal(self) -> Self {
        Self {
            quarter_turns: self.quarter_turns & 2,
            ..self
        }
    }

    fn in_cell(self, x: u8, y: u8, fill: Rgba) -> String {
        let path = self.path;
        let degrees = 90 * self.quarter_turns;
        let transform = format!("translate({x} {y}) rotate({degrees} .5 .5)");
        format!(r#"<path d="{path}" fill="{fill}" transform="{transform}"/>"#)
    }
}

/// One quarter of four cells is drawn, and then turned into the other three.
pub(super) fn svg(seed: i64, colors: &[Rgba]) -> String {
    // The order of these draws is part of what a seed means.
    let mut random = SplitMix(seed as u64);
    let palette = PALETTES[random.below(PALETTES.len())].map(Rgba::hex);
    let is_mirrored = random.below(2) == 0;
    let first_ink = random.below(3);
    let inner = Piece::random(&mut random).along_diagonal();
    let arm = Piece::random(&mut random);
    let other_arm = Piece::random(&mut random);
    let corner = Piece::random(&mut random).along_diagonal();

    let colors = if colors.is_empty() { &palette } else { colors };
    let ground = colors[0];
    let inks = &colors[1..];
    let ink = |index: usize| inks[(first_ink + index) % inks.len()];

    let arm = arm.in_cell(1, 0, ink(1));
    let other_arm = if is_mirrored {
        format!(r#"<g transform="matrix(0 1 1 0 0 0)">{arm}</g>"#)
    } else {
        other_arm.in_cell(0, 1, ink(1))
    };
    let inner = inner.in_cell(0, 0, ink(0));
    let corner = corner.in_cell(1, 1, ink(2));
    let quarter = [inner, arm, corner, other_arm].concat();

    // 16 units, so that the cells' edges fall on whole pixels in a tab.
    let mut svg =
        format!(r#"<svg viewBox="-8 -8 16 16"><path d="M-8-8H8V8H-8z" fill="{ground}"/>"#);
    for degrees in [0, 90, 180, 270] {
        svg += &format!(r#"<g transform="scale(3) rotate({degrees})">{quarter}</g>"#);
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
