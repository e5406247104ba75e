//! Where a line may end, by UAX 14, and how well each such place reads.

use std::collections::BTreeMap;
use std::ops::Range;

use unicode_linebreak::{BreakClass, break_property, linebreaks};
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::syllables;

const SOFT_HYPHEN: char = '\u{ad}';
const ZERO_WIDTH_SPACE: char = '\u{200b}';
/// More Hangul than this without a space is no single word, and would fill a title's line.
const LONGEST_KOREAN_WORD: usize = 12;
/// In Japanese, these belong to the word after them.
const HONORIFICS: [char; 2] = ['お', 'ご'];
const CLAUSE_ENDS: [char; 17] = [
    ',', '.', ':', ';', '!', '?', '—', '–', '、', '。', '，', '：', '！', '？', '،', '؟', '।',
];

/// What a break parts, from the best place to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Seam {
    Clauses,
    Words,
    /// As after a hyphen or a slash, or between words that have no space between them.
    Parts,
    /// The line then ends in a hyphen.
    SoftHyphen,
    /// Characters of Chinese or Japanese, which may well be one word.
    Characters,
    /// Syllables of a script whose words are not known.
    Syllables,
    Letters,
}

/// By the offset at which the next line starts.
pub(super) type Breaks = BTreeMap<usize, Seam>;

/// Those inside one paragraph.
pub(super) fn find(text: &str) -> Breaks {
    let mut breaks = Breaks::new();
    for (offset, _) in linebreaks(text).filter(|(offset, _)| *offset < text.len()) {
        let (before, after) = text.split_at(offset);
        if !is_in_korean_word(before, after) {
            breaks.insert(offset, seam(before, after));
        }
    }
    let seam = if syllables::KNOWS_WORDS {
        Seam::Parts
    } else {
        Seam::Syllables
    };
    for offset in syllables::breaks(text) {
        breaks.entry(offset).or_insert(seam);
    }
    // Thai and its neighbours also stand right beside a Latin word.
    for (offset, c) in text.char_indices() {
        let last = text[..offset].chars().next_back().unwrap_or(' ');
        let is_after_latin = last.is_ascii_alphabetic() && syllables::is_unspaced(c);
        let is_before_latin = syllables::is_unspaced(last) && c.is_ascii_alphabetic();
        if (is_after_latin || is_before_latin)
            && !syllables::tears(&text[..offset], &text[offset..])
        {
            breaks.entry(offset).or_insert(Seam::Parts);
        }
    }

    let clusters: Vec<usize> = text.grapheme_indices(true).map(|(at, _)| at).collect();
    breaks.retain(|offset, _| clusters.binary_search(offset).is_ok());
    breaks
}

/// The last resort, for a word that is longer than a line.
pub(super) fn inside(text: &str, word: Range<usize>) -> impl Iterator<Item = (usize, Seam)> {
    let start = word.start;
    let clusters = text[word].grapheme_indices(true).skip(1);
    let offsets = clusters.map(move |(offset, _)| start + offset);
    let is_bearable = |&offset: &usize| {
        let (before, after) = text.split_at(offset);
        !syllables::tears(before, after) && !strands_a_sign(before, after)
    };
    offsets
        .filter(is_bearable)
        .map(|offset| (offset, Seam::Letters))
}

fn strands_a_sign(before: &str, after: &str) -> bool {
    use BreakClass::*;
    let class = |c: Option<char>| break_property(c.unwrap_or_default().into());
    let last = class(before.chars().next_back());
    let next = class(after.chars().next());
    let is_closing = matches!(
        next,
        ClosePunctuation | CloseParenthesis | Exclamation | InfixSeparator | NonStarter
    );
    let is_space = after.starts_with(char::is_whitespace);
    // A row of one sign has to break somewhere.
    is_space || (last != next && (is_closing || last == OpenPunctuation))
}

fn seam(before: &str, after: &str) -> Seam {
    let last = before.chars().next_back().unwrap_or_default();
    let next = after.chars().next().unwrap_or_default();
    if before.trim_end().ends_with(CLAUSE_ENDS) {
        return Seam::Clauses;
    }
    if last.is_whitespace() || last == ZERO_WIDTH_SPACE {
        return Seam::Words;
    }
    if last == SOFT_HYPHEN {
        return Seam::SoftHyphen;
    }
    if break_property(next.into()) == BreakClass::OpenPunctuation {
        return Seam::Parts;
    }
    // A Japanese phrase is a word, and then its endings and particles in hiragana.
    match (last.script(), next.script()) {
        (_, Script::Hiragana) => Seam::Letters,
        (Script::Hiragana, _) if HONORIFICS.contains(&last) => Seam::Letters,
        (Script::Hiragana, _) => Seam::Parts,
        (Script::Katakana | Script::Common, Script::Katakana) if last != '・' => Seam::Letters,
        (Script::Han | Script::Hangul, _) | (_, Script::Han) => Seam::Characters,
        _ => Seam::Parts,
    }
}

/// UAX 14 lets Korean break between any syllables, but its titles break at spaces.
fn is_in_korean_word(before: &str, after: &str) -> bool {
    let is_hangul = |c: char| c.script() == Script::Hangul;
    let touches_hangul = before.ends_with(is_hangul) || after.starts_with(is_hangul);
    let follows_gap = before.ends_with(|c: char| c.is_whitespace() || c == ZERO_WIDTH_SPACE);
    if !touches_hangul || follows_gap || before.ends_with(['-', '/', ',']) {
        return false;
    }
    let in_word = |c: &char| !c.is_whitespace();
    // The bound keeps a long text without spaces quick.
    let reach = 2 * LONGEST_KOREAN_WORD;
    let earlier = before.chars().rev().take_while(in_word).take(reach);
    let later = after.chars().take_while(in_word).take(reach);
    earlier.chain(later).filter(|c| is_hangul(*c)).count() <= LONGEST_KOREAN_WORD
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `expected` has a bar at each break that is no worse than `worst`.
    #[track_caller]
    fn assert_breaks(expected: &str, worst: Seam) {
        let mut text = expected.replace('|', "");
        for (offset, seam) in find(&text).into_iter().rev() {
            if seam <= worst {
                text.insert(offset, '|');
            }
        }
        assert_eq!(text, expected);
    }

    #[test]
    fn a_line_ends_after_a_space_or_a_hyphen_but_not_at_one_that_holds() {
        assert_breaks("a |5\u{a0}km |self-|made |e\u{2011}mail", Seam::Letters);
        assert_breaks("Schiff\u{ad}|fahrt ?", Seam::Letters);
    }

    #[test]
    fn no_japanese_line_starts_with_a_stop_or_a_small_kana() {
        assert_breaks("雨、|「ショー」|と|Rust|の|本。", Seam::Letters);
    }

    #[test]
    fn japanese_is_best_broken_between_phrases() {
        assert_breaks("新しい|バージョンの|TypeScriptを|使う", Seam::Parts);
    }

    #[test]
    fn a_korean_word_stays_whole_unless_it_fills_a_line() {
        assert_breaks("Rust로 |아이콘(웹)을 |만들기", Seam::Letters);
        assert_eq!(find(&"가".repeat(20)).len(), 19);
    }

    #[test]
    fn thai_parts_from_a_latin_word() {
        assert_breaks("ใช้|Rust|ได้", Seam::Parts);
    }

    #[test]
    fn the_last_resort_keeps_marks_vowels_and_stops_with_their_letter() {
        let text = "e\u{301}เกาb!";
        let rests = inside(text, 0..text.len()).map(|(offset, _)| &text[offset..]);
        assert_eq!(Vec::from_iter(rests), ["เกาb!", "b!"]);
    }
}
