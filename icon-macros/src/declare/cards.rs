//! Declares the cards of a set. Each is a few literals; the runtime makes a head of them when it is
//! first asked for.

use icon_handover::{Card, CardLayout, CardValue, Cards, OpenTag};
use proc_macro2::TokenStream;
use quote::quote;

use super::tokens;

/// An expression of the runtime's type `Cards`.
pub(super) fn declare(runtime: &TokenStream, cards: &Cards) -> TokenStream {
    let layouts = cards.layouts.iter().map(|it| layout(runtime, it));
    let cards = cards.cards.iter().map(|it| card(runtime, it));
    quote!(#runtime::__private::Cards { layouts: &[#(#layouts),*], cards: &[#(#cards),*] })
}

fn layout(runtime: &TokenStream, layout: &CardLayout) -> TokenStream {
    let omitted = &layout.omitted;
    let position = layout.position;
    let tags = layout.tags.iter().map(|tag| open_tag(runtime, tag));
    quote!(#runtime::__private::CardLayout {
        omitted: &[#(#omitted),*],
        position: #position,
        tags: &[#(#tags),*],
    })
}

fn open_tag(runtime: &TokenStream, tag: &OpenTag) -> TokenStream {
    let OpenTag {
        element,
        attributes,
        open_attribute,
        html_start,
        html_end,
    } = tag;
    let attributes = attributes
        .iter()
        .map(|(name, value)| quote!((#name, #value)));
    quote!(#runtime::__private::OpenTag {
        element: #element,
        attributes: &[#(#attributes),*],
        open_attribute: #open_attribute,
        html_start: #html_start,
        html_end: #html_end,
    })
}

fn card(runtime: &TokenStream, card: &Card) -> TokenStream {
    let name = &card.name;
    let layout = card.layout;
    let values = card.values.iter().map(|it| value(runtime, it));
    // The compiler checks many small items sooner than one huge one.
    quote!({
        static DATA: #runtime::__private::CardData = #runtime::__private::CardData {
            name: #name,
            layout: #layout,
            values: &[#(#values),*],
        };
        &DATA
    })
}

fn value(runtime: &TokenStream, CardValue { plain, escaped }: &CardValue) -> TokenStream {
    let plain = tokens::text(runtime, &plain.text, &plain.bases);
    let escaped = match escaped {
        Some(escaped) => {
            let text = tokens::text(runtime, &escaped.text, &escaped.bases);
            tokens::some(quote!(&#text))
        }
        None => tokens::none(),
    };
    quote!(#runtime::__private::CardValue { plain: #plain, escaped: #escaped })
}
