//! Text that holds URLs, as the macro writes it.

/// Text that knows where the site's own URLs start in it.
#[derive(Clone, Copy)]
pub struct Text {
    /// The text itself.
    pub text: &'static str,
    /// The byte offsets, ascending, at which a base chosen at run time goes in.
    pub bases: &'static [usize],
}

impl Text {
    /// With no place for a base.
    pub(crate) const fn plain(text: &'static str) -> Self {
        Self { text, bases: &[] }
    }
}

/// `&text[start..end]`, which a constant cannot write as an index.
pub const fn part(text: &'static str, start: usize, end: usize) -> &'static str {
    let (up_to_end, _) = text.split_at(end);
    let (_, part) = up_to_end.split_at(start);
    part
}
