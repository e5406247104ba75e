//! Breaks text into lines. All widths are in ems.

use std::ops::RangeInclusive;

use crate::diagnostics::error::Result;

/// A space, with the side bearings of the letters beside it: words are measured by their ink.
const SPACE_WIDTH: f32 = 0.33;
/// From the kana to the end of the Han characters, which are written without spaces.
const UNSPACED: RangeInclusive<char> = '\u{3040}'..='\u{9fff}';

/// A piece of text that is never broken.
pub(crate) struct Word {
    text: String,
    width: f32,
    before: Gap,
}

/// What stands between a word and the one before it.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    Nothing,
    Space,
    LineBreak,
}

/// A word wider than `widest`, or in a script without spaces, may break at any character.
pub(crate) fn words(
    text: &str,
    widest: f32,
    measure: &dyn Fn(&str) -> Result<f32>,
) -> Result<Vec<Word>> {
    let mut words = Vec::new();
    for paragraph in text.lines() {
        let mut before = Gap::LineBreak;
        for text in paragraph.split_whitespace() {
            let word = Word {
                text: text.to_owned(),
                width: measure(text)?,
                before,
            };
            if word.width <= widest && !text.contains(|c| UNSPACED.contains(&c)) {
                words.push(word);
            } else {
                words.extend(word.characters());
            }
            before = Gap::Space;
        }
    }
    Ok(words)
}

impl Word {
    /// Each character as a word, with an equal share of the width.
    fn characters(&self) -> impl Iterator<Item = Word> {
        let width = self.width / self.text.chars().count() as f32;
        self.text
            .char_indices()
            .map(move |(offset, character)| Word {
                text: character.into(),
                width,
                before: if offset == 0 {
                    self.before
                } else {
                    Gap::Nothing
                },
            })
    }
}

/// Fills each line in turn. `None` where a word is wider than a line.
pub(crate) fn lines(words: &[Word], line_width: f32) -> Option<Vec<String>> {
    let mut lines: Vec<String> = Vec::new();
    let mut filled = 0.0;
    for word in words {
        let (gap, gap_width) = match word.before {
            Gap::Space => (" ", SPACE_WIDTH),
            Gap::Nothing | Gap::LineBreak => ("", 0.0),
        };
        let added = word.width + gap_width;
        let joins_line = word.before != Gap::LineBreak && filled + added <= line_width;
        match lines.last_mut() {
            Some(line) if joins_line => {
                line.push_str(gap);
                line.push_str(&word.text);
                filled += added;
            }
            _ if word.width > line_width => return None,
            _ => {
                lines.push(word.text.clone());
                filled = word.width;
            }
        }
    }
    Some(lines)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With one em to a character.
    fn wrapped(text: &str, widest: f32, line_width: f32) -> Option<String> {
        let words = words(text, widest, &|word| Ok(word.chars().count() as f32)).unwrap();
        Some(lines(&words, line_width)?.join("|"))
    }

    #[test]
    fn lines_break_at_spaces_and_where_the_text_does() {
        assert_eq!(wrapped("ab cd ef\ng", 9.0, 5.0).unwrap(), "ab cd|ef|g");
    }

    #[test]
    fn only_an_overlong_word_breaks_inside() {
        assert_eq!(wrapped("abcdef", 4.0, 4.0).unwrap(), "abcd|ef");
        assert_eq!(wrapped("abcdef", 6.0, 4.0), None);
    }
}
