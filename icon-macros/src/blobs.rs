//! Embeds each distinct file once, however many constants and variants use it.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::Path;

use icon_handover::{Blob, Role};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::find::Found;

pub(crate) struct Blobs {
    pub(crate) items: TokenStream,
    /// Each item's name, and whether it is a `&str`.
    names: HashMap<String, (Ident, bool)>,
}

impl Blobs {
    pub(crate) fn embed(found: &Found) -> Result<Self, String> {
        let mut blobs = Self {
            items: TokenStream::new(),
            names: HashMap::new(),
        };
        for watched in &found.watched {
            let bytes = include(watched, false)?;
            blobs.items.extend(quote!(const _: &[u8] = #bytes;));
        }
        let files = found.handover.sets.iter().flat_map(|set| &set.files);
        let texts: HashSet<&str> = files
            .filter(|file| file.role == Role::Text)
            .map(|file| file.body.name.as_str())
            .collect();
        for blob in found.handover.blobs() {
            if blobs.names.contains_key(&blob.name) {
                continue;
            }
            let (name, is_text) = (
                format_ident!("__ICON_FILE_{}", blobs.names.len()),
                texts.contains(blob.name.as_str()),
            );
            let (len, content) = (blob.len, content(found, blob, is_text)?);
            // The bytes of a constant may be copied to each place that uses it, and those of a static
            // never are. But Clippy crashes on a `&str` constant that points into a static.
            blobs.items.extend(match is_text {
                true => quote!(const #name: &str = #content;),
                false => quote!(static #name: [u8; #len] = *#content;),
            });
            blobs.names.insert(blob.name.clone(), (name, is_text));
        }
        Ok(blobs)
    }

    /// The `&str` of a page or template. `scope` leads to the module of the items.
    pub(crate) fn text(&self, blob: &Blob, scope: &TokenStream) -> TokenStream {
        let (name, _) = &self.names[&blob.name];
        quote!(#scope #name)
    }

    /// The `&[u8]` of any file.
    pub(crate) fn bytes(&self, blob: &Blob, scope: &TokenStream) -> TokenStream {
        match &self.names[&blob.name] {
            (name, true) => quote!(#scope #name.as_bytes()),
            (name, false) => quote!(&#scope #name),
        }
    }
}

fn content(found: &Found, blob: &Blob, is_text: bool) -> Result<TokenStream, String> {
    let path = found.folder.join(&blob.name);
    if fs::metadata(&path).is_ok_and(|file| file.len() == blob.len as u64) {
        return include(&path, is_text);
    }
    let literal = |bytes: Vec<u8>| {
        if is_text {
            Literal::string(&String::from_utf8_lossy(&bytes))
        } else {
            Literal::byte_string(&bytes)
        }
    };
    let restored = blob
        .restore(&found.folder)
        .map(|bytes| literal(bytes).into_token_stream());
    restored.ok_or_else(|| {
        format!(
            "{} is missing or damaged\nhelp: {}",
            path.display(),
            found.remedy
        )
    })
}

fn include(path: &Path, is_text: bool) -> Result<TokenStream, String> {
    match path.to_str() {
        Some(path) if is_text => Ok(quote!(::core::include_str!(#path))),
        Some(path) => Ok(quote!(::core::include_bytes!(#path))),
        None => Err(format!(
            "{} is not a UTF-8 path\nhelp: rename the folder",
            path.display()
        )),
    }
}
