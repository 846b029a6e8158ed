//! Compile-time checking of IIIF documents.
//!
//! Use these macros through `iiif-builder`, which documents them. Its wrappers pass the path of
//! that crate and the type of document as the first two tokens, so that they work under any name.
//!
//! A call is parsed into JSON text, the model's own reader and rules check that text, and each
//! finding is traced back to its token. The reader also says where each Rust expression belongs,
//! and from that comes the code that puts it there.

mod diagnose;
mod evaluate;
mod expand;
mod expression;
mod fill;
mod format_string;
mod include;
mod literal;
mod pair;
mod root;
mod settings;
mod template;

use proc_macro::TokenStream;

/// See `iiif_builder::manifest!`.
#[proc_macro]
pub fn literal(input: TokenStream) -> TokenStream {
    expand::run(input.into(), expand::literal).into()
}

/// See `iiif_builder::try_manifest!`.
#[proc_macro]
pub fn checked(input: TokenStream) -> TokenStream {
    expand::run(input.into(), expand::checked).into()
}

/// See `iiif_builder::include_manifest!`.
#[proc_macro]
pub fn included(input: TokenStream) -> TokenStream {
    expand::run(input.into(), include::expand).into()
}
