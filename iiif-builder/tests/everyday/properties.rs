//! An edit keeps a valid document valid, for seeded books and for published ones.

use crate::{ID, canvas_id, corpus, errors, json, named, page, reference};
use fastrand::Rng;
use iiif_builder::prelude::*;
use iiif_builder::{Reader, Resource};
use std::collections::BTreeSet;

fn part(rng: &mut Rng, pages: usize) -> CanvasRef {
    let canvas = CanvasRef::position(rng.usize(1..=pages));
    if rng.bool() { canvas.region(Region::pixels(0, 0, 9, 9)) } else { canvas }
}

fn target(rng: &mut Rng, pages: usize) -> Resource {
    match rng.u8(..3) {
        0 => part(rng, pages).into(),
        1 => part(rng, pages).typed().into(),
        _ => CanvasRef::position(rng.usize(1..=pages)).select(Region::pixels(0, 0, 9, 9)).into(),
    }
}

/// Only earlier Ranges are referred to, so there is no circle.
fn range(rng: &mut Rng, pages: usize, count: &mut usize, depth: usize) -> RangeBuilder {
    let mut built = RangeBuilder::new("Range");
    for _ in 0..rng.usize(1..4) {
        built = match rng.u8(..6) {
            0 if depth < 3 => built.range(range(rng, pages, count, depth + 1)),
            1 if *count > 0 => built.range(reference(&rng.usize(..*count).to_string())),
            2 => built.part(CanvasRef::position(rng.usize(1..=pages)).select(Region::pixels(0, 0, 9, 9))),
            3 => {
                let first = part(rng, pages);
                built.canvas(first.clone()).start(first)
            }
            _ => built.canvas(part(rng, pages)),
        };
    }
    *count += 1;
    let id = iiif_builder::Range::from(named(&(*count - 1).to_string())).id;
    built.id(id).when(rng.u8(..4) == 0, |range| range.annotation(AnnotationBuilder::tagging("a")))
}

fn book(rng: &mut Rng) -> Manifest {
    let (pages, mut ranges) = (rng.usize(2..7), 0);
    let note = |number: usize| format!("{ID}/note/{number}");
    let mut book = ManifestBuilder::new(ID, "Book");
    for number in 0..pages {
        let image = ContentBuilder::image(format!("{ID}/{number}.jpg")).format("image/jpeg").size(600, 800);
        let canvas = page().paint(image).annotation(AnnotationBuilder::tagging("a").id(note(number)));
        book = book.canvas(match rng.u8(..4) {
            0 => canvas.annotation(AnnotationBuilder::linking(target(rng, pages))),
            1 => canvas
                .annotation(AnnotationBuilder::linking(ChoiceBuilder::new([target(rng, pages), target(rng, pages)]))),
            2 => canvas.annotation(AnnotationBuilder::tagging("a").target(CanvasRef::own()).target(target(rng, pages))),
            _ => canvas,
        });
    }
    for _ in 0..rng.usize(..4) {
        book = book.range(range(rng, pages, &mut ranges, 0));
    }
    for number in pages..pages + rng.usize(..5) {
        let comment = AnnotationBuilder::commenting("a").id(note(number));
        book = book.annotation(match rng.u8(..5) {
            0 => comment.target(note(rng.usize(..number))),
            1 if ranges > 0 => comment.target(reference(&rng.usize(..ranges).to_string())),
            2 => comment.target(target(rng, pages)).target("https://example.net/elsewhere"),
            3 => comment.target(target(rng, pages)).target(target(rng, pages)),
            _ => comment.target(target(rng, pages)),
        });
    }
    book.when(rng.bool(), |book| book.start(part(rng, pages))).build().unwrap().into_document()
}

fn for_all_books(property: impl Fn(Manifest, &mut Rng)) {
    for seed in 0..300 {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        property(book(&mut rng), &mut rng);
    }
}

fn rules(manifest: &Manifest) -> BTreeSet<Rule> {
    manifest.check().iter().map(|finding| finding.rule()).collect()
}

fn range_ids(manifest: &Manifest, canvas: &Canvas) -> BTreeSet<String> {
    manifest.ranges_of(&canvas.id).iter().map(|range| range.id.to_string()).collect()
}

#[test]
fn removing_leaves_no_trace_and_keeps_the_rest() {
    for_all_books(|before, rng| {
        let mut after = before.clone();
        while after.items.len() > 1 {
            let removed = after.remove_canvas(after.items[rng.usize(..after.items.len())].id.clone()).unwrap();
            assert!(rules(&after).is_subset(&rules(&before)), "{:#?}", after.check());
            assert!(!after.to_json().unwrap().contains(removed.id.as_str()));
            for canvas in &after.items {
                assert_eq!(range_ids(&after, canvas), range_ids(&before, canvas));
                let original = before.canvas(canvas.id.as_str()).unwrap();
                assert_eq!(
                    (&canvas.items, &canvas.annotations[0].items[0]),
                    (&original.items, &original.annotations[0].items[0])
                );
            }
        }
        let mut at_once = before;
        at_once.remove_canvases(|canvas| canvas.id != after.items[0].id).unwrap();
        assert_eq!(at_once, after);
    });
}

#[test]
fn moving_changes_only_the_order() {
    for_all_books(|before, rng| {
        let (mut after, from, to) = (before.clone(), rng.usize(..before.items.len()), rng.usize(..before.items.len()));
        after.move_canvas(canvas_id(from + 1), to).unwrap();
        assert_eq!(rules(&after), rules(&before));
        let mut expected = before.items.to_vec();
        let moved = expected.remove(from);
        expected.insert(to, moved);
        assert_eq!((&*after.items, &after.start, &after.annotations), (&*expected, &before.start, &before.annotations));
        assert!(before.items.iter().all(|canvas| range_ids(&after, canvas) == range_ids(&before, canvas)));
        assert!(from != to || after == before);
    });
}

#[test]
fn rebasing_moves_every_id_and_can_be_undone() {
    for_all_books(|before, _| {
        let mut after = before.clone();
        after.rebase(ID, "http://example.com/a/b").unwrap();
        assert_eq!(after.to_json().unwrap(), before.to_json().unwrap().replace(ID, "http://example.com/a/b"));
        assert_eq!(errors(&after), []);
        after.rebase("http://example.com/a/b", ID).unwrap();
        assert_eq!(after, before);
    });
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn published_manifests_gain_no_error_from_an_edit() {
    let kinds = |manifest: &Manifest| BTreeSet::from_iter(errors(manifest).iter().map(|error| error.rule()));
    let (mut rng, mut edited) = (Rng::with_seed(3), 0);
    for (name, text) in ["cookbook", "published-3"].into_iter().flat_map(corpus::corpus_files) {
        let Ok(before) = Reader::new().read(&text).and_then(|reading| reading.into_manifest()) else { continue };
        let known = kinds(&before);
        let origin = Vec::from_iter(before.id.as_str().split('/').take(3)).join("/");
        let mut after = before.clone();
        if origin.starts_with("http") {
            after.rebase(&origin, "https://example.com/moved").unwrap();
            assert!(kinds(&after).is_subset(&known), "{name}");
            after.rebase("https://example.com/moved", &origin).unwrap();
            assert!(json(&after) == json(&before), "{name}");
        }
        let Some(id) = rng.choice(&before.items).map(|canvas| &canvas.id).filter(|id| !id.is_missing()) else {
            continue;
        };
        if before.items.len() > 1 {
            after.move_canvas(id, rng.usize(..before.items.len())).unwrap();
            assert!(kinds(&after).is_subset(&known), "{name}");
            after.remove_canvas(id).unwrap();
            assert!(kinds(&after).is_subset(&known), "{name}: {:?}", kinds(&after));
            edited += 1;
        }
    }
    assert!(edited > 50, "only {edited} Manifests were edited");
}
