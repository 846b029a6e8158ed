//! Tables of contents, from a flat list and as a tree.

use crate::{ID, book, canvas_id, named, outline, page, reference};
use iiif_builder::Range;
use iiif_builder::prelude::*;
use std::time::Duration;

#[test]
fn each_entry_runs_until_the_next() {
    let entries = [(1, "A", 2), (2, "a", 3), (2, "b", 5), (4, "c", 5), (1, "B", 6), (1, "C", 6), (1, "D", 8)];
    let built = book(9).table_of_contents("All", entries).build().unwrap();
    assert_eq!(outline(&built), "All[A[2 a[3 4] b[c[5]]] B[6] C[6 7] D[8 9]]");
}

#[test]
fn the_list_may_come_before_its_canvases_and_out_of_order() {
    let builder = ManifestBuilder::new(ID, "Book").table_of_contents("All", [(0, "B", "y"), (0, "A", "x")]);
    let built = builder.range(RangeBuilder::new("Z").canvas(1)).canvases(["x", "y"].map(|key| page().key(key))).build();
    assert_eq!(outline(&built.unwrap()), "All[B[y] A[x y]] Z[x]");
}

#[test]
fn times_cut_a_recording() {
    let tapes = || ManifestBuilder::new(ID, "Tapes").canvases([CanvasBuilder::timed(100), CanvasBuilder::timed(50)]);
    let at = |seconds| CanvasRef::from(Duration::from_secs(seconds));
    let entries = [(1, "A", at(0)), (1, "B", at(30)), (1, "C", CanvasRef::position(2).time(TimeSpan::starting_at(20)))];
    let built = tapes().table_of_contents("All", entries).build().unwrap();
    assert_eq!(outline(&built), "All[A[1#t=0,30] B[1#t=30,100 2#t=0,20] C[2#t=20,50]]");
}

#[test]
fn running_times_go_on_through_the_tapes() {
    let canvases = [page(), CanvasBuilder::timed(100.1), CanvasBuilder::timed(50), CanvasBuilder::timed(60)];
    let tapes = ManifestBuilder::new(ID, "Tapes").canvases(canvases);
    let entry = |(label, milliseconds): (&'static str, u64)| (1, label, Duration::from_millis(milliseconds));
    let entries = [("A", 10_000), ("B", 100_300), ("C", 150_100), ("D", 160_100)];
    let built = tapes.clone().table_of_contents("All", entries.map(entry)).build().unwrap();
    assert_eq!(outline(&built), "All[A[2#t=10,100.1 3#t=0,0.2] B[3#t=0.2,50] C[4#t=0,10] D[4#t=10,60]]");

    let on_one_tape = CanvasRef::position(2).during(Duration::from_secs(120)..);
    for start in [Duration::from_secs(300).into(), on_one_tape] {
        let error = tapes.clone().table_of_contents("All", [(1, "A", start)]).build().unwrap_err();
        assert_eq!(error.errors()[0].rule(), Rule::OutsideCanvas);
    }
}

#[test]
fn an_entry_that_starts_too_early_gets_a_warning() {
    let early = |builder: ManifestBuilder| {
        let built = builder.build().unwrap();
        let found = built.warnings().iter().filter(|finding| finding.rule() == Rule::ContentsOutOfOrder);
        Vec::from_iter(found.map(|finding| finding.pointer().to_owned()))
    };
    let by_page = |pages: [usize; 3]| book(9).table_of_contents("All", pages.map(|page| (1, "A", page)));
    assert_eq!(early(by_page([1, 5, 3])), ["/structures/0/items/2"]);
    assert!(early(by_page([1, 5, 5])).is_empty());
    let tape = ManifestBuilder::new(ID, "Tape").canvas(CanvasBuilder::timed(100));
    let entries = [50, 20].map(|seconds| (1, "A", Duration::from_secs(seconds)));
    assert_eq!(early(tape.table_of_contents("All", entries)), ["/structures/0/items/1"]);
}

#[test]
fn a_bad_list_is_an_error_and_an_empty_one_adds_nothing() {
    let rule = |builder: ManifestBuilder| builder.build().unwrap_err().errors()[0].rule();
    assert_eq!(rule(book(2).table_of_contents("All", [(1, "A", 1), (1, "B", 3)])), Rule::UnknownCanvas);
    assert_eq!(rule(book(2).table_of_contents("All", (0..1000).map(|level| (level, "A", 1)))), Rule::LimitExceeded);
    assert!(book(2).table_of_contents("All", Vec::<(_, &str, usize)>::new()).build().unwrap().structures.is_absent());
}

fn with_ranges(ranges: impl IntoIterator<Item = RangeBuilder>) -> Manifest {
    let mut manifest = book(3).build().unwrap().into_document();
    manifest.structures = ranges.into_iter().map(Range::from).collect();
    manifest
}

fn labels(ranges: Vec<&Range>) -> String {
    ranges.iter().map(|range| range.label.display(&[]).concat()).collect()
}

#[test]
fn references_are_resolved_and_other_orders_are_left_out() {
    let manifest = with_ranges([
        named("a").canvas(canvas_id(2) + "#xywh=0,0,5,5"),
        named("A").range(reference("a")).range(named("b").canvas(canvas_id(3))),
        named("B").range(reference("b")).range(named("n").behavior("no-nav").canvas(canvas_id(1))),
        named("S").behavior("sequence").canvas(canvas_id(2)),
    ]);
    assert_eq!(outline(&manifest), "A[a[2] b[3]] B[b[3]]");
    assert_eq!(manifest.table_of_contents()[0].start.unwrap().id, canvas_id(2));
    assert_eq!([1, 2, 3, 4].map(|page| labels(manifest.ranges_of(canvas_id(page)))), ["Bn", "AaS", "AbB", ""]);
}

#[test]
fn a_circle_is_cut() {
    let manifest = with_ranges([
        named("A").canvas(canvas_id(1)).range(reference("B")),
        named("B").canvas(canvas_id(2)).range(reference("A")).range(reference("B")),
    ]);
    assert_eq!(outline(&manifest), "A[1 B[2]]");
    assert_eq!(labels(manifest.ranges_of(canvas_id(1))), "AB");
}

#[test]
fn long_and_doubling_chains_of_references_stay_small() {
    let link = |step: usize| named(&step.to_string()).ranges([0, 1].map(|_| reference(&(step + 1).to_string())));
    let mut manifest = with_ranges((0..5000).map(link).chain([named("5000").canvas(canvas_id(1))]));
    assert!((100..1_000_000).contains(&outline(&manifest).matches('[').count()));
    assert_eq!(manifest.ranges_of(canvas_id(1)).len(), 5001);

    manifest.remove_canvas(canvas_id(1)).unwrap();
    assert!(manifest.structures.is_absent());
}
