//! A CSS value as a tree of owned tokens.

use std::fmt;

use cssparser::{ParseError, Parser, ToCss, Token};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Ident(String),
    Number(f32),
    /// From 0 to 100.
    Percent(f32),
    /// The unit is in lower case.
    Dimension(f32, String),
    Hash(String),
    Text(String),
    Url(String),
    Delimiter(char),
    /// The name is in lower case, and empty for plain parentheses.
    Function(String, Vec<Value>),
    /// Valid in a custom property, but in nothing that is drawn.
    Other,
}

impl Value {
    pub(crate) fn is(&self, keyword: &str) -> bool {
        matches!(self, Self::Ident(ident) if ident.eq_ignore_ascii_case(keyword))
    }

    pub(crate) fn keyword(&self) -> Option<String> {
        match self {
            Self::Ident(ident) => Some(ident.to_ascii_lowercase()),
            _ => None,
        }
    }
}

pub(crate) fn parse(css: &str) -> Option<Vec<Value>> {
    parse_rest(&mut Parser::new(css)).ok()
}

/// Reads up to the end of `input`, dropping white space and comments.
pub(crate) fn parse_rest(input: &mut Parser) -> Result<Vec<Value>, ParseError<()>> {
    let mut values = Vec::new();
    while let Ok(token) = input.next().cloned() {
        values.push(match token {
            Token::Ident(name) => Value::Ident(name.to_string()),
            Token::Number { value, .. } => Value::Number(value),
            Token::Percentage { unit_value, .. } => Value::Percent(unit_value * 100.0),
            Token::Dimension { value, unit, .. } => {
                Value::Dimension(value, unit.to_ascii_lowercase())
            }
            Token::Hash(hash) | Token::IDHash(hash) => Value::Hash(hash.to_string()),
            Token::QuotedString(text) => Value::Text(text.to_string()),
            Token::UnquotedUrl(url) => Value::Url(url.to_string()),
            Token::Comma => Value::Delimiter(','),
            Token::Colon => Value::Delimiter(':'),
            Token::Delim(delimiter) => Value::Delimiter(delimiter),
            Token::ParenthesisBlock => {
                Value::Function(String::new(), input.parse_nested_block(parse_rest)?)
            }
            Token::Function(name) => {
                let (name, arguments) = (
                    name.to_ascii_lowercase(),
                    input.parse_nested_block(parse_rest)?,
                );
                match (name.as_str(), arguments.as_slice()) {
                    ("url", [Value::Text(url)]) => Value::Url(url.clone()),
                    _ => Value::Function(name, arguments),
                }
            }
            token if token.is_parse_error() => return Err(ParseError::unexpected_token()),
            _ => Value::Other,
        });
    }
    Ok(values)
}

pub(crate) fn split(values: &[Value], delimiter: char) -> Vec<&[Value]> {
    values
        .split(|value| *value == Value::Delimiter(delimiter))
        .collect()
}

/// Whether any value, however deep, passes `test`.
pub(crate) fn any(values: &[Value], test: &impl Fn(&Value) -> bool) -> bool {
    values
        .iter()
        .any(|value| test(value) || matches!(value, Value::Function(_, inner) if any(inner, test)))
}

pub(crate) fn calls(values: &[Value], function: &str) -> bool {
    any(
        values,
        &|value| matches!(value, Value::Function(name, _) if name == function),
    )
}

/// Writes values back as CSS.
pub(crate) struct Css<'a>(pub(crate) &'a [Value]);

impl fmt::Display for Css<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, value) in self.0.iter().enumerate() {
            if index > 0 && *value != Value::Delimiter(',') {
                f.write_str(" ")?;
            }
            match value {
                Value::Ident(name) => Token::Ident(name.as_str().into()).to_css(f)?,
                Value::Number(number) => write!(f, "{number}")?,
                Value::Percent(number) => write!(f, "{number}%")?,
                Value::Dimension(number, unit) => write!(f, "{number}{unit}")?,
                Value::Hash(hash) => write!(f, "#{hash}")?,
                Value::Text(text) => cssparser::serialize_string(text, f)?,
                Value::Url(url) if url.contains([' ', '(', ')']) => write!(f, "url('{url}')")?,
                Value::Url(url) => write!(f, "url({url})")?,
                Value::Delimiter(delimiter) => write!(f, "{delimiter}")?,
                Value::Function(name, arguments) => write!(f, "{name}({})", Css(arguments))?,
                Value::Other => f.write_str("[]")?,
            }
        }
        Ok(())
    }
}
