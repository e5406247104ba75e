//! Reads the macro's arguments: `runtime = PATH; index = "NAME"; "icon.toml"`.
//!
//! A user writes only the last. The other two are optional, and come from the
//! macros that call this one.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Token};

mod keyword {
    syn::custom_keyword!(index);
    syn::custom_keyword!(runtime);
}

const USAGE: &str = "expected the config's path as a string: include_icons!(\"icon.toml\")";

pub(crate) struct Call {
    /// The path of the runtime crate.
    pub(crate) runtime: TokenStream,
    /// The index of a prepared set.
    pub(crate) index: Option<String>,
    /// The path of the config.
    pub(crate) path: LitStr,
}

impl Parse for Call {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let runtime = parse_runtime(input)?;
        let index = parse_index(input)?;
        let path = input
            .parse()
            .map_err(|error| syn::Error::new(error.span(), USAGE))?;
        input.parse::<Option<Token![,]>>()?;
        Ok(Self {
            runtime,
            index,
            path,
        })
    }
}

fn parse_runtime(input: ParseStream) -> syn::Result<TokenStream> {
    if !input.peek(keyword::runtime) {
        return Ok(quote!(::icon_runtime));
    }
    input.parse::<keyword::runtime>()?;
    input.parse::<Token![=]>()?;
    let mut runtime = TokenStream::new();
    while !input.peek(Token![;]) {
        let token: TokenTree = input.parse()?;
        runtime.extend([token]);
    }
    input.parse::<Token![;]>()?;
    Ok(runtime)
}

fn parse_index(input: ParseStream) -> syn::Result<Option<String>> {
    if !input.peek(keyword::index) {
        return Ok(None);
    }
    input.parse::<keyword::index>()?;
    input.parse::<Token![=]>()?;
    let index: LitStr = input.parse()?;
    input.parse::<Token![;]>()?;
    Ok(Some(index.value()))
}
