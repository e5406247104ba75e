//! The macro behind `icon_runtime::include_icons!`. Depend on `icon-runtime`,
//! which documents it.
//!
//! A config's path goes in. Out come the constants for what was rendered from
//! it, or one error at that path. `call` reads the arguments, `find` finds the
//! hand-over, and `declare` writes the items.

mod call;
mod declare;
mod find;
mod not_rendered;

use icon_handover::PREPARED_INDEXES;
use proc_macro2::TokenStream;
use quote::quote;

use call::Call;
use find::Lookup;

/// Declares what was rendered from a config as constants. See `icon_runtime::include_icons!`.
#[proc_macro]
pub fn include_icons(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let call: Call = match syn::parse(input) {
        Ok(call) => call,
        Err(error) => return error.to_compile_error().into(),
    };
    match expand(&call) {
        Ok(items) => items.into(),
        Err(message) => {
            let error = syn::Error::new(call.path.span(), message);
            error.to_compile_error().into()
        }
    }
}

fn expand(call: &Call) -> Result<TokenStream, String> {
    match find::handover(&call.path.value(), call.index.as_deref())? {
        Lookup::Found(found) => declare::items(&call.runtime, &found),
        Lookup::NeedsIndex => Ok(call_for_each_profile(call)),
    }
}

/// A macro cannot see the profile, so the compiler picks between two further
/// calls, each with its own index of the prepared set.
fn call_for_each_profile(call: &Call) -> TokenStream {
    let Call { runtime, path, .. } = call;
    let [dev, release] = PREPARED_INDEXES;
    quote! {
        #[cfg(debug_assertions)]
        #runtime::__private::include_icons!(runtime = #runtime; index = #dev; #path);
        #[cfg(not(debug_assertions))]
        #runtime::__private::include_icons!(runtime = #runtime; index = #release; #path);
    }
}
