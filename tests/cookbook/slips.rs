//! The Cookbook's own slips, which the examples build correctly. `docs/cookbook.md` explains each.

use serde_json::{Value, json};

const COOKBOOK: &str = "https://iiif.io/api/cookbook/recipe";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference";
const BODY: &str = "/items/0/items/0/items/0/body";

/// An exact change to one value of a published file.
#[derive(Debug)]
pub struct Slip {
    pub file: String,
    pointer: String,
    /// `None` if the file has nothing there.
    published: Option<Value>,
    correct: Value,
}

impl Slip {
    /// Corrects the document, unless it does not have the slip.
    pub fn mend(&self, document: &mut Value) -> Result<(), String> {
        let found = document.pointer(&self.pointer);
        if found != self.published.as_ref() {
            return Err(format!("{self:?} finds {found:?}"));
        }
        let (parent, key) = self.pointer.rsplit_once('/').expect("a pointer starts with a slash");
        match (document.pointer_mut(parent), key.parse::<usize>()) {
            (Some(Value::Object(object)), _) => drop(object.insert(key.to_owned(), self.correct.clone())),
            (Some(Value::Array(items)), Ok(index)) if index == items.len() => items.push(self.correct.clone()),
            _ => return Err(format!("{self:?} has no place for its value")),
        }
        Ok(())
    }
}

fn replace(file: &str, pointer: &str, published: impl Into<Value>, correct: impl Into<Value>) -> Slip {
    Slip { published: Some(published.into()), ..add(file, pointer, correct) }
}

fn add(file: &str, pointer: &str, correct: impl Into<Value>) -> Slip {
    Slip { file: file.to_owned(), pointer: pointer.to_owned(), published: None, correct: correct.into() }
}

/// Every slip.
pub fn all() -> Vec<Slip> {
    [in_addresses(), in_service_ids(), in_targets(), in_thumbnails(), in_descriptions()].into_iter().flatten().collect()
}

/// A document's id is not the address at which it is published.
fn in_addresses() -> Vec<Slip> {
    [
        ("0229-behavior-ranges/manifest.json", " "),
        ("0540-link-for-opening-multiple-canvases/manifest.json", "/manifest.json"),
        ("0540-link-for-opening-multiple-canvases/manifest-2.json", "/manifest-2.json"),
    ]
    .map(|(file, extra)| replace(file, "/id", format!("{COOKBOOK}/{file}{extra}"), format!("{COOKBOOK}/{file}")))
    .into()
}

/// A service's id ends in a slash, so viewers ask for `…//info.json`.
fn in_service_ids() -> Vec<Slip> {
    let timeline = "0560-resources-on-a-timeline/manifest.json";
    let gulf_stream = "329817fc8a251a01c393f517d8a17d87-Winslow_Homer_-_The_Gulf_Stream_-_Metropolitan_Museum_of_Art";
    [
        ("0022-linking-with-a-hotspot/manifest.json", 1, 0, "918ecd18c2592080851777620de9bcb5-fountain"),
        (
            "0068-newspaper/newspaper_issue_2-manifest.json",
            0,
            0,
            "4ce82cef49fb16798f4c2440307c3d6f-newspaper-issue2-p1",
        ),
        ("0230-navdate/navdate_map_1-manifest.json", 0, 0, "43153e2ec7531f14dd1c9b2fc401678a-88695674"),
        ("0230-navdate/navdate_map_2-manifest.json", 0, 0, "43153e2ec7531f14dd1c9b2fc401678a-87691274-1986"),
        (timeline, 0, 0, "329817fc8a251a01c393f517d8a17d87-Northeaster_by_Winslow_Homer_1895"),
        (timeline, 0, 1, gulf_stream),
    ]
    .map(|(file, canvas, painting, image)| {
        let pointer = format!("/items/{canvas}/items/0/items/{painting}/body/service/0/id");
        replace(file, &pointer, format!("{IMAGES}/{image}/"), format!("{IMAGES}/{image}"))
    })
    .into()
}

/// An Annotation targets a Canvas that the recipe does not have.
fn in_targets() -> Vec<Slip> {
    let mut slips = vec![replace(
        "0464-reuse-manifest/manifest.json",
        "/items/0/annotations/0/items/0/target",
        format!("{COOKBOOK}/0464-reuse-manifest/canvas-1"),
        format!("{COOKBOOK}/0008-rights/canvas/p1"),
    )];
    let recipe = "0025-newspaper-article-index";
    let (news, tournament) = ("5ee30fe6-cc3d-431a-9acf-2a715b770306", "e7b8a637-6864-4d1c-b2a3-a3f2e5fe3abc");
    for (article, zone, page, regions) in [
        (news, 1, 2, ["668,1177,231,43", "670,1231,100,21", "782,1231,27,19"]),
        (news, 2, 2, ["1021,104,53,19", "1084,104,47,19", "1142,103,84,21"]),
        (news, 3, 5, ["687,120,235,44", "687,173,102,23", "801,178,31,13"]),
        (news, 4, 5, ["1079,114,43,17", "1132,116,54,24", "1193,116,76,25"]),
        (tournament, 1, 3, ["253,1505,60,35", "333,1503,130,30", "215,1555,109,21"]),
        (tournament, 2, 3, ["584,2236,7,7", "583,2195,8,25", "583,2177,15,12"]),
        (tournament, 3, 3, ["1076,132,97,23", "1184,132,29,20", "1224,130,96,22"]),
    ] {
        let file = format!("{recipe}/annotations/{article}/zone{zone}.json");
        slips.extend(regions.iter().enumerate().map(|(index, region)| {
            let target = |folder| format!("{COOKBOOK}/{folder}/canvas/p{page}#xywh={region}");
            replace(&file, &format!("/items/{index}/target"), target("newspaper"), target(recipe))
        }));
    }
    slips
}

/// A thumbnail is declared small, but its id asks for the full image.
fn in_thumbnails() -> Vec<Slip> {
    let (photographs, folder) =
        ("0232-image-thumbnail-canvas/manifest-image.json", "https://fixtures.iiif.io/other/level0/Glen/photos");
    let map = format!("{IMAGES}/43153e2ec7531f14dd1c9b2fc401678a-88695674");
    [
        ("0230-navdate/navdate-collection.json", "", map, "221,"),
        (photographs, "/items/0", format!("{folder}/gottingen"), "252,189"),
        (photographs, "/items/1", format!("{folder}/fountain"), "189,252"),
    ]
    .map(|(file, owner, service, size)| {
        let image = |size| format!("{service}/full/{size}/0/default.jpg");
        replace(file, &format!("{owner}/thumbnail/0/id"), image("max"), image(size))
    })
    .into()
}

/// A format, a size, a language or a polygon is wrong or incomplete.
fn in_descriptions() -> Vec<Slip> {
    let ring = "/items/0/annotations/0/items/0/body/geometry/coordinates/0/4";
    let mut slips = vec![
        replace("0014-accompanyingcanvas/manifest.json", &format!("{BODY}/format"), "video/mp4", "audio/mp4"),
        add("0139-geolocate-canvas-fragment/manifest.json", ring, [-77.019853, 38.913101]),
    ];
    for owner in ["/items/0", BODY] {
        let size = [("width", 640), ("height", 360)];
        slips.extend(size.map(|(key, pixels)| add("0015-start/manifest.json", &format!("{owner}/{key}"), pixels)));
    }
    let titles = [
        ("", "青楼絵本年中行事 [Seirō ehon nenjū gyōji]"),
        ("/items/0", "巻 1 [Vol. 1]"),
        ("/items/1", "巻 2 [Vol. 2]"),
    ];
    slips.extend(titles.map(|(owner, title)| {
        let pointer = format!("{owner}/label");
        replace("0030-multi-volume/collection.json", &pointer, json!({"jp": [title]}), json!({"ja": [title]}))
    }));
    slips
}

#[test]
fn a_slip_changes_only_its_own_value() {
    let mut document = json!({"id": "a ", "items": [{"id": "a "}]});
    for slip in [replace("", "/id", "a ", "a"), add("", "/items/0/width", 1), add("", "/items/1", 2)] {
        slip.mend(&mut document).unwrap();
    }
    assert_eq!(document, json!({"id": "a", "items": [{"id": "a ", "width": 1}, 2]}));
}

#[test]
fn a_slip_that_is_not_in_the_document_fails() {
    let original = json!({"id": "a", "items": []});
    for slip in [
        replace("", "/id", "a ", "a"),
        replace("", "/label", "a", "b"),
        add("", "/id", "a"),
        add("", "/start/id", "a"),
        add("", "/items/1", "a"),
    ] {
        let mut document = original.clone();
        assert!(slip.mend(&mut document).is_err(), "{slip:?}");
        assert_eq!(document, original);
    }
}
