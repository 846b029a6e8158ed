//! Borrowing a Canvas from another Manifest.

use crate::corpus::corpus_files;
use crate::{ID, book, errors, json, page};
use iiif_builder::prelude::*;
use iiif_builder::{LabelledValue, Policy, Reader, Severity};
use serde_json::json;
use std::collections::BTreeSet;

const ATLAS: &str = "https://library.example/atlas";

fn atlas() -> ManifestBuilder {
    let note = AnnotationBuilder::commenting("A stain").id(format!("{ATLAS}/note")).on(Region::pixels(1, 2, 3, 4));
    let reply = AnnotationBuilder::commenting("Tea").target(format!("{ATLAS}/note")).target(CanvasRef::own());
    let map = ContentBuilder::image(format!("{ATLAS}/map.png")).format("image/png").size(600, 800);
    let first = CanvasBuilder::from_content(map.clone()).placeholder_canvas(map).annotations([note, reply]);
    ManifestBuilder::new(ATLAS, "Atlas")
        .rights(Rights::CC_BY_4_0)
        .required_statement("Credit", ("en", "The library"))
        .provider(AgentBuilder::new("https://library.example/", "Library"))
        .canvas(first)
        .canvas(page().rights(Rights::IN_COPYRIGHT).required_statement("Credit", ("en", "The engraver")))
}

fn statement(manifest: &Manifest) -> &LabelledValue {
    manifest.common.required_statement.as_ref().unwrap()
}

#[test]
fn the_canvas_keeps_its_id_and_gets_the_credits_of_its_source() {
    let atlas = atlas().build().unwrap();
    let show = book(0).borrow_canvas(&atlas, 1).borrow_canvas(&atlas, &atlas.items[1]).build().unwrap();
    let [first, second] = &show.items[..] else { panic!("two were borrowed") };
    assert_eq!((&first.id, &first.items), (&atlas.items[0].id, &atlas.items[0].items));
    assert_eq!((&first.common.rights, &first.common.provider), (&atlas.common.rights, &atlas.common.provider));
    assert_eq!(first.common.required_statement, atlas.common.required_statement);
    assert_eq!(json(&first.common.part_of), json!([{"id": ATLAS, "type": "Manifest", "label": {"none": ["Atlas"]}}]));
    assert_eq!(second.common.rights, Some(Rights::IN_COPYRIGHT));
    assert_eq!(second.common.required_statement.as_ref().unwrap().value.get("en"), ["The engraver", "The library"]);
    assert_eq!(
        json(statement(&show)),
        json!({"label": {"none": ["Credit"]}, "value": {"en": ["The library", "The engraver"]}})
    );
    assert_eq!(show.common.rights, None);
}

#[test]
fn each_reader_sees_each_credit_once_whatever_the_order_of_the_calls() {
    let atlas = atlas().build().unwrap();
    let own = |builder: ManifestBuilder| builder.required_statement("Terms", ("fr", "Le musée"));
    let before = own(book(0)).borrow_canvas(&atlas, 1).borrow_canvas(&atlas, 1).build().unwrap();
    let after = own(book(0).borrow_canvas(&atlas, 1).borrow_canvas(&atlas, 1)).build().unwrap();
    assert_eq!(before, after);
    let again = ManifestBuilder::from(after).borrow_canvas(&atlas, 1).build().unwrap();
    assert_eq!(statement(&again).label.get("none"), ["Terms"]);
    for language in ["en", "fr", "ja"] {
        assert_eq!(statement(&again).value.display(&[language]), ["Le musée", "The library"]);
    }
}

#[test]
fn a_page_that_is_used_again_takes_its_annotations_to_its_new_id() {
    let atlas = atlas().build().unwrap();
    let show = (book(0).borrow_canvas(&atlas, 1).borrow_canvas(&atlas, 1))
        .borrow_canvas_with(&atlas, 1, |canvas| canvas.key("detail"))
        .borrow_canvas_with(&atlas, 1, |canvas| canvas.id("https://example.org/own"))
        .insert_canvas(0, page())
        .start("detail")
        .build()
        .unwrap();
    let ids = [
        format!("{ATLAS}/canvas/1"),
        format!("{ID}/canvas/3"),
        format!("{ID}/canvas/detail"),
        "https://example.org/own".into(),
    ];
    for (canvas, id) in show.items[1..].iter().zip(ids) {
        let (notes, painting) = (&canvas.annotations[0].items, &canvas.items[0].items[0]);
        assert_eq!(json([&canvas.id, painting.target[0].id().unwrap()]), json!([id, id]));
        assert_eq!(json(&notes[0].target), format!("{id}#xywh=1,2,3,4"));
        assert_eq!(notes[1].target[0].id(), Some(&notes[0].id));
        assert_eq!(painting.body, atlas.items[0].items[0].items[0].body);
    }
}

#[test]
fn the_logins_and_contexts_of_the_canvas_come_along() {
    let reference = |name: &str| json!({"@id": format!("{ATLAS}/{name}"), "@type": "AuthCookieService1"});
    let login = |name: &str| {
        let token = json!({"@id": format!("{ATLAS}/token"), "@type": "AuthTokenService1", "profile": "http://iiif.io/api/auth/1/token"});
        json!({"@id": format!("{ATLAS}/{name}"), "@type": "AuthCookieService1", "profile": "http://iiif.io/api/auth/1/login", "label": name, "service": [token]})
    };
    let mut source = json(atlas().build().unwrap());
    source["@context"] =
        json!(["https://library.example/terms.json", {"ex": "https://library.example/ns#"}, source["@context"]]);
    source["services"] = json!([login("staff"), login("unused")]);
    source["items"][0]["service"] = json!([login("readers")]);
    source["items"][1]["service"] = json!([reference("readers"), reference("staff")]);
    let atlas: Manifest = serde_json::from_value(source.clone()).unwrap();

    let show = book(0).borrow_canvas(&atlas, 2).borrow_canvas(&atlas, 2).shared_service(atlas.services[0].clone());
    let show = json(show.deny(Rule::ServiceNotDescribed).build().unwrap());
    assert_eq!(show["services"], json!([login("staff"), login("readers")]));
    assert_eq!(show["@context"], source["@context"]);
}

#[test]
fn slips_in_the_credits_do_not_stop_the_build() {
    let borrowed = |rights: &str| {
        let mut atlas = atlas().build().unwrap().into_document();
        atlas.common.rights = Some(rights.into());
        atlas.common.required_statement = Some(LabelledValue::new("Credit", "The <b>library</b>"));
        book(0).borrow_canvas(&atlas, 1).build().unwrap()
    };
    let show = borrowed("https://creativecommons.org/licenses/by/4.0");
    assert_eq!(show.items[0].common.rights, Some(Rights::CC_BY_4_0));
    assert_eq!(statement(&show).value.get("none"), ["<span>The <b>library</b></span>"]);
    assert_eq!(borrowed("Ask first").items[0].common.metadata[0].value.get("none"), ["Ask first"]);

    let mut atlas = atlas().build().unwrap().into_document();
    atlas.common.provider[0].logo.push(iiif_builder::Content::new("no address", "Image"));
    atlas.common.provider.push(iiif_builder::Agent::new("no address", "The archive"));
    let show = book(0).borrow_canvas(&atlas, 1).build().unwrap();
    assert_eq!(show.items[0].common.provider[0].label.get("none"), ["Library"]);
    assert_eq!(show.items[0].common.metadata[0].value.get("none"), ["The archive"]);
}

/// Borrows the only Canvas of a Manifest in which the object at `pointer` has this property.
fn borrowed_with(pointer: &str, key: &str, value: serde_json::Value) -> Built<Manifest> {
    let mut source = json(ManifestBuilder::new(ATLAS, "Atlas").canvas(page()).build().unwrap());
    source.pointer_mut(pointer).unwrap()[key] = value;
    let source = Manifest::try_from(Reader::new().read(source.to_string()).unwrap().into_document()).unwrap();
    book(0).borrow_canvas(&source, 1).build().unwrap()
}

#[test]
fn the_words_of_a_statement_that_cannot_be_read_are_shown() {
    let label = json!({"en": ["Credit"]});
    for (written, words) in [
        (json!({"label": label, "value": {"en": [{"text": "The library"}]}}), &["The library"][..]),
        (json!({"label": label, "value": [{"type": "Text", "text": "The library"}]}), &["The library"]),
        (json!({"label": label, "value": {"en": ["Ours"], "fr": {"text": "À nous"}}}), &["Ours", "À nous"]),
        (json!({"label": label, "values": {"en": ["The library"]}}), &["The library"]),
        (json!({"en": ["The library"]}), &["The library"]),
        (json!("The <b>library</b>"), &["<span>The <b>library</b></span>"]),
        (json!([{"label": "By", "value": "Ann"}, {"label": "In", "value": 1804}]), &["By", "Ann", "In", "1804"]),
    ] {
        for pointer in ["", "/items/0"] {
            let show = borrowed_with(pointer, "requiredStatement", written.clone());
            assert_eq!(statement(&show).value.display(&["en"]), words, "{written}");
            assert_eq!(show.items[0].common.required_statement, show.common.required_statement, "{written}");
            assert!(show.items[0].extensions.is_empty(), "{written}");
        }
    }
}

#[test]
fn a_statement_with_only_a_label_is_kept_with_a_warning() {
    let label = json!({"en": ["© The library"]});
    for written in
        [json!({"label": label}), json!({"label": label, "value": null}), json!({"label": label, "value": {"en": []}})]
    {
        let show = borrowed_with("", "requiredStatement", written);
        assert_eq!(json(&show.items[0].common.metadata[0].label), label);
        let warning = show.warnings().iter().find(|warning| warning.rule() == Rule::BlankText).unwrap();
        assert_eq!(warning.pointer(), "/items/0/metadata/0/value");
    }
    for nothing in [json!(null), json!({})] {
        let show = borrowed_with("", "requiredStatement", nothing);
        assert!(show.common.required_statement.is_none() && show.items[0].common.metadata.is_empty());
    }
}

#[test]
fn rights_and_providers_that_cannot_be_read_go_to_the_metadata() {
    for (pointer, key, written, words) in [
        ("/items/0", "rights", json!({"terms": "Ask first"}), &["Ask first"][..]),
        ("", "rights", json!(["Ask first", "Ask again"]), &["Ask first", "Ask again"]),
        ("", "provider", json!("The library"), &["The library"]),
        ("", "provider", json!([["The library", "The archive"]]), &["The library", "The archive"]),
        ("", "provider", json!([{"name": "The library"}]), &["The library"]),
    ] {
        let show = borrowed_with(pointer, key, written.clone());
        let shown = Vec::from_iter(show.items[0].common.metadata.iter().flat_map(|entry| entry.value.get("none")));
        assert_eq!(shown, Vec::from_iter(words), "{written}");
    }
}

#[test]
fn a_canvas_that_the_source_lacks_is_an_error() {
    let error = book(1).borrow_canvas(&atlas().build().unwrap(), 3).build().unwrap_err();
    assert_eq!(error.errors()[0].rule(), Rule::UnknownCanvas);
    assert_eq!(error.errors()[0].message(), format!("\"{ATLAS}\" has no Canvas at position 3 to borrow"));
}

/// The letters and digits outside tags, which tidying leaves alone.
fn words(texts: &[String]) -> String {
    let outside = texts.iter().flat_map(|text| text.split('<').map(|part| part.rsplit('>').next().unwrap()));
    outside.collect::<String>().replace("&amp;", "").chars().filter(|it| it.is_alphanumeric()).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn published_manifests_lose_no_credit_and_gain_no_error() {
    let is_error = |rule: &Rule| rule.severity() == Severity::Error;
    let lenient = Rule::all().iter().copied().filter(is_error).fold(Policy::new(), Policy::allow);
    let rules = |manifest: &Manifest| BTreeSet::from_iter(errors(manifest).iter().map(|error| error.rule()));
    let (mut borrowed, mut credited) = (0, 0);
    for (name, text) in ["published-3", "wild", "cookbook"].into_iter().flat_map(corpus_files) {
        let source =
            Reader::new().read(&text).ok().and_then(|reading| Manifest::try_from(reading.into_document()).ok());
        let Some(source) = source.filter(|source| !source.items.is_empty()) else { continue };
        let last = source.items.len();
        let build = |builder: ManifestBuilder| builder.build_with(lenient.clone()).unwrap().into_document();
        let show = build(book(0).borrow_canvas(&source, last).borrow_canvas(&source, last));
        let (canvas, given) = (&show.items[0], &source.common);
        borrowed += 1;

        let copy = build(book(0).canvas(source.items[last - 1].clone()));
        assert!(rules(&show).is_subset(&rules(&copy)), "{name}: {:?}", errors(&show));
        let is_lost = |manifest: &Manifest| manifest.check().iter().any(|it| it.rule() == Rule::ServiceNotDescribed);
        assert!(!is_lost(&show) || is_lost(&source), "{name}");

        for (language, texts) in given.required_statement.iter().flat_map(|statement| statement.value.iter()) {
            for holder in [&show.common, &canvas.common] {
                let shown = holder.required_statement.as_ref().map(|it| words(it.value.display(&[language.as_str()])));
                assert!(shown.unwrap_or_default().contains(&words(texts)), "{name}");
            }
        }
        credited += usize::from(given.required_statement.is_some());
        if let Some(rights) = source.items[last - 1].common.rights.as_ref().or(given.rights.as_ref()) {
            let in_metadata = canvas.common.metadata.last().map(|entry| words(entry.value.get("none")));
            match Rights::from_page(rights.as_str()) {
                Ok(rights) => assert_eq!(canvas.common.rights, Some(rights), "{name}"),
                Err(_) => assert_eq!(in_metadata.unwrap_or_default(), words(&[rights.to_string()]), "{name}"),
            }
        }
        assert!(given.provider.iter().all(|agent| canvas.common.provider.iter().any(|it| it.id == agent.id)), "{name}");
        assert!(
            source.extensions.get("logo").is_none_or(|logo| *logo == json!([]))
                || canvas.extensions.contains_key("logo"),
            "{name}"
        );
        assert!(
            source.id.is_missing()
                || canvas.common.part_of.iter().any(|it| it.id().unwrap() == source.id.as_str().trim()),
            "{name}"
        );
    }
    println!("{borrowed} Manifests, {credited} with a statement");
    assert!(borrowed > 150 && credited > 40, "{borrowed} and {credited}");
}
