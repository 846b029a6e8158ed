//! Times the check of a book's links against a loopback server that waits 20 ms for each answer.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../iiif-builder/tests/fetch/server.rs"]
mod server;

use iiif_builder::Policy;
use iiif_builder::fetch::{Fetcher, Limits, LinkCheck};
use iiif_builder::prelude::*;
use iiif_builder::service::Tiles;
use server::{Asked, Reply, Server, jpeg};
use std::sync::atomic::Ordering::SeqCst;
use std::time::{Duration, Instant};

const CANVASES: usize = 1000;
const WAIT: Duration = Duration::from_millis(20);
const RUNS: usize = 5;

fn main() {
    let mut runs: Vec<_> = (0..RUNS).map(|_| run()).collect();
    runs.sort_by_key(|run| run.time);
    let Run { time, requests, longest_body } = runs[RUNS / 2];
    let least = WAIT * requests.div_ceil(Limits::default().connections_per_host) as u32;
    println!(
        "\n| Canvases | Requests | Time | The connection limit allows | Ratio (target 1.3) | Most of an image (target 64 kB) |"
    );
    println!("|--:|--:|--:|--:|--:|--:|");
    println!(
        "| {CANVASES} | {requests} | {time:.2?} | {least:.2?} | {:.2} | {} kB |",
        time.div_duration_f64(least),
        longest_body / 1000
    );
}

#[derive(Clone, Copy)]
struct Run {
    time: Duration,
    requests: usize,
    longest_body: usize,
}

/// Each Canvas has a 2 MB image, a thumbnail, an `info.json` and a tile.
fn run() -> Run {
    let files = [jpeg(3000, 4000, 2_000_000), jpeg(250, 333, 15_000), jpeg(512, 512, 40_000)];
    let server = Server::start(move |asked| {
        std::thread::sleep(WAIT);
        answer(asked, &files)
    });
    let canvases = (0..CANVASES).map(|page| CanvasBuilder::from_service(&service(server.url(&format!("/{page}")))));
    let book = ManifestBuilder::new(server.url("/book"), "Book").canvases(canvases).auto_thumbnails().build().unwrap();
    let text = book.to_json().unwrap();

    let start = Instant::now();
    let mut check = LinkCheck::new(Policy::new());
    check.add_text("book", text, None).unwrap();
    Fetcher::new().allow_host(&server.origin.parse().unwrap()).follow(&mut check, |_| {});
    let reports = check.take_reports();
    let time = start.elapsed();

    let requests = server.asked().len();
    assert_eq!(reports[0].findings(), []);
    assert_eq!((check.tally().checked, requests), (4 * CANVASES, 4 * CANVASES));
    assert!(server.records.most_at_once.load(SeqCst) <= Limits::default().connections_per_host);
    Run { time, requests, longest_body: server.records.longest_body.load(SeqCst) }
}

fn service(id: String) -> ImageService {
    ImageService::v3(id, Level::One).with_size(3000, 4000).with_tiles(Tiles::new(512, [1, 2, 4, 8]))
}

fn answer(asked: &Asked, [whole, thumbnail, tile]: &[Vec<u8>; 3]) -> Reply {
    match asked.path.split('/').collect::<Vec<_>>()[1..] {
        [page, "info.json"] => {
            let mut info = serde_json::json!(service(format!("{}/{page}", asked.origin)));
            info["@context"] = "http://iiif.io/api/image/3/context.json".into();
            info["protocol"] = "http://iiif.io/api/image".into();
            Reply::json(&info)
        }
        [_, "full", "max", ..] => Reply::range_of(whole, asked),
        [_, "full", ..] => Reply::range_of(thumbnail, asked),
        _ => Reply::range_of(tile, asked).cors(),
    }
}
