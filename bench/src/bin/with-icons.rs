//! The least server with icons. With any argument it prints the bytes of its files.

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> std::io::Result<()> {
    if std::env::args().len() > 1 {
        let assets = icons::ICONS.assets();
        let total: usize = assets.iter().map(|asset| asset.bytes().len()).sum();
        println!("{total}");
        return Ok(());
    }
    icon_bench::serve(icons::ICONS.router()).await
}
