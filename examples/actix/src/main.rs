//! Serves an icon set from actix-web.

use actix_web::{App, HttpServer, web};

#[path = "../../shared/listen.rs"]
mod listen;
#[path = "../../shared/page.rs"]
mod page;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

async fn home() -> web::Html {
    web::Html::new(page::render(icons::ICONS, "actix-web"))
}

#[actix_web::main]
async fn main() -> std::io::Result<()> {
    let app = || {
        App::new()
            .service(icons::ICONS.service())
            .route("/", web::get().to(home))
    };
    let listener = listen::listen()?;
    HttpServer::new(app).listen(listener)?.run().await
}
