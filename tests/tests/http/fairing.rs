//! A set among Rocket's ranks, guards and fairings.

use icon_tests::{servers, shop};
use rocket::fairing::AdHoc;
use rocket::http::Status;
use rocket::request::{FromRequest, Outcome};
use rocket::shield::Shield;
use rocket::{Build, Request, Rocket, get, head, routes};

use crate::client::Client;

const NO_SNIFFING: &str = "x-content-type-options";

fn with_icons() -> Rocket<Build> {
    rocket::build().attach(shop::ICONS.fairing())
}

fn client(app: Rocket<Build>) -> Client {
    Client(servers::rocket(app).unwrap())
}

#[get("/clip.mp4")]
fn own_clip() -> &'static str {
    "own"
}

#[head("/<_..>")]
fn any_head() -> Status {
    Status::Gone
}

#[test]
fn the_set_comes_before_the_apps_routes_and_collides_with_none() {
    let client = client(with_icons().mount("/", routes![own_clip, any_head]));
    assert_eq!(client.get("/clip.mp4").body, shop::CLIP_MP4.bytes());
    assert_eq!(client.send("HEAD", "/clip.mp4", &[]).status, 200);
    assert_eq!(client.send("HEAD", "/elsewhere", &[]).status, 410);
}

struct Member;

#[rocket::async_trait]
impl<'r> FromRequest<'r> for Member {
    type Error = ();

    async fn from_request(_: &'r Request<'_>) -> Outcome<Self, ()> {
        Outcome::Forward(Status::Unauthorized)
    }
}

#[get("/private")]
fn private(_member: Member) {}

#[test]
fn the_apps_refusals_keep_their_status() {
    let client = client(with_icons().mount("/", routes![private]));
    for method in ["GET", "HEAD"] {
        assert_eq!(client.send(method, "/private", &[]).status, 401);
        assert_eq!(client.send(method, "/elsewhere", &[]).status, 404);
    }
}

#[test]
fn a_file_is_not_sniffed_even_with_shield_off() {
    let client = client(with_icons().attach(Shield::new()));
    assert_eq!(client.get("/clip.mp4").header(NO_SNIFFING), Some("nosniff"));
    assert_eq!(client.get("/elsewhere").header(NO_SNIFFING), None);
}

/// Shield would log a warning if it did.
#[test]
fn a_shield_attached_after_the_set_does_not_find_its_header_taken() {
    let look = AdHoc::on_response("look", |_, response| {
        let is_taken = response.headers().contains(NO_SNIFFING);
        response.set_raw_header("x-was-taken", is_taken.to_string());
        Box::pin(async {})
    });
    let client = client(with_icons().attach(look).attach(Shield::default()));
    let reply = client.get("/clip.mp4");
    assert_eq!(reply.header("x-was-taken"), Some("false"));
    assert_eq!(reply.header(NO_SNIFFING), Some("nosniff"));
    assert_eq!(reply.header("x-frame-options"), Some("SAMEORIGIN"));
}
