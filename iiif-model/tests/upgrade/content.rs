//! Canvases, images and services.

use crate::fixture::*;
use iiif_model::{Rule, Upgrade};
use serde_json::json;

#[test]
fn a_canvas_gets_its_size_from_what_there_is() {
    for (given, width, height) in [
        (json!({"width": "300", "height": "400.0"}), 300, 400),
        (json!({"width": 0, "height": null}), 600, 800),
        (json!({"width": 1200, "height": ""}), 1200, 1600),
        (json!({"width": 300.4, "height": 399.6}), 300, 400),
    ] {
        let new = upgrade(manifest_of(with(canvas(1), given))).new;
        assert_eq!((&new["items"][0]["width"], &new["items"][0]["height"]), (&json!(width), &json!(height)));
    }
}

#[test]
fn a_painting_lands_on_its_own_canvas() {
    let painted = |annotation| upgrade(manifest_of(with(canvas(1), json!({"images": [annotation]}))));
    for annotation in [without(painting(1), "on"), with(painting(1), json!({"on": BOOK})), image(1)] {
        let outcome = painted(annotation);
        assert_eq!(
            (&outcome.first_painting()["target"], outcome.pointers(Rule::UpgradeGuessed).len()),
            (&json!(page(1)), 1)
        );
    }
    let outcome = painted(with(painting(1), json!({"on": "http://old.example.org/c1#xywh=0,0,6,8"})));
    assert_eq!(outcome.first_painting()["target"], format!("{}#xywh=0,0,6,8", page(1)));
}

#[test]
fn illegal_characters_are_encoded_once() {
    let (old, new) = ("https://example.org/a%2Fb c/100%/{ö}", "https://example.org/a%2Fb%20c/100%25/%7Bö%7D");
    let odd = with(canvas(1), json!({"@id": format!(" {old}"), "images": [with(painting(1), json!({"on": old}))]}));
    let outcome = upgrade(with(manifest_of(odd), json!({"startCanvas": old})));
    assert_eq!(
        [&outcome.new["items"][0]["id"], &outcome.first_painting()["target"], &outcome.new["start"]["id"]],
        [new; 3]
    );
}

#[test]
fn a_faulty_canvas_id_stays_and_is_reported() {
    let outcome = Outcome::of(&manifest_of(with(canvas(1), json!({"@id": "urn:example:1"}))), Upgrade::new());
    assert_eq!(outcome.new["items"][0]["id"], "urn:example:1");
    assert!(outcome.pointers(Rule::IdNotHttp).contains(&"/sequences/0/canvases/0/@id"));
}

#[test]
fn annotations_get_ids_of_their_own() {
    let named =
        |number, id: &str| with(canvas(number), json!({"images": [with(painting(number), json!({"@id": id}))]}));
    let taken = format!("{BOOK}/annotation/1");
    let canvases =
        [canvas(1), named(2, &taken), named(3, &taken), named(4, &page(5)), named(5, "urn:uuid:1"), named(6, "_:b0")];
    let new = upgrade(manifest(json!({"sequences": [{"canvases": canvases}]}))).new;
    let annotations: Vec<_> = new["items"].as_array().unwrap().iter().map(|it| &it["items"][0]["items"][0]).collect();
    let distinct: std::collections::HashSet<_> = annotations.iter().map(|it| it["id"].as_str()).collect();
    assert_eq!(
        (distinct.len(), &annotations[1]["id"], &annotations[4]["canonical"]),
        (6, &json!(taken), &json!("urn:uuid:1"))
    );
}

#[test]
fn an_image_at_its_service_gets_a_request() {
    let at_service = |service| with(image(1), json!({"@id": "https://example.org/images/1", "service": service}));
    let first = json!({"@id": "https://example.org/images/1/info.json", "profile": "http://library.stanford.edu/iiif/image-api/1.1/compliance.html#level1"});
    for (service, kind, file) in [
        (service(1), "ImageService2", "default.jpg"),
        (without(service(1), "@context"), "ImageService2", "default.jpg"),
        (json!("https://example.org/images/1"), "ImageService2", "default.jpg"),
        (first, "ImageService1", "native.jpg"),
    ] {
        let outcome = upgrade(manifest_painting(at_service(service)));
        let body = &outcome.first_painting()["body"];
        assert_eq!(body["id"], format!("https://example.org/images/1/full/full/0/{file}"));
        assert_eq!(
            (&body["service"][0]["@id"], &body["service"][0]["@type"]),
            (&json!("https://example.org/images/1"), &json!(kind))
        );
    }
    let new = upgrade(manifest(json!({"logo": "https://example.org/images/1/info.json"}))).new;
    assert_eq!(new["provider"][0]["logo"][0]["id"], image(1)["@id"]);
    let new = upgrade(manifest(json!({"thumbnail": {"service": service(1)}}))).new;
    assert_eq!(new["thumbnail"][0]["id"], "https://example.org/images/1/full/250,/0/default.jpg");
}

#[test]
fn services_get_their_types() {
    let profiled = |name: &str, profile: &str| json!({"@id": format!("https://example.org/{name}"), "profile": format!("http://iiif.io/api/{profile}"), "label": name});
    let login = with(
        profiled("login", "auth/1/login"),
        json!({"description": "Sign in", "service": [profiled("token", "auth/1/token"), profiled("out", "auth/1/logout")]}),
    );
    let search =
        with(profiled("search", "search/1/search"), json!({"service": profiled("words", "search/1/autocomplete")}));
    let scale = json!({"@context": "http://iiif.io/api/annex/services/physdim/1/context.json", "physicalScale": 0.1});
    let guarded = with(image(1), json!({"service": with(service(1), json!({"service": "https://example.org/login"}))}));
    let outcome = upgrade(with(manifest_painting(guarded), json!({"service": [login, search, scale]})));
    let kind = |pointer: &str| outcome.new.pointer(&format!("/service/{pointer}/@type")).unwrap().as_str().unwrap();
    assert_eq!(
        ["0", "0/service/0", "0/service/1", "1", "1/service/0", "2"].map(kind),
        [
            "AuthCookieService1",
            "AuthTokenService1",
            "AuthLogoutService1",
            "SearchService1",
            "AutoCompleteService1",
            "Service"
        ],
    );
    assert_eq!(
        (&outcome.new["service"][0]["description"], &outcome.new["service"][2]["physicalScale"]),
        (&json!("Sign in"), &json!(0.1))
    );
    assert_eq!(outcome.first_painting()["body"]["service"][0]["service"][0]["@type"], "AuthCookieService1");
}

#[test]
fn the_default_of_a_choice_comes_first() {
    let outcome =
        upgrade(manifest_painting(json!({"@type": "oa:Choice", "item": [image(2), "rdf:nil"], "default": image(3)})));
    let choice = &outcome.first_painting()["body"];
    assert_eq!(ids(&choice["items"]), [&image(3)["@id"], &image(2)["@id"]].map(|id| id.as_str().unwrap()));
    assert_eq!((choice.get("behavior"), outcome.pointers(Rule::UpgradeDropped).len()), (None, 1));

    let outcome = upgrade(manifest_painting(json!({"@type": "oa:Choice", "default": "rdf:nil", "item": image(2)})));
    assert_eq!(outcome.first_painting()["body"]["behavior"], json!(["hidden"]));
}

#[test]
fn a_part_of_an_image_keeps_its_selector_and_style() {
    let part = json!({
        "@type": "oa:SpecificResource", "full": image(1), "style": "turned",
        "selector": {"@context": "http://iiif.io/api/annex/openannotation/context.json", "@type": "iiif:ImageApiSelector", "rotation": 90},
    });
    let css = json!({"@type": ["oa:CssStyle", "cnt:ContentAsText"], "chars": ".turned {}"});
    let annotation = with(painting(1), json!({"resource": part, "stylesheet": css}));
    let outcome = upgrade(manifest_of(with(canvas(1), json!({"images": [annotation]}))));
    let (painting, body) = (outcome.first_painting(), &outcome.first_painting()["body"]);
    assert_eq!(painting["stylesheet"], json!({"type": "CssStylesheet", "value": ".turned {}"}));
    assert_eq!(body["selector"], json!({"type": "ImageApiSelector", "rotation": "90"}));
    assert_eq!((&body["styleClass"], &body["source"]["id"]), (&json!("turned"), &image(1)["@id"]));
}
