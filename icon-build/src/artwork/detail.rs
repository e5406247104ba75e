//! Measures how much a picture shows, to find the logo among the frames of an animation.

/// The side of the grid on which a picture is judged.
const CELLS: usize = 32;
/// Samples along each side of a cell. Their mean takes the noise out of dithering.
const SAMPLES: usize = 2;
/// The side of a picture of which every pixel is looked at.
pub(super) const SIDE: usize = CELLS * SAMPLES;

/// A frame with less than this share of another's detail does not show the logo.
const TOO_LITTLE: f32 = 1.0 / 3.0;
/// The last frame is the finished logo, even where one before it is a little busier.
const NEARLY_ALL: f32 = 0.75;
/// A tile of one colour has no edges, and still shows more than a clear picture.
const SOLID_TILE: f32 = 0.01;

/// The length of a picture's edges, in cells, each weighed by the square of its contrast. A black
/// disc that fills it has about 90.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) struct Detail(f32);

impl Detail {
    /// `pixel` gives premultiplied RGBA at an x and a y.
    pub(super) fn of(width: usize, height: usize, pixel: impl Fn(usize, usize) -> u32) -> Self {
        let mut cells = vec![[0; 4]; CELLS * CELLS];
        for row in 0..SIDE {
            let y = (2 * row + 1) * height / (2 * SIDE);
            for column in 0..SIDE {
                let x = (2 * column + 1) * width / (2 * SIDE);
                let [red, green, blue, alpha] = pixel(x, y).to_le_bytes();
                let cell = &mut cells[row / SAMPLES * CELLS + column / SAMPLES];
                cell[0] += i32::from(red);
                cell[1] += i32::from(green);
                cell[2] += i32::from(blue);
                cell[3] += i32::from(alpha);
            }
        }

        let mut detail = 0.0;
        for (index, &cell) in cells.iter().enumerate() {
            detail += SOLID_TILE * share(cell[3]) / cells.len() as f32;
            if index % CELLS > 0 {
                detail += contrast(cell, cells[index - 1]).powi(2);
            }
            if index >= CELLS {
                detail += contrast(cell, cells[index - CELLS]).powi(2);
            }
        }
        Self(detail)
    }

    /// Whether it is enough for a logo, so that no other frame need be decoded.
    #[cfg(feature = "bitmaps")]
    pub(super) fn is_ample(self) -> bool {
        /// That disc at 40% of its contrast.
        const AMPLE: f32 = 15.0;
        self.0 >= AMPLE
    }

    /// Whether the picture is clear, or of one colour.
    pub(super) fn is_plain(self) -> bool {
        self.0 < 2.0 * SOLID_TILE
    }

    pub(super) fn is_far_below(self, other: Self) -> bool {
        self.0 < TOO_LITTLE * other.0
    }
}

/// Keeps the frame that shows the logo best, of those that it is given in their order.
pub(super) struct BestFrame<T> {
    fullest: Option<(Detail, T)>,
    /// `None` where that is the fullest.
    last: Option<(Detail, T)>,
}

impl<T> BestFrame<T> {
    pub(super) fn new() -> Self {
        Self {
            fullest: None,
            last: None,
        }
    }

    pub(super) fn offer(&mut self, detail: Detail, frame: T) {
        if self.fullest.as_ref().is_none_or(|(most, _)| detail > *most) {
            self.fullest = Some((detail, frame));
            self.last = None;
        } else {
            self.last = Some((detail, frame));
        }
    }

    /// `None` where the picture that would be taken anyway shows enough, with its `usual` detail.
    pub(super) fn in_place_of(self, usual: Detail) -> Option<T> {
        let (most, fullest) = self.fullest?;
        if !usual.is_far_below(most) {
            return None;
        }
        match self.last {
            Some((detail, last)) if detail.0 >= NEARLY_ALL * most.0 => Some(last),
            _ => Some(fullest),
        }
    }
}

/// The sum of a channel over a cell, from 0 to 1.
fn share(sum: i32) -> f32 {
    sum as f32 / (255 * SAMPLES * SAMPLES) as f32
}

fn contrast(a: [i32; 4], b: [i32; 4]) -> f32 {
    let gap = |channel: usize| (a[channel] - b[channel]).abs();
    share(gap(0).max(gap(1)).max(gap(2)).max(gap(3)))
}
