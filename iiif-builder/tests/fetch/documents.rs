//! A Collection's members, and external AnnotationPages.

use crate::fixture::*;
use crate::server::Reply;
use iiif_builder::Rule;
use iiif_builder::fetch::LinkCheck;
use serde_json::{Value, json};

fn book(path: &str) -> Value {
    manifest(&url(path), [image(&url("/a.jpg"), 600, 800)])
}

fn site() -> Site {
    Site::default().with("/a.jpg", jpeg(600, 800))
}

fn one_member(reply: Reply) -> Run {
    site().with("/m", reply).check(&collection(&url("/all"), &[("Manifest", &url("/m"))]))
}

fn page(path: &str, motivation: &str, target: &str) -> Value {
    let text = json!({"type": "TextualBody", "value": "A ship"});
    let note =
        json!({"id": url("/n"), "type": "Annotation", "motivation": motivation, "body": text, "target": url(target)});
    top(&url(path), "AnnotationPage", json!([note]))
}

/// Checks a book of two Canvases, of which the first `count` list the page.
fn listed_by(count: usize, page: Reply) -> Run {
    let mut document = manifest(&url("/m"), vec![image(&url("/a.jpg"), 600, 800); 2]);
    (0..count).for_each(|n| document["items"][n]["annotations"] = json!([{"id": url("/p"), "type": "AnnotationPage"}]));
    site().with("/p", page).check(&document)
}

#[test]
fn a_members_faults_stand_in_its_own_report_with_their_lines() {
    let mut faulty = manifest(&url("/m"), [image(&url("/gone.jpg"), 600, 800)]);
    faulty["label"] = json!("Bare");
    // The Reader repairs this, and the pointer must still lead into the text.
    faulty["items"] = faulty["items"][0].clone();
    let run = one_member(Reply::json(&faulty));
    let [all, member] = &run.reports[..] else { panic!() };
    assert_eq!((all.name(), all.was_followed(), all.findings().len()), ("input", false, 0));
    assert_eq!((member.name(), member.was_followed()), (&*url("/m"), true));
    assert_eq!(run.rules(), [Rule::ExpectedLanguageMap, Rule::ExpectedArray, Rule::BrokenLink]);

    let broken = &member.findings()[2];
    assert_eq!(faulty.pointer(broken.pointer()), Some(&json!(url("/gone.jpg"))));
    let line = format!("{faulty:#}").lines().position(|line| line.contains("gone.jpg")).unwrap() + 1;
    assert_eq!(broken.location().unwrap().line(), line);
}

#[test]
fn a_member_must_be_there_and_be_what_its_reference_says() {
    one_member(Reply::json(&book("/m"))).assert_sound();
    one_member(Reply::status(404)).assert_only(Rule::BrokenLink, "/items/0/id", "the member");
    one_member(Reply::ok(PAGE)).assert_only(Rule::LinkIsHtml, "/items/0/id", "HTML");
    one_member(Reply::ok(book("/m").to_string())).assert_only(Rule::MissingCors, "/items/0/id", "no `Access");
    one_member(Reply::json(&collection(&url("/m"), &[]))).assert_only(Rule::WrongType, "/items/0", "`Collection`");
    assert_eq!(one_member(Reply::ok("{\"id\":").cors()).rules(), [Rule::InvalidJson]);
}

#[test]
fn an_id_is_the_address_before_or_after_a_redirect() {
    one_member(Reply::json(&book("/other"))).assert_only(Rule::IdNotAddress, "/id", "write \"https://example.org/m\"");
    for id in ["/m", "/new"] {
        let site = site().with("/m", Reply::redirect("/new")).with("/new", Reply::json(&book(id)));
        site.check(&collection(&url("/all"), &[("Manifest", &url("/m"))])).assert_sound();
    }
}

#[test]
fn each_document_is_visited_once_even_in_a_circle() {
    let all = collection(&url("/all"), &[("Collection", &url("/part")), ("Manifest", &url("/m"))]);
    let part = collection(&url("/part"), &[("Manifest", &url("/m")), ("Collection", &url("/all"))]);
    let faulty = with(book("/m"), json!({"label": "Bare"}));
    let run = site()
        .with("/all", Reply::json(&all))
        .with("/part", Reply::json(&part))
        .with("/m", Reply::json(&faulty))
        .check(&all);
    assert_eq!(run.asked, ["/a.jpg", "/all", "/m", "/part"]);
    assert_eq!(
        run.reports.iter().map(|report| report.name()).collect::<Vec<_>>(),
        ["input", &url("/part"), &url("/m")]
    );
    assert_eq!((run.rules(), run.tally.documents), (vec![Rule::CircularReference, Rule::ExpectedLanguageMap], 3));
    let circle = &run.reports[1].findings()[0];
    assert!(circle.pointer() == "/items/1" && circle.location().is_some(), "{circle}");
}

/// The report and the pointer of each finding, for Collections that list each other. The first is the input.
fn cycles(lists: &[&[usize]]) -> Vec<String> {
    let at = |number: usize| url(&format!("/{number}"));
    let document = |number: usize| {
        let members: Vec<_> = lists[number].iter().map(|member| at(*member)).collect();
        collection(&at(number), &members.iter().map(|id| ("Collection", id.as_str())).collect::<Vec<_>>())
    };
    let site = (0..lists.len()).fold(site(), |site, n| site.with(&format!("/{n}"), Reply::json(&document(n))));
    let run = site.check(&document(0));
    let of_report = |report: &iiif_builder::fetch::Report| {
        let circles = report.findings().iter().filter(|finding| finding.rule() == Rule::CircularReference);
        circles.map(|it| format!("{}#{}", report.name().trim_start_matches(SITE), it.pointer())).collect::<Vec<_>>()
    };
    run.reports.iter().flat_map(of_report).collect()
}

#[test]
fn a_cycle_of_collections_is_reported_once_where_it_closes() {
    assert_eq!(cycles(&[&[1], &[2], &[3, 1], &[]]), ["/2#/items/1"]);
    // Each of the two is first reached from the top.
    assert_eq!(cycles(&[&[1, 2], &[2], &[1]]), ["/2#/items/0"]);
    assert_eq!(cycles(&[&[1], &[1]]).len(), 1);
    assert_eq!(cycles(&[&[1, 2], &[3], &[3, 1], &[4], &[]]), [""; 0]);
}

#[test]
fn an_input_that_is_also_a_member_is_reported_once() {
    let (all, faulty) =
        (collection(&url("/all"), &[("Manifest", &url("/m"))]), with(book("/m"), json!({"label": "Bare"})));
    for inputs in [[&all, &faulty], [&faulty, &all]] {
        let mut check = LinkCheck::new(policy());
        let rules = inputs.map(|input| {
            check.add_text("input", format!("{input:#}"), None).unwrap();
            site().with("/m", Reply::json(&faulty)).drive(&mut check).rules()
        });
        assert_eq!(rules.concat(), [Rule::ExpectedLanguageMap]);
    }
}

#[test]
fn depth_and_length_have_limits() {
    let level = |n: usize| collection(&url(&format!("/{n}")), &[("Collection", &url(&format!("/{}", n + 1)))]);
    let mut site = (1..20).fold(Site::default(), |site, n| site.with(&format!("/{n}"), Reply::json(&level(n))));
    let run = site.check(&level(0));
    run.assert_only(Rule::LinkNotFollowed, "/items/0/id", "the limit of 8 documents");
    assert_eq!((run.asked.len(), run.tally.over_limit), (8, 1));
    site.limits.max_bytes = 100;
    site.check(&level(0)).assert_only(Rule::LinkNotFollowed, "/items/0/id", "the limit of 100 bytes");
}

#[test]
fn a_listed_page_must_be_there() {
    listed_by(1, Reply::status(404)).assert_only(Rule::BrokenLink, "/items/0/annotations/0/id", "AnnotationPage");
}

#[test]
fn a_page_is_held_against_the_canvas_that_lists_it() {
    let targeting = |count, motivation, target| listed_by(count, Reply::json(&page("/p", motivation, target)));
    targeting(1, "commenting", "/m/1#xywh=0,0,600,800").assert_sound();
    let outside = targeting(1, "commenting", "/m/1#xywh=500,0,200,50");
    assert!(outside.assert_only(Rule::OutsideCanvas, "/items/0/target", "600").location().is_some());
    assert_eq!(outside.reports[1].name(), url("/p"));
    assert_eq!(targeting(1, "commenting", "/m/2").rules(), [Rule::WrongTarget]);
    assert_eq!(targeting(1, "painting", "/m/1").rules(), [Rule::PaintingOutsideItems]);
    targeting(2, "commenting", "/m/2").assert_sound();
}

#[test]
fn a_fault_of_the_page_itself_is_reported_once() {
    let faulty =
        with(page("/p", "commenting", "/m/1"), json!({"rights": "https://creativecommons.org/licenses/by/4.0/"}));
    assert_eq!(listed_by(1, Reply::json(&faulty)).rules(), [Rule::InvalidRights]);
}

#[test]
fn a_next_page_is_held_against_the_manifest_too() {
    let document = with(book("/m"), json!({"annotations": [{"id": url("/p"), "type": "AnnotationPage"}]}));
    let first = with(page("/p", "commenting", "/m/1"), json!({"next": {"id": url("/q"), "type": "AnnotationPage"}}));
    let second = page("/q", "commenting", "/m/1#xywh=500,0,200,50");
    let site = site().with("/p", Reply::json(&first)).with("/q", Reply::json(&second));
    site.check(&document).assert_only(Rule::OutsideCanvas, "/items/0/target", "600");
}

#[test]
fn a_page_of_paintings_is_followed_to_its_images() {
    let mut document = book("/m");
    let paintings = document["items"][0]["items"][0]["items"].clone();
    document["items"][0]["items"] = json!([{"id": url("/p"), "type": "AnnotationPage"}]);
    let site = Site::default().with("/p", Reply::json(&top(&url("/p"), "AnnotationPage", paintings)));
    site.check(&document).assert_only(Rule::BrokenLink, "/items/0/body/id", "a.jpg");
}

#[test]
fn the_pages_of_an_annotation_collection_are_followed_past_the_depth_limit() {
    let linked =
        |n: usize| with(page(&format!("/{n}"), "commenting", "/m/1"), json!({"next": url(&format!("/{}", n + 1))}));
    let site = (1..20).fold(Site::default(), |site, n| site.with(&format!("/{n}"), Reply::json(&linked(n))));
    let mut layer = with(top(&url("/layer"), "AnnotationCollection", json!([])), json!({"first": url("/1")}));
    layer.as_object_mut().unwrap().shift_remove("items");
    site.check(&layer).assert_only(Rule::BrokenLink, "/next", "/20\"");
}
