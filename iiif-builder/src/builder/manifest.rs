use super::contents::Contents;
use super::declare::builder;
use super::document::publication_setters;
use super::reuse::Loans;
use super::setters::{commentary_setters, common_setters, navigation_setters};
use crate::{AutoThumbnails, BuildError, Built, CanvasBuilder, CanvasRef};
use iiif_model::authoring::{self, BuildFault, CanvasFinder, OwnIds};
use iiif_model::{
    self as model, Canvas, CollectionItem, Context, Id, IntoLabel, Policy, Range, Start, ViewingDirection,
};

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
        /// Sets where a viewer should open it: a Canvas's key, position or id, a [`CanvasRef`], or a part of one.
        start: Start => start,
    }
    state {
        policy: Policy,
        thumbnails: Option<AutoThumbnails>,
        contents: Vec<Contents>,
        own_ids: OwnIds,
        loans: Loans,
    }
}

impl ManifestBuilder {
    /// Starts a Manifest that will be published at `id`. Generated ids start with it.
    pub fn new(id: impl Into<Id>, label: impl IntoLabel) -> Self {
        model::Manifest::new(id, authoring::label(label)).into()
    }

    /// Adds a Canvas at the end. Content by itself becomes a Canvas of its own size.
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

    /// Adds a whole Canvas of another Manifest at the end, given by its position, id or key there.
    ///
    /// The Canvas keeps its id. It gets the `rights`, `requiredStatement` and `provider` of `source`, and a
    /// `partOf` that leads there. This Manifest gets the logins and contexts that go with it, and each credit
    /// once in its own `requiredStatement`, which viewers show.
    ///
    /// A Canvas that is used again gets generated ids, and its embedded Annotations follow. If `source` has no
    /// such Canvas, `build` reports `unknown-canvas`.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let atlas = ManifestBuilder::new("https://library.example/atlas", "Atlas")
    ///     .required_statement("Attribution", "The Harbour Library")
    ///     .canvas(CanvasBuilder::new(600, 800))
    ///     .build()?;
    /// let show = ManifestBuilder::new("https://example.org/show", "Exhibition").borrow_canvas(&atlas, 1).build()?;
    /// assert_eq!(show.common.required_statement, atlas.common.required_statement);
    /// # Ok::<(), BuildError>(())
    /// ```
    pub fn borrow_canvas(self, source: &model::Manifest, canvas: impl Into<CanvasRef>) -> Self {
        self.borrow_canvas_with(source, canvas, |canvas| canvas)
    }

    /// As [`borrow_canvas`](Self::borrow_canvas), with a change such as a key, a label, an Annotation or a new id.
    pub fn borrow_canvas_with(
        mut self,
        source: &model::Manifest,
        canvas: impl Into<CanvasRef>,
        change: impl FnOnce(CanvasBuilder) -> CanvasBuilder,
    ) -> Self {
        let wanted: CanvasRef = canvas.into();
        let Some(index) = wanted.index_in(&source.items) else {
            let message =
                format!("{} has no Canvas {} to borrow", authoring::quoted(source.id.as_str()), wanted.describe());
            authoring::add_fault(&mut self.draft.0, BuildFault::NotBorrowed(message));
            return self;
        };
        if let Some(context) = &source.context {
            authoring::add_extensions(self.draft.0.context.get_or_insert_with(Context::presentation), context);
        }
        let canvas = self.state.loans.take(source, &source.items[index], |canvas| change(canvas.into()).into());
        self.canvas(canvas)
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

    /// Adds a table of contents from a flat list: each entry's level, its label and where it starts.
    ///
    /// An entry goes inside the last one with a lower level, and runs until the next entry starts.
    /// It starts at a Canvas, given by key, position or id, or at a time: a `Duration`, which runs on
    /// through the Canvases, or `CanvasRef::key("side-b").time(TimeSpan::starting_at(90))`. An entry that
    /// starts before the last one gets the warning `contents-out-of-order`. With no entries, nothing is added.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let built = ManifestBuilder::new("https://example.org/atlas", "Atlas")
    ///     .canvases((1..=6).map(|_| CanvasBuilder::new(600, 800)))
    ///     .table_of_contents("Contents", [(1, "Charts", 1), (2, "North", 1), (2, "South", 4), (1, "Index", 6)])
    ///     .build()?;
    /// let north = &built.table_of_contents()[0].sections[0].sections[0];
    /// assert_eq!((north.range.label.get("none")[0].as_str(), north.canvases.len()), ("North", 3));
    /// # Ok::<(), BuildError>(())
    /// ```
    pub fn table_of_contents(
        mut self,
        label: impl IntoLabel,
        entries: impl IntoIterator<Item = (usize, impl IntoLabel, impl Into<CanvasRef>)>,
    ) -> Self {
        let entries = entries.into_iter().map(|(level, label, start)| (level, authoring::label(label), start.into()));
        let index = self.draft.0.structures.len();
        self.state.contents.push(Contents { label: authoring::label(label), entries: entries.collect(), index });
        self
    }

    common_setters!();
    navigation_setters!();
    commentary_setters!();
    publication_setters!(Manifest);

    fn complete(mut self) -> (model::Manifest, OwnIds) {
        let State { thumbnails, contents, mut own_ids, loans, .. } = std::mem::take(&mut self.state);
        let mut manifest = self.into_draft();
        let repeated = loans.add_to(&mut manifest);
        // Completion uses up the keys.
        contents.into_iter().rev().for_each(|contents| contents.add_to(&mut manifest, &own_ids));
        let thumbnails = thumbnails.map(|settings| {
            if own_ids.is_empty() {
                settings.with_cover_found_in(&manifest.items)
            } else {
                settings.with_cover_found_in(&with_earlier_keys(&manifest.items, &own_ids))
            }
        });
        authoring::complete_keyed(&mut manifest, &mut own_ids);
        repeated.into_iter().for_each(|old_ids| old_ids.retarget(&mut manifest.items));
        if let Some(settings) = thumbnails {
            settings.apply(&mut manifest);
        }
        (manifest, own_ids)
    }

    fn complete_and_check(self, policy: Policy) -> Result<Built<model::Manifest>, BuildError> {
        let (manifest, own_ids) = self.complete();
        Ok(Built::check(manifest, policy)?.with_own_ids(own_ids))
    }
}

/// References to the Canvases, each under the key that it had in an earlier build.
fn with_earlier_keys(canvases: &[Canvas], own_ids: &OwnIds) -> Vec<Canvas> {
    let finder = CanvasFinder::new(canvases, own_ids);
    let mut references = Vec::from_iter(canvases.iter().map(Canvas::to_reference));
    for key in own_ids.keys() {
        if let Some(canvas) = CanvasRef::key(key).index_by(&finder).map(|index| &mut references[index])
            && !canvas.id.is_missing()
        {
            canvas.id.set_key(key.clone());
        }
    }
    references
}

/// Its Canvases can still be named by their keys.
impl From<Built<model::Manifest>> for ManifestBuilder {
    fn from(built: Built<model::Manifest>) -> Self {
        let (manifest, own_ids) = built.into_parts();
        Self { state: State { own_ids, ..State::default() }, ..manifest.into() }
    }
}

/// Without Canvases, an entry with all that was set. With them, one as for a built Manifest.
impl From<ManifestBuilder> for CollectionItem {
    fn from(builder: ManifestBuilder) -> Self {
        if builder.draft.0.items.is_empty() {
            return builder.into_draft().into();
        }
        (&builder.complete().0).into()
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
