//! `[[card]]`: blocks and lists go in, and images, heads and messages come out.

mod blocks;
mod lists;
mod overlays;
#[cfg(feature = "pages")]
mod pages;

use icon_build::Bundle;

use crate::project::{NO_ICONS, names};

/// A config with no icons and no hashes. `rest` starts on its ninth line.
fn blog(rest: &str) -> String {
    format!(
        "{NO_ICONS}source = 'logo.svg'\nname = 'Site'\ndescription = 'Of the site'\n\
         urls.hash = 'none'\nurls.site = 'https://a.example'\n{rest}"
    )
}

/// The same with a small site card, whose further keys may start `rest`, on the eleventh line.
fn small_blog(rest: &str) -> String {
    blog(&format!("[social]\nsize = '240x126'\n{rest}"))
}

/// The `content` of each meta of this name or property, as it stands in the HTML.
fn metas<'a>(html: &'a str, name: &str) -> Vec<&'a str> {
    let start = format!("=\"{name}\" content=\"");
    let rests = html.split(&start).skip(1);
    rests.filter_map(|rest| rest.split('"').next()).collect()
}

/// The one meta of this name in a card's head.
#[track_caller]
fn meta(bundle: &Bundle, card: &str, name: &str) -> String {
    let Some(head) = bundle.card_head(card) else {
        panic!("no card {card} among {:?}", names(bundle));
    };
    let [content] = metas(&head, name)[..] else {
        panic!("not one {name} in:\n{head}");
    };
    content.to_owned()
}
