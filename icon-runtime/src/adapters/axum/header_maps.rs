//! Turns the headers of an answer into axum's `HeaderMap`.
//!
//! Filling a map costs several times as much as cloning one, and more than
//! all the HTTP rules together. So the maps of a route's whole answers are kept.

use std::sync::OnceLock;

use axum::http::{HeaderMap, HeaderName, HeaderValue, StatusCode, header};

use crate::http::{Header, RangedResponse};

/// Three encodings, each with three values of `Cache-Control`.
const MOST_KEPT: usize = 9;

type Field = (Header, &'static str);

/// The maps of one route, in the order in which they were first needed.
#[derive(Default)]
pub(super) struct HeaderMaps([OnceLock<Box<Kept>>; MOST_KEPT]);

struct Kept {
    fields: Vec<Field>,
    map: HeaderMap,
}

impl HeaderMaps {
    pub(super) fn of(&self, answer: &RangedResponse) -> HeaderMap {
        if answer.status() != StatusCode::OK {
            return fill(answer);
        }
        let fields = answer.fixed.fields();
        for slot in &self.0 {
            let kept = slot.get_or_init(|| {
                Box::new(Kept {
                    fields: fields.to_vec(),
                    map: fill(answer),
                })
            });
            if are_identical(&kept.fields, fields) {
                return kept.map.clone();
            }
        }
        fill(answer)
    }
}

/// The values are static, so their addresses stand for their texts.
fn are_identical(kept: &[Field], wanted: &[Field]) -> bool {
    let is_identical = |((header, value), (other_header, other_value)): (&Field, &Field)| {
        header == other_header && std::ptr::eq(*value, *other_value)
    };
    kept.len() == wanted.len() && kept.iter().zip(wanted).all(is_identical)
}

fn fill(answer: &RangedResponse) -> HeaderMap {
    let mut map = HeaderMap::with_capacity(Header::COUNT);
    for &(header, value) in answer.fixed.fields() {
        map.append(header_name(header), HeaderValue::from_static(value));
    }
    for (header, value) in &answer.computed {
        if let Ok(value) = HeaderValue::from_str(value) {
            map.append(header_name(*header), value);
        }
    }
    map
}

/// The constants spare each request the parsing of names.
fn header_name(header: Header) -> HeaderName {
    match header {
        Header::AcceptRanges => header::ACCEPT_RANGES,
        Header::Allow => header::ALLOW,
        Header::AllowOrigin => header::ACCESS_CONTROL_ALLOW_ORIGIN,
        Header::CacheControl => header::CACHE_CONTROL,
        Header::ContentEncoding => header::CONTENT_ENCODING,
        Header::ContentLength => header::CONTENT_LENGTH,
        Header::ContentRange => header::CONTENT_RANGE,
        Header::ContentSecurityPolicy => header::CONTENT_SECURITY_POLICY,
        Header::ContentType => header::CONTENT_TYPE,
        Header::ContentTypeOptions => header::X_CONTENT_TYPE_OPTIONS,
        Header::ETag => header::ETAG,
        Header::Vary => header::VARY,
    }
}
