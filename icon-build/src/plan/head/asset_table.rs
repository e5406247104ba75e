//! The keys of `[[asset]]`.

use super::tags::{Attribute, Common};
use crate::config::table::{choice, table};
use crate::config::values::FilePath;
use crate::diagnostics::error::Located;
use crate::plan::urls::{Hashing, Prefix};

choice! {
    pub(crate) enum Rel {
        Stylesheet = "stylesheet",
        Script = "script",
        Module = "module",
        Preload = "preload",
        Prefetch = "prefetch",
        ModulePreload = "modulepreload",
        Inline = "inline",
        Data = "data",
        None = "none",
    }
}

table! {
    pub(crate) struct Asset {
        /// A file, a folder or a glob.
        source: FilePath,
        /// An outside URL, in place of a source. It is never fetched.
        url: Located<String>,
        /// The name of a file, or the folder to put the files of a glob in.
        name: Located<String>,
        /// Its tag. Default: by extension for .css, .js and .mjs, and otherwise "none".
        rel: Located<Rel>,
        /// Patterns to leave out of a glob.
        exclude: Vec<Located<String>>,
        /// Shrink CSS, JavaScript and JSON. JavaScript needs the feature `minify`.
        minify: Located<bool>,
        /// Where its URL carries its hash. Default: as under [urls].
        hash: Hashing,
        /// The path under which it is served. Default: as under [urls].
        prefix: Prefix,
        /// Whether the tag has an integrity attribute; for a `url`, its value.
        integrity: Located<Attribute>,
        /// true, false or "use-credentials". Default: true where the browser needs it.
        crossorigin: Attribute,
        /// For rel = "data": how names hold the locale. Default: "{name}.{locale}.i18n.json".
        pattern: Located<String>,
        /// For rel = "data": the element that lists the files. Default: "template".
        element: Located<String>,
    }
    + { common: Common }
}
