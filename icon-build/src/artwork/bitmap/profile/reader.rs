//! Reads the numbers and curves of an ICC profile, which are all big-endian.

use super::curve::{Curve, Formula};
use super::matrix::Color;

/// One for each value of a 16-bit sample. More would only take time and memory.
const MOST_CURVE_POINTS: usize = 1 << 16;

/// How a table stores its values, which run from 0 to 1.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Precision {
    OneByte = 1,
    TwoBytes = 2,
}

impl Precision {
    #[inline(always)]
    pub(super) fn value(self, table: &[u8], index: usize) -> f32 {
        match self {
            Self::OneByte => table[index] as f32 / 255.0,
            Self::TwoBytes => {
                (table[2 * index] as f32 * 256.0 + table[2 * index + 1] as f32) / 65535.0
            }
        }
    }
}

/// What is left to read. Each method gives `None` for data that is missing or makes no sense.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a>(pub(super) &'a [u8]);

impl<'a> Reader<'a> {
    /// A second reader, that many bytes ahead.
    pub(super) fn at(self, offset: usize) -> Option<Self> {
        self.0.get(offset..).map(Self)
    }

    pub(super) fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.0.split_off(..length)
    }

    /// A whole number of `length` bytes, at most four.
    pub(super) fn number(&mut self, length: usize) -> Option<usize> {
        let append = |number: usize, byte: &u8| number << 8 | usize::from(*byte);
        Some(self.take(length)?.iter().fold(0, append))
    }

    /// Four letters.
    pub(super) fn signature(&mut self) -> Option<&'a [u8]> {
        self.take(4)
    }

    /// The signature with which the data of a tag starts.
    pub(super) fn data_type(&mut self) -> Option<&'a [u8]> {
        let signature = self.signature()?;
        self.take(4)?; // reserved
        Some(signature)
    }

    /// A signed number with 16 bits on each side of the point.
    fn fixed(&mut self) -> Option<f32> {
        Some(self.number(4)? as i32 as f32 / 65536.0)
    }

    pub(super) fn color(&mut self) -> Option<Color> {
        Some([self.fixed()?, self.fixed()?, self.fixed()?])
    }

    /// A curve that is nothing but its points.
    pub(super) fn points(&mut self, count: usize, precision: Precision) -> Option<Curve> {
        if count > MOST_CURVE_POINTS {
            return None;
        }
        let table = self.take(count * precision as usize)?;
        let points = (0..count).map(|index| precision.value(table, index));
        Curve::from_points(points.collect())
    }

    /// A curve that starts with its type.
    pub(super) fn curve(&mut self) -> Option<Curve> {
        match self.data_type()? {
            b"curv" => match self.number(4)? {
                0 => Some(Curve::line(0.0, 1.0)),
                // An exponent, with 8 bits on each side of the point.
                1 => Some(Formula::gamma(self.number(2)? as f32 / 256.0).into()),
                count => self.points(count, Precision::TwoBytes),
            },
            b"para" => self.formula().map(Curve::from),
            _ => None,
        }
    }

    /// Each of the five kinds has some of the parameters of the last.
    fn formula(&mut self) -> Option<Formula> {
        let kind = self.number(2)?;
        self.take(2)?; // reserved
        let mut formula = Formula::gamma(self.fixed()?);
        if kind > 0 {
            formula.a = self.fixed()?;
            formula.b = self.fixed()?;
        }
        match kind {
            0 | 1 => {}
            2 => formula.e = self.fixed()?,
            3 | 4 => {
                formula.c = self.fixed()?;
                formula.d = self.fixed()?;
            }
            _ => return None,
        }
        if kind == 4 {
            formula.e = self.fixed()?;
            formula.f = self.fixed()?;
        }
        Some(formula)
    }
}
