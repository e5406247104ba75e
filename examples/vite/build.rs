//! Renders the icons.

fn main() {
    icon_build::build("icon.toml");
    // rust-embed does not notice the new names of another Vite build.
    println!("cargo:rerun-if-changed=web");
}
