//! Renders several configs in one crate.

use icon_build::{Build, Tag};

fn main() {
    icon_build::build("sets/icon.toml");
    Build::new("./sets/admin/icon.toml")
        .set("lang", "de")
        .edit(|bundle| {
            let url = bundle
                .add_file("notes/café au lait.txt", "Made here.")?
                .url()
                .to_owned();
            bundle.add_tag(Tag::new("link").with("rel", "author").with("href", &url))
        })
        .run();
}
