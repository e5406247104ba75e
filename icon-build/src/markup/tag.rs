//! One HTML element, and the one way to write it.

use std::fmt;

use icon_handover::{Kind, Text};
use icon_svg::write::escape;

use super::elements::is_void;
use super::text::TextExt;

/// Attributes whose empty value is a value, and not a flag.
const TEXT_ATTRIBUTES: [&str; 3] = ["content", "alt", "value"];
/// A `<script>` whose `type` has one of these in it reads escapes in strings as JavaScript does.
const SCRIPT_TYPE_WORDS: [&str; 9] = [
    "javascript",
    "ecmascript",
    "typescript",
    "jsx",
    "babel",
    "module",
    "json",
    "importmap",
    "speculationrules",
];

/// One HTML element of a [`Bundle`](crate::Bundle). `Display` writes it as escaped HTML.
#[derive(Clone, Debug, PartialEq)]
pub struct Tag {
    element: String,
    pub(crate) attributes: Vec<(String, Text)>,
    /// As it was given. How it is respelt depends on `type`, which may be set later.
    given_content: Text,
    pub(crate) content: Text,
    pub(crate) place: Place,
    /// The only pages that get it.
    pub(crate) pages: Option<Vec<String>>,
}

/// Where in a page a [`Tag`] goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Place {
    /// In the `<head>`, before the icons' tags.
    HeadStart,
    /// In the `<head>`: the icons' tags, and what follows them.
    HeadEnd,
    /// Right after `<body>`.
    BodyStart,
    /// Right before `</body>`.
    BodyEnd,
}

impl Place {
    /// The places in the `<head>`, in order.
    pub(crate) const HEAD: [Self; 2] = [Self::HeadStart, Self::HeadEnd];
}

impl Tag {
    /// An empty element at the end of the head.
    pub fn new(element: &str) -> Self {
        Self {
            element: element.to_ascii_lowercase(),
            attributes: Vec::new(),
            given_content: Text::default(),
            content: Text::default(),
            place: Place::HeadEnd,
            pages: None,
        }
    }

    /// Sets an attribute. An empty value makes a boolean one, such as `defer`.
    #[must_use]
    pub fn with(mut self, name: &str, value: &str) -> Self {
        set_attribute(&mut self.attributes, name, Text::plain(value));
        self.respell_content();
        self
    }

    /// Sets the text between the start and the end tag. It cannot end the element early.
    #[must_use]
    pub fn with_content(mut self, content: &str) -> Self {
        self.set_content(&Text::plain(content));
        self
    }

    /// Sets where in a page it goes.
    #[must_use]
    pub fn at(mut self, place: Place) -> Self {
        self.place = place;
        self
    }

    /// The element's name, in lower case.
    pub fn element(&self) -> &str {
        &self.element
    }

    /// Names and unescaped values, in order.
    pub fn attributes(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.attributes
            .iter()
            .map(|(name, value)| (name.as_str(), value.text.as_str()))
    }

    /// The unescaped value of one attribute.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value)
    }

    /// The text between the start and the end tag.
    pub fn content(&self) -> &str {
        &self.content.text
    }

    /// Where in a page it goes.
    pub fn place(&self) -> Place {
        self.place
    }

    /// `None` for a tag of which a page may have many.
    pub(crate) fn kind(&self) -> Option<Kind> {
        Kind::of(&self.element, |name| self.attribute(name))
    }

    pub(crate) fn declares_charset(&self) -> bool {
        self.kind().is_some_and(|kind| kind.is_charset())
    }

    pub(super) fn set_content(&mut self, content: &Text) {
        self.given_content = content.clone();
        self.respell_content();
    }

    /// Whether the content had to be respelt in a way that its reader will not undo.
    pub(crate) fn has_altered_data(&self) -> bool {
        self.is_data_block() && self.content != self.given_content
    }

    /// Whether it is a `<script>` that holds neither JavaScript nor JSON, such as a template.
    fn is_data_block(&self) -> bool {
        let kind = self.attribute("type").unwrap_or_default();
        let kind = kind.trim().to_ascii_lowercase();
        let is_script = kind.is_empty() || SCRIPT_TYPE_WORDS.iter().any(|word| kind.contains(word));
        self.element == "script" && !is_script
    }

    fn respell_content(&mut self) {
        let content = &self.given_content;
        self.content = match self.element.as_str() {
            "script" if self.is_data_block() => content.escaped(escape_data),
            "script" => content.escaped(escape_script),
            "style" => content.escaped(escape_style),
            _ => content.clone(),
        };
    }

    pub(crate) fn html(&self) -> Text {
        let mut html = Text::plain(format!("<{}", self.element));
        for (name, value) in &self.attributes {
            html.push_str(" ");
            html.push_str(name);
            if !value.text.is_empty() || TEXT_ATTRIBUTES.contains(&name.as_str()) {
                html.push_str("=\"");
                html.append(&escape_html(value));
                html.push_str("\"");
            }
        }
        html.push_str(">");
        if is_void(&self.element) {
            return html;
        }
        match self.element.as_str() {
            // A browser reads no entities in these two.
            "script" | "style" => html.append(&self.content),
            _ => html.append(&escape_html(&self.content)),
        }
        html.push_str(&format!("</{}>", self.element));
        html
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.html().text)
    }
}

/// Replaces the value of an attribute, whatever the case of its name, or else adds it at the end.
pub(super) fn set_attribute<V>(attributes: &mut Vec<(String, V)>, name: &str, value: V) {
    let existing = attributes
        .iter_mut()
        .find(|(key, _)| key.eq_ignore_ascii_case(name));
    match existing {
        Some((_, old)) => *old = value,
        None => attributes.push((name.to_owned(), value)),
    }
}

fn escape_html(text: &Text) -> Text {
    text.escaped(|piece| escape(piece).into_owned())
}

/// Scripts and JSON read the same strings from the result.
fn escape_script(script: &str) -> String {
    let mut script = respell_opening(script, "/script", "<\\");
    // Old scripts start with this, where it is in no string and opens a line comment.
    if script.trim_start().starts_with("<!--") {
        script = script.replacen("<!--", "//", 1);
    }
    // After `<!--`, a `<script` would make a browser pass over the real end tag.
    respell_opening(&script, "!--", "\\u003C")
}

/// Data has no escapes, so only what would move the element's end is respelt.
fn escape_data(data: &str) -> String {
    let data = respell_opening(data, "/script", "<\\");
    // A browser passes over the end tag only after a `<script` in a comment that is still open.
    let tail_start = data.rfind("-->").unwrap_or(0);
    let Some(comment) = data[tail_start..].find("<!--") else {
        return data;
    };
    let (before, open_comment) = data.split_at(tail_start + comment);
    before.to_owned() + &respell_opening(open_comment, "script", "<\\")
}

/// CSS reads the same strings from the result.
fn escape_style(css: &str) -> String {
    respell_opening(css, "/style", "<\\")
}

/// Writes `spelling` for each `<` that comes before `word`, in any letter case.
fn respell_opening(text: &str, word: &str, spelling: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('<') {
        let next = after.get(..word.len()).unwrap_or_default();
        out.push_str(before);
        if next.eq_ignore_ascii_case(word) {
            out.push_str(spelling);
        } else {
            out.push('<');
        }
        rest = after;
    }
    out + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        let tag = Tag::new("meta")
            .with("name", "a")
            .with("content", "R&D \"Lab\" <2>")
            .with("defer", "");
        assert_eq!(
            tag.to_string(),
            r#"<meta name="a" content="R&amp;D &quot;Lab&quot; &lt;2&gt;" defer>"#
        );
        assert_eq!(
            Tag::new("title").with_content("</title>").to_string(),
            "<title>&lt;/title&gt;</title>"
        );
    }

    #[test]
    fn a_script_that_opens_with_an_html_comment_still_runs() {
        let tag = Tag::new("script").with_content("\n<!-- hide\nsay('<!--')\n//-->");
        assert_eq!(tag.content(), "\n// hide\nsay('\\u003C!--')\n//-->");
    }

    #[test]
    fn inline_json_cannot_end_its_script_and_means_the_same() {
        let pieces = [
            "<",
            "/",
            "!--",
            "script",
            "SCRIPT",
            ">",
            " ",
            "</script>",
            "é",
            "\\",
        ];
        let mut random = fastrand::Rng::with_seed(6);
        for _ in 0..2000 {
            let text: String = (0..random.usize(..8))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let json = serde_json::json!(text).to_string();
            let tag = Tag::new("script").with_content(&json);
            assert!(!tag.content().to_lowercase().contains("</script"), "{text}");
            assert!(!tag.content().contains("<!--"), "{text}");
            assert_eq!(serde_json::from_str::<String>(tag.content()).unwrap(), text);
        }
    }
}
