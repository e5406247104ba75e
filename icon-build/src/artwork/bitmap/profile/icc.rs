//! Reads an ICC profile of version 2 or 4, as far as it leads from an image's colours to XYZ.
//!
//! A profile is a header, a directory of tags, and the data of each tag.

use super::curve::Curve;
use super::matrix::{Matrix, Primaries};
use super::reader::Reader;
use super::step::Step;
use super::table::{self, Connection};

// Where the fields are in the header.
const COLOR_SPACE_AT: usize = 16;
const CONNECTION_AT: usize = 20;
const FILE_SIGNATURE_AT: usize = 36;
const DIRECTORY_AT: usize = 128;

/// A tag's name, offset and length.
const ENTRY_BYTES: usize = 12;
/// Real profiles have a few dozen.
const MOST_TAGS: usize = 1000;

/// The steps to XYZ, from RGB. Without `has_inks`, a profile for CMYK gives none.
pub(super) fn steps(bytes: &[u8], has_inks: bool) -> Option<Vec<Step>> {
    let icc = Icc::new(bytes)?;
    match icc.signature_at(COLOR_SPACE_AT)? {
        b"RGB " => icc.table_steps(3).or_else(|| icc.matrix_steps()),
        // Grey pixels have become RGB by now, so each channel gets the curve.
        b"GRAY" => Some(vec![
            Step::same_curves(icc.curve(b"kTRC")?),
            Step::Matrix(Primaries::SRGB.to_xyz()),
        ]),
        b"CMYK" if has_inks => {
            let mut steps = icc.table_steps(4)?;
            // Cyan is the lack of red, and so on.
            steps.insert(0, Step::same_curves(Curve::line(1.0, 0.0)));
            Some(steps)
        }
        _ => None,
    }
}

struct Icc<'a> {
    file: Reader<'a>,
    directory: &'a [u8],
}

impl<'a> Icc<'a> {
    fn new(bytes: &'a [u8]) -> Option<Self> {
        let file = Reader(bytes);
        let mut directory = file.at(DIRECTORY_AT)?;
        let tag_count = directory.number(4).filter(|count| *count <= MOST_TAGS)?;
        let icc = Self {
            file,
            directory: directory.take(tag_count * ENTRY_BYTES)?,
        };
        (icc.signature_at(FILE_SIGNATURE_AT)? == b"acsp").then_some(icc)
    }

    fn signature_at(&self, offset: usize) -> Option<&'a [u8]> {
        self.file.at(offset)?.signature()
    }

    /// The data of a tag, and what follows it: writers get its length wrong.
    fn tag(&self, name: &[u8; 4]) -> Option<Reader<'a>> {
        let mut entries = self.directory.chunks(ENTRY_BYTES);
        let entry = entries.find_map(|entry| entry.strip_prefix(name))?;
        self.file.at(Reader(entry).number(4)?)
    }

    fn curve(&self, name: &[u8; 4]) -> Option<Curve> {
        self.tag(name)?.curve()
    }

    fn matrix_steps(&self) -> Option<Vec<Step>> {
        let primary = |name| {
            let mut tag = self.tag(name)?;
            tag.data_type().filter(|data_type| data_type == b"XYZ ")?;
            tag.color()
        };
        let primaries = [primary(b"rXYZ")?, primary(b"gXYZ")?, primary(b"bXYZ")?];
        let curves = [
            self.curve(b"rTRC")?,
            self.curve(b"gTRC")?,
            self.curve(b"bTRC")?,
        ];
        Some(vec![
            Step::Curves(curves),
            Step::Matrix(Matrix::from_columns(primaries)),
        ])
    }

    /// By the perceptual table, or else the colorimetric one.
    fn table_steps(&self, channels: usize) -> Option<Vec<Step>> {
        let tag = self.tag(b"A2B0").or_else(|| self.tag(b"A2B1"))?;
        let connection = match self.signature_at(CONNECTION_AT)? {
            b"XYZ " => Connection::Xyz,
            b"Lab " => Connection::Lab,
            _ => return None,
        };
        table::steps(tag, channels, connection)
    }
}
