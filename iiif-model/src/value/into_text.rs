//! The ways to give text for people.

use super::html::{literal_description, literal_label};
use crate::value::{LanguageMap, LanguageTag};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Writes plain text so that a viewer shows it as it is.
pub type Literal = fn(String) -> String;

/// What [`IntoLabel`] and [`IntoDescription`] have in common.
pub trait Text: Sized {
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
/// | `[("en", "The harbour"), ("fr", "Le port")]` | several, also as a `Vec` or a `BTreeMap` |
/// | `("en", ["Maps", "Charts"])` | several strings in one language |
/// | a [`LanguageMap`] | strings that are written exactly as they are |
///
/// A string that viewers would take for HTML is written so that they show it literally. The trait
/// is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not plain text",
    note = "write a string, or a language and a string such as `(\"en\", \"Atlas\")`; HTML is allowed only in summaries and values"
)]
pub trait IntoLabel: Text {}

/// Text for a place where HTML is allowed: a summary, or the value of a metadata entry.
///
/// It takes each form of [`IntoLabel`], with `iiif_builder::Html` in place of any string. A plain
/// string is always shown literally. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither text nor `Html`",
    note = "write a string, or a language and a string such as `(\"en\", \"An atlas\")`"
)]
pub trait IntoDescription: Text {}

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

plain!(&str, String, &String, Cow<'_, str>);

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
    fn add_to(self, map: &mut LanguageMap, _: &LanguageTag, literal: Literal) {
        self.1.add_to(map, &self.0.into(), literal);
    }
}

#[diagnostic::do_not_recommend]
impl<L: Into<LanguageTag>, T: IntoLabel> IntoLabel for (L, T) {}
#[diagnostic::do_not_recommend]
impl<L: Into<LanguageTag>, T: IntoDescription> IntoDescription for (L, T) {}

macro_rules! several {
    ($([$($parameters:tt)*] $list:ty;)*) => {$(
        impl<T: Text, $($parameters)*> Text for $list {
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
    [const N: usize] [T; N];
    [] Vec<T>;
    [L: Into<LanguageTag>] BTreeMap<L, T>;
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

/// A label's language map, with plain text kept literal.
#[inline]
pub fn label(text: impl IntoLabel) -> LanguageMap {
    text.into_map(literal_label)
}

/// A description's language map, with plain text kept literal.
#[inline]
pub fn description(text: impl IntoDescription) -> LanguageMap {
    text.into_map(literal_description)
}
