//! The index as text: a header line, then one value a line, in the order that
//! `records!` below gives.
//!
//! There is no serialisation crate here because a user of a prepared set would
//! compile it for this alone. Prepared sets are committed, so a change of layout
//! needs a new `FORMAT` and must keep a reader for the old one.

use std::str::Lines;

use glob::Pattern;

use crate::cards::{Card, CardLayout, CardValue, Cards, OpenTag};
use crate::model::{
    Blob, File, Glob, Handover, Input, Locale, Place, Role, Set, Tag, Text, Variant,
};
use crate::search::Search;

const HEADER: &str = "icon-set format ";
const FIRST_FORMAT: u32 = 1;
/// It is the first format, followed by the globs, and then the cards and the recipe of each set.
const FORMAT: u32 = 2;

/// Why an index cannot be read.
#[derive(Debug, PartialEq)]
pub enum ReadError {
    /// A later release wrote it.
    Newer,
    /// It is cut off or was edited.
    Damaged,
}

impl Handover {
    /// The text of the index, in the earliest format that holds it, since the
    /// command may be of a later release than the crate that reads it.
    pub fn to_index(&self) -> String {
        let has_cards = self.sets.iter().any(|set| !set.cards.cards.is_empty());
        let has_recipe = self.sets.iter().any(|set| !set.recipe.is_empty());
        let fits_first = self.globs.is_empty() && !has_cards && !has_recipe;
        let format = if fits_first { FIRST_FORMAT } else { FORMAT };
        let mut out = format!("{HEADER}{format}\n");
        self.write(&mut out);
        if format > FIRST_FORMAT {
            self.globs.write(&mut out);
            for set in &self.sets {
                set.cards.write(&mut out);
                set.recipe.write(&mut out);
            }
        }
        out
    }

    /// Reads an index, whatever its line endings.
    pub fn from_index(index: &str) -> Result<Self, ReadError> {
        let mut lines = index.lines();
        let format = read_format(&mut lines).ok_or(ReadError::Damaged)?;
        if format > FORMAT {
            return Err(ReadError::Newer);
        }
        if format < FIRST_FORMAT {
            return Err(ReadError::Damaged);
        }
        let mut handover = Self::read(&mut lines).ok_or(ReadError::Damaged)?;
        if format > FIRST_FORMAT {
            handover.globs = Field::read(&mut lines).ok_or(ReadError::Damaged)?;
            for set in &mut handover.sets {
                set.cards = Field::read(&mut lines).ok_or(ReadError::Damaged)?;
                set.recipe = Field::read(&mut lines).ok_or(ReadError::Damaged)?;
                if !cards_fit(set) {
                    return Err(ReadError::Damaged);
                }
            }
        }
        if lines.next().is_some() {
            return Err(ReadError::Damaged);
        }
        Ok(handover)
    }
}

fn read_format(lines: &mut Lines) -> Option<u32> {
    let number = lines.next()?.strip_prefix(HEADER)?;
    number.parse().ok()
}

/// Whether every index in the cards leads somewhere, as the runtime takes for granted.
fn cards_fit(set: &Set) -> bool {
    let Cards { layouts, cards } = &set.cards;
    let fills_its_layout = |card: &Card| {
        let layout = layouts.get(card.layout);
        layout.is_some_and(|layout| layout.tags.len() == card.values.len())
    };
    let is_inside = |layout: &CardLayout| layout.position <= set.tags.len();
    cards.iter().all(fills_its_layout) && layouts.iter().all(is_inside)
}

/// A value that is stored as whole lines.
trait Field: Sized {
    fn write(&self, out: &mut String);
    /// `None` if the lines run out or hold something else.
    fn read(lines: &mut Lines) -> Option<Self>;
}

/// One line, with line breaks percent-encoded. The quotes around it protect edge
/// spaces from editors that trim lines.
impl Field for String {
    fn write(&self, out: &mut String) {
        let escaped = self
            .replace('%', "%25")
            .replace('\n', "%0A")
            .replace('\r', "%0D");
        out.push('"');
        out.push_str(&escaped);
        out.push_str("\"\n");
    }

    fn read(lines: &mut Lines) -> Option<Self> {
        let escaped = lines.next()?.strip_prefix('"')?.strip_suffix('"')?;
        let text = escaped
            .replace("%0D", "\r")
            .replace("%0A", "\n")
            .replace("%25", "%");
        Some(text)
    }
}

impl Field for Pattern {
    fn write(&self, out: &mut String) {
        self.as_str().to_owned().write(out);
    }

    fn read(lines: &mut Lines) -> Option<Self> {
        Self::new(&String::read(lines)?).ok()
    }
}

/// What every format starts with, which leaves out the globs.
impl Field for Handover {
    fn write(&self, out: &mut String) {
        self.version.write(out);
        self.config.write(out);
        self.inputs.write(out);
        self.sets.write(out);
    }

    fn read(lines: &mut Lines) -> Option<Self> {
        Some(Self {
            version: Field::read(lines)?,
            config: Field::read(lines)?,
            inputs: Field::read(lines)?,
            sets: Field::read(lines)?,
            globs: Vec::new(),
        })
    }
}

/// Likewise, which leaves out the cards and the recipe.
impl Field for Set {
    fn write(&self, out: &mut String) {
        self.variant.write(out);
        self.tags.write(out);
        self.files.write(out);
    }

    fn read(lines: &mut Lines) -> Option<Self> {
        Some(Self {
            variant: Field::read(lines)?,
            tags: Field::read(lines)?,
            files: Field::read(lines)?,
            cards: Cards::default(),
            recipe: Vec::new(),
        })
    }
}

/// The length, then the items.
impl<T: Field> Field for Vec<T> {
    fn write(&self, out: &mut String) {
        self.len().write(out);
        for item in self {
            item.write(out);
        }
    }

    fn read(lines: &mut Lines) -> Option<Self> {
        let len = usize::read(lines)?;
        (0..len).map(|_| T::read(lines)).collect()
    }
}

/// `false`, or `true` and then the value.
impl<T: Field> Field for Option<T> {
    fn write(&self, out: &mut String) {
        self.is_some().write(out);
        if let Some(value) = self {
            value.write(out);
        }
    }

    fn read(lines: &mut Lines) -> Option<Self> {
        let is_some = bool::read(lines)?;
        let value = if is_some { Some(T::read(lines)?) } else { None };
        Some(value)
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

/// Stores each of these types as the line that `Display` writes.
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

/// Stores each of these enums as the name of its case, so no case may be renamed.
macro_rules! choices {
    ($($choice:ident { $($case:ident),* })*) => {$(
        impl Field for $choice {
            fn write(&self, out: &mut String) {
                let name = match self {
                    $(Self::$case => stringify!($case),)*
                };
                out.push_str(name);
                out.push('\n');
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

/// Stores each of these structs as its fields, in the order given here.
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
    Glob { root, search, names }
    Search { written_root, pattern, excluded }
    Input { path, fingerprint }
    Variant { name, module }
    Text { text, bases }
    Tag { place, element, attributes, content, html }
    Blob { name, len, fingerprint }
    Locale { group, code }
    Cards { layouts, cards }
    CardLayout { omitted, position, tags }
    OpenTag { element, attributes, open_attribute, html_start, html_end }
    Card { name, layout, values }
    CardValue { plain, escaped }
    File {
        name, constant, role, content_type, hash, integrity, url, routes,
        hashed_route, dimensions, locale, body, bases, gzip, brotli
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
            let with_crlf = index.replace('\n', "\r\n");
            assert_eq!(Handover::from_index(&with_crlf), Ok(with_text(&text)));
        }
    }

    #[test]
    fn a_recipe_takes_the_second_format_and_its_parts_are_blobs() {
        let mut handover = with_text("x");
        assert!(handover.to_index().starts_with("icon-set format 1"));
        handover.sets[0].recipe.push(Blob::default());
        assert_eq!(handover.blobs().count(), 1);
        assert!(handover.to_index().starts_with("icon-set format 2"));
        assert_eq!(Handover::from_index(&handover.to_index()), Ok(handover));
    }

    #[test]
    fn a_cut_off_index_is_damaged() {
        let index = with_text("x").to_index();
        for end in 0..index.len() - 1 {
            assert_eq!(Handover::from_index(&index[..end]), Err(ReadError::Damaged));
        }
    }

    #[test]
    fn an_extra_line_or_an_unknown_earlier_format_is_damage() {
        let index = with_text("x").to_index();
        let longer = format!("{index}0\n");
        assert_eq!(Handover::from_index(&longer), Err(ReadError::Damaged));
        let earlier = index.replace("format 1", "format 0");
        assert_eq!(Handover::from_index(&earlier), Err(ReadError::Damaged));
    }

    #[test]
    fn globs_are_stored_in_format_2() {
        let mut handover = with_text("x");
        handover.globs.push(Glob {
            root: "../art".to_owned(),
            search: Search {
                written_root: "art/".to_owned(),
                pattern: Pattern::new("**/*.svg").unwrap(),
                excluded: vec![Pattern::new("old").unwrap()],
            },
            names: vec!["a/b.svg".to_owned()],
        });
        let index = handover.to_index();
        assert!(index.starts_with("icon-set format 2\n"));
        let globs = "1\n'../art'\n'art/'\n'**/*.svg'\n1\n'old'\n1\n'a/b.svg'\n";
        let no_cards = "0\n0\n";
        let no_recipe = "0\n";
        let end = globs.replace('\'', "\"") + no_cards + no_recipe;
        assert!(index.ends_with(&end), "{index}");
        assert_eq!(Handover::from_index(&index), Ok(handover));
    }

    fn with_card() -> Handover {
        let tag = OpenTag {
            element: "meta".to_owned(),
            attributes: vec![("name".to_owned(), "a".to_owned())],
            open_attribute: "content".to_owned(),
            html_start: "<meta name=a content=".to_owned(),
            html_end: ">".to_owned(),
        };
        let value = CardValue {
            plain: Text::default(),
            escaped: None,
        };
        let mut handover = with_text("x");
        let cards = &mut handover.sets[0].cards;
        cards.layouts.push(CardLayout {
            omitted: vec![0],
            position: 1,
            tags: vec![tag],
        });
        cards.cards.push(Card {
            name: "post".to_owned(),
            layout: 0,
            values: vec![value],
        });
        handover
    }

    #[test]
    fn cards_are_stored_in_format_2() {
        let index = with_card().to_index();
        assert!(index.starts_with("icon-set format 2\n"));
        assert_eq!(Handover::from_index(&index), Ok(with_card()));
        for end in 0..index.len() - 1 {
            assert_eq!(Handover::from_index(&index[..end]), Err(ReadError::Damaged));
        }
    }

    #[test]
    fn a_card_that_does_not_fit_its_set_is_damage() {
        let edits: [fn(&mut Cards); 3] = [
            |cards| cards.cards[0].layout = 1,
            |cards| cards.cards[0].values.clear(),
            |cards| cards.layouts[0].position = 2,
        ];
        for edit in edits {
            let mut handover = with_card();
            edit(&mut handover.sets[0].cards);
            let read = Handover::from_index(&handover.to_index());
            assert_eq!(read, Err(ReadError::Damaged));
        }
    }

    #[test]
    fn a_later_format_is_told_apart() {
        assert_eq!(
            Handover::from_index("icon-set format 3\n"),
            Err(ReadError::Newer)
        );
    }
}
