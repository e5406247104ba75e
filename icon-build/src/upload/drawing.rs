//! Runs the stages for one logo or one card, on the calling thread and without a disk.

use std::sync::Arc;

use icon_runtime::__private::LogoData;
use icon_runtime::{Brand, Logo};
use icon_svg::budget::{self, Budget, Excess};

use super::embedded::Embedded;
use super::error::UploadError;
use super::{keys, replacing};
use crate::bundle::{self, Bundle, File};
use crate::config::node::Node;
use crate::diagnostics::error::Error;
use crate::diagnostics::stranger::LOGO;
use crate::files::inputs::{Inputs, UnsavedFile};
use crate::plan::{self, Plan};
use crate::render::cache::Cache;
use crate::render::jobs::{Jobs, Run};

/// The icons of an upload.
pub(super) fn logo(
    embedded: &Embedded,
    brand: &Brand,
    source: Vec<u8>,
    budget: Budget,
) -> Result<LogoData, UploadError> {
    let drawing = Drawing::start(embedded, Some(&source), budget);
    let mut config = embedded.config.clone();
    keys::use_upload(&mut config);

    let mut with_words = config.clone();
    let has_words = keys::use_words(&mut with_words, brand);
    let mut drawn = drawing.render(&with_words);
    // A name in a script that no font has is no reason to refuse a logo.
    if drawn.is_err() && has_words {
        keys::use_words(&mut config, &keys::without_words(brand));
        drawn = drawing.render(&config);
    }
    let (plan, bundle) = drawing.finish(drawn)?;
    Ok(replacing::logo(embedded, &plan, &bundle, source))
}

/// `config` has no image but the card.
pub(super) fn card(
    embedded: &Embedded,
    config: &Node,
    logo: Option<&Logo>,
    budget: Budget,
) -> Result<File, UploadError> {
    let drawing = Drawing::start(embedded, logo.map(Logo::source), budget);
    let (_, mut bundle) = drawing.finish(drawing.render(config))?;
    let card = bundle.files.pop();
    card.ok_or_else(|| UploadError::new("the card has no image"))
}

struct Drawing<'a> {
    embedded: &'a Embedded,
    upload: Option<UnsavedFile>,
    most_pixels: u64,
}

impl<'a> Drawing<'a> {
    fn start(embedded: &'a Embedded, upload: Option<&[u8]>, budget: Budget) -> Self {
        let most_pixels = budget.pixels;
        budget::set(budget);
        let as_file = |bytes| UnsavedFile {
            path: LOGO.into(),
            bytes: Arc::from(bytes),
        };
        Self {
            embedded,
            upload: upload.map(as_file),
            most_pixels,
        }
    }

    fn render(&self, config: &Node) -> Result<(Plan, Bundle), Error> {
        let run = Run {
            // The budget is this thread's.
            threads: 0,
            unsaved: self.upload.clone(),
            memory: Some(self.embedded.files.clone()),
            progress: &|_| {},
        };
        let inputs = Inputs::new(None, run.memory.clone());
        let plans = [plan::single(config, &self.embedded.site_name, &inputs)?];
        let results = Jobs::of(&plans).run(&run, &mut Cache::default())?;
        let bundle = bundle::assemble(&plans, &results)?;
        let [plan] = plans;
        Ok((plan, bundle))
    }

    /// Whatever came of a drawing that went past a limit is thrown away.
    fn finish<T>(&self, outcome: Result<T, Error>) -> Result<T, UploadError> {
        let message = match budget::excess() {
            None => return outcome.map_err(UploadError::of_stage),
            Some(Excess::Work) => format!(
                "{LOGO} takes more work to draw than the limit allows; \
                 simplify it, or export it as a PNG of 1024 x 1024 pixels"
            ),
            Some(Excess::Pixels) => format!(
                "{LOGO} is past the limit of {} pixels; use a smaller one",
                self.most_pixels
            ),
        };
        Err(UploadError::too_large(&message))
    }
}
