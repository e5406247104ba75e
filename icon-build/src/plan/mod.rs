//! From the config's values to what must be made, with every default resolved. Nothing is drawn here.

mod globs;
mod head;
pub(crate) mod key;
pub(crate) mod names;
pub(crate) mod picture;
mod planner;
mod platforms;
mod render;
pub(crate) mod settings;
pub(crate) mod urls;

use crate::config::look::Source;
use crate::config::node::Node;
use crate::config::overlay::merge;
use crate::config::table::Setting;
use crate::diagnostics::error::{Error, Located, Problems};
use crate::files::inputs::Inputs;
pub(crate) use planner::{AssetFile, FontChoice, Plan, PlannedFile, Wanted};
use planner::{Planner, Site};
use settings::Settings;
use urls::Urls;

/// The kind of build that a config is rendered for, which picks its `[profile.*]` table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Profile {
    /// `[profile.dev]`
    Dev,
    /// `[profile.release]`
    #[default]
    Release,
}

/// The layers of a config, from the weakest to the strongest.
#[derive(Clone, Debug)]
pub(crate) struct Layers {
    pub(crate) file: Node,
    pub(crate) profile: Profile,
    pub(crate) overrides: Vec<Node>,
    pub(crate) default_name: Option<String>,
}

/// The main set, then each variant.
pub(crate) fn plan(layers: &Layers, inputs: &Inputs) -> Result<Vec<Plan>, Error> {
    let overridden = |mut node: Node| {
        layers
            .overrides
            .iter()
            .for_each(|over| merge(&mut node, over.clone()));
        node
    };
    // Reading everything first finds the mistakes in overlays that this build does not use.
    let mut problems = Problems::default();
    if let Some(settings) = Settings::read(&overridden(layers.file.clone()), &mut problems) {
        settings.check_overlays(&mut problems);
    }
    problems.finish()?;

    let mut base = layers.file.clone();
    let profile = if layers.profile == Profile::Dev {
        "dev"
    } else {
        "release"
    };
    if let Some(overlay) = overridden(base.clone())
        .take("profile")
        .and_then(|mut profiles| profiles.take(profile))
    {
        merge(&mut base, overlay);
    }
    let variants = overridden(base.clone()).take("variant");
    let mut sets = vec![(None, overridden(base.clone()))];
    for variant in variants.iter().flat_map(Node::entries) {
        let mut node = base.clone();
        merge(&mut node, variant.node.clone());
        sets.push((
            Some(Located {
                value: variant.key.clone(),
                span: variant.key_span.clone(),
            }),
            overridden(node),
        ));
    }

    let (mut plans, mut problems) = (Vec::<Plan>::new(), Problems::default());
    for (variant, mut node) in sets {
        let _ = (node.take("profile"), node.take("variant"));
        let Some(settings) = Settings::read(&node, &mut problems) else {
            continue;
        };
        let main = plans.first().map(|plan| &plan.urls);
        let plan = Plan {
            variant,
            urls: Urls::new(settings.urls.clone().unwrap_or_default(), main),
            fonts: FontChoice {
                files: settings.fonts.clone().unwrap_or_default(),
                system: settings.system_fonts == Some(true),
            },
            files: Vec::new(),
            tags: Vec::new(),
            listing_base: Default::default(),
        };
        let mut planner = Planner {
            site: site(&settings, layers.default_name.as_deref()),
            look: &settings.look,
            png: settings.png.clone().unwrap_or_default().options(),
            top: &node,
            inputs,
            problems: &mut problems,
            manifest_icons: Vec::new(),
            plan,
        };
        settings.platforms.plan(&mut planner);
        for block in settings.render.iter().flatten() {
            let planned = render::plan(block, &mut planner);
            planner.problems.keep(planned);
        }
        settings.head.plan(&mut planner);
        plans.push(planner.plan);
    }
    problems.finish().map(|()| plans)
}

fn site(settings: &Settings, default_name: Option<&str>) -> Site {
    let source_name = || match &settings.look.source.as_ref()?.value {
        Source::File(path) => Some(path.file_stem()?.to_string_lossy().into_owned()),
        Source::Text(text) => Some(text.clone()),
        Source::Emoji(_) | Source::Tile { .. } => None,
    };
    let name = settings
        .name
        .clone()
        .or(default_name.map(str::to_owned))
        .or_else(source_name)
        .unwrap_or("Site".to_owned());
    Site {
        short_name: settings.short_name.clone().unwrap_or(name.clone()),
        is_named: settings.name.is_some(),
        is_short_named: settings.short_name.is_some(),
        description: settings.description.clone(),
        lang: settings.lang.clone(),
        theme: settings.theme_color.unwrap_or_default(),
        name,
    }
}
