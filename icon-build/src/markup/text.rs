//! Builds finished text, and keeps track of where the run-time base goes in it.

use icon_handover::Text;

/// What a `String` can do, for a [`Text`].
pub(crate) trait TextExt {
    /// A text with no place for a base.
    fn plain(text: impl Into<String>) -> Self;

    /// A path from the site's root, with the base in front.
    fn from_root(path: &str) -> Self;

    /// Of a URL: its origin, which stands before the base and may be empty, and the rest.
    fn split_origin(&self) -> (&str, &str);

    fn push_str(&mut self, literal: &str);

    /// Makes the present end a place for the base.
    fn push_base(&mut self);

    fn append(&mut self, other: &Self);

    /// Passes each stretch between two bases through `escape`.
    fn escaped(&self, escape: impl Fn(&str) -> String) -> Self;
}

impl TextExt for Text {
    fn plain(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            bases: Vec::new(),
        }
    }

    fn from_root(path: &str) -> Self {
        Self {
            text: path.to_owned(),
            bases: vec![0],
        }
    }

    fn split_origin(&self) -> (&str, &str) {
        self.text.split_at(self.bases.first().copied().unwrap_or(0))
    }

    fn push_str(&mut self, literal: &str) {
        self.text.push_str(literal);
    }

    fn push_base(&mut self) {
        self.bases.push(self.text.len());
    }

    fn append(&mut self, other: &Self) {
        for offset in &other.bases {
            self.bases.push(self.text.len() + offset);
        }
        self.push_str(&other.text);
    }

    fn escaped(&self, escape: impl Fn(&str) -> String) -> Self {
        let mut escaped = Self::default();
        let mut start = 0;
        for &offset in &self.bases {
            escaped.push_str(&escape(&self.text[start..offset]));
            escaped.push_base();
            start = offset;
        }
        escaped.push_str(&escape(&self.text[start..]));
        escaped
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_base_keeps_its_place_when_the_text_before_it_grows() {
        let mut url = Text::plain("a&");
        url.push_base();
        url.push_str("/b&");
        let mut html = Text::plain("<");
        html.append(&url.escaped(|piece| piece.replace('&', "&amp;")));
        assert_eq!(html.text, "<a&amp;/b&amp;");
        assert_eq!(html.bases, ["<a&amp;".len()]);
    }
}
