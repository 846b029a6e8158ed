//! The macros. Each wraps one of three procedural macros, to hand it the path of this crate and
//! the type of document.

mod convert;
pub mod runtime;
mod text;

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
    ($($input:tt)*) => { $crate::__private::literal! { $crate Manifest $($input)* } };
}

/// As [`manifest!`], with Rust expressions as values.
///
/// The structure and the literals are checked at compile time, and the rest at run time. It
/// evaluates to what [`ManifestBuilder::build`](crate::ManifestBuilder::build) returns. Each
/// expression is evaluated once, in order, and takes what the builder takes in that place.
///
/// - In a list, `for pattern in iterator => item` repeats an item, and `..iterator` adds each item.
/// - `None` leaves its key or its item out. A required key does not take an `Option`.
/// - A string from an expression is plain text, and is shown literally.
///
/// ```
/// use iiif_builder::prelude::*;
///
/// let (shelf, title, engraver) = (12, "Harbour atlas", None::<String>);
/// let pages = [("Title page", "title"), ("Chart", "chart")];
/// let built = try_manifest! {
///     #![allow(missing-thumbnail)]
///     id: format!("https://example.org/atlas/{shelf}"),
///     label: { en: title },
///     metadata: [("Shelf", shelf.to_string()), ("Engraver", engraver)],
///     rights: Rights::CC_BY_4_0,
///     items: [for (name, file) in pages => {
///         label: name,
///         body: { id: format!("https://example.org/{file}.png"), format: "image/png", width: 300, height: 400 },
///     }],
/// }?;
/// assert_eq!((built.items.len(), built.common.metadata.len()), (2, 1));
/// # Ok::<(), BuildError>(())
/// ```
#[macro_export]
macro_rules! try_manifest {
    ($($input:tt)*) => { $crate::__private::checked! { $crate Manifest $($input)* } };
}

/// The [`Manifest`](crate::Manifest) in a JSON file, checked at compile time.
///
/// The path starts from the crate's root: `include_manifest!("fixtures/book.json")`. Errors give
/// the file's line and column, and changing the file rebuilds the crate. The file is whole JSON,
/// without the short forms of [`manifest!`]. `#![allow(…)]` and `#![deny(…)]` go before the path.
#[macro_export]
macro_rules! include_manifest {
    ($($input:tt)*) => { $crate::__private::included! { $crate Manifest $($input)* } };
}

/// As [`manifest!`], for a [`Collection`](crate::Collection).
///
/// A member without a `type` is a Manifest, or a Collection if it has `items`.
///
/// ```
/// let collection = iiif_builder::collection! {
///     #![allow(missing-collection-thumbnail, missing-member-thumbnail)]
///     id: "https://example.org/atlases.json",
///     label: { en: "Atlases" },
///     items: [{ id: "https://example.org/map.json", label: { en: "Harbour map" } }],
/// };
/// assert_eq!(collection.items[0].id(), "https://example.org/map.json");
/// ```
#[macro_export]
macro_rules! collection {
    ($($input:tt)*) => { $crate::__private::literal! { $crate Collection $($input)* } };
}

/// As [`try_manifest!`], for a [`Collection`](crate::Collection).
///
/// A whole Manifest among its `items` is listed by reference, as in the builder.
#[macro_export]
macro_rules! try_collection {
    ($($input:tt)*) => { $crate::__private::checked! { $crate Collection $($input)* } };
}

/// As [`include_manifest!`], for a [`Collection`](crate::Collection).
#[macro_export]
macro_rules! include_collection {
    ($($input:tt)*) => { $crate::__private::included! { $crate Collection $($input)* } };
}

/// As [`manifest!`], for an [`AnnotationPage`](crate::AnnotationPage) that is published by itself.
///
/// Each Annotation needs a `target`, since no Canvas holds the page.
///
/// ```
/// let page = iiif_builder::annotation_page! {
///     id: "https://example.org/notes.json",
///     items: [{ motivation: "commenting", body: { value: "A heron" }, target: "https://example.org/map.json/canvas/1" }],
/// };
/// assert_eq!(page.items.len(), 1);
/// ```
#[macro_export]
macro_rules! annotation_page {
    ($($input:tt)*) => { $crate::__private::literal! { $crate AnnotationPage $($input)* } };
}

/// As [`try_manifest!`], for an [`AnnotationPage`](crate::AnnotationPage).
#[macro_export]
macro_rules! try_annotation_page {
    ($($input:tt)*) => { $crate::__private::checked! { $crate AnnotationPage $($input)* } };
}

/// As [`include_manifest!`], for an [`AnnotationPage`](crate::AnnotationPage).
#[macro_export]
macro_rules! include_annotation_page {
    ($($input:tt)*) => { $crate::__private::included! { $crate AnnotationPage $($input)* } };
}
