use std::collections::HashMap;

use cssparser::Parser;

use super::{Matcher, SelectorList, Specificity};
use crate::dom::{Dom, ROOT};
use crate::style::element::Tree;

const DRAWING: &str = "<g id='g' class='outer' xml:lang='en-GB'>\
    <rect id='a' class='x y' fill='Red'/> <circle id='b' class='y' fill='red-ish'/>\
    <g id='h'><rect id='c' class='x'/></g><rect id='d'/></g>";

fn dom(content: &str) -> Dom {
    let svg = format!("<svg xmlns='http://www.w3.org/2000/svg' id='s'>{content}</svg>");
    crate::parse::parse("logo.svg", svg).unwrap()
}

/// Each selector of `nesting` stands in the rule of the one before it.
fn parse(nesting: &[&str]) -> Option<SelectorList> {
    let namespaces = HashMap::from([("svg".into(), "http://www.w3.org/2000/svg".into())]);
    let mut list = None;
    for text in nesting {
        let parsed = SelectorList::parse(&mut Parser::new(text), &namespaces, list.as_ref());
        list = Some(parsed.ok()?);
    }
    list
}

/// The ids of the elements that match, in the order of the source.
fn selected(nesting: &[&str], dom: &Dom) -> String {
    let list = parse(nesting).unwrap_or_else(|| panic!("{nesting:?} is invalid"));
    let tree = Tree::new(dom);
    let mut matcher = Matcher::default();
    let mut ids = String::new();
    for id in (ROOT..dom.node_count()).filter(|&id| dom[id].is_element()) {
        let element = tree.root().relative(id);
        let mut selectors = list.selectors().iter();
        if selectors.any(|selector| matcher.matches(selector, element)) {
            ids += dom[id].get("id").unwrap_or_default();
        }
    }
    ids
}

#[test]
fn each_kind_of_selector_selects_its_elements() {
    let dom = dom(DRAWING);
    for (selector, ids) in [
        ("*", "sgabhcd"),
        ("rect, #b", "abcd"),
        ("RECT", ""),
        (".x.y", "a"),
        ("svg|circle, *|g", "gbh"),
        ("|rect", ""),
        ("#g rect", "acd"),
        ("#g>rect", "ad"),
        ("rect + *", "b"),
        ("circle ~ rect", "d"),
        ("[fill]", "ab"),
        ("[fill=red]", ""),
        ("[ fill = 'RED' i ]", "a"),
        ("[fill|=red]", "b"),
        ("[class~=y]", "ab"),
        ("[fill^=R], [fill$=ish]", "ab"),
        ("[fill*='']", ""),
        (":root", "s"),
        ("&", "s"),
        (":empty", "abcd"),
        ("#g > :last-child", "d"),
        (":only-child", "sgc"),
        ("#g :only-of-type", "bhc"),
        ("#g > :nth-child(2n)", "bd"),
        ("#g > :nth-last-child(-n+2)", "hd"),
        ("rect:nth-of-type(2)", "d"),
        (":nth-child(2 of rect, g)", "h"),
        ("rect:lang(EN)", "acd"),
        (":lang(e)", ""),
        (":is(circle, :unknown, #h)", "bh"),
        (":is()", ""),
        ("rect:not(.x, circle)", "d"),
        (":has(> .x)", "gh"),
        (":has(g .x)", "sg"),
        (":has(+ g > rect)", "b"),
        (":has(~ #d)", "abh"),
        ("#a:hover, #b::before, #c:after, #d", "d"),
    ] {
        assert_eq!(selected(&[selector], &dom), ids, "{selector}");
    }
}

#[test]
fn a_nested_selector_is_relative_to_its_parent() {
    let dom = dom(DRAWING);
    for (nesting, ids) in [
        (["#h", "rect"], "c"),
        (["#g", "> rect"], "ad"),
        (["rect", "&.y"], "a"),
        (["rect", "#h &"], "c"),
        (["rect", "~ &"], "d"),
        ([".x", "rect:not(&)"], "d"),
        (["#h", "&, rect"], "hc"),
    ] {
        assert_eq!(selected(&nesting, &dom), ids, "{nesting:?}");
    }
}

#[test]
fn one_invalid_selector_spoils_its_list() {
    let faults = "|,a|> a|a >|a > > b|#1a|. a|a:unknown|a: root|[a b]|[a=1]|[a=b c]|a/**/b|\
        :not()|:not(:unknown)|:has(:has(a))|:not(::before)|::before a|::before.a|::unknown|\
        :nth-child(x)|:nth-of-type(1 of a)|:nth-child(1 of)";
    for fault in faults.split('|').chain(["other|a", "svg|", "[other|a]"]) {
        assert!(parse(&[&format!("rect, {fault}")]).is_none(), "{fault}");
    }
}

#[test]
fn specificity_counts_ids_then_classes_then_names() {
    for (nesting, (ids, classes, names)) in [
        (&["*"][..], (0, 0, 0)),
        (&["g > rect.x[a]:root #a"], (1, 3, 2)),
        (&[":is(#a, .x) :not(g, .x) :has(g)"], (1, 1, 1)),
        (&[":where(#a)"], (0, 0, 0)),
        (&[":nth-child(1 of #a)"], (1, 1, 0)),
        (&["#a, g", "rect"], (1, 0, 1)),
        (&[".x", "&&"], (0, 2, 0)),
    ] {
        let found = parse(nesting).unwrap().specificity;
        assert_eq!(found, Specificity::new(ids, classes, names), "{nesting:?}");
    }
}

/// Each of these would run for years if every way to match were tried.
#[test]
fn a_search_that_fails_is_not_repeated() {
    let deep = dom(&format!("{}{}", "<g id='g'>".repeat(80), "</g>".repeat(80)));
    let row = dom(&"<g id='g'/>".repeat(80));
    let chain = |combinator: &str| format!("g {combinator} ").repeat(30);
    assert_eq!(selected(&[&format!("a {} g", chain(""))], &deep), "");
    assert_eq!(selected(&[&format!("a ~ {} g", chain("~"))], &row), "");
    assert_eq!(selected(&[&format!(":has({} a)", chain(""))], &deep), "");
    assert_eq!(selected(&[&format!(":has(~ {} a)", chain("~"))], &row), "");
    let doubling = [&["g"][..], &["&&"; 60]].concat();
    assert_eq!(selected(&doubling, &row), "g".repeat(80));
}
