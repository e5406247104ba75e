//! Fills a MiniJinja template from the bundle.

use std::sync::Arc;

use minijinja::syntax::SyntaxConfig;
use minijinja::{AutoEscape, Environment, UndefinedBehavior, Value};

use super::{Bundle, File};
use crate::diagnostics::error::{Document, Result, Span};
use crate::files::media_type;
use crate::markup::tag::{Place, Tag};

/// Steps after which a template is taken to be endless.
const FUEL: u64 = 5_000_000;
const MARKUP: [&str; 12] = [
    "html", "htm", "xml", "svg", "cshtml", "razor", "erb", "php", "hbs", "twig", "jsp", "vue",
];

/// `name` is that of the result, whose extension says whether values are escaped.
pub(super) fn fill(document: &Arc<Document>, name: &str, bundle: &Bundle) -> Result<String> {
    let escape = if MARKUP.contains(&media_type::extension(name).as_str()) {
        AutoEscape::Html
    } else {
        AutoEscape::None
    };
    let html = |places: &[Place]| Value::from_safe_string(bundle.html(places).text);
    let served = bundle.files().iter().filter(|file| !file.url().is_empty());
    let context = Value::from_pairs([
        (
            "assets",
            Value::from_pairs(served.clone().map(|file| (file.name(), asset(file)))),
        ),
        ("files", served.map(asset).collect()),
        ("tags", bundle.tags().iter().map(tag).collect()),
        ("head", html(&[Place::HeadStart, Place::HeadEnd])),
        ("body_start", html(&[Place::BodyStart])),
        ("body_end", html(&[Place::BodyEnd])),
    ]);
    let mut environment = Environment::new();
    environment.set_auto_escape_callback(move |_| escape.clone());
    environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    environment.set_fuel(Some(FUEL));
    let filled = SyntaxConfig::builder()
        .keep_trailing_newline(true)
        .trim_blocks(true)
        .lstrip_blocks(true)
        .build()
        .and_then(|syntax| {
            environment.set_syntax(syntax);
            environment.render_named_str(&document.name, &document.text, context)
        });
    filled.map_err(|error| {
        let cause = error.detail().map_or(error.kind().to_string(), |detail| format!("{}: {detail}", error.kind()));
        Span::new(document, error.range().unwrap_or_default())
            .problem(format!("{} cannot be filled: {cause}", document.name))
            .help("a template has `assets[name]`, `files`, `tags`, `head`, `body_start` and `body_end`")
    })
}

fn asset(file: &File) -> Value {
    let text = file
        .inline
        .as_deref()
        .map(|css| css.text.clone())
        .or_else(|| String::from_utf8(file.bytes().to_vec()).ok());
    // URLs and digests hold nothing that needs escaping.
    let fields = [
        ("name", Value::from(file.name())),
        ("url", Value::from_safe_string(file.url().to_owned())),
        (
            "integrity",
            Value::from_safe_string(file.integrity().to_owned()),
        ),
        (
            "content_type",
            Value::from_safe_string(file.content_type().to_owned()),
        ),
        ("size", Value::from(file.bytes().len())),
    ];
    Value::from_pairs(
        fields
            .into_iter()
            .chain(text.map(|text| ("content", Value::from(text)))),
    )
}

fn tag(tag: &Tag) -> Value {
    let place = match tag.place() {
        Place::HeadStart => "head-start",
        Place::HeadEnd => "head-end",
        Place::BodyStart => "body-start",
        Place::BodyEnd => "body-end",
    };
    Value::from_pairs([
        ("element", Value::from(tag.element())),
        ("attrs", Value::from_pairs(tag.attributes())),
        ("content", Value::from(tag.content())),
        ("at", Value::from(place)),
        ("html", Value::from_safe_string(tag.to_string())),
    ])
}
