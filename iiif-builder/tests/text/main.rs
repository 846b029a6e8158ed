//! Pages of text.

use iiif_builder::prelude::*;
use iiif_builder::text::{Line, Rect, TextPage};
use iiif_builder::{Canvas, Size};

const WIDE: Rect = Rect::new(100, 0, 50, 10);

fn boxes(line: &Line) -> Vec<Rect> {
    line.words().map(|word| word.rect).collect()
}

#[test]
fn words_share_a_line_in_the_direction_of_its_script() {
    assert_eq!(boxes(&Line::new("a bcd", WIDE)), [Rect::new(100, 0, 10, 10), Rect::new(120, 0, 30, 10)]);
    assert_eq!(boxes(&Line::new("א בגד", WIDE)), [Rect::new(140, 0, 10, 10), Rect::new(100, 0, 30, 10)]);
    assert_eq!(
        boxes(&Line::new("春 はあけ", Rect::new(0, 0, 10, 50))),
        [Rect::new(0, 0, 10, 10), Rect::new(0, 20, 10, 30)]
    );
}

#[test]
fn only_a_divided_word_has_a_whole_form() {
    for (end, start, whole) in
        [("a har-", "bour", Some("harbour")), ("Ha⸗", "fen", Some("Hafen")), ("a -", "b", None), ("1914-", "18", None)]
    {
        let mut page = TextPage::new(Size::new(200, 200));
        [end, " ", start].into_iter().for_each(|text| page.push(Line::new(text, WIDE)));
        assert_eq!((page.lines().len(), page.lines()[0].whole_word()), (2, whole), "{end}");
    }
}

#[test]
fn a_range_that_selects_no_text_is_no_word() {
    let line = Line::from_parts("éa".into(), WIDE, [(0..1, WIDE), (2..2, WIDE), (2..3, WIDE), (3..9, WIDE)]);
    assert_eq!(Vec::from_iter(line.words().map(|word| word.text)), ["a"]);
}

#[test]
fn a_page_is_read_back_from_its_annotations() {
    let mut canvas = Canvas::new("https://example.org/canvas");
    (canvas.width, canvas.height) = (Some(200.into()), Some(300.into()));
    let mut page = TextPage::new(Size::new(200, 300));
    page.push(Line::new("a < b", WIDE).with_language(iiif_builder::LanguageTag::from("en")));
    let others = [
        AnnotationBuilder::commenting("a remark"),
        AnnotationBuilder::supplementing("x").target("https://example.org/other"),
    ];
    let built = page.by_line().annotations(others).about(&canvas).id("https://example.org/text").build().unwrap();
    assert_eq!(TextPage::from_annotations(&canvas, &built.items), page);
}
