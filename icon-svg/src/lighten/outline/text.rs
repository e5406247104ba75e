//! Writes the letters and numbers of path data with no needless character.
//!
//! A drawing has tens of thousands of numbers, and unoptimised, `format!` would
//! take most of the time.

use crate::number::MOST_DECIMALS;

/// Numbers are counted in their last possible decimal, so that the difference
/// of two is exact. This is 1.
pub(super) const ONE: i64 = 10_i64.pow(MOST_DECIMALS);
/// The digits of the largest `i64`, a sign and a point.
const LONGEST_NUMBER: usize = 21;

#[derive(Default)]
pub(super) struct PathText {
    bytes: Vec<u8>,
    /// The command that more numbers would repeat.
    implied: u8,
    last: Last,
}

#[derive(Clone, Copy, Default)]
enum Last {
    #[default]
    Letter,
    Integer,
    Fraction,
}

impl PathText {
    pub(super) fn command(&mut self, letter: u8, mut numbers: &[i64]) {
        if letter != self.implied {
            self.bytes.push(letter);
            self.last = Last::Letter;
        }
        self.implied = match letter {
            b'm' => b'l',
            b'z' => 0,
            _ => letter,
        };
        while let [number, rest @ ..] = numbers {
            self.number(*number);
            numbers = rest;
        }
    }

    fn number(&mut self, number: i64) {
        let size = if number < 0 { -number } else { number };
        let mut whole = size / ONE;
        let mut fraction = size % ONE;
        let has_fraction = fraction != 0;

        // It is written from its last digit backwards.
        let mut text = [0; LONGEST_NUMBER + 1];
        let mut start = LONGEST_NUMBER + 1;
        if has_fraction {
            let mut decimals = MOST_DECIMALS;
            while fraction % 10 == 0 {
                fraction /= 10;
                decimals -= 1;
            }
            while decimals > 0 {
                start -= 1;
                text[start] = b'0' + (fraction % 10) as u8;
                fraction /= 10;
                decimals -= 1;
            }
            start -= 1;
            text[start] = b'.';
        }
        while whole > 0 || start > LONGEST_NUMBER {
            start -= 1;
            text[start] = b'0' + (whole % 10) as u8;
            whole /= 10;
        }
        let stands_apart = match self.last {
            Last::Letter => true,
            Last::Fraction => text[start] == b'.',
            Last::Integer => false,
        };
        if number < 0 || !stands_apart {
            start -= 1;
            text[start] = if number < 0 { b'-' } else { b' ' };
        }
        self.bytes.extend_from_slice(&text[start..]);
        self.last = if has_fraction {
            Last::Fraction
        } else {
            Last::Integer
        };
    }

    pub(super) fn finish(self) -> String {
        String::from_utf8(self.bytes).unwrap_or_default()
    }
}
