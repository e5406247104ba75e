//! Looks at a finished set as a browser's tab and its installer would.

use resvg::tiny_skia::Transform;
use serde_json::{Value as Json, json};

use crate::artwork::ArtLoader;
use crate::artwork::bitmap::{self, Format};
use crate::bundle::Bundle;
use crate::files::inputs::Inputs;
use crate::pixels::Pixels;
use crate::pixels::Rgba;
use crate::pixels::Size;
use crate::plan::FontChoice;

const SIDE: usize = 96;
const TABS: [(&str, Rgba); 2] = [("light", Rgba::WHITE), ("dark", Rgba::hex(0x35363a))];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Level {
    Error,
    Warning,
    Note,
}

pub(super) struct Finding {
    pub(super) level: Level,
    pub(super) code: &'static str,
    pub(super) message: String,
}

impl Finding {
    pub(super) fn to_json(&self) -> Json {
        let level = ["error", "warning", "note"][self.level as usize];
        json!({ "level": level, "code": self.code, "message": self.message })
    }
}

pub(super) fn findings(bundle: &Bundle) -> Vec<Finding> {
    let of_render = bundle.warnings().iter().map(|warning| Finding {
        level: Level::Warning,
        code: "source",
        message: warning.to_string(),
    });
    let main = of_set(bundle);
    let mut of_variants = Vec::new();
    for (name, set) in bundle.variants() {
        let own = of_set(set)
            .into_iter()
            .filter(|finding| main.iter().all(|known| known.message != finding.message));
        of_variants.extend(own.map(|finding| Finding {
            message: format!("[variant.{name}]: {}", finding.message),
            ..finding
        }));
    }
    of_render.chain(main).chain(of_variants).collect()
}

fn of_set(set: &Bundle) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut warn = |code, message| {
        findings.push(Finding {
            level: Level::Warning,
            code,
            message,
        })
    };
    let mut detail = None::<f32>;
    for (scheme, tab) in TABS {
        let Some(icon) = tab_icon(set, scheme == "dark") else {
            continue;
        };
        let inked: Vec<Rgba> = colors(&icon).filter(|color| color.alpha() > 127).collect();
        let visible = inked
            .iter()
            .filter(|color| color.contrast(tab) >= 1.8)
            .count();
        if visible * 10 < inked.len() {
            let fix = if scheme == "dark" {
                "add [favicon.dark] with `invert = true`, or a `background`"
            } else {
                "give [favicon] a `background`"
            };
            warn(
                "contrast",
                format!("the favicon has low contrast on a {scheme} tab; {fix}"),
            );
        } else {
            let kept = variance(&icon.resized(16, 16), tab) / variance(&icon, tab);
            detail = kept
                .is_finite()
                .then(|| detail.map_or(kept, |other| other.max(kept)))
                .or(detail);
        }
    }
    if detail.is_some_and(|kept| kept < 0.35) {
        warn(
            "detail",
            "the favicon's lines are too fine to read at 16 px; give [favicon] a simpler `source`"
                .to_owned(),
        );
    }
    findings.extend(installability(set));
    findings
}

/// What a browser shows in a tab: the SVG, or else the ICO or a PNG.
fn tab_icon(set: &Bundle, dark: bool) -> Option<Pixels> {
    if let Some(svg) = set.get("favicon.svg") {
        let inputs = Inputs::default();
        let art = ArtLoader::new(&inputs, &FontChoice::default())
            .ok()?
            .seen_in(dark, svg.name(), str::from_utf8(svg.bytes()).ok()?)
            .ok()?;
        let scale = SIDE as f32 / art.frame.width();
        return Some(
            art.draw(
                Transform::from_scale(scale, scale),
                Size::square(SIDE as u32),
                false,
            )
            .ok()?
            .on_canvas(SIDE, SIDE),
        );
    }
    let file = set
        .files()
        .iter()
        .filter(|file| file.name().starts_with("favicon"))
        .max_by_key(|file| file.dimensions())?;
    let format = if file.name().ends_with(".ico") {
        Format::Ico
    } else {
        Format::Png
    };
    Some(bitmap::decode(file.name(), format, file.bytes(), false).ok()?[0].resized(SIDE, SIDE))
}

fn colors(pixels: &Pixels) -> impl Iterator<Item = Rgba> {
    (0..pixels.data.len()).map(|at| pixels.color_at(at % pixels.width, at / pixels.width))
}

/// How much there is to see. Shrinking blurs fine lines into an even grey, and so lowers it.
fn variance(pixels: &Pixels, tab: Rgba) -> f32 {
    let of_channel = |channel: usize| {
        let values: Vec<f32> = colors(pixels)
            .map(|color| f32::from(color.over(tab).0[channel]))
            .collect();
        let mean = values.iter().sum::<f32>() / values.len() as f32;
        values
            .iter()
            .map(|value| (value - mean).powi(2))
            .sum::<f32>()
            / values.len() as f32
    };
    (0..3).map(of_channel).sum()
}

/// By Chrome's rules.
fn installability(set: &Bundle) -> Option<Finding> {
    let manifest: Json = serde_json::from_slice(set.get("manifest.webmanifest")?.bytes()).ok()?;
    let finding = |level, cause: &str| {
        Some(Finding {
            level,
            code: "install",
            message: format!("the site will not install as an app: {cause}"),
        })
    };
    let is_large = |icon: &Json| {
        let side = icon["sizes"]
            .as_str()
            .and_then(|sizes| sizes.split('x').next()?.parse::<u32>().ok());
        icon["purpose"]
            .as_str()
            .is_none_or(|purpose| purpose.contains("any"))
            && (side >= Some(144) || icon["sizes"] == "any")
    };
    let (start, scope) = (
        manifest["start_url"].as_str().unwrap_or_default(),
        manifest["scope"].as_str().unwrap_or_default(),
    );
    match manifest["display"].as_str() {
        // Most sites do not want to be an app.
        None | Some("browser") => finding(
            Level::Note,
            "if it should, set `display = \"standalone\"` under [manifest]",
        ),
        _ if !manifest["icons"]
            .as_array()
            .is_some_and(|icons| icons.iter().any(is_large)) =>
        {
            finding(
                Level::Warning,
                "it needs an icon of 144 px or more; add 192 to `sizes` under [manifest.icons]",
            )
        }
        _ if ["name", "short_name"].iter().all(|member| {
            manifest[member]
                .as_str()
                .is_none_or(|name| name.trim().is_empty())
        }) =>
        {
            finding(Level::Warning, "it needs a `name`")
        }
        _ if start.is_empty()
            || (start.contains("://")
                && !set.urls.site().is_empty()
                && !start.starts_with(set.urls.site())) =>
        {
            finding(
                Level::Warning,
                "`start-url` must be a page of the site itself",
            )
        }
        _ if scope.starts_with('/') && start.starts_with('/') && !start.starts_with(scope) => {
            Some(Finding {
                level: Level::Warning,
                code: "install",
                message: "browsers ignore the manifest's `scope`, since `start-url` is outside it"
                    .to_owned(),
            })
        }
        _ => None,
    }
}
