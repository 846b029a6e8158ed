use super::*;
use iiif_builder::prelude::*;
use iiif_builder::{Manifest, TopLevel};
use iiif_import::ocr::{Book, File, Unit};

fn manifest() -> Manifest {
    let canvases = [100, 200, 300, 400].map(|width| CanvasBuilder::new(width, width * 2));
    ManifestBuilder::new("https://example.org/book", "Book").canvases(canvases).build().unwrap().into_document()
}

fn import(manifest: &mut Manifest, files: &[File<'_>]) -> Book {
    let collection = AnnotationCollectionBuilder::new("https://example.org/ocr").label("OCR");
    ocr::import_book(manifest, collection, Unit::Line, files.iter().cloned()).unwrap()
}

#[test]
fn links_each_page_and_file_once_and_survives_a_bad_file() {
    let (mut book, several) = (manifest(), hocr::page(&hocr::line("b")).repeat(3));
    let files = [
        File::new(1, alto::page(&alto::line("a")).into_bytes())
            .url("https://example.org/1.xml")
            .id("https://example.org/1.json"),
        File::new(2, b"<alto>").url("https://example.org/2.xml"),
        File::new(3, several.as_bytes()).url("https://example.org/3.hocr"),
        File::new(5, several.as_bytes()),
    ];
    import(&mut book, &files);
    let text = import(&mut book, &files);

    let rules = Vec::from_iter(text.findings.iter().map(|list| Vec::from_iter(list.iter().map(|it| it.rule()))));
    assert_eq!(rules, [&[][..], &[Rule::InvalidSource], &[Rule::ImportDropped], &[Rule::InvalidSource]]);
    let links = Vec::from_iter(book.items.iter().map(|it| (it.annotations.len(), it.common.see_also.len())));
    assert_eq!(links, [(1, 1), (0, 0), (1, 1), (1, 0)]);
    assert_eq!(book.items[0].annotations[0].id, "https://example.org/1.json");
    assert_eq!(
        text.annotations.pages[2].items[0].target[0].id().unwrap(),
        "https://example.org/book/canvas/4#xywh=0,0,200,40"
    );
    assert_eq!(text.pages[2].0, book.items[3].id);

    let link = |index: usize| serde_json::to_value(&book.items[index].common.see_also[0]).unwrap();
    assert_eq!(link(0)["profile"], "http://www.loc.gov/standards/alto/");
    assert_eq!(link(2)["format"], "text/vnd.hocr+html");
    assert_eq!(book.check().len(), manifest().check().len());
}

#[test]
fn one_chosen_page_stays_on_its_canvas() {
    let several = [hocr::page(&hocr::line("a")), hocr::page(&hocr::line("b")), hocr::page("")].concat();
    let text = import(&mut manifest(), &[File::new(1, several.as_bytes()).page(2)]);
    assert_eq!((text.pages.len(), text.pages[0].1.lines()[0].text()), (1, "b"));
}
