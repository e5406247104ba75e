//! What the preview answers to each request.
//!
//! | Request | |
//! |---|---|
//! | `GET /`, `GET /NAME` | the page and its parts |
//! | `GET /files/SET/NAME` | a file of the set with that index |
//! | `GET /source.png` | the whole source |
//! | `GET /state?VERSION` | the state, unless the page has that version |
//! | `POST /look` | sets the keys in the body, which is JSON |
//! | `POST /image?NAME` | makes the image in the body the source |
//! | `POST /save`, `POST /reset` | saves or discards the changes |
//!
//! Each `POST` answers with the new state. Files are served from memory
//! alone, so no path leads to the disk.

use percent_encoding::percent_decode_str;

use super::http::{Reply, Request, Status};
use super::session::Session;

/// The name and the text of each part of the page.
const PAGE_PARTS: [(&str, &str); 9] = [
    ("index.html", include_str!("page/index.html")),
    ("page.css", include_str!("page/page.css")),
    ("scenes.css", include_str!("page/scenes.css")),
    ("part.css", include_str!("page/part.css")),
    ("page.js", include_str!("page/page.js")),
    ("controls.js", include_str!("page/controls.js")),
    ("part.js", include_str!("page/part.js")),
    ("scenes.js", include_str!("page/scenes.js")),
    ("dom.js", include_str!("page/dom.js")),
];

pub(super) fn answer(request: &Request, body: Vec<u8>, session: &mut Session) -> Reply {
    let target = request.target.as_str();
    let (path, query) = target.split_once('?').unwrap_or((target, ""));
    let path = percent_decode_str(path).decode_utf8_lossy();
    let query = percent_decode_str(query).decode_utf8_lossy();

    let outcome = match (request.method.as_str(), path.as_ref()) {
        ("GET", "/state") => Ok(()),
        ("GET", _) => return file(&path, session),
        ("POST", "/look") => session.set_look(&body),
        ("POST", "/image") => session.set_image(&query, body),
        ("POST", "/save") => session.save(),
        ("POST", "/reset") => {
            session.reset();
            Ok(())
        }
        _ => return Reply::text(Status::MethodNotAllowed, "Not allowed."),
    };
    match outcome {
        Ok(()) => Reply::json(&session.state(&query)),
        Err(error) => Reply::text(Status::BadRequest, &error.to_string()),
    }
}

fn file(path: &str, session: &Session) -> Reply {
    let found = match path.strip_prefix("/files/") {
        Some(set_and_name) => file_of_set(set_and_name, session),
        None if path == "/source.png" => session.source_png().map(|png| Reply::file(path, png)),
        None => page_part(path),
    };
    found.unwrap_or_else(|| Reply::text(Status::NotFound, "Not found."))
}

fn file_of_set(set_and_name: &str, session: &Session) -> Option<Reply> {
    let (set_index, name) = set_and_name.split_once('/')?;
    let bytes = session.file(set_index.parse().ok()?, name)?;
    Some(Reply::sandboxed_file(name, bytes))
}

fn page_part(path: &str) -> Option<Reply> {
    let wanted = match path {
        "/" => "index.html",
        _ => path.strip_prefix('/')?,
    };
    let (name, text) = PAGE_PARTS.iter().find(|(name, _)| *name == wanted)?;
    Some(Reply::file(name, text.as_bytes()))
}
