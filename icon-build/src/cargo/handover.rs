//! Writes a bundle in the form that the macro reads.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use icon_handover as format;
use icon_handover::{Blob, Handover, Input, Location, Text, VERSION, Variant, relative_path};

use crate::bundle::{ASSETS_JSON, Bundle, File};
use crate::diagnostics::error::Result;
use crate::encode::compress;
use crate::files::media_type;
use crate::files::output;
use crate::markup::tag::{Place, Tag};
use crate::markup::text::TextExt;
use crate::plan::names;
use crate::render::workers;

/// A file in each encoding: plain, gzip, Brotli.
type Encodings = (Blob, Option<Blob>, Option<Blob>);

/// Writes the index called `index` and its files, and returns all their names.
pub(crate) fn write(
    bundle: &Bundle,
    location: &Location,
    folder: &Path,
    index: &str,
    threads: usize,
) -> Result<BTreeSet<String>> {
    let variants = bundle.variants().map(|(name, set)| {
        Ok((
            Some(Variant {
                name: name.to_owned(),
                module: names::module(name)?,
            }),
            set,
        ))
    });
    let sets: Vec<(Option<Variant>, &Bundle)> = std::iter::once(Ok((None, bundle)))
        .chain(variants)
        .collect::<Result<_>>()?;
    let listings: Vec<File> = sets.iter().map(|(_, set)| listing(set)).collect();

    // Named by content, so equal files are embedded once and an unchanged one is not compressed again.
    let all = sets.iter().flat_map(|(_, set)| &set.files).chain(&listings);
    let distinct: Vec<(String, &File)> = all
        .map(|file| (file.content.id(), file))
        .collect::<BTreeMap<_, _>>()
        .into_iter()
        .collect();
    let stored = workers::map(threads, &distinct, |(id, file)| {
        store(id, file, folder, index == format::INDEX).map(|encodings| (id.clone(), encodings))
    });
    let stored: BTreeMap<String, Encodings> = stored.into_iter().collect::<Result<_>>()?;

    let input = |(path, fingerprint): (&std::path::PathBuf, &u64)| Input {
        path: relative_path(
            &location.config_dir(),
            &std::path::absolute(path).unwrap_or_else(|_| path.clone()),
        ),
        fingerprint: *fingerprint,
    };
    let set = |((variant, set), listing): (&(Option<Variant>, &Bundle), &File)| format::Set {
        variant: variant.clone(),
        tags: set.tags.iter().map(tag).collect(),
        files: set
            .files
            .iter()
            .chain([listing])
            .map(|own| file(own, stored[&own.content.id()].clone()))
            .collect(),
    };
    let mut handover = Handover {
        version: VERSION.to_owned(),
        config: location.config().to_owned(),
        inputs: bundle.inputs.iter().map(input).collect(),
        sets: sets.iter().zip(&listings).map(set).collect(),
    };
    handover.inputs.sort_by(|a, b| a.path.cmp(&b.path));
    output::write(&folder.join(index), handover.to_index().as_bytes())?;
    let blobs = stored
        .into_values()
        .flat_map(|(plain, gzip, brotli)| [Some(plain), gzip, brotli])
        .flatten();
    Ok(blobs
        .map(|blob| blob.name)
        .chain([index.to_owned()])
        .collect())
}

/// `assets.json`, as a constant without a route.
fn listing(set: &Bundle) -> File {
    File::constant(ASSETS_JSON, Text::plain(set.assets_json()), None, &set.urls)
}

fn store(id: &str, file: &File, folder: &Path, is_cache: bool) -> Result<Encodings> {
    let bytes = file.bytes();
    let extension =
        media_type::extension(&file.name).replace(|c: char| !c.is_ascii_alphanumeric(), "");
    let blob = |suffix: &str, bytes: &[u8]| {
        let name = format!("{id}.{suffix}");
        output::write(&folder.join(&name), bytes).map(|_| Blob {
            name,
            len: bytes.len(),
            fingerprint: format::fingerprint(bytes),
        })
    };
    let plain = blob(
        if extension.is_empty() {
            "bin"
        } else {
            &extension
        },
        bytes,
    )?;
    let compressed = |suffix: &str, compress: &dyn Fn(&[u8]) -> Option<Vec<u8>>| {
        // Only the build script's own folder is trusted to hold what it wrote before.
        let known = is_cache
            .then(|| std::fs::read(folder.join(format!("{id}.{suffix}"))).ok())
            .flatten();
        // It must save more than the headers that it adds.
        let smaller = known
            .or_else(|| compress(bytes))
            .filter(|smaller| smaller.len() + 64 + bytes.len() / 20 < bytes.len());
        smaller.map(|smaller| blob(suffix, &smaller)).transpose()
    };
    if file.routes.is_empty() || !media_type::is_compressible(file.content_type()) {
        return Ok((plain, None, None));
    }
    Ok((
        plain,
        compressed("gzip", &|bytes| Some(compress::gzip(bytes)))?,
        compressed("brotli", &compress::brotli)?,
    ))
}

fn file(file: &File, (body, gzip, brotli): Encodings) -> format::File {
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
        body,
        gzip,
        brotli,
    }
}

fn tag(tag: &Tag) -> format::Tag {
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
