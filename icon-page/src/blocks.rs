//! The comments around injected tags, by which the next run finds them.
//!
//! Nothing is written outside the comments, so taking a block out undoes it to the byte.

use std::ops::Range;

use crate::tag::Place;

const BEGIN: &str = "icons:begin ";
const END: &str = "icons:end ";

/// The tags that stand together. The cases are in page order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Block {
    Charset,
    HeadStart,
    HeadEnd,
    BodyStart,
    BodyEnd,
}

impl Block {
    pub(crate) const ALL: [Self; 5] = [
        Self::Charset,
        Self::HeadStart,
        Self::HeadEnd,
        Self::BodyStart,
        Self::BodyEnd,
    ];

    /// Users keep these in their files, so they never change.
    fn name(self) -> &'static str {
        match self {
            Self::Charset => "charset",
            Self::HeadStart => "head-start",
            Self::HeadEnd => "head-end",
            Self::BodyStart => "body-start",
            Self::BodyEnd => "body-end",
        }
    }

    pub(crate) fn place(self) -> Place {
        match self {
            Self::Charset | Self::HeadStart => Place::HeadStart,
            Self::HeadEnd => Place::HeadEnd,
            Self::BodyStart => Place::BodyStart,
            Self::BodyEnd => Place::BodyEnd,
        }
    }

    pub(crate) fn around(self, lines: &str, line_break: &str) -> String {
        let name = self.name();
        format!("<!-- {BEGIN}{name} -->{line_break}{lines}{line_break}<!-- {END}{name} -->")
    }
}

/// A comment that begins or ends a block.
pub(crate) struct Marker {
    block: Block,
    begins: bool,
    range: Range<usize>,
}

impl Marker {
    /// `None` for any other comment.
    pub(crate) fn read(comment: &[u8], range: Range<usize>) -> Option<Self> {
        let text = str::from_utf8(comment).ok()?.trim();
        let name = text.strip_prefix(BEGIN).or(text.strip_prefix(END))?;
        Some(Self {
            block: Block::ALL.into_iter().find(|block| block.name() == name)?,
            begins: text.starts_with(BEGIN),
            range,
        })
    }
}

/// A page without its blocks.
#[derive(Default)]
pub(crate) struct Stripped {
    pub(crate) html: String,
    /// The offset in `html` at which each block stood.
    pub(crate) former: Vec<(Block, usize)>,
    /// The first comment without a partner, in the page as it was. What it marked is unknown, so
    /// it stays with all around it.
    pub(crate) stray_marker: Option<Range<usize>>,
}

pub(crate) fn strip(html: &str, markers: &[Marker]) -> Stripped {
    let mut stripped = Stripped::default();
    let mut copied = 0;
    let mut markers = markers.iter().peekable();
    while let Some(first) = markers.next() {
        let is_its_end = |next: &&Marker| first.begins && !next.begins && next.block == first.block;
        let Some(last) = markers.next_if(is_its_end) else {
            stripped.stray_marker.get_or_insert(first.range.clone());
            continue;
        };
        stripped.html.push_str(&html[copied..first.range.start]);
        stripped.former.push((first.block, stripped.html.len()));
        copied = last.range.end;
    }
    stripped.html.push_str(&html[copied..]);
    stripped
}
