//! Renders several configs in one crate.

use icon_build::{Build, Place, Tag};

fn main() {
    icon_build::build("sets/icon.toml");
    icon_build::build("sets/shop/icon.toml");
    icon_build::build("sets/wiki/icon.toml");
    Build::new("sets/blog/icon.toml")
        .card("own", [("title", "From build.rs")])
        .edit(|bundle| {
            // For the tests to compare with what the runtime puts together.
            let heads = ["r&d", "login", "own"].map(|name| bundle.card_head(name).unwrap());
            bundle.add_file("heads.txt", heads.join("\n\n"))?;
            Ok(())
        })
        .run();
    Build::new("./sets/admin/icon.toml")
        .set("lang", "de")
        .edit(|bundle| {
            let note = bundle.add_file("notes/café au lait.txt", "Made here.")?;
            let url = note.url().to_owned();
            let link = Tag::new("link").with("rel", "author").with("href", &url);
            bundle.add_tag(link)
        })
        .edit(|bundle| {
            let notice = Tag::new("noscript").with_content("No scripts");
            bundle.add_tag(notice.at(Place::BodyStart))?;
            let script = Tag::new("script").with_content("start()");
            bundle.add_tag(script.at(Place::BodyEnd))
        })
        .run();
}
