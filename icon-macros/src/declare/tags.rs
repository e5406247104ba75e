//! Declares the tags of a set, as HTML and as data.
//!
//! The HTML of each place is embedded once, in a constant such as `HEAD`. The
//! single tags are slices of that constant wherever they can be.

use icon_handover::{Place, Tag, Text};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::tokens;

/// What the generated code calls one place in a page.
struct PlaceNames {
    place: Place,
    /// The case of the runtime's `Place`.
    case: &'static str,
    /// The field of the runtime's `SetData`.
    field: &'static str,
    constant: &'static str,
    doc: &'static str,
}

/// In page order.
const PLACES: [PlaceNames; 3] = [
    PlaceNames {
        place: Place::Head,
        case: "Head",
        field: "head",
        constant: "HEAD",
        doc: "Every tag for the `<head>`, as HTML.",
    },
    PlaceNames {
        place: Place::BodyStart,
        case: "BodyStart",
        field: "body_start",
        constant: "BODY_START",
        doc: "The tags that go right after `<body>`, as HTML.",
    },
    PlaceNames {
        place: Place::BodyEnd,
        case: "BodyEnd",
        field: "body_end",
        constant: "BODY_END",
        doc: "The tags that go right before `</body>`, as HTML.",
    },
];

#[derive(Default)]
pub(super) struct Declared {
    /// The items `HEAD`, `BODY_START` and `BODY_END`.
    pub(super) constants: Vec<TokenStream>,
    /// The fields of `SetData` that hold those three.
    pub(super) set_fields: Vec<TokenStream>,
    /// An expression of the type `Tag` for each tag, in page order.
    pub(super) tags: Vec<TokenStream>,
}

pub(super) fn declare(runtime: &TokenStream, tags: &[Tag]) -> Declared {
    let mut declared = Declared::default();
    for names in &PLACES {
        let placed: Vec<&Tag> = tags.iter().filter(|tag| tag.place == names.place).collect();
        let Text { text, bases } = Text::lines(placed.iter().map(|tag| &tag.html));

        let constant = format_ident!("{}", names.constant);
        let doc = names.doc;
        let item = quote!(#[doc = #doc] pub const #constant: &str = #text;);
        declared.constants.push(item);

        let field = format_ident!("{}", names.field);
        let value = tokens::text(runtime, &constant, &bases);
        declared.set_fields.push(quote!(#field: #value));

        let mut start = 0;
        for tag in placed {
            let line = Line {
                constant: &constant,
                start,
                html: &tag.html.text,
            };
            declared.tags.push(tag_value(runtime, tag, names, &line));
            start += tag.html.text.len() + "\n".len();
        }
    }
    declared
}

/// Where the HTML of one tag stands in the constant of its place.
struct Line<'a> {
    constant: &'a Ident,
    start: usize,
    html: &'a str,
}

fn tag_value(runtime: &TokenStream, tag: &Tag, names: &PlaceNames, line: &Line) -> TokenStream {
    let place = format_ident!("{}", names.case);
    let element = &tag.element;
    let mut attributes = Vec::new();
    for (name, value) in &tag.attributes {
        let value = shared_text(runtime, value, line);
        attributes.push(quote!((#name, #value)));
    }
    let content = shared_text(runtime, &tag.content, line);
    let html = shared_text(runtime, &tag.html, line);
    quote!({
        static DATA: #runtime::__private::TagData = #runtime::__private::TagData {
            place: #runtime::Place::#place,
            element: #element,
            attributes: &[#(#attributes),*],
            content: #content,
            html: #html,
        };
        DATA.wrap()
    })
}

/// A `Text` that is a slice of `line`, unless it stands there only in escaped form.
fn shared_text(runtime: &TokenStream, Text { text, bases }: &Text, line: &Line) -> TokenStream {
    let Some(offset) = line.html.find(text.as_str()) else {
        return tokens::text(runtime, text, bases);
    };
    let constant = line.constant;
    let start = line.start + offset;
    let end = start + text.len();
    let slice = quote!(#runtime::__private::part(#constant, #start, #end));
    tokens::text(runtime, slice, bases)
}
