//! Tells how much of a mark would vanish on a ground.
//!
//! Ink in the ground's colour is not always missed. A black outline around a
//! yellow figure, or a black disc behind a white sign, leaves a figure that is
//! whole. What is missed is ink that borders on nothing but the ground.

use std::sync::Mutex;

use super::mark::Mark;
use super::pieces::Pieces;
use super::probe::Probe;
use crate::diagnostics::poison::lock;
use crate::pixels::geometry::long_side;
use crate::pixels::swap::Swap;
use crate::pixels::{Lab, Rgba};
use crate::plan::picture::Tone;

/// Every second pixel of a probe each way is still four times a tab's.
const STEP: usize = 2;
/// Alpha from which a pixel is ink.
const INK_ALPHA: u8 = 64;
/// A line that covers most of a pixel counts as if it covered all of it.
const ALPHA_GAIN: f32 = 1.5;
/// Lost ink serves the rest, as an outline or a backing, where its border with
/// ink that shows is at least this share of its border with the ground.
const SERVING_CONTACT: f32 = 0.4;

/// The artwork in few pixels.
pub(crate) struct Thumbnail {
    width: usize,
    /// Row by row. `None` where there is no ink.
    colors: Vec<Option<Rgba>>,
    /// The share of the square around the mark that is ink.
    pub(crate) coverage: f32,
    /// Every size of an icon asks the same questions.
    answers: Mutex<Vec<(View, Showing)>>,
}

/// One way to show a mark.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct View {
    pub(crate) tone: Tone,
    pub(crate) swap: Option<Swap>,
    pub(crate) ground: Rgba,
    /// How far from the ground ink must be to stand out, as [`Lab`] measures.
    pub(crate) least_distance: u8,
}

/// How a mark looks on one ground. Both are shares of its ink.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Showing {
    /// What stands out from the ground.
    pub(crate) seen: f32,
    /// What does not, and leaves the figure incomplete.
    pub(crate) missed: f32,
}

#[derive(Clone, Copy, PartialEq)]
enum Sight {
    Ground,
    Lost,
    Seen,
}

/// One piece of lost ink, in pixels.
#[derive(Clone, Default)]
struct LostPiece {
    area: usize,
    along_ground: usize,
    along_seen: usize,
}

impl Thumbnail {
    pub(super) fn of(probe: &Probe, ink: &Mark) -> Self {
        let pixels = &probe.pixels;
        let mut colors = Vec::new();
        for y in (0..pixels.height).step_by(STEP) {
            for x in (0..pixels.width).step_by(STEP) {
                let is_ink = probe.alpha(x, y) >= INK_ALPHA;
                colors.push(is_ink.then(|| firmer(pixels.color_at(x, y))));
            }
        }
        let pixel_area = probe.step.x * probe.step.y * (STEP * STEP) as f32;
        let ink_area = colors.iter().flatten().count() as f32 * pixel_area;
        Self {
            width: pixels.width.div_ceil(STEP),
            colors,
            coverage: ink_area / long_side(ink.bounds).powi(2),
            answers: Mutex::default(),
        }
    }

    /// The share of the ink for which `test` holds.
    pub(crate) fn share(&self, test: impl Fn(Rgba) -> bool) -> f32 {
        let ink = self.colors.iter().flatten();
        let passing = ink.clone().filter(|color| test(**color));
        passing.count() as f32 / ink.count().max(1) as f32
    }

    pub(crate) fn showing(&self, view: View) -> Showing {
        let mut answers = lock(&self.answers);
        if let Some((_, showing)) = answers.iter().find(|(asked, _)| *asked == view) {
            return *showing;
        }
        let showing = self.measure(view);
        answers.push((view, showing));
        showing
    }

    fn measure(&self, view: View) -> Showing {
        let ground = Lab::of(view.ground);
        let sights = self.sights(|color| {
            let toned = view.tone.apply(color);
            let swapped = view.swap.map_or(toned, |swap| swap.apply(toned));
            let shown = Lab::of(swapped.over(view.ground));
            shown.distance(ground) >= f32::from(view.least_distance)
        });
        let seen = sights.iter().filter(|sight| **sight == Sight::Seen).count();

        let mut lost = 0;
        let mut missed = 0;
        for piece in lost_pieces(&sights, self.width) {
            lost += piece.area;
            if (piece.along_seen as f32) < SERVING_CONTACT * piece.along_ground as f32 {
                missed += piece.area;
            }
        }
        // A mark of hairlines has no pixel of ink, and nothing is known against it.
        if seen + lost == 0 {
            return Showing {
                seen: 1.0,
                missed: 0.0,
            };
        }
        let ink = (seen + lost) as f32;
        Showing {
            seen: seen as f32 / ink,
            missed: missed as f32 / ink,
        }
    }

    /// Asks `stands_out` once for each run of one colour.
    fn sights(&self, stands_out: impl Fn(Rgba) -> bool) -> Vec<Sight> {
        let mut sights = Vec::with_capacity(self.colors.len());
        let mut last_color = None;
        let mut last_sight = Sight::Ground;
        for &color in &self.colors {
            if color != last_color {
                last_color = color;
                last_sight = match color {
                    None => Sight::Ground,
                    Some(color) if stands_out(color) => Sight::Seen,
                    Some(_) => Sight::Lost,
                };
            }
            sights.push(last_sight);
        }
        sights
    }
}

fn firmer(Rgba([red, green, blue, alpha]): Rgba) -> Rgba {
    Rgba([red, green, blue, (f32::from(alpha) * ALPHA_GAIN) as u8])
}

fn lost_pieces(sights: &[Sight], width: usize) -> Vec<LostPiece> {
    let is_lost: Vec<bool> = sights.iter().map(|sight| *sight == Sight::Lost).collect();
    let found = Pieces::of(&is_lost, width);
    // Left of the first column and above the first row, a place wraps to a huge one.
    let height = sights.len() / width;
    let sight_at = |x: usize, y: usize| {
        if x < width && y < height {
            sights[y * width + x]
        } else {
            Sight::Ground
        }
    };

    let mut pieces = vec![LostPiece::default(); found.count];
    for run in &found.runs {
        let piece = &mut pieces[run.piece];
        piece.area += run.end - run.start;
        piece.border_on(sight_at(run.start.wrapping_sub(1), run.y));
        piece.border_on(sight_at(run.end, run.y));
        for x in run.start..run.end {
            piece.border_on(sight_at(x, run.y.wrapping_sub(1)));
            piece.border_on(sight_at(x, run.y + 1));
        }
    }
    pieces
}

impl LostPiece {
    fn border_on(&mut self, neighbour: Sight) {
        match neighbour {
            Sight::Ground => self.along_ground += 1,
            Sight::Seen => self.along_seen += 1,
            Sight::Lost => {}
        }
    }
}
