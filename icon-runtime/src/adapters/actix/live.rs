//! Serves a set whose paths change while the server runs.

use std::future::ready;

use actix_web::dev::HttpServiceFactory;
use actix_web::guard::{GuardContext, fn_guard};
use actix_web::http::Uri;
use actix_web::http::header::HeaderValue;
use actix_web::web::{self, Bytes};
use actix_web::{HttpRequest, HttpResponse};

use super::{SizedBody, response, routes_bare_root};
use crate::LiveSet;
use crate::brand::split_query;
use crate::http::Header;

/// It must not match `/`, or the app would seem to have a page there.
const ANY_FILE: &str = "/{path:.+}";
const NOT_FOUND: u16 = 404;

impl LiveSet {
    /// The set for actix-web. It takes only the requests that the set answers when they come.
    ///
    /// Add it to the app, or to a scope whose path is the set's [base](crate::IconSet::at).
    pub fn service(&self) -> impl HttpServiceFactory + use<> {
        let embedded = self.current().embedded();
        let mut patterns = vec![ANY_FILE];
        patterns.extend(embedded.route("/").map(|page| page.path()));

        let base = embedded.base();
        let icons = self.clone();
        let is_answered = fn_guard(move |request: &GuardContext| {
            let head = request.head();
            let (target, _) = without_base(&head.uri, base);
            icons.answers(head.method.as_str(), target)
        });
        let icons = self.clone();
        let handler = move |request: HttpRequest| ready(serve(&icons, base, &request));
        web::resource(patterns).guard(is_answered).to(handler)
    }
}

/// The path and query, and whether they had the base. A proxy may have stripped it already.
fn without_base<'a>(uri: &'a Uri, base: &str) -> (&'a str, bool) {
    let target = uri.path_and_query().map_or("/", |target| target.as_str());
    match target.strip_prefix(base) {
        Some(rest) if !base.is_empty() && rest.starts_with('/') => (rest, true),
        _ => (target, false),
    }
}

fn serve(icons: &LiveSet, base: &str, request: &HttpRequest) -> HttpResponse<SizedBody> {
    let (target, is_in_scope) = without_base(request.uri(), base);
    let has_bare_root = is_in_scope && routes_bare_root(base, request);
    let method = request.method().as_str();
    let target = split_query(target);
    let Some(mut answer) = icons.answer(method, target, request.headers(), has_bare_root) else {
        // The set was replaced after the guard had asked it.
        let empty = (Header::ContentLength.name(), HeaderValue::from_static("0"));
        return response(NOT_FOUND, [empty], Bytes::new());
    };

    let body = Bytes::from_owner(answer.take_body());
    let as_header = |(name, value)| Some((name, HeaderValue::from_str(value).ok()?));
    let headers = answer.headers().filter_map(as_header);
    response(answer.status(), headers, body)
}
