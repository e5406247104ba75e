//! Serves a finished page with its stylesheet, font, script and translations.
//!
//! `cargo run -p example-head -- [axum|actix] [BASE]`, where a base is a path such as `/wiki`.

use actix_web::{App, HttpServer, web};
use axum::Router;

#[path = "../../shared/listen.rs"]
mod listen;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

fn main() -> std::io::Result<()> {
    let mut arguments = std::env::args().skip(1);
    let (server, base) = (arguments.next(), arguments.next().unwrap_or_default());
    let (site, listener) = (icons::ICONS.at(&base), listen::listen()?);
    if server.as_deref() == Some("actix") {
        let app = move || App::new().service(web::scope(&base).service(site.service()));
        return actix_web::rt::System::new()
            .block_on(async { HttpServer::new(app).listen(listener)?.run().await });
    }
    // Unlike `nest`, this answers the page at `/wiki/` as well as at `/wiki`.
    let app = if base.is_empty() {
        site.router()
    } else {
        Router::new().nest_service(&base, site.router())
    };
    tokio::runtime::Runtime::new()?
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, app).await })
}

#[cfg(test)]
mod tests {
    use super::icons;

    #[test]
    fn the_page_is_a_constant_and_a_route_under_any_base() {
        assert!(
            icons::INDEX_HTML.contains(icons::APP_CSS.url())
                && !icons::INDEX_HTML.contains("old.ico")
        );
        let response = icons::ICONS
            .at("/wiki")
            .respond("GET", "/", [("host", "localhost")])
            .unwrap();
        assert_eq!(response.header("cache-control"), Some("no-cache"));
        assert_eq!(
            str::from_utf8(response.body()).unwrap(),
            icons::INDEX_HTML.replace("=\"/", "=\"/wiki/")
        );
    }

    #[test]
    fn a_translation_is_found_by_its_locale() {
        assert_eq!(
            icons::ICONS.translation("main", "DE"),
            Some(icons::MAIN_DE_I18N_JSON)
        );
        assert_eq!(icons::ICONS.translation("main", "fr"), None);
    }

    #[test]
    fn the_templates_are_filled() {
        assert_eq!(
            icons::ASSETS_CSHTML.split_once('\n').unwrap().1.trim_end(),
            icons::HEAD.replace('@', "@@")
        );
        let script = format!(
            "[siteLanguage('languageId') == 1]\npage.includeJSFooter.app_js = {}\n",
            icons::APP_JS.url()
        );
        assert!(
            icons::ASSETS_TYPOSCRIPT.contains(&script)
                && icons::ASSETS_TYPOSCRIPT.contains(icons::ICON_192_PNG.url())
        );
    }
}
