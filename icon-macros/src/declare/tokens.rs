//! Writes small values as Rust tokens.

use std::path::Path;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// Raw, so that a variant may be called `static` or `final`.
pub(super) fn identifier(name: &str) -> Result<Ident, String> {
    let mut identifier: Ident = syn::parse_str(&format!("r#{name}"))
        .map_err(|_| format!("the rendered icons are damaged: {name:?} is no identifier"))?;
    identifier.set_span(Span::call_site());
    Ok(identifier)
}

/// `Some`, by a path that no item of the user's can shadow.
pub(super) fn some(value: TokenStream) -> TokenStream {
    quote!(::core::option::Option::Some(#value))
}

/// `None`, likewise.
pub(super) fn none() -> TokenStream {
    quote!(::core::option::Option::None)
}

/// A string literal for `include_bytes!` or `include_str!`.
pub(super) fn path(path: &Path) -> Result<TokenStream, String> {
    match path.to_str() {
        Some(path) => Ok(quote!(#path)),
        None => Err(format!(
            "{} is not a UTF-8 path\nhelp: rename the folder",
            path.display()
        )),
    }
}

/// The runtime's `Text`. `text` is any expression of the type `&str`.
pub(super) fn text(runtime: &TokenStream, text: impl ToTokens, bases: &[usize]) -> TokenStream {
    quote!(#runtime::__private::Text { text: #text, bases: &[#(#bases),*] })
}
