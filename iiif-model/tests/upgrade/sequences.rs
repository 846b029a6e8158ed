//! Sequences, hints, directions, starts and dates.

use crate::fixture::*;
use iiif_model::{Rule, Upgrade};
use serde_json::json;

#[test]
fn a_plain_book_needs_no_decision() {
    let outcome = upgrade(manifest_of(canvas(1)));
    let expected = json!({
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": BOOK, "type": "Manifest", "label": none("Book"),
        "items": [{
            "id": page(1), "type": "Canvas", "label": none("p. 1"), "width": 600, "height": 800,
            "items": [{"id": format!("{BOOK}/page/1"), "type": "AnnotationPage", "items": [{
                "id": format!("{BOOK}/annotation/1"), "type": "Annotation", "motivation": "painting", "target": page(1),
                "body": {
                    "id": "https://example.org/images/1/full/full/0/default.jpg",
                    "type": "Image", "format": "image/jpeg", "width": 600, "height": 800,
                    "service": [{
                        "@id": "https://example.org/images/1", "@type": "ImageService2",
                        "profile": "http://iiif.io/api/image/2/level1.json",
                    }],
                },
            }]}],
        }],
    });
    assert_eq!(outcome.new, expected);
    assert!(outcome.reading.findings().iter().all(|finding| !finding.is_repaired()));
}

#[test]
fn the_manifest_takes_over_from_its_sequence() {
    let pdf = json!({"@id": "https://example.org/book.pdf", "label": "PDF", "format": "application/pdf"});
    let own = json!({
        "label": "Default", "viewingHint": "paged", "viewingDirection": "right-to-left", "startCanvas": page(2),
        "rendering": pdf, "metadata": [{"label": "Order", "value": "As bound"}], "ex:shelf": 7,
    });
    let outcome = upgrade(manifest(json!({
        "viewingHint": "individuals", "viewingDirection": "left-to-right", "rendering": pdf,
        "sequences": with(sequence(&[3, 1, 2]), own),
    })));
    let new = &outcome.new;
    assert_eq!(ids(&new["items"]), [page(3), page(1), page(2)]);
    assert_eq!((&new["behavior"], &new["viewingDirection"]), (&json!(["paged"]), &json!("right-to-left")));
    assert_eq!(new["start"], json!({"id": page(2), "type": "Canvas"}));
    assert_eq!(ids(&new["rendering"]), ["https://example.org/book.pdf"]);
    assert_eq!((&new["metadata"][0]["value"], &new["ex:shelf"]), (&none("As bound"), &json!(7)));
    assert_eq!(new.get("structures"), None);
    assert_eq!(outcome.pointers(Rule::UpgradeDropped), ["/sequences/label", "/viewingHint", "/viewingDirection"]);
}

#[test]
fn further_sequences_become_ranges() {
    let new = upgrade(manifest(json!({"sequences": [
        with(sequence(&[1, 2]), json!({"label": "Bound", "viewingHint": "paged"})),
        with(sequence(&[2, 4, 1]), json!({"label": "Written", "viewingDirection": "right-to-left"})),
        {"@id": "https://example.org/book/sequence/3", "@type": "sc:Sequence", "label": "Elsewhere"},
    ]})))
    .new;
    assert_eq!(ids(&new["items"]), [page(1), page(2), page(4)]);
    assert_eq!((&new["behavior"], new.get("viewingDirection")), (&json!(["paged"]), None));
    let [bound, written, elsewhere] = &new["structures"].as_array().unwrap()[..] else { panic!("{new:#}") };
    assert_eq!((&bound["label"], ids(&bound["items"])), (&none("Bound"), vec![&*page(1), &*page(2)]));
    assert_eq!(ids(&written["items"]), [page(2), page(4), page(1)]);
    assert_eq!(written["items"][0], json!({"id": page(2), "type": "Canvas"}));
    assert_eq!((&written["behavior"], &written["viewingDirection"]), (&json!(["sequence"]), &json!("right-to-left")));
    assert_eq!((&elsewhere["id"], elsewhere.get("items")), (&json!("https://example.org/book/sequence/3"), None));
}

#[test]
fn a_sequence_and_a_canvas_can_stand_alone() {
    let new = upgrade(with(sequence(&[2, 1]), json!({"@context": CONTEXT, "@id": format!("{BOOK}/order")}))).new;
    assert_eq!((&new["type"], &new["behavior"]), (&json!("Range"), &json!(["sequence"])));
    assert_eq!(ids(&new["items"]), [page(2), page(1)]);
    assert_eq!(new["items"][0]["items"][0]["items"][0]["body"]["id"], image(2)["@id"]);

    let new = upgrade(with(canvas(1), json!({"@context": CONTEXT}))).new;
    assert_eq!((&new["type"], &new["items"][0]["items"][0]["target"]), (&json!("Canvas"), &json!(page(1))));
}

#[test]
fn a_start_can_be_a_part_of_a_canvas() {
    let start = &upgrade(manifest(json!({"startCanvas": format!("{}#xywh=0,0,10,10", page(2))}))).new["start"];
    assert_eq!((&start["type"], &start["source"]), (&json!("SpecificResource"), &json!(page(2))));
    assert_eq!(start["selector"], json!({"type": "FragmentSelector", "value": "xywh=0,0,10,10"}));
}

#[test]
fn hints_stay_only_where_they_mean_something() {
    let hints = json!(["Facing-Pages", "paged", "https://example.org/hints/glossy"]);
    let outcome = upgrade(manifest_of(with(canvas(1), json!({"viewingHint": hints}))));
    assert_eq!(outcome.new["items"][0]["behavior"], json!(["facing-pages", "https://example.org/hints/glossy"]));
    assert_eq!(outcome.pointers(Rule::UpgradeDropped), ["/sequences/0/canvases/0/viewingHint/1"]);
    assert_eq!(upgrade(manifest(json!({"viewingHint": "right-to-left"}))).new["viewingDirection"], "right-to-left");
}

#[test]
fn dates_are_completed_or_shown_as_text() {
    for (old, new) in [
        (json!("1856-02-03T04:05:06Z"), "1856-02-03T04:05:06Z"),
        (json!(1856), "1856-01-01T00:00:00Z"),
        (json!("850"), "0850-01-01T00:00:00Z"),
        (json!("1856-02"), "1856-02-01T00:00:00Z"),
        (json!("1856-00-00T00:00:00Z"), "1856-01-01T00:00:00Z"),
        (json!("18560203"), "1856-02-03T00:00:00Z"),
        (json!("1856/2/3"), "1856-02-03T00:00:00Z"),
        (json!("1856-02-03 04:05"), "1856-02-03T04:05:00Z"),
        (json!("1856-02-03T04:05:06+0100"), "1856-02-03T04:05:06+01:00"),
        (json!("-0044-03-15"), "-0044-03-15T00:00:00Z"),
    ] {
        let outcome = upgrade(manifest(json!({"navDate": old})));
        assert_eq!(outcome.new["navDate"], new);
        assert_eq!(outcome.pointers(Rule::UpgradeChanged).is_empty(), old == new);
    }
    for text in ["circa 1400", "1850-1860", "03/02/1856", "1900-02-30", "1850 bis 1860", "äöüß"] {
        let outcome = upgrade(manifest(json!({"navDate": text})));
        assert_eq!((outcome.new.get("navDate"), &outcome.new["metadata"][0]["value"]), (None, &none(text)));
        assert_eq!(outcome.pointers(Rule::UpgradeMoved), ["/navDate"]);
    }
}

#[test]
fn ixif_elements_become_canvases() {
    let placeholder = with(sequence(&[1]), json!({"compatibilityHint": "displayIfContentUnsupported"}));
    let film = "https://example.org/film";
    let new = upgrade(manifest(json!({"sequences": [placeholder], "mediaSequences": [{"elements": [
        {
            "@id": film, "@type": "dctypes:MovingImage", "width": 640, "height": 480,
            "service": {"@id": "https://example.org/player", "profile": "https://example.org/profile"},
            "metadata": [{"label": "length", "value": "1mn 5s"}],
            "rendering": [{"@id": format!("{film}.mp4"), "format": "video/mp4"}, {"@id": format!("{film}.webm")}],
            "resources": [{"motivation": "oad:transcribing", "on": film, "resource": {"@id": format!("{film}.pdf")}}],
        },
        {"@id": "https://example.org/song.mp3", "@type": "dctypes:Sound", "format": "audio/mpeg", "duration": "3:20"},
        {"@id": "https://example.org/score.pdf", "@type": "foaf:Document", "format": "application/pdf"},
    ]}]})))
    .new;
    let [video, sound, text] = &new["items"].as_array().unwrap()[..] else { panic!("{new:#}") };
    let body = |canvas: &serde_json::Value| canvas["items"][0]["items"][0]["body"].clone();
    assert_eq!((&video["id"], &video["duration"], &video["width"]), (&json!(film), &json!(65), &json!(640)));
    assert_eq!(ids(&body(video)["items"]), [format!("{film}.mp4"), format!("{film}.webm")]);
    assert_eq!(body(video)["items"][1]["service"][0]["@id"], "https://example.org/player");
    assert_eq!(video["annotations"][0]["items"][0]["motivation"], "supplementing");
    assert_eq!((&sound["duration"], sound.get("width"), &body(sound)["type"]), (&json!(200), None, &json!("Sound")));
    assert_eq!(body(text), json!({"id": "https://example.org/score.pdf", "type": "Text", "format": "application/pdf"}));
}

#[test]
fn what_is_not_the_recording_is_a_rendering() {
    let file = |name: &str, format: &str| json!({"@id": format!("https://example.org/{name}"), "format": format});
    let renderings = [
        file("report", "application/xml"),
        file("a.mp3", "audio/mpeg"),
        json!("https://example.org/notes.pdf"),
        file("a", "application/ogg"),
        file("cover", "image/jpeg"),
    ];
    for element in [json!({"@type": "dctypes:Sound"}), json!({})] {
        let element = with(element, json!({"@id": "https://example.org/reel", "duration": 9, "rendering": renderings}));
        let new = upgrade(manifest(json!({"sequences": [], "mediaSequences": [{"elements": [element]}]}))).new;
        let names = |list| ids(list).join(" ").replace("https://example.org/", "");
        assert_eq!(names(&new["items"][0]["items"][0]["items"][0]["body"]["items"]), "a.mp3 a");
        assert_eq!(names(&new["items"][0]["rendering"]), "report notes.pdf cover");
    }
}

#[test]
fn the_rights_of_the_canvases_in_items_are_the_manifests() {
    let licence = "http://creativecommons.org/licenses/by/4.0/";
    let first = json!({"attribution": "Museum", "license": licence, "logo": "https://example.org/logo.png"});
    let sequences = [
        with(sequence(&[1, 2]), first),
        with(sequence(&[2, 1]), json!({"attribution": "Editor"})),
        with(sequence(&[3]), json!({"attribution": "Archive"})),
    ];
    let new = upgrade(manifest(json!({"attribution": "Library", "sequences": sequences}))).new;
    assert_eq!(new["requiredStatement"]["value"], json!({"none": ["Library", "Museum", "Archive"]}));
    assert_eq!((&new["rights"], new["provider"][0]["logo"].is_array()), (&json!(licence), true));
    assert_eq!(new["structures"][1]["requiredStatement"]["value"], none("Editor"));
}

#[test]
fn readers_of_each_language_see_each_attribution() {
    let tagged = json!([{"@value": "Photographs", "@language": "en"}, {"@value": "Fotos", "@language": "de"}]);
    let joined = |own, other| {
        let sequence = with(sequence(&[1]), json!({"attribution": other}));
        upgrade(manifest(json!({"attribution": own, "sequences": [sequence]}))).new["requiredStatement"]["value"].take()
    };
    let all = json!({"none": ["Library", "Photographs"], "en": ["Library", "Photographs"], "de": ["Library", "Fotos"]});
    assert_eq!(joined(json!("Library"), tagged.clone()), all);
    assert_eq!(joined(tagged.clone(), tagged[0].clone()), json!({"en": ["Photographs"], "de": ["Fotos"]}));
}

#[test]
fn a_further_sequence_keeps_what_the_first_overrides() {
    let second = |own, first| {
        let sequences = [with(sequence(&[1, 2]), first), sequence(&[2, 1])];
        upgrade(with(manifest(own), json!({"sequences": sequences}))).new["structures"][1].take()
    };
    let direction = |direction| json!({"viewingDirection": direction});
    assert_eq!(second(direction("right-to-left"), direction("left-to-right"))["viewingDirection"], "right-to-left");
    assert_eq!(second(json!({}), direction("right-to-left"))["viewingDirection"], "left-to-right");
    let range = second(json!({"viewingHint": "paged"}), json!({"viewingHint": "individuals"}));
    assert_eq!(range["behavior"], json!(["sequence", "paged"]));
}

#[test]
fn a_sequence_that_is_only_an_address_is_kept_and_reported() {
    let address = format!("{BOOK}/sequence/2");
    for sequences in [json!([address]), json!([{"@id": address, "label": "Other"}]), json!([sequence(&[1]), address])] {
        let last = sequences.as_array().unwrap().len() - 1;
        let outcome = Outcome::of(&manifest(json!({"sequences": sequences})), Upgrade::new());
        assert_eq!(outcome.new["structures"][last]["id"], address);
        assert_eq!(outcome.pointers(Rule::UpgradeChanged), [format!("/sequences/{last}")]);
    }
}
