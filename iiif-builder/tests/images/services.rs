//! The services inside an info.json, and finding a service by its kind.

use crate::*;
use iiif_builder::image::Request;
use iiif_builder::service::{AuthService, SearchService, ServiceKind, ServiceType};

fn book() -> ManifestBuilder {
    ManifestBuilder::new("https://example.org/book", "Book").allow(Rule::MissingThumbnail).deny_warnings()
}

fn painted(manifest: &Manifest) -> &iiif_builder::Content {
    manifest.items[0].paintings().next().unwrap().body[0].as_content().unwrap()
}

#[test]
fn the_untyped_services_of_a_protected_image_get_types() {
    let auth = |name: &str| format!("http://iiif.io/api/auth/1/{name}");
    let login = json!({
        "@context": auth("context.json"), "@id": url("login"), "profile": auth("login"), "label": "Library",
        "service": [{"@id": url("token"), "profile": auth("token")}, {"@id": url("out"), "profile": auth("logout"), "label": "Leave"}]
    });
    let ruler =
        json!({"profile": "http://iiif.io/api/annex/services/physdim", "physicalScale": 0.01, "physicalUnits": "cm"});
    for nested in [login.clone(), json!([ruler, login])] {
        let info = json!({
            "@context": "http://iiif.io/api/image/2/context.json", "@id": BASE, "width": 3000, "height": 4000,
            "profile": ["http://iiif.io/api/image/2/level1.json"], "service": nested
        });
        let info = ImageService::from_json(info.to_string()).unwrap();
        let pages = book().canvas(CanvasBuilder::from_service(&info)).auto_thumbnails();
        let built = pages.allow(Rule::RestrictedThumbnail).build().unwrap();
        let token = built.find_service_in(&painted(&built).service, ServiceKind::Token).unwrap();
        assert_eq!(serde_json::to_value(token).unwrap()["@type"], "AuthTokenService1");
        assert_eq!(built.to_json().unwrap().contains("physicalScale"), nested.is_array());
    }
}

#[test]
fn an_image_that_needs_an_extra_feature_says_so() {
    let info: ImageService =
        serde_json::from_value(service(1, json!({"width": 30, "height": 40, "extraFeatures": ["mirroring"]}))).unwrap();
    let features = |request: Request| {
        let built = book().canvas(ContentBuilder::from_request(&info, &request)).build().unwrap();
        painted(&built).image_services().next().unwrap().details.extra_features.len()
    };
    assert_eq!((features(Request::new()), features(Request::new().mirror())), (0, 1));
}

#[test]
fn a_service_is_found_by_its_kind_also_through_services() {
    let login = AuthService::active(url("login"), ("en", "Reading room")).with_token(url("token"));
    let probe = AuthService::probe(url("probe"), AuthService::reference(url("login"), ServiceType::AuthAccess2));
    let mut manifest = book()
        .canvas(ContentBuilder::image(url("a.jpg")).size(3, 4).service(probe))
        .allow(Rule::ServiceNotDescribed)
        .build()
        .unwrap()
        .into_document();
    manifest.services.push(login.into());
    manifest.service.push(SearchService::v1(url("search")).with_autocomplete(url("terms")).into());

    let of_image = |kind| manifest.find_service_in(&painted(&manifest).service, kind);
    assert_eq!(of_image(ServiceKind::Access).unwrap().label().display(&["en"]), ["Reading room"]);
    assert_eq!(of_image(ServiceKind::Token).unwrap().id(), Some(&*url("token")));
    assert_eq!(of_image(ServiceKind::Search), None);
    assert_eq!(
        manifest.find_service(ServiceKind::AutoComplete).unwrap().service_type(),
        Some(ServiceType::AutoComplete1)
    );
    assert_eq!(manifest.find_service(ServiceKind::Access), manifest.services.first());
}

#[test]
fn a_description_that_refers_to_itself_ends_the_search() {
    let reference = || AuthService::reference(url("probe"), ServiceType::AuthProbe2);
    let mut manifest = Manifest::new("https://example.org/book", "Book");
    manifest.services.push(reference().with_service(reference()).into());
    assert_eq!(manifest.find_service(ServiceKind::Token), None);
}

#[test]
fn an_untyped_service_is_known_by_its_profile() {
    let mut manifest = Manifest::new("https://example.org/book", "Book");
    let label = json!([{"@value": "Suchen", "@language": "de"}]);
    let search = json!({"@id": url("search"), "profile": "http://iiif.io/api/search/0/search", "label": label});
    manifest.service.push(serde_json::from_value(search).unwrap());
    let found = manifest.find_service(ServiceKind::Search).unwrap();
    assert_eq!(
        (found.service_type(), found.label().get("de")),
        (Some(ServiceType::Search1), &["Suchen".to_owned()][..])
    );
}

#[test]
fn a_narrow_static_image_keeps_the_sizes_that_universal_viewer_asks_for() {
    for (width, height) in [(60, 120), (150, 300), (199, 398), (200, 400)] {
        let sizes = [(width, height), (90, 180), (200, 400), (300, 600)];
        let info = ImageService::v3(BASE, Level::Zero).with_size(width, height).with_sizes(sizes);
        let page = || CanvasBuilder::from_service(&info);
        let built = book().canvas(page()).canvas(page()).auto_thumbnails().build().unwrap();
        let listed = Vec::from_iter(painted(&built).image_services().flat_map(ImageService::listed_sizes));
        assert_eq!(listed, sizes.map(Into::into)[..3]);
        assert_eq!(built.items[0].thumbnail[0].size(), Some((width, height).into()));
    }
}
