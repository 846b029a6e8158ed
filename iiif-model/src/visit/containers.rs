//! The types that a visitor has no method for: the walk goes through them, or ends at them.

use super::sealed::Accept;
use super::{Cursor, Visit, VisitMut};
use crate::resource::geo::{Coordinates, GeometryType};
use crate::resource::{
    CollectionItem, Common, ContentDetails, Document, Navigation, Paging, Provenance, RangeItem, Start,
};
use crate::schema::{Form, Sparse};
use crate::service::{AuthTexts, ImageDetails, ImageProfile, ServiceText, ServiceType};
use crate::value::{
    Behavior, ContentType, Dimension, Link, List, Motivation, Number, OneOrMany, TextDirection, TextGranularity,
    TimeMode, ViewingDirection,
};

accept! {
    [T] Box<T>: |boxed, visitor, at| T::accept(boxed, visitor, at), T::accept_mut(boxed, visitor, at);
    [T] Option<T>: |option, visitor, at|
        if let Some(node) = option { node.accept(visitor, at) },
        if let Some(node) = option { node.accept_mut(visitor, at) };
    [T] Sparse<T>: |group, visitor, at|
        if let Some(group) = group.allocated() { group.accept(visitor, at) },
        if let Some(group) = group.allocated_mut() { group.accept_mut(visitor, at) };
    [T] List<T>: |list, visitor, at| each(list, visitor, at), each_mut(list, visitor, at);
    [T] OneOrMany<T>: |values, visitor, at|
        if values.is_array() {
            each(values, visitor, at)
        } else if let Some(bare) = values.first() {
            bare.accept(visitor, at)
        },
        if values.is_array() {
            each_mut(values, visitor, at)
        } else if let Some(bare) = values.first_mut() {
            bare.accept_mut(visitor, at)
        };
    [T] Link<T>: |link, visitor, at|
        match link {
            Link::Id(id) => id.accept(visitor, at),
            Link::Object(object) => object.accept(visitor, at),
        },
        match link {
            Link::Id(id) => id.accept_mut(visitor, at),
            Link::Object(object) => object.accept_mut(visitor, at),
        };
    [] ServiceText: |text, visitor, at|
        if let ServiceText::Localized(text) = text { text.accept(visitor, at) },
        if let ServiceText::Localized(text) = text { text.accept_mut(visitor, at) };
    [] ImageProfile: |profile, visitor, at|
        if let ImageProfile::Description(description) = profile { description.accept(visitor, at) },
        if let ImageProfile::Description(description) = profile { description.accept_mut(visitor, at) };
}

#[inline]
fn each<'doc, T: Accept, V: Visit<'doc> + ?Sized>(items: &'doc [T], visitor: &mut V, at: &Cursor<'_>) {
    if visitor.enter_array(items.is_empty(), at) {
        for (position, item) in items.iter().enumerate() {
            item.accept(visitor, &at.index(position));
        }
    }
}

#[inline]
fn each_mut<T: Accept, V: VisitMut + ?Sized>(items: &mut [T], visitor: &mut V, at: &Cursor<'_>) {
    for (position, item) in items.iter_mut().enumerate() {
        item.accept_mut(visitor, &at.index(position));
    }
}

macro_rules! without_method {
    (groups: $($group:ty),*; enums: $($enum:ty),*; leaves: $($leaf:ty),*;) => {
        accept! {
            $([] $group: |group, visitor, at| group.walk(visitor, Form::PLAIN, at), group.walk_mut(visitor, Form::PLAIN, at);)*
            $([] $enum: |node, visitor, at| node.walk(visitor, at), node.walk_mut(visitor, at);)*
            $([] $leaf: |_, _, _| (), ();)*
        }
    };
}

without_method! {
    groups: AuthTexts, Common, ContentDetails, ImageDetails, Navigation, Paging, Provenance;
    enums: CollectionItem, Document, RangeItem, Start;
    leaves: Behavior, ContentType, Coordinates, Dimension, GeometryType, Motivation, Number, ServiceType, String,
        TextDirection, TextGranularity, TimeMode, serde_json::Value, ViewingDirection;
}
