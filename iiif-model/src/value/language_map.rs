use crate::schema::Slot;
use crate::value::{LanguageTag, List, OneOrMany};
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, Serializer};
use std::fmt;

/// Text in one or more languages
/// ([section 4.4](https://iiif.io/api/presentation/3.0/#language-of-property-values)).
///
/// Strings are held exactly as they stand in the JSON. The default value is an absent property.
///
/// Nothing is escaped, so viewers show `<b>bold</b>` in a summary or a metadata value as HTML. For
/// text that you did not write yourself, use [`escaped`](Self::escaped), or a builder's setter.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::LanguageMap;
///
/// let label = LanguageMap::from(("en", "The harbour")).with("fr", "Le port");
/// assert_eq!(label.display(&["fr-CA", "en"]), ["Le port"]);
/// assert_eq!(LanguageMap::from("p. 1").get("none"), ["p. 1"]);
/// ```
#[derive(Clone, Default)]
pub struct LanguageMap(List<(LanguageTag, Strings)>);

/// Always an array in JSON, but one string needs no allocation for it.
#[derive(Clone)]
struct Strings(OneOrMany<String>);

impl LanguageMap {
    /// An absent property.
    pub const fn new() -> Self {
        Self(List::new())
    }

    /// Adds a string after any that its language has already.
    pub fn push(&mut self, language: impl Into<LanguageTag>, text: impl Into<String>) {
        self.push_string(language.into(), text.into());
    }

    fn push_string(&mut self, language: LanguageTag, text: String) {
        match self.strings_mut(language.as_str()) {
            Some(strings) => strings.push(text),
            None => self.0.push((language, Strings(OneOrMany::one(text)))),
        }
    }

    /// The same map, with one more string.
    #[must_use]
    pub fn with(mut self, language: impl Into<LanguageTag>, text: impl Into<String>) -> Self {
        self.push(language, text);
        self
    }

    /// Takes out a language and its strings.
    pub fn remove(&mut self, language: &str) {
        self.0.retain(|(tag, _)| !tag.as_str().eq_ignore_ascii_case(language));
    }

    /// The strings of exactly this language, whatever the letter case of its tag.
    pub fn get(&self, language: &str) -> &[String] {
        self.iter().find(|(tag, _)| tag.as_str().eq_ignore_ascii_case(language)).map_or(&[], |(_, strings)| strings)
    }

    /// Each language with its strings, in order.
    pub fn iter(&self) -> impl Iterator<Item = (&LanguageTag, &[String])> {
        self.0.iter().map(|(tag, strings)| (tag, &*strings.0))
    }

    /// Whether there is no string in any language.
    pub fn is_empty(&self) -> bool {
        self.iter().all(|(_, strings)| strings.is_empty())
    }

    /// Whether the property is left out.
    #[inline]
    pub fn is_absent(&self) -> bool {
        self.0.is_absent()
    }

    /// The strings to show a reader who prefers these languages, best first, by the
    /// specification's algorithm.
    ///
    /// A preference matches its own tag, then each shorter form (`zh-Hant` for `zh-Hant-TW`),
    /// then any tag of its language. With no match come the strings without a language, and
    /// failing those the first language.
    pub fn display(&self, preferences: &[&str]) -> &[String] {
        let filled = || self.iter().filter(|(_, strings)| !strings.is_empty());
        let primary = |tag: &str| tag.split('-').next().unwrap_or(tag).to_ascii_lowercase();
        let matching = |wanted: &&str| {
            std::iter::successors(Some(*wanted), |tag| tag.rsplit_once('-').map(|(shorter, _)| shorter))
                .map(|tag| self.get(tag))
                .find(|strings| !strings.is_empty())
                .or_else(|| filled().find(|(tag, _)| primary(tag.as_str()) == primary(wanted)).map(|entry| entry.1))
        };
        preferences
            .iter()
            .find_map(matching)
            .or_else(|| filled().find(|(tag, _)| tag.is_none()).or_else(|| filled().next()).map(|entry| entry.1))
            .unwrap_or_default()
    }

    pub(crate) fn strings_mut(&mut self, language: &str) -> Option<&mut OneOrMany<String>> {
        self.0.iter_mut().find(|(tag, _)| *tag == language).map(|(_, strings)| &mut strings.0)
    }

    pub(crate) fn from_entries(entries: Vec<(LanguageTag, Vec<String>)>) -> Self {
        let entries = entries.into_iter().map(|(tag, strings)| (tag, Strings(strings.into_iter().collect())));
        Self(entries.collect::<Vec<_>>().into())
    }
}

impl<L: Into<LanguageTag>, S: Into<String>> From<(L, S)> for LanguageMap {
    fn from((language, text): (L, S)) -> Self {
        Self::new().with(language, text)
    }
}

/// Text without a language.
impl From<&str> for LanguageMap {
    fn from(text: &str) -> Self {
        (LanguageTag::NONE, text).into()
    }
}

/// Text without a language.
impl From<String> for LanguageMap {
    fn from(text: String) -> Self {
        (LanguageTag::NONE, text).into()
    }
}

impl<L: Into<LanguageTag>, S: Into<String>> FromIterator<(L, S)> for LanguageMap {
    fn from_iter<I: IntoIterator<Item = (L, S)>>(entries: I) -> Self {
        entries.into_iter().fold(Self::new(), |map, (language, text)| map.with(language, text))
    }
}

/// As in JSON, the order of the languages does not count.
impl PartialEq for LanguageMap {
    fn eq(&self, other: &Self) -> bool {
        fn sorted(map: &LanguageMap) -> Vec<(&LanguageTag, &[String])> {
            let mut entries: Vec<_> = map.iter().collect();
            entries.sort_unstable();
            entries
        }
        self.is_absent() == other.is_absent() && (self.iter().eq(other.iter()) || sorted(self) == sorted(other))
    }
}

impl Eq for LanguageMap {}

impl fmt::Debug for LanguageMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl Serialize for LanguageMap {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl<'de> Deserialize<'de> for LanguageMap {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(MapVisitor)
    }
}

struct MapVisitor;

impl<'de> Visitor<'de> for MapVisitor {
    type Value = LanguageMap;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a language map such as {"en": ["text"]}"#)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<LanguageMap, A::Error> {
        let mut entries = List::<(LanguageTag, Strings)>::new();
        while let Some(entry) = map.next_entry()? {
            entries.push(entry);
        }
        if entries.len() > 1 {
            let mut seen = foldhash::HashSet::default();
            if let Some((tag, _)) = entries.iter().find(|(tag, _)| !seen.insert(tag.as_str())) {
                return Err(de::Error::custom(format_args!("the language {tag:?} stands twice; join its arrays")));
            }
            entries.shrink_to_fit();
        }
        Ok(LanguageMap(if entries.is_absent() { List::empty() } else { entries }))
    }
}

impl<'de> Deserialize<'de> for Strings {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(StringsVisitor)
    }
}

struct StringsVisitor;

impl<'de> Visitor<'de> for StringsVisitor {
    type Value = Strings;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of strings")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Strings, A::Error> {
        let mut strings = OneOrMany::new();
        while let Some(text) = items.next_element()? {
            strings.push(text);
        }
        Ok(Strings(strings))
    }
}

impl Slot for LanguageMap {
    type Value = Self;
    const ABSENT: Self = Self::new();

    #[inline]
    fn present(&self) -> Option<&Self> {
        (!self.is_absent()).then_some(self)
    }

    #[inline]
    fn holding(value: Self) -> Self {
        value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn map(entries: &[(&str, &str)]) -> LanguageMap {
        entries.iter().copied().collect()
    }

    #[test]
    fn display_follows_the_four_cases_of_the_specification() {
        assert_eq!(map(&[("none", "a"), ("none", "b")]).display(&["en"]), ["a", "b"]);
        assert_eq!(map(&[("none", "a"), ("en", "b"), ("en", "c")]).display(&["de", "en"]), ["b", "c"]);
        assert_eq!(map(&[("fr", "a"), ("it", "b")]).display(&["en"]), ["a"]);
        assert_eq!(map(&[("fr", "a"), ("none", "b")]).display(&["en"]), ["b"]);
        assert!(LanguageMap::new().display(&["en"]).is_empty());
    }

    #[test]
    fn display_prefers_the_closest_tag() {
        let label = map(&[("zh-Hans", "simplified"), ("zh-hant", "traditional")]);
        assert_eq!(label.display(&["zh-Hant-TW"]), ["traditional"]);
        assert_eq!(label.display(&["zh"]), ["simplified"]);
    }
}
