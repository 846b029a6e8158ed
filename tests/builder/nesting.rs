//! Ranges and Collections that are nested beyond reason.

use crate::*;
use iiif_builder::Reader;

fn nested_ranges(depth: usize) -> Result<Built<Manifest>, BuildError> {
    let range =
        (1..depth).fold(RangeBuilder::new("Leaf").canvas(1), |inner, _| RangeBuilder::unlabelled().range(inner));
    book().canvas(CanvasBuilder::new(1, 1)).range(range).allow(Rule::LimitExceeded).build()
}

fn nested_collections(depth: usize) -> Result<Built<Collection>, BuildError> {
    let collection = |level: usize| CollectionBuilder::new(format!("https://example.org/{level}"), "Level");
    (1..=depth).fold(collection(0), |inner, level| collection(level).member(inner)).allow(Rule::LimitExceeded).build()
}

#[test]
fn what_builds_reads_back_and_what_would_not_is_refused() {
    let mut built_count = 0;
    for depth in 55..=140 {
        for outcome in [nested_ranges(depth).map(Built::into_any), nested_collections(depth).map(Built::into_any)] {
            match outcome {
                Ok(built) => {
                    let json = built.to_json().unwrap();
                    assert_eq!(serde_json::from_str::<Document>(&json).unwrap(), *built);
                    assert!(!Reader::new().read(&json).unwrap().has_errors());
                    assert!(json.matches("\"items\"").count() >= depth, "levels were lost at {depth}");
                    built_count += 1;
                }
                Err(error) => assert!(
                    depth > 60 && error.errors().iter().all(|error| error.rule() == Rule::LimitExceeded),
                    "{error}"
                ),
            }
        }
    }
    assert!((12..20).contains(&built_count), "{built_count}");
}

#[test]
fn a_hundred_thousand_levels_do_not_overflow_the_stack() {
    assert_eq!(nested_ranges(100_000).unwrap_err().errors()[0].rule(), Rule::LimitExceeded);
    assert_eq!(nested_collections(100_000).unwrap_err().errors()[0].rule(), Rule::LimitExceeded);
}

#[test]
#[cfg(target_os = "linux")]
fn a_hundred_thousand_levels_fit_into_64_mb() {
    let script = "ulimit -d 65536 && exec \"$0\" --exact nesting::a_hundred_thousand_levels_do_not_overflow_the_stack";
    let capped =
        std::process::Command::new("sh").args(["-c", script]).arg(std::env::current_exe().unwrap()).output().unwrap();
    assert!(capped.status.success() && String::from_utf8_lossy(&capped.stdout).contains("1 passed"), "{capped:?}");
}
