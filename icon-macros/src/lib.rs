//! The macro behind `icon_runtime::include_icons!`. Depend on `icon-runtime`, which documents it.

mod blobs;
mod declare;
mod find;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Token};

mod keyword {
    syn::custom_keyword!(index);
    syn::custom_keyword!(runtime);
}

/// Declares what was rendered from a config as constants. See `icon_runtime::include_icons!`.
#[proc_macro]
pub fn include_icons(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let Call {
        runtime,
        index,
        path,
    } = match syn::parse(input) {
        Ok(call) => call,
        Err(error) => return error.to_compile_error().into(),
    };
    let items = find::rendered(&path.value(), index.as_deref()).and_then(|found| match found {
        Some(found) => declare::items(&runtime, &found),
        // A macro cannot see the profile, so the compiler picks between two further calls.
        None => {
            let [dev, release] = icon_handover::PREPARED_INDEXES;
            Ok(quote! {
                #[cfg(debug_assertions)]
                #runtime::__private::include_icons!(runtime = #runtime; index = #dev; #path);
                #[cfg(not(debug_assertions))]
                #runtime::__private::include_icons!(runtime = #runtime; index = #release; #path);
            })
        }
    });
    items
        .unwrap_or_else(|message| syn::Error::new(path.span(), message).to_compile_error())
        .into()
}

struct Call {
    /// The path of the runtime crate.
    runtime: TokenStream,
    /// The index of a prepared set.
    index: Option<String>,
    path: LitStr,
}

impl Parse for Call {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut runtime = quote!(::icon_runtime);
        if input.parse::<Option<keyword::runtime>>()?.is_some() {
            input.parse::<Token![=]>()?;
            runtime = TokenStream::new();
            while input.parse::<Option<Token![;]>>()?.is_none() {
                runtime.extend([input.parse::<TokenTree>()?]);
            }
        }
        let mut index = None;
        if input.parse::<Option<keyword::index>>()?.is_some() {
            input.parse::<Token![=]>()?;
            index = Some(input.parse::<LitStr>()?.value());
            input.parse::<Token![;]>()?;
        }
        let path = input.parse().map_err(|error| {
            let usage = "expected the config's path as a string: include_icons!(\"icon.toml\")";
            syn::Error::new(error.span(), usage)
        })?;
        input.parse::<Option<Token![,]>>()?;
        Ok(Self {
            runtime,
            index,
            path,
        })
    }
}
