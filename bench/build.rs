//! Renders the icons and two sets of plain files, and embeds the folder that memory-serve serves.

fn main() {
    icon_build::build("icon.toml");
    icon_build::build("sets/cdn.toml");
    memory_serve::load_directory("../examples/showcase/art");
    build_set_of("sets/ten.toml", 10);
    build_set_of("sets/thousand.toml", 1000);
}

/// The names have one length, so that sets differ only in their number of files.
fn build_set_of(config: &str, files: usize) {
    icon_build::Build::new(config)
        .edit(move |bundle| {
            for number in 0..files {
                bundle.add_file(&format!("files/{number:04}.txt"), "text")?;
            }
            Ok(())
        })
        .run();
}
