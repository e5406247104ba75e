//! Copies parsed XML into a [`Dom`], without the elements that are foreign,
//! that could run, or that only editors read.

use roxmltree::{Document, NS_XML_URI, Node as XmlNode, NodeType};

use crate::budget::{self, prices};
use crate::dom::{Dom, HTML_NAMESPACE, Id, Node, SVG_NAMESPACE, XLINK_NAMESPACE};
use crate::error::{Error, Result};
use crate::links;
use crate::{limits, size_limits};

/// Scripts, editors' notes, and what browsers do not draw.
const UNWANTED: [&str; 9] = [
    "script",
    "handler",
    "listener",
    "metadata",
    "desc",
    "font-face",
    "tref",
    "link",
    "iframe",
];

/// The only HTML that stays in a `<foreignObject>`.
const HARMLESS_HTML: [&str; 30] = [
    "a", "b", "body", "br", "div", "em", "font", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "i",
    "li", "ol", "p", "span", "strong", "style", "sub", "sup", "table", "tbody", "td", "th", "tr",
    "u", "ul",
];

pub(super) fn build(name: &str, document: &Document) -> Result<Dom> {
    let root = document.root_element();
    let root_name = root.tag_name().name();
    if root_name != "svg" {
        let message = format!("{name} is XML whose root is <{root_name}>, not an SVG");
        return Err(Error::new(message, "export the logo as an SVG or a PNG"));
    }
    let mut builder = Builder {
        file_name: name,
        dom: Dom::default(),
        root_namespace: root.tag_name().namespace(),
        css_counts_siblings: css_counts_siblings(document),
    };
    builder.add_element(root, None, 1)?;
    Ok(builder.dom)
}

/// Whether a stylesheet may have a selector such as `:nth-child()` or `a + b`.
fn css_counts_siblings(document: &Document) -> bool {
    document
        .descendants()
        .filter(|node| is_named(*node, "style"))
        .flat_map(|style| style.children())
        .filter_map(|child| child.text())
        .any(|css| css.contains("-child") || css.contains('+'))
}

struct Builder<'a> {
    file_name: &'a str,
    dom: Dom,
    /// It is taken to be SVG's, though it may be missing or misspelt.
    root_namespace: Option<&'a str>,
    /// Whether a selector could tell that an element was dropped.
    css_counts_siblings: bool,
}

impl Builder<'_> {
    fn add_element(&mut self, xml: XmlNode, parent: Option<Id>, depth: usize) -> Result<()> {
        let namespace = xml.tag_name().namespace();
        let is_svg = namespace == self.root_namespace || namespace == Some(SVG_NAMESPACE);
        let is_html = !is_svg && namespace == Some(HTML_NAMESPACE) && is_in_foreign_object(xml);
        let is_foreign = !is_svg && !is_html;
        if is_foreign || is_unwanted(xml, is_html) {
            self.add_placeholder(xml, parent);
            return Ok(());
        }
        if depth > limits::SVG_DEPTH {
            return Err(size_limits::too_deep(self.file_name));
        }

        let mut node = Node::element(xml.tag_name().name(), &[]);
        node.is_html = is_html;
        copy_attributes(xml, &mut node);
        // Several passes read all the text in an element, and look at all those around it.
        if budget::is_counting() {
            let text_bytes = xml.text().map_or(0, str::len) + xml.tail().map_or(0, str::len);
            let is_animation = links::ANIMATIONS.contains(&node.name.as_str());
            budget::spend_on(depth * text_bytes, prices::SCANNED_BYTE);
            budget::spend_on(depth, prices::TREE_BYTE);
            budget::spend_on(budget::arcs::extra_curves(&node), prices::CURVE);
            if !budget::spend_on(is_animation.into(), prices::LISTED_ITEM) {
                return Err(size_limits::too_costly(self.file_name));
            }
        }
        let keeps_text = holds_text(&node);
        let id = self.dom.append(parent, node);

        for child in xml.children() {
            match child.node_type() {
                NodeType::Element => self.add_element(child, Some(id), depth + 1)?,
                NodeType::Text if keeps_text => {
                    let text = child.text().unwrap_or_default().to_owned();
                    self.dom.append(Some(id), Node::from_text(text));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Leaves an empty element where one was dropped, so that its siblings keep
    /// their positions.
    fn add_placeholder(&mut self, dropped: XmlNode, parent: Option<Id>) {
        // A `<switch>` draws only one child, which must not be this.
        let is_in_switch = dropped
            .parent()
            .is_some_and(|parent| is_named(parent, "switch"));
        if self.css_counts_siblings && !is_in_switch {
            self.dom.append(parent, Node::element("desc", &[]));
        }
    }
}

/// Leaves out the attributes of other namespaces. `xlink:href` becomes `href`,
/// and yields to a plain `href` in either order.
fn copy_attributes(xml: XmlNode, node: &mut Node) {
    for attribute in xml.attributes() {
        let name = match (attribute.namespace(), attribute.name()) {
            (None, "href") => {
                node.remove("href");
                "href"
            }
            (None, name) => name,
            (Some(XLINK_NAMESPACE), "href") if !node.has("href") => "href",
            (Some(NS_XML_URI), "space") => "xml:space",
            (Some(NS_XML_URI), "lang") => "xml:lang",
            _ => continue,
        };
        let value = attribute.value().to_owned();
        node.attributes.push((name.to_owned(), value));
    }
}

/// In any other element, text has no meaning.
fn holds_text(node: &Node) -> bool {
    node.is_html
        || matches!(
            node.name.as_str(),
            "text" | "tspan" | "textPath" | "a" | "style" | "title" | "foreignObject"
        )
}

fn is_unwanted(xml: XmlNode, is_html: bool) -> bool {
    let name = xml.tag_name().name().to_ascii_lowercase();
    let is_allowed = if is_html {
        HARMLESS_HTML.contains(&name.as_str())
    } else {
        // HTML's `<font>` styles text. SVG's defines a font, which browsers
        // ignore.
        name != "font"
    };
    let needs_extension = xml
        .attribute("requiredExtensions")
        .is_some_and(|extensions| extensions != HTML_NAMESPACE);
    // An animation could put back a handler or a link that was cleaned away.
    let animates_code = xml
        .attribute("attributeName")
        .is_some_and(|name| name.starts_with("on") || name.ends_with("href"));
    !is_allowed || UNWANTED.contains(&name.as_str()) || needs_extension || animates_code
}

fn is_in_foreign_object(xml: XmlNode) -> bool {
    xml.ancestors().any(|node| is_named(node, "foreignObject"))
}

fn is_named(xml: XmlNode, name: &str) -> bool {
    xml.tag_name().name() == name
}
