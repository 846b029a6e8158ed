use super::declare::builder;
use super::document::publication_setters;
use super::nesting::bounded_collection;
use super::setters::{commentary_setters, common_setters, navigation_setters};
use crate::{AutoThumbnails, BuildError, Built};
use iiif_model::authoring::{self, Complete};
use iiif_model::{self as model, CollectionItem, Id, IntoLabel, Policy, ViewingDirection};

builder! {
    /// Lists Manifests and further Collections.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let info = ImageService::v3("https://example.org/image/map", Level::One).with_size(3000, 4000);
    /// let map = ManifestBuilder::new("https://example.org/map.json", ("en", "Harbour map"))
    ///     .canvas(CanvasBuilder::from_service(&info))
    ///     .auto_thumbnails()
    ///     .build()?;
    /// let maps = CollectionBuilder::new("https://example.org/maps.json", ("en", "Maps"))
    ///     .member(&map)
    ///     .auto_thumbnails()
    ///     .build()?;
    /// assert_eq!(maps.items[0].thumbnail(), &map.thumbnail[..]);
    /// assert!(maps.warnings().is_empty());
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct CollectionBuilder builds Collection from model::Collection::reference(Id::MISSING);
    plain {
        /// Sets the order in which to lay out the members.
        viewing_direction: ViewingDirection => viewing_direction,
    }
    state {
        policy: Policy,
        thumbnails: Option<AutoThumbnails>,
    }
}

impl CollectionBuilder {
    /// Starts a Collection that will be published at `id`.
    pub fn new(id: impl Into<Id>, label: impl IntoLabel) -> Self {
        model::Collection::new(id, authoring::label(label)).into()
    }

    /// Adds a Manifest or a Collection at the end.
    ///
    /// A whole Manifest, and a Collection that is built or borrowed, are listed by their id, label,
    /// thumbnail, `navDate` and `navPlace`. To list a document that is not at hand, pass a
    /// [`ManifestBuilder`](crate::ManifestBuilder) without Canvases or a `CollectionBuilder`
    /// without members. A `CollectionBuilder` with members is embedded.
    pub fn member(mut self, member: impl Into<CollectionItem>) -> Self {
        self.draft.0.items.push(as_member(member.into()));
        self
    }

    /// Adds each [`member`](Self::member) at the end.
    pub fn members(mut self, members: impl IntoIterator<Item = impl Into<CollectionItem>>) -> Self {
        self.draft.0.items.extend(members.into_iter().map(|member| as_member(member.into())));
        self
    }

    common_setters!();
    navigation_setters!();
    commentary_setters!();
    publication_setters!(Collection);

    fn with_thumbnails(mut self) -> model::Collection {
        let thumbnails = self.state.thumbnails.take();
        let mut collection = self.into_draft();
        if let Some(settings) = thumbnails {
            settings.apply(&mut collection);
        }
        collection
    }

    fn complete_and_check(self, policy: Policy) -> Result<Built<model::Collection>, BuildError> {
        let mut collection = self.with_thumbnails();
        collection.complete();
        Built::check(collection, policy)
    }
}

pub(crate) fn as_member(member: CollectionItem) -> CollectionItem {
    match member {
        CollectionItem::Manifest(whole) if !whole.items.is_empty() => (&whole).into(),
        CollectionItem::Manifest(mut reference) => {
            reference.items.clear();
            reference.into()
        }
        CollectionItem::Collection(collection) => bounded_collection(collection).into(),
        other => other,
    }
}

impl From<Built<model::Collection>> for CollectionBuilder {
    fn from(built: Built<model::Collection>) -> Self {
        built.into_document().into()
    }
}

/// Embedded if it has members, and a reference if it has none.
impl From<CollectionBuilder> for CollectionItem {
    fn from(builder: CollectionBuilder) -> Self {
        let mut collection = builder.with_thumbnails();
        if collection.items.is_empty() {
            collection.items.clear();
        }
        collection.into()
    }
}

/// An entry with the Collection's label, thumbnail, date and place.
impl From<&Built<model::Collection>> for CollectionItem {
    fn from(built: &Built<model::Collection>) -> Self {
        built.document().into()
    }
}

/// An entry with the Collection's label, thumbnail, date and place.
impl From<Built<model::Collection>> for CollectionItem {
    fn from(built: Built<model::Collection>) -> Self {
        built.document().into()
    }
}

/// A reference with the Collection's id and label, for `part_of` or a target.
impl From<CollectionBuilder> for model::Resource {
    fn from(builder: CollectionBuilder) -> Self {
        builder.draft.0.to_reference().into()
    }
}
