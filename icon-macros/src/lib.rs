//! The macro behind `icon_runtime::include_icons!`. Depend on `icon-runtime`, which documents it.

mod blobs;
mod declare;
mod find;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Token};

mod keyword {
    syn::custom_keyword!(runtime);
}

/// Declares what was rendered from a config as constants. See `icon_runtime::include_icons!`.
#[proc_macro]
pub fn include_icons(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let Call { runtime, path } = match syn::parse(input) {
        Ok(call) => call,
        Err(error) => return error.to_compile_error().into(),
    };
    match find::rendered(&path.value()).and_then(|found| declare::items(&runtime, &found)) {
        Ok(items) => items.into(),
        Err(message) => syn::Error::new(path.span(), message).to_compile_error().into(),
    }
}

struct Call {
    /// The path of the runtime crate.
    runtime: TokenStream,
    path: LitStr,
}

impl Parse for Call {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut runtime = quote!(::icon_runtime);
        if input.parse::<Option<keyword::runtime>>()?.is_some() {
            input.parse::<Token![=]>()?;
            runtime = input.parse::<TokenTree>()?.into();
            input.parse::<Token![;]>()?;
        }
        let path = input.parse().map_err(|error| {
            let usage = "expected the config's path as a string: include_icons!(\"icon.toml\")";
            syn::Error::new(error.span(), usage)
        })?;
        input.parse::<Option<Token![,]>>()?;
        Ok(Self { runtime, path })
    }
}
