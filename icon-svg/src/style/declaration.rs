//! Parses `name: value`, alone or in a list such as a `style` attribute.

use std::rc::Rc;

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, ParseError, Parser, ParserState,
    QualifiedRuleParser, RuleBodyItemParser, RuleBodyParser,
};

use crate::css::value::{self, Value};

pub(super) type Parsed<T = ()> = Result<T, ParseError<()>>;

/// Its value is only tokens. Whether they are valid for the property is judged
/// when it is applied.
pub(super) struct Declaration {
    /// In lower case, unless it is a custom property.
    pub(super) name: String,
    pub(super) values: Vec<Value>,
    pub(super) important: bool,
}

impl Declaration {
    /// `input` is what follows the colon.
    pub(super) fn parse(name: &str, input: &mut Parser) -> Parsed<Self> {
        let mut values = value::parse_rest(input)?;
        let is_custom = is_custom(name);
        // The nested rule `path:not(.a) { .. }` starts like a declaration.
        // After an error, cssparser tries it again as a rule.
        if !is_custom && values.contains(&Value::Other) {
            return Err(ParseError::unexpected_token());
        }
        let important = take_important(&mut values);
        let name = if is_custom {
            name.to_owned()
        } else {
            name.to_ascii_lowercase()
        };
        Ok(Self {
            name,
            values,
            important,
        })
    }
}

/// Whether a property is a variable, such as `--ink`.
pub(super) fn is_custom(property: &str) -> bool {
    property.starts_with("--")
}

/// Takes `!important` off the end, and returns whether it was there.
fn take_important(values: &mut Vec<Value>) -> bool {
    match values.as_slice() {
        [rest @ .., Value::Delimiter('!'), word] if word.is("important") => {
            values.truncate(rest.len());
            true
        }
        _ => false,
    }
}

/// The declarations in `css`, without those that are malformed.
pub(super) fn parse_list(css: &str) -> Vec<Rc<Declaration>> {
    read_list(&mut Parser::new(css))
}

/// Like [`parse_list`], up to the end of `input`.
pub(super) fn read_list(input: &mut Parser) -> Vec<Rc<Declaration>> {
    RuleBodyParser::new(input, &mut ListParser)
        .filter_map(Result::ok)
        .map(Rc::new)
        .collect()
}

/// Accepts declarations, and refuses rules by the traits' default methods.
struct ListParser;

impl<'i> DeclarationParser<'i> for ListParser {
    type Declaration = Declaration;
    type Error = ();

    fn parse_value(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
        _: &ParserState,
    ) -> Parsed<Declaration> {
        Declaration::parse(&name, input)
    }
}

impl QualifiedRuleParser<'_> for ListParser {
    type Prelude = ();
    type QualifiedRule = Declaration;
    type Error = ();
}

impl AtRuleParser<'_> for ListParser {
    type Prelude = ();
    type AtRule = Declaration;
    type Error = ();
}

impl RuleBodyItemParser<'_, Declaration, ()> for ListParser {
    fn parse_declarations(&self) -> bool {
        true
    }

    /// So that a stray rule ends at its `}`, and does not take the next
    /// declaration with it.
    fn parse_qualified(&self) -> bool {
        true
    }
}

/// In an at-rule, the value of the last declaration of `name`.
pub(super) fn descriptor<'a>(
    descriptors: &'a [Rc<Declaration>],
    name: &str,
) -> Option<&'a [Value]> {
    let last = descriptors.iter().rfind(|found| found.name == name)?;
    Some(&last.values)
}
