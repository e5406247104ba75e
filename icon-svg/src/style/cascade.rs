//! Finds the declarations that apply to an element, from the weakest to the
//! strongest:
//!
//! 1. its presentation attributes, such as `fill="red"`;
//! 2. the rules that match it, by layer, then specificity, then source order;
//! 3. its `style` attribute;
//! 4. what is `!important` in those rules, with the order of layers reversed;
//! 5. what is `!important` in its `style` attribute.
//!
//! The losers are listed too. Whether a value is valid is not known yet, and
//! one that is invalid must leave the one before it in force.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::rc::Rc;

use super::declaration::{self, Declaration};
use super::element::Element;
use super::properties;
use super::selector::{Matcher, Selector, Specificity};
use super::sheet::{Rule, Sheet};
use super::variables;
use crate::budget::{self, prices};
use crate::css::value;
use crate::dom::Node;

/// One selector of a rule.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    selector: &'a Selector,
    rule: &'a Rule,
    /// The rule's index in the sheet.
    source_order: usize,
}

impl Candidate<'_> {
    /// Its strength among the rules of one layer.
    fn strength(&self) -> (Specificity, usize) {
        (self.selector.specificity, self.source_order)
    }
}

pub(super) struct Cascade<'a> {
    /// The selectors that need a class or an id, by that name. Illustrator
    /// writes a class for nearly every shape, so trying every rule on every
    /// element would be quadratic.
    by_name: HashMap<&'a str, Vec<Candidate<'a>>>,
    /// The selectors that any element may match.
    unnamed: Vec<Candidate<'a>>,
    /// `style` attributes, parsed. Inkscape repeats one long `style` on many
    /// shapes.
    styles: HashMap<&'a str, Vec<Rc<Declaration>>>,
    matcher: Matcher<'a>,
}

impl<'a> Cascade<'a> {
    pub(super) fn new(sheet: &'a Sheet) -> Self {
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        let mut unnamed = Vec::new();
        for (source_order, rule) in sheet.rules.iter().enumerate() {
            for selector in rule.selectors.selectors() {
                let candidate = Candidate {
                    selector,
                    rule,
                    source_order,
                };
                match selector.required_name() {
                    Some(name) => by_name.entry(name).or_default().push(candidate),
                    None => unnamed.push(candidate),
                }
            }
        }
        Self {
            by_name,
            unnamed,
            styles: HashMap::new(),
            matcher: Matcher::default(),
        }
    }

    /// The declarations of `element`, from the weakest to the strongest. The
    /// attributes that they replace are taken out of `copy`.
    pub(super) fn declarations(
        &mut self,
        element: Element<'a>,
        copy: &mut Node,
    ) -> Vec<Rc<Declaration>> {
        let mut all = take_presentation_attributes(copy);
        let mut matched = self.matched(element);
        let inline = match element.node().get("style") {
            Some(style) => self.parsed_style(style),
            None if matched.is_empty() => return all,
            None => &[],
        };

        if budget::is_counting() && !in_order(&matched, inline).all(|found| pay_for(found)) {
            return Vec::new();
        }
        matched.sort_by_key(|found| (&found.rule.layer, found.strength()));
        let normal = in_order(&matched, inline).filter(|declaration| !declaration.important);
        all.extend(normal.cloned());

        matched.sort_by_key(|found| (Reverse(&found.rule.layer), found.strength()));
        let important = in_order(&matched, inline).filter(|declaration| declaration.important);
        all.extend(important.cloned());
        all
    }

    fn parsed_style(&mut self, style: &'a str) -> &[Rc<Declaration>] {
        self.styles
            .entry(style)
            .or_insert_with(|| declaration::parse_list(style))
    }

    /// The selectors that match `element`, in no particular order.
    fn matched(&mut self, element: Element<'a>) -> Vec<Candidate<'a>> {
        if self.by_name.is_empty() && self.unnamed.is_empty() {
            return Vec::new();
        }
        let names = element.classes().chain(element.node().get("id"));
        let named = names.filter_map(|name| self.by_name.get(name)).flatten();
        let mut matched = Vec::new();
        for candidate in named.chain(&self.unnamed) {
            if !budget::spend(prices::SELECTOR_PART) {
                break;
            }
            if self.matcher.matches(candidate.selector, element) {
                matched.push(*candidate);
            }
        }
        matched
    }
}

fn in_order<'a>(
    matched: &'a [Candidate],
    inline: &'a [Rc<Declaration>],
) -> impl Iterator<Item = &'a Rc<Declaration>> {
    let from_rules = matched.iter().flat_map(|found| &found.rule.declarations);
    from_rules.chain(inline)
}

/// Returns whether the budget allows applying it to one more element.
fn pay_for(declaration: &Declaration) -> bool {
    budget::spend(prices::DECLARATION)
        && budget::spend_on(variables::cost(&declaration.values), prices::TOKEN)
}

/// What becomes of an attribute in the copy.
enum Treatment {
    /// resvg reads it as a browser does. A declaration may still overwrite it.
    Keep,
    /// resvg might misread it, so it becomes a declaration.
    Resolve,
    Discard,
}

/// Takes out the attributes that resvg must not see, and returns those that
/// are declarations.
fn take_presentation_attributes(node: &mut Node) -> Vec<Rc<Declaration>> {
    let mut declarations = Vec::new();
    node.attributes
        .retain(|(name, text)| match treatment(&node.name, name, text) {
            Treatment::Keep => true,
            Treatment::Discard => false,
            Treatment::Resolve => {
                if budget::spend_on(text.len(), prices::CSS_BYTE)
                    && let Some(values) = value::parse(text)
                {
                    declarations.push(Rc::new(Declaration {
                        name: name.clone(),
                        values,
                        important: false,
                    }));
                }
                false
            }
        });
    declarations
}

fn treatment(element: &str, attribute: &str, text: &str) -> Treatment {
    match attribute {
        "style" | "class" => Treatment::Discard,
        // These attributes have a meaning or a syntax of their own.
        "d" | "id" | "transform" | "rotate" | "scale" => Treatment::Keep,
        "x" | "y" if matches!(element, "text" | "tspan" | "textPath") => Treatment::Keep,
        // These are properties only, and a browser ignores them as attributes.
        "translate" | "transform-box" | "mix-blend-mode" | "isolation" | "background-color"
        | "text-transform" | "color-scheme" => Treatment::Discard,
        // However plain it is, other values are resolved against it.
        "color" => Treatment::Resolve,
        _ => match properties::find(attribute) {
            Some(property) if !property.grammar.is_plain(text) => Treatment::Resolve,
            _ => Treatment::Keep,
        },
    }
}
