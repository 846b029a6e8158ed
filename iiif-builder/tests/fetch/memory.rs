//! However many documents are long, few are in memory at once.

use crate::fixture::*;
use iiif_builder::Rule;
use iiif_builder::fetch::{Limits, LinkCheck, Request, Response};
use serde_json::Value;

const MIB: usize = 1 << 20;

fn checking(members: usize) -> LinkCheck {
    let ids: Vec<_> = (0..members).map(|number| url(&format!("/{number}"))).collect();
    let all = collection(&url("/all"), &ids.iter().map(|id| ("Manifest", id.as_str())).collect::<Vec<_>>());
    let mut check = LinkCheck::new(policy());
    check.add_text("all", all.to_string(), None).unwrap();
    check
}

/// Answers with `document` and then spaces up to `length`, and returns how much was taken.
fn answer(check: &mut LinkCheck, request: Request, document: &Value, length: usize) -> usize {
    let (mut response, mut taken, spaces) = (Response::new(200), 0, vec![b' '; MIB]);
    response.add_header("access-control-allow-origin", "*");
    response.add_bytes(document.to_string().as_bytes());
    while taken < length && request.wants_more(&response) {
        response.add_bytes(&spaces);
        taken += MIB;
    }
    check.answer(request, Ok(response));
    taken
}

fn open_requests(check: &mut LinkCheck) -> Vec<Request> {
    std::iter::from_fn(|| check.next_request()).collect()
}

#[test]
fn one_endless_body_at_a_time_is_read_up_to_the_limit() {
    let (mut check, mut most) = (checking(24), 0);
    while check.tally().waiting > 0 {
        let open = open_requests(&mut check).into_iter();
        most = most.max(open.map(|request| answer(&mut check, request, &Value::Null, usize::MAX)).sum());
    }
    assert_eq!((most / MIB, check.tally().over_limit), (64 + 15 * 4, 24));
    assert!(check.take_reports()[0].findings()[0].message().contains(&(64 * MIB).to_string()));
}

#[test]
fn long_documents_are_all_checked_and_wait_for_those_that_are_kept() {
    let (mut check, mut images, mut most_kept) = (checking(9), Vec::new(), 0);
    loop {
        let (documents, new): (Vec<_>, _) =
            open_requests(&mut check).into_iter().partition(|it| it.url().query().is_none());
        images.extend(new);
        most_kept = most_kept.max(images.len());
        // The images come as late as they can, and their Manifests are kept until then.
        if documents.is_empty() {
            let Some(image) = images.pop() else { break };
            check.answer(image, Ok(Response::new(404)));
        }
        for request in documents {
            let id = request.url().to_string();
            answer(&mut check, request, &manifest(&id, [image(&format!("{id}?image"), 600, 800)]), 5 * MIB);
        }
    }
    let run = Run { reports: check.take_reports(), tally: check.tally(), asked: Vec::new() };
    assert_eq!((run.rules(), most_kept), (vec![Rule::BrokenLink; 9], 7));
}

#[test]
fn a_chain_of_long_collections_ends_when_too_much_is_kept() {
    let mut limits = Limits::default();
    (limits.max_bytes, limits.max_depth) = (34 * MIB, 20);
    let mut check = LinkCheck::new(policy()).limits(limits);
    let level = |id: &str| collection(id, &[("Manifest", &format!("{id}/b")), ("Collection", &format!("{id}/a"))]);
    check.add_text("all", level(SITE).to_string(), None).unwrap();
    // Each Collection is kept, as its Manifest comes last.
    let mut open = open_requests(&mut check);
    while let Some(request) = open.pop() {
        let id = request.url().to_string();
        if id.ends_with('a') {
            answer(&mut check, request, &level(&id), 33 * MIB);
        } else {
            check.answer(request, Ok(Response::new(404)));
        }
        open.extend(open_requests(&mut check));
    }
    assert_eq!((check.tally().documents, check.tally().over_limit), (4, 1));
}
