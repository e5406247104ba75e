//! A CSS value as a tree of owned tokens.
//!
//! cssparser's tokens borrow their text and come as a stream. These can be
//! kept, spliced for `var()`, and matched with slice patterns.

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
    /// Without its `#`.
    Hash(String),
    /// A quoted string.
    Text(String),
    Url(String),
    Delimiter(char),
    /// The name is in lower case, and empty for plain parentheses.
    Function(String, Vec<Value>),
    /// Valid in a custom property, but in nothing that is drawn.
    Other,
}

impl Value {
    /// Whether it is this keyword, in any case.
    pub(crate) fn is(&self, keyword: &str) -> bool {
        matches!(self, Self::Ident(ident) if ident.eq_ignore_ascii_case(keyword))
    }

    /// The keyword that it is, in lower case.
    pub(crate) fn keyword(&self) -> Option<String> {
        match self {
            Self::Ident(ident) => Some(ident.to_ascii_lowercase()),
            _ => None,
        }
    }

    /// Whether it or any value inside it passes `test`.
    pub(crate) fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || matches!(self, Self::Function(_, arguments) if any(arguments, test))
    }
}

pub(crate) fn parse(css: &str) -> Option<Vec<Value>> {
    parse_rest(&mut Parser::new(css)).ok()
}

/// `None` unless `css` is exactly one value.
pub(crate) fn parse_one(css: &str) -> Option<Value> {
    let [value] = parse(css)?.try_into().ok()?;
    Some(value)
}

/// Reads up to the end of `input`, dropping white space and comments.
pub(crate) fn parse_rest(input: &mut Parser) -> Result<Vec<Value>, ParseError<()>> {
    let mut values = Vec::new();
    while let Ok(token) = input.next().cloned() {
        let value = match token {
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
            Token::ParenthesisBlock => parse_function("", input)?,
            Token::Function(name) => parse_function(&name, input)?,
            token if token.is_parse_error() => return Err(ParseError::unexpected_token()),
            _ => Value::Other,
        };
        values.push(value);
    }
    Ok(values)
}

/// Reads the arguments of the function that was just opened.
fn parse_function(name: &str, input: &mut Parser) -> Result<Value, ParseError<()>> {
    let name = name.to_ascii_lowercase();
    let arguments = input.parse_nested_block(parse_rest)?;
    match (name.as_str(), arguments.as_slice()) {
        ("url", [Value::Text(url)]) => Ok(Value::Url(url.clone())),
        _ => Ok(Value::Function(name, arguments)),
    }
}

/// The runs of values between delimiters. There is always at least one.
pub(crate) fn split(values: &[Value], delimiter: char) -> Vec<&[Value]> {
    values
        .split(|value| *value == Value::Delimiter(delimiter))
        .collect()
}

/// Whether `values` is the keyword `none` and nothing else.
pub(crate) fn is_none(values: &[Value]) -> bool {
    matches!(values, [value] if value.is("none"))
}

/// Whether any value, however deep, passes `test`.
pub(crate) fn any(values: &[Value], test: &impl Fn(&Value) -> bool) -> bool {
    values.iter().any(|value| value.contains(test))
}

/// Whether `function` is called anywhere in `values`.
pub(crate) fn calls(values: &[Value], function: &str) -> bool {
    let is_call = |value: &Value| matches!(value, Value::Function(name, _) if name == function);
    any(values, &is_call)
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
