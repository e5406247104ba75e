//! Gives each page one card at most.

use std::collections::{BTreeMap, HashMap};

use crate::diagnostics::error::{Located, Result};
use crate::plan::head::page_names;
use crate::plan::planner::Planner;

/// Which cards ask for which pages.
pub(super) struct Claims<'a> {
    all_pages: &'a [String],
    by_page: BTreeMap<String, Vec<Claim<'a>>>,
}

struct Claim<'a> {
    card: &'a str,
    /// One of the card's `pages`.
    entry: &'a Located<String>,
    is_glob: bool,
}

impl<'a> Claims<'a> {
    pub(super) fn new(all_pages: &'a [String]) -> Self {
        Self {
            all_pages,
            by_page: BTreeMap::new(),
        }
    }

    pub(super) fn add(&mut self, card: &'a str, entry: &'a Located<String>) -> Result<()> {
        for page in page_names::find(entry, self.all_pages)? {
            let is_glob = !page_names::is_name_of(&page, entry);
            let claims = self.by_page.entry(page).or_default();
            claims.push(Claim {
                card,
                entry,
                is_glob,
            });
        }
        Ok(())
    }

    /// Puts each page into the `pages` of one of the plan's cards.
    pub(super) fn settle(self, planner: &mut Planner) {
        let mut pages_by_card: HashMap<&str, Vec<String>> = HashMap::new();
        for (page, mut claims) in self.by_page {
            // A page's own name wins over a glob.
            claims.sort_by_key(|claim| claim.is_glob);
            let winner = &claims[0];
            if let Some(rival) = claims.iter().find(|claim| claim.card != winner.card) {
                tell_of_rival(&page, winner, rival, planner);
            }
            pages_by_card.entry(winner.card).or_default().push(page);
        }
        for card in &mut planner.plan.cards {
            card.pages = pages_by_card.remove(card.name.as_str()).unwrap_or_default();
        }
    }
}

fn tell_of_rival(page: &str, winner: &Claim, rival: &Claim, planner: &mut Planner) {
    let span = &rival.entry.span;
    let message = format!(
        "the page `{page}` has two cards, `{}` and `{}`",
        winner.card, rival.card
    );
    if winner.is_glob == rival.is_glob {
        let other = winner.entry.span.place();
        let help = format!("take it out of `pages` here, or at {other}");
        planner.problems.push(span.problem(message).help(help));
    } else {
        planner.plan.warnings.push(span.warning(format!(
            "{message}, and gets `{}`, which has its very name; narrow this glob",
            winner.card
        )));
    }
}
