//! Embeds each distinct file once, however many constants and variants use it.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use icon_handover::Blob;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::find::Found;

pub(crate) struct Blobs {
    /// Statics, since the bytes of a constant may be copied to each place that uses it.
    pub(crate) statics: TokenStream,
    names: HashMap<String, Ident>,
}

impl Blobs {
    pub(crate) fn embed(found: &Found) -> Result<Self, String> {
        let mut blobs = Self { statics: TokenStream::new(), names: HashMap::new() };
        for watched in &found.watched {
            let bytes = include(watched)?;
            blobs.statics.extend(quote!(const _: &[u8] = #bytes;));
        }
        for blob in found.handover.blobs() {
            if !blobs.names.contains_key(&blob.name) {
                let name = format_ident!("__ICON_BYTES_{}", blobs.names.len());
                let (len, bytes) = (blob.len, content(found, blob)?);
                blobs.statics.extend(quote!(static #name: [u8; #len] = *#bytes;));
                blobs.names.insert(blob.name.clone(), name);
            }
        }
        Ok(blobs)
    }

    pub(crate) fn name(&self, blob: &Blob) -> &Ident {
        &self.names[&blob.name]
    }
}

fn content(found: &Found, blob: &Blob) -> Result<TokenStream, String> {
    let path = found.folder.join(&blob.name);
    if fs::metadata(&path).is_ok_and(|file| file.len() == blob.len as u64) {
        return include(&path);
    }
    let restored =
        blob.restore(&found.folder).map(|bytes| Literal::byte_string(&bytes).into_token_stream());
    restored
        .ok_or_else(|| format!("{} is missing or damaged\nhelp: {}", path.display(), found.remedy))
}

fn include(path: &Path) -> Result<TokenStream, String> {
    match path.to_str() {
        Some(path) => Ok(quote!(::core::include_bytes!(#path))),
        None => Err(format!("{} is not a UTF-8 path\nhelp: rename the folder", path.display())),
    }
}
