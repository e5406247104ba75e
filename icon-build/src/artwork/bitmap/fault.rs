//! Why a bitmap cannot be decoded.

use std::io;

use icon_svg::budget::{self, Excess};

use super::format::Format;
use crate::diagnostics::error::Problem;
use crate::diagnostics::limits;

/// The limit as messages give it.
pub(super) const MILLIONS_OF_PIXELS: u64 = limits::SOURCE_PIXELS / 1_000_000;

pub(crate) enum Fault {
    CutOff,
    /// With the cause.
    Damaged(String),
    /// With the cause.
    #[cfg_attr(
        not(any(feature = "bitmaps", feature = "avif")),
        expect(dead_code, reason = "every PNG is supported")
    )]
    Unsupported(String),
    /// With the words that follow "is a PNG that".
    TooLarge(String),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::UnexpectedEof {
            Self::CutOff
        } else {
            Self::damaged(error)
        }
    }
}

impl Fault {
    pub(super) fn damaged(cause: impl ToString) -> Self {
        Self::Damaged(cause.to_string())
    }

    /// The error for the file `name`.
    pub(crate) fn problem(self, name: &str, format: Format) -> Problem {
        let help = match self {
            Self::CutOff | Self::Damaged(_) => "save or download it again",
            Self::Unsupported(_) => "export it as a PNG",
            Self::TooLarge(_) => "use a smaller one",
        };
        let fault = match self {
            Self::CutOff => "is cut off: the end of the file is missing".to_owned(),
            Self::Damaged(cause) => format!("is damaged: {}", cause.trim()),
            Self::Unsupported(cause) => format!("cannot be read: {}", cause.trim()),
            Self::TooLarge(excess) => excess,
        };
        Problem::new(format!("{name} is {} that {fault}", format.name())).help(help)
    }
}

/// Call it with the size in a header, before memory is taken for the pixels.
pub(super) fn check_size(width: u32, height: u32) -> Result<(), Fault> {
    match u64::from(width) * u64::from(height) {
        0 => Err(Fault::damaged("it has no pixels")),
        1..=limits::SOURCE_PIXELS => Ok(()),
        _ => {
            budget::exceed(Excess::Pixels);
            Err(Fault::TooLarge(format!(
                "has {width} x {height} pixels; the limit is {MILLIONS_OF_PIXELS} million"
            )))
        }
    }
}
