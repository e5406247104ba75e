//! Serves a finished page with its stylesheet, font, script and translations.
//!
//! `cargo run -p example-head -- [axum|actix] [BASE]`, where a base is a path
//! such as `/wiki`.

use std::io;
use std::net::TcpListener;

use actix_web::{App, HttpServer, web};
use axum::Router;
use icon_runtime::IconSet;

#[path = "../../shared/listen.rs"]
mod listen;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

fn main() -> io::Result<()> {
    let mut arguments = std::env::args().skip(1);
    let server = arguments.next();
    let base = arguments.next().unwrap_or_default();

    let site = icons::ICONS.at(&base);
    let listener = listen::listen()?;
    match server.as_deref() {
        Some("actix") => serve_with_actix(listener, site, base),
        _ => serve_with_axum(listener, site, base),
    }
}

fn serve_with_actix(listener: TcpListener, site: IconSet, base: String) -> io::Result<()> {
    let app = move || App::new().service(web::scope(&base).service(site.service()));
    let server = async { HttpServer::new(app).listen(listener)?.run().await };
    actix_web::rt::System::new().block_on(server)
}

#[tokio::main]
async fn serve_with_axum(listener: TcpListener, site: IconSet, base: String) -> io::Result<()> {
    let app = if base.is_empty() {
        site.router()
    } else {
        // Unlike `nest`, this answers the page at `/wiki/` as well as at `/wiki`.
        Router::new().nest_service(&base, site.router())
    };
    let listener = tokio::net::TcpListener::from_std(listener)?;
    axum::serve(listener, app).await
}

#[cfg(test)]
mod tests {
    use super::icons;

    #[test]
    fn the_page_is_a_constant_and_a_route_under_any_base() {
        assert!(icons::INDEX_HTML.contains(icons::APP_CSS.url()));
        assert!(!icons::INDEX_HTML.contains("old.ico"));

        let wiki = icons::ICONS.at("/wiki");
        let response = wiki.respond("GET", "/", [("host", "localhost")]).unwrap();
        assert_eq!(response.header("cache-control"), Some("no-cache"));
        let page = str::from_utf8(response.body()).unwrap();
        assert_eq!(page, icons::INDEX_HTML.replace("=\"/", "=\"/wiki/"));
    }

    #[test]
    fn a_translation_is_found_by_its_locale() {
        let german = icons::ICONS.translation("main", "DE");
        assert_eq!(german, Some(icons::MAIN_DE_I18N_JSON));
        assert_eq!(icons::ICONS.translation("main", "fr"), None);
        assert_eq!(icons::ICONS.translation("other", "de"), None);
    }

    #[test]
    fn the_templates_are_filled() {
        let (_first_line, tags) = icons::ASSETS_CSHTML.split_once('\n').unwrap();
        assert_eq!(tags.trim_end(), icons::HEAD.replace('@', "@@"));

        let script = format!(
            "[siteLanguage('languageId') == 1]\npage.includeJSFooter.app_js = {}\n",
            icons::APP_JS.url()
        );
        assert!(icons::ASSETS_TYPOSCRIPT.contains(&script));
        assert!(icons::ASSETS_TYPOSCRIPT.contains(icons::ICON_192_PNG.url()));
    }
}
