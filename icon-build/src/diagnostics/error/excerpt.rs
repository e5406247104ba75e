//! Shows the line that a problem is in, as rustc does.
//!
//! One line with one mark is all that is needed, which is not worth adding
//! annotate-snippets to every user's cold build.

use std::fmt;

use super::span::Span;

// A minified file is one line, so a line is cut to what a terminal can show.
/// The most characters shown before the place of a problem.
const CHARS_BEFORE: usize = 60;
/// The most characters shown from that place on.
const CHARS_AFTER: usize = 120;

/// Displays as:
///
/// ```text
///  --> icon.toml:3:14
///   |
/// 3 | background = 'bleu'
///   |              ^^^^^^
/// ```
pub(super) struct Excerpt<'a> {
    file_name: &'a str,
    /// From 1.
    line: usize,
    /// From 1, in characters.
    column: usize,
    /// The part of the line that is shown.
    text: String,
    /// The characters of `text` before the mark.
    indent: usize,
    /// The width of the mark.
    carets: usize,
}

impl<'a> Excerpt<'a> {
    pub(super) fn new(span: &'a Span) -> Self {
        let (before, after) = span.file.text.split_at(span.start());
        let line_before = before.rsplit('\n').next().unwrap_or_default();
        let line_after = after.lines().next().unwrap_or_default();

        let chars_before = line_before.chars().count();
        let indent = chars_before.min(CHARS_BEFORE);
        let mut text: String = line_before.chars().skip(chars_before - indent).collect();
        text.extend(line_after.chars().take(CHARS_AFTER));

        // A span of several lines is marked to the end of its first.
        let marked_bytes = span.text().len().min(line_after.len());
        let marked_chars = line_after[..marked_bytes].chars().count();

        Self {
            file_name: &span.file.name,
            line: before.matches('\n').count() + 1,
            column: chars_before + 1,
            text: text.replace(char::is_control, " "),
            indent,
            carets: marked_chars.clamp(1, CHARS_AFTER),
        }
    }

    /// Blanks as wide as the line's number.
    pub(super) fn gutter(&self) -> String {
        " ".repeat(self.line.to_string().len())
    }
}

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line;
        let gutter = self.gutter();
        let indent = " ".repeat(self.indent);
        let carets = "^".repeat(self.carets);
        writeln!(f, "{gutter}--> {}:{line}:{}", self.file_name, self.column)?;
        writeln!(f, "{gutter} |")?;
        writeln!(f, "{line} | {}", self.text)?;
        write!(f, "{gutter} | {indent}{carets}")
    }
}
