//! CSS values, shared by the config's colours and the styles of an SVG. The
//! text of a value goes in; out comes a number, a length, an angle or a colour.

pub mod color;
pub mod math;
pub mod rgba;
pub(crate) mod value;

use cssparser::Token;

/// What ends the block that a token opens, if it opens one.
pub fn closing_bracket(opening: &Token) -> Option<char> {
    match opening {
        Token::Function(_) | Token::ParenthesisBlock => Some(')'),
        Token::SquareBracketBlock => Some(']'),
        Token::CurlyBracketBlock => Some('}'),
        _ => None,
    }
}
