//! Fills a MiniJinja template from the bundle.

use std::sync::Arc;

use minijinja::syntax::SyntaxConfig;
use minijinja::{AutoEscape, Environment, UndefinedBehavior, Value};

use super::{Bundle, File};
use crate::diagnostics::error::{Document, Problem, Result, Span};
use crate::files::media_type;
use crate::markup::tag::{Place, Tag};
use crate::plan::{Plan, Wanted};

/// Steps after which a template is taken to be endless.
const FUEL: u64 = 5_000_000;
/// The extensions of results in which values are escaped.
const MARKUP_EXTENSIONS: [&str; 12] = [
    "html", "htm", "xml", "svg", "cshtml", "razor", "erb", "php", "hbs", "twig", "jsp", "vue",
];

/// `name` is that of the result, whose extension says whether values are escaped.
pub(super) fn fill(
    document: &Arc<Document>,
    name: &str,
    plan: &Plan,
    bundle: &Bundle,
) -> Result<String> {
    let extension = media_type::extension(name);
    let escape = if MARKUP_EXTENSIONS.contains(&extension.as_str()) {
        AutoEscape::Html
    } else {
        AutoEscape::None
    };
    render(document, escape, variables(plan, bundle)).map_err(|error| problem(document, &error))
}

fn render(
    document: &Document,
    escape: AutoEscape,
    variables: Value,
) -> Result<String, minijinja::Error> {
    let syntax = SyntaxConfig::builder()
        .keep_trailing_newline(true)
        .trim_blocks(true)
        .lstrip_blocks(true)
        .build()?;
    let mut environment = Environment::new();
    // Otherwise an error says less in a release build.
    environment.set_debug(true);
    environment.set_syntax(syntax);
    environment.set_auto_escape_callback(move |_| escape.clone());
    // A misspelt name is an error, but a template may test whether an asset is there.
    environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    environment.set_fuel(Some(FUEL));
    environment.render_named_str(&document.name, &document.text, variables)
}

fn problem(document: &Arc<Document>, error: &minijinja::Error) -> Problem {
    let cause = match error.detail() {
        Some(detail) => format!("{}: {detail}", error.kind()),
        None => error.kind().to_string(),
    };
    let span = Span::new(document, error.range().unwrap_or_default());
    let message = format!("{} cannot be filled: {cause}", document.name);
    let help = "a template has `assets[name]`, `files`, `pages[name]`, `cards[name]`, \
                `tags`, `head`, `body_start` and `body_end`";
    span.problem(message).help(help)
}

fn variables(plan: &Plan, bundle: &Bundle) -> Value {
    let mut files = Vec::new();
    let mut files_by_name = Vec::new();
    for file in bundle.files().iter().filter(|file| file.is_served()) {
        let value = file_value(file);
        files_by_name.push((file.name(), value.clone()));
        files.push(value);
    }
    let mut pages = Vec::new();
    for planned in &plan.files {
        if let Wanted::Page { .. } = planned.wanted
            && let Some(page) = bundle.get(&planned.name)
        {
            pages.push((page.name(), file_value(page)));
        }
    }
    let mut cards = Vec::new();
    for card in &bundle.cards {
        let mut fields = vec![("head", Value::from_safe_string(bundle.head_with(card)))];
        fields.extend(bundle.get(&card.image).map(|it| ("image", file_value(it))));
        cards.push((card.name.as_str(), Value::from_pairs(fields)));
    }
    let html = |places: &[Place]| Value::from_safe_string(bundle.html(places).text);
    Value::from_pairs([
        ("assets", Value::from_pairs(files_by_name)),
        ("files", files.into_iter().collect()),
        ("pages", Value::from_pairs(pages)),
        ("cards", Value::from_pairs(cards)),
        ("tags", bundle.tags().iter().map(tag_value).collect()),
        ("head", html(&Place::HEAD)),
        ("body_start", html(&[Place::BodyStart])),
        ("body_end", html(&[Place::BodyEnd])),
    ])
}

fn file_value(file: &File) -> Value {
    // URLs, digests and content types hold nothing that needs escaping.
    let safe = |text: &str| Value::from_safe_string(text.to_owned());
    let mut fields = vec![
        ("name", Value::from(file.name())),
        ("url", safe(file.url())),
        ("integrity", safe(file.integrity())),
        ("content_type", safe(file.content_type())),
        ("size", Value::from(file.bytes().len())),
    ];
    let content = match &file.inline {
        Some(css) => Some(css.text.as_str()),
        None => str::from_utf8(file.bytes()).ok(),
    };
    if let Some(content) = content {
        fields.push(("content", Value::from(content)));
    }
    Value::from_pairs(fields)
}

fn tag_value(tag: &Tag) -> Value {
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
