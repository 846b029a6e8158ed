//! From a Rust expression to the type of its place.
//!
//! Several impls could not stand side by side without the parameters `P` and `W`, which rustc infers
//! from the one impl that fits. `P` says whether the value may be missing, and `W` how it converts.

use crate::CanvasRef;
use iiif_model::service::ServiceText;
use iiif_model::{Canvas, CollectionItem, Dimension, Id, RangeItem, Start};
use serde_json::Value;
use std::any::type_name;
use std::marker::PhantomData;
use url::Url;

/// The expression is no `Option`.
#[derive(Debug)]
pub struct Always;

/// The expression is an `Option`.
#[derive(Debug)]
pub struct Optional;

/// The conversion is `Into`.
#[derive(Debug)]
pub struct ByInto;

/// The conversion is the one that the builder's setter makes.
#[derive(Debug)]
pub struct AsInBuilder;

/// A converted value, if there is one.
#[derive(Debug)]
pub struct Given<T, P>(pub Option<T>, PhantomData<P>);

impl<T, P> Given<T, P> {
    #[inline]
    pub(super) fn new(value: Option<T>) -> Self {
        Self(value, PhantomData)
    }
}

/// What can stand for a required key.
#[diagnostic::on_unimplemented(
    message = "this key is required, so its value cannot be an `Option`",
    label = "this may be `None`",
    note = "give a value for `None` with `.unwrap_or(…)`, or return early with `.ok_or(…)?`",
    note = "to leave out a whole entry of `metadata`, write it as a pair: `(\"Engraver\", engraver)`"
)]
pub trait Present {}

#[diagnostic::do_not_recommend]
impl<T> Present for Given<T, Always> {}

/// Compiles only for a value that cannot be missing.
#[inline]
pub fn required<G: Present>(given: G) -> G {
    given
}

/// Converts what is no `Option`.
pub trait Becomes<T, W> {
    /// The conversion. A pair that has no value gives nothing.
    fn convert(self) -> Option<T>;
}

impl<T, V: Into<T>> Becomes<T, ByInto> for V {
    #[inline]
    fn convert(self) -> Option<T> {
        Some(self.into())
    }
}

macro_rules! names_a_canvas {
    ($place:ty: $($name:ty),*) => {$(
        impl Becomes<$place, AsInBuilder> for $name {
            fn convert(self) -> Option<$place> {
                Some(CanvasRef::from(self).into())
            }
        }
    )*};
}

names_a_canvas!(RangeItem: usize, &str, String, &String, Id, &Id, Url, &Url, &Canvas);
// The other names of a Canvas convert into a `Start` by themselves.
names_a_canvas!(Start: Url, &Url, &Canvas);

/// A member of a Collection. A whole Manifest is listed as a reference.
#[derive(Debug)]
pub struct ManifestOrCollection(CollectionItem);

impl<V: Into<CollectionItem>> Becomes<ManifestOrCollection, AsInBuilder> for V {
    fn convert(self) -> Option<ManifestOrCollection> {
        Some(ManifestOrCollection(crate::builder::as_member(self.into())))
    }
}

impl From<ManifestOrCollection> for CollectionItem {
    fn from(member: ManifestOrCollection) -> Self {
        member.0
    }
}

/// Converts a value, or an `Option` of one.
pub trait Converts<T, P, W> {
    /// The conversion.
    fn convert_any(self) -> Option<T>;
}

impl<T, W, V: Becomes<T, W>> Converts<T, Always, W> for V {
    #[inline]
    fn convert_any(self) -> Option<T> {
        self.convert()
    }
}

impl<T, W, V: Becomes<T, W>> Converts<T, Optional, W> for Option<V> {
    #[inline]
    fn convert_any(self) -> Option<T> {
        self?.convert()
    }
}

impl<'a, T, W, V> Converts<T, Optional, W> for &'a Option<V>
where
    &'a V: Becomes<T, W>,
{
    #[inline]
    fn convert_any(self) -> Option<T> {
        self.as_ref()?.convert()
    }
}

/// Declares a trait that is [`Converts`] with a message of its own.
macro_rules! explained {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        pub trait $name<T, P, W>: Sized {
            /// The conversion.
            fn fit(self) -> Option<T>;
        }

        #[diagnostic::do_not_recommend]
        impl<T, P, W, V: $crate::macros::convert::Converts<T, P, W>> $name<T, P, W> for V {
            #[inline]
            fn fit(self) -> Option<T> {
                self.convert_any()
            }
        }
    };
}

pub(super) use explained;

explained! {
    /// A property's value.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot stand where the document needs `{T}`",
        label = "this does not convert into `{T}`"
    )]
    Fits
}

explained! {
    /// One item of a list.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be one item of a list of `{T}`",
        label = "this does not convert into `{T}`",
        note = "to add each item of an iterator or a `Vec`, put `..` before it"
    )]
    FitsAsItem
}

explained! {
    /// A width or height.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be a width or a height",
        label = "this is not a `u32`",
        note = "for a `usize` or another integer, write `u32::try_from(number)?`"
    )]
    Pixels
}

/// Converts a property's value.
#[inline]
pub fn value<T, P, W>(value: impl Fits<T, P, W>) -> Given<T, P> {
    Given::new(value.fit())
}

/// Converts one item of a list.
#[inline]
pub fn one<T, P, W>(item: impl FitsAsItem<T, P, W>) -> Given<T, P> {
    Given::new(item.fit())
}

/// Converts a width or height.
#[inline]
pub fn pixels<P, W>(number: impl Pixels<Dimension, P, W>) -> Given<Dimension, P> {
    Given::new(number.fit())
}

/// Converts each item of a spread.
pub fn each<T, P, W>(items: impl IntoIterator<Item: Fits<T, P, W>>) -> Vec<T> {
    gather(items, Fits::fit)
}

pub(super) fn gather<V, T>(items: impl IntoIterator<Item = V>, convert: impl Fn(V) -> Option<T>) -> Vec<T> {
    let items = items.into_iter();
    // `filter_map` would hide the length, and the items are large to move again.
    let mut gathered = Vec::with_capacity(items.size_hint().0);
    gathered.extend(items.filter_map(convert));
    gathered
}

/// Adds what one round of a loop gave.
#[inline]
pub fn add<T>(values: &mut Vec<T>, more: impl IntoIterator<Item = T>) {
    values.extend(more);
}

/// A whole list.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand where the document needs a list of `{T}`",
    label = "this is not an iterator of values that convert into `{T}`",
    note = "put a single item in square brackets"
)]
pub trait FitsAsList<T, P, W> {
    /// The conversion.
    fn fit(self) -> Option<Vec<T>>;
}

#[diagnostic::do_not_recommend]
impl<T, Q, W, I: IntoIterator<Item: Converts<T, Q, W>>> FitsAsList<T, Always, (Q, W)> for I {
    fn fit(self) -> Option<Vec<T>> {
        Some(gather(self, Converts::convert_any)).filter(|items| !items.is_empty() || !is_option::<I>())
    }
}

#[diagnostic::do_not_recommend]
impl<T, Q, W, I: IntoIterator<Item: Converts<T, Q, W>>> FitsAsList<T, Optional, (Q, W)> for Option<I> {
    fn fit(self) -> Option<Vec<T>> {
        Some(gather(self?, Converts::convert_any))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T, Q, W, I> FitsAsList<T, Optional, (Q, W)> for &'a Option<I>
where
    &'a I: IntoIterator<Item: Converts<T, Q, W>>,
{
    fn fit(self) -> Option<Vec<T>> {
        Some(gather(self.as_ref()?, Converts::convert_any))
    }
}

/// Converts a whole list.
pub fn list<T, P, W>(items: impl FitsAsList<T, P, W>) -> Given<Vec<T>, P> {
    Given::new(items.fit())
}

/// A value that the model does not type.
#[derive(Debug)]
pub struct Untyped(Value);

impl From<Untyped> for Value {
    fn from(json: Untyped) -> Self {
        json.0
    }
}

impl From<Untyped> for ServiceText {
    fn from(json: Untyped) -> Self {
        serde_json::from_value(json.0).expect("any JSON is some kind of `ServiceText`")
    }
}

/// `Into<Value>`, with a message of its own.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand where the document needs JSON",
    label = "this does not convert into `serde_json::Value`",
    note = "for a type that implements `Serialize`, write `serde_json::to_value(value)?`"
)]
pub trait FitsAsJson {
    /// The conversion.
    fn fit(self) -> Option<Untyped>;
}

#[diagnostic::do_not_recommend]
impl<V: Into<Value>> FitsAsJson for V {
    fn fit(self) -> Option<Untyped> {
        Some(Untyped(self.into())).filter(|json| !json.0.is_null() || !is_option::<V>())
    }
}

/// Converts a value that the model does not type.
pub fn untyped(value: impl FitsAsJson) -> Given<Untyped, Always> {
    Given::new(value.fit())
}

/// Converts each item of a spread that the model does not type.
pub fn each_untyped(values: impl IntoIterator<Item: FitsAsJson>) -> Vec<Untyped> {
    gather(values, FitsAsJson::fit)
}

/// An `Option` is itself an iterator, and converts into `Value`, so no impl can tell it from the rest.
fn is_option<V>() -> bool {
    let outermost = |name: &'static str| name.trim_start_matches('&').split('<').next();
    outermost(type_name::<V>()) == outermost(type_name::<Option<()>>())
}
