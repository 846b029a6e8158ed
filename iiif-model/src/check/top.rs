//! The top of a document, Manifests and Collections.

use super::annotation::Host;
use super::ids::Use;
use super::shared::shared;
use super::text::Need;
use super::{Checker, Path, RangeLinks, Subject, lacks};
use crate::finding::Rule;
use crate::resource::{Collection, CollectionItem, Common, Manifest};
use crate::schema::Extensions;
use crate::value::Id;
use crate::value::uri::{self, Scheme};

/// How a Manifest or Collection comes to stand where it does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    Top,
    Member,
    /// As a target, or in `partOf`.
    Mention,
}

impl Standing {
    fn label_need(self) -> Need {
        if self == Self::Mention { Need::Optional } else { Need::Required }
    }

    fn id_use(self) -> Use {
        if self == Self::Member { Use::Load } else { Use::Name }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn document(&mut self, subject: Subject<'a>) {
        let at = &Path::TOP;
        self.is_top_id_sound = uri::scan(self.top_id).is_ok_and(|uri| uri.scheme != Scheme::Other);
        let (context, kept) = match subject {
            Subject::Collection(top) => (&top.context, &top.extensions),
            Subject::Manifest(top) => (&top.context, &top.extensions),
            Subject::Canvas(top) => (&top.context, &top.extensions),
            Subject::Range(top) => (&top.context, &top.extensions),
            Subject::AnnotationPage(top) => (&top.context, &top.extensions),
            Subject::Annotation(top) => (&top.context, &top.extensions),
            Subject::AnnotationCollection(top) => (&top.context, &top.extensions),
        };
        self.top_context(context.as_ref(), kept);
        match subject {
            Subject::Collection(collection) => self.collection(collection, Standing::Top, at),
            Subject::Manifest(manifest) => self.manifest(manifest, Standing::Top, at),
            Subject::Canvas(canvas) => self.canvas(canvas, false, at),
            Subject::Range(range) => {
                self.ranges = RangeLinks::of(std::slice::from_ref(range));
                self.range(range, None, at);
            }
            Subject::AnnotationPage(page) => self.page(page, None, at),
            Subject::Annotation(annotation) => self.annotation(annotation, None, at),
            Subject::AnnotationCollection(collection) => self.annotation_collection(collection, at),
        }
    }

    pub(super) fn manifest(&mut self, manifest: &'a Manifest, standing: Standing, at: &Path<'_>) {
        if !self.enter(manifest, at) {
            return;
        }
        let kept = &manifest.extensions;
        self.context(manifest.context.as_ref(), at);
        self.published_id(&manifest.id, standing, "Manifest", kept, at);
        self.label(&manifest.label, standing.label_need(), "Manifest", kept, at);
        self.shared_beside(shared!(manifest), "Manifest", manifest.items.first(), at);
        self.services(&manifest.services, &at.key("services"));
        self.navigation(&manifest.navigation, at);
        self.optional_term(manifest.viewing_direction.as_ref(), "viewingDirection", at);
        self.expect_thumbnail(manifest.thumbnail.is_empty(), standing, "Manifest", kept, at);
        if standing == Standing::Member && !manifest.items.is_absent() {
            let help = "publish it by itself, and keep only `id`, `type`, `label` and `thumbnail` here";
            self.report(Rule::EmbeddedManifest, &at.key("items"), "a whole Manifest is embedded in a Collection", help);
        }
        if standing != Standing::Top {
            return self.refer(Subject::Manifest(manifest), at);
        }

        self.define(Subject::Manifest(manifest), false, at);
        self.expect_description(&manifest.common, "Manifest", kept, at);
        let items = at.key("items");
        if lacks(!manifest.items.is_empty(), kept, "items") {
            let (place, message) = if manifest.items.is_absent() {
                (at, "this Manifest has no `items`")
            } else {
                (&items, "this Manifest has no Canvas")
            };
            self.report(Rule::NoCanvas, place, message, "list at least one Canvas in `items`");
        }
        for (position, canvas) in manifest.items.iter().enumerate() {
            let at = items.index(position);
            self.canvas(canvas, false, &at);
            if manifest.items.len() > 1 {
                self.canvas_in_strip(canvas, &at);
            }
        }
        self.behavior_effects(&manifest.common.behavior, &manifest.items, at);
        self.start(manifest.start.as_ref(), at);
        self.ranges = RangeLinks::of(&manifest.structures);
        self.each(&manifest.structures, &at.key("structures"), |checker, range, at| checker.range(range, None, at));
        self.commentary(&manifest.annotations, &Host::new(Subject::Manifest(manifest)), at);
    }

    pub(super) fn collection(&mut self, collection: &'a Collection, standing: Standing, at: &Path<'_>) {
        if !self.enter(collection, at) {
            return;
        }
        let kept = &collection.extensions;
        let is_embedded = standing == Standing::Member && !collection.items.is_absent();
        self.context(collection.context.as_ref(), at);
        self.published_id(&collection.id, standing, "Collection", kept, at);
        self.label(&collection.label, standing.label_need(), "Collection", kept, at);
        self.shared(shared!(collection), "Collection", at);
        self.services(&collection.services, &at.key("services"));
        self.navigation(&collection.navigation, at);
        self.optional_term(collection.viewing_direction.as_ref(), "viewingDirection", at);
        self.expect_thumbnail(collection.thumbnail.is_empty(), standing, "Collection", kept, at);
        if standing == Standing::Top {
            self.expect_description(&collection.common, "Collection", kept, at);
            self.require(!collection.items.is_absent(), "items", "Collection", kept, at);
        } else if !collection.services.is_absent() {
            self.report(
                Rule::PropertyNotAllowed,
                &at.key("services"),
                "only the top Collection may have `services`",
                "move them to the top",
            );
        }
        if standing == Standing::Top || is_embedded {
            self.define(Subject::Collection(collection), true, at);
        } else if standing == Standing::Member && collection.id.text() == Some(self.top_id) {
            self.report(
                Rule::CircularReference,
                &at.key("id"),
                "this Collection lists itself",
                "remove the item, or write the id of the Collection that is meant",
            );
        } else {
            self.refer(Subject::Collection(collection), at);
        }
        self.each(&collection.items, &at.key("items"), |checker, member, at| match member {
            CollectionItem::Collection(inner) => checker.collection(inner, Standing::Member, at),
            CollectionItem::Manifest(manifest) => checker.manifest(manifest, Standing::Member, at),
        });
        self.commentary(&collection.annotations, &Host::new(Subject::Collection(collection)), at);
    }

    fn published_id(&mut self, id: &Id, standing: Standing, owner: &str, kept: &Extensions, at: &Path<'_>) {
        let uri = self.own_id(id, standing.id_use(), owner, kept, at);
        if standing == Standing::Top && uri.is_some_and(|uri| uri.has_query || uri.has_fragment) {
            self.report(
                Rule::IdHasQuery,
                &at.key("id"),
                format_args!("this {owner}'s id has a query or a fragment"),
                "publish it at a plain, lasting path",
            );
        }
    }

    fn expect_thumbnail(
        &mut self,
        is_without: bool,
        standing: Standing,
        owner: &str,
        kept: &Extensions,
        at: &Path<'_>,
    ) {
        if !self.lacks_thumbnail(is_without, kept) {
            return;
        }
        let (rule, effect) = match (standing, owner) {
            (Standing::Mention, _) => return,
            (Standing::Member, _) => {
                (Rule::MissingMemberThumbnail, ", so a viewer must fetch all of it to show a picture")
            }
            (Standing::Top, "Manifest") => (Rule::MissingThumbnail, ""),
            (Standing::Top, _) => (Rule::MissingCollectionThumbnail, ""),
        };
        let help = "add a `thumbnail` about 250 pixels wide, with its format and size";
        self.report(rule, at, format_args!("this {owner} has no thumbnail{effect}"), help);
    }

    fn expect_description(&mut self, common: &Common, owner: &str, kept: &Extensions, at: &Path<'_>) {
        for (rule, key, is_present, help) in [
            (
                Rule::MissingSummary,
                "summary",
                !common.summary.is_empty(),
                "add a sentence or two, for search results and small screens",
            ),
            (
                Rule::MissingMetadata,
                "metadata",
                !common.metadata.is_empty(),
                "add pairs of label and value, such as its maker and date",
            ),
            (
                Rule::MissingProvider,
                "provider",
                !common.provider.is_empty(),
                "add an Agent for the institution that publishes it",
            ),
        ] {
            if lacks(is_present, kept, key) {
                self.report(rule, at, format_args!("this {owner} has no `{key}`"), help);
            }
        }
    }
}
