//! The index as text: a header line, then one field a line in the order of the model.
//!
//! There is no serialisation crate here because a user of a prepared set would compile it for this
//! alone. Prepared sets are committed, so a change of layout needs a new `FORMAT` and must keep a
//! reader for the old one.

use crate::model::{Blob, File, Handover, Input, Locale, Place, Role, Set, Tag, Text, Variant};

const HEADER: &str = "icon-set format ";
const FORMAT: u32 = 1;

/// Why an index cannot be read.
#[derive(Debug, PartialEq)]
pub enum ReadError {
    /// A later release wrote it.
    Newer,
    /// It is cut off or was edited.
    Damaged,
}

impl Handover {
    /// The text of the index.
    pub fn to_index(&self) -> String {
        let mut out = format!("{HEADER}{FORMAT}\n");
        self.write(&mut out);
        out
    }

    /// Reads an index, whatever its line endings.
    pub fn from_index(index: &str) -> Result<Self, ReadError> {
        let mut lines = index.lines();
        let format = lines
            .next()
            .and_then(|line| line.strip_prefix(HEADER)?.parse::<u32>().ok());
        match format {
            Some(FORMAT) => match (Self::read(&mut lines), lines.next()) {
                (Some(handover), None) => Ok(handover),
                _ => Err(ReadError::Damaged),
            },
            Some(format) if format > FORMAT => Err(ReadError::Newer),
            _ => Err(ReadError::Damaged),
        }
    }
}

type Lines<'a> = std::str::Lines<'a>;

trait Field: Sized {
    fn write(&self, out: &mut String);
    fn read(lines: &mut Lines) -> Option<Self>;
}

impl Field for String {
    // The quotes protect edge spaces from editors that trim lines.
    fn write(&self, out: &mut String) {
        out.push('"');
        out.push_str(
            &self
                .replace('%', "%25")
                .replace('\n', "%0A")
                .replace('\r', "%0D"),
        );
        out.push_str("\"\n");
    }

    fn read(lines: &mut Lines) -> Option<Self> {
        let escaped = lines.next()?.strip_prefix('"')?.strip_suffix('"')?;
        Some(
            escaped
                .replace("%0D", "\r")
                .replace("%0A", "\n")
                .replace("%25", "%"),
        )
    }
}

impl<T: Field> Field for Vec<T> {
    fn write(&self, out: &mut String) {
        self.len().write(out);
        self.iter().for_each(|item| item.write(out));
    }

    fn read(lines: &mut Lines) -> Option<Self> {
        (0..usize::read(lines)?).map(|_| T::read(lines)).collect()
    }
}

impl<T: Field> Field for Option<T> {
    fn write(&self, out: &mut String) {
        self.is_some().write(out);
        self.iter().for_each(|item| item.write(out));
    }

    fn read(lines: &mut Lines) -> Option<Self> {
        if bool::read(lines)? {
            T::read(lines).map(Some)
        } else {
            Some(None)
        }
    }
}

impl<A: Field, B: Field> Field for (A, B) {
    fn write(&self, out: &mut String) {
        self.0.write(out);
        self.1.write(out);
    }

    fn read(lines: &mut Lines) -> Option<Self> {
        Some((A::read(lines)?, B::read(lines)?))
    }
}

macro_rules! scalars {
    ($($scalar:ty),*) => {$(
        impl Field for $scalar {
            fn write(&self, out: &mut String) {
                out.push_str(&format!("{self}\n"));
            }

            fn read(lines: &mut Lines) -> Option<Self> {
                lines.next()?.parse().ok()
            }
        }
    )*};
}

macro_rules! choices {
    ($($choice:ident { $($case:ident),* })*) => {$(
        impl Field for $choice {
            fn write(&self, out: &mut String) {
                out.push_str(match self { $(Self::$case => concat!(stringify!($case), "\n"),)* });
            }

            fn read(lines: &mut Lines) -> Option<Self> {
                match lines.next()? {
                    $(stringify!($case) => Some(Self::$case),)*
                    _ => None,
                }
            }
        }
    )*};
}

macro_rules! records {
    ($($record:ident { $($field:ident),* })*) => {$(
        impl Field for $record {
            fn write(&self, out: &mut String) {
                $(self.$field.write(out);)*
            }

            fn read(lines: &mut Lines) -> Option<Self> {
                Some(Self { $($field: Field::read(lines)?,)* })
            }
        }
    )*};
}

scalars!(bool, u32, u64, usize);

choices! {
    Place { Head, BodyStart, BodyEnd }
    Role { Icon, Asset, Document, Text }
}

records! {
    Handover { version, config, inputs, sets }
    Input { path, fingerprint }
    Set { variant, tags, files }
    Variant { name, module }
    Text { text, bases }
    Tag { place, element, attributes, content, html }
    Blob { name, len, fingerprint }
    Locale { group, code }
    File {
        name, constant, role, content_type, hash, integrity, url, routes, hashed_route, dimensions,
        locale, body, bases, gzip, brotli
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_text(text: &str) -> Handover {
        let html = Text {
            text: text.to_owned(),
            bases: vec![0],
        };
        let tag = Tag {
            place: Place::BodyEnd,
            element: text.to_owned(),
            attributes: vec![(text.to_owned(), html.clone())],
            content: Text::default(),
            html,
        };
        let sets = vec![Set {
            tags: vec![tag],
            ..Set::default()
        }];
        Handover {
            config: text.to_owned(),
            sets,
            ..Handover::default()
        }
    }

    #[test]
    fn any_text_survives_either_line_ending() {
        let pieces = ["%", "0A", "25", "0D", "\n", "\r", "\"", " ", "é", "\\"];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let text: String = (0..random.usize(..8))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let index = with_text(&text).to_index();
            assert_eq!(Handover::from_index(&index), Ok(with_text(&text)));
            assert_eq!(
                Handover::from_index(&index.replace('\n', "\r\n")),
                Ok(with_text(&text))
            );
        }
    }

    #[test]
    fn a_cut_off_index_is_damaged() {
        let index = with_text("x").to_index();
        for end in 0..index.len() - 1 {
            assert_eq!(Handover::from_index(&index[..end]), Err(ReadError::Damaged));
        }
    }

    #[test]
    fn a_later_format_is_told_apart() {
        assert_eq!(
            Handover::from_index("icon-set format 2\n"),
            Err(ReadError::Newer)
        );
    }
}
