//! The least server with icons. With any argument it prints the bytes of its files.

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> std::io::Result<()> {
    if std::env::args().len() > 1 {
        println!(
            "{}",
            icons::ICONS
                .assets()
                .iter()
                .map(|asset| asset.bytes().len())
                .sum::<usize>()
        );
        return Ok(());
    }
    icon_bench::serve(icons::ICONS.router()).await
}
