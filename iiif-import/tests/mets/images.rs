use crate::*;
use iiif_builder::Size;
use iiif_builder::image::{Level, Version, base_uri};
use iiif_builder::prelude::*;
use iiif_import::mets::File;
use serde_json::json;

/// One page with all these files, each given as its group, its attributes and its address.
fn page_of(files: &[(&str, &str, &str)]) -> String {
    let groups =
        files.iter().enumerate().map(|(n, (usage, more, address))| group(usage, &format!("F{n}"), more, address));
    let pointers = String::from_iter((0..files.len()).map(|n| format!("<m:fptr FILEID='F{n}'/>")));
    let map = format!("<m:structMap TYPE='physical'><m:div><m:div ID='P1'>{pointers}</m:div></m:div></m:structMap>");
    format!("<m:fileSec>{}</m:fileSec>{map}", String::from_iter(groups))
}

fn assuming(body: &str) -> Imported {
    Importer::new(ID).size(450, 600).import(mets(body)).unwrap()
}

fn by_stem(file: &File<'_>) -> Option<ImageService> {
    Some(ImageService::v3(base_uri("https://example.org/iiif", file.stem()), Level::One))
}

fn mix(id: &str, width: u32, height: u32) -> String {
    let data = format!("<mix><imageWidth>{width}</imageWidth><imageHeight>{height}</imageHeight></mix>");
    format!("<m:amdSec>{}</m:amdSec>", section("techMD", id, &data))
}

#[test]
fn pages_follow_their_order_and_keep_their_ids_and_labels() {
    let body = (pages(4).replace("ID='P1'", "ID='P1' ORDER='10' ORDERLABEL=' - '"))
        .replace("ID='P2'", "ID='P2' ORDER='9' ORDERLABEL='uncounted'")
        .replace("ID='P3'", "ID='P3' ORDER='1' ORDERLABEL='&lt;IV>'")
        .replace("ID='P4'", "ID='P4' LABEL='Plate'");
    let document = json(import(&body));
    let canvases = document["items"].as_array().unwrap().iter();
    let seen = Vec::from_iter(
        canvases.map(|canvas| json!([canvas["id"].as_str().unwrap()[ID.len()..], canvas["label"]["none"][0]])),
    );
    assert_eq!(
        json!(seen),
        json!([["/canvas/P3", "<IV> "], ["/canvas/P4", "Plate"], ["/canvas/P2", null], ["/canvas/P1", null]])
    );
}

#[test]
fn each_group_goes_to_its_place() {
    let document = json(assuming(&page_of(&[
        ("THUMBS", "MIMETYPE='image/png'", "https://example.org/small.png"),
        ("MIN", "MIMETYPE='image/jpeg'", "https://example.org/min.jpg"),
        ("MAX", "MIMETYPE='image/tiff'", "https://example.org/master.tif"),
        ("DEFAULT", "MIMETYPE='image/jpg'", "https://example.org/page 1"),
        ("FULLTEXT", "MIMETYPE='text/xml'", "https://example.org/1.xml"),
        ("DOWNLOAD", "MIMETYPE='application/pdf'", "https://example.org/1.pdf"),
    ])));
    let canvas = &document["items"][0];
    assert_eq!(
        *body_of(&document, 0),
        json!({"id": "https://example.org/page%201", "type": "Image", "format": "image/jpeg"})
    );
    assert_eq!(canvas["thumbnail"][0]["id"], "https://example.org/small.png");
    assert_eq!(document["thumbnail"], canvas["thumbnail"]);
    assert_eq!(canvas["seeAlso"][0]["profile"], "http://www.loc.gov/standards/alto/");
    assert_eq!(canvas["rendering"][0]["id"], "https://example.org/1.pdf");
}

#[test]
fn the_teaser_and_the_pdf_of_the_whole_belong_to_the_manifest() {
    let more = group("TEASER", "T", "", "https://example.org/t.jpg")
        + &group("DOWNLOAD", "D", "", "https://example.org/b.pdf");
    let body = pages(1).replace("<m:fileSec>", &format!("<m:fileSec>{more}"));
    for body in [body.replace("<m:div ID='P'>", "<m:div><m:fptr FILEID='T'/><m:fptr FILEID='D'/>"), body] {
        let document = json(import(&body));
        assert_eq!(document["items"].as_array().unwrap().len(), 1);
        assert_eq!(document["thumbnail"][0]["id"], "https://example.org/t.jpg");
        assert_eq!(document["rendering"][0]["format"], "application/pdf");
    }
}

#[test]
fn a_thumbnail_or_a_tiff_is_never_painted() {
    let body =
        page_of(&[("THUMBS", "", "https://example.org/small.jpg"), ("MAX", "", "https://example.org/master.tif")]);
    let error = Importer::new(ID).size(3, 4).import(mets(&body)).unwrap_err().to_string();
    assert!(error.contains("master.tif") && error.contains("--image-service"), "{error}");
}

#[test]
fn an_address_of_the_image_api_gives_a_service() {
    let kitodo = "MIMETYPE='application/vnd.kitodo.iiif'";
    for (attributes, rest, painted, kind, level) in [
        ("", "/full/full/0/default.jpg", "/full/full/0/default.jpg", "ImageService2", "level1"),
        ("", "/full/!900,900/0/default.jpg", "/full/!900,900/0/default.jpg", "ImageService3", "level2"),
        ("", "/full/max/0/default.tif", "/full/max/0/default.jpg", "ImageService3", "level1"),
        ("MIMETYPE='application/json'", "/info.json", "/full/max/0/default.jpg", "ImageService3", "level1"),
        (kitodo, "", "/full/max/0/default.jpg", "ImageService3", "level1"),
    ] {
        let base = "https://example.org/iiif/a.jp2";
        let files = [("MAX", "", "https://example.org/a.jpg"), ("DEFAULT", attributes, &format!("{base}{rest}"))];
        let document = json(assuming(&page_of(&files)));
        let (body, service) = (body_of(&document, 0), body_of(&document, 0)["service"][0].to_string());
        assert_eq!(body["id"], format!("{base}{painted}"));
        assert!([&format!("\"{base}\""), kind, level].iter().all(|part| service.contains(part)), "{service}");
        assert!(!body.to_string().contains("width"), "{body}");
    }
}

#[test]
fn a_stated_version_and_level_are_no_guess() {
    let body = page_of(&[("DEFAULT", "WIDTH='30' HEIGHT='40'", "https://example.org/iiif/a/info.json")]);
    assert_eq!(findings(&import(&body)), [(Rule::ImportGuessed, 2)]);
    let imported = Importer::new(ID).image_api(Version::V2).image_level(Level::Two).import(mets(&body)).unwrap();
    assert_eq!(findings(&imported), []);
    assert_eq!(body_of(&json(imported), 0)["service"][0]["profile"], "http://iiif.io/api/image/2/level2.json");
}

#[test]
fn a_cropped_request_is_painted_as_a_file() {
    let document = json(assuming(&page_of(&[("MAX", "", "https://example.org/iiif/a/0,0,50,90/max/0/default.jpg")])));
    assert_eq!(body_of(&document, 0)["service"], Value::Null);
}

#[test]
fn the_closure_gets_the_decoded_name_of_the_master() {
    for (address, identifier) in [
        ("file:///srv/G%C3%B6ttingen%201.tif", "G%C3%B6ttingen%201"),
        (r"C:\scans\box #4?.TIF", "box%20%234%3F"),
        ("https://example.org/a.b.jp2?download=1", "a.b"),
    ] {
        let body = page_of(&[("MAX", "", "other.jpg"), ("LOCAL", "", address)]);
        let document = json(Importer::new(ID).size(3, 4).image_service(by_stem).import(mets(&body)).unwrap());
        assert_eq!(body_of(&document, 0)["service"][0]["id"], format!("https://example.org/iiif/{identifier}"));
    }
}

#[test]
fn a_size_comes_from_the_file_the_closure_a_look_up_or_the_assumption() {
    let width = |of_file: bool, of_closure: bool, of_look_up: bool| {
        let body = mix("T", 100, 150) + &page_of(&[("MAX", if of_file { "ADMID='T'" } else { "" }, "/scans/a.tif")]);
        let imported = (Importer::new(ID).size(400, 600))
            .image_service(|file| by_stem(file).map(|it| if of_closure { it.with_size(200, 300) } else { it }))
            .look_up_services(|bases| {
                vec![of_look_up.then(|| ImageService::v2(bases[0], Level::Two).with_size(300, 450))]
            })
            .import(mets(&body))
            .unwrap();
        let count = imported.findings().len();
        let document = json(imported);
        json!([document["items"][0]["width"], body_of(&document, 0)["width"], count])
    };
    assert_eq!(width(true, true, true), json!([100, 100, 0]));
    assert_eq!(width(false, true, true), json!([200, 200, 0]));
    assert_eq!(width(false, false, true), json!([300, 300, 0]));
    assert_eq!(width(false, false, false), json!([400, null, 1]));
}

#[test]
fn the_size_of_the_master_shapes_the_canvas_and_not_the_copy() {
    let files = [
        ("MAX", "ADMID='T'", "/scans/a.tif"),
        ("DEFAULT", "", "https://example.org/a.jpg"),
        ("THUMBS", "", "https://example.org/iiif/a/full/150,/0/default.jpg"),
    ];
    let document = json(import(&(mix("T", 3000, 4000) + &page_of(&files))));
    let canvas = &document["items"][0];
    assert_eq!(
        json!([canvas["height"], body_of(&document, 0)["height"], canvas["thumbnail"][0]["height"]]),
        json!([4000, null, 200])
    );
}

#[test]
fn many_assumed_sizes_get_one_finding_and_none_is_an_error() {
    let body = pages(3).replace("WIDTH='600'", "");
    assert_eq!(findings(&assuming(&body)), [(Rule::ImportGuessed, 2)]);
    let error = Importer::new(ID).import(mets(&body)).unwrap_err().to_string();
    assert!(["3 of 3", "--size", "--fetch"].iter().all(|part| error.contains(part)), "{error}");

    let measure = |addresses: &[&str]| addresses.iter().map(|_| Some(Size::new(70, 90))).collect();
    let document = json(Importer::new(ID).look_up_sizes(measure).import(mets(&body)).unwrap());
    assert_eq!(body_of(&document, 2)["width"], 70);
}

#[test]
fn a_local_path_never_reaches_the_manifest() {
    for path in ["file:///secret/a", "/secret/a", r"D:\secret\a", r"\\secret\a", "//secret/a"] {
        let fields = format!("<identifier type='local'>{path}</identifier><location><url>{path}</url></location>");
        let (image, text) = (format!("{path}.jpg"), format!("{path}.xml"));
        let body =
            mods("D", &fields) + &page_of(&[("MAX", "", &image), ("THUMBS", "", &image), ("FULLTEXT", "", &text)]);
        let importer = Importer::new(ID).size(3, 4).address("https://example.org/mets.xml".parse().unwrap());
        let text = json(importer.image_service(by_stem).import(mets(&body)).unwrap()).to_string();
        assert!(!text.contains("secret"), "{text}");
    }
}

#[test]
fn relative_links_start_at_the_address_of_the_file() {
    let body = page_of(&[("MAX", "", "images/a.jpg")]);
    let importer = Importer::new(ID).size(3, 4).address("https://example.org/1/mets.xml".parse().unwrap());
    let document = json(importer.import(mets(&body)).unwrap());
    assert_eq!(body_of(&document, 0)["id"], "https://example.org/1/images/a.jpg");
    assert_eq!(document["seeAlso"][0]["id"], "https://example.org/1/mets.xml");
}

#[test]
fn supplied_canvases_get_the_order_the_labels_and_the_contents() {
    let body = pages(2).replace("ID='P2'", "ID='P2' ORDERLABEL='ii'")
        + &logical("<m:div><m:div ID='L' LABEL='All'/></m:div>")
        + &links("L>P1 L>P2");
    let canvas = |file: &File<'_>| (file.stem() == "2").then(|| CanvasBuilder::new(3, 4).key(file.name()).into());
    let imported = Importer::new(ID).canvas_for(canvas).import(mets(&body)).unwrap();
    assert_eq!(findings(&imported), [(Rule::ImportDropped, 2)]);
    let document = json(imported);
    assert_eq!(document["items"][0]["label"]["none"][0], "ii");
    assert_eq!(document["structures"][0]["items"], json!([{"id": document["items"][0]["id"], "type": "Canvas"}]));
}

#[test]
fn a_recording_needs_a_duration() {
    let with = |data: &str| {
        let files = [
            ("ACCESS", "ADMID='T' MIMETYPE='audio/mpeg'", "https://example.org/a.mp3"),
            ("POSTER", "", "https://example.org/a.jpg"),
        ];
        Importer::new(ID).import(mets(&format!(
            "<m:amdSec>{}</m:amdSec>{}",
            section("techMD", "T", data),
            page_of(&files)
        )))
    };
    for written in ["90.5", "00:01:30.5", "1 mn 30 s 500 ms", "PT1M30.5S"] {
        let document = json(with(&format!("<duration>{written}</duration>")).unwrap());
        assert_eq!(json!([document["items"][0]["duration"], body_of(&document, 0)["type"]]), json!([90.5, "Sound"]));
        assert_eq!(document["thumbnail"][0]["id"], "https://example.org/a.jpg");
    }
    assert!(with("<duration>long</duration>").unwrap_err().to_string().contains("no duration"));
}
