//! The macros. Each wraps a procedural macro, to hand it the path of this crate.

pub mod runtime;

/// A [`Manifest`](crate::Manifest) that is checked at compile time, and cannot fail at run time.
///
/// It takes a manifest's JSON as it is, or a shorter form: unquoted keys, trailing commas,
/// comments and a plain string as a label, with `@context`, implied `type`s, ids and the
/// Annotation boilerplate left out.
///
/// ```
/// let manifest = iiif_builder::manifest! {
///     #![allow(missing-thumbnail)]
///     id: "https://example.org/map.json",
///     label: { en: "Harbour map" },
///     items: [{ body: { id: "https://example.org/map.png", format: "image/png", width: 1200, height: 1800 } }],
/// };
/// assert_eq!(manifest.items[0].id, "https://example.org/map.json/canvas/1");
/// ```
///
/// Whatever breaks an error [`Rule`](crate::Rule) does not compile, and nor does a key that no
/// context declares. Warnings are compiler warnings. `#![allow(rule-name)]` and
/// `#![deny(rule-name)]` at the start of the call change that, and both also take `warnings`.
///
/// ```compile_fail
/// let manifest = iiif_builder::manifest! {
///     id: "https://example.org/map.json",
///     label: "Harbour map",
///     items: [{ width: 0, height: 1800, items: [] }],
/// };
/// ```
///
/// Rust does not read JSON's escapes `\/`, `\b`, `\f` and `\uXXXX`. Keep such JSON in a file, for
/// [`include_manifest!`](crate::include_manifest). For Rust values, use [`try_manifest!`](crate::try_manifest).
#[macro_export]
macro_rules! manifest {
    ($($input:tt)*) => { $crate::__private::manifest! { $crate $($input)* } };
}

/// As [`manifest!`], with Rust expressions as values and `..iterator` in lists.
///
/// The structure and the literals are checked at compile time, and the rest at run time. It
/// evaluates to what [`ManifestBuilder::build`](crate::ManifestBuilder::build) returns. Each
/// expression is evaluated once, in order, and takes what the builder takes in that place.
///
/// ```
/// use iiif_builder::prelude::*;
///
/// let (shelf, title) = (12, "Harbour atlas");
/// let pages = [ImageService::v3("https://example.org/image/1", Level::One).with_size(3000, 4000)];
/// let built = try_manifest! {
///     id: format!("https://example.org/atlas/{shelf}"),
///     label: { en: title },
///     rights: Rights::CC_BY_4_0,
///     thumbnail: [ThumbnailBuilder::from_service(&pages[0])],
///     items: [..pages.iter().map(CanvasBuilder::from_service)],
/// }?;
/// assert!(built.warnings().is_empty());
/// # Ok::<(), BuildError>(())
/// ```
#[macro_export]
macro_rules! try_manifest {
    ($($input:tt)*) => { $crate::__private::try_manifest! { $crate $($input)* } };
}

/// The [`Manifest`](crate::Manifest) in a JSON file, checked at compile time.
///
/// The path starts from the crate's root: `include_manifest!("fixtures/book.json")`. Errors give
/// the file's line and column, and changing the file rebuilds the crate. The file is whole JSON,
/// without the short forms of [`manifest!`]. `#![allow(…)]` and `#![deny(…)]` go before the path.
#[macro_export]
macro_rules! include_manifest {
    ($($input:tt)*) => { $crate::__private::include_manifest! { $crate $($input)* } };
}
