//! Serves an icon set from Rocket.

use std::net::Ipv4Addr;

use rocket::config::LogLevel;
use rocket::fairing::AdHoc;
use rocket::response::content::RawHtml;
use rocket::{Config, get, routes};

#[path = "../../shared/page.rs"]
mod page;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

#[get("/")]
fn home() -> RawHtml<String> {
    RawHtml(page::render(icons::ICONS, "Rocket"))
}

#[rocket::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Like the other examples, it listens on `PORT` and prints only its address.
    let port = std::env::var("PORT").unwrap_or_else(|_| "3000".to_owned());
    let config = Config {
        address: Ipv4Addr::LOCALHOST.into(),
        port: port.parse()?,
        log_level: LogLevel::Off,
        ..Config::default()
    };
    let print_address = AdHoc::on_liftoff("address", |rocket| {
        let Config { address, port, .. } = rocket.config();
        println!("http://{address}:{port}/");
        Box::pin(async {})
    });

    let app = rocket::custom(config)
        .mount("/", routes![home])
        .attach(icons::ICONS.fairing())
        .attach(print_address);
    app.launch().await.map_err(|error| error.to_string())?;
    Ok(())
}
