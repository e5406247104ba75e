//! A small folder, and the configs on which a key is tried.

use std::collections::HashMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};

use image::codecs::gif::GifEncoder;
use image::{DynamicImage, Frame, Rgb, RgbImage, imageops};
use tempfile::TempDir;

use crate::bundle::{self, Bundle};
use crate::config::look::Look;
use crate::config::parse;
use crate::config::table::Table;
use crate::diagnostics::error::Error;
use crate::files::inputs::Inputs;
use crate::plan::{self, Layers, Plan, Profile};
use crate::render::cache::Cache;
use crate::render::jobs::{Jobs, Run};

/// Oblong, off its middle, with margins and with `currentColor`, so that each key of a look has
/// something to change.
const LOGO: &str = "<svg viewBox='0 0 60 40'><circle cx='22' cy='19' r='14' fill='#c33'/>\
                    <path d='M30 8H54L40 34z' fill='currentColor'/></svg>";
const FILES: [(&str, &str); 14] = [
    ("logo.svg", LOGO),
    (
        "other.svg",
        "<svg viewBox='0 0 8 8'><path d='M4 0 8 8H0z' fill='teal'/></svg>",
    ),
    ("base.json", r#"{ "other": 1 }"#),
    ("posts.json", r#"[{ "name": "b", "size": "300x158" }]"#),
    ("static/app.css", "a { color: red }"),
    ("static/app.js", "run( 1 )"),
    ("other.css", "b { color: red }"),
    ("words/app.en.i18n.json", "{ }"),
    ("words/app.de.i18n.json", "{ }"),
    ("modules/main.mjs", "import './part.mjs'"),
    ("modules/part.mjs", "run()"),
    ("page.html", "<p>page"),
    ("other.html", "<p>other"),
    ("list.txt.j2", "{{ head }}"),
];

const SOURCES: [&str; 4] = [
    "'logo.svg'",
    "'photo.png'",
    "{ tile = 42 }",
    "{ text = 'W' }",
];
const ASSETS: [&str; 7] = [
    "source = 'other.svg'",
    "source = 'static'",
    "source = 'static', rel = 'none'",
    "source = 'static', rel = 'inline'",
    "source = 'static', rel = 'prefetch'",
    "source = 'words', rel = 'data'",
    "url = 'https://cdn.example/a.js'",
];
/// What a key with this ending needs in its table before it means anything.
const COMPANIONS: [(&str, &str); 4] = [
    ("source.colors", "source.tile = 7"),
    ("background.angle", "background.gradient = 'blue'"),
    (".radius", ".background = 'navy'"),
    (".frame", ".source = 'clip.gif'"),
];
const STARTUP_NAME: &str = "apple-touch-startup-image-";
/// One screen stands for all, which are alike but for their size.
const TRIED_SCREEN: &str = "640x1136";

/// Each has the key's table turned on, at a small size, and little else.
pub(super) fn configs_for(key: &str) -> Vec<String> {
    let table = key.split('.').next().unwrap_or_default();
    let is_look_at_top = Look::keys().iter().any(|look| look.name == table);
    let sources = if is_look_at_top {
        &SOURCES[..]
    } else {
        &SOURCES[..1]
    };

    let mut configs = Vec::new();
    for source in sources {
        for tables in tables_for(key, is_look_at_top) {
            let mut config =
                format!("source = {source}\nurls.site = 'https://site.example'\n{tables}");
            for default in ["favicon", "apple", "maskable", "manifest"] {
                if !tables.lines().any(|line| line.starts_with(default)) {
                    config += &format!("\n{default} = false");
                }
            }
            configs.push(config + &start_of_profile(key));
        }
    }
    configs
}

fn tables_for(key: &str, is_look_at_top: bool) -> Vec<String> {
    const PAGE: &str = "page.source = 'page.html'";
    let path: Vec<&str> = key.split('.').collect();
    let tables: &[&str] = match path[..] {
        _ if is_look_at_top => &["manifest.icons.sizes = 32\nrender.sizes = '48x24'"],
        ["asset", ..] => {
            let with_page = |keys| format!("asset = {{ {keys} }}\n{PAGE}");
            return ASSETS.map(with_page).into();
        }
        ["favicon", "dark", ..] => &["favicon = { ico-sizes = [], png-sizes = [], dark = {} }"],
        ["favicon", ..] => &["favicon = { ico-sizes = 16, png-sizes = 32 }"],
        ["manifest", "shortcuts", ..] => {
            &["manifest = { icons.sizes = [], shortcuts = { name = 'A', url = '/a', sizes = 32 } }"]
        }
        [table @ ("apple" | "maskable" | "monochrome"), ..] => {
            return vec![format!("{table}.sizes = 32")];
        }
        ["startup", "dark", _, ..] => &["startup.dark = true"],
        [
            table @ ("safari-mask" | "windows" | "yandex" | "startup"),
            ..,
        ] => {
            return vec![format!("{table} = true")];
        }
        ["social", ..] => &["social = { size = '300x158', title = 'A' }"],
        ["card", ..] => &["card = { name = 'a', size = '300x158', title = 'A' }\n\
                           page.source = 'page.html'"],
        [
            "render",
            "hotspot" | "ico-frames" | "frames" | "first-index" | "exclude",
        ] => &[
            "render = { sizes = 32, name = 'a.png' }",
            "render = { sizes = 32, name = '{stem}-{index}.cur', source = '*.gif' }",
        ],
        ["render", ..] => &["render.sizes = 32"],
        ["tag", ..] => &["tag.element = 'script'\npage.source = 'page.html'"],
        ["page", ..] => &[PAGE],
        ["template", ..] => &["template.source = 'list.txt.j2'"],
        ["urls" | "png", ..] => &["apple.sizes = 48\nasset.source = 'static'\n\
                                   social = { size = '300x158', title = 'A' }"],
        ["lang" | "description" | "short-name"] => &["manifest.icons.sizes = 32", ""],
        _ => &["manifest.icons.sizes = 32\nasset.source = 'modules'"],
    };
    tables.iter().map(|&table| table.to_owned()).collect()
}

/// Opens the profile in which the key is then set.
fn start_of_profile(key: &str) -> String {
    let mut lines = "\n[profile.release]".to_owned();
    for (ending, companion) in COMPANIONS {
        if let Some(table) = key.strip_suffix(ending) {
            lines += &format!("\n{table}{companion}");
        }
    }
    lines
}

#[derive(Clone)]
pub(super) struct Outcome {
    /// A hash of every file, route and tag.
    pub(super) output: u64,
    pub(super) warnings: Vec<String>,
}

pub(super) struct Site {
    folder: TempDir,
    baselines: HashMap<String, Outcome>,
}

impl Site {
    pub(super) fn new() -> Self {
        let folder = TempDir::new().unwrap();
        for (name, content) in FILES {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        let is_mark = |x, y| (10..40).contains(&x) && (8..30).contains(&y) && x > y;
        let pixel = |x, y| {
            Rgb(if is_mark(x, y) {
                [200, 30, 30]
            } else {
                [20, 40, 90]
            })
        };
        let photo = RgbImage::from_fn(96, 96, pixel);
        photo.save(folder.path().join("photo.png")).unwrap();
        let images = [imageops::flip_horizontal(&photo), photo];
        let frames = images.map(|image| Frame::new(DynamicImage::from(image).into_rgba8()));
        let clip = fs::File::create(folder.path().join("clip.gif")).unwrap();
        GifEncoder::new(clip).encode_frames(frames).unwrap();
        // For `exclude` to leave out.
        fs::copy(
            folder.path().join("clip.gif"),
            folder.path().join("clip.de.gif"),
        )
        .unwrap();
        Self {
            folder,
            baselines: HashMap::new(),
        }
    }

    /// What a config gives before a key is changed.
    pub(super) fn baseline(&mut self, config: &str) -> Outcome {
        if !self.baselines.contains_key(config) {
            let outcome = self.render(config).unwrap();
            self.baselines.insert(config.to_owned(), outcome);
        }
        self.baselines[config].clone()
    }

    pub(super) fn render(&self, config: &str) -> Result<Outcome, Error> {
        let inputs = Inputs::default();
        let mut plans = plan::plan(&self.layers(config)?, &inputs)?;
        plans.iter_mut().for_each(keep_one_screen);
        let run = Run {
            threads: 1,
            ..Run::default()
        };
        let results = Jobs::of(&plans).run(&run, &mut Cache::default())?;
        let bundle = bundle::assemble(&plans, &results)?;
        Ok(Outcome {
            output: hash_of(&bundle),
            warnings: bundle.warnings().iter().map(ToString::to_string).collect(),
        })
    }

    fn layers(&self, config: &str) -> Result<Layers, Error> {
        let path = self.folder.path().join("icon.toml");
        Ok(Layers {
            file: parse::text(&path, config.to_owned())?,
            profile: Profile::Release,
            cards: Vec::new(),
            overrides: Vec::new(),
            default_name: None,
        })
    }
}

fn keep_one_screen(plan: &mut Plan) {
    plan.files
        .retain(|file| !file.name.starts_with(STARTUP_NAME) || file.name.contains(TRIED_SCREEN));
}

fn hash_of(bundle: &Bundle) -> u64 {
    let mut hasher = DefaultHasher::new();
    for file in bundle.files() {
        (file.name(), file.url(), file.bytes(), &file.routes).hash(&mut hasher);
    }
    for tag in bundle.tags() {
        format!("{:?} {tag}", tag.place()).hash(&mut hasher);
    }
    bundle.card_head("a").hash(&mut hasher);
    bundle.assets_json().hash(&mut hasher);
    hasher.finish()
}
