//! Writes a bundle in the form that the macro reads.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use icon_handover as format;
use icon_handover::{Blob, Glob, Handover, Input, Location, Text, VERSION, Variant};

use super::cards::index_cards;
use super::recipe;
use crate::bundle::{ASSETS_JSON, Bundle, File};
use crate::diagnostics::error::Result;
use crate::encode::compress;
use crate::files::content::Content;
use crate::files::{media_type, output, paths};
use crate::markup::tag::{Place, Tag};
use crate::markup::text::TextExt;
use crate::plan::names;
use crate::render::workers;

/// The main set or a variant.
struct Set<'a> {
    variant: Option<Variant>,
    bundle: &'a Bundle,
    /// `assets.json`, as a constant without a route.
    listing: File,
}

/// One content, in each encoding that it is stored in.
#[derive(Clone)]
struct Encodings {
    plain: Blob,
    gzip: Option<Blob>,
    brotli: Option<Blob>,
}

/// By the id of the content.
type Stored = BTreeMap<String, Encodings>;

/// The folder of the files. They are named by content, so equal files are embedded once.
struct Store<'a> {
    folder: &'a Path,
    /// Whether a compressed file that is there already is taken as it is.
    reuses_compressed: bool,
}

/// Writes the index called `index` and its files, and returns all their names.
pub(crate) fn write(
    bundle: &Bundle,
    location: &Location,
    folder: &Path,
    index: &str,
    threads: usize,
) -> Result<BTreeSet<String>> {
    let sets = sets(bundle)?;
    let store = Store {
        folder,
        // Only the build script's own folder is trusted to hold what it wrote before.
        reuses_compressed: index == format::INDEX,
    };
    let stored = store.write_all(&sets, threads)?;
    let mut indexed_sets = Vec::new();
    for set in &sets {
        let recipe = store.write_recipe(set.bundle, location)?;
        indexed_sets.push(index_set(set, &stored, recipe));
    }
    let handover = Handover {
        version: VERSION.to_owned(),
        config: location.config().to_owned(),
        inputs: inputs(bundle, location),
        sets: indexed_sets,
        globs: globs(bundle, location),
    };
    output::write(&folder.join(index), handover.to_index().as_bytes())?;

    let mut names = BTreeSet::from([index.to_owned()]);
    names.extend(handover.blobs().map(|blob| blob.name.clone()));
    Ok(names)
}

fn sets(bundle: &Bundle) -> Result<Vec<Set<'_>>> {
    let mut sets = vec![Set::new(None, bundle)];
    for (name, set) in bundle.variants() {
        let variant = Variant {
            name: name.to_owned(),
            module: names::module(name)?,
        };
        sets.push(Set::new(Some(variant), set));
    }
    Ok(sets)
}

impl<'a> Set<'a> {
    fn new(variant: Option<Variant>, bundle: &'a Bundle) -> Self {
        let text = Text::plain(bundle.assets_json());
        Self {
            variant,
            bundle,
            listing: File::constant(ASSETS_JSON, text, None, &bundle.urls),
        }
    }
}

impl Store<'_> {
    fn write_all(&self, sets: &[Set], threads: usize) -> Result<Stored> {
        let files = sets.iter().flat_map(|set| &set.bundle.files);
        let listings = sets.iter().map(|set| &set.listing);
        let mut by_content = BTreeMap::new();
        for file in files.chain(listings) {
            by_content.insert(file.content.id(), file);
        }
        let distinct: Vec<&File> = by_content.into_values().collect();
        let outcomes = workers::map(threads, &distinct, |file| self.write_file(file));

        let mut stored = Stored::new();
        for (file, encodings) in distinct.iter().zip(outcomes) {
            stored.insert(file.content.id(), encodings?);
        }
        Ok(stored)
    }

    fn write_recipe(&self, bundle: &Bundle, location: &Location) -> Result<Vec<Blob>> {
        let mut blobs = Vec::new();
        for part in recipe::parts(bundle, &location.config_dir())? {
            let name = format!("{}.recipe", Content::new(&part).id());
            blobs.push(self.write_blob(name, &part)?);
        }
        Ok(blobs)
    }

    fn write_file(&self, file: &File) -> Result<Encodings> {
        let name = blob_name(file, &safe_extension(&file.name));
        let mut encodings = Encodings {
            plain: self.write_blob(name, file.bytes())?,
            gzip: None,
            brotli: None,
        };
        if file.is_served() && media_type::is_compressible(file.content_type()) {
            let gzip = |bytes: &[u8]| Some(compress::gzip(bytes));
            encodings.gzip = self.write_compressed(file, "gzip", gzip)?;
            encodings.brotli = self.write_compressed(file, "brotli", compress::brotli)?;
        }
        Ok(encodings)
    }

    /// `None` where `compress` gives nothing, or saves too little.
    fn write_compressed(
        &self,
        file: &File,
        extension: &str,
        compress: impl Fn(&[u8]) -> Option<Vec<u8>>,
    ) -> Result<Option<Blob>> {
        let name = blob_name(file, extension);
        let plain = file.bytes();
        let Some(compressed) = self.reusable(&name).or_else(|| compress(plain)) else {
            return Ok(None);
        };
        if !compress::pays(plain, &compressed) {
            return Ok(None);
        }
        self.write_blob(name, &compressed).map(Some)
    }

    fn reusable(&self, name: &str) -> Option<Vec<u8>> {
        if !self.reuses_compressed {
            return None;
        }
        std::fs::read(self.folder.join(name)).ok()
    }

    fn write_blob(&self, name: String, bytes: &[u8]) -> Result<Blob> {
        output::write(&self.folder.join(&name), bytes)?;
        Ok(Blob {
            name,
            len: bytes.len(),
            fingerprint: format::fingerprint(bytes),
        })
    }
}

fn blob_name(file: &File, extension: &str) -> String {
    format!("{}.{extension}", file.content.id())
}

/// A name's extension in letters and digits alone.
fn safe_extension(name: &str) -> String {
    let mut extension = media_type::extension(name);
    extension.retain(|c| c.is_ascii_alphanumeric());
    if extension.is_empty() {
        return "bin".to_owned();
    }
    extension
}

fn inputs(bundle: &Bundle, location: &Location) -> Vec<Input> {
    let config_dir = location.config_dir();
    let mut inputs = Vec::new();
    for (path, &fingerprint) in &bundle.inputs {
        // What else a folder holds differs from clone to clone; `globs` has what counts.
        if path.is_dir() {
            continue;
        }
        let path = paths::way_from(&config_dir, path);
        inputs.push(Input { path, fingerprint });
    }
    inputs.sort_by(|a, b| a.path.cmp(&b.path));
    inputs
}

fn globs(bundle: &Bundle, location: &Location) -> Vec<Glob> {
    let config_dir = location.config_dir();
    let mut globs = Vec::new();
    for searched in &bundle.searches {
        let names = searched.found.iter().map(|file| file.name.clone());
        globs.push(Glob {
            root: paths::way_from(&config_dir, &searched.root),
            search: searched.search.clone(),
            names: names.collect(),
        });
    }
    globs
}

fn index_set(set: &Set, stored: &Stored, recipe: Vec<Blob>) -> format::Set {
    let files = set.bundle.files.iter().chain([&set.listing]);
    format::Set {
        variant: set.variant.clone(),
        tags: set.bundle.tags.iter().map(index_tag).collect(),
        files: files.map(|file| index_file(file, stored)).collect(),
        cards: index_cards(set.bundle),
        recipe,
    }
}

fn index_file(file: &File, stored: &Stored) -> format::File {
    let encodings = stored[&file.content.id()].clone();
    format::File {
        name: file.name.clone(),
        constant: names::constant(&file.name),
        role: file.role,
        content_type: file.content_type().to_owned(),
        hash: file.content.hash(),
        integrity: file.integrity.clone(),
        url: file.url.clone(),
        routes: file.routes.clone(),
        hashed_route: file.file_name != file.name,
        dimensions: file.dimensions,
        locale: file.locale.clone(),
        bases: file.bases.clone(),
        body: encodings.plain,
        gzip: encodings.gzip,
        brotli: encodings.brotli,
    }
}

fn index_tag(tag: &Tag) -> format::Tag {
    let place = match tag.place {
        Place::HeadStart | Place::HeadEnd => format::Place::Head,
        Place::BodyStart => format::Place::BodyStart,
        Place::BodyEnd => format::Place::BodyEnd,
    };
    format::Tag {
        place,
        element: tag.element().to_owned(),
        attributes: tag.attributes.clone(),
        content: tag.content.clone(),
        html: tag.html(),
    }
}
