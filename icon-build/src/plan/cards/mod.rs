//! `[[card]]`: a social card for each page.
//!
//! `blocks` reads the lists and fills in what each block inherits. Each block is then planned as
//! `[social]` is, but its tags are kept apart from the set's.

mod blocks;
mod page_url;
mod pages;

use std::collections::HashMap;

pub(super) use blocks::complete;
pub(crate) use blocks::from_data;

use super::model::{OwnWords, Plan, PlannedCard, Wanted};
use super::names;
use super::planner::Planner;
use super::platforms::social::{self, Social};
use super::settings::Settings;
use crate::config::table::{Toggle, table};
use crate::config::values::FilePath;
use crate::diagnostics::error::{Located, Problem, Result, Span};
use crate::markup::planned_tag::PlannedTag;
use page_url::PageUrl;
use pages::Claims;

/// Where the images of the cards are, among the set's files.
pub(crate) const FOLDER: &str = "cards/";

table! {
    pub(crate) struct CardBlock {
        /// What a handler asks for it by. Its image is cards/NAME.png.
        name: Located<String>,
        /// The pages that get this card in place of the site's, by name or by glob.
        pages: Vec<Located<String>>,
        /// The page's own address, for og:url and the canonical link: "/posts/a", or a whole URL.
        url: Located<PageUrl>,
        /// A JSON or TOML file with a list of cards. The other keys here are their defaults.
        from: FilePath,
        /// false leaves this block out.
        enabled: bool,
    }
    + { social: Social }
}

/// `pages` are the names of all pages of the set.
pub(super) fn plan(settings: &Settings, pages: &[String], planner: &mut Planner) {
    let site_card = match &settings.platforms.social {
        Some(Toggle(table)) => table.clone(),
        None => None,
    };
    let blocks = enabled_blocks(settings);
    if site_card.is_none() && !blocks.is_empty() {
        social::require_absolute_urls(&planner.span_of("card"), planner);
    }
    let site_card = site_card.unwrap_or_default();

    let mut places = HashMap::new();
    let mut claims = Claims::new(pages);
    for block in blocks {
        let Some(name) = planner.problems.keep(checked_name(block)) else {
            continue;
        };
        if let Some(earlier) = places.insert(&name.value, &name.span) {
            planner.problems.push(duplicate(name, earlier));
            continue;
        }
        for entry in block.pages.iter().flatten() {
            planner.problems.keep(claims.add(name, entry));
        }
        let card = plan_card(name, block, &site_card, planner);
        planner.plan.cards.push(card);
    }
    claims.settle(planner);
}

/// A block that still has its `from` stands for an empty list.
fn enabled_blocks(settings: &Settings) -> Vec<&Located<CardBlock>> {
    let blocks = settings.card.iter().flatten();
    blocks
        .filter(|block| block.enabled != Some(false) && block.from.is_none())
        .collect()
}

fn checked_name(block: &Located<CardBlock>) -> Result<&Located<String>> {
    let Some(name) = &block.name else {
        let help = "add name = \"my-post\", or from = \"posts.json\" for a list of cards; \
                    a key for all cards goes into [social]";
        return Err(block.span.problem("a card needs a `name`").help(help));
    };
    let help = "a card's name is also that of its file: write it like \"2026/my-post\"";
    names::check(name).map_err(|problem| problem.at(&name.span).help(help))?;
    Ok(name)
}

fn duplicate(name: &Located<String>, earlier: &Span) -> Problem {
    let message = format!("two cards have the name `{}`", name.value);
    let help = format!("rename this one, or the one at {}", earlier.place());
    name.span.problem(message).help(help)
}

fn plan_card(
    name: &Located<String>,
    block: &CardBlock,
    site_card: &Social,
    planner: &mut Planner,
) -> PlannedCard {
    let stem = format!("{FOLDER}{}", name.value);
    let first_file = planner.plan.files.len();
    let sharing = social::plan_images(&block.social, &stem, name.span.clone(), planner);
    let mut tags = sharing.tags;
    if let Some(url) = &block.url
        && let Some(url) = planner
            .problems
            .keep(page_url::absolute(url, &planner.plan.urls))
    {
        tags.push(PlannedTag::property("og:url", url.clone()));
        tags.push(PlannedTag::link("canonical", url));
    }
    PlannedCard {
        name: name.value.clone(),
        image: sharing.image,
        files: first_file..planner.plan.files.len(),
        pages: Vec::new(),
        tags,
        own_words: OwnWords {
            title: block.social.title != site_card.title,
            subtitle: block.social.subtitle != site_card.subtitle,
        },
    }
}

/// Lets the first card's picture stand in for those after the first `count`. Their files stay,
/// since tags and templates may name them.
pub(crate) fn draw_only(count: usize, plan: &mut Plan) {
    let Some(first) = plan.cards.first() else {
        return;
    };
    let Wanted::Image(stand_in) = &plan.files[first.files.start].wanted else {
        return;
    };
    let stand_in = stand_in.clone();
    for card in plan.cards.iter().skip(count) {
        for file in &mut plan.files[card.files.clone()] {
            file.wanted = Wanted::Image(stand_in.clone());
        }
    }
}
