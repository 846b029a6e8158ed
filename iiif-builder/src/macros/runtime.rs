//! What the macros expand to. It is no part of the public API.

pub use iiif_macros::{include_manifest, manifest, try_manifest};
pub use iiif_model::authoring::{description, label};

use crate::{BuildError, Built};
use iiif_model::{Document, Manifest, Policy, Reader, authoring};
use std::any::Any;
use std::borrow::Cow;

/// Each type that a place in a manifest can expect, under its bare name.
pub mod types {
    pub use iiif_model::geo::*;
    pub use iiif_model::selector::*;
    pub use iiif_model::service::*;
    pub use iiif_model::*;
    pub use serde_json::Value;
}

/// `Into`, with an error that speaks of manifests.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand where the manifest needs `{T}`",
    label = "this does not convert into `{T}`"
)]
pub trait Fits<T> {
    /// The conversion.
    fn fit(self) -> T;
}

#[diagnostic::do_not_recommend]
impl<T, V: Into<T>> Fits<T> for V {
    fn fit(self) -> T {
        self.into()
    }
}

/// A string. `Html` is left out, since it would be escaped here.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand where the manifest needs a string",
    note = "`Html` takes the place of the whole language map: `summary: (\"en\", html)`"
)]
pub trait PlainText {
    /// The string.
    fn into_string(self) -> String;
}

macro_rules! plain_text {
    ($($text:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl PlainText for $text {
            fn into_string(self) -> String {
                self.to_string()
            }
        }
    )*};
}

plain_text!(&str, &&str, String, &String, Cow<'_, str>);

/// Converts an expression.
pub fn value<T>(value: impl Fits<T>) -> T {
    value.fit()
}

/// Converts each item of a spread.
pub fn items<T>(items: impl IntoIterator<Item: Fits<T>>) -> Vec<T> {
    items.into_iter().map(Fits::fit).collect()
}

/// Converts an expression that stands for a string.
pub fn text(text: impl PlainText) -> String {
    text.into_string()
}

/// Converts each item of a spread of strings.
pub fn texts(texts: impl IntoIterator<Item: PlainText>) -> Vec<String> {
    texts.into_iter().map(PlainText::into_string).collect()
}

/// A converted value, as the template takes it.
pub fn boxed(value: impl Any) -> Box<dyn Any> {
    Box::new(value)
}

/// A converted spread, as the template takes it.
pub fn boxed_each(items: Vec<impl Any>) -> Box<dyn Any> {
    Box::new(Vec::from_iter(items.into_iter().map(boxed)))
}

/// The manifest of a template that has no expressions.
#[must_use]
pub fn fill(template: &str) -> Manifest {
    authoring::fill_template(template, Vec::new())
}

/// The checked manifest of a template and the values of its expressions.
pub fn build<const N: usize>(
    template: &str,
    values: [Box<dyn Any>; N],
    policy: Policy,
) -> Result<Built<Manifest>, BuildError> {
    Built::check(authoring::fill_template(template, values.into()), policy)
}

/// The manifest in a file that the macro has read already.
#[must_use]
pub fn read(file: &[u8]) -> Manifest {
    match Reader::new().read(file).map(|reading| reading.into_document()) {
        Ok(Document::Manifest(manifest)) => manifest,
        _ => unreachable!("the same reader found a Manifest in these bytes at compile time"),
    }
}
