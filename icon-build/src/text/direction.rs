//! Which way a paragraph runs.

use unicode_bidi::{BidiClass, Level, bidi_class};

const LEFT_TO_RIGHT_MARK: char = '\u{200e}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    LeftToRight,
    RightToLeft,
}

impl Direction {
    /// That of the first letter, as with `dir="auto"`. Among right-to-left text a sentence often
    /// starts with a Latin name, so there any right-to-left letter decides.
    pub(crate) fn of(text: &str, surroundings: Self) -> Self {
        let is_right_to_left = |c| matches!(bidi_class(c), BidiClass::R | BidiClass::AL);
        let follows_surroundings = surroundings == Self::RightToLeft
            && !text.starts_with(LEFT_TO_RIGHT_MARK)
            && text.chars().any(is_right_to_left);
        let first_letter = unicode_bidi::get_base_direction_full(text);
        if follows_surroundings || first_letter == unicode_bidi::Direction::Rtl {
            Self::RightToLeft
        } else {
            Self::LeftToRight
        }
    }

    pub(crate) fn level(self) -> Level {
        match self {
            Self::LeftToRight => Level::ltr(),
            Self::RightToLeft => Level::rtl(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Direction::{self, LeftToRight, RightToLeft};

    #[test]
    fn the_first_letter_decides_among_left_to_right_text() {
        assert_eq!(Direction::of("10 טיפים", LeftToRight), RightToLeft);
        assert_eq!(Direction::of("Say שלום", LeftToRight), LeftToRight);
    }

    #[test]
    fn a_latin_name_does_not_turn_a_right_to_left_sentence() {
        assert_eq!(Direction::of("Rust للمبتدئين", RightToLeft), RightToLeft);
        assert_eq!(Direction::of("Rust 2024!", RightToLeft), LeftToRight);
        assert_eq!(Direction::of("\u{200e}Say שלום", RightToLeft), LeftToRight);
    }
}
