//! Content Search: the versions that a Manifest offers, and the responses of version 2.

use super::target::whole_of;
use super::{Checker, lacks};
use crate::finding::Rule;
use crate::resource::{AnnotationCollection, AnnotationPage, Resource};
use crate::service::{Service, ServiceType};
use crate::value::{Link, Number};
use crate::visit::Cursor;
use foldhash::HashSet;
use serde_json::Value;

const RULE: Rule = Rule::InvalidSearchResponse;

impl Checker<'_> {
    pub(super) fn search_versions(&mut self, services: &[Service]) {
        let position_of = |kind| services.iter().position(|service| service.service_type().as_ref() == Some(kind));
        if let (Some(position), None) = (position_of(&ServiceType::Search2), position_of(&ServiceType::Search1)) {
            let message =
                "this Manifest offers only Content Search 2, so Mirador and Universal Viewer show no search box";
            let help = "answer Content Search 1 too, and list a SearchService1 after this service";
            self.report(Rule::Search2Only, &Cursor::TOP.key("service").index(position), message, help);
        }
    }

    pub(super) fn search_response(&mut self, page: &AnnotationPage, at: &Cursor<'_>) {
        self.search_paging(page, at);
        let is_list = |value: &Value| value.as_array().is_some_and(|names| names.iter().all(Value::is_string));
        if page.extensions.get("ignored").is_some_and(|value| !is_list(value) && !self.is_placeholder(value)) {
            self.report(RULE, &at.key("ignored"), "`ignored` is not a list of names", r#"write it as ["user"]"#);
        }
        let pages = at.key("annotations");
        if page.annotations.len() > 1 {
            self.report(RULE, &pages.index(1), "this response has a second page of matches", "list them all in one");
        }
        let Some(matches) = page.annotations.first() else { return };
        let at = &pages.index(0);
        if collection_of(matches).zip(collection_of(page)).is_some_and(|(own, outer)| own.id == outer.id) {
            let message = "the matches are part of the same AnnotationCollection as the results";
            self.report(RULE, &at.key("partOf"), message, "give their collection an id of its own");
        }
        let results = page.items.iter().map(|result| result.id.text()).collect::<Option<HashSet<_>>>();
        let Some(results) = results.filter(|_| !page.extensions.may_hold("items")) else { return };
        let items = at.key("items");
        for (position, found) in matches.items.iter().enumerate() {
            for (index, target) in found.target.iter().enumerate() {
                let is_listed = |id| results.contains(id);
                if whole_of(target).is_some_and(|id| !is_listed(id.as_str()) && !is_listed(id.without_fragment())) {
                    let message = "this match names no Annotation of the response's `items`, so it shows nothing";
                    let help = "write the id of the result that it is in, and list that result in `items`";
                    self.report(RULE, &items.index(position).key("target").member(&found.target, index), message, help);
                }
            }
        }
    }

    fn search_paging(&mut self, page: &AnnotationPage, at: &Cursor<'_>) {
        let (paging, collection) = (&*page.paging, collection_of(page));
        let is_paged = paging.next.is_some() || paging.prev.is_some();
        let has_whole =
            page.common.part_of.iter().any(|whole| !matches!(whole, Resource::Manifest(_) | Resource::Collection(_)));
        if is_paged && lacks(has_whole, &page.extensions, "partOf") {
            let help = "add `partOf`, with an AnnotationCollection that has `first` and `total`";
            self.report(RULE, at, "this page of search results is `partOf` no AnnotationCollection", help);
        }
        for (key, link) in [("prev", &paging.prev), ("next", &paging.next)] {
            if let Some(Link::Id(_)) = link {
                let help = r#"write {"id": "…", "type": "AnnotationPage"}"#;
                self.report(RULE, &at.key(key), format_args!("`{key}` holds a string where an object belongs"), help);
            }
        }
        let Some(collection) = collection else { return };
        if is_paged && lacks(collection.first.is_some(), &collection.extensions, "first") {
            let message = "the AnnotationCollection of these search results has no `first`";
            self.report(RULE, &at.key("partOf"), message, "add `first`, with the id and type of the first page");
        }
        let end = paging.start_index.map(|start| start.get() + page.items.len() as f64);
        let has_more = end.zip(collection.total.map(Number::get)).is_some_and(|(end, total)| end < total);
        if has_more && !page.extensions.may_hold("items") && lacks(paging.next.is_some(), &page.extensions, "next") {
            let message = "by `startIndex` and `total` there are more results, but this page has no `next`";
            self.report(RULE, at, message, "add `next`, with the id and type of the following page");
        }
    }
}

fn collection_of(page: &AnnotationPage) -> Option<&AnnotationCollection> {
    page.common.part_of.iter().find_map(|whole| match whole {
        Resource::AnnotationCollection(collection) => Some(&**collection),
        _ => None,
    })
}
