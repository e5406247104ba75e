//! A hand-over goes in, and the items that `include_icons!` expands to come out.
//!
//! `blobs` embeds the bytes once for all sets. `files`, `tags` and `cards`
//! declare what each set has. Users' text only ever becomes a literal.

mod blobs;
mod cards;
mod files;
mod tags;
mod tokens;

use icon_handover::Set;
use proc_macro2::TokenStream;
use quote::quote;

use crate::find::Found;
use blobs::Blobs;
use files::FileDeclarer;

/// `runtime` is the path of the runtime crate.
pub(crate) fn items(runtime: &TokenStream, found: &Found) -> Result<TokenStream, String> {
    let mut items = TokenStream::new();
    // The compiler watches each file that is included, and embeds none that
    // nothing uses.
    for path in &found.watched {
        let path = tokens::path(path)?;
        items.extend(quote!(
            const _: &[u8] = ::core::include_bytes!(#path);
        ));
    }
    let blobs = Blobs::embed(found)?;
    items.extend(blobs.items.clone());

    let mut variant_arms = Vec::new();
    for set in &found.handover.sets {
        let declared = set_items(runtime, &blobs, set)?;
        let Some(variant) = &set.variant else {
            items.extend(declared);
            continue;
        };
        let name = &variant.name;
        let module = tokens::identifier(&variant.module)?;
        let doc = format!("The set of `[variant.{name}]`.");
        items.extend(quote!(#[doc = #doc] pub mod #module { #declared }));
        variant_arms.push(quote!(#name => ::core::option::Option::Some(#module::ICONS),));
    }
    items.extend(quote! {
        /// The set of the `[variant.NAME]` with this name.
        #[must_use]
        pub fn variant(name: &str) -> ::core::option::Option<#runtime::IconSet> {
            match name {
                #(#variant_arms)*
                _ => ::core::option::Option::None,
            }
        }
    });
    Ok(items)
}

/// The constants of the main set or of one variant.
fn set_items(runtime: &TokenStream, blobs: &Blobs, set: &Set) -> Result<TokenStream, String> {
    let tags::Declared {
        constants: html_constants,
        set_fields: html_fields,
        tags,
    } = tags::declare(runtime, &set.tags);

    let blob_scope = match set.variant {
        Some(_) => quote!(super::),
        None => quote!(),
    };
    let recipe = set.recipe.iter().map(|blob| blobs.bytes(blob, &blob_scope));
    let recipe = quote!(&[#(#recipe),*]);
    let declarer = FileDeclarer {
        runtime,
        blobs,
        blob_scope,
    };
    let files::Declared {
        constants: file_constants,
        assets,
    } = declarer.declare(&set.files)?;
    let cards = cards::declare(runtime, &set.cards);
    let route_count: usize = set.files.iter().map(|file| file.routes.len()).sum();

    Ok(quote! {
        #(#html_constants)*
        #(#file_constants)*
        /// All tags as data, in page order.
        pub const TAGS: &[#runtime::Tag] = &[#(#tags),*];
        const __ICON_ASSETS: &[#runtime::Asset] = &[#(#assets),*];
        // The compiler hashes each route, which takes many steps in a large set.
        #[allow(long_running_const_eval)]
        static __ICON_SET: #runtime::__private::SetData = #runtime::__private::SetData {
            #(#html_fields,)*
            tags: TAGS,
            assets: __ICON_ASSETS,
            route_table: &#runtime::__private::route_table::<
                { #runtime::__private::slot_count(#route_count) },
            >(__ICON_ASSETS),
            cards: #cards,
            recipe: #recipe,
            base: "",
            bare_root_manifest: ::core::option::Option::None,
        };
        /// The whole set, to serve or to look files up in.
        pub const ICONS: #runtime::IconSet = __ICON_SET.wrap();
    })
}
