//! What the rules' fixes write, and which of them are safe.

use crate::fixture::*;
use iiif_model::{Fixer, Severity};
use serde_json::{Value, json};

/// The fixer turns `fault` into `mended`, and does so unasked only if `is_safe`.
fn assert_fixed(is_safe: bool, fault: Value, mended: Value) {
    let text = pretty(&edited(fault));
    let fixer = if is_safe { Fixer::new() } else { Fixer::new().with_unsafe() };
    let fixed = fixer.fix_text(&text).unwrap();
    let errors = Vec::from_iter(fixed.remaining().iter().filter(|finding| finding.severity() == Severity::Error));
    assert!(errors.is_empty(), "{errors:#?}");
    assert_eq!(serde_json::from_str::<Value>(fixed.text()).unwrap(), edited(mended));
    assert_eq!(Fixer::new().fix_text(&text).unwrap().is_changed(), is_safe);
}

macro_rules! fixes {
    ($is_safe:literal, $($name:ident: $fault:tt => $mended:tt)*) => {$(
        #[test]
        fn $name() {
            assert_fixed($is_safe, json!($fault), json!($mended));
        }
    )*};
}

const BY: &str = "http://creativecommons.org/licenses/by/4.0/";

fn square(corners: usize) -> Value {
    let ring = [[1, 1], [2, 1], [2, 2], [1, 2], [1, 1]];
    json!({"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [ring[..corners]]}})
}

fn captions(name: &str) -> Value {
    json!({"id": url(name), "type": "Annotation", "motivation": "supplementing", "body": link("a.vtt", "Text"), "target": CANVAS})
}

fixes! { true,
    a_missing_context: {"/@context": GONE} => {}
    an_https_context: {"/@context": CONTEXT.replace("http", "https")} => {}
    a_misordered_context: {"/@context": [CONTEXT, url("a"), url("b")]} => {"/@context": [url("a"), url("b"), CONTEXT]}
    a_nested_context: {"canvas/@context": CONTEXT, "range/@context": [url("a"), CONTEXT]} => {"range/@context": [url("a")]}
    the_context_of_nav_place: {"/navPlace": place(json!(null))}
        => {"/navPlace": place(json!(null)), "/@context": [NAV_PLACE, CONTEXT]}
    the_page_of_a_licence: {"/rights": "https://creativecommons.org/licenses/by/4.0/deed.de", "canvas/rights": format!("{BY}rdf")}
        => {"/rights": BY, "canvas/rights": BY}
    loose_html: {"/summary": text("Ebb<br>& flow")} => {"/summary": text("<span>Ebb<br/>&amp; flow</span>")}
    white_space_around_an_id: {"page/id": format!(" {CANVAS}/page\n")} => {}
    nicknames_of_formats: {"image/format": "image/jpg", "note/body": sound(), "note/body/format": "audio/mp3"}
        => {"note/body": sound()}
    the_format_that_an_id_asks_for: {"image/format": "image/tiff"} => {}
    audio: {"canvas/duration": 60, "image": sound(), "image/type": "Audio"} => {"canvas/duration": 60, "image": sound()}
    a_bare_hash: {"painting/target": part("")} => {}
    a_time_that_ends_in_a_comma: {"canvas/duration": 9, "note/target": part("t=0,")}
        => {"canvas/duration": 9, "note/target": part("t=0")}
    languages_from_other_lists: {"/label": {"ger": ["a"], "deu": ["b"], "en_GB": ["c"], "French": ["d"]}}
        => {"/label": {"de": ["a", "b"], "en-GB": ["c"], "fr": ["d"]}}
    another_spelling_of_a_date: {"/navDate": "1804-01-01 12:30+0100"} => {"/navDate": "1804-01-01T12:30:00+01:00"}
    the_size_of_a_sound: {"note/body": sound(), "note/body/width": 0, "note/body/height": 0} => {"note/body": sound()}
    a_blank_label: {"canvas/label": text("")} => {"canvas/label": GONE}
    an_open_ring: {"note/body": square(4)} => {"note/body": square(5)}
    painting_in_older_words: {"painting/motivation": "sc:painting"} => {}
}

fixes! { false,
    a_missing_id: {"painting/id": GONE} => {"painting/id": url("atlas/annotation/at-1-1-1")}
    a_canvas_s_id_from_its_painting: {"canvas/id": GONE} => {}
    a_repeated_id: {"note/id": url("atlas/1/painting")} => {"note/id": url("atlas/annotation/at-1-annotations-1-1")}
    a_relative_id: {"page/id": "atlas/1/page"} => {}
    a_space_in_an_id: {"page/id": url("my page")} => {"page/id": url("my%20page")}
    a_doubled_scheme: {"page/id": format!("https://{CANVAS}/page")} => {}
    a_label_from_the_title: {"/label": GONE, "/metadata/0": {"label": text("Title"), "value": text("<p>Atlas</p>")}}
        => {"/metadata/0": {"label": text("Title"), "value": text("<p>Atlas</p>")}}
    a_label_from_the_address: {"provider/homepage/0/label": GONE} => {"provider/homepage/0/label": {"none": ["example.org"]}}
    html_in_a_label: {"/label": text("<i>Atlas</i>")} => {}
    a_missing_time_zone: {"/navDate": "1804-01-01T12:00:00"} => {"/navDate": "1804-01-01T12:00:00Z"}
    a_target_that_misses_its_canvas: {"painting/target": "http://example.org/atlas/1/"} => {}
    a_missing_target: {"painting/target": GONE} => {}
    a_slight_overshoot: {"canvas/duration": 60, "note/target": part("t=5,61&xywh=-1,0,3011,9")}
        => {"canvas/duration": 60, "note/target": part("t=5,60&xywh=0,0,3000,9")}
    a_misspelt_key: {"/behaviour": ["paged"]} => {"/behavior": ["paged"]}
    a_missing_motivation: {"painting/motivation": GONE} => {}
    a_canvas_without_a_size: {"canvas/width": GONE, "canvas/height": GONE} => {}
    a_canvas_without_its_film_s_duration: {"image": film(300, 400)} => {"image": film(300, 400), "canvas/duration": 9}
    an_embedded_manifest: {"": collection(), "/items/0/items": [canvas(1)], "/items/0/start": link("atlas/1", "Canvas")}
        => {"": collection()}
    captions_among_the_paintings: {"canvas/annotations": GONE, "page/items/1": captions("en"), "page/items/2": captions("fr")}
        => {"canvas/annotations": [{
            "id": url("atlas/annotationpage/at-1-annotations-1"), "type": "AnnotationPage", "items": [captions("en"), captions("fr")]
        }]}
    a_sentence_as_rights: {"/rights": format!("Free under {BY}.")}
        => {"/rights": BY, "/metadata/1": {"label": text("Rights"), "value": {"none": [format!("Free under {BY}.")]}}}
    a_whole_target_beside_its_part: {"note/target": [CANVAS, part("xywh=0,0,9,9")]} => {"note/target": [part("xywh=0,0,9,9")]}
}

#[test]
fn what_cannot_be_known_is_left_alone() {
    for fault in [
        json!({"note/target": part("xywh=0,0,6000,9")}),
        json!({"note/target": url("essay")}),
        json!({"page/id": "page goes here"}),
        json!({"image/id": GONE, "image/service": GONE}),
        json!({"/metadata/0/value": text("")}),
        json!({"/summary": text("<p>a<br><script>b()</script></p>")}),
    ] {
        let fixed = Fixer::new().with_unsafe().fix_text(pretty(&edited(fault.clone()))).unwrap();
        assert!(!fixed.is_changed() && !fixed.remaining().is_empty(), "{fault}");
    }
}
