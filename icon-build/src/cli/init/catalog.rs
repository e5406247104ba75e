//! The web frameworks that icon-runtime serves, with the feature and the line for each.

use super::series::Series;

pub(super) struct Framework {
    pub(super) crate_name: &'static str,
    /// The newest releases come first.
    pub(super) adapters: &'static [Adapter],
    /// Beside one of these crates, the package serves with that one instead.
    pub(super) yields_to: &'static [&'static str],
}

pub(super) struct Adapter {
    /// The releases of the framework that it is for.
    pub(super) series: Series,
    /// The feature of icon-runtime that has it.
    pub(super) feature: &'static str,
    /// What the user pastes into the server.
    pub(super) serving_line: &'static str,
    /// What else that line needs to compile.
    pub(super) needs: Option<&'static str>,
}

pub(super) const HYPER: &str = "hyper";

const AXUM_ROUTER: Adapter = Adapter {
    series: Series::ZeroPoint(8),
    feature: "axum",
    serving_line: ".merge(icons::ICONS.router())   // on your Router",
    needs: None,
};

const AXUM_LAYER: Adapter = Adapter {
    series: Series::ZeroPoint(7),
    feature: "tower",
    serving_line: ".layer(icons::ICONS.layer())   \
                   // on your outermost Router, after its routes and fallback",
    needs: None,
};

const ACTIX: Adapter = Adapter {
    series: Series::Major(4),
    feature: "actix",
    serving_line: ".service(icons::ICONS.service())   // on your App",
    needs: None,
};

/// Poem's bridge for layers hands them requests of its own type, and a service
/// that is nested at `/` hides the app's first page.
const POEM_LINES: &str = "\
.around(|app, request| async move {   // on your Route
    let method = request.method().as_str();
    match icons::ICONS.respond(method, request.uri().path(), request.headers()) {
        Some(_) => icons::ICONS.tower_service().compat().call(request).await,
        None => app.call(request).await,
    }
})";

/// An error that passes through Salvo's bridge no longer reaches the app's catcher.
const SALVO_LINES: &str = "\
.hoop_when(icons::ICONS.layer().compat(), |request, _| {   // on Service::new(router)
    let method = request.method().as_str();
    icons::ICONS.respond(method, request.uri().path(), request.headers()).is_some()
})";

pub(super) static FRAMEWORKS: [Framework; 9] = [
    Framework {
        crate_name: "axum",
        adapters: &[AXUM_ROUTER, AXUM_LAYER],
        yields_to: &["loco-rs"],
    },
    Framework {
        crate_name: "actix-web",
        adapters: &[ACTIX],
        yields_to: &[],
    },
    Framework {
        crate_name: "rocket",
        adapters: &[Adapter {
            series: Series::ZeroPoint(5),
            feature: "rocket",
            serving_line: ".attach(icons::ICONS.fairing())   // on your Rocket",
            needs: None,
        }],
        yields_to: &[],
    },
    // The layer fits whichever axum a release of Loco has.
    Framework {
        crate_name: "loco-rs",
        adapters: &[Adapter {
            series: Series::SinceZeroPoint(3),
            feature: "tower",
            serving_line: "Ok(router.layer(icons::ICONS.layer()))   // in Hooks::after_routes",
            needs: None,
        }],
        yields_to: &[],
    },
    Framework {
        crate_name: "poem",
        adapters: &[Adapter {
            series: Series::Major(3),
            feature: "tower",
            serving_line: POEM_LINES,
            needs: Some(
                "poem's feature tower-compat, \
                 and `use poem::{Endpoint, EndpointExt, endpoint::TowerCompatExt};`",
            ),
        }],
        yields_to: &[],
    },
    Framework {
        crate_name: "salvo",
        adapters: &[Adapter {
            series: Series::SinceZeroPoint(70),
            feature: "tower",
            serving_line: SALVO_LINES,
            needs: Some("salvo's feature tower-compat, and `use salvo::prelude::*;`"),
        }],
        yields_to: &[],
    },
    // These two count only where the package does not name the server itself.
    // leptos_axum 0.7 and 0.8 are for the axum of the same number.
    Framework {
        crate_name: "leptos_axum",
        adapters: &[AXUM_ROUTER, AXUM_LAYER],
        yields_to: &["axum", "loco-rs"],
    },
    Framework {
        crate_name: "leptos_actix",
        adapters: &[Adapter {
            series: Series::SinceZeroPoint(1),
            ..ACTIX
        }],
        yields_to: &["actix-web"],
    },
    Framework {
        crate_name: HYPER,
        adapters: &[Adapter {
            series: Series::Major(1),
            feature: "tower",
            serving_line: "TowerToHyperService::new(\
                           ServiceBuilder::new().layer(icons::ICONS.layer()).service_fn(handler))",
            needs: Some("hyper-util with its feature service, and tower with its feature util"),
        }],
        yields_to: &[
            "actix-web",
            "axum",
            "leptos_actix",
            "leptos_axum",
            "loco-rs",
            "poem",
            "rocket",
            "salvo",
        ],
    },
];

pub(super) const SERVING_LINE_WITHOUT_FRAMEWORK: &str = "\
    icons::ICONS.respond(method, target, headers)   \
    // or add your web framework and run this again";
