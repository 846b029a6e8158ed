use crate::{BuildError, Built};
use iiif_model::authoring::{CanvasFinder, Complete, OwnIds};
use iiif_model::{Annotation, AnnotationCollection, AnnotationPage, Id, List, Manifest, Policy};
use std::collections::BTreeSet;

/// An AnnotationCollection and its pages, from [`build_pages`](crate::AnnotationCollectionBuilder::build_pages).
/// Publish each at its id.
///
/// ```
/// use iiif_builder::prelude::*;
///
/// let book = ManifestBuilder::new("https://example.org/book", "Book")
///     .canvases([CanvasBuilder::new(600, 800), CanvasBuilder::new(600, 800)])
///     .build()?;
/// let ocr = [vec![("Harbour", 40), ("atlas", 200)], vec![("Preface", 40)]];
///
/// let pages = book.items.iter().zip(ocr).map(|(canvas, words)| {
///     let word = |(text, x): (&str, u32)| AnnotationBuilder::supplementing(text).on(Region::pixels(x, 50, 150, 30));
///     AnnotationPageBuilder::new().about(canvas).annotations(words.into_iter().map(word))
/// });
/// let text = AnnotationCollectionBuilder::new("https://example.org/book/ocr").label("OCR").build_pages(pages)?;
/// assert_eq!(text.collection.total, Some(3.into()));
/// assert_eq!(text.pages[1].id, "https://example.org/book/ocr/page/2");
///
/// let book = ManifestBuilder::from(book).edit(|book| text.link_from(book)).build()?;
/// assert_eq!(book.items[1].annotations[0].id, text.pages[1].id);
/// # Ok::<(), BuildError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PagedAnnotations {
    /// The collection.
    pub collection: Built<AnnotationCollection>,
    /// The pages, in order.
    pub pages: Vec<Built<AnnotationPage>>,
}

impl PagedAnnotations {
    pub(super) fn build(
        mut collection: AnnotationCollection,
        mut pages: Vec<AnnotationPage>,
    ) -> Result<Self, BuildError> {
        for (page, number) in pages.iter_mut().zip(1_usize..).filter(|(page, _)| page.id.is_missing()) {
            page.id = format!("{}/page/{number}", collection.id.as_str().replace('#', "%23")).into();
        }
        let references = Vec::from_iter(pages.iter().map(AnnotationPage::to_reference));
        let link = |index: Option<usize>| Some(references.get(index?)?.clone().into());
        collection.total = Some(pages.iter().map(|page| page.items.len()).sum::<usize>().into());
        (collection.first, collection.last) = (link(Some(0)), link(pages.len().checked_sub(1)));
        let collection = finish(collection)?;

        let mut whole = collection.to_reference();
        (whole.label, whole.total) = (collection.label.clone(), collection.total);
        (whole.first, whole.last) = (collection.first.clone(), collection.last.clone());
        let mut start = 0;
        let pages = pages.into_iter().enumerate().map(|(index, mut page)| {
            page.common.part_of.push(whole.clone().into());
            (page.paging.prev, page.paging.next) = (link(index.checked_sub(1)), link(Some(index + 1)));
            page.paging.start_index = Some(usize::into(start));
            start += page.items.len();
            if page.items.is_absent() {
                page.items = List::empty();
            }
            finish(page)
        });
        Ok(Self { pages: pages.collect::<Result<_, _>>()?, collection })
    }

    /// Lists each page in the `annotations` of the Canvases that it targets, so that viewers load it.
    /// A Canvas that lists the page already is left alone.
    pub fn link_from(&self, manifest: &mut Manifest) {
        let no_keys = OwnIds::new();
        let finder = CanvasFinder::new(&manifest.items, &no_keys);
        let mut links = BTreeSet::new();
        for (number, page) in self.pages.iter().enumerate() {
            let targets = page.items.iter().flat_map(Annotation::targets);
            links.extend(targets.filter_map(|target| Some((finder.find(&Id::from(target.id))?, number))));
        }
        for (index, number) in links {
            let (listed, mut page) = (&mut manifest.items[index].annotations, self.pages[number].to_reference());
            if !listed.iter().any(|known| known.id == page.id) {
                page.label = self.pages[number].label.clone();
                page.common.part_of.push((&self.collection).into());
                listed.push(page);
            }
        }
    }
}

fn finish<T: Complete>(mut document: T) -> Result<Built<T>, BuildError> {
    document.complete();
    let id = document.id().clone();
    Built::check(document, Policy::new()).map_err(|error| error.in_document(id))
}
