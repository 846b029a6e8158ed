use super::declare::builder;
use super::setters::{commentary_setters, common_setters, navigation_setters, publication_setters};
use crate::{AutoThumbnails, Built};
use iiif_model::authoring::{self, Complete};
use iiif_model::{self as model, Canvas, CollectionItem, Id, IntoLabel, Policy, Range, Start, ViewingDirection};

builder! {
    /// Describes one object, such as a book or a film, and lists its Canvases.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// // In a service, each of these is an info.json, read with `ImageService::from_json`.
    /// let pages = ["title", "harbour"].map(|name| {
    ///     (name, ImageService::v3(format!("https://example.org/image/{name}"), Level::One).with_size(3000, 4000))
    /// });
    /// let built = ManifestBuilder::new("https://example.org/atlas/manifest.json", ("en", "Harbour atlas"))
    ///     .rights(Rights::CC_BY_4_0)
    ///     .metadata(("en", "Printed"), "1804")
    ///     .canvases(pages.iter().map(|(name, info)| CanvasBuilder::from_service(info).label(name)))
    ///     .auto_thumbnails()
    ///     .build()?;
    ///
    /// assert!(built.warnings().is_empty());
    /// assert_eq!(built.items[1].thumbnail[0].id, "https://example.org/image/harbour/full/250,/0/default.jpg");
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct ManifestBuilder builds Manifest from model::Manifest::reference(Id::MISSING);
    plain {
        /// Sets the order in which to lay out the Canvases.
        viewing_direction: ViewingDirection => viewing_direction,
        /// Sets where a viewer should open it: a [`CanvasRef`](crate::CanvasRef), or a part of one.
        start: Start => start,
    }
    state {
        policy: Policy,
        thumbnails: Option<AutoThumbnails>,
    }
}

impl ManifestBuilder {
    /// Starts a Manifest that will be published at `id`. Generated ids start with it.
    pub fn new(id: impl Into<Id>, label: impl IntoLabel) -> Self {
        model::Manifest::new(id, authoring::label(label)).into()
    }

    /// Adds a Canvas at the end. Content by itself becomes a Canvas of its own size.
    #[inline]
    pub fn canvas(mut self, canvas: impl Into<Canvas>) -> Self {
        self.draft.0.items.push(canvas.into());
        self
    }

    /// Adds each Canvas at the end.
    pub fn canvases(mut self, canvases: impl IntoIterator<Item = impl Into<Canvas>>) -> Self {
        self.draft.0.items.extend(canvases.into_iter().map(Into::into));
        self
    }

    /// Adds a Canvas after the first `index` of them, or at the end if there are fewer.
    pub fn insert_canvas(mut self, index: usize, canvas: impl Into<Canvas>) -> Self {
        self.draft.0.items.insert(index, canvas.into());
        self
    }

    /// Adds a Range to `structures`, such as a table of contents.
    pub fn range(mut self, range: impl Into<Range>) -> Self {
        self.draft.0.structures.push(range.into());
        self
    }

    /// Adds each Range to `structures`.
    pub fn ranges(mut self, ranges: impl IntoIterator<Item = impl Into<Range>>) -> Self {
        self.draft.0.structures.extend(ranges.into_iter().map(Into::into));
        self
    }

    common_setters!();
    navigation_setters!();
    commentary_setters!();
    publication_setters!(ManifestBuilder builds Manifest);

    fn complete(mut self) -> model::Manifest {
        let thumbnails = self.state.thumbnails.take();
        let mut manifest = self.into_draft();
        // Completion uses up the keys.
        let thumbnails = thumbnails.map(|settings| settings.with_cover_found_in(&manifest.items));
        manifest.complete();
        if let Some(settings) = thumbnails {
            settings.apply(&mut manifest);
        }
        manifest
    }
}

impl From<Built<model::Manifest>> for ManifestBuilder {
    fn from(built: Built<model::Manifest>) -> Self {
        built.into_document().into()
    }
}

/// Without Canvases, an entry with all that was set. With them, one as for a built Manifest.
impl From<ManifestBuilder> for CollectionItem {
    fn from(builder: ManifestBuilder) -> Self {
        if builder.draft.0.items.is_empty() {
            return builder.into_draft().into();
        }
        (&builder.complete()).into()
    }
}

/// An entry with the Manifest's label, thumbnail, date and place.
impl From<&Built<model::Manifest>> for CollectionItem {
    fn from(built: &Built<model::Manifest>) -> Self {
        built.document().into()
    }
}

/// An entry with the Manifest's label, thumbnail, date and place.
impl From<Built<model::Manifest>> for CollectionItem {
    fn from(built: Built<model::Manifest>) -> Self {
        built.document().into()
    }
}

/// A reference with the Manifest's id and label, for `part_of` or a target.
impl From<ManifestBuilder> for model::Resource {
    fn from(builder: ManifestBuilder) -> Self {
        builder.draft.0.to_reference().into()
    }
}
