//! What generated code calls to fill a draft: a function for each [`Step`](super::Step) and each
//! [`Action`](super::Action).
//!
//! The same reader made the draft and the paths, so a path always leads somewhere.

use crate::resource::AnnotationPage;
use crate::resource::geo::Coordinates;
use crate::schema::{Extensions, Holder, holder};
use crate::service::ImageProfile;
use crate::value::{Context, ContextEntry, Foreign, Id, LanguageMap, Link, List, OneOrMany};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::any::Any;
use std::ops::DerefMut;

#[cold]
fn draft_differs() -> ! {
    unreachable!("the draft of a macro call differs from the one that was read at compile time")
}

holder!(Foreign);
holder!(ImageProfile { Description });

impl<T: Holder> Holder for Link<T> {
    fn held(&mut self) -> Option<&mut dyn Any> {
        if let Self::Object(object) = self { object.held() } else { None }
    }
}

/// For an item that was written without brackets.
impl<T: Holder> Holder for OneOrMany<T> {
    #[inline]
    fn held(&mut self) -> Option<&mut dyn Any> {
        self.first_mut()?.held()
    }
}

/// For an item that was written without brackets.
impl<T: Holder> Holder for List<T> {
    fn held(&mut self) -> Option<&mut dyn Any> {
        self.first_mut()?.held()
    }
}

/// The object in a place.
#[inline]
pub fn object<T: 'static>(place: &mut impl Holder) -> &mut T {
    place.held().and_then(<dyn Any>::downcast_mut).unwrap_or_else(|| draft_differs())
}

/// A struct's field for one property.
pub trait Property {
    /// What it is set to.
    type Value;
    /// Sets it.
    fn set(&mut self, value: Self::Value);
}

macro_rules! properties {
    ($([$($parameter:ident)?] $field:ty: $value:ty = |$own:ident, $given:ident| $set:expr;)*) => {$(
        impl<$($parameter)?> Property for $field {
            type Value = $value;

            #[inline]
            fn set(&mut self, $given: $value) {
                let $own = self;
                $set;
            }
        }
    )*};
}

properties! {
    [T] Option<T>: T = |field, value| *field = Some(value);
    [T] OneOrMany<T>: T = |field, value| *field = OneOrMany::one(value);
    [] LanguageMap: LanguageMap = |field, value| *field = value;
    [] Id: Id = |field, id| field.set_keeping_key(id);
}

/// Sets a property, which is absent in the draft.
#[inline]
pub fn set<P: Property>(property: &mut P, value: Option<impl Into<P::Value>>) {
    if let Some(value) = value {
        property.set(value.into());
    }
}

/// Sets a list, which is absent in the draft.
pub fn set_list<T>(list: &mut List<T>, items: Option<Vec<impl Into<T>>>) {
    if let Some(items) = items {
        *list = List::with_capacity(items.len());
        list.extend(items.into_iter().map(Into::into));
    }
}

/// Gives a key to the Canvas that has this id.
pub fn set_key(id: &mut Id, key: Option<impl Into<String>>) {
    if let Some(key) = key {
        id.set_key(key.into());
    }
}

/// What holds the items of an [`Array`].
pub trait Items<T>: DerefMut<Target = [T]> + Extend<T> {
    /// Takes out the last item.
    fn pop(&mut self) -> Option<T>;
}

impl<T> Items<T> for Vec<T> {
    fn pop(&mut self) -> Option<T> {
        Vec::pop(self)
    }
}

impl<T> Items<T> for List<T> {
    fn pop(&mut self) -> Option<T> {
        self.remove(self.len().checked_sub(1)?)
    }
}

impl<T> Items<T> for OneOrMany<T> {
    fn pop(&mut self) -> Option<T> {
        let mut items = std::mem::take(self).into_iter();
        let last = items.next_back();
        *self = Self::many(items);
        last
    }
}

/// Whatever is written as an array.
pub trait Array {
    /// What it holds.
    type Item;
    /// The items.
    fn items(&mut self) -> &mut impl Items<Self::Item>;
    /// Makes its property absent, where it has one of its own.
    fn leave_out(&mut self) {}
}

impl<T> Array for List<T> {
    type Item = T;

    fn items(&mut self) -> &mut impl Items<T> {
        self
    }

    fn leave_out(&mut self) {
        self.clear();
    }
}

impl<T> Array for OneOrMany<T> {
    type Item = T;

    fn items(&mut self) -> &mut impl Items<T> {
        self
    }

    fn leave_out(&mut self) {
        *self = Self::new();
    }
}

impl<A: Array> Array for Option<A> {
    type Item = A::Item;

    fn items(&mut self) -> &mut impl Items<A::Item> {
        self.as_mut().unwrap_or_else(|| draft_differs()).items()
    }

    fn leave_out(&mut self) {
        *self = None;
    }
}

impl Array for Value {
    type Item = Self;

    fn items(&mut self) -> &mut impl Items<Self> {
        if let Self::Array(items) = self { items } else { draft_differs() }
    }
}

impl Array for Coordinates {
    type Item = Self;

    fn items(&mut self) -> &mut impl Items<Self> {
        if let Self::List(items) = self { items } else { draft_differs() }
    }
}

impl Array for Context {
    type Item = ContextEntry;

    fn items(&mut self) -> &mut impl Items<ContextEntry> {
        self.as_written_mut()
    }
}

/// The strings of one language.
#[derive(Debug)]
pub struct Language<'m> {
    map: &'m mut LanguageMap,
    tag: &'static str,
}

impl Array for Language<'_> {
    type Item = String;

    #[inline]
    fn items(&mut self) -> &mut impl Items<String> {
        self.map.strings_mut(self.tag).unwrap_or_else(|| draft_differs())
    }

    fn leave_out(&mut self) {
        self.map.remove(self.tag);
        if self.map.iter().next().is_none() {
            *self.map = LanguageMap::new();
        }
    }
}

/// The strings that a map has under `tag`.
#[inline]
pub fn language<'m>(map: &'m mut LanguageMap, tag: &'static str) -> Language<'m> {
    Language { map, tag }
}

/// An array's item.
#[inline]
pub fn item<A: Array>(array: &mut A, index: usize) -> &mut A::Item {
    &mut array.items()[index]
}

/// Puts items before the one at `index`.
#[inline]
pub fn insert<A: Array>(array: &mut A, index: usize, items: impl IntoIterator<Item: Into<A::Item>>) {
    let all = array.items();
    let behind = all.len() - index;
    all.extend(items.into_iter().map(Into::into));
    if behind > 0 {
        all[index..].rotate_left(behind);
    }
}

/// Replaces the item at `index` with a copy for each row, which `fill` completes.
pub fn repeat<A: Array<Item: Clone>, R>(array: &mut A, index: usize, rows: Vec<R>, fill: impl Fn(&mut A::Item, R)) {
    array.items()[index..].rotate_left(1);
    let draft = array.items().pop().unwrap_or_else(|| draft_differs());
    let copies = std::iter::repeat_n(draft, rows.len()).zip(rows).map(|(mut copy, row)| {
        fill(&mut copy, row);
        copy
    });
    insert(array, index, copies);
}

/// Leaves out a list, or a language, that has no items.
#[inline]
pub fn drop_if_empty(array: &mut impl Array) {
    if array.items().is_empty() {
        array.leave_out();
    }
}

/// Leaves out a list of one page that has no Annotation.
pub fn drop_empty_commentary(pages: &mut List<AnnotationPage>) {
    if pages.iter().all(|page| page.items.is_empty()) {
        pages.clear();
    }
}

/// Empties a list of one page that paints nothing.
#[inline]
pub fn drop_empty_painting(pages: &mut List<AnnotationPage>) {
    let is_bare = |page: &AnnotationPage| {
        page.items.iter().all(|painting| painting.body.is_absent() && painting.extensions.is_empty())
    };
    if pages.iter().all(is_bare) {
        *pages = List::empty();
    }
}

/// Whatever holds JSON values under keys.
pub trait Members {
    /// The value under `key`.
    fn member(&mut self, key: &str) -> Option<&mut Value>;
    /// Takes a key out, keeping the order of the others.
    fn remove_member(&mut self, key: &str);
}

impl Members for Extensions {
    fn member(&mut self, key: &str) -> Option<&mut Value> {
        self.get_mut(key)
    }

    fn remove_member(&mut self, key: &str) {
        self.remove(key);
    }
}

impl Members for Value {
    fn member(&mut self, key: &str) -> Option<&mut Value> {
        self.get_mut(key)
    }

    fn remove_member(&mut self, key: &str) {
        self.as_object_mut().and_then(|members| members.shift_remove(key));
    }
}

impl Members for Foreign {
    fn member(&mut self, key: &str) -> Option<&mut Value> {
        self.as_value_mut().member(key)
    }

    fn remove_member(&mut self, key: &str) {
        self.as_value_mut().remove_member(key);
    }
}

/// The value under `key`.
pub fn member<'m>(members: &'m mut impl Members, key: &str) -> &'m mut Value {
    // An `@id` that the reader was allowed to repair is `id` by now.
    let key = if members.member(key).is_some() { key } else { key.trim_start_matches('@') };
    members.member(key).unwrap_or_else(|| draft_differs())
}

/// Sets the value under a key that the draft has, or takes the key out.
pub fn set_member(members: &mut impl Members, key: &str, value: Option<impl Into<Value>>) {
    match value {
        Some(value) => *member(members, key) = value.into(),
        None => members.remove_member(key),
    }
}

/// The JSON form of a place, which is written back when this is dropped.
#[derive(Debug)]
pub struct AsJson<'p, P: DeserializeOwned> {
    place: &'p mut P,
    /// What is changed.
    pub value: Value,
}

impl<P: DeserializeOwned> Drop for AsJson<'_, P> {
    fn drop(&mut self) {
        // These places take any object or array.
        if let Ok(changed) = serde_json::from_value(self.value.take()) {
            *self.place = changed;
        }
    }
}

/// A value that the model does not type, as JSON.
pub fn json<P: Serialize + DeserializeOwned>(place: &mut P) -> AsJson<'_, P> {
    AsJson { value: serde_json::to_value(&*place).unwrap_or_default(), place }
}
