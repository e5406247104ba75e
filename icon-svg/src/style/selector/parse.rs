//! Reads selectors from cssparser's tokens, by the grammar of Selectors 4 and
//! CSS Nesting.

use std::cell::Cell;
use std::collections::HashMap;

use cssparser::{Delimiter, ParseError, Parser, Token};

use super::attribute::AttributeTest;
use super::{Combinator, Compound, Selector, SelectorList, Specificity, Test, pseudo};
use crate::style::declaration::Parsed;

/// Where a selector stands.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    /// The URL of each prefix that `@namespace` has declared.
    namespaces: &'a HashMap<String, String>,
    /// What `&` stands for in a nested rule.
    parent: Option<&'a SelectorList>,
    /// How many times an `&` has been read.
    ampersands: &'a Cell<usize>,
    /// Inside a pseudo-class, where no pseudo-element may stand.
    is_argument: bool,
    /// `:has()` may not hold another.
    pub(super) is_inside_has: bool,
}

/// What kind of list is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grammar {
    Strict,
    /// An invalid selector is left out, and the others stand.
    Forgiving,
    /// Each selector may open with a combinator.
    Relative,
    /// Relative to an `&`, which need not be written.
    Nested,
}

/// One test, and what it adds to the specificity.
pub(super) struct Part {
    pub(super) test: Test,
    pub(super) specificity: Specificity,
    pub(super) is_pseudo_element: bool,
}

impl Part {
    pub(super) fn new(test: Test, specificity: Specificity) -> Self {
        Self {
            test,
            specificity,
            is_pseudo_element: false,
        }
    }
}

pub(super) fn invalid<T>() -> Parsed<T> {
    Err(ParseError::unexpected_token())
}

impl SelectorList {
    /// Reads the selectors of a rule, which may be nested in that of `parent`.
    pub(in crate::style) fn parse(
        input: &mut Parser,
        namespaces: &HashMap<String, String>,
        parent: Option<&Self>,
    ) -> Parsed<Self> {
        let context = Context {
            namespaces,
            parent,
            ampersands: &Cell::new(0),
            is_argument: false,
            is_inside_has: false,
        };
        match parent {
            Some(_) => context.parse_list(input, Grammar::Nested),
            None => context.parse_list(input, Grammar::Strict),
        }
    }
}

impl Context<'_> {
    /// Reads the list inside a pseudo-class.
    pub(super) fn parse_argument(
        mut self,
        input: &mut Parser,
        grammar: Grammar,
    ) -> Parsed<SelectorList> {
        self.is_argument = true;
        self.parse_list(input, grammar)
    }

    fn parse_list(self, input: &mut Parser, grammar: Grammar) -> Parsed<SelectorList> {
        let mut selectors = Vec::new();
        loop {
            let parse_one = |input: &mut Parser| self.parse_selector(input, grammar);
            match input.parse_until_before(Delimiter::Comma, parse_one) {
                Ok(selector) => selectors.push(selector),
                Err(_) if grammar == Grammar::Forgiving => {}
                Err(error) => return Err(error),
            }
            // The comma, if there is one.
            if input.next().is_err() {
                return Ok(SelectorList::new(selectors));
            }
        }
    }

    fn parse_selector(self, input: &mut Parser, grammar: Grammar) -> Parsed<Selector> {
        let ampersands_before = self.ampersands.get();
        let opening = parse_combinator(input).filter(|&found| found != Combinator::Descendant);
        if opening.is_some() && !matches!(grammar, Grammar::Relative | Grammar::Nested) {
            return invalid();
        }

        let mut selector = Selector {
            compounds: Vec::new(),
            specificity: Specificity::NONE,
        };
        let mut combinator = opening.unwrap_or(Combinator::Descendant);
        loop {
            let parts = self.parse_compound(input)?;
            let has_pseudo_element = parts.iter().any(|part| part.is_pseudo_element);
            selector.insert(selector.compounds.len(), combinator, parts);
            if input.is_exhausted() {
                break;
            }
            combinator = match parse_combinator(input) {
                Some(combinator) if !has_pseudo_element => combinator,
                _ => return invalid(),
            };
        }

        let has_ampersand = self.ampersands.get() > ampersands_before;
        if grammar == Grammar::Nested && (opening.is_some() || !has_ampersand) {
            selector.insert(0, Combinator::Descendant, vec![self.ampersand()]);
        }
        Ok(selector)
    }

    fn parse_compound(self, input: &mut Parser) -> Parsed<Vec<Part>> {
        let mut parts = self.parse_type(input)?;
        while let Some(part) = self.parse_part(input)? {
            let follows_pseudo_element = parts.last().is_some_and(|last| last.is_pseudo_element);
            if follows_pseudo_element || (part.is_pseudo_element && self.is_argument) {
                return invalid();
            }
            parts.push(part);
        }
        if parts.is_empty() {
            return invalid();
        }
        Ok(parts)
    }

    /// The name or the `*` that may open a compound, with its namespace.
    fn parse_type(self, input: &mut Parser) -> Parsed<Vec<Part>> {
        let namespace = self.parse_namespace(input)?;
        let start = input.state();
        let name = match input.next_including_whitespace() {
            Ok(Token::Ident(name)) => Part::new(Test::Name(name.to_string()), Specificity::NAME),
            Ok(Token::Delim('*')) => Part::new(Test::Always, Specificity::NONE),
            _ if namespace.is_some() => return invalid(),
            _ => {
                input.reset(&start);
                return Ok(Vec::new());
            }
        };
        Ok(match namespace {
            Some(test) => vec![name, Part::new(test, Specificity::NONE)],
            None => vec![name],
        })
    }

    /// Reads `prefix|`, `*|` or `|`, if that comes next.
    pub(super) fn parse_namespace(self, input: &mut Parser) -> Parsed<Option<Test>> {
        let start = input.state();
        let test = match input.next_including_whitespace() {
            Ok(Token::Delim('|')) => return Ok(Some(Test::Namespace(String::new()))),
            Ok(Token::Delim('*')) => Some(Test::Always),
            Ok(Token::Ident(prefix)) => {
                let url = self.namespaces.get(&**prefix);
                url.cloned().map(Test::Namespace)
            }
            _ => {
                input.reset(&start);
                return Ok(None);
            }
        };
        let is_prefix = matches!(input.next_including_whitespace(), Ok(Token::Delim('|')));
        match test {
            _ if !is_prefix => {
                input.reset(&start);
                Ok(None)
            }
            Some(test) => Ok(Some(test)),
            None => invalid(),
        }
    }

    /// The next part of a compound after its name, or `None` at its end.
    fn parse_part(self, input: &mut Parser) -> Parsed<Option<Part>> {
        let start = input.state();
        let part = match input.next_including_whitespace() {
            Ok(Token::IDHash(id)) => Part::new(Test::Id(id.to_string()), Specificity::ID),
            Ok(Token::Delim('.')) => match input.next_including_whitespace()? {
                Token::Ident(class) => {
                    Part::new(Test::Class(class.to_string()), Specificity::CLASS)
                }
                _ => return invalid(),
            },
            Ok(Token::SquareBracketBlock) => {
                let test = input.parse_nested_block(|inner| AttributeTest::parse(inner, self))?;
                Part::new(Test::Attribute(test), Specificity::CLASS)
            }
            Ok(Token::Delim('&')) => self.ampersand(),
            Ok(Token::Colon) => pseudo::parse(input, self)?,
            _ => {
                input.reset(&start);
                return Ok(None);
            }
        };
        Ok(Some(part))
    }

    fn ampersand(self) -> Part {
        self.ampersands.set(self.ampersands.get() + 1);
        match self.parent {
            Some(parent) => Part::new(Test::Is(parent.clone()), parent.specificity),
            None => Part::new(Test::Root, Specificity::NONE),
        }
    }
}

impl Selector {
    fn insert(&mut self, index: usize, combinator: Combinator, parts: Vec<Part>) {
        let mut tests = Vec::new();
        for part in parts {
            self.specificity = self.specificity.plus(part.specificity);
            tests.push(part.test);
        }
        self.compounds.insert(index, Compound { combinator, tests });
    }
}

/// Reads a combinator, with the white space around it.
fn parse_combinator(input: &mut Parser) -> Option<Combinator> {
    let mut found = None;
    loop {
        let before = input.state();
        found = match input.next_including_whitespace() {
            Ok(Token::WhiteSpace(_)) => {
                found = Some(Combinator::Descendant);
                continue;
            }
            Ok(Token::Delim('>')) => Some(Combinator::Child),
            Ok(Token::Delim('+')) => Some(Combinator::NextSibling),
            Ok(Token::Delim('~')) => Some(Combinator::LaterSibling),
            _ => {
                input.reset(&before);
                return found;
            }
        };
        input.skip_whitespace();
        return found;
    }
}
