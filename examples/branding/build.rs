//! Renders the icons.

fn main() {
    icon_build::build("icon.toml");
}
