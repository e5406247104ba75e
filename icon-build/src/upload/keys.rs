//! Turns the config that a set was built from into the one for a drawing at run time.

use icon_runtime::Brand;

use super::error::UploadError;
use crate::config::node::{Node, Value};
use crate::config::values::is_unfit_for_markup;
use crate::diagnostics::stranger;

const SOCIAL: &str = "social";
/// The platforms that are on by default, and then the other tables that draw anything but a card.
const OTHER_IMAGES: [&str; 10] = [
    "favicon",
    "apple",
    "manifest",
    "maskable",
    "monochrome",
    "safari-mask",
    "windows",
    "yandex",
    "startup",
    "render",
];
/// The keys of `[social]` whose text is drawn.
const CARD_TEXTS: [&str; 4] = ["title", "subtitle", "label", "date"];
/// More than a card has room for, and so the bound on the work for one of its texts.
const MOST_CHARACTERS: usize = 600;

/// Makes the upload the source of every image of the logo.
pub(super) fn use_upload(config: &mut Node) {
    // A dark look with a source of its own was made for that source. Without it, the upload is
    // adapted to dark tabs.
    if let Some(favicon) = config.get_mut("favicon")
        && favicon.get("dark").is_some_and(has_source)
    {
        favicon.take("dark");
    }
    forget_built_logo(config);
    config.set("source", Value::Text(stranger::LOGO.to_owned()));
}

fn has_source(look: &Node) -> bool {
    look.get("source").is_some()
}

/// Takes the keys that mean something only for the built logo out of a look and those inside it.
fn forget_built_logo(look: &mut Node) {
    look.take("source");
    look.take("frame");
    if look.get("part").is_some_and(|part| !part.is_word("whole")) {
        look.take("part");
    }
    let is_box = |focus: &Node| matches!(focus.value, Value::List(_));
    if look.get("focus").is_some_and(is_box) {
        look.take("focus");
    }

    let Value::Table(entries) = &mut look.value else {
        return;
    };
    for entry in entries.iter_mut().filter(|entry| entry.key != "extra") {
        let is_shortcut = entry.key == "shortcuts";
        for inner in entry.node.items_mut() {
            // A shortcut's own source shows where it leads, and is no logo.
            if !(is_shortcut && has_source(inner)) {
                forget_built_logo(inner);
            }
        }
    }
}

/// Puts the brand's name and description on the site's card, where that shows the site's own.
/// Returns whether it changed anything.
pub(super) fn use_words(config: &mut Node, brand: &Brand) -> bool {
    let Some(social) = config.get_mut(SOCIAL).filter(|social| !social.is_off()) else {
        return false;
    };
    let mut has_changed = false;
    for (key, words) in [("title", &brand.name), ("subtitle", &brand.description)] {
        if let Some(words) = words
            && social.get(key).is_none()
        {
            social.set(key, Value::Text(drawable(words)));
            has_changed = true;
        }
    }
    has_changed
}

/// The brand with no words in place of those that it has.
pub(super) fn without_words(brand: &Brand) -> Brand {
    let mut silent = Brand::default();
    silent.name = brand.name.as_ref().map(|_| String::new());
    silent.description = brand.description.as_ref().map(|_| String::new());
    silent
}

/// Leaves the site's card as the only image, and adds one where there is none.
pub(super) fn keep_only_card(config: &mut Node) {
    for key in OTHER_IMAGES {
        config.set(key, Value::Bool(false));
    }
    config.take("render");

    let given = config.take(SOCIAL).filter(Node::is_table);
    config.set(
        SOCIAL,
        given.map_or(Value::Table(Vec::new()), |table| table.value),
    );
    if let Some(social) = config.get_mut(SOCIAL) {
        social.take("widths");
    }
    // A card's tags need an address. They are not used here.
    if let Some(urls) = config.get_mut("urls") {
        urls.set("site", Value::Text("https://example.com".to_owned()));
    }
}

/// Sets one of the texts of the site's card.
pub(super) fn set_card_text(config: &mut Node, key: &str, text: &str) -> Result<(), UploadError> {
    if !CARD_TEXTS.contains(&key) {
        let keys = CARD_TEXTS.join(", ");
        let message = format!("a card that is drawn at run time has no key {key:?}; use {keys}");
        return Err(UploadError::new(&message));
    }
    let text = Value::Text(drawable(text));
    if let Some(social) = config.get_mut(SOCIAL) {
        // A label in its long form keeps its colours.
        match social.get_mut(key).filter(|label| label.is_table()) {
            Some(label) => label.set("text", text),
            None => social.set(key, text),
        }
    }
    Ok(())
}

/// Text from a database, of which nobody is there to mend a stray character or the length.
fn drawable(text: &str) -> String {
    let fit = |c: char| if is_unfit_for_markup(c) { ' ' } else { c };
    shortened(text.chars().map(fit), MOST_CHARACTERS)
}

/// Ends in an ellipsis where there are more than `most` characters.
pub(super) fn shortened(mut text: impl Iterator<Item = char>, most: usize) -> String {
    let mut start: String = text.by_ref().take(most).collect();
    if text.next().is_some() {
        start.push('…');
    }
    start
}
