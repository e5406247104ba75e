//! Chooses a palette: sorts an image's colours into groups, splits the group
//! with the most error until there are enough, and takes a colour from each.

use std::collections::HashMap;

use super::color::{CHANNELS, Color, WEIGHTS, pack, unpack};
use crate::pixels::{Pixels, run_length};

/// A group with no more error than this, for each pixel of the image, is not
/// split: a further colour would buy nothing that can be seen.
const UNSEEN_ERROR_PER_PIXEL: f64 = 0.004;

pub(super) fn choose_palette(pixels: &Pixels, most_colors: usize) -> Vec<Color> {
    let mut groups = groups_by_opacity(&count_colors(pixels), most_colors);
    let unseen_error = pixels.data.len() as f64 * UNSEEN_ERROR_PER_PIXEL;
    while groups.len() < most_colors {
        let Some(worst) = index_of_largest(groups.len(), |index| groups[index].error()) else {
            break;
        };
        if groups[worst].error() <= unseen_error {
            break;
        }
        let halves = groups.swap_remove(worst).split();
        groups.extend(halves);
    }
    groups.iter().map(Group::color).collect()
}

/// One colour of the image.
#[derive(Clone, Copy)]
struct Member {
    color: Color,
    /// How many pixels have it.
    count: f64,
}

/// Sorted by alpha, and in the same order on every run.
fn count_colors(pixels: &Pixels) -> Vec<Member> {
    let mut counts = HashMap::new();
    let mut rest = pixels.data.as_slice();
    while let [pixel, ..] = rest {
        let run = run_length(rest);
        *counts.entry(*pixel).or_insert(0.0) += run as f64;
        rest = &rest[run..];
    }
    let mut counts: Vec<(u32, f64)> = counts.into_iter().collect();
    counts.sort_unstable_by_key(|(pixel, _)| *pixel);
    let member = |(pixel, count)| Member {
        color: unpack(pixel),
        count,
    };
    counts.into_iter().map(member).collect()
}

#[derive(PartialEq)]
enum Opacity {
    Clear,
    Partial,
    Opaque,
}

/// The first groups. They keep clear pixels clear and opaque ones opaque.
fn groups_by_opacity(members: &[Member], most_colors: usize) -> Vec<Group> {
    // Two colours leave no room for a group of partial alpha.
    let has_room_for_three = most_colors >= 3;
    let opacity = |member: &Member| match member.color {
        [0, 0, 0, 0] => Opacity::Clear,
        [.., 0] if has_room_for_three => Opacity::Clear,
        [.., 1..255] if has_room_for_three => Opacity::Partial,
        _ => Opacity::Opaque,
    };
    members
        .chunk_by(|a, b| opacity(a) == opacity(b))
        .map(|members| Group::new(members.to_vec()))
        .collect()
}

/// Of equal values, the last.
fn index_of_largest(count: usize, value: impl Fn(usize) -> f64) -> Option<usize> {
    (0..count).max_by(|&a, &b| value(a).total_cmp(&value(b)))
}

/// Colours that one entry of the palette will stand for.
struct Group {
    members: Vec<Member>,
    pixel_count: f64,
    mean: [f64; CHANNELS],
    /// For each channel, the weighted sum of the squared differences from the mean.
    channel_errors: [f64; CHANNELS],
}

impl Group {
    fn new(members: Vec<Member>) -> Self {
        let mut pixel_count = 0.0;
        let mut sums = [0.0; CHANNELS];
        let mut squares = [0.0; CHANNELS];
        for Member { color, count } in &members {
            pixel_count += count;
            let mut channel = 0;
            while channel < CHANNELS {
                sums[channel] += color[channel] as f64 * count;
                squares[channel] += (color[channel] * color[channel]) as f64 * count;
                channel += 1;
            }
        }
        let mean = sums.map(|sum| sum / pixel_count);
        let channel_errors = std::array::from_fn(|channel| {
            let squared_differences = squares[channel] - sums[channel] * mean[channel];
            squared_differences * f64::from(WEIGHTS[channel])
        });
        Self {
            members,
            pixel_count,
            mean,
            channel_errors,
        }
    }

    /// What it costs to draw all members in one colour.
    fn error(&self) -> f64 {
        // Rounding must not make a single colour look worth splitting.
        if self.members.len() < 2 {
            return 0.0;
        }
        self.channel_errors.iter().sum()
    }

    /// Cuts it at the mean of the channel with the most error.
    fn split(self) -> [Self; 2] {
        let channel = index_of_largest(CHANNELS, |channel| self.channel_errors[channel]);
        let channel = channel.unwrap_or(0);
        let is_low = |member: &Member| f64::from(member.color[channel]) <= self.mean[channel];
        let (low, high) = self.members.into_iter().partition(is_low);
        [Self::new(low), Self::new(high)]
    }

    /// The mean, unless one colour has most of the pixels. That one fills an
    /// area, so it is likely the brand's and is kept exactly.
    fn color(&self) -> Color {
        let is_dominant = |member: &&Member| member.count > self.pixel_count / 2.0;
        let color = match self.members.iter().find(is_dominant) {
            Some(dominant) => dominant.color,
            None => self.mean.map(|mean| mean.round() as i32),
        };
        // Packing keeps each channel within the alpha.
        unpack(pack(color))
    }
}
