//! What was decided for the user, in words.

use serde_json::{Value as Json, json};

use crate::config::look::SourceBox;
use crate::pixels::Rgba;

/// One thing that was done to a logo where the config is silent.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Decision {
    /// What was decided, and the key that changes it.
    pub(crate) line: String,
    /// The box of the symbol, where the decision is to show only that.
    pub(crate) symbol: Option<SourceBox>,
}

impl Decision {
    pub(super) fn to_json(&self) -> Json {
        json!({ "line": self.line, "symbol": self.symbol.map(|area| area.edges) })
    }

    pub(super) fn from_json(stored: &Json) -> Option<Self> {
        let edges: Option<[f32; 4]> = serde_json::from_value(stored["symbol"].clone()).ok()?;
        Some(Self {
            line: stored["line"].as_str()?.to_owned(),
            symbol: edges.map(|edges| SourceBox { edges }),
        })
    }
}

/// A logo that is a name with no symbol, and so cannot be read in a tab.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Wordmark {
    pub(crate) file: String,
    pub(crate) color: Rgba,
}

impl Wordmark {
    /// The warning, with the line that makes an icon of the site's initial.
    pub(crate) fn advice(&self, site_name: &str) -> String {
        /// A ground that is nearer than this to white is lost on a light tab.
        const PALE: u8 = 64;
        let letter = site_name.chars().find(|c| c.is_alphanumeric());
        let initial: String = letter.unwrap_or('A').to_uppercase().take(1).collect();
        let is_pale = self.color.distance(Rgba::WHITE) < PALE;
        let ground = if is_pale { Rgba::DARK } else { self.color };
        format!(
            "{} is a name with no symbol set apart, too thin to read at 16 px; name its \
             symbol with `part = [x1, y1, x2, y2]`, or for a letter icon in its colour paste \
             this below `source`: favicon = {{ source = {{ text = \"{initial}\" }}, \
             shape = \"rounded\", background = \"{ground}\" }}",
            self.file
        )
    }

    pub(super) fn to_json(&self) -> Json {
        json!({ "file": self.file, "color": self.color.0 })
    }

    pub(super) fn from_json(stored: &Json) -> Option<Self> {
        Some(Self {
            file: stored["file"].as_str()?.to_owned(),
            color: Rgba(serde_json::from_value(stored["color"].clone()).ok()?),
        })
    }
}
