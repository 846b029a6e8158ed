//! From a Rust expression to text. A string stays text: it is never taken for markup.

use super::convert::{Always, AsInBuilder, Becomes, Given, Optional, explained, gather};
use iiif_model::authoring::{self, literal_description, literal_label};
use iiif_model::{IntoDescription, IntoLabel, IntoOptionalDescription, IntoOptionalLabel, LabelledValue, LanguageMap};
use std::borrow::Cow;

macro_rules! strings {
    ($($(#[$doc:meta])* $name:ident = $written:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name(String);

        impl From<$name> for String {
            #[inline]
            fn from(text: $name) -> Self {
                $written(text.0)
            }
        }

        // `Html` is left out, since it would be escaped here.
        strings!(@from $name: &str, String, &String, Cow<'_, str>, Box<str>);

        impl Becomes<$name, AsInBuilder> for &&str {
            fn convert(self) -> Option<$name> {
                Some($name((*self).into()))
            }
        }
    )*};
    (@from $name:ident: $($string:ty),*) => {$(
        impl Becomes<$name, AsInBuilder> for $string {
            #[inline]
            fn convert(self) -> Option<$name> {
                Some($name(self.into()))
            }
        }
    )*};
}

strings! {
    /// A string that is no part of a language map.
    PlainString = std::convert::identity;
    /// One string of a label.
    LabelText = literal_label;
    /// One string of a summary or a value.
    DescriptionText = literal_description;
}

explained! {
    /// A string.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot stand where the document needs a string",
        label = "this is not a string",
        note = "for a number or a date, write `value.to_string()`",
        note = "to add each string of an iterator or a `Vec` to a list, put `..` before it",
        note = "`Html` takes the place of the whole language map: `summary: (\"en\", html)`"
    )]
    PlainText
}

explained! {
    /// An entry of `metadata`, or a `requiredStatement`.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` is not a label with a value",
        label = "this is not a pair of texts",
        note = "write a pair such as `(\"Year\", year.to_string())`; its value may also be `Html` or an `Option`",
        note = "to add each pair of an iterator or a `Vec`, put `..` before it"
    )]
    LabelAndValue
}

/// Converts a string.
#[inline]
pub fn text<T, P, W>(text: impl PlainText<T, P, W>) -> Given<T, P> {
    Given::new(text.fit())
}

/// Converts each item of a spread of strings.
pub fn each_text<T, P, W>(texts: impl IntoIterator<Item: PlainText<T, P, W>>) -> Vec<T> {
    gather(texts, PlainText::fit)
}

impl<L: IntoLabel, D: IntoOptionalDescription> Becomes<LabelledValue, AsInBuilder> for (L, D) {
    fn convert(self) -> Option<LabelledValue> {
        (!self.1.is_gap()).then(|| LabelledValue::new(authoring::label(self.0), authoring::description(self.1)))
    }
}

impl<L: IntoLabel + Clone, D: IntoOptionalDescription + Clone> Becomes<LabelledValue, AsInBuilder> for &(L, D) {
    fn convert(self) -> Option<LabelledValue> {
        Becomes::<_, AsInBuilder>::convert(self.clone())
    }
}

/// Converts a label with a value.
pub fn pair<P, W>(pair: impl LabelAndValue<LabelledValue, P, W>) -> Given<LabelledValue, P> {
    Given::new(pair.fit())
}

/// Converts each item of a spread of labels with values.
pub fn each_pair<P, W>(pairs: impl IntoIterator<Item: LabelAndValue<LabelledValue, P, W>>) -> Vec<LabelledValue> {
    gather(pairs, LabelAndValue::fit)
}

/// Converts a whole label.
#[inline]
pub fn label(text: impl IntoOptionalLabel) -> Given<LanguageMap, Optional> {
    Given::new(Some(authoring::label(text)))
}

/// Converts a whole summary or value.
#[inline]
pub fn description(text: impl IntoOptionalDescription) -> Given<LanguageMap, Optional> {
    Given::new(Some(authoring::description(text)))
}

/// Text that may be missing, so that a required key can say why it refuses it.
pub trait MayBeMissing {}

impl<T> MayBeMissing for Option<T> {}
impl<T: MayBeMissing> MayBeMissing for &T {}
impl<L, T: MayBeMissing> MayBeMissing for (L, T) {}
impl<T: MayBeMissing> MayBeMissing for Vec<T> {}
impl<T: MayBeMissing, const N: usize> MayBeMissing for [T; N] {}

/// Any label. `P` says whether it may be missing.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not plain text",
    label = "a label is a string, or a language and a string such as `(\"en\", \"Atlas\")`",
    note = "for a number or a date, write `value.to_string()`",
    note = "HTML is allowed only in summaries and values"
)]
pub trait AnyLabel<P>: IntoOptionalLabel {}

#[diagnostic::do_not_recommend]
impl<V: IntoLabel> AnyLabel<Always> for V {}
#[diagnostic::do_not_recommend]
impl<V: IntoOptionalLabel + MayBeMissing> AnyLabel<Optional> for V {}

/// Any value. `P` says whether it may be missing.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither text nor `Html`",
    label = "a value is a string or `Html`, with or without a language",
    note = "for a number or a date, write `value.to_string()`"
)]
pub trait AnyDescription<P>: IntoOptionalDescription {}

#[diagnostic::do_not_recommend]
impl<V: IntoDescription> AnyDescription<Always> for V {}
#[diagnostic::do_not_recommend]
impl<V: IntoOptionalDescription + MayBeMissing> AnyDescription<Optional> for V {}

/// Converts a whole label, for a required key.
#[inline]
pub fn required_label<P>(text: impl AnyLabel<P>) -> Given<LanguageMap, P> {
    Given::new(Some(authoring::label(text)))
}

/// Converts a whole value, for a required key.
#[inline]
pub fn required_description<P>(text: impl AnyDescription<P>) -> Given<LanguageMap, P> {
    Given::new(Some(authoring::description(text)))
}
