//! A site whose operator chooses its name and its logo while it runs.
//!
//! Anyone who can reach this server can change both, so it listens on loopback only. A real app
//! puts the routes under `/brand` behind its login, and stores what was chosen.

use axum::Router;
use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::{Html, IntoResponse};
use axum::routing::{get, put};
use icon_build::{Renderer, UploadError};
use icon_runtime::LiveSet;

#[path = "../../shared/listen.rs"]
mod listen;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

const MOST_LOGO_BYTES: usize = 5 << 20;
const MOST_NAME_CHARACTERS: usize = 100;
/// These stand for a database. A title from the request itself would let anyone draw on your site.
const POST_TITLES: [&str; 2] = ["Why kites fly", "Ten knots that hold in a storm"];

#[derive(Clone)]
struct App {
    icons: LiveSet,
    renderer: Renderer,
}

/// A status and its reason, which goes out as plain text.
type Refusal = (StatusCode, String);

async fn home(State(app): State<App>) -> Html<String> {
    // One set for the whole page, whatever is uploaded meanwhile.
    let icons = app.icons.current();
    let name = icons.brand().name.as_deref().unwrap_or("Kite");
    Html(format!(
        include_str!("settings.html"),
        head = icons.head(),
        name = html_escape::encode_double_quoted_attribute(name),
        icon = icons.url("icon-192.png").unwrap_or_default(),
        maskable = icons.url("icon-maskable-512.png").unwrap_or_default(),
        style = include_str!("settings.css"),
        script = include_str!("settings.js"),
    ))
}

async fn set_name(State(app): State<App>, name: String) -> Result<StatusCode, Refusal> {
    let name = name.trim();
    let length = name.chars().count();
    if length == 0 || length > MOST_NAME_CHARACTERS || name.contains(char::is_control) {
        let reason = format!("a name is one line of 1 to {MOST_NAME_CHARACTERS} characters");
        return Err((StatusCode::UNPROCESSABLE_ENTITY, reason));
    }
    app.icons.update(|brand| brand.name = Some(name.to_owned()));
    Ok(StatusCode::NO_CONTENT)
}

async fn set_logo(State(app): State<App>, bytes: Bytes) -> Result<StatusCode, Refusal> {
    let icons = app.icons.current();
    let logo = app.renderer.logo(icons.brand(), bytes).await;
    let logo = logo.map_err(refusal)?;
    app.icons.update(|brand| brand.logo = Some(logo));
    Ok(StatusCode::NO_CONTENT)
}

async fn card(
    State(app): State<App>,
    Path(post): Path<usize>,
) -> Result<impl IntoResponse, Refusal> {
    let no_such_post = (StatusCode::NOT_FOUND, "no such post".to_owned());
    let title = *POST_TITLES.get(post).ok_or(no_such_post)?;
    let icons = app.icons.current();
    let card = app.renderer.card(icons.brand(), [("title", title)]).await;
    let card = card.map_err(refusal)?;
    let content_type = card.content_type().to_owned();
    Ok(([(CONTENT_TYPE, content_type)], card.into_bytes()))
}

fn refusal(error: UploadError) -> Refusal {
    let status = if error.is_too_large() {
        StatusCode::PAYLOAD_TOO_LARGE
    } else {
        StatusCode::UNPROCESSABLE_ENTITY
    };
    (status, error.to_string())
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let icons = LiveSet::new(icons::ICONS);
    let renderer = Renderer::new(icons::ICONS)?.max_bytes(MOST_LOGO_BYTES);
    let app = Router::new()
        .route("/", get(home))
        .route("/posts/{post}/card", get(card))
        .route("/brand/name", put(set_name))
        .route("/brand/logo", put(set_logo))
        .layer(DefaultBodyLimit::max(MOST_LOGO_BYTES))
        .layer(icons.layer())
        .with_state(App { icons, renderer });
    let listener = tokio::net::TcpListener::from_std(listen::listen()?)?;
    Ok(axum::serve(listener, app).await?)
}
