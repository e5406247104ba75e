//! Parses stylesheets and `style` attributes into the rules that apply to one viewer.

use std::collections::HashMap;
use std::rc::Rc;

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, ParseError, Parser, ParserState,
    QualifiedRuleParser, RuleBodyItemParser, RuleBodyParser, StyleSheetParser,
};
use selectors::SelectorList;
use selectors::parser::ParseRelative;

use super::Viewer;
use super::media::{self, Media};
use super::selector::{SelectorParser, Svg};
use crate::css::value::{self, Value};
use crate::dom::Dom;
use crate::limits;

#[derive(Clone)]
pub(super) struct Declaration {
    /// In lower case, unless it is a custom property.
    pub(super) name: String,
    pub(super) values: Vec<Value>,
    pub(super) important: bool,
}

pub(super) struct Rule {
    pub(super) selectors: SelectorList<Svg>,
    pub(super) declarations: Vec<Rc<Declaration>>,
    /// The rank of each enclosing `@layer`, then a rank above any layer's.
    pub(super) layer: Vec<usize>,
}

/// An `@property` rule.
pub(super) struct Registered {
    pub(super) initial: Option<Rc<[Value]>>,
    pub(super) inherits: bool,
}

#[derive(Default)]
pub(super) struct Sheet {
    pub(super) rules: Vec<Rule>,
    pub(super) registered: HashMap<String, Registered>,
    pub(super) fonts: Vec<(String, Vec<u8>)>,
    pub(super) depends_on_size: bool,
    pub(super) undrawn: Vec<String>,
    namespaces: Vec<(String, String)>,
    /// The full name of each layer, in order of first mention.
    layers: Vec<(Vec<usize>, Option<String>)>,
}

impl Sheet {
    pub(super) fn of(dom: &Dom, viewer: Viewer) -> Self {
        let mut sheet = Self::default();
        for style in dom.named("style") {
            let is_css = dom[style]
                .get("type")
                .is_none_or(|kind| kind.is_empty() || kind.eq_ignore_ascii_case("text/css"));
            let mut reader = Reader {
                sheet: &mut sheet,
                viewer,
                selectors: None,
                layer: Vec::new(),
                pending: Vec::new(),
            };
            let media = value::parse(dom[style].get("media").unwrap_or_default());
            if is_css && media.is_some_and(|media| reader.matches(&media)) {
                StyleSheetParser::new(&mut Parser::new(&dom.text(style)), &mut reader)
                    .for_each(drop);
            }
        }
        sheet
    }
}

/// The declarations of a `style` attribute.
pub(super) fn declarations(css: &str) -> Vec<Rc<Declaration>> {
    read_declarations(&mut Parser::new(css))
}

fn read_declarations(input: &mut Parser) -> Vec<Rc<Declaration>> {
    let viewer = Viewer {
        dark: false,
        size: (0.0, 0.0),
    };
    let mut reader = Reader {
        sheet: &mut Sheet::default(),
        viewer,
        selectors: None,
        layer: Vec::new(),
        pending: Vec::new(),
    };
    RuleBodyParser::new(input, &mut reader).for_each(drop);
    reader.pending
}

#[derive(Clone)]
pub(super) struct Selectors {
    list: SelectorList<Svg>,
    /// About how many there are once each `&` is written out, which is what matching them costs.
    expanded: usize,
}

/// Reads the inside of one block.
struct Reader<'a> {
    sheet: &'a mut Sheet,
    viewer: Viewer,
    /// Of the style rule that the block is in.
    selectors: Option<Selectors>,
    layer: Vec<usize>,
    pending: Vec<Rc<Declaration>>,
}

impl Reader<'_> {
    fn matches(&mut self, queries: &[Value]) -> bool {
        Media {
            viewer: self.viewer,
            depends_on_size: &mut self.sheet.depends_on_size,
        }
        .matches(queries)
    }

    /// Ends the current run of declarations, which keeps its place among nested rules.
    fn flush(&mut self) {
        if let Some(Selectors {
            list: selectors, ..
        }) = self.selectors.clone().filter(|_| !self.pending.is_empty())
        {
            let layer = [&self.layer[..], &[usize::MAX]].concat();
            self.sheet.rules.push(Rule {
                selectors,
                declarations: std::mem::take(&mut self.pending),
                layer,
            });
        }
    }

    fn block(&mut self, input: &mut Parser, selectors: Option<Selectors>, layer: Vec<usize>) {
        self.flush();
        let mut inner = Reader {
            sheet: self.sheet,
            viewer: self.viewer,
            selectors,
            layer,
            pending: Vec::new(),
        };
        RuleBodyParser::new(input, &mut inner).for_each(drop);
        inner.flush();
    }

    /// Finds or declares the layer `a.b` inside the current one. Without a name it is always new.
    fn layer(&mut self, name: &[Value]) -> Vec<usize> {
        let mut path = self.layer.clone();
        let parts: Vec<Option<String>> = name.iter().filter_map(Value::keyword).map(Some).collect();
        for part in if parts.is_empty() { vec![None] } else { parts } {
            let (layers, key) = (&mut self.sheet.layers, (path.clone(), part));
            path.push(
                layers
                    .iter()
                    .position(|known| key.1.is_some() && *known == key)
                    .unwrap_or_else(|| {
                        layers.push(key);
                        layers.len() - 1
                    }),
            );
        }
        path
    }

    fn font_face(&mut self, descriptors: &[Rc<Declaration>]) {
        let words = descriptor(descriptors, "font-family")
            .unwrap_or_default()
            .iter()
            .filter_map(|word| match word {
                Value::Text(word) | Value::Ident(word) => Some(word.as_str()),
                _ => None,
            });
        let family = words.collect::<Vec<_>>().join(" ");
        for source in descriptor(descriptors, "src").unwrap_or_default() {
            let Value::Url(url) = source else { continue };
            let bytes = data_url::DataUrl::process(url)
                .ok()
                .and_then(|url| url.decode_to_vec().ok());
            self.sheet
                .fonts
                .extend(bytes.map(|(bytes, _)| (family.clone(), bytes)));
        }
    }
}

fn descriptor<'a>(descriptors: &'a [Rc<Declaration>], name: &str) -> Option<&'a [Value]> {
    descriptors
        .iter()
        .rfind(|descriptor| descriptor.name == name)
        .map(|descriptor| descriptor.values.as_slice())
}

type Parsed<T = ()> = Result<T, ParseError<()>>;

impl<'i> DeclarationParser<'i> for Reader<'_> {
    type Declaration = ();
    type Error = ();

    fn parse_value(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
        _: &ParserState,
    ) -> Parsed {
        let (mut values, is_custom) = (value::parse_rest(input)?, name.starts_with("--"));
        // `path:not(.a) { .. }` starts like a declaration.
        if !is_custom && values.contains(&Value::Other) {
            return Err(ParseError::unexpected_token());
        }
        let important =
            matches!(values.as_slice(), [.., Value::Delimiter('!'), word] if word.is("important"));
        values.truncate(values.len() - if important { 2 } else { 0 });
        let name = if is_custom {
            name.to_string()
        } else {
            name.to_ascii_lowercase()
        };
        self.pending.push(Rc::new(Declaration {
            name,
            values,
            important,
        }));
        Ok(())
    }
}

impl<'i> QualifiedRuleParser<'i> for Reader<'_> {
    type Prelude = Selectors;
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Parsed<Self::Prelude> {
        let start = input.position();
        let relative = if self.selectors.is_some() {
            ParseRelative::ForNesting
        } else {
            ParseRelative::No
        };
        let list = SelectorList::parse(&SelectorParser(&self.sheet.namespaces), input, relative)
            .map_err(|_| ParseError::unexpected_token())?;
        let Some(parent) = &self.selectors else {
            return Ok(Selectors {
                expanded: list.slice().len(),
                list,
            });
        };
        let expanded = parent.expanded.saturating_mul(
            input
                .slice_from(start)
                .matches('&')
                .count()
                .max(list.slice().len()),
        );
        if expanded > limits::CSS_NESTED_SELECTORS {
            self.sheet.undrawn.push("has nested CSS rules that expand past the limit, and are not applied; nest them less".to_owned());
            return Err(ParseError::unexpected_token());
        }
        Ok(Selectors {
            list: list.replace_parent_selector(&parent.list),
            expanded,
        })
    }

    fn parse_block(
        &mut self,
        selectors: Self::Prelude,
        _: &ParserState,
        input: &mut Parser<'i>,
    ) -> Parsed {
        self.block(input, Some(selectors), self.layer.clone());
        Ok(())
    }
}

impl<'i> AtRuleParser<'i> for Reader<'_> {
    type Prelude = (String, Vec<Value>, &'i str);
    type AtRule = ();
    type Error = ();

    fn parse_prelude(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
    ) -> Parsed<Self::Prelude> {
        let start = input.position();
        Ok((
            name.to_ascii_lowercase(),
            value::parse_rest(input)?,
            input.slice_from(start),
        ))
    }

    fn rule_without_block(
        &mut self,
        (name, prelude, _): Self::Prelude,
        _: &ParserState,
    ) -> Result<(), ()> {
        if let ("namespace", [Value::Ident(prefix), Value::Url(url) | Value::Text(url)]) =
            (name.as_str(), prelude.as_slice())
        {
            self.sheet.namespaces.push((prefix.clone(), url.clone()));
        }
        if name == "layer" {
            value::split(&prelude, ',')
                .into_iter()
                .for_each(|name| drop(self.layer(name)));
        }
        Ok(())
    }

    fn parse_block(
        &mut self,
        (name, prelude, text): Self::Prelude,
        _: &ParserState,
        input: &mut Parser<'i>,
    ) -> Parsed {
        match (name.as_str(), prelude.as_slice()) {
            ("media", _) if self.matches(&prelude) => {
                self.block(input, self.selectors.clone(), self.layer.clone())
            }
            ("supports", _) if media::supports(text) => {
                self.block(input, self.selectors.clone(), self.layer.clone())
            }
            ("layer", _) => {
                let layer = self.layer(&prelude);
                self.block(input, self.selectors.clone(), layer);
            }
            ("font-face", _) => self.font_face(&read_declarations(input)),
            ("property", [Value::Ident(property)]) => {
                let descriptors = read_declarations(input);
                let inherits = descriptor(&descriptors, "inherits")
                    .is_some_and(|words| words.iter().any(|word| word.is("true")));
                let initial = descriptor(&descriptors, "initial-value").map(Rc::from);
                self.sheet
                    .registered
                    .insert(property.clone(), Registered { initial, inherits });
            }
            ("scope" | "container", _) => self.sheet.undrawn.push(format!(
                "has rules in @{name}, which are not applied; use plain selectors"
            )),
            _ => {}
        }
        Ok(())
    }
}

impl<'i> RuleBodyItemParser<'i, (), ()> for Reader<'_> {
    fn parse_declarations(&self) -> bool {
        true
    }

    fn parse_qualified(&self) -> bool {
        true
    }
}
