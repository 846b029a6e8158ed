//! The address guard: as a pure function, and with a second server on 127.0.0.1.

use crate::fixture::*;
use crate::server::{Reply, Server};
use iiif_builder::Rule;
use iiif_builder::fetch::{Fetcher, LinkCheck, is_public};
use std::sync::atomic::Ordering::SeqCst;

#[test]
fn only_addresses_of_the_internet_are_public() {
    let private = "0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 100.127.255.255 127.0.0.1 127.9.9.9 169.254.0.1 172.16.0.1 \
        172.31.255.255 192.0.0.8 192.0.2.1 192.168.1.1 198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 ::10.0.0.1 \
        ::ffff:127.0.0.1 ::ffff:169.254.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1 2001::1 2001:db8::1 2002:7f00:1:: fc00::1 \
        fd00::1 fe80::1 fec0::1 ff02::1";
    let public = "9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 172.15.255.255 172.32.0.0 192.169.0.0 198.20.0.0 \
        223.255.255.255 ::ffff:11.0.0.0 64:ff9b::11.0.0.0 2001:200:: 2002:b00:: 2a00::";
    for (addresses, expected) in [(private, false), (public, true)] {
        addresses.split(' ').for_each(|address| assert_eq!(is_public(address.parse().unwrap()), expected, "{address}"));
    }
}

#[test]
fn a_request_tells_another_client_where_it_may_connect() {
    let mut check = LinkCheck::new(policy());
    check.add_text("book", manifest(&url("/m"), [image(&url("/a.jpg"), 600, 800)]).to_string(), None).unwrap();
    let request = check.next_request().unwrap();
    assert!(request.may_connect_to([11, 0, 0, 0].into()) && !request.may_connect_to([127, 0, 0, 1].into()));
}

/// A server whose Manifest has an image of its own, one on `other`, and one that redirects there.
fn linking_to(other: String) -> Server {
    Server::start(move |asked| match asked.path.as_str() {
        "/m" => {
            let ids = [format!("{}/own", asked.origin), format!("{other}/linked"), format!("{}/moved", asked.origin)];
            Reply::json(&manifest(&format!("{}/m", asked.origin), ids.map(|id| image(&id, 600, 800))))
        }
        "/moved" => Reply::redirect(&format!("{other}/redirected")),
        _ => jpeg(600, 800),
    })
}

fn follow(fetcher: &Fetcher, server: &Server) -> Run {
    let mut check = LinkCheck::new(policy());
    check.add_fetched("book", fetcher.get(server.url("/m")).unwrap()).unwrap();
    fetcher.follow(&mut check, |_| {});
    Run { reports: check.take_reports(), tally: check.tally(), asked: server.paths() }
}

#[test]
fn links_and_redirects_reach_only_the_host_and_port_that_were_named() {
    let other = Server::start(|_| jpeg(600, 800));
    for spelling in ["127.0.0.1", "localhost", "0x7f000001"] {
        let run = follow(&Fetcher::new(), &linking_to(other.origin.replace("127.0.0.1", spelling)));
        run.assert_only(Rule::LinkNotFollowed, "/items/1/items/0/items/0/body/id", "private");
        assert_eq!((run.tally.checked, run.tally.private), (1, 2));
    }
    assert_eq!(other.records.connections.load(SeqCst), 0);
}

#[test]
fn the_caller_can_allow_one_host_or_all() {
    let other = Server::start(|_| jpeg(600, 800));
    let server = linking_to(other.origin.clone());
    for fetcher in [Fetcher::new().allow_host(&other.origin.parse().unwrap()), Fetcher::new().allow_private()] {
        let run = follow(&fetcher, &server);
        run.assert_sound();
        assert_eq!(run.tally.checked, 3);
    }
}

#[test]
fn a_host_is_trusted_only_in_the_call_that_names_it() {
    let other = Server::start(|_| jpeg(600, 800));
    let (server, fetcher) = (linking_to(other.origin.clone()), Fetcher::new());
    fetcher.image_header(other.url("/named")).unwrap();
    assert!(fetcher.image_header(server.url("/moved")).unwrap_err().is_private());
    assert!(fetcher.public_only().get(other.url("/guarded")).unwrap_err().is_private());
    assert_eq!(other.paths(), ["/named"]);
}

#[test]
fn a_document_cannot_name_a_host_by_its_own_id() {
    let server = Server::start(|_| jpeg(600, 800));
    let book = manifest(&server.url("/m"), [image(&server.url("/a.jpg"), 600, 800)]);
    let mut check = LinkCheck::new(policy());
    check.add_text("book", book.to_string(), None).unwrap();
    Fetcher::new().follow(&mut check, |_| {});
    assert_eq!((check.tally().private, server.records.connections.load(SeqCst)), (1, 0));
}
