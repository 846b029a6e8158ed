//! From hits and terms to the documents of both versions.

use crate::endpoint::Endpoint;
use crate::{Hit, Query, Term};
use http::{HeaderMap, Response};
use iiif_builder::http::JsonLd;
use iiif_builder::selector::TextQuoteSelector;
use iiif_builder::v2::Downgrade;
use iiif_builder::{
    AnnotationBuilder, AnnotationCollection, AnnotationPage, BuildError, Context, Resource, SearchResponseBuilder,
    TextualBodyBuilder,
};
use serde_json::{Value, json};

const SEARCH_1: &str = "http://iiif.io/api/search/1/context.json";

/// The answer to a [`Query`], in the version that it asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Answer(pub(crate) JsonLd);

impl Answer {
    /// The document as compact JSON.
    pub fn json(&self) -> &str {
        self.0.as_str()
    }

    /// The response to a request with these headers, with its media type, CORS and an `ETag`.
    pub fn respond(&self, request_headers: &HeaderMap) -> Response<Vec<u8>> {
        iiif_builder::http::respond(&self.0, request_headers)
    }
}

/// Version 2 counts Annotations where version 1 counts hits, and a phrase takes several.
#[derive(Clone, Copy)]
pub(crate) struct AnnotationCount {
    pub before: usize,
    pub total: usize,
}

impl Query {
    /// Answers a search with the `hits` of the page that it asks for, and the `total` on all pages.
    ///
    /// Version 2 counts boxes, not hits. So if there are several pages and a hit on this one has
    /// several boxes, that version's answer has no `total` and no `startIndex`.
    ///
    /// # Errors
    ///
    /// If a hit's Canvas id is no URL, or its region or time is impossible.
    pub fn answer_hits(&self, hits: impl IntoIterator<Item = Hit>, total: usize) -> Result<Answer, BuildError> {
        let hits = Vec::from_iter(hits.into_iter().take(self.limit()));
        let boxes = hits.iter().map(|hit| hit.parts.len()).sum();
        let count = match total {
            _ if boxes == hits.len() => Some(AnnotationCount { before: self.offset(), total }),
            _ if total == hits.len() => Some(AnnotationCount { before: 0, total: boxes }),
            _ => None,
        };
        self.answer_counted(&hits, total, count)
    }

    pub(crate) fn answer_counted(
        &self,
        hits: &[Hit],
        total: usize,
        count: Option<AnnotationCount>,
    ) -> Result<Answer, BuildError> {
        let response = SearchResponseBuilder::new(self.url(self.endpoint, self.text()));
        let response =
            self.ignored().fold(response.page(self.page, self.limit(), total), SearchResponseBuilder::ignored);
        if self.endpoint.is_version_1() {
            return in_version_1(response, hits);
        }
        let mut page = hits.iter().fold(response, add_hit).build()?.into_document();
        page.paging.start_index = count.map(|count| count.before.into());
        results(&mut page).for_each(|results| results.total = count.map(|count| count.total.into()));
        Ok(Answer(JsonLd::new(serde_json::to_string(&page).unwrap_or_default(), Context::SEARCH_2)))
    }

    /// Answers an autocomplete request. The terms stay in your order, which should be alphabetical.
    /// One that is rarer than [`min`](Self::min) is left out.
    pub fn answer_terms(&self, terms: impl IntoIterator<Item = Term>) -> Answer {
        let terms =
            Vec::from_iter(terms.into_iter().filter(|it| it.count.is_none_or(|count| count >= self.min().max(1))));
        let query = self.clone().applied(if terms.iter().all(|term| term.count.is_some()) { "min" } else { "q" });
        let id = query.url(self.endpoint, self.text());
        let (mut list, context) = if self.endpoint.is_version_1() {
            let url = |term: &Term| query.url(Endpoint::Search1, &term.text);
            let terms =
                terms.iter().map(|it| without_nulls(json!({"match": it.text, "url": url(it), "count": it.count})));
            (
                json!({"@context": SEARCH_1, "@id": id, "@type": "search:TermList", "terms": Value::from_iter(terms)}),
                SEARCH_1,
            )
        } else {
            let terms =
                Value::from_iter(terms.iter().map(|it| without_nulls(json!({"value": it.text, "total": it.count}))));
            (json!({"@context": Context::SEARCH_2, "id": id, "type": "TermPage", "items": terms}), Context::SEARCH_2)
        };
        if query.ignored().next().is_some() {
            list["ignored"] = query.ignored().collect();
        }
        Answer(JsonLd::new(list.to_string(), context))
    }
}

fn annotations(hit: &Hit) -> impl Iterator<Item = AnnotationBuilder> {
    let annotation = || AnnotationBuilder::new(hit.motivation.clone());
    hit.parts.iter().map(move |(text, target)| annotation().body(TextualBodyBuilder::plain(text)).target(target))
}

fn add_hit(response: SearchResponseBuilder, hit: &Hit) -> SearchResponseBuilder {
    let parts = annotations(hit).zip(hit.parts.iter().map(|(text, _)| TextQuoteSelector::new(text)));
    response.hit_across(parts, &hit.before, &hit.after)
}

/// The collection that a page of results is part of.
fn results(page: &mut AnnotationPage) -> impl Iterator<Item = &mut AnnotationCollection> {
    page.common.part_of.iter_mut().filter_map(|whole| match whole {
        Resource::AnnotationCollection(results) => Some(&mut **results),
        _ => None,
    })
}

/// Version 1 is a list of Presentation 2 with `hits`, and with `ignored` on its Layer.
fn in_version_1(response: SearchResponseBuilder, hits: &[Hit]) -> Result<Answer, BuildError> {
    let mut page = response.hits(hits.iter().flat_map(annotations)).build()?.into_document();
    let mut ids = page.items.iter().map(|annotation| annotation.id.as_str());
    let hits = Value::from_iter(hits.iter().map(|hit| {
        let ids = Value::from_iter(ids.by_ref().take(hit.parts.len()));
        json!({"@type": "search:Hit", "annotations": ids, "match": hit.text, "before": hit.before, "after": hit.after})
    }));
    page.extensions.insert("hits", hits);
    page.context = Some(Context::new(SEARCH_1));
    if let Some((ignored, results)) = page.extensions.remove("ignored").zip(results(&mut page).next()) {
        results.extensions.insert("ignored", ignored);
    }
    Ok(Answer(JsonLd::new(Downgrade::new().write(&page)?.into_json(), SEARCH_1)))
}

fn without_nulls(mut object: Value) -> Value {
    object.as_object_mut().into_iter().for_each(|properties| properties.retain(|_, value| !value.is_null()));
    object
}
