//! The top of a document, Manifests and Collections.

use super::canvas_index::CanvasIndex;
use super::ids::IdRequirement;
use super::label::{LabelRequirement, Named};
use super::{Checker, RangeLinks, ResourceRef, lacks};
use crate::finding::{Fix, Rule};
use crate::json::Edit;
use crate::resource::{Collection, Common, Manifest};
use crate::schema::{Extensions, Kind};
use crate::value::Id;
use crate::value::uri::{self, Scheme};
use crate::visit::{self, Cursor, Role, Visit};

fn label_requirement(role: Role) -> LabelRequirement {
    if matches!(role, Role::Top | Role::Member) { LabelRequirement::Required } else { LabelRequirement::Optional }
}

impl<'a> Checker<'a> {
    pub(super) fn document(&mut self, subject: ResourceRef<'a>) {
        let address = uri::scan(self.top_id).ok().filter(|uri| uri.scheme != Scheme::Other);
        self.is_top_id_sound = address.is_some();
        self.is_on_public_host = address.is_some_and(|uri| !uri.is_private);
        let (context, extensions) = match subject {
            ResourceRef::Collection(top) => (&top.context, &top.extensions),
            ResourceRef::Manifest(top) => (&top.context, &top.extensions),
            ResourceRef::Canvas(top) => (&top.context, &top.extensions),
            ResourceRef::Range(top) => (&top.context, &top.extensions),
            ResourceRef::AnnotationPage(top) => (&top.context, &top.extensions),
            ResourceRef::Annotation(top) => (&top.context, &top.extensions),
            ResourceRef::AnnotationCollection(top) => (&top.context, &top.extensions),
        };
        self.top_context(subject, context.as_ref(), extensions);
        match subject {
            ResourceRef::Collection(collection) => self.visit(collection),
            ResourceRef::Manifest(manifest) => self.visit(manifest),
            ResourceRef::Canvas(canvas) => self.visit(canvas),
            ResourceRef::Range(range) => {
                self.ranges = RangeLinks::of(std::slice::from_ref(range));
                self.visit(range);
            }
            ResourceRef::AnnotationPage(page) => self.visit(page),
            ResourceRef::Annotation(annotation) => self.visit(annotation),
            ResourceRef::AnnotationCollection(collection) => self.visit(collection),
        }
    }

    pub(super) fn manifest(&mut self, manifest: &'a Manifest, at: &Cursor<'_>) {
        let extensions = &manifest.extensions;
        self.published_id(&manifest.id, "Manifest", extensions, at);
        let named = Named { label: &manifest.label, id: &manifest.id, common: &manifest.common, extensions };
        self.name(named, label_requirement(at.role()), "Manifest", at);
        self.shared(manifest, &manifest.common, &manifest.thumbnail, at);
        self.navigation(&manifest.navigation, at);
        self.optional_term(manifest.viewing_direction.as_ref(), "viewingDirection", at);
        self.expect_thumbnail(manifest.thumbnail.is_empty(), Kind::Manifest, extensions, at);
        if at.role() == Role::Member && !manifest.items.is_absent() {
            self.embedded_manifest(manifest, at);
        }
        if at.role() == Role::Top {
            self.top_manifest(manifest, at);
        } else {
            self.refer(ResourceRef::Manifest(manifest), at);
        }
        let outer = (
            std::mem::replace(&mut self.canvases, CanvasIndex::of(manifest)),
            std::mem::replace(&mut self.ranges, RangeLinks::of(&manifest.structures)),
        );
        self.inside(ResourceRef::Manifest(manifest), |checker| visit::visit_manifest(checker, manifest, at));
        (self.canvases, self.ranges) = outer;
    }

    #[cold]
    fn embedded_manifest(&mut self, manifest: &Manifest, at: &Cursor<'_>) {
        let about_canvases = [("structures", !manifest.structures.is_absent()), ("start", manifest.start.is_some())];
        let removals = about_canvases.iter().filter(|(_, is_there)| *is_there);
        let fix =
            removals.fold(Fix::guess(Edit::remove()), |fix, (key, _)| fix.and(Edit::remove().at_parent().at_key(key)));
        // Without an address, what is taken out could not be fetched again.
        let has_address = uri::scan(manifest.id.as_str()).is_ok_and(|uri| uri.scheme != Scheme::Other);
        self.report_with(
            Rule::EmbeddedManifest,
            &at.key("items"),
            "a whole Manifest is embedded in a Collection",
            "publish it by itself, and keep only `id`, `type`, `label` and `thumbnail` here",
            has_address.then_some(fix),
        );
    }

    fn top_manifest(&mut self, manifest: &'a Manifest, at: &Cursor<'_>) {
        let extensions = &manifest.extensions;
        self.define(ResourceRef::Manifest(manifest), false, at);
        self.expect_description(&manifest.common, "Manifest", extensions, at);
        let items = at.key("items");
        if lacks(!manifest.items.is_empty(), extensions, "items") {
            let (place, message) = if manifest.items.is_absent() {
                (at, "this Manifest has no `items`")
            } else {
                (&items, "this Manifest has no Canvas")
            };
            self.report(Rule::NoCanvas, place, message, "list at least one Canvas in `items`");
        }
        self.behavior_effects(&manifest.common.behavior, &manifest.items, at);
    }

    pub(super) fn collection(&mut self, collection: &'a Collection, at: &Cursor<'_>) {
        let extensions = &collection.extensions;
        let is_embedded = at.role() == Role::Member && !collection.items.is_absent();
        self.published_id(&collection.id, "Collection", extensions, at);
        let named = Named { label: &collection.label, id: &collection.id, common: &collection.common, extensions };
        self.name(named, label_requirement(at.role()), "Collection", at);
        self.shared(collection, &collection.common, &collection.thumbnail, at);
        self.navigation(&collection.navigation, at);
        self.optional_term(collection.viewing_direction.as_ref(), "viewingDirection", at);
        self.expect_thumbnail(collection.thumbnail.is_empty(), Kind::Collection, extensions, at);
        if at.role() == Role::Top {
            self.expect_description(&collection.common, "Collection", extensions, at);
            if lacks(!collection.items.is_absent(), extensions, "items") {
                let is_paged = ["first", "last", "next", "prev"].iter().any(|key| extensions.contains_key(key));
                let help = if is_paged {
                    "version 3 has no paged Collections: list the members in `items`, or make each page a Collection and list those"
                } else {
                    "add its `items`"
                };
                self.report(Rule::MissingProperty, at, "this Collection has no `items`", help);
            }
        } else if !collection.services.is_absent() {
            self.report(
                Rule::PropertyNotAllowed,
                &at.key("services"),
                "only the top Collection may have `services`",
                "move them to the top",
            );
        }
        if at.role() == Role::Top || is_embedded {
            self.define(ResourceRef::Collection(collection), true, at);
        } else if at.role() == Role::Member && collection.id.text() == Some(self.top_id) {
            self.report(
                Rule::CircularReference,
                &at.key("id"),
                "this Collection lists itself",
                "remove the item, or write the id of the Collection that is meant",
            );
        } else {
            self.refer(ResourceRef::Collection(collection), at);
        }
        self.inside(ResourceRef::Collection(collection), |checker| visit::visit_collection(checker, collection, at));
    }

    fn published_id(&mut self, id: &Id, owner: &str, extensions: &Extensions, at: &Cursor<'_>) {
        let requirement = if at.role() == Role::Member { IdRequirement::Loadable } else { IdRequirement::Http };
        let uri = self.own_id(id, requirement, owner, extensions, at, &|_| None);
        if at.role() == Role::Top && uri.is_some_and(|uri| uri.has_query || uri.has_fragment) {
            self.report(
                Rule::IdHasQuery,
                &at.key("id"),
                format_args!("this {owner}'s id has a query or a fragment"),
                "publish it at a plain, lasting path",
            );
        }
    }

    fn expect_thumbnail(&mut self, is_without: bool, owner: Kind, extensions: &Extensions, at: &Cursor<'_>) {
        if !self.lacks_thumbnail(is_without, extensions) {
            return;
        }
        let (rule, effect) = match (at.role(), owner) {
            (Role::Member, _) => (Rule::MissingMemberThumbnail, ", so a viewer must fetch all of it to show a picture"),
            (Role::Top, Kind::Manifest) => (Rule::MissingThumbnail, ""),
            (Role::Top, _) => (Rule::MissingCollectionThumbnail, ""),
            _ => return,
        };
        let owner = owner.name();
        let help = "add a `thumbnail` about 250 pixels wide, with its format and size";
        self.report(rule, at, format_args!("this {owner} has no thumbnail{effect}"), help);
    }

    fn expect_description(&mut self, common: &Common, owner: &str, extensions: &Extensions, at: &Cursor<'_>) {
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
            if lacks(is_present, extensions, key) {
                self.report(rule, at, format_args!("this {owner} has no `{key}`"), help);
            }
        }
    }
}
