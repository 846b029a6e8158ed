//! The ways to give text for people.

use super::html::{literal_description, literal_label};
use crate::value::{LanguageMap, LanguageTag};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Writes plain text so that a viewer shows it as it is.
pub type Literal = fn(String) -> String;

/// What [`IntoLabel`] and [`IntoDescription`] have in common.
pub trait Text: Sized {
    /// Whether it stands for missing data, so that a setter leaves its property alone.
    #[inline]
    fn is_gap(&self) -> bool {
        false
    }

    /// Adds the strings to `map`, under `language` unless they name their own.
    fn add_to(self, map: &mut LanguageMap, language: &LanguageTag, literal: Literal);

    /// The strings by themselves.
    #[inline]
    fn into_map(self, literal: Literal) -> LanguageMap {
        let mut map = LanguageMap::new();
        self.add_to(&mut map, &LanguageTag::NONE, literal);
        map
    }
}

/// Plain text in one or more languages, for a place where HTML is not allowed.
///
/// | Write | For |
/// |---|---|
/// | `"p. 1"` | text without a language |
/// | `("en", "The harbour")` | one language |
/// | `[("en", "The harbour"), ("fr", "Le port")]` | several, also as a slice, a `Vec` or a `BTreeMap` |
/// | `("en", ["Maps", "Charts"])` | several strings in one language |
/// | a [`LanguageMap`] | strings that are written exactly as they are |
///
/// A string that viewers would take for HTML is written so that they show it literally. The trait
/// is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not plain text",
    note = "write a string, or a language and a string such as `(\"en\", \"Atlas\")`; HTML is allowed only in summaries and values",
    note = "for a number or a date write `value.to_string()`, and for an iterator `.collect::<Vec<_>>()`",
    note = "this text is required, so for an `Option` write `value.as_deref().unwrap_or(\"Untitled\")`"
)]
pub trait IntoLabel: Text {}

/// Text for a place where HTML is allowed: a summary, or the value of a metadata entry.
///
/// It takes each form of [`IntoLabel`], with `iiif_builder::Html` in place of any string. A plain
/// string is always shown literally. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither text nor `Html`",
    note = "write a string, or a language and a string such as `(\"en\", \"An atlas\")`",
    note = "for a number or a date write `value.to_string()`, and for an iterator `.collect::<Vec<_>>()`"
)]
pub trait IntoDescription: Text {}

/// An [`IntoLabel`] that may be missing: also `Option<T>`, `&Option<T>`, `("en", Option<T>)` and
/// lists of those. `None` adds nothing. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not plain text",
    note = "write a string, or a language and a string such as `(\"en\", \"Atlas\")`; HTML is allowed only in summaries and values",
    note = "for a number or a date write `value.to_string()`, and for an iterator `.collect::<Vec<_>>()`"
)]
pub trait IntoOptionalLabel: Text {}

/// An [`IntoDescription`] that may be missing, in the same forms as [`IntoOptionalLabel`]. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither text nor `Html`",
    note = "write a string, or a language and a string such as `(\"en\", \"An atlas\")`",
    note = "for a number or a date write `value.to_string()`, or `value.map(|value| value.to_string())` in an `Option`",
    note = "for an iterator write `.collect::<Vec<_>>()`"
)]
pub trait IntoOptionalDescription: Text {}

macro_rules! plain {
    ($($string:ty),*) => {$(
        impl Text for $string {
            #[inline]
            fn add_to(self, map: &mut LanguageMap, language: &LanguageTag, literal: Literal) {
                map.push(language, literal(self.into()));
            }
        }

        #[diagnostic::do_not_recommend]
        impl IntoLabel for $string {}
        #[diagnostic::do_not_recommend]
        impl IntoDescription for $string {}
    )*};
}

plain!(&str, String, &String, Cow<'_, str>, Box<str>);

impl Text for &&str {
    fn add_to(self, map: &mut LanguageMap, language: &LanguageTag, literal: Literal) {
        (*self).add_to(map, language, literal);
    }
}

#[diagnostic::do_not_recommend]
impl IntoLabel for &&str {}
#[diagnostic::do_not_recommend]
impl IntoDescription for &&str {}

impl<L: Into<LanguageTag>, T: Text> Text for (L, T) {
    #[inline]
    fn is_gap(&self) -> bool {
        self.1.is_gap()
    }

    #[inline]
    fn add_to(self, map: &mut LanguageMap, _: &LanguageTag, literal: Literal) {
        self.1.add_to(map, &self.0.into(), literal);
    }
}

#[diagnostic::do_not_recommend]
impl<L: Into<LanguageTag>, T: IntoLabel> IntoLabel for (L, T) {}
#[diagnostic::do_not_recommend]
impl<L: Into<LanguageTag>, T: IntoDescription> IntoDescription for (L, T) {}

impl<T: Text> Text for Option<T> {
    fn is_gap(&self) -> bool {
        self.as_ref().is_none_or(T::is_gap)
    }

    fn add_to(self, map: &mut LanguageMap, language: &LanguageTag, literal: Literal) {
        if let Some(text) = self {
            text.add_to(map, language, literal);
        }
    }
}

impl<T: Text + Clone> Text for &Option<T> {
    fn is_gap(&self) -> bool {
        (**self).is_gap()
    }

    fn add_to(self, map: &mut LanguageMap, language: &LanguageTag, literal: Literal) {
        self.clone().add_to(map, language, literal);
    }
}

macro_rules! optional {
    ($($optional:ident: $text:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: $text> $optional for T {}

        optional! {
            @each $optional: $text;
            [] Option<T>;
            [] (L, Option<T>), L;
            [const N: usize] [Option<T>; N];
            [const N: usize] [(L, Option<T>); N], L;
            [] Vec<Option<T>>;
            [] Vec<(L, Option<T>)>, L;
        }

        #[diagnostic::do_not_recommend]
        impl<T: $text + Clone> $optional for &Option<T> {}
        #[diagnostic::do_not_recommend]
        impl<L: Into<LanguageTag>, T: $text + Clone> $optional for (L, &Option<T>) {}
        #[diagnostic::do_not_recommend]
        impl<L: Into<LanguageTag>, T: $text + Clone, const N: usize> $optional for [(L, &Option<T>); N] {}
    )*};
    (@each $optional:ident: $text:ident; $([$($parameters:tt)*] $form:ty $(, $language:ident)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: $text, $($language: Into<LanguageTag>,)? $($parameters)*> $optional for $form {}
    )*};
}

optional!(IntoOptionalLabel: IntoLabel, IntoOptionalDescription: IntoDescription);

macro_rules! several {
    ($([$($parameters:tt)*] $list:ty: $items:ident;)*) => {$(
        impl<T: Text, $($parameters)*> Text for $list {
            fn is_gap(&self) -> bool {
                !self.is_empty() && self.$items().all(T::is_gap)
            }

            fn add_to(self, map: &mut LanguageMap, language: &LanguageTag, literal: Literal) {
                self.into_iter().for_each(|text| text.add_to(map, language, literal));
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: IntoLabel, $($parameters)*> IntoLabel for $list {}
        #[diagnostic::do_not_recommend]
        impl<T: IntoDescription, $($parameters)*> IntoDescription for $list {}
    )*};
}

several! {
    [const N: usize] [T; N]: iter;
    [] Vec<T>: iter;
    [L: Into<LanguageTag>] BTreeMap<L, T>: values;
}

/// The fields of a borrowed row. Their strings must be copied in any case.
macro_rules! borrowed {
    ($([$($parameters:tt)*] $text:ty: |$it:ident| $is_gap:expr;)*) => {$(
        impl<T: Text + Clone, $($parameters)*> Text for &$text {
            fn is_gap(&self) -> bool {
                let $it = *self;
                $is_gap
            }

            fn add_to(self, map: &mut LanguageMap, language: &LanguageTag, literal: Literal) {
                <$text as ToOwned>::to_owned(self).add_to(map, language, literal);
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: IntoLabel + Clone, $($parameters)*> IntoLabel for &$text {}
        #[diagnostic::do_not_recommend]
        impl<T: IntoDescription + Clone, $($parameters)*> IntoDescription for &$text {}
    )*};
}

borrowed! {
    [] [T]: |texts| texts.iter().all(T::is_gap);
    [] Vec<T>: |texts| texts.iter().all(T::is_gap);
    [const N: usize] [T; N]: |texts| texts.iter().all(T::is_gap);
    [L: Into<LanguageTag> + Clone] BTreeMap<L, T>: |texts| texts.values().all(T::is_gap);
    [L: Into<LanguageTag> + Clone] (L, T): |pair| pair.1.is_gap();
}

macro_rules! verbatim {
    ($($map:ty),*) => {$(
        impl Text for $map {
            fn add_to(self, map: &mut LanguageMap, _: &LanguageTag, _: Literal) {
                for (language, strings) in self.iter() {
                    strings.iter().for_each(|text| map.push(language, text));
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl IntoLabel for $map {}
        #[diagnostic::do_not_recommend]
        impl IntoDescription for $map {}
    )*};
}

verbatim!(LanguageMap, &LanguageMap);

impl LanguageMap {
    /// Text for a summary or a metadata value, in which a string stays plain text.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// let summary = iiif_builder::LanguageMap::escaped(("en", "Signed <b>"));
    /// assert_eq!(summary.get("en"), ["<span>Signed &lt;b&gt;</span>"]);
    /// ```
    pub fn escaped(text: impl IntoDescription) -> Self {
        description(text)
    }
}

/// A label's language map, with plain text kept literal.
pub fn label(text: impl IntoOptionalLabel) -> LanguageMap {
    text.into_map(literal_label)
}

/// A description's language map, with plain text kept literal.
pub fn description(text: impl IntoOptionalDescription) -> LanguageMap {
    text.into_map(literal_description)
}

/// Adds more languages or strings to a label.
pub fn add_label(label: &mut LanguageMap, text: impl IntoOptionalLabel) {
    text.add_to(label, &LanguageTag::NONE, literal_label);
}

/// Adds more languages or strings to a description.
pub fn add_description(description: &mut LanguageMap, text: impl IntoOptionalDescription) {
    text.add_to(description, &LanguageTag::NONE, literal_description);
}
