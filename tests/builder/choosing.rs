//! `ThumbnailChooser`.

use crate::*;
use iiif_builder::{Depicted, ThumbnailChooser};

fn chosen(resource: &impl Depicted, side: u32) -> String {
    let image = ThumbnailChooser::new(side, side).choose(resource).unwrap();
    format!("{} {}", request_of(&image.id), image.size.map_or("?".to_owned(), |size| size.to_string()))
}

fn canvas(builder: CanvasBuilder) -> iiif_builder::Canvas {
    book().canvas(builder).build().unwrap().items[0].clone()
}

#[test]
fn declared_then_listed_then_scaled_then_painted() {
    let listed = service(Level::One).with_sizes([(126, 168), (252, 336), (504, 672)]);
    let page = canvas(CanvasBuilder::from_service(&listed).thumbnail(ThumbnailBuilder::level0(&listed)));
    assert_eq!(chosen(&page, 100), "/full/252,336/0/default.jpg 252×336");
    assert_eq!(chosen(&page, 336), "/full/252,336/0/default.jpg 252×336");
    assert_eq!(chosen(&page, 337), "/full/504,672/0/default.jpg 504×672");
    assert_eq!(chosen(&page, 800), "/full/600,/0/default.jpg 600×800");
    assert_eq!(chosen(&page, 9000), "/full/max/0/default.jpg 3000×4000");

    let plain = canvas(
        CanvasBuilder::from_content(jpeg("big", 3000, 4000))
            .thumbnail(jpeg("large", 600, 800))
            .thumbnail(jpeg("small", 150, 200)),
    );
    assert_eq!(chosen(&plain, 200), "https://example.org/small.jpg 150×200");
    assert_eq!(chosen(&plain, 201), "https://example.org/large.jpg 600×800");
    assert_eq!(chosen(&plain, 801), "https://example.org/big.jpg 3000×4000");
}

#[test]
fn a_declared_thumbnail_that_lies_or_is_huge_is_passed_over() {
    let level_0 = ImageService::v3(IMAGE, Level::Zero).with_sizes([(126, 168), (252, 336)]);
    for size in ["max", "250,333"] {
        let thumbnail =
            ContentBuilder::image(format!("{IMAGE}/full/{size}/0/default.jpg")).size(252, 336).service(level_0.clone());
        assert_eq!(
            chosen(&canvas(CanvasBuilder::new(3, 4).thumbnail(thumbnail)), 150),
            "/full/126,168/0/default.jpg 126×168"
        );
    }
    let huge = canvas(CanvasBuilder::new(3, 4).thumbnail(ContentBuilder::from_service(&service(Level::One))));
    assert_eq!(chosen(&huge, 200), "/full/150,/0/default.jpg 150×200");
}

#[test]
fn it_looks_through_a_choice_and_a_selector() {
    let part = SpecificResourceBuilder::new(ContentBuilder::from_service(&service(Level::One)))
        .selector(Region::pixels(10, 10, 1000, 500));
    let choice = ChoiceBuilder::new([part]).option(jpeg("other", 10, 10));
    assert_eq!(chosen(&canvas(CanvasBuilder::from_content(choice)), 200), "/10,10,1000,500/200,/0/default.jpg 200×100");
}

#[test]
fn containers_fall_back_to_what_they_contain() {
    let built = book()
        .canvas(CanvasBuilder::timed(5))
        .canvas(jpeg("second", 30, 40))
        .canvas(CanvasBuilder::from_service(&service(Level::One)))
        .range(RangeBuilder::new("Outer").range(RangeBuilder::new("Inner").canvas(1).canvas(3)))
        .range(RangeBuilder::new("Article").canvas(CanvasRef::position(3).region(Region::pixels(0, 0, 800, 400))))
        .build()
        .unwrap();
    let chooser = ThumbnailChooser::new(200, 200);
    assert_eq!(chosen(&built, 200), "https://example.org/second.jpg 30×40");
    assert_eq!(chooser.choose(&built.items[0]), None);
    assert_eq!(chooser.choose(&built.structures[0]), None);
    let of_range = |position: usize| chooser.within(&built).choose(&built.structures[position]).unwrap().id;
    assert_eq!(request_of(&of_range(0)), "/full/150,/0/default.jpg");
    assert_eq!(request_of(&of_range(1)), "/0,0,800,400/200,/0/default.jpg");

    let started = ManifestBuilder::from(built).start(CanvasRef::position(3)).build().unwrap();
    assert_eq!(chosen(&started, 200), "/full/150,/0/default.jpg 150×200");
    let entry = ManifestBuilder::new(ID, "Book").thumbnail(jpeg("entry", 30, 40));
    let books = CollectionBuilder::new("https://example.org/books", "Books").member(entry).build().unwrap();
    assert_eq!(chosen(&books, 200), "https://example.org/entry.jpg 30×40");
}
