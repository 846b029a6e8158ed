//! The `Fixer`'s time and heap on books that are all faults, at one size and at ten times that. See docs/performance.md.

mod book;
mod race;

use book::verdict;
use iiif_builder::{Fixer, Reader};
use peak_alloc::PeakAlloc;
use race::race;
use serde_json::{Value, json};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn book(canvases: usize, canvas: impl Fn(String) -> Value) -> String {
    let items = Vec::from_iter((1..=canvases).map(|number| canvas(format!("https://example.org/atlas/{number}"))));
    let context = "http://iiif.io/api/presentation/3/context.json";
    json!({"@context": context, "id": book::ID, "type": "Manifest", "label": {"en": ["Atlas"]}, "items": items})
        .to_string()
}

/// About as short as a Canvas with an image can be. Its missing thumbnail has no fix.
fn with_ten_faults(id: String) -> Value {
    let image =
        json!({"id": format!("{id}.jpg"), "type": "Image", "format": "image/jpg", "width": "3000", "height": "4000"});
    let painting = json!({"id": format!("{id}/painting"), "motivation": "painting", "body": image, "target": id});
    json!({
        "id": id, "type": "canvas", "label": "A page", "summary": null, "width": "3000", "height": "4000",
        "items": {"id": format!("{id}/page"), "type": "AnnotationPage", "items": [painting]}
    })
}

/// Each `item` is a finding, and there are more of them than can be listed.
fn with_many(item: &Value) -> impl Fn(String) -> Value {
    move |id| json!({"id": id, "type": "Canvas", "width": 3000, "height": 4000, "behavior": vec![item; 11]})
}

/// The number of fixes, which is 0 for a refusal.
fn fix(text: &str) -> usize {
    Fixer::new().fix_text(text).map_or(0, |fixed| fixed.applied_counts().map(|(_, count)| count).sum())
}

/// As a multiple of the text, which is counted too.
fn peak(text: &str) -> f64 {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    fix(text);
    (HEAP.peak_usage() - before + text.len()) as f64 / text.len() as f64
}

fn main() {
    println!(
        "\n| Ten faults in each | Text | Fixes | Time | Peak heap, as a ratio (target 15) |\n|--:|--:|--:|--:|--:|"
    );
    for canvases in [2_000, 20_000] {
        let text = book(canvases, with_ten_faults);
        let (fixes, [time]) = (fix(&text), race(3, [&|| fix(&text)]));
        assert_eq!(fixes, 10 * canvases);
        let (megabytes, peak) = (text.len() as f64 / 1e6, verdict(peak(&text), 15.0));
        println!("| {canvases} Canvases | {megabytes:.1} MB | {fixes} | {time:.0} ms | {peak} |");
    }

    println!("\n| Past the limit on findings | Text | Fixes | Time | As a ratio to reading |\n|---|--:|--:|--:|--:|");
    for (kind, item) in [("with fixes", json!(null)), ("without, so refused", json!(false))] {
        for canvases in [20_000, 200_000] {
            let text = book(canvases, with_many(&item));
            let read = || Reader::new().read(&text).expect("the book can be read").findings().len();
            let (fixes, [reading, time]) = (fix(&text), race(1, [&read, &|| fix(&text)]));
            assert_eq!(fixes, if item.is_null() { 11 * canvases } else { 0 });
            let (megabytes, ratio) = (text.len() as f64 / 1e6, time / reading);
            println!("| {canvases} Canvases, {kind} | {megabytes:.1} MB | {fixes} | {time:.0} ms | {ratio:.1} |");
        }
    }
}
