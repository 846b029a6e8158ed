use crate::schema::{Cursor, Slot};
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer, StrDeserializer};
use serde::de::{self, Deserialize, DeserializeOwned, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, Serializer};
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

/// A property that may be one bare value or an array, such as `body`.
///
/// It reads as a slice, and is written in the form in which it was read.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Motivation, OneOrMany};
///
/// let mut motivation = OneOrMany::one(Motivation::Commenting);
/// assert_eq!(serde_json::to_string(&motivation)?, r#""commenting""#);
/// motivation.push(Motivation::Tagging);
/// assert_eq!(serde_json::to_string(&motivation)?, r#"["commenting","tagging"]"#);
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct OneOrMany<T>(Repr<T>);

#[derive(Clone, PartialEq, Eq)]
enum Repr<T> {
    Absent,
    One(T),
    Many(super::List<T>),
}

impl<T> OneOrMany<T> {
    /// An absent property.
    pub const fn new() -> Self {
        Self(Repr::Absent)
    }

    /// One value, written without an array.
    pub const fn one(item: T) -> Self {
        Self(Repr::One(item))
    }

    /// Any number of values, written as an array.
    pub fn many(items: impl IntoIterator<Item = T>) -> Self {
        let mut list = super::List::empty();
        list.extend(items);
        Self(Repr::Many(list))
    }

    pub(crate) fn from_list(items: super::List<T>) -> Self {
        Self(Repr::Many(items))
    }

    /// Whether the property is left out.
    #[inline]
    pub fn is_absent(&self) -> bool {
        matches!(self.0, Repr::Absent)
    }

    /// Whether the property is written as an array.
    #[inline]
    pub fn is_array(&self) -> bool {
        matches!(self.0, Repr::Many(_))
    }

    /// Adds a value at the end. The first is bare, and the second makes an array.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.0 = match std::mem::replace(&mut self.0, Repr::Absent) {
            Repr::Absent => Repr::One(item),
            Repr::One(first) => Repr::Many([first, item].into()),
            Repr::Many(mut items) => {
                items.push(item);
                Repr::Many(items)
            }
        };
    }
}

impl<T> Default for OneOrMany<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Deref for OneOrMany<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match &self.0 {
            Repr::Absent => &[],
            Repr::One(item) => std::slice::from_ref(item),
            Repr::Many(items) => items,
        }
    }
}

impl<T> DerefMut for OneOrMany<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match &mut self.0 {
            Repr::Absent => &mut [],
            Repr::One(item) => std::slice::from_mut(item),
            Repr::Many(items) => items,
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for OneOrMany<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Absent => f.write_str("absent"),
            Repr::One(item) => item.fmt(f),
            Repr::Many(items) => items.fmt(f),
        }
    }
}

impl<T> Extend<T> for OneOrMany<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.push(item));
    }
}

/// No values make an absent property, and one a bare value.
impl<T> FromIterator<T> for OneOrMany<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut all = Self::new();
        all.extend(items);
        all
    }
}

impl<T> IntoIterator for OneOrMany<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        match self.0 {
            Repr::Absent => Vec::new().into_iter(),
            Repr::One(item) => vec![item].into_iter(),
            Repr::Many(items) => items.into_iter(),
        }
    }
}

impl<'a, T> IntoIterator for &'a OneOrMany<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut OneOrMany<T> {
    type Item = &'a mut T;
    type IntoIter = std::slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

impl<T: Serialize> Serialize for OneOrMany<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Repr::One(item) => item.serialize(serializer),
            Repr::Absent | Repr::Many(_) => serializer.collect_seq(self),
        }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for OneOrMany<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(OneOrManyVisitor(PhantomData))
    }
}

struct OneOrManyVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for OneOrManyVisitor<T> {
    type Value = OneOrMany<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string, an object or an array of them")
    }

    fn visit_borrowed_str<E: de::Error>(self, text: &'de str) -> Result<Self::Value, E> {
        T::deserialize(de::value::BorrowedStrDeserializer::new(text)).map(OneOrMany::one)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        T::deserialize(StrDeserializer::new(text)).map(OneOrMany::one)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map)).map(OneOrMany::one)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Self::Value, A::Error> {
        Deserialize::deserialize(SeqAccessDeserializer::new(items)).map(|items| OneOrMany(Repr::Many(items)))
    }
}

impl<T: Serialize + DeserializeOwned> Slot for OneOrMany<T> {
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

impl<'c> Cursor<'c> {
    /// The place of one value of a property that may be bare.
    #[inline]
    pub(crate) fn member<T>(&'c self, values: &OneOrMany<T>, position: usize) -> Self {
        if values.is_array() { self.index(position) } else { *self }
    }
}
