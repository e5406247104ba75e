//! Text that holds URLs.

/// Text with the byte offsets at which a base chosen at run time goes in.
#[derive(Clone, Copy)]
pub struct Text(pub &'static str, pub &'static [usize]);

/// `&text[start..end]` at compile time.
pub const fn part(text: &'static str, start: usize, end: usize) -> &'static str {
    text.split_at(end).0.split_at(start).1
}
