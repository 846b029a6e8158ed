//! Finds faults of size. A part of the input is repeated until the text is large, and reading, fixing and
//! deriving thumbnails must then take memory in proportion. The fuzzer's timeout catches quadratic time.
#![no_main]

use iiif_builder::{AutoThumbnails, Fixer, Policy, Reader};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// What each of the two repeated parts grows to. Work of the one times the other would take minutes.
const GROWN: usize = 60_000;

/// The most heap for each byte of text, and what the findings of any text may take on top.
const ALLOWANCE: (usize, usize) = (1500, 300 << 20);

/// `a«b»c` stands for `a`, many times `b`, and `c`. In the repeated part, `§` counts up, so that keys and ids can differ.
fn grow(seed: &str) -> String {
    let mut pieces = seed.splitn(3, '«');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (part, rest) in pieces.map(|piece| piece.split_once('»').unwrap_or(("", piece))) {
        text.extend((0..GROWN.checked_div(part.len()).unwrap_or(0)).map(|turn| part.replace('§', &turn.to_string())));
        text.push_str(rest);
    }
    text
}

libfuzzer_sys::fuzz_target!(|seed: &str| {
    let text = grow(seed);
    let reader = Reader::new().policy(Policy::new().with_advice());
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    if let Ok(fixed) = Fixer::new().reader(reader).with_unsafe().fix_text(&text) {
        AutoThumbnails::new().apply(&mut fixed.into_reading().into_document());
    }
    let peak = HEAP.peak_usage() - before;
    assert!(peak <= ALLOWANCE.0 * text.len() + ALLOWANCE.1, "{peak} bytes of heap for {} of text", text.len());
});
