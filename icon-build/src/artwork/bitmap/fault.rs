//! Why a bitmap cannot be decoded.

use super::Format;
use crate::diagnostics::error::Problem;
use crate::diagnostics::limits;

pub(crate) enum Fault {
    CutOff,
    Damaged(String),
    #[cfg_attr(
        not(any(feature = "bitmaps", feature = "avif")),
        expect(dead_code, reason = "every PNG is supported")
    )]
    Unsupported(String),
    TooLarge(String),
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        if error.kind() == std::io::ErrorKind::UnexpectedEof {
            Self::CutOff
        } else {
            Self::Damaged(error.to_string())
        }
    }
}

impl Fault {
    pub(crate) fn problem(self, name: &str, format: Format) -> Problem {
        let again = "save or download it again";
        let (fault, help) = match self {
            Self::CutOff => (
                "is cut off: the end of the file is missing".to_owned(),
                again,
            ),
            Self::Damaged(cause) => (format!("is damaged: {}", cause.trim()), again),
            Self::Unsupported(cause) => (
                format!("cannot be read: {}", cause.trim()),
                "export it as a PNG",
            ),
            Self::TooLarge(excess) => (excess, "use a smaller one"),
        };
        Problem::new(format!("{name} is {} that {fault}", format.name())).help(help)
    }
}

pub(super) fn check_size(width: u32, height: u32) -> Result<(), Fault> {
    match u64::from(width) * u64::from(height) {
        0 => Err(Fault::Damaged("it has no pixels".to_owned())),
        1..=limits::SOURCE_PIXELS => Ok(()),
        _ => Err(Fault::TooLarge(format!(
            "has {width} x {height} pixels; the limit is {} million",
            limits::SOURCE_PIXELS / 1_000_000
        ))),
    }
}
