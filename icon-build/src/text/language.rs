//! What the config's `lang` says about text: its direction, and whose forms its Han characters take.

use unicode_script::{Script, UnicodeScript};

use super::direction::Direction;

/// Those whose usual script runs from right to left.
const RIGHT_TO_LEFT_LANGUAGES: [&str; 21] = [
    "ar", "arc", "ary", "arz", "azb", "bal", "ckb", "dv", "fa", "he", "iw", "ks", "mzn", "nqo",
    "pnb", "ps", "sd", "syr", "ug", "ur", "yi",
];
const RIGHT_TO_LEFT_SCRIPTS: [&str; 8] = [
    "adlm", "arab", "aran", "hebr", "nkoo", "rohg", "syrc", "thaa",
];

/// A BCP 47 tag in lower case. It is empty where the config has none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Language(String);

/// A place with forms of its own for the Han characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Region {
    China,
    Taiwan,
    HongKong,
    Japan,
    Korea,
}

impl Language {
    pub(crate) fn new(tag: &str) -> Self {
        Self(tag.trim().to_ascii_lowercase().replace('_', "-"))
    }

    pub(super) fn tag(&self) -> &str {
        &self.0
    }

    pub(crate) fn direction(&self) -> Direction {
        // Of the parts of a tag, only a script has four letters.
        let is_right_to_left = match self.0.split('-').nth(1).filter(|part| part.len() == 4) {
            Some(script) => RIGHT_TO_LEFT_SCRIPTS.contains(&script),
            None => RIGHT_TO_LEFT_LANGUAGES.contains(&self.primary()),
        };
        if is_right_to_left {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        }
    }

    /// The language to shape a text in. Kana or Hangul tell whose Han characters stand beside
    /// them, where the config does not.
    pub(super) fn for_text(&self, text: &str) -> Self {
        let told_by = |c: char| match c.script() {
            Script::Hiragana | Script::Katakana => Some(Self::new("ja")),
            Script::Hangul => Some(Self::new("ko")),
            _ => None,
        };
        if self.region().is_some() || text.is_ascii() {
            return self.clone();
        }
        text.chars().find_map(told_by).unwrap_or(self.clone())
    }

    pub(super) fn region(&self) -> Option<Region> {
        let has = |wanted| self.0.split('-').any(|part| part == wanted);
        Some(match self.primary() {
            "ja" => Region::Japan,
            "ko" => Region::Korea,
            "zh" | "cmn" | "yue" if has("hans") => Region::China,
            "zh" | "cmn" if has("hk") || has("mo") => Region::HongKong,
            "zh" | "cmn" if has("hant") || has("tw") => Region::Taiwan,
            "zh" | "cmn" => Region::China,
            "yue" => Region::HongKong,
            _ => return None,
        })
    }

    fn primary(&self) -> &str {
        self.0.split('-').next().unwrap_or_default()
    }
}

impl Region {
    /// By a word in a font's name, as in "Noto Sans CJK JP" and the fonts of Windows and macOS.
    pub(super) fn of_family(family: &str) -> Option<Self> {
        family.split(' ').rev().find_map(|word| match word {
            "SC" | "CN" | "GB" | "YaHei" | "SimSun" | "SimHei" | "WenQuanYi" => Some(Self::China),
            "TC" | "TW" | "JhengHei" | "MingLiU" | "PMingLiU" => Some(Self::Taiwan),
            "HK" | "HC" => Some(Self::HongKong),
            "JP" | "Hiragino" | "Meiryo" | "Yu" | "IPAGothic" | "IPAexGothic" => Some(Self::Japan),
            "KR" | "SD" | "Malgun" | "NanumGothic" => Some(Self::Korea),
            _ => None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_in_the_tag_wins_over_the_languages_usual_one() {
        let is_right_to_left = |tag| Language::new(tag).direction() == Direction::RightToLeft;
        assert!(
            ["ar", "fa_IR", "HE", "pa-Arab-PK"]
                .into_iter()
                .all(is_right_to_left)
        );
        assert!(
            !["", "en", "arn", "sd-Deva"]
                .into_iter()
                .any(is_right_to_left)
        );
    }

    #[test]
    fn a_language_and_a_font_each_have_a_region() {
        for (tag, family) in [
            ("zh", "Hiragino Sans GB"),
            ("zh-Hans-HK", "Microsoft YaHei"),
            ("zh-TW", "PingFang TC"),
            ("zh-Hant-HK", "Noto Sans CJK HK"),
            ("ja-JP", "Hiragino Sans"),
            ("ko", "Noto Serif KR"),
        ] {
            let region = Language::new(tag).region();
            assert!(region.is_some(), "{tag}");
            assert_eq!(region, Region::of_family(family), "{tag}");
        }
    }

    #[test]
    fn kana_tell_the_language_only_where_the_config_leaves_it_open() {
        assert_eq!(Language::new("en").for_text("直す").tag(), "ja");
        assert_eq!(Language::new("en").for_text("直").tag(), "en");
        assert_eq!(Language::new("zh-CN").for_text("直す").tag(), "zh-cn");
    }
}
