//! Renders the icons, and embeds the folder that memory-serve serves.

fn main() {
    icon_build::build("icon.toml");
    memory_serve::load_directory("../examples/showcase/art");
}
