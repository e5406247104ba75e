//! Takes out of an SVG what could run, what points outside it, and what only
//! editors read. A parsed SVG goes in; out come the same SVG, fit to be served,
//! and the links that it lost.
//!
//! This is about attributes and CSS. Unwanted elements never get past
//! [`parse`](crate::parse).

mod css;

use crate::budget::{self, prices};
use crate::dom::{Dom, Id, Node, ROOT};

/// Returns what the SVG wanted from other files, which a browser does not load
/// for an image either.
pub fn clean(dom: &mut Dom) -> Vec<String> {
    let mut stylesheets: String = dom
        .named("style")
        .into_iter()
        .map(|style| dom.text(style))
        .collect();
    for id in dom.descendants(ROOT) {
        stylesheets.extend(dom[id].get("style").filter(|style| style.contains("data-")));
    }
    let mut cleaner = Cleaner {
        stylesheets,
        outside_links: Vec::new(),
    };
    for id in dom.descendants(ROOT) {
        if dom[id].name == "style" {
            cleaner.clean_stylesheet(dom, id);
        }
        let node = &mut dom[id];
        node.attributes
            .retain_mut(|(name, value)| cleaner.clean_attribute(&node.name, name, value));
    }
    cleaner.outside_links
}

struct Cleaner {
    /// The text of every `<style>`, and of each `style` that may read an
    /// attribute, joined.
    stylesheets: String,
    outside_links: Vec<String>,
}

impl Cleaner {
    fn clean_stylesheet(&mut self, dom: &mut Dom, style: Id) {
        let mut text = dom.text(style);
        if !budget::spend_on(text.len(), prices::CSS_BYTE) {
            text.clear();
        }
        css::clean(&mut text, &mut self.outside_links);
        dom[style].children.clear();
        dom.append(Some(style), Node::from_text(text));
    }

    /// Returns whether the attribute stays.
    fn clean_attribute(&mut self, element: &str, name: &str, value: &mut String) -> bool {
        match name {
            // These hold no CSS.
            "d" | "points" | "id" => true,
            "href" => self.check_href(element, value),
            // Browsers ignore `requiredFeatures`; `content` holds a whole
            // draw.io diagram.
            "requiredFeatures" | "requiredExtensions" | "content" | "version" | "baseProfile"
            | "ping" | "background" => false,
            // Only a selector or `attr()` can make these matter.
            _ if name.starts_with("data-") => {
                budget::spend_on(self.stylesheets.len(), prices::SCANNED_BYTE)
                    && self.stylesheets.contains(name)
            }
            _ if is_event_handler(name) => false,
            _ => {
                if name == "style" || value.contains('(') {
                    if !budget::spend_on(value.len(), prices::CSS_BYTE) {
                        return false;
                    }
                    css::clean(value, &mut self.outside_links);
                }
                true
            }
        }
    }

    /// Returns whether the link stays.
    fn check_href(&mut self, element: &str, href: &str) -> bool {
        match element {
            // The caller loads images and inlines them.
            "image" | "feImage" => true,
            "a" => false,
            _ if href.trim_start().starts_with('#') => true,
            _ => {
                self.outside_links.push(href.to_owned());
                false
            }
        }
    }
}

fn is_event_handler(attribute: &str) -> bool {
    attribute
        .get(..2)
        .is_some_and(|start| start.eq_ignore_ascii_case("on"))
}
