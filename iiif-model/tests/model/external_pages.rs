//! An Annotation Page that is published by itself, held against its Manifest.

use crate::fixture::*;
use iiif_model::{AnnotationPage, Manifest, PageChecker, Policy, Rule, TopLevel};
use serde_json::{Value, json};

fn two_canvases(edits: Value) -> Manifest {
    let mut all = json!({"/items/1": canvas(2), "canvas/annotations": [link("notes/all", "AnnotationPage")]});
    all.as_object_mut().unwrap().extend(edits.as_object().unwrap().clone());
    serde_json::from_value(edited(all)).unwrap()
}

fn page(targets: &[String]) -> AnnotationPage {
    let mut page = notes(targets);
    page["@context"] = CONTEXT.into();
    serde_json::from_value(page).unwrap()
}

#[test]
fn finds_what_the_page_alone_cannot_show() {
    let page = page(&[part("xywh=0,0,9,9"), url("atlas/2"), part("xywh=2999,0,9,9"), part("t=1"), url("notes/1")]);
    assert_eq!(page.check(), []);
    let findings = two_canvases(json!({})).check_page(&page);
    assert_eq!(
        Vec::from_iter(findings.iter().map(|finding| (finding.rule(), finding.pointer()))),
        [
            (Rule::WrongTarget, "/items/1/target"),
            (Rule::OutsideCanvas, "/items/2/target"),
            (Rule::DimensionNotOnCanvas, "/items/3/target")
        ]
    );
}

#[test]
fn a_page_in_items_must_paint() {
    let manifest = two_canvases(json!({"canvas/annotations": GONE, "page": link("listed", "AnnotationPage")}));
    let (checker, page) = (PageChecker::new(&manifest), page(&[CANVAS.to_owned()]));
    assert_eq!(rules_of(&checker.check_listed_as(&url("listed"), &page)), [Rule::NotPainting]);
    assert_eq!(checker.policy(Policy::new().allow(Rule::NotPainting)).check_listed_as(&url("listed"), &page), []);
}

#[test]
fn a_page_that_several_canvases_or_none_list_may_target_any_canvas() {
    let listed_twice = json!({"/items/1/annotations": [link("notes/all", "AnnotationPage")]});
    for edits in [listed_twice, json!({"canvas/annotations": GONE})] {
        let manifest = two_canvases(edits);
        assert_eq!(manifest.check_page(&page(&[url("atlas/1"), url("atlas/2")])), []);
        let findings = manifest.check_page(&page(&[url("atlas/3"), url("atlas/2#xywh=0,0,9,4001")]));
        assert_eq!(rules_of(&findings), [Rule::WrongTarget, Rule::OutsideCanvas]);
    }
}

#[test]
fn one_checker_can_serve_several_threads() {
    let manifest = two_canvases(json!({}));
    let checker = PageChecker::new(&manifest);
    let findings = std::thread::scope(|scope| scope.spawn(|| checker.check(&page(&[url("atlas/2")]))).join().unwrap());
    assert_eq!(rules_of(&findings), [Rule::WrongTarget]);
}
