//! Embeds each distinct file once, however many constants and variants use it.

use std::collections::{HashMap, HashSet};
use std::fs;

use icon_handover::{Blob, Handover, Role};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::tokens;
use crate::find::Found;

pub(super) struct Blobs {
    /// The private items that hold the bytes.
    pub(super) items: TokenStream,
    by_file_name: HashMap<String, Item>,
}

struct Item {
    name: Ident,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    /// A `const` of the type `&str`.
    Text,
    /// A `static` array of bytes.
    Bytes,
}

impl Blobs {
    pub(super) fn embed(found: &Found) -> Result<Self, String> {
        let text_names = names_of_texts(&found.handover);
        let mut items = TokenStream::new();
        let mut by_file_name = HashMap::new();
        for blob in found.handover.blobs() {
            if by_file_name.contains_key(&blob.name) {
                continue;
            }
            let kind = if text_names.contains(blob.name.as_str()) {
                Kind::Text
            } else {
                Kind::Bytes
            };
            let name = format_ident!("__ICON_FILE_{}", by_file_name.len());
            let content = content(found, blob, kind)?;
            let len = blob.len;
            // The bytes of a constant may be copied to each place that uses it,
            // and those of a static never are. But Clippy crashes on a `&str`
            // constant that points into a static.
            let item = match kind {
                Kind::Text => quote!(const #name: &str = #content;),
                Kind::Bytes => quote!(static #name: [u8; #len] = *#content;),
            };
            items.extend(item);
            by_file_name.insert(blob.name.clone(), Item { name, kind });
        }
        Ok(Self {
            items,
            by_file_name,
        })
    }

    /// The `&str` of a page or template. `scope` leads to the module of the items.
    pub(super) fn text(&self, blob: &Blob, scope: &TokenStream) -> TokenStream {
        let name = &self.by_file_name[&blob.name].name;
        quote!(#scope #name)
    }

    /// The `&[u8]` of any file.
    pub(super) fn bytes(&self, blob: &Blob, scope: &TokenStream) -> TokenStream {
        let Item { name, kind } = &self.by_file_name[&blob.name];
        match kind {
            Kind::Text => quote!(#scope #name.as_bytes()),
            Kind::Bytes => quote!(&#scope #name),
        }
    }
}

/// The blobs that some constant needs as a `&str`.
fn names_of_texts(handover: &Handover) -> HashSet<&str> {
    let files = handover.sets.iter().flat_map(|set| &set.files);
    files
        .filter(|file| file.role == Role::Text)
        .map(|file| file.body.name.as_str())
        .collect()
}

/// An expression for the content of `blob`.
fn content(found: &Found, blob: &Blob, kind: Kind) -> Result<TokenStream, String> {
    let path = found.folder.join(&blob.name);
    let has_its_length = fs::metadata(&path).is_ok_and(|file| file.len() == blob.len as u64);
    if has_its_length {
        let path = tokens::path(&path)?;
        return Ok(match kind {
            Kind::Text => quote!(::core::include_str!(#path)),
            Kind::Bytes => quote!(::core::include_bytes!(#path)),
        });
    }

    // A checkout may have changed the line endings. Then the file cannot be
    // included, and what it held goes in as a literal.
    let Some(bytes) = blob.restore(&found.folder) else {
        return Err(format!(
            "{} is missing or damaged\nhelp: {}",
            path.display(),
            found.remedy
        ));
    };
    let literal = match kind {
        Kind::Text => Literal::string(&String::from_utf8_lossy(&bytes)),
        Kind::Bytes => Literal::byte_string(&bytes),
    };
    Ok(literal.into_token_stream())
}
