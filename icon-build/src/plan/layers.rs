//! Merges a config's file, profile, variants and overrides into one table for each set.

use super::settings::FORM;
use crate::config::node::{Node, Value};
use crate::config::overlay;
use crate::diagnostics::error::Located;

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
    /// The `[[card]]` blocks that the caller adds.
    pub(crate) cards: Vec<Node>,
    pub(crate) overrides: Vec<Node>,
    /// The site's name where no layer gives one.
    pub(crate) default_name: Option<String>,
}

/// The main set or a variant, with every layer merged in.
pub(super) struct SetConfig {
    pub(super) variant: Option<Located<String>>,
    pub(super) config: Node,
}

impl Profile {
    pub(super) fn other(self) -> Self {
        match self {
            Self::Dev => Self::Release,
            Self::Release => Self::Dev,
        }
    }
}

impl Layers {
    /// The main set, then each variant.
    pub(super) fn sets(&self, profile: Profile) -> Vec<SetConfig> {
        let main = self.file_with(profile);
        let mut sets = vec![self.set(None, &main)];
        let variants = self.overridden(&main).take("variant");
        for variant in variants.iter().flat_map(Node::entries) {
            let name = Located {
                value: variant.key.clone(),
                span: variant.key_span.clone(),
            };
            let mut config = main.clone();
            merge(&mut config, variant.node.clone());
            sets.push(self.set(Some(name), &config));
        }
        sets
    }

    fn overridden(&self, config: &Node) -> Node {
        let mut config = config.clone();
        for overriding in &self.overrides {
            merge(&mut config, overriding.clone());
        }
        config
    }

    fn file_with(&self, profile: Profile) -> Node {
        let key = match profile {
            Profile::Dev => "dev",
            Profile::Release => "release",
        };
        let mut config = self.file.clone();
        // An override may set a key inside a profile.
        if let Some(mut profiles) = self.overridden(&self.file).take("profile")
            && let Some(profile) = profiles.take(key)
        {
            merge(&mut config, profile);
        }
        config
    }

    fn set(&self, variant: Option<Located<String>>, config: &Node) -> SetConfig {
        let mut config = config.clone();
        if let Some(Node { span, .. }) = self.cards.first() {
            let blocks = Node::new(Value::List(self.cards.clone()), span.clone());
            merge(&mut config, blocks.under("card", span));
        }
        let config = self.overridden(&config);
        SetConfig { variant, config }
    }
}

fn merge(config: &mut Node, layer: Node) {
    // A profile or a variant that is no table is reported where the settings are read.
    if layer.is_table() {
        overlay::merge(config, layer, &FORM);
    }
}
