//! Renders several configs in one crate.

use icon_build::{Build, Tag};

fn main() {
    icon_build::build("sets/icon.toml");
    Build::new("./sets/admin/icon.toml")
        .set("lang", "de")
        .edit(|bundle| {
            let note = bundle.add_file("notes/café au lait.txt", "Made here.")?;
            let url = note.url().to_owned();
            let link = Tag::new("link").with("rel", "author").with("href", &url);
            bundle.add_tag(link)
        })
        .run();
}
