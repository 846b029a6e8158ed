//! Counts the heap while following a Collection whose members are small gzip files of long texts.
//!
//! Numbers among the arguments replace the counts of members.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../iiif-builder/tests/fetch/server.rs"]
mod server;

use flate2::{Compression, read::GzEncoder};
use iiif_builder::fetch::Fetcher;
use iiif_builder::prelude::*;
use peak_alloc::PeakAlloc;
use serde_json::{Value, json};
use server::{Reply, Server, jpeg};
use std::io::Read;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const MB: usize = 1_000_000;

fn main() {
    let asked: Vec<usize> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    println!("\n| Members | Each as gzip | Each as text | Documents read | Peak heap (target 1000 MB) |");
    println!("|--:|--:|--:|--:|--:|");
    for members in if asked.is_empty() { vec![24, 240] } else { asked } {
        // The first are over the limit for a document. The others are read, and kept until their image answers.
        for (megabytes, expected) in [(300, 1), (60, members + 1)] {
            let padding = gzip(&vec![b' '; MB]).repeat(megabytes);
            let compressed = padding.len() / 1000;
            let (documents, peak) = follow(members, padding);
            assert_eq!(documents, expected);
            println!("| {members} | {compressed} kB | {megabytes} MB | {documents} | {} MB |", peak / MB);
        }
    }
}

/// Returns how many documents were read, and the peak of the heap.
fn follow(members: usize, padding: Vec<u8>) -> (usize, usize) {
    let server = Server::start(move |asked| match asked.path.as_str() {
        "/all" => Reply::json(&collection(&asked.origin, members)),
        path if path.ends_with(".jpg") => Reply::ok(jpeg(300, 400, 500)),
        path => {
            let text = manifest(&format!("{}{path}", asked.origin));
            Reply::ok([&gzip(text.as_bytes())[..], &padding].concat()).header("content-encoding", "gzip").cors()
        }
    });
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let reports = Fetcher::new().check(server.url("/all")).expect("the Collection can be read");
    (reports.len(), HEAP.peak_usage() - before)
}

fn collection(origin: &str, members: usize) -> Value {
    let label = json!({"en": ["Books"]});
    let member = |number| json!({"id": format!("{origin}/{number}"), "type": "Manifest", "label": label});
    json!({"id": format!("{origin}/all"), "type": "Collection", "label": label, "items": Value::from_iter((0..members).map(member))})
}

fn manifest(id: &str) -> String {
    let page = ContentBuilder::image(format!("{id}.jpg")).format("image/jpeg").size(300, 400);
    let book = ManifestBuilder::new(id, "Book").canvas(page).build().expect("the book is valid");
    book.to_json().expect("the book can be written")
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut compressed = Vec::new();
    GzEncoder::new(bytes, Compression::best()).read_to_end(&mut compressed).expect("it is in memory");
    compressed
}
