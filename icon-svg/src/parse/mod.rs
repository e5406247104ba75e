//! From XML, as editors and web pages leave it, to a [`Dom`] with nothing foreign in it.

use roxmltree::{Error as XmlError, NodeType};

use super::dom::{Dom, HTML_NAMESPACE, Id, Node, SVG_NAMESPACE};
use super::size_limits;
use crate::error::{Error, Result};
use crate::limits;

const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";
const MOST_REPAIRS: usize = 16;

pub fn parse(name: &str, text: String) -> Result<Dom> {
    size_limits::check_text(name, &text)?;
    let blank = |c: char| c.is_whitespace() || matches!(c, '\0' | '\x1a' | '\u{feff}');
    let lead = text.len() - text.trim_start_matches(blank).len();
    let mut xml = without_declaration(text.trim_matches(blank));
    let mut repairs = 0;
    loop {
        let options = roxmltree::ParsingOptions {
            allow_dtd: true,
            ..Default::default()
        };
        let error = match roxmltree::Document::parse_with_options(&xml, options) {
            Ok(document) => return build(name, &document),
            Err(error) => error,
        };
        repairs += 1;
        match repair(&xml, &error).filter(|_| repairs <= MOST_REPAIRS) {
            Some(repaired) => xml = repaired,
            None => return Err(malformed(name, &text[..lead], &xml, &error)),
        }
    }
}

/// The text is decoded already, and some editors put a comment before the declaration.
fn without_declaration(text: &str) -> String {
    let prolog = &text[..text.find("<svg").unwrap_or(0)];
    let declaration = prolog
        .find("<?xml ")
        .and_then(|start| Some(start..start + prolog[start..].find("?>")? + 2));
    let mut text = text.to_owned();
    if let Some(range) = declaration {
        let spaces = text[range.clone()].replace(|c| c != '\n', " ");
        text.replace_range(range, &spaces);
    }
    text
}

/// Mends what is fine inside an HTML page, from where many logos are copied.
fn repair(xml: &str, error: &XmlError) -> Option<String> {
    match error {
        XmlError::UnknownNamespace(prefix, _) => {
            let uri = if prefix == "xlink" {
                XLINK_NAMESPACE
            } else {
                "urn:unknown"
            };
            Some(xml.replacen("<svg", &format!("<svg xmlns:{prefix}=\"{uri}\""), 1))
        }
        XmlError::UnknownEntityReference(entity, _) => {
            let replacement = match entity.as_str() {
                "nbsp" => "\u{a0}",
                "copy" => "©",
                "reg" => "®",
                "trade" => "™",
                // Illustrator's, after their DOCTYPE was cut away.
                "ns_svg" => SVG_NAMESPACE,
                "ns_xlink" => XLINK_NAMESPACE,
                other if other.starts_with("ns_") => "urn:unknown",
                _ => return None,
            };
            Some(xml.replace(&format!("&{entity};"), replacement))
        }
        _ => None,
    }
}

fn malformed(name: &str, lead: &str, xml: &str, error: &XmlError) -> Error {
    let ends_early = !xml.ends_with("svg>") && !xml.contains("</svg");
    if matches!(error, XmlError::EntityReferenceLoop(_)) {
        return Error::new(format!("{name} has entities that expand past the limit"))
            .help("save it without a DOCTYPE");
    }
    if matches!(
        error,
        XmlError::UnexpectedEndOfStream | XmlError::UnclosedRootNode
    ) || (ends_early && xml.contains("<svg") && !xml.ends_with("/>"))
    {
        return Error::new(format!(
            "{name} is an SVG that is cut off: `</svg>` is missing"
        ))
        .help("save or download it again");
    }
    let position = error.pos();
    let line: usize = xml
        .split_inclusive('\n')
        .take(position.row as usize - 1)
        .map(str::len)
        .sum();
    let at = lead.len()
        + line
        + xml[line..]
            .chars()
            .take(position.col as usize - 1)
            .map(char::len_utf8)
            .sum::<usize>();
    let cause = error.to_string().replace(&format!(" at {position}"), "");
    Error::new(format!("{name} is not well-formed XML: {cause}"))
        .at(name, format!("{lead}{xml}"), at)
        .help("a browser refuses it too; mend this place, or export it again")
}

fn build(name: &str, document: &roxmltree::Document) -> Result<Dom> {
    let root = document.root_element();
    if root.tag_name().name() != "svg" {
        let message = format!(
            "{name} is XML whose root is <{}>, not an SVG",
            root.tag_name().name()
        );
        return Err(Error::new(message).help("export the logo as an SVG or a PNG"));
    }
    let styles = document
        .descendants()
        .filter(|node| node.tag_name().name() == "style");
    let counts_siblings = styles
        .flat_map(|style| style.children())
        .filter_map(|text| text.text())
        .any(|css| css.contains("-child") || css.contains('+'));
    let mut builder = Builder {
        dom: Dom::default(),
        namespace: root.tag_name().namespace(),
        counts_siblings,
    };
    builder
        .element(root, None, 1)
        .ok_or_else(|| size_limits::too_deep(name))?;
    Ok(builder.dom)
}

struct Builder<'a> {
    dom: Dom,
    /// The root's, which may be missing or misspelt.
    namespace: Option<&'a str>,
    /// Whether a selector could tell that an element was dropped.
    counts_siblings: bool,
}

impl Builder<'_> {
    /// `None` where it is nested too deeply.
    fn element(&mut self, xml: roxmltree::Node, parent: Option<Id>, depth: usize) -> Option<()> {
        let (name, namespace) = (xml.tag_name().name(), xml.tag_name().namespace());
        let in_html = || {
            xml.ancestors()
                .any(|node| node.tag_name().name() == "foreignObject")
        };
        let is_html = namespace == Some(HTML_NAMESPACE) && namespace != self.namespace && in_html();
        let is_svg = namespace == self.namespace || namespace == Some(SVG_NAMESPACE);
        if !(is_svg || is_html) || is_unwanted(xml, is_html) {
            let in_switch = xml
                .parent()
                .is_some_and(|parent| parent.tag_name().name() == "switch");
            if self.counts_siblings && !in_switch {
                self.dom.append(parent, Node::element("desc", &[]));
            }
            return Some(());
        }
        if depth > limits::SVG_DEPTH {
            return None;
        }
        let mut node = Node {
            name: name.to_owned(),
            is_html,
            ..Node::default()
        };
        for attribute in xml.attributes() {
            let name = match (attribute.namespace(), attribute.name()) {
                (None, "href") => {
                    node.remove("href");
                    "href"
                }
                (None, name) => name,
                (Some(XLINK_NAMESPACE), "href") if node.get("href").is_none() => "href",
                (Some(roxmltree::NS_XML_URI), "space") => "xml:space",
                (Some(roxmltree::NS_XML_URI), "lang") => "xml:lang",
                _ => continue,
            };
            node.attributes
                .push((name.to_owned(), attribute.value().to_owned()));
        }
        let keeps_text = is_html
            || matches!(
                name,
                "text" | "tspan" | "textPath" | "a" | "style" | "title" | "foreignObject"
            );
        let id = self.dom.append(parent, node);
        for child in xml.children() {
            match child.node_type() {
                NodeType::Element => self.element(child, Some(id), depth + 1)?,
                NodeType::Text if keeps_text => {
                    self.dom.append(
                        Some(id),
                        Node {
                            text: child.text().unwrap_or_default().to_owned(),
                            ..Node::default()
                        },
                    );
                }
                _ => {}
            }
        }
        Some(())
    }
}

/// Scripts, editors' notes, and what browsers do not draw.
fn is_unwanted(xml: roxmltree::Node, is_html: bool) -> bool {
    let name = xml.tag_name().name().to_ascii_lowercase();
    let extensions = xml.attribute("requiredExtensions");
    let animates_code = xml
        .attribute("attributeName")
        .is_some_and(|name| name.starts_with("on") || name.ends_with("href"));
    let harmless_html = [
        "a", "b", "body", "br", "div", "em", "font", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "i",
        "li", "ol", "p", "span", "strong", "style", "sub", "sup", "table", "tbody", "td", "th",
        "tr", "u", "ul",
    ];
    matches!(
        name.as_str(),
        "script"
            | "handler"
            | "listener"
            | "metadata"
            | "desc"
            | "font-face"
            | "tref"
            | "link"
            | "iframe"
    ) || if is_html {
        !harmless_html.contains(&name.as_str())
    } else {
        name == "font"
    } || extensions.is_some_and(|extensions| extensions != HTML_NAMESPACE)
        || animates_code
}
