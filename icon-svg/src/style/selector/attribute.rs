//! The selectors in square brackets, such as `[fill^="#F" i]`.

use cssparser::{Parser, Token};

use super::parse::{Context, invalid};
use crate::style::declaration::Parsed;

pub(super) struct AttributeTest {
    /// Without a prefix, as the tree stores `xlink:href`.
    pub(super) name: String,
    comparison: Comparison,
    /// In lower case if case is ignored.
    wanted: String,
    ignores_case: bool,
}

enum Comparison {
    Exists,
    Equals,
    /// `~=`
    HasWord,
    /// `|=`
    EqualsUpToDash,
    /// `^=`
    StartsWith,
    /// `$=`
    EndsWith,
    /// `*=`
    Contains,
}

impl AttributeTest {
    /// Reads what is between the brackets.
    pub(super) fn parse(input: &mut Parser, context: Context) -> Parsed<Self> {
        input.skip_whitespace();
        context.parse_namespace(input)?;
        let name = match input.next_including_whitespace()? {
            Token::Ident(name) => name.to_string(),
            _ => return invalid(),
        };
        let comparison = match input.next() {
            Err(_) => Comparison::Exists,
            Ok(Token::Delim('=')) => Comparison::Equals,
            Ok(Token::IncludeMatch) => Comparison::HasWord,
            Ok(Token::DashMatch) => Comparison::EqualsUpToDash,
            Ok(Token::PrefixMatch) => Comparison::StartsWith,
            Ok(Token::SuffixMatch) => Comparison::EndsWith,
            Ok(Token::SubstringMatch) => Comparison::Contains,
            Ok(_) => return invalid(),
        };
        let mut wanted = match comparison {
            Comparison::Exists => String::new(),
            _ => input.expect_ident_or_string()?.to_string(),
        };
        let ignores_case = match input.next() {
            Err(_) => false,
            Ok(Token::Ident(flag)) if flag.eq_ignore_ascii_case("i") => true,
            Ok(Token::Ident(flag)) if flag.eq_ignore_ascii_case("s") => false,
            Ok(_) => return invalid(),
        };
        if ignores_case {
            wanted.make_ascii_lowercase();
        }
        Ok(Self {
            name,
            comparison,
            wanted,
            ignores_case,
        })
    }

    pub(super) fn accepts(&self, value: &str) -> bool {
        if self.ignores_case {
            self.compare(&value.to_ascii_lowercase())
        } else {
            self.compare(value)
        }
    }

    fn compare(&self, value: &str) -> bool {
        let wanted = self.wanted.as_str();
        match self.comparison {
            Comparison::Exists => true,
            Comparison::Equals => value == wanted,
            Comparison::EqualsUpToDash => equals_up_to_dash(value, wanted),
            // The others never match an empty text.
            _ if wanted.is_empty() => false,
            Comparison::HasWord => value.split_ascii_whitespace().any(|word| word == wanted),
            Comparison::StartsWith => value.starts_with(wanted),
            Comparison::EndsWith => value.ends_with(wanted),
            Comparison::Contains => value.contains(wanted),
        }
    }
}

/// `en` matches `en` and `en-GB`, but not `eng`.
pub(super) fn equals_up_to_dash(value: &str, wanted: &str) -> bool {
    let rest = value.strip_prefix(wanted);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}
