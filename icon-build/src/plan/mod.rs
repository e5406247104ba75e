//! Decides what must be made.
//!
//! The layers of a config go in. Out comes a [`Plan`] for the main set and one for each variant:
//! their files and tags, with every default resolved. Nothing is drawn here.

pub(crate) mod cards;
pub(crate) mod freedom;
mod globs;
mod head;
mod idle;
pub(crate) mod key;
mod layers;
mod model;
pub(crate) mod names;
pub(crate) mod picture;
mod planner;
mod platforms;
pub(crate) mod recipe;
pub(crate) mod render;
pub(crate) mod routes;
pub(crate) mod settings;
pub(crate) mod urls;

pub(crate) use layers::Layers;
pub use layers::Profile;
pub(crate) use model::{
    AssetFile, FontChoice, JsonObject, OwnWords, Plan, PlannedCard, PlannedFile, Wanted,
};

use crate::config::look::Source;
use crate::config::node::Node;
use crate::config::overlay;
use crate::config::table::Setting;
use crate::diagnostics::error::{Error, Located, Problems};
use crate::files::inputs::Inputs;
use layers::SetConfig;
use planner::{Planner, Site};
use recipe::Recipe;
use settings::Settings;
use urls::Urls;

/// The name of a site for which neither the config, the package nor the source has one.
const FALLBACK_NAME: &str = "Site";

/// The main set, then each variant.
pub(crate) fn plan(layers: &Layers, inputs: &Inputs) -> Result<Vec<Plan>, Error> {
    let mut sets = layers.sets(layers.profile);
    let mut unbuilt_sets = layers.sets(layers.profile.other());
    cards::complete(&mut sets, &mut unbuilt_sets, inputs)?;
    check_sets(sets.iter().chain(&unbuilt_sets))?;
    let mut idle_keys = idle::warnings(&sets, &unbuilt_sets);

    let mut plans: Vec<Plan> = Vec::new();
    let mut problems = Problems::default();
    for set in sets {
        let Some(settings) = Settings::read(&set.config, &mut problems) else {
            continue;
        };
        let empty = empty_plan(set.variant, &settings, plans.first());
        let site = site(&settings, layers.default_name.as_deref());
        let mut plan = filled(empty, site, &settings, &set.config, inputs, &mut problems);
        plan.warnings.append(&mut idle_keys);
        plan.warnings.extend(overlay::replaced_files(&set.config));
        if settings.upload == Some(true) {
            plan.recipe = Some(Recipe::of(&set.config, &settings, &plan));
        }
        plans.push(plan);
    }
    problems.finish()?;
    Ok(plans)
}

/// The plan of one config that is merged already, such as a [`Recipe`]'s.
#[cfg(feature = "upload")]
pub(crate) fn single(config: &Node, default_name: &str, inputs: &Inputs) -> Result<Plan, Error> {
    let mut problems = Problems::default();
    let plan = Settings::read(config, &mut problems).map(|settings| {
        let empty = empty_plan(None, &settings, None);
        let site = site(&settings, Some(default_name));
        filled(empty, site, &settings, config, inputs, &mut problems)
    });
    problems.finish()?;
    plan.ok_or_else(|| Error::new("the config is no table"))
}

/// Finds the mistakes in every overlay, each as it is merged, also where this build does not use it.
fn check_sets<'a>(sets: impl Iterator<Item = &'a SetConfig>) -> Result<(), Error> {
    let mut problems = Problems::default();
    for set in sets {
        if let Some(settings) = Settings::read(&set.config, &mut problems) {
            settings.check_overlays(&mut problems);
        }
    }
    problems.finish()
}

/// `main` is given for a variant.
fn empty_plan(variant: Option<Located<String>>, settings: &Settings, main: Option<&Plan>) -> Plan {
    let url_settings = settings.urls.clone().unwrap_or_default();
    Plan {
        variant,
        warnings: Vec::new(),
        site_name: String::new(),
        urls: Urls::new(url_settings, main.map(|main| &main.urls)),
        fonts: FontChoice {
            files: settings.fonts.clone().unwrap_or_default(),
            system: settings.system_fonts == Some(true),
            lang: settings.lang.clone(),
        },
        files: Vec::new(),
        tags: Vec::new(),
        cards: Vec::new(),
        listing_base: JsonObject::new(),
        recipe: None,
    }
}

/// `settings` are what `config` says.
fn filled(
    empty: Plan,
    site: Site,
    settings: &Settings,
    config: &Node,
    inputs: &Inputs,
    problems: &mut Problems,
) -> Plan {
    let mut planner = Planner {
        site,
        look: &settings.look,
        png: settings.png.clone().unwrap_or_default(),
        config,
        inputs,
        problems,
        manifest_icons: Vec::new(),
        plan: empty,
    };
    fill_plan(settings, &mut planner);
    planner.plan.site_name = planner.site.name;
    planner.plan
}

fn fill_plan(settings: &Settings, planner: &mut Planner) {
    settings.platforms.plan(planner);
    for block in settings.render.iter().flatten() {
        let outcome = render::plan(block, planner);
        planner.problems.keep(outcome);
    }
    let pages = settings.head.plan(planner);
    cards::plan(settings, &pages, planner);
    platforms::give_way(&mut planner.plan);
}

fn site(settings: &Settings, default_name: Option<&str>) -> Site {
    let name = match settings.name.as_deref().or(default_name) {
        Some(name) => name.to_owned(),
        None => name_of_source(settings).unwrap_or(FALLBACK_NAME.to_owned()),
    };
    Site {
        name,
        given_name: settings.name.clone(),
        given_short_name: settings.short_name.clone(),
        description: settings.description.clone(),
        lang: settings.lang.clone(),
        theme: settings.theme_color.unwrap_or_default(),
    }
}

fn name_of_source(settings: &Settings) -> Option<String> {
    match &settings.look.source.as_ref()?.value {
        Source::Text(text) => Some(text.clone()),
        source => source.stem(),
    }
}
