//! Shows every recipe of `docs/recipes.md`, each a variant in `icon.toml`.

use axum::Router;
use axum::response::Html;
use axum::routing::get;
use icon_runtime::IconSet;

#[path = "../../shared/listen.rs"]
mod listen;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

/// A section that shows the main icons of several variants.
struct IconSection {
    id: &'static str,
    title: &'static str,
    variants: &'static [&'static str],
}

/// A section that shows some files of one variant.
struct FileSection {
    variant: &'static str,
    title: &'static str,
    /// How the names of those files start.
    prefixes: &'static [&'static str],
}

const ICON_SECTIONS: &[IconSection] = &[
    IconSection {
        id: "avatar",
        title: "Avatars and shapes",
        variants: &[
            "portal", "circle", "squircle", "hexagon", "shield", "triangle",
        ],
    },
    IconSection {
        id: "badge",
        title: "Badges",
        variants: &["badge", "beta", "count", "dot"],
    },
    IconSection {
        id: "no-logo",
        title: "No logo at all",
        variants: &["letter", "letters", "emoji", "tile", "own-tile"],
    },
    IconSection {
        id: "environments",
        title: "Environments and sub-pages",
        variants: &["staging", "docs", "blog"],
    },
    IconSection {
        id: "dark",
        title: "Dark mode, tiny sizes and pixel art",
        variants: &["inverted", "second-source", "tiny", "pixel-art"],
    },
];

const FILE_SECTIONS: &[FileSection] = &[
    FileSection {
        variant: "platforms",
        title: "Platforms",
        prefixes: &[
            "icon-mono",
            "safari",
            "mstile-310x150",
            "yandex-browser-50",
            "shortcut",
            "apple-touch-startup-image-750x",
        ],
    },
    FileSection {
        variant: "social",
        title: "Social card",
        prefixes: &["social.jpg"],
    },
    FileSection {
        variant: "batch",
        title: "Batches",
        prefixes: &["img/"],
    },
];

/// The set of a variant, which is served under the variant's name.
fn mounted(variant: &str) -> IconSet {
    icons::variant(variant).unwrap_or(icons::ICONS).at(variant)
}

/// A variant's icon: large, in a light and a dark tab, and masked.
fn icon_figure(variant: &str) -> String {
    let set = mounted(variant);
    let url = |file| set.get(file).map(|asset| asset.url());
    let large = url("icon-192.png").unwrap_or_default();
    let maskable = url("icon-maskable-192.png").unwrap_or_default();
    let ico = url("favicon.ico").unwrap_or_default();
    let tab = url("favicon.svg").unwrap_or(ico);
    format!(
        "<figure><img class=\"large\" src=\"{large}\" alt=\"\"><div>\
         <span><img src=\"{tab}\" alt=\"\"></span>\
         <span class=\"dark\"><img src=\"{tab}\" alt=\"\"></span>\
         <img class=\"masked\" src=\"{maskable}\" alt=\"\">\
         </div><figcaption>{variant}</figcaption></figure>"
    )
}

fn file_figures(section: &FileSection) -> String {
    let mut figures = String::new();
    for asset in mounted(section.variant).assets() {
        let name = asset.name();
        let url = asset.url();
        if section
            .prefixes
            .iter()
            .any(|prefix| name.starts_with(prefix))
        {
            figures += &format!(
                "<figure><img src=\"{url}\" alt=\"\">\
                 <figcaption>{name}</figcaption></figure>"
            );
        }
    }
    figures
}

fn section_html(id: &str, title: &str, figures: &str) -> String {
    format!(r#"<section id="{id}"><h2>{title}</h2>{figures}</section>"#)
}

fn page() -> String {
    let mut sections = String::new();
    for section in ICON_SECTIONS {
        let figures: String = section.variants.iter().copied().map(icon_figure).collect();
        sections += &section_html(section.id, section.title, &figures);
    }
    for section in FILE_SECTIONS {
        let figures = file_figures(section);
        sections += &section_html(section.variant, section.title, &figures);
    }
    let head = icons::HEAD;
    let css = include_str!("page.css");
    format!(
        "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\">\
         <title>Recipes</title>{head}<style>{css}</style>{sections}"
    )
}

fn shown_variants() -> Vec<&'static str> {
    let mut variants = Vec::new();
    for section in ICON_SECTIONS {
        variants.extend(section.variants);
    }
    for section in FILE_SECTIONS {
        variants.push(section.variant);
    }
    variants
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let mut app = Router::new()
        .route("/", get(Html(page())))
        .merge(icons::ICONS.router());
    for variant in shown_variants() {
        app = app.nest(&format!("/{variant}"), mounted(variant).router());
    }
    let listener = tokio::net::TcpListener::from_std(listen::listen()?)?;
    axum::serve(listener, app).await
}
