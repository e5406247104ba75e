//! CSS selectors. Tokens go into `parse`, and `matching` says which elements
//! the result selects.
//!
//! Servo's crate `selectors` does this too, but it brings two versions of syn
//! and three procedural macros, a tenth of a user's first build. An image has
//! no HTML, shadow trees or user, so what is left of the subject is small. The
//! browser tests compare it with Chromium on generated selectors.

mod attribute;
mod matching;
mod parse;
mod pseudo;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use attribute::AttributeTest;
pub(super) use matching::Matcher;

/// Selectors with commas between them. It is cheap to clone, so each `&` of a
/// nested rule shares the list that it stands for.
#[derive(Clone)]
pub(super) struct SelectorList {
    selectors: Rc<[Selector]>,
    /// That of the most specific selector.
    specificity: Specificity,
    /// The longest chain of compounds that matching follows, inner lists included.
    depth: usize,
}

pub(super) struct Selector {
    /// From left to right. There is at least one.
    compounds: Vec<Compound>,
    pub(super) specificity: Specificity,
}

/// The fields are in the order of their weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Specificity {
    ids: u32,
    classes: u32,
    names: u32,
}

/// What one element must be, such as `rect.a:first-child`.
struct Compound {
    /// What stands to its left. For the first compound, only `:has()` reads it.
    combinator: Combinator,
    tests: Vec<Test>,
}

#[derive(Clone, Copy, PartialEq)]
enum Combinator {
    Descendant,
    /// `>`
    Child,
    /// `+`
    NextSibling,
    /// `~`
    LaterSibling,
}

enum Test {
    Always,
    /// Valid, but not true of an image at rest.
    Never,
    Name(String),
    /// By its URL.
    Namespace(String),
    Id(String),
    Class(String),
    Attribute(AttributeTest),
    Root,
    Empty,
    /// In lower case.
    Language(String),
    Nth(Nth),
    /// `:only-child` and `:only-of-type`.
    Only(Peers),
    /// `:is()`, `:where()` and `&`.
    Is(SelectorList),
    Not(SelectorList),
    Has(SelectorList),
}

/// The places `step * n + offset`, counted from 1, for every `n` from 0.
struct Nth {
    step: i32,
    offset: i32,
    is_from_end: bool,
    among: Peers,
}

/// The siblings that an element is counted among.
enum Peers {
    All,
    OfItsName,
    Matching(SelectorList),
}

impl SelectorList {
    fn new(selectors: Vec<Selector>) -> Self {
        let mut specificity = Specificity::default();
        let mut depth = 0;
        for selector in &selectors {
            specificity = specificity.max(selector.specificity);
            depth = depth.max(selector.depth());
        }
        Self {
            selectors: selectors.into(),
            specificity,
            depth,
        }
    }

    pub(super) fn selectors(&self) -> &[Selector] {
        &self.selectors
    }

    pub(super) fn depth(&self) -> usize {
        self.depth
    }
}

impl Selector {
    /// A class or an id that an element must have to match.
    pub(super) fn required_name(&self) -> Option<&str> {
        let subject = self.compounds.last()?;
        subject.tests.iter().find_map(|test| match test {
            Test::Class(name) | Test::Id(name) => Some(name.as_str()),
            _ => None,
        })
    }

    fn depth(&self) -> usize {
        let mut inner_depth = 0;
        for compound in &self.compounds {
            for list in compound.tests.iter().filter_map(Test::inner_list) {
                inner_depth = inner_depth.max(list.depth);
            }
        }
        self.compounds.len() + inner_depth
    }
}

impl Specificity {
    const NONE: Self = Self::new(0, 0, 0);
    const ID: Self = Self::new(1, 0, 0);
    const CLASS: Self = Self::new(0, 1, 0);
    const NAME: Self = Self::new(0, 0, 1);

    const fn new(ids: u32, classes: u32, names: u32) -> Self {
        Self {
            ids,
            classes,
            names,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            ids: self.ids.saturating_add(other.ids),
            classes: self.classes.saturating_add(other.classes),
            names: self.names.saturating_add(other.names),
        }
    }
}

impl Test {
    fn inner_list(&self) -> Option<&SelectorList> {
        match self {
            Self::Is(list) | Self::Not(list) | Self::Has(list) => Some(list),
            Self::Nth(Nth {
                among: Peers::Matching(list),
                ..
            }) => Some(list),
            _ => None,
        }
    }
}

impl Nth {
    fn includes(&self, place: usize) -> bool {
        let past_offset = place as i64 - i64::from(self.offset);
        match i64::from(self.step) {
            0 => past_offset == 0,
            step => past_offset % step == 0 && past_offset / step >= 0,
        }
    }
}
