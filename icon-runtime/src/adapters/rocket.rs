//! Serves a set from Rocket.
//!
//! It is a fairing, and no list of routes, since it must see the app's ranks to
//! avoid them, and must act after Shield.

use std::io::Cursor;

use bytes::Bytes;
use rocket::fairing::{self, AdHoc, Fairing, Info, Kind};
use rocket::http::{Method, Status};
use rocket::route::{Handler, Outcome};
use rocket::{Build, Data, Request, Response, Rocket, Route};

use super::mounted::{Mounted, Question, Reply, Set};
use crate::IconSet;
use crate::http::Header;

/// What Rocket's log calls the fairing and its routes.
const NAME: &str = "icons";

const EVERY_PATH: &str = "/<_..>";

/// With no route for HEAD, Rocket would present such a request as a GET.
const EVERY_METHOD: [Method; 9] = [
    Method::Get,
    Method::Head,
    Method::Post,
    Method::Put,
    Method::Patch,
    Method::Delete,
    Method::Options,
    Method::Trace,
    Method::Connect,
];

/// The header that Rocket's Shield sends too. Shield logs a warning for each
/// response that has it already, so the set's is added afterwards, if need be.
const SHIELDED: Header = Header::ContentTypeOptions;

impl IconSet {
    /// A fairing for Rocket that answers the set's paths, and leaves every other request to the
    /// app's routes. It collides with none of them.
    ///
    /// A page takes only GET and HEAD, so the app may route other methods at its path.
    ///
    /// ```
    /// fn app(icons: icon_runtime::IconSet) -> rocket::Rocket<rocket::Build> {
    ///     rocket::build().attach(icons.fairing())
    /// }
    /// ```
    pub fn fairing(&self) -> IconFairing {
        IconFairing {
            icons: Mounted::new(Set::Embedded(*self)),
        }
    }
}

#[cfg(feature = "brand")]
impl crate::LiveSet {
    /// As [`IconSet::fairing`], with the brand that the set has when a request comes.
    pub fn fairing(&self) -> IconFairing {
        IconFairing {
            icons: Mounted::new(Set::Live(self.clone())),
        }
    }
}

/// A fairing for Rocket that serves a set, from [`IconSet::fairing`].
#[derive(Clone, Debug)]
pub struct IconFairing {
    icons: Mounted,
}

impl IconFairing {
    /// Answers only under `prefix`, for an app that is mounted there.
    ///
    /// It moves the routes, and [`IconSet::at`] the URLs, so the two go together:
    ///
    /// ```
    /// fn wiki(icons: icon_runtime::IconSet) -> icon_runtime::IconFairing {
    ///     icons.at("/wiki").fairing().under("/wiki")
    /// }
    /// ```
    ///
    /// Write the prefix as the path of the app's first page, `/wiki` or `/wiki/`: the manifest
    /// starts the app there. It replaces any earlier prefix.
    #[must_use]
    pub fn under(self, prefix: &str) -> Self {
        Self {
            icons: self.icons.under(prefix),
        }
    }
}

#[rocket::async_trait]
impl Fairing for IconFairing {
    fn info(&self) -> Info {
        Info {
            name: NAME,
            kind: Kind::Ignite,
        }
    }

    async fn on_ignite(&self, rocket: Rocket<Build>) -> fairing::Result {
        let rank = first_free_rank(&rocket);
        let routes = EVERY_METHOD.map(|method| {
            let handler = IconHandler(self.icons.clone());
            let mut route = Route::ranked(rank, method, EVERY_PATH, handler);
            route.name = Some(NAME.into());
            route
        });
        // Attached only now, it also comes after a Shield of the app's own.
        Ok(rocket.mount("/", routes).attach(after_shield()))
    }
}

/// The set's routes come first. So a catch-all of the app cannot hide them, and
/// the status with which a guard of the app forwards is the one that counts.
fn first_free_rank(rocket: &Rocket<Build>) -> isize {
    let mut rank = isize::MIN;
    while rocket.routes().any(|route| route.rank == rank) {
        rank += 1;
    }
    rank
}

/// The value of [`SHIELDED`] that a request's response is still to get.
#[derive(Default)]
struct HeldBack(Option<String>);

fn after_shield() -> AdHoc {
    AdHoc::on_response(NAME, |request, response| {
        if let HeldBack(Some(value)) = request.local_cache(HeldBack::default)
            && !response.headers().contains(SHIELDED.name())
        {
            response.set_raw_header(SHIELDED.name(), value.as_str());
        }
        Box::pin(async {})
    })
}

#[derive(Clone)]
struct IconHandler(Mounted);

#[rocket::async_trait]
impl Handler for IconHandler {
    async fn handle<'r>(&self, request: &'r Request<'_>, data: Data<'r>) -> Outcome<'r> {
        match answer(&self.0, request) {
            Some(response) => Outcome::Success(response),
            None => Outcome::Forward((data, Status::NotFound)),
        }
    }
}

/// `None` leaves the request to the app.
fn answer(icons: &Mounted, request: &Request<'_>) -> Option<Response<'static>> {
    let headers = request.headers().iter();
    let question = Question {
        method: request.method().as_str(),
        path: request.uri().path().as_str(),
        query: request.uri().query().map_or("", |query| query.as_str()),
        headers: headers.map(|header| (header.name.into_cow(), header.value.into_owned())),
        has_bare_root: false,
    };
    icons.answer(question, |reply, body| translate(reply, body, request))
}

fn translate(reply: Reply, body: Bytes, request: &Request<'_>) -> Response<'static> {
    let mut response = Response::new();
    response.set_status(Status::new(reply.status));
    let mut length = None;
    for (name, value) in reply.headers {
        if name == Header::ContentLength.name() {
            length = value.parse().ok();
        } else if name == SHIELDED.name() {
            request.local_cache(|| HeldBack(Some(value.to_owned())));
        } else {
            response.set_raw_header(name, value.to_owned());
        }
    }
    // Rocket takes `Content-Length` from the body, so for HEAD the body states
    // a size that it lacks.
    if let Some(length) = length {
        response.set_sized_body(Some(length), Cursor::new(body));
    }
    response
}
