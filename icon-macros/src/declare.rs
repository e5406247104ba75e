//! Turns a hand-over into items. Users' text only ever becomes a literal.

use icon_handover::{Blob, File, Place, Role, Set, Tag, Text};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::blobs::Blobs;
use crate::find::Found;

pub(crate) fn items(runtime: &TokenStream, found: &Found) -> Result<TokenStream, String> {
    let blobs = Blobs::embed(found)?;
    let mut items = blobs.items.clone();
    let mut arms = Vec::new();
    for set in &found.handover.sets {
        let scope = if set.variant.is_some() {
            quote!(super::)
        } else {
            quote!()
        };
        let declared = Declarer {
            runtime,
            blobs: &blobs,
            scope,
        }
        .set(set)?;
        let Some(variant) = &set.variant else {
            items.extend(declared);
            continue;
        };
        let (name, module) = (&variant.name, identifier(&variant.module)?);
        let doc = format!("The set of `[variant.{name}]`.");
        items.extend(quote!(#[doc = #doc] pub mod #module { #declared }));
        arms.push(quote!(#name => ::core::option::Option::Some(#module::ICONS),));
    }
    items.extend(quote! {
        /// The set of the `[variant.NAME]` with this name.
        #[must_use]
        pub fn variant(name: &str) -> ::core::option::Option<#runtime::IconSet> {
            match name {
                #(#arms)*
                _ => ::core::option::Option::None,
            }
        }
    });
    Ok(items)
}

/// Raw, so that a variant may be called `static` or `final`.
fn identifier(name: &str) -> Result<Ident, String> {
    let mut identifier: Ident = syn::parse_str(&format!("r#{name}"))
        .map_err(|_| format!("the rendered icons are damaged: {name:?} is no identifier"))?;
    identifier.set_span(Span::call_site());
    Ok(identifier)
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

/// The tags of one place as HTML, embedded once and lent to the single tags.
struct Markup {
    place: Place,
    constant: Ident,
    html: Text,
}

struct Declarer<'a> {
    runtime: &'a TokenStream,
    blobs: &'a Blobs,
    /// The way from this set's module to the embedded bytes.
    scope: TokenStream,
}

impl Declarer<'_> {
    fn set(&self, set: &Set) -> Result<TokenStream, String> {
        let runtime = self.runtime;
        let mut items = TokenStream::new();
        let (mut fields, mut tags, mut assets) = (Vec::new(), Vec::new(), Vec::new());
        for (place, name, doc) in [
            (Place::Head, "HEAD", "Every tag for the `<head>`, as HTML."),
            (
                Place::BodyStart,
                "BODY_START",
                "The tags that go right after `<body>`, as HTML.",
            ),
            (
                Place::BodyEnd,
                "BODY_END",
                "The tags that go right before `</body>`, as HTML.",
            ),
        ] {
            let placed = || set.tags.iter().filter(|tag| tag.place == place);
            let html = Text::lines(placed().map(|tag| &tag.html));
            let markup = Markup {
                place,
                constant: format_ident!("{name}"),
                html,
            };
            let (constant, Text { text, bases }) = (&markup.constant, &markup.html);
            items.extend(quote!(#[doc = #doc] pub const #constant: &str = #text;));
            let field = format_ident!("{}", name.to_lowercase());
            fields.push(quote!(#field: #runtime::__private::Text(#constant, &[#(#bases),*])));
            let mut start = 0;
            for tag in placed() {
                tags.push(self.tag(tag, &markup, start));
                start += tag.html.text.len() + 1;
            }
        }
        for file in &set.files {
            let constant = identifier(&file.constant)?;
            if file.role == Role::Text {
                let doc = format!("The text of `{}`.", file.name);
                let value = self.blobs.text(&file.body, &self.scope);
                items.extend(quote!(#[doc = #doc] pub const #constant: &str = #value;));
                assets.extend((!file.routes.is_empty()).then(|| self.asset(file)));
            } else {
                let doc = format!("`{}`, served at `{}`.", file.name, file.url.text);
                let value = self.asset(file);
                items.extend(quote!(#[doc = #doc] pub const #constant: #runtime::Asset = #value;));
                assets.push(quote!(#constant));
            }
        }
        items.extend(quote! {
            /// All tags as data, in page order.
            pub const TAGS: &[#runtime::Tag] = &[#(#tags),*];
            static __ICON_SET: #runtime::__private::SetData =
                #runtime::__private::SetData { #(#fields,)* tags: TAGS, assets: &[#(#assets),*] };
            /// The whole set, to serve or to look files up in.
            pub const ICONS: #runtime::IconSet = __ICON_SET.wrap();
        });
        Ok(items)
    }

    /// `start` is where the tag's HTML stands in `markup`.
    fn tag(&self, tag: &Tag, markup: &Markup, start: usize) -> TokenStream {
        let runtime = self.runtime;
        let text = |Text { text, bases }: &Text| {
            let whole = &markup.constant;
            let value = match tag.html.text.find(text.as_str()) {
                Some(offset) => {
                    let (from, to) = (start + offset, start + offset + text.len());
                    quote!(#runtime::__private::part(#whole, #from, #to))
                }
                None => quote!(#text),
            };
            quote!(#runtime::__private::Text(#value, &[#(#bases),*]))
        };
        let place = format_ident!("{}", format!("{:?}", markup.place));
        let (element, content, html) = (&tag.element, text(&tag.content), text(&tag.html));
        let (names, values): (Vec<_>, Vec<_>) = tag
            .attributes
            .iter()
            .map(|(name, value)| (name, text(value)))
            .unzip();
        quote!({
            static DATA: #runtime::__private::TagData = #runtime::__private::TagData {
                place: #runtime::Place::#place,
                element: #element,
                attributes: &[#((#names, #values)),*],
                content: #content,
                html: #html,
            };
            DATA.wrap()
        })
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
        let Text {
            text: url,
            bases: url_bases,
        } = &file.url;
        let caching = match file.role {
            Role::Icon => quote!(Icon),
            Role::Asset => quote!(Asset),
            Role::Document | Role::Text => quote!(Document),
        };
        let dimensions = option(
            file.dimensions
                .map(|(width, height)| quote!((#width, #height))),
        );
        let locale = option(file.locale.as_ref().map(|locale| {
            let (group, code) = (&locale.group, &locale.code);
            quote!((#group, #code))
        }));
        let body = self.body(&file.body, hash, "");
        let gzip = option(
            file.gzip
                .as_ref()
                .map(|blob| self.body(blob, hash, "-gzip")),
        );
        let brotli = option(
            file.brotli
                .as_ref()
                .map(|blob| self.body(blob, hash, "-br")),
        );
        quote!({
            static DATA: #runtime::__private::AssetData = #runtime::__private::AssetData {
                name: #name,
                content_type: #content_type,
                hash: #hash,
                integrity: #integrity,
                url: #runtime::__private::Text(#url, &[#(#url_bases),*]),
                routes: &[#(#routes),*],
                hashed_route: #hashed_route,
                caching: #runtime::__private::Caching::#caching,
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

    fn body(&self, blob: &Blob, hash: &str, suffix: &str) -> TokenStream {
        let (runtime, bytes) = (self.runtime, self.blobs.bytes(blob, &self.scope));
        let (length, etag) = (blob.len.to_string(), format!("\"{hash}{suffix}\""));
        quote!(#runtime::__private::Body { bytes: #bytes, length: #length, etag: #etag })
    }
}
