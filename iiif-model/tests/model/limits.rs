//! Inputs that are large or deep.

use crate::fixture::*;
use iiif_model::{Policy, Reader, Reading, Rule, Severity, TopLevel};
use serde_json::json;

#[test]
fn the_size_limit_is_exact() {
    let text = pretty(&manifest());
    assert!(Reader::new().max_bytes(text.len()).read(&text).is_ok());
    let error = Reader::new().max_bytes(text.len() - 1).read(&text).unwrap_err();
    assert_eq!((error.finding().rule(), error.is_json()), (Rule::LimitExceeded, false));
}

#[test]
fn no_limit_lets_in_a_million_brackets() {
    let error = Reader::new().max_depth(usize::MAX).read("[".repeat(1_000_000)).unwrap_err();
    assert_eq!(error.finding().rule(), Rule::LimitExceeded);
    assert_eq!(error.finding().location().unwrap().column(), Reader::DEPTH_CEILING + 1);
}

/// Each way for the model to hold itself: a place, and the text before, inside and after a level.
const RECURSIONS: &[(&str, &str, &str, &str)] = &[
    ("range/items/0", r#"{"id":"urn:r","type":"Range","items":["#, "", "]}"),
    ("note/body", r#"{"type":"Choice","items":["#, "", "]}"),
    ("note/body", r#"{"type":"Choice","items":"#, "{}", "}"),
    ("image", r#"{"type":"SpecificResource","source":"#, "{}", "}"),
    ("note/body", r#"{"id":"urn:a","type":"Annotation","target":"urn:t","body":"#, "{}", "}"),
    ("note/target", r#"{"id":"urn:a","type":"Annotation","target":"#, "{}", "}"),
    ("/placeholderCanvas", r#"{"id":"urn:c","type":"Canvas","placeholderCanvas":"#, "{}", "}"),
    ("/thumbnail", r#"{"id":"urn:t","type":"Image","thumbnail":"#, "{}", "}"),
    ("/partOf", r#"{"id":"urn:m","type":"Manifest","partOf":"#, "{}", "}"),
    ("/partOf", r#"{"id":"urn:m","type":"Collection","items":"#, "{}", "}"),
    ("/provider", r#"{"id":"urn:p","type":"Agent","provider":"#, "{}", "}"),
    ("page/next", r#"{"id":"urn:p","type":"AnnotationPage","next":"#, "{}", "}"),
    ("/service", r#"{"@id":"urn:s","@type":"ImageService2","service":"#, "{}", "}"),
    ("/ex:a", "[", "", "]"),
];

#[test]
fn the_deepest_documents_fit_a_small_stack() {
    let read_write_and_drop = || {
        let reader = Reader::new().max_depth(usize::MAX).policy(Policy::new().with_advice());
        for (place, before, inside, after) in RECURSIONS {
            let with = |levels| {
                let nest = before.repeat(levels) + inside + &after.repeat(levels);
                edited(json!({*place: "NEST"})).to_string().replace("\"NEST\"", &nest)
            };
            let candidates: Vec<_> = (1..=Reader::DEPTH_CEILING).collect();
            // Text after the end stops each try as soon as it is parsed.
            let fits = |levels| reader.read(with(levels) + "!").unwrap_err().finding().rule() == Rule::InvalidJson;
            let levels = candidates.partition_point(|levels| fits(*levels));
            assert!(levels > 190, "{place} takes only {levels} levels");
            let document = reader.read(with(levels)).unwrap().into_document();
            let written = serde_json::to_string(&document).unwrap();
            assert!(written.len() > before.len() * levels, "{place}");
            assert!(document.clone() == document, "{place}");
            let is_refused = Reader::new().read(&written).is_err();
            assert_eq!(rules_of(&document.check()).contains(&Rule::LimitExceeded), is_refused, "{place}");
            assert_eq!(reader.read(with(levels + 1)).unwrap_err().finding().rule(), Rule::LimitExceeded);
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(read_write_and_drop).unwrap().join().unwrap();
}

#[test]
fn a_hundred_thousand_findings_on_one_line_are_each_placed() {
    let text = edited(json!({"/behavior": vec!["Paged"; 100_000]})).to_string();
    let findings = Reader::new().read(&text).unwrap().into_parts().1;
    assert_eq!(findings.len(), 100_000);
    let at = findings[99_999].location().unwrap();
    assert_eq!((findings[99_999].pointer(), at.column()), ("/behavior/99999", text.rfind("\"Paged").unwrap() + 1));
    assert!(at.excerpt().len() < 200);
}

#[test]
fn a_long_chain_of_range_references_is_followed_to_its_end() {
    const LENGTH: usize = 20_000;
    let step = |n: usize| range(&format!("r{n}"), json!([link(&format!("r{}", (n + 1) % LENGTH), "Range")]));
    let findings = all_findings(edited(json!({"/structures": Vec::from_iter((0..LENGTH).map(step))})).to_string());
    assert_eq!(rules_of(&findings), [Rule::CircularReference]);
    assert_eq!(findings[0].pointer(), "/structures/19999/items/0");
}

#[test]
fn a_full_list_of_findings_says_so_and_hides_no_error() {
    // Each pointer holds the key, so a few hundred warnings fill the list.
    let filler = json!({"a".repeat(200_000): vec!["IMPRECISE"; 1000]});
    let read = |policy| {
        let text = edited(json!({"/ex:a": filler})).to_string().replace("\"IMPRECISE\"", "1e-400");
        Reader::new().policy(policy).read(text).unwrap()
    };
    let notice = |reading: &Reading| {
        let notice = reading.findings().iter().find(|finding| finding.rule() == Rule::LimitExceeded).unwrap();
        let left_out = 1001 - reading.findings().len();
        assert!(left_out > 500 && notice.message().contains(&format!(" {left_out} more")), "{notice}");
        notice.severity()
    };
    let reading = read(Policy::new());
    assert_eq!((notice(&reading), reading.has_errors(), reading.is_whole()), (Severity::Warning, false, false));
    let reading = read(Policy::new().deny(Rule::ImpreciseNumber).allow(Rule::LimitExceeded));
    assert_eq!(notice(&reading), Severity::Error);
}
