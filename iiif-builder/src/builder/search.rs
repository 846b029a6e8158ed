use crate::{BuildError, Built};
use iiif_model::authoring::{Complete, Object};
use iiif_model::selector::TextQuoteSelector;
use iiif_model::{
    Annotation, AnnotationCollection, AnnotationPage, Context, Id, List, Motivation, OneOrMany, Policy, Resource,
    SpecificResource,
};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

/// The visible ASCII characters that cannot stand in the query of a URI.
const NOT_IN_QUERY: &str = r##""#%<>[\]^`{|}"##;

/// Builds the response of a [Content Search 2](https://iiif.io/api/search/2.0/#42-responses) service.
///
/// ```
/// use iiif_builder::prelude::*;
/// use iiif_builder::selector::TextQuoteSelector;
///
/// let word = AnnotationBuilder::supplementing("herons").target("https://example.org/book/canvas/7#xywh=40,50,90,20");
/// let response = SearchResponseBuilder::new("https://example.org/book/search?q=heron")
///     .hit_in_context(word, TextQuoteSelector::new("herons").between("two grey ", " on the quay"))
///     .page(2, 20, 21)
///     .ignored("user")
///     .build()?;
/// assert_eq!(response.id, "https://example.org/book/search?q=heron&page=2");
/// assert_eq!(response.paging.start_index, Some(20.into()));
/// # Ok::<(), BuildError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct SearchResponseBuilder {
    response: AnnotationPage,
    /// The index of a hit's first Annotation, and a quotation of each of its Annotations.
    matches: Vec<(usize, Motivation, Vec<TextQuoteSelector>)>,
    ignored: Vec<String>,
    paging: Option<Paging>,
}

#[derive(Clone, Copy, Debug)]
struct Paging {
    number: usize,
    size: usize,
    total: usize,
}

impl SearchResponseBuilder {
    /// Starts the response to the search at `url`, which may be the URL of the request.
    ///
    /// If its query has characters that no URI may have, such as a space, they are percent-encoded.
    pub fn new(url: impl Into<Id>) -> Self {
        let mut response = AnnotationPage::new(encoded(url.into()));
        response.items = List::empty();
        response.context = Some(Context::new(Context::SEARCH_2));
        Self { response, matches: Vec::new(), ignored: Vec::new(), paging: None }
    }

    /// Adds an Annotation that matches. It needs a target, and gets an id if it has none.
    pub fn hit(mut self, annotation: impl Into<Annotation>) -> Self {
        self.response.items.push(annotation.into());
        self
    }

    /// Adds each [`hit`](Self::hit).
    pub fn hits(self, annotations: impl IntoIterator<Item = impl Into<Annotation>>) -> Self {
        annotations.into_iter().fold(self, Self::hit)
    }

    /// Adds a hit with the text before and after it, for a viewer to show as a snippet.
    pub fn hit_in_context(mut self, annotation: impl Into<Annotation>, snippet: TextQuoteSelector) -> Self {
        self.matches.push((self.response.items.len(), Motivation::Contextualizing, vec![snippet]));
        self.hit(annotation)
    }

    /// Adds a hit, such as a whole line, with the words in it that a viewer should highlight.
    pub fn hit_with_highlights(
        mut self,
        annotation: impl Into<Annotation>,
        words: impl IntoIterator<Item = TextQuoteSelector>,
    ) -> Self {
        let index = self.response.items.len();
        self.matches.extend(words.into_iter().map(|word| (index, Motivation::Highlighting, vec![word])));
        self.hit(annotation)
    }

    /// Adds one hit that takes several Annotations, as a phrase does, each with its matching text.
    /// `before` and `after` are the text around the whole hit.
    pub fn hit_across(
        mut self,
        parts: impl IntoIterator<Item = (impl Into<Annotation>, TextQuoteSelector)>,
        before: impl Into<String>,
        after: impl Into<String>,
    ) -> Self {
        let index = self.response.items.len();
        let (annotations, quotes): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        if let Some(last) = quotes.len().checked_sub(1) {
            let mut snippet = quotes.clone();
            snippet[0].prefix = Some(before.into()).filter(|text| !text.is_empty());
            snippet[last].suffix = Some(after.into()).filter(|text| !text.is_empty());
            self.matches.push((index, Motivation::Contextualizing, snippet));
            self.matches.extend((last > 0).then_some((index, Motivation::Highlighting, quotes)));
        }
        self.hits(annotations)
    }

    /// Names a query parameter that the request had and the service ignored.
    pub fn ignored(mut self, parameter: impl Into<String>) -> Self {
        self.ignored.push(parameter.into());
        self
    }

    /// Says that the hits are page `number`, counted from 1, of `total` hits with `page_size` on a page.
    ///
    /// Each page's id is the search's URL with `page=N` in place of any that it had, which the service must answer. A
    /// `number` or `page_size` of 0 counts as 1.
    pub fn page(self, number: usize, page_size: usize, total: usize) -> Self {
        Self { paging: Some(Paging { number: number.max(1), size: page_size.max(1), total }), ..self }
    }

    /// Writes the ids and the links between pages, and checks the response.
    ///
    /// # Errors
    ///
    /// If it breaks a MUST of the specifications, as a hit without a target does.
    pub fn build(self) -> Result<Built<AnnotationPage>, BuildError> {
        let Self { mut response, matches, ignored, paging } = self;
        paging.into_iter().for_each(|paging| paging.describe(&mut response));
        if !ignored.is_empty() {
            response.extensions.insert("ignored", ignored);
        }
        response.complete();
        let mut details = AnnotationPage::new(Id::MISSING);
        for (index, motivation, quotes) in matches {
            let mut annotation = Annotation::reference(Id::MISSING);
            annotation.motivation.push(motivation);
            for (hit, quote) in response.items[index..].iter().zip(quotes) {
                let mut part = SpecificResource::new(&hit.id);
                part.selector = OneOrMany::many([quote.into()]);
                annotation.target.push(Resource::from(part));
            }
            details.items.push(annotation);
        }
        if !details.items.is_empty() {
            response.annotations.push(details);
            response.complete();
        }
        Built::check(response, Policy::new())
    }
}

/// The same URL, with its query encoded if it has to be. Escapes that it has already stay.
fn encoded(url: Id) -> Id {
    let Some((address, query)) = url.as_str().split_once('?').filter(|_| url.as_str().parse::<Id>().is_err()) else {
        return url;
    };
    let mut encoded = format!("{address}?");
    for (position, character) in query.char_indices() {
        let digits = query.as_bytes().get(position + 1..position + 3);
        let is_escape = character == '%' && digits.is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit));
        match is_escape || (character.is_ascii_graphic() && !NOT_IN_QUERY.contains(character)) {
            true => encoded.push(character),
            false => encoded.extend(utf8_percent_encode(character.encode_utf8(&mut [0; 4]), NON_ALPHANUMERIC)),
        }
    }
    encoded.into()
}

fn without_page(url: &Id) -> Id {
    let is_page = |parameter: &&str| parameter.split('=').next() == Some("page");
    match url.without_fragment().split_once('?') {
        Some((address, query)) if query.split('&').any(|parameter| is_page(&parameter)) => {
            let others = Vec::from_iter(query.split('&').filter(|parameter| !is_page(parameter))).join("&");
            if others.is_empty() { address.into() } else { format!("{address}?{others}").into() }
        }
        _ => url.clone(),
    }
}

impl Paging {
    fn describe(self, response: &mut AnnotationPage) {
        let Self { number, size, total } = self;
        let mut results = AnnotationCollection::new(without_page(&response.id));
        let url = results.id.without_fragment().to_owned();
        let page =
            |number| AnnotationPage::new(format!("{url}{}page={number}", if url.contains('?') { '&' } else { '?' }));
        let last = total.div_ceil(size).max(1);
        (results.total, results.first, results.last) =
            (Some(total.into()), Some(page(1).into()), Some(page(last).into()));
        response.id = page(number).id;
        response.common.part_of.push(results.into());
        response.form_mut().bare_part_of = true;
        response.paging.prev = (number > 1).then(|| page(last.min(number - 1)).into());
        response.paging.next = (number < last).then(|| page(number + 1).into());
        response.paging.start_index = Some((number - 1).saturating_mul(size).into());
    }
}
