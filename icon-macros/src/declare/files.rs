//! Declares a constant for each file of a set.

use icon_handover::{Blob, File, Locale, Role};
use proc_macro2::TokenStream;
use quote::quote;

use super::blobs::Blobs;
use super::tokens;

pub(super) struct Declared {
    /// An item for each file.
    pub(super) constants: Vec<TokenStream>,
    /// An expression of the type `Asset` for each file that is served.
    pub(super) assets: Vec<TokenStream>,
}

pub(super) struct FileDeclarer<'a> {
    /// The path of the runtime crate.
    pub(super) runtime: &'a TokenStream,
    pub(super) blobs: &'a Blobs,
    /// The way from this set's module to the embedded bytes.
    pub(super) blob_scope: TokenStream,
}

impl FileDeclarer<'_> {
    pub(super) fn declare(&self, files: &[File]) -> Result<Declared, String> {
        let runtime = self.runtime;
        let mut constants = Vec::new();
        let mut assets = Vec::new();
        for file in files {
            let name = tokens::identifier(&file.constant)?;
            if file.role == Role::Text {
                let doc = format!("The text of `{}`.", file.name);
                let value = self.blobs.text(&file.body, &self.blob_scope);
                constants.push(quote!(#[doc = #doc] pub const #name: &str = #value;));
                if !file.routes.is_empty() {
                    assets.push(self.asset(file));
                }
            } else {
                let doc = format!("`{}`, served at `{}`.", file.name, file.url.text);
                let value = self.asset(file);
                constants.push(quote!(#[doc = #doc] pub const #name: #runtime::Asset = #value;));
                assets.push(quote!(#name));
            }
        }
        Ok(Declared { constants, assets })
    }

    fn asset(&self, file: &File) -> TokenStream {
        let runtime = self.runtime;
        let File {
            name,
            content_type,
            hash,
            integrity,
            routes,
            hashed_route,
            bases,
            ..
        } = file;
        let url = tokens::text(runtime, &file.url.text, &file.url.bases);
        let caching = match file.role {
            Role::Icon => quote!(Icon),
            Role::Asset => quote!(Asset),
            Role::Document | Role::Text => quote!(Document),
        };
        // Of the texts, only a page can have a route.
        let is_page = file.role == Role::Text;
        let dimensions = match file.dimensions {
            Some((width, height)) => tokens::some(quote!((#width, #height))),
            None => tokens::none(),
        };
        let locale = self.locale(file.locale.as_ref());
        let body = self.body(&file.body, hash);
        let gzip = self.compressed_body(file.gzip.as_ref(), &format!("{hash}-gzip"));
        let brotli = self.compressed_body(file.brotli.as_ref(), &format!("{hash}-br"));
        quote!({
            static DATA: #runtime::__private::AssetData = #runtime::__private::AssetData {
                name: #name,
                content_type: #content_type,
                hash: #hash,
                integrity: #integrity,
                url: #url,
                routes: &[#(#routes),*],
                hashed_route: #hashed_route,
                caching: #runtime::__private::Caching::#caching,
                is_page: #is_page,
                dimensions: #dimensions,
                locale: #locale,
                body: #body,
                bases: &[#(#bases),*],
                gzip: #gzip,
                brotli: #brotli,
            };
            DATA.wrap()
        })
    }

    fn locale(&self, locale: Option<&Locale>) -> TokenStream {
        let Some(Locale { group, code }) = locale else {
            return tokens::none();
        };
        let runtime = self.runtime;
        tokens::some(quote!(#runtime::__private::Locale { group: #group, code: #code }))
    }

    fn compressed_body(&self, blob: Option<&Blob>, unquoted_etag: &str) -> TokenStream {
        match blob {
            Some(blob) => tokens::some(self.body(blob, unquoted_etag)),
            None => tokens::none(),
        }
    }

    fn body(&self, blob: &Blob, unquoted_etag: &str) -> TokenStream {
        let runtime = self.runtime;
        let bytes = self.blobs.bytes(blob, &self.blob_scope);
        let length = blob.len.to_string();
        let etag = format!("\"{unquoted_etag}\"");
        quote!(#runtime::__private::Body { bytes: #bytes, length: #length, etag: #etag })
    }
}
