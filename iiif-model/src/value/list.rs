use crate::schema::Slot;
use serde::de::{Deserialize, DeserializeOwned, Deserializer, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, Serializer};
use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use thin_vec::ThinVec;

/// A property that is a JSON array. It reads as a slice, and takes one word.
///
/// An absent list is left out of the JSON, while an empty one is written as `[]`.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Behavior, List};
///
/// let mut behavior = List::new();
/// assert!(behavior.is_absent());
/// behavior.push(Behavior::Paged);
/// assert_eq!(behavior[0], Behavior::Paged);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct List<T>(Option<ThinVec<T>>);

impl<T> List<T> {
    /// An absent list.
    pub const fn new() -> Self {
        Self(None)
    }

    /// A list that is present and has no items.
    pub fn empty() -> Self {
        Self(Some(ThinVec::new()))
    }

    /// An empty list with room for `capacity` items.
    pub fn with_capacity(capacity: usize) -> Self {
        Self(Some(ThinVec::with_capacity(capacity)))
    }

    /// Whether the property is left out.
    #[inline]
    pub fn is_absent(&self) -> bool {
        self.0.is_none()
    }

    /// Adds an item at the end.
    #[inline]
    pub fn push(&mut self, item: T) {
        // Most lists hold one item, and a vector's first growth would make room for four.
        match &mut self.0 {
            Some(items) if items.capacity() > 0 => items.push(item),
            unused => unused.insert(ThinVec::with_capacity(1)).push(item),
        }
    }

    /// Adds an item at `index`, or at the end if the list is shorter than that.
    pub fn insert(&mut self, index: usize, item: T) {
        let index = index.min(self.len());
        self.0.get_or_insert_with(ThinVec::new).insert(index, item);
    }

    /// Takes out the item at `index`, if there is one.
    pub fn remove(&mut self, index: usize) -> Option<T> {
        self.0.as_mut().filter(|items| index < items.len()).map(|items| items.remove(index))
    }

    /// Keeps only the items that `keep` approves.
    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        if let Some(items) = &mut self.0 {
            items.retain(keep);
        }
    }

    /// Drops every item and makes the list absent.
    pub fn clear(&mut self) {
        self.0 = None;
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        if let Some(items) = &mut self.0 {
            items.shrink_to_fit();
        }
    }
}

/// Dropping recurses, and a program can nest lists without end. What lies this many lists deep is
/// leaked, where it would overflow the stack. No document that can be read or built comes near.
const DEEPEST_DROP: u16 = 1000;

thread_local! {
    static DROP_DEPTH: Cell<u16> = const { Cell::new(0) };
}

impl<T> Drop for List<T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(items) = self.0.take() {
            drop_nested(items);
        }
    }
}

fn drop_nested<T>(items: ThinVec<T>) {
    let depth = DROP_DEPTH.get();
    if depth < DEEPEST_DROP {
        DROP_DEPTH.set(depth + 1);
        drop(items);
        DROP_DEPTH.set(depth);
    } else {
        std::mem::forget(items);
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        if let Some(items) = &self.0 { items.as_slice() } else { &[] }
    }
}

impl<T> DerefMut for List<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        if let Some(items) = &mut self.0 { items.as_mut_slice() } else { &mut [] }
    }
}

impl<T> AsRef<[T]> for List<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_absent() { f.write_str("absent") } else { self.deref().fmt(f) }
    }
}

/// Adding no items leaves an absent list absent.
impl<T> Extend<T> for List<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let items = items.into_iter();
        if let (expected @ 1.., _) = items.size_hint() {
            self.0.get_or_insert_with(|| ThinVec::with_capacity(expected)).reserve(expected);
        }
        items.for_each(|item| self.push(item));
    }
}

/// No items make an absent list.
impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self::new();
        list.extend(items);
        list
    }
}

impl<T> From<Vec<T>> for List<T> {
    fn from(items: Vec<T>) -> Self {
        Self(Some(items.into()))
    }
}

impl<T, const N: usize> From<[T; N]> for List<T> {
    #[inline]
    fn from(items: [T; N]) -> Self {
        let mut list = ThinVec::with_capacity(N);
        list.extend(items);
        Self(Some(list))
    }
}

impl<T> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(mut self) -> Self::IntoIter {
        self.0.take().map(Vec::from).unwrap_or_default().into_iter()
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut List<T> {
    type Item = &'a mut T;
    type IntoIter = std::slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

impl<T: Serialize> Serialize for List<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct ListVisitor<T>(PhantomData<T>);

        impl<'de, T: Deserialize<'de>> Visitor<'de> for ListVisitor<T> {
            type Value = List<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an array, even for one item")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<List<T>, A::Error> {
                let mut list = List::new();
                while let Some(item) = items.next_element()? {
                    list.push(item);
                }
                list.shrink_to_fit();
                Ok(if list.is_absent() { List::empty() } else { list })
            }
        }

        deserializer.deserialize_seq(ListVisitor(PhantomData))
    }
}

impl<T: Serialize + DeserializeOwned> Slot for List<T> {
    type Value = Self;
    const ABSENT: Self = Self::new();

    #[inline]
    fn present(&self) -> Option<&Self> {
        if self.is_absent() { None } else { Some(self) }
    }

    #[inline]
    fn holding(value: Self) -> Self {
        value
    }

    fn write_bare<M: SerializeMap>(&self, key: &'static str, map: &mut M) -> Option<Result<(), M::Error>> {
        if let [item] = &**self { Some(map.serialize_entry(key, item)) } else { None }
    }
}
