//! Parses an SVG's stylesheets into the rules that apply to one viewer.
//!
//! cssparser finds where each rule and declaration ends, and calls [`Reader`]
//! with it through the traits at the end of this file.

use std::collections::HashMap;
use std::rc::Rc;

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, ParseError, Parser, ParserState,
    QualifiedRuleParser, RuleBodyItemParser, RuleBodyParser, StyleSheetParser,
};

use super::declaration::{self, Declaration, Parsed, descriptor};
use super::font_face::{self, EmbeddedFont};
use super::keyframes::Keyframes;
use super::layers::{LayerPath, LayerRank, Layers};
use super::media::Media;
use super::selector::SelectorList;
use super::supports;
use super::viewer::Viewer;
use crate::budget::{self, prices};
use crate::css::value::{self, Value};
use crate::dom::{Dom, Node};
use crate::limits;

const TOO_LONG: &str = "has a CSS selector that is longer than the limit, \
    and its rule is not applied; shorten it, or nest it less";

/// All the `<style>` elements of an SVG.
#[derive(Default)]
pub(super) struct Sheet {
    /// In source order.
    pub(super) rules: Vec<Rule>,
    /// By the name of the custom property.
    pub(super) registered: HashMap<String, Registered>,
    /// Each `@keyframes` rule, by its name.
    pub(super) keyframes: HashMap<String, Keyframes>,
    pub(super) fonts: Vec<EmbeddedFont>,
    /// Whether a media query asked for the viewer's size.
    pub(super) depends_on_size: bool,
    /// A warning for each rule that had to be left out.
    pub(super) undrawn: Vec<String>,
    /// The URL of each prefix that `@namespace` has declared.
    namespaces: HashMap<String, String>,
    layers: Layers,
}

/// A style rule that needs nothing around it: its `&`s are written out, and
/// the conditions that it stood in are true.
pub(super) struct Rule {
    pub(super) selectors: SelectorList,
    pub(super) declarations: Vec<Rc<Declaration>>,
    pub(super) layer: LayerRank,
}

/// An `@property` rule.
pub(super) struct Registered {
    pub(super) initial: Option<Rc<[Value]>>,
    pub(super) inherits: bool,
}

impl Sheet {
    pub(super) fn of(dom: &Dom, viewer: Viewer) -> Self {
        let mut sheet = Self::default();
        for style in dom.named("style") {
            let mut reader = Reader {
                sheet: &mut sheet,
                viewer,
                selectors: None,
                layer: LayerPath::default(),
                pending: Vec::new(),
            };
            if reader.applies(&dom[style]) {
                reader.read_stylesheet(&dom.text(style));
            }
        }
        sheet
    }

    fn register_property(&mut self, name: &str, descriptors: &[Rc<Declaration>]) {
        let inherits = descriptor(descriptors, "inherits").unwrap_or_default();
        let registered = Registered {
            initial: descriptor(descriptors, "initial-value").map(Rc::from),
            inherits: inherits.iter().any(|word| word.is("true")),
        };
        self.registered.insert(name.to_owned(), registered);
    }
}

/// What stands before the block or the `;` of an at-rule.
struct AtPrelude<'i> {
    /// In lower case, without the `@`.
    name: String,
    values: Vec<Value>,
    /// The same values as they are written.
    text: &'i str,
}

/// Reads one stylesheet, or the inside of one block, into the [`Sheet`].
struct Reader<'a> {
    sheet: &'a mut Sheet,
    viewer: Viewer,
    /// Of the innermost style rule that the block is in.
    selectors: Option<SelectorList>,
    layer: LayerPath,
    /// The declarations that are in no [`Rule`] yet.
    pending: Vec<Rc<Declaration>>,
}

impl Reader<'_> {
    /// Whether a `<style>` holds CSS for this viewer.
    fn applies(&mut self, style: &Node) -> bool {
        let content_type = style.get("type").unwrap_or_default();
        if !content_type.is_empty() && !content_type.eq_ignore_ascii_case("text/css") {
            return false;
        }
        let queries = style.get("media").unwrap_or_default();
        value::parse(queries).is_some_and(|queries| self.media_matches(&queries))
    }

    fn media_matches(&mut self, queries: &[Value]) -> bool {
        let mut media = Media::new(self.viewer);
        let matches = media.matches(queries);
        self.sheet.depends_on_size |= media.asked_for_size;
        matches
    }

    fn read_stylesheet(&mut self, css: &str) {
        if !budget::spend_on(css.len(), prices::CSS_BYTE) {
            return;
        }
        let mut input = Parser::new(css);
        // Each step reads one rule. As in a browser, an error skips just that.
        for _ in StyleSheetParser::new(&mut input, self) {}
    }

    fn read_block(
        &mut self,
        input: &mut Parser,
        selectors: Option<SelectorList>,
        layer: LayerPath,
    ) {
        self.end_rule();
        let mut inner = Reader {
            sheet: self.sheet,
            viewer: self.viewer,
            selectors,
            layer,
            pending: Vec::new(),
        };
        for _ in RuleBodyParser::new(input, &mut inner) {}
        inner.end_rule();
    }

    /// Makes a rule of the declarations so far. Each run of them between nested
    /// rules is a rule of its own, which keeps them in source order.
    fn end_rule(&mut self) {
        let Some(selectors) = &self.selectors else {
            return;
        };
        let count = selectors.selectors().len();
        if self.pending.is_empty() || !budget::spend_on(count, prices::TOKEN) {
            return;
        }
        self.sheet.rules.push(Rule {
            selectors: selectors.clone(),
            declarations: std::mem::take(&mut self.pending),
            layer: self.layer.rank(),
        });
    }
}

impl<'i> DeclarationParser<'i> for Reader<'_> {
    type Declaration = ();
    type Error = ();

    fn parse_value(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
        _: &ParserState,
    ) -> Parsed {
        let declaration = Declaration::parse(&name, input)?;
        self.pending.push(Rc::new(declaration));
        Ok(())
    }
}

impl<'i> QualifiedRuleParser<'i> for Reader<'_> {
    type Prelude = SelectorList;
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Parsed<SelectorList> {
        let list = SelectorList::parse(input, &self.sheet.namespaces, self.selectors.as_ref())?;
        if list.depth() > limits::CSS_SELECTOR_DEPTH {
            self.sheet.undrawn.push(TOO_LONG.to_owned());
            return Err(ParseError::unexpected_token());
        }
        Ok(list)
    }

    fn parse_block(
        &mut self,
        selectors: SelectorList,
        _: &ParserState,
        input: &mut Parser<'i>,
    ) -> Parsed {
        self.read_block(input, Some(selectors), self.layer.clone());
        Ok(())
    }
}

impl<'i> AtRuleParser<'i> for Reader<'_> {
    type Prelude = AtPrelude<'i>;
    type AtRule = ();
    type Error = ();

    fn parse_prelude(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
    ) -> Parsed<AtPrelude<'i>> {
        let start = input.position();
        let values = value::parse_rest(input)?;
        Ok(AtPrelude {
            name: name.to_ascii_lowercase(),
            values,
            text: input.slice_from(start),
        })
    }

    fn rule_without_block(&mut self, prelude: AtPrelude<'i>, _: &ParserState) -> Result<(), ()> {
        match (prelude.name.as_str(), prelude.values.as_slice()) {
            ("namespace", [Value::Ident(prefix), Value::Url(url) | Value::Text(url)]) => {
                self.sheet.namespaces.insert(prefix.clone(), url.clone());
            }
            ("layer", names) => {
                for name in value::split(names, ',') {
                    budget::spend(prices::LISTED_ITEM).then_some(()).ok_or(())?;
                    self.sheet.layers.declare(&self.layer, name);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn parse_block(
        &mut self,
        prelude: AtPrelude<'i>,
        _: &ParserState,
        input: &mut Parser<'i>,
    ) -> Parsed {
        match (prelude.name.as_str(), prelude.values.as_slice()) {
            ("media", queries) if self.media_matches(queries) => {
                self.read_block(input, self.selectors.clone(), self.layer.clone());
            }
            ("supports", _) if supports::holds(prelude.text) => {
                self.read_block(input, self.selectors.clone(), self.layer.clone());
            }
            ("layer", name) if budget::spend(prices::LISTED_ITEM) => {
                let layer = self.sheet.layers.declare(&self.layer, name);
                self.read_block(input, self.selectors.clone(), layer);
            }
            ("font-face", _) => {
                let descriptors = declaration::read_list(input);
                self.sheet.fonts.extend(font_face::read(&descriptors));
            }
            ("property", [Value::Ident(name)]) => {
                let descriptors = declaration::read_list(input);
                self.sheet.register_property(name, &descriptors);
            }
            ("keyframes" | "-webkit-keyframes", [Value::Ident(name) | Value::Text(name)]) => {
                let keyframes = Keyframes::read(input);
                self.sheet.keyframes.insert(name.clone(), keyframes);
            }
            (name @ ("scope" | "container"), _) => {
                let warning = format!(
                    "has rules in @{name}, which are not applied; \
                     use plain selectors"
                );
                self.sheet.undrawn.push(warning);
            }
            _ => {}
        }
        Ok(())
    }
}

impl RuleBodyItemParser<'_, (), ()> for Reader<'_> {
    fn parse_declarations(&self) -> bool {
        true
    }

    fn parse_qualified(&self) -> bool {
        true
    }
}
