//! Getting a service, a document or an image's header.

use crate::fixture::*;
use crate::server::{self, Reply, Server};
use iiif_builder::Finding;
use iiif_builder::fetch::Fetcher;
use iiif_builder::prelude::*;
use std::sync::atomic::Ordering::SeqCst;
use std::time::Duration;

#[test]
fn services_come_in_the_order_of_their_urls() {
    let server = Server::start(|asked| match asked.path.split('/').nth(1).unwrap().parse::<u32>() {
        Ok(n) => {
            std::thread::sleep(Duration::from_millis((30 - n).into()));
            Reply::json(&info(&format!("{}/{n}", asked.origin), "level1", n, 100))
        }
        Err(_) if asked.path == "/page/info.json" => Reply::ok(PAGE),
        Err(_) => Reply::status(404),
    });
    let paths = ["/1", "/2/", "/gone", "/3/info.json", "/page", "/1"];
    let results =
        Fetcher::new().image_services(paths.map(|path| server.url(path)).into_iter().chain(["map.tif".into()]));
    let widths: Vec<_> = results.iter().map(|result| Some(result.as_ref().ok()?.size()?.width)).collect();
    assert_eq!(widths, [Some(1), Some(2), None, Some(3), None, Some(1), None]);
    assert_eq!(server.paths().len(), 5);

    let error = |index: usize| results[index].as_ref().unwrap_err();
    assert_eq!(error(2).status(), Some(404));
    assert_eq!(
        error(2).to_string(),
        format!("cannot get \"{}\": it answers 404 Not Found", server.url("/gone/info.json"))
    );
    assert!(error(4).to_string().ends_with("it is an HTML page"));
    assert!(error(6).to_string().contains("not a well-formed URL"));
}

#[test]
fn a_document_is_read_and_checked_where_it_is_served() {
    let server = Server::start(|asked| match asked.path.as_str() {
        "/old" => Reply::redirect("/all"),
        "/all" => Reply::ok(collection(&format!("{}/other", asked.origin), &[]).to_string()),
        _ => Reply::ok(PAGE),
    });
    let fetcher = Fetcher::new();
    assert_eq!(fetcher.get(server.url("/old")).unwrap().address().as_str(), server.url("/all"));
    assert!(matches!(fetcher.document(server.url("/old")).unwrap().document(), Document::Collection(_)));
    let error = fetcher.document(server.url("/page")).unwrap_err();
    assert_eq!(error.read_error().unwrap().finding().rule(), Rule::InvalidJson);

    let reports = fetcher.check(server.url("/old")).unwrap();
    let rules: Vec<_> = reports[0].findings().iter().map(Finding::rule).collect();
    assert!(rules.contains(&Rule::MissingCors) && rules.contains(&Rule::IdNotAddress), "{rules:?}");
}

/// Gets the size of `file` from a server that honours `Range` and from one that ignores it. Returns the first.
fn measure(file: Vec<u8>, size: (u32, u32)) -> Server {
    let whole = file.clone();
    let servers =
        [Server::start(move |_| Reply::ok(whole.clone())), Server::start(move |asked| Reply::range_of(&file, asked))];
    for server in &servers {
        assert_eq!(Fetcher::new().image_header(server.url("/image")).unwrap().size(), size.into());
    }
    let [ignoring, honouring] = servers;
    assert_eq!(ignoring.paths().len(), 1);
    honouring
}

#[test]
fn an_ordinary_image_takes_one_request_of_under_64_kb() {
    let server = measure(server::jpeg(3000, 4000, 5_000_000), (3000, 4000));
    assert_eq!((server.paths().len(), server.records.longest_body.load(SeqCst)), (1, 60_000));
}

#[test]
fn a_server_that_ignores_range_is_cut_off() {
    let mut check = iiif_builder::fetch::LinkCheck::new(policy());
    check.add_text("book", manifest(&url("/m"), [image(&url("/a.jpg"), 600, 800)]).to_string(), None).unwrap();
    let (request, mut response) = (check.next_request().unwrap(), iiif_builder::fetch::Response::new(200));
    let taken = server::jpeg(600, 800, 1_000_000).chunks(1000).position(|chunk| {
        response.add_bytes(chunk);
        !request.wants_more(&response)
    });
    assert_eq!(taken, Some(23));
}

#[test]
fn a_size_behind_a_long_colour_profile_is_found_with_its_orientation() {
    let profile = [&b"\xff\xe2\xff\xff"[..], &[0; 0xfffd]].concat().repeat(9);
    let turned = b"\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let image = server::jpeg(4000, 3000, 2_000_000);
    measure([&image[..2], &profile, turned, &image[2..]].concat(), (3000, 4000));
}

#[test]
fn a_tiff_whose_size_is_at_its_end_takes_two_short_requests() {
    let mut file = [&b"II*\0"[..], &3_000_000_u32.to_le_bytes()].concat();
    file.resize(3_000_000, 0);
    file.extend(b"\x02\0\0\x01\x03\0\x01\0\0\0\x58\x02\0\0\x01\x01\x03\0\x01\0\0\0\x20\x03\0\0\0\0\0\0");
    let server = measure(file, (600, 800));
    assert_eq!((server.paths().len(), server.records.longest_body.load(SeqCst)), (2, 60_000));
}

#[test]
fn a_server_that_refuses_range_is_asked_without() {
    let server =
        Server::start(|asked| if asked.headers.contains_key("range") { Reply::status(416) } else { png(7, 9) });
    let header = Fetcher::new().image_header(server.url("/image")).unwrap();
    assert_eq!((header.format().as_str(), header.size()), ("image/png", (7, 9).into()));
}

#[test]
fn what_is_no_image_has_no_header() {
    let server = Server::start(|_| Reply::ok(PAGE));
    let error = Fetcher::new().image_header(server.url("/image")).unwrap_err();
    assert!(error.to_string().contains("is an HTML page"), "{error}");
}

#[test]
fn headers_come_in_order_and_someone_elses_list_has_a_limit() {
    let server = Server::start(|asked| png(asked.path[1..].parse().unwrap(), 9));
    let mut limits = iiif_builder::fetch::Limits::default();
    limits.max_requests = 2;
    let widths = |fetcher: Fetcher| -> Vec<_> {
        let headers = fetcher.limits(limits).image_headers(["/3", "/1", "/3", "/2"].map(|path| server.url(path)));
        headers.into_iter().map(|header| Some(header.ok()?.size().width)).collect()
    };
    assert_eq!(widths(Fetcher::new()), [3, 1, 3, 2].map(Some));
    let guarded = Fetcher::new().public_only().allow_host(&server.origin.parse().unwrap());
    assert_eq!(widths(guarded), [Some(3), Some(1), Some(3), None]);
}
