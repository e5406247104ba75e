//! Data for the unit tests, written as the macro would write it.

use crate::asset::{AssetData, Body, Caching};
use crate::card::Cards;
use crate::path::{route_table, slot_count};
use crate::set_data::SetData;
use crate::text::Text;

/// No file of the tests has more.
const MOST_ROUTES: usize = 2;

/// A set with this one file and no tags.
pub(crate) fn set_of(asset: AssetData) -> &'static SetData {
    let no_html = Text {
        text: "",
        bases: &[],
    };
    let asset = Box::leak(Box::new(asset)).wrap();
    let table = route_table::<{ slot_count(MOST_ROUTES) }>(&[asset]);
    Box::leak(Box::new(SetData {
        head: no_html,
        body_start: no_html,
        body_end: no_html,
        tags: &[],
        assets: vec![asset].leak(),
        route_table: table.to_vec().leak(),
        cards: Cards::NONE,
        recipe: &[],
        base: "",
        bare_root_manifest: None,
    }))
}

/// An icon in every encoding, with an alias.
pub(crate) const SVG: AssetData = AssetData {
    name: "a.svg",
    content_type: "image/svg+xml",
    hash: "ab",
    integrity: "sha384-ab",
    url: Text {
        text: "/a.svg?v=ab",
        bases: &[0],
    },
    routes: &["/a.svg", "/alias.svg"],
    hashed_route: false,
    caching: Caching::Icon,
    is_page: false,
    dimensions: None,
    locale: None,
    body: Body {
        bytes: b"<svg/>",
        length: "6",
        etag: r#""ab""#,
    },
    bases: &[],
    gzip: Some(Body {
        bytes: b"gzip",
        length: "4",
        etag: r#""ab-gzip""#,
    }),
    brotli: Some(Body {
        bytes: b"br",
        length: "2",
        etag: r#""ab-br""#,
    }),
};
