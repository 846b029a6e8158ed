//! An index of the text of one Manifest.
//!
//! The text is a row of tokens. `order` lists their positions, sorted by the tokens that follow: a
//! suffix array. All the places of a phrase then stand together, however common each of its words is.

mod build;
mod find;
mod hits;
mod suggest;
mod tokens;

use crate::answer::AnnotationCount;
use crate::{Answer, Query};
use iiif_builder::text::{Rect, TextPage};
use iiif_builder::{BuildError, Id, Motivation};
use std::borrow::Borrow;
use std::fmt;
use std::ops::Range;

/// How many tokens of each suffix are sorted. A longer phrase is checked in each place that starts alike.
const SORTED_TOKENS: usize = 8;

/// The term of the token that ends each page, which no phrase can pass.
const END_OF_PAGE: u32 = u32::MAX;

/// Finds words and phrases in the pages of one Manifest, with a box for each word.
///
/// It ignores case, accents and punctuation, and reads `ſ` as `s`. Several words are a phrase, which may
/// run over lines but not over pages. Chinese, Japanese and Thai are found without spaces. The
/// [crate's example](crate) makes and uses one.
#[derive(Clone, Default)]
pub struct Index {
    /// All pages as they were printed.
    text: String,
    /// Each Canvas, and where its text starts.
    pages: Vec<(Id, u32)>,
    /// Where each word starts in the text, and its box.
    words: Vec<(u32, Rect)>,
    /// The bytes of each token in the text.
    tokens: Vec<Range<u32>>,
    /// The term of each token, as a position in `dictionary`.
    terms: Vec<u32>,
    order: Vec<u32>,
    /// The bytes of each term in `spellings`, in alphabetical order.
    dictionary: Vec<Range<u32>>,
    spellings: String,
}

impl Index {
    /// Indexes each page of text, with the id of its Canvas. Hits come in this order.
    ///
    /// It holds up to 1 GiB of text, some 400,000 printed pages, and takes no page after that.
    pub fn new(pages: impl IntoIterator<Item = (impl Into<Id>, impl Borrow<TextPage>)>) -> Self {
        let mut builder = build::Builder::default();
        pages.into_iter().for_each(|(canvas, page)| builder.add_page(canvas.into(), page.borrow()));
        builder.finish()
    }

    /// Answers a search or an autocomplete request. It applies `motivation` and `min`, and no other filter.
    ///
    /// # Errors
    ///
    /// If the id of a Canvas with a hit is no URL. No query is an error.
    pub fn answer(&self, query: &Query) -> Result<Answer, BuildError> {
        let query = query.clone().applied("motivation");
        let text = if query.wants(&Motivation::Supplementing) { query.text() } else { "" };
        if query.is_autocomplete() {
            return Ok(query.answer_terms(self.suggest(text)));
        }
        let found = self.find(text);
        let (before, rest) = found.split_at(query.offset().min(found.len()));
        let hits = Vec::from_iter(rest.iter().take(query.limit()).filter_map(|bytes| self.hit(bytes)));
        let boxes = |found: &[Range<usize>]| found.iter().map(|bytes| self.words_in(bytes).len()).sum();
        let count = || AnnotationCount { before: boxes(before), total: boxes(&found) };
        query.answer_counted(&hits, found.len(), (!query.endpoint.is_version_1()).then(count))
    }

    /// The bytes of memory that it holds, for a cache that keeps to a limit.
    pub fn heap_size(&self) -> usize {
        let ids: usize = self.pages.iter().map(|(canvas, _)| canvas.as_str().len()).sum();
        let tokens = size_of_val(&*self.tokens) + size_of_val(&*self.terms) + size_of_val(&*self.order);
        let dictionary = size_of_val(&*self.dictionary) + self.spellings.len();
        self.text.len() + size_of_val(&*self.pages) + ids + size_of_val(&*self.words) + tokens + dictionary
    }

    /// The bytes of the text that these tokens cover.
    fn bytes_of(&self, tokens: Range<usize>) -> Range<usize> {
        self.tokens[tokens.start].start as usize..self.tokens[tokens.end - 1].end as usize
    }

    fn spelling(&self, term: &Range<u32>) -> &str {
        &self.spellings[term.start as usize..term.end as usize]
    }
}

impl fmt::Debug for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Index")
            .field("pages", &self.pages.len())
            .field("words", &self.words.len())
            .finish_non_exhaustive()
    }
}
