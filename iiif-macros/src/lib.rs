//! Compile-time checking of IIIF manifests.
//!
//! Use these macros through `iiif-builder`, which documents them. Its wrappers pass the path of
//! that crate as the first token, so that they work under any name.
//!
//! A call is parsed into JSON text, the model's own reader and rules check that text, and each
//! finding is traced back to its token.

mod diagnose;
mod expand;
mod include;
mod literal;
mod settings;
mod template;

use proc_macro::TokenStream;

/// See `iiif_builder::manifest!`.
#[proc_macro]
pub fn manifest(input: TokenStream) -> TokenStream {
    expand::run(input.into(), expand::manifest).into()
}

/// See `iiif_builder::try_manifest!`.
#[proc_macro]
pub fn try_manifest(input: TokenStream) -> TokenStream {
    expand::run(input.into(), expand::try_manifest).into()
}

/// See `iiif_builder::include_manifest!`.
#[proc_macro]
pub fn include_manifest(input: TokenStream) -> TokenStream {
    expand::run(input.into(), include::expand).into()
}
