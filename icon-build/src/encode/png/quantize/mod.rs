//! Reduces an image to a palette: splits its colours into boxes, then dithers away the bands.
//!
//! It works on premultiplied colours, where an error counts as much as it can be seen.

use std::collections::HashMap;

use crate::pixels::{Pixels, run_length};

type Color = [i32; 4];

/// How much an error in each channel shows.
const WEIGHTS: Color = [3, 5, 2, 5];
/// A neighbour nearer than this is shading, where bands would show; a farther one is an edge.
const SHADING: i32 = 1200;
/// An error up to this cannot be seen as a band, so it is not worth the bytes that dithering costs.
const UNSEEN: i32 = 60;

pub(super) fn reduce(pixels: &mut Pixels, most: usize) {
    let mut palette = Nearest::new(choose(pixels, most));
    let width = pixels.width;
    let (mut errors, mut below) = (vec![[0; 4]; width + 2], vec![[0; 4]; width + 2]);
    for y in 0..pixels.height {
        let (row, mut x) = (pixels.row_mut(y), 0);
        while x < width {
            let wanted = split(row[x]);
            let (near, miss) = palette.find(row[x]);
            let is_shading = x + 1 < width && distance(&wanted, &split(row[x + 1])) < SHADING;
            if miss <= UNSEEN || !is_shading {
                let run = run_length(&row[x..]);
                row[x..x + run].fill(near);
                x += run;
                continue;
            }
            // Floyd-Steinberg, a little weakened, in colour only.
            let aimed = |channel: usize| {
                (wanted[channel] + errors[x + 1][channel] / 18).clamp(0, wanted[3])
            };
            let aimed = [aimed(0), aimed(1), aimed(2), wanted[3]];
            row[x] = palette.find(join(aimed)).0;
            let got = split(row[x]);
            for channel in 0..3 {
                let error = aimed[channel] - got[channel];
                errors[x + 2][channel] += 7 * error;
                below[x][channel] += 3 * error;
                below[x + 1][channel] += 5 * error;
                below[x + 2][channel] += error;
            }
            x += 1;
        }
        errors = std::mem::replace(&mut below, vec![[0; 4]; width + 2]);
    }
}

#[inline(always)]
fn split(pixel: u32) -> Color {
    [
        (pixel & 255) as i32,
        (pixel >> 8 & 255) as i32,
        (pixel >> 16 & 255) as i32,
        (pixel >> 24) as i32,
    ]
}

fn join([red, green, blue, alpha]: Color) -> u32 {
    (red.min(alpha) | green.min(alpha) << 8 | blue.min(alpha) << 16) as u32 | (alpha as u32) << 24
}

#[inline(always)]
fn distance(a: &Color, b: &Color) -> i32 {
    let (red, green, blue, alpha) = (a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]);
    WEIGHTS[0] * red * red
        + WEIGHTS[1] * green * green
        + WEIGHTS[2] * blue * blue
        + WEIGHTS[3] * alpha * alpha
}

/// Colours with the number of pixels that have each.
struct Group {
    members: Vec<(Color, f64)>,
    mean: [f64; 4],
    spread: [f64; 4],
}

impl Group {
    fn new(members: Vec<(Color, f64)>) -> Self {
        let (mut total, mut sums, mut squares) = (0.0, [0.0; 4], [0.0; 4]);
        for (color, count) in &members {
            total += count;
            let mut channel = 0;
            while channel < 4 {
                sums[channel] += color[channel] as f64 * count;
                squares[channel] += (color[channel] * color[channel]) as f64 * count;
                channel += 1;
            }
        }
        let mean = sums.map(|sum| sum / total);
        let spread = std::array::from_fn(|channel| {
            (squares[channel] - sums[channel] * mean[channel]) * f64::from(WEIGHTS[channel])
        });
        Self {
            members,
            mean,
            spread,
        }
    }

    fn error(&self) -> f64 {
        if self.members.len() < 2 {
            0.0
        } else {
            self.spread.iter().sum()
        }
    }

    /// A colour that fills an area is kept exactly, since it is the brand's.
    fn color(&self) -> u32 {
        let total: f64 = self.members.iter().map(|member| member.1).sum();
        let dominant = self
            .members
            .iter()
            .find(|member| member.1 > total / 2.0)
            .map(|member| member.0);
        join(dominant.unwrap_or(self.mean.map(|mean| mean.round() as i32)))
    }
}

fn choose(pixels: &Pixels, most: usize) -> Vec<u32> {
    let (mut counts, mut rest) = (HashMap::new(), pixels.data.as_slice());
    while let [pixel, ..] = rest {
        let run = run_length(rest);
        *counts.entry(*pixel).or_insert(0.0) += run as f64;
        rest = &rest[run..];
    }
    let mut counts: Vec<(u32, f64)> = counts.into_iter().collect();
    counts.sort_unstable_by_key(|(pixel, _)| *pixel);
    // Clear stays clear and opaque stays opaque.
    let class = |pixel: u32| {
        if most < 3 {
            u32::from(pixel != 0)
        } else {
            (pixel >> 24).div_ceil(254)
        }
    };
    let members = |class: &[(u32, f64)]| {
        class
            .iter()
            .map(|&(pixel, count)| (split(pixel), count))
            .collect()
    };
    let mut groups: Vec<Group> = counts
        .chunk_by(|a, b| class(a.0) == class(b.0))
        .map(members)
        .map(Group::new)
        .collect();
    // Past this mean error a further colour buys nothing that can be seen.
    let enough = pixels.data.len() as f64 * 0.004;
    while groups.len() < most {
        let worst =
            (0..groups.len()).max_by(|&a, &b| groups[a].error().total_cmp(&groups[b].error()));
        let Some(group) = worst
            .filter(|&worst| groups[worst].error() > enough)
            .map(|worst| groups.swap_remove(worst))
        else {
            break;
        };
        let axis = (0..4)
            .max_by(|&a, &b| group.spread[a].total_cmp(&group.spread[b]))
            .unwrap_or(0);
        let (low, high): (Vec<_>, Vec<_>) = group
            .members
            .into_iter()
            .partition(|member| f64::from(member.0[axis]) <= group.mean[axis]);
        groups.extend([low, high].map(Group::new));
    }
    groups.iter().map(Group::color).collect()
}

/// Finds the palette's nearest colour, searching outwards from the same green.
struct Nearest {
    colors: Vec<Color>,
    /// The last answer for each hash: the pixel asked for, its nearest colour and their distance.
    recent: Vec<Option<(u32, u32, i32)>>,
}

impl Nearest {
    fn new(palette: Vec<u32>) -> Self {
        let mut colors: Vec<Color> = palette.into_iter().map(split).collect();
        colors.sort_unstable_by_key(|color| (color[1], *color));
        Self {
            colors,
            recent: vec![None; 1 << 16],
        }
    }

    fn find(&mut self, pixel: u32) -> (u32, i32) {
        let slot = &mut self.recent[(pixel.wrapping_mul(0x9e37_79b1) >> 16) as usize];
        if let Some((asked, near, miss)) = *slot
            && asked == pixel
        {
            return (near, miss);
        }
        let (wanted, colors) = (split(pixel), self.colors.as_slice());
        let start = colors.partition_point(|color| color[1] < wanted[1]);
        let mut best = (colors[0], i32::MAX);
        let mut is_in_reach = |color: &Color| {
            // An opaque pixel must not become a hole.
            let penalty = if wanted[3] == 255 && color[3] != 255 {
                1 << 24
            } else {
                0
            };
            let miss = distance(color, &wanted) + penalty;
            if miss < best.1 {
                best = (*color, miss);
            }
            WEIGHTS[1] * (color[1] - wanted[1]) * (color[1] - wanted[1]) < best.1
        };
        let (mut up, mut down) = (start, start);
        while up < colors.len() || down > 0 {
            up = if up < colors.len() && is_in_reach(&colors[up]) {
                up + 1
            } else {
                colors.len()
            };
            down = if down > 0 && is_in_reach(&colors[down - 1]) {
                down - 1
            } else {
                0
            };
        }
        *slot = Some((pixel, join(best.0), best.1));
        (join(best.0), best.1)
    }
}
