//! The code that puts the values of a call's expressions into its draft.
//!
//! Every name of a struct or a field here comes from the model's reader.

use crate::evaluate::{numbers, variable};
use iiif_model::authoring::template::{Action, Hole, Step};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// An expression for `draft` with its holes filled.
pub fn draft(private: &TokenStream, draft: &TokenStream, holes: &[Hole]) -> TokenStream {
    if holes.is_empty() {
        return draft.clone();
    }
    let name = Ident::new("draft", Span::mixed_site());
    let statements = statements(private, &quote!(&mut #name), holes);
    quote!({
        let mut #name = #draft;
        #statements
        #name
    })
}

/// `top` is a `&mut` to where the holes' paths start.
fn statements(private: &TokenStream, top: &TokenStream, holes: &[Hole]) -> TokenStream {
    TokenStream::from_iter(holes.iter().rev().map(|Hole { path, action }| {
        let value = action.number().map(variable);
        if let (Action::Set { .. }, [outer @ .., Step::Member(key)]) = (action, &path[..]) {
            let members = place(private, top, outer);
            return quote!(#private::set_member(#members, #key, #value););
        }
        let place = place(private, top, path);
        match action {
            Action::Set { .. } => quote!(#private::set(#place, #value);),
            Action::SetList { .. } => quote!(#private::set_list(#place, #value);),
            Action::SetKey { .. } => quote!(#private::set_key(#place, #value);),
            Action::Insert { index, .. } => quote!(#private::insert(#place, #index, #value);),
            Action::Repeat { index, holes, .. } if holes.is_empty() => {
                quote!(#private::repeat(#place, #index, #value, |_, ()| {});)
            }
            Action::Repeat { index, holes, .. } => {
                let (copy, row) = (Ident::new("copy", Span::mixed_site()), numbers(holes).into_iter().map(variable));
                let inner = statements(private, &quote!(&mut *#copy), holes);
                quote!(#private::repeat(#place, #index, #value, |#copy, (#(#row,)*)| { #inner });)
            }
            Action::DropIfEmpty => quote!(#private::drop_if_empty(#place);),
            Action::DropEmptyCommentary => quote!(#private::drop_empty_commentary(#place);),
            Action::DropEmptyPainting => quote!(#private::drop_empty_painting(#place);),
        }
    }))
}

/// A `&mut` to where a path leads.
fn place(private: &TokenStream, top: &TokenStream, path: &[Step]) -> TokenStream {
    let ident = |name: &str| Ident::new(name, Span::call_site());
    path.iter().fold(top.clone(), |outer, step| match step {
        Step::Object(name) => {
            let name = ident(name);
            quote!(#private::object::<#private::types::#name>(#outer))
        }
        Step::Field(name) => {
            let name = ident(name);
            quote!(&mut (#outer).#name)
        }
        Step::Item(index) => quote!(#private::item(#outer, #index)),
        Step::Language(tag) => quote!(&mut #private::language(#outer, #tag)),
        Step::Json => quote!(&mut #private::json(#outer).value),
        Step::Member(key) => quote!(#private::member(#outer, #key)),
    })
}
