//! Where a line may end in Thai, Lao, Khmer and Burmese, which put no spaces between words.
//!
//! It takes a model to find the words. The spelling alone shows only some edges of syllables.

const THAI_AND_LAO_SILENCERS: [char; 2] = ['\u{e4c}', '\u{ecc}'];
/// It hangs the next consonant below the one before.
const KHMER_COENG: char = '\u{17d2}';
/// Likewise.
const BURMESE_VIRAMA: char = '\u{1039}';
/// It makes a consonant the end of a syllable.
const BURMESE_ASAT: char = '\u{103a}';
const BURMESE_DOT_BELOW: char = '\u{1037}';

/// Whether the breaks are between words, and not merely between syllables.
pub(super) const KNOWS_WORDS: bool = cfg!(feature = "word-breaks");

/// The offsets between two letters of these scripts at which a line may end.
pub(super) fn breaks(text: &str) -> Vec<usize> {
    if !text.chars().any(is_unspaced) {
        return Vec::new();
    }
    let mut offsets = candidates(text);
    offsets.retain(|&offset| {
        let (before, after) = text.split_at(offset);
        before.ends_with(is_unspaced) && after.starts_with(is_unspaced) && !tears(before, after)
    });
    offsets
}

/// The model, and not the dictionary of the same crate, which tears the loanwords that it lacks.
#[cfg(feature = "word-breaks")]
fn candidates(text: &str) -> Vec<usize> {
    let segmenter = icu_segmenter::LineSegmenter::new_lstm(Default::default());
    segmenter.segment_str(text).collect()
}

#[cfg(not(feature = "word-breaks"))]
fn candidates(text: &str) -> Vec<usize> {
    sure_edges(text)
}

/// The edges of syllables that the spelling leaves in no doubt.
#[cfg(any(test, not(feature = "word-breaks")))]
fn sure_edges(text: &str) -> Vec<usize> {
    let is_edge = |&offset: &usize| {
        let (before, after) = text.split_at(offset);
        let starts_syllable = match first_three(after) {
            [first, ..] if is_leading_vowel(first) => true,
            // A Khmer consonant with a vowel or an R below it.
            ['\u{1780}'..='\u{17a2}', '\u{17b6}'..='\u{17c8}', _] => true,
            ['\u{1780}'..='\u{17a2}', KHMER_COENG, '\u{179a}'] => true,
            // A Burmese consonant or free vowel.
            ['\u{1000}'..='\u{102a}', ..] => true,
            _ => false,
        };
        let follows_syllable = before.ends_with(['ะ', 'ำ', 'ๆ', 'ະ', 'ຳ', 'ໆ']);
        (starts_syllable || follows_syllable) && !tears(before, after)
    };
    let offsets = text.char_indices().skip(1).map(|(offset, _)| offset);
    offsets.filter(is_edge).collect()
}

/// Whether the spelling shows that one syllable goes on from `before` into `after`.
pub(super) fn tears(before: &str, after: &str) -> bool {
    // Of the vowels above a consonant, these always have another consonant after them.
    let awaits_more = |c| {
        is_leading_vowel(c)
            || matches!(
                c,
                '\u{e31}' | '\u{eb1}' | '\u{ebb}' | KHMER_COENG | BURMESE_VIRAMA
            )
    };
    if before.trim_end_matches(is_tone_mark).ends_with(awaits_more) {
        return true;
    }
    let is_silenced = |c| THAI_AND_LAO_SILENCERS.contains(&c);
    match first_three(after) {
        [first, ..] if is_dependent(first) => true,
        [_, BURMESE_ASAT | BURMESE_VIRAMA, _] | [_, BURMESE_DOT_BELOW, BURMESE_ASAT] => true,
        [_, second, third] => is_silenced(second) || is_silenced(third),
    }
}

/// Whether it is of one of the four scripts.
pub(crate) fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{e01}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}')
}

/// Filled up with spaces.
fn first_three(text: &str) -> [char; 3] {
    let mut characters = text.chars();
    std::array::from_fn(|_| characters.next().unwrap_or(' '))
}

/// Thai and Lao write these before their consonant.
fn is_leading_vowel(c: char) -> bool {
    matches!(c, '\u{e40}'..='\u{e44}' | '\u{ec0}'..='\u{ec4}')
}

fn is_tone_mark(c: char) -> bool {
    matches!(c, '\u{e48}'..='\u{e4b}' | '\u{ec8}'..='\u{ecb}')
}

/// A vowel, a mark or a sign of repetition or ending, which belongs to the letter before it.
fn is_dependent(c: char) -> bool {
    matches!(
        u32::from(c),
        0xe2f..=0xe3a | 0xe45..=0xe4e | 0xeaf..=0xebd | 0xec6..=0xece
            | 0x102b..=0x103f | 0x104a..=0x104b | 0x104d | 0x104f | 0x17b4..=0x17d7
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(text: &str, offsets: Vec<usize>) -> String {
        let mut marked = text.to_owned();
        for offset in offsets.into_iter().rev() {
            marked.insert(offset, '|');
        }
        marked
    }

    #[test]
    fn the_spelling_alone_gives_whole_syllables() {
        for expected in [
            "ทำ|งาน|ได้ทันที",
            "วิ|เคราะห์|เว็บ|ไซต์",
            "ຂອງ|ເວັບ|ໄຊ",
            "ភា|សាខ្មែរ|ប្រ|ចាំ",
            "မင်္ဂ|လာ|ပါ",
            "ဝက်ဘ်|ဆိုက်",
        ] {
            let text = expected.replace('|', "");
            assert_eq!(marked(&text, sure_edges(&text)), expected);
        }
    }

    #[test]
    #[cfg(feature = "word-breaks")]
    fn the_model_gives_words() {
        let text = "ทั้งหมดของเว็บไซต์";
        assert_eq!(marked(text, breaks(text)), "ทั้งหมด|ของ|เว็บไซต์");
    }
}
