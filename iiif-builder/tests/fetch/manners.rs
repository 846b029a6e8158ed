//! How the client treats a server, and how it survives one.

use crate::fixture::*;
use crate::server::{Reply, Server};
use flate2::{Compression, write::GzEncoder};
use iiif_builder::Rule;
use iiif_builder::fetch::{Fetcher, Limits, LinkCheck};
use std::io::Write;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread::sleep;
use std::time::{Duration, SystemTime};

fn limited(change: impl FnOnce(&mut Limits)) -> Fetcher {
    let mut limits = Limits::default();
    change(&mut limits);
    Fetcher::new().limits(limits)
}

/// Checks a book whose images are all on `server`. Also returns how often progress was shown.
fn follow_book(fetcher: Fetcher, server: &Server, length: usize) -> (Run, usize) {
    let book = manifest(&server.url("/m"), (0..length).map(|n| image(&server.url(&format!("/{n}")), 600, 800)));
    let mut check = LinkCheck::new(policy());
    check.add_text("book", book.to_string(), None).unwrap();
    let mut shown = 0;
    fetcher.allow_host(&server.origin.parse().unwrap()).follow(&mut check, |tally| {
        assert_eq!(tally.requests + tally.waiting, length);
        shown += 1;
    });
    (Run { reports: check.take_reports(), tally: check.tally(), asked: server.paths() }, shown)
}

/// Answers with `first` once, and then with a document.
fn failing_once(first: Reply) -> Server {
    let count = AtomicUsize::new(0);
    Server::start(move |_| if count.fetch_add(1, SeqCst) == 0 { first.clone() } else { Reply::ok("{}") })
}

fn gzip(bytes: &[u8]) -> Reply {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    Reply::ok(encoder.finish().unwrap()).header("content-encoding", "gzip")
}

#[test]
fn a_few_connections_are_kept_open_and_progress_is_shown() {
    let server = Server::start(|_| {
        sleep(Duration::from_millis(20));
        jpeg(600, 800)
    });
    let (run, shown) = follow_book(limited(|limits| limits.connections_per_host = 3), &server, 40);
    run.assert_sound();
    assert_eq!((run.asked.len(), run.tally.checked), (40, 40));
    assert!((2..=3).contains(&server.records.most_at_once.load(SeqCst)));
    assert!(server.records.connections.load(SeqCst) <= 3);
    assert!(shown >= 40);
}

#[test]
fn the_client_names_itself_and_takes_gzip() {
    let server = Server::start(|_| gzip(b"{}"));
    assert_eq!(Fetcher::new().get(server.url("/m")).unwrap().bytes(), b"{}");
    let headers = &server.asked()[0].headers;
    assert!(headers["user-agent"].starts_with(concat!("iiif-builder/", env!("CARGO_PKG_VERSION"))));
    assert!(headers["accept-encoding"].contains("gzip") && headers["accept"].contains("presentation/3"));
    assert!(headers.contains_key("origin"));
}

#[test]
fn the_limit_on_bytes_holds_after_decompression() {
    let reply = gzip(&[b' '; 500_000]);
    assert!(reply.body.len() < 100_000);
    let server = Server::start(move |_| reply.clone());
    assert!(limited(|limits| limits.max_bytes = 499_999).get(server.url("/m")).unwrap_err().is_too_large());
    assert!(limited(|limits| limits.max_bytes = 500_000).get(server.url("/m")).is_ok());
}

#[test]
fn retry_after_is_honoured_as_seconds_and_as_a_date() {
    for is_date in [false, true] {
        let (start, until) = (std::time::Instant::now(), SystemTime::now() + Duration::from_secs(2));
        let value = if is_date { httpdate::fmt_http_date(until) } else { "1".to_owned() };
        let server = failing_once(Reply::status(429).header("retry-after", &value));
        Fetcher::new().get(server.url("/m")).unwrap();
        assert!(server.asked()[1].at - start >= Duration::from_secs(1));
    }
}

#[test]
fn a_passing_failure_is_tried_again_but_not_for_ever() {
    for first in [Reply::status(503), Reply::status(0)] {
        let server = failing_once(first);
        assert!(Fetcher::new().get(server.url("/m")).is_ok());
    }
    for (status, requests) in [(503, 3), (500, 1), (404, 1)] {
        let server = Server::start(move |_| Reply::status(status));
        assert_eq!(Fetcher::new().get(server.url("/m")).unwrap_err().status(), Some(status));
        assert_eq!(server.paths().len(), requests);
    }
}

#[test]
fn a_server_that_wants_a_long_rest_is_left_alone() {
    let server = Server::start(|_| Reply::status(429).header("retry-after", "86400"));
    let (run, _) = follow_book(limited(|limits| limits.connections_per_host = 1), &server, 5);
    assert_eq!(run.rules(), [Rule::LinkUnreachable, Rule::LinkNotFollowed]);
    assert_eq!((run.asked.len(), run.tally.unanswered, run.tally.given_up, run.tally.checked), (1, 1, 4, 0));
}

#[test]
fn a_silent_server_times_out_and_is_given_up() {
    let server = Server::start(|_| {
        sleep(Duration::from_secs(20));
        Reply::status(0)
    });
    let (run, _) = follow_book(limited(|limits| limits.timeout = Duration::from_millis(100)), &server, 100);
    assert!(run.findings()[0].message().ends_with("does not answer in time"), "{}", run.findings()[0]);
    assert!((12..18).contains(&run.tally.unanswered), "{}", run.tally);
    assert_eq!(run.tally.unanswered + run.tally.given_up, 100);
}
