//! Gives the members of a Collection the thumbnails of their own documents.

use super::auto::{AutoThumbnails, wants_thumbnail};
use super::faults::is_working;
use iiif_model::authoring::Object;
use iiif_model::visit::{self, Cursor, Role, VisitMut};
use iiif_model::{Collection, Content, Document, Id, Manifest};
use std::collections::HashMap;

/// How many Collections deep a thumbnail is looked for, so that no chain of them can overflow the stack.
const MOST_DOCUMENTS_DEEP: usize = 8;

impl AutoThumbnails {
    /// Gives each member of a Collection that has no thumbnail the one that its own document has, or would be given.
    ///
    /// `load` is asked once for each id, and returns that document if it is at hand. Call [`apply`](Self::apply)
    /// afterwards, for the Collection itself.
    ///
    /// ```
    /// use iiif_builder::Document;
    /// use iiif_builder::prelude::*;
    ///
    /// # let info = ImageService::v3("https://example.org/image/map", Level::One).with_size(3000, 4000);
    /// # let json = ManifestBuilder::new("https://example.org/map", "Map").canvas(CanvasBuilder::from_service(&info)).build()?.to_json()?;
    /// let mut maps: Document = serde_json::from_str(r#"{"id": "https://example.org/maps", "type": "Collection",
    ///     "items": [{"id": "https://example.org/map", "type": "Manifest"}]}"#)?;
    /// AutoThumbnails::new().apply_to_members(&mut maps, |_id| serde_json::from_str(&json).ok());
    /// assert!(maps.to_json()?.contains("https://example.org/image/map/full/250,/0/default.jpg"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn apply_to_members(&self, document: &mut Document, mut load: impl FnMut(&Id) -> Option<Document>) {
        if let Document::Collection(collection) = document {
            let known = HashMap::from([(collection.id.to_string(), None)]);
            Members { settings: self, load: &mut load, known, depth: 0, has_enough: false }.visit_mut(collection);
        }
    }
}

struct Members<'a> {
    settings: &'a AutoThumbnails,
    load: &'a mut dyn FnMut(&Id) -> Option<Document>,
    /// By id. A document that is being searched has none yet, which ends a cycle.
    known: HashMap<String, Option<Content>>,
    /// How many loaded Collections are being searched.
    depth: usize,
    /// A loaded Collection needs only its first member's thumbnail.
    has_enough: bool,
}

impl Members<'_> {
    fn thumbnail_of(&mut self, id: &Id) -> Option<Content> {
        if !self.known.contains_key(id.as_str()) && self.depth < MOST_DOCUMENTS_DEEP {
            self.known.insert(id.to_string(), None);
            let found = (self.load)(id).and_then(|document| self.search(document));
            self.known.insert(id.to_string(), found);
        }
        let found = self.known.get(id.as_str())?.clone();
        self.has_enough = self.depth > 0 && found.is_some();
        found
    }

    fn search(&mut self, mut document: Document) -> Option<Content> {
        if let Document::Collection(collection) = &mut document
            && collection.thumbnail.is_empty()
        {
            self.depth += 1;
            self.visit_mut(collection);
            (self.depth, self.has_enough) = (self.depth - 1, false);
        }
        self.settings.apply(&mut document);
        let own = match &document {
            Document::Collection(collection) => &collection.thumbnail,
            Document::Manifest(manifest) => &manifest.thumbnail,
            _ => return None,
        };
        own.iter()
            .find_map(|own| if is_working(own) { Some(own.clone()) } else { self.settings.maker.copy_of(own, None) })
    }
}

impl VisitMut for Members<'_> {
    fn enter_object_mut(&mut self, _: &mut dyn Object, at: &Cursor<'_>) -> bool {
        !self.has_enough && matches!(at.role(), Role::Top | Role::Member)
    }

    fn visit_collection_mut(&mut self, collection: &mut Collection, at: &Cursor<'_>) {
        if at.role() == Role::Member && wants_thumbnail(&collection.thumbnail, &collection.extensions) {
            collection.thumbnail.extend(self.thumbnail_of(&collection.id));
        }
        visit::visit_collection_mut(self, collection, at);
    }

    fn visit_manifest_mut(&mut self, manifest: &mut Manifest, _: &Cursor<'_>) {
        if wants_thumbnail(&manifest.thumbnail, &manifest.extensions) {
            manifest.thumbnail.extend(self.thumbnail_of(&manifest.id));
        }
    }
}
