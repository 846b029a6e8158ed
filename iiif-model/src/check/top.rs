//! Manifests and Collections.

use super::canvas_index::CanvasIndex;
use super::ids::IdRequirement;
use super::label::{Described, LabelRequirement, described, name_in};
use super::object::nests_deeper_than;
use super::{Checker, RangeLinks, ResourceRef, lacks};
use crate::finding::{Edit, Fix, Rule};
use crate::resource::{Collection, Manifest};
use crate::schema::Kind;
use crate::value::uri::{self, Scheme};
use crate::visit::{self, Cursor, Role};
use serde_json::{Value, json};

/// With a label and a thumbnail for each, these are about 2 MB.
const MOST_MEMBERS: usize = 5000;

impl<'a> Checker<'a> {
    pub(super) fn manifest(&mut self, manifest: &'a Manifest, at: &Cursor<'_>) {
        self.published(&described!(Manifest, manifest), at);
        self.navigation(&manifest.navigation, at);
        self.optional_term(manifest.viewing_direction.as_ref(), "viewingDirection", at);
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

    fn embedded_manifest(&mut self, manifest: &Manifest, at: &Cursor<'_>) {
        let mut fix = Fix::guess(Edit::remove());
        for (key, is_there) in [("structures", !manifest.structures.is_absent()), ("start", manifest.start.is_some())] {
            fix.edits.extend(is_there.then(|| Edit::remove().at_parent().at_key(key)));
        }
        // Without an address, what is taken out could not be fetched again.
        let has_address = uri::scan(manifest.id.as_str()).is_ok_and(|uri| uri.scheme != Scheme::Other);
        let message = "a whole Manifest is embedded in a Collection";
        let help = "publish it by itself, and keep only `id`, `type`, `label` and `thumbnail` here";
        self.report_with(Rule::EmbeddedManifest, &at.key("items"), message, help, has_address.then_some(fix));
    }

    fn top_manifest(&mut self, manifest: &'a Manifest, at: &Cursor<'_>) {
        self.define(ResourceRef::Manifest(manifest), false, at);
        if lacks(!manifest.items.is_empty(), &manifest.extensions, "items") {
            let help = "list at least one Canvas in `items`";
            if manifest.items.is_absent() {
                self.report(Rule::NoCanvas, at, "this Manifest has no `items`", help);
            } else {
                self.report(Rule::NoCanvas, &at.key("items"), "this Manifest has no Canvas", help);
            }
        }
        self.behavior_effects(&manifest.common.behavior, &manifest.items, at);
    }

    pub(super) fn collection(&mut self, collection: &'a Collection, at: &Cursor<'_>) {
        let extensions = &collection.extensions;
        let is_embedded = at.role() == Role::Member && !collection.items.is_absent();
        self.published(&described!(Collection, collection), at);
        self.navigation(&collection.navigation, at);
        self.optional_term(collection.viewing_direction.as_ref(), "viewingDirection", at);
        if at.role() == Role::Top {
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
            let message = "only the top Collection may have `services`";
            self.report(Rule::PropertyNotAllowed, &at.key("services"), message, "move them to the top");
        }
        if collection.items.len() > MOST_MEMBERS {
            let count = collection.items.len();
            let message = format_args!("this Collection lists {count} members, and a viewer must download them all");
            let help = "make it a tree of smaller Collections, as `iiif_builder::split` does";
            self.report(Rule::LargeCollection, &at.key("items"), message, help);
        }
        if at.role() == Role::Top || is_embedded {
            self.define(ResourceRef::Collection(collection), true, at);
        } else if at.role() == Role::Member && collection.id.text() == Some(self.top_id) {
            let help = "remove the item, or write the id of the Collection that is meant";
            self.report(Rule::CircularReference, &at.key("id"), "this Collection lists itself", help);
        } else {
            self.refer(ResourceRef::Collection(collection), at);
        }
        self.inside(ResourceRef::Collection(collection), |checker| visit::visit_collection(checker, collection, at));
    }

    /// What a Manifest and a Collection have in common.
    fn published(&mut self, resource: &Described<'a>, at: &Cursor<'_>) {
        let (Described { name, common, extensions, .. }, role) = (*resource, at.role());
        let requirement = if role == Role::Member { IdRequirement::Loadable } else { IdRequirement::Http };
        let uri = self.own_id(resource, requirement, at, &|_| None);
        if role == Role::Top && uri.is_some_and(|uri| uri.has_query || uri.has_fragment) {
            let message = format_args!("this {name}'s id has a query or a fragment");
            self.report(Rule::IdHasQuery, &at.key("id"), message, "publish it at a plain, lasting path");
        }
        let is_listed = matches!(role, Role::Top | Role::Member);
        self.shared(resource, if is_listed { LabelRequirement::Required } else { LabelRequirement::Optional }, at);
        if let Some(logo) = extensions.get("logo") {
            let fix = self.moved_to_provider(logo, resource);
            self.report_misplaced("logo", logo, fix, &at.key("logo"));
        }
        if is_listed && lacks(!resource.thumbnails.is_empty(), extensions, "thumbnail") {
            let (rule, effect) = match (role, resource.kind) {
                (Role::Member, _) => {
                    (Rule::MissingMemberThumbnail, ", so a viewer must fetch all of it to show a picture")
                }
                (_, Kind::Manifest) => (Rule::MissingThumbnail, ""),
                _ => (Rule::MissingCollectionThumbnail, ""),
            };
            let help = "add a `thumbnail` about 250 pixels wide, with its format and size";
            self.report(rule, at, format_args!("this {name} has no thumbnail{effect}"), help);
        }
        let mut expect = |rule, key, is_empty: bool, help: &str| {
            if role == Role::Top && lacks(!is_empty, extensions, key) {
                self.report(rule, at, format_args!("this {name} has no `{key}`"), help);
            }
        };
        let help = "add a sentence or two, for search results and small screens";
        expect(Rule::MissingSummary, "summary", common.summary.is_empty(), help);
        let help = "add pairs of label and value, such as its maker and date";
        expect(Rule::MissingMetadata, "metadata", common.metadata.is_empty(), help);
        let help = "add an Agent for the institution that publishes it";
        expect(Rule::MissingProvider, "provider", common.provider.is_empty(), help);
    }

    /// Gives the logo of version 2 to the only provider, or else to a new one that is named after the host.
    fn moved_to_provider(&self, logo: &Value, resource: &Described<'_>) -> Option<Fix> {
        let edit = match &*resource.common.provider {
            _ if nests_deeper_than(logo, 16) || resource.extensions.contains_key("provider") => return None,
            [] => {
                let id = resource.id.to_url().ok().filter(|url| url.scheme().starts_with("http"))?.join("/").ok()?;
                let label = json!({"none": [name_in(resource.id, Role::Provider)?]});
                let agent = json!({"id": id.as_str(), "type": "Agent", "label": label, "logo": logo});
                Edit::insert("provider", json!([agent])).at_parent()
            }
            [only] if lacks(!only.logo.is_empty(), &only.extensions, "logo") => {
                Edit::insert("logo", logo.clone()).at_parent().at_key("provider").at_key("0")
            }
            _ => return None,
        };
        Some(Fix::guess(edit).and(Edit::remove()))
    }
}
