//! Resources that are nested beyond reason.

use crate::*;
use iiif_builder::{Reader, Resource};

fn nested_ranges(depth: usize) -> Result<Built<Manifest>, BuildError> {
    let range =
        (1..depth).fold(RangeBuilder::new("Leaf").canvas(1), |inner, _| RangeBuilder::unlabelled().range(inner));
    book().canvas(CanvasBuilder::new(1, 1)).range(range).allow(Rule::LimitExceeded).build()
}

fn nested_collections(depth: usize) -> Result<Built<Collection>, BuildError> {
    let collection = |level: usize| CollectionBuilder::new(format!("https://example.org/{level}"), "Level");
    (1..=depth).fold(collection(0), |inner, level| collection(level).member(inner)).allow(Rule::LimitExceeded).build()
}

fn nested_parts(depth: usize, wrap: fn(Resource) -> Resource) -> Result<Built<Manifest>, BuildError> {
    let body = (0..depth).fold(ContentBuilder::image("https://example.org/a.jpg").into(), |inner, _| wrap(inner));
    book().canvas(CanvasBuilder::new(1, 1).paint(body)).allow(Rule::LimitExceeded).build()
}

#[test]
fn what_builds_is_exactly_what_the_reader_takes() {
    let mut built_count = 0;
    for depth in 120..=135 {
        for outcome in [nested_ranges(depth).map(Built::into_any), nested_collections(depth).map(Built::into_any)] {
            match outcome {
                Ok(built) => {
                    let json = built.to_json().unwrap();
                    let reading = Reader::new().read(&json).unwrap();
                    assert!(!reading.has_errors() && reading.document() == built.document());
                    assert!(json.matches("\"items\"").count() >= depth, "levels were lost at {depth}");
                    built_count += 1;
                }
                Err(error) => {
                    assert!(error.errors().iter().all(|error| error.rule() == Rule::LimitExceeded), "{error}")
                }
            }
        }
    }
    assert_eq!(built_count, 14);

    let mut deepest = nested_ranges(126).unwrap().into_document();
    let mut outer = iiif_builder::Range::new("https://example.org/outer");
    outer.items.push(deepest.structures.remove(0).unwrap().into());
    deepest.structures.push(outer);
    assert!(deepest.check().iter().any(|finding| finding.rule() == Rule::LimitExceeded));
    assert_eq!(Reader::new().read(deepest.to_json().unwrap()).unwrap_err().finding().rule(), Rule::LimitExceeded);
}

#[test]
fn a_hundred_thousand_levels_do_not_overflow_the_stack() {
    assert_eq!(nested_ranges(100_000).unwrap_err().errors()[0].rule(), Rule::LimitExceeded);
    assert_eq!(nested_collections(100_000).unwrap_err().errors()[0].rule(), Rule::LimitExceeded);
    for wrap in [|inner| ChoiceBuilder::new([inner]).into(), |inner| SpecificResourceBuilder::new(inner).into()] {
        assert_eq!(nested_parts(100_000, wrap).unwrap_err().errors()[0].rule(), Rule::LimitExceeded);
    }
}

#[test]
fn canvases_beside_canvases_are_cut_off_too() {
    for wrap in [CanvasBuilder::placeholder_canvas, CanvasBuilder::accompanying_canvas] {
        let canvas = (0..100_000).fold(CanvasBuilder::new(1, 1), |inner, _| wrap(CanvasBuilder::new(1, 1), inner));
        let error = book().canvas(canvas).allow(Rule::LimitExceeded).build().unwrap_err();
        assert!(error.errors().iter().any(|error| error.rule() == Rule::LimitExceeded), "{error}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_hundred_thousand_levels_fit_into_64_mb() {
    let script = "ulimit -d 65536 && exec \"$0\" --exact nesting::a_hundred_thousand_levels_do_not_overflow_the_stack";
    let capped =
        std::process::Command::new("sh").args(["-c", script]).arg(std::env::current_exe().unwrap()).output().unwrap();
    assert!(capped.status.success() && String::from_utf8_lossy(&capped.stdout).contains("1 passed"), "{capped:?}");
}
