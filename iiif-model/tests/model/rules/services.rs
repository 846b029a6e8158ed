//! Image requests, and the services of the Image, Auth and Search APIs.

use crate::fixture::{CONTEXT, SERVICE, text, url};
use serde_json::{Value, json};

const AUTH_2: &str = "http://iiif.io/api/auth/2/context.json";

fn request(parameters: &str) -> String {
    format!("{SERVICE}/{parameters}")
}

fn old(kind: &str, profile: &str) -> Value {
    json!({"@id": url(kind), "@type": kind, "profile": format!("http://iiif.io/api/{profile}")})
}

fn image_1() -> Value {
    let profile = "http://library.stanford.edu/iiif/image-api/1.1/compliance.html#level1";
    json!({"@id": SERVICE, "@type": "ImageService1", "profile": profile})
}

fn login_1() -> Value {
    let mut login = old("AuthCookieService1", "auth/1/login");
    (login["label"], login["service"]) = ("Library".into(), json!([old("AuthTokenService1", "auth/1/token")]));
    login
}

fn login_2() -> Value {
    let token = json!({"id": url("token"), "type": "AuthAccessTokenService2"});
    json!({"id": url("login"), "type": "AuthAccessService2", "profile": "active", "label": text("Library"), "service": [token]})
}

fn probe() -> Value {
    json!({"id": url("probe"), "type": "AuthProbeService2", "service": [login_2()]})
}

fn selecting(source: Value, key: &str, value: &str) -> Value {
    json!({"type": "SpecificResource", "source": source, "selector": {"type": "ImageApiSelector", key: value}})
}

fn with_auth_2() -> Value {
    json!([AUTH_2, CONTEXT])
}

cases! {
    UnsupportedImageRequest at "thumbnail/id": {"thumbnail/id": sized("!300,400")}
        but {"thumbnail/id": sized("!300,400"), "thumbnail/service/0/extraFeatures": ["sizeByConfinedWh"]};
    UnsupportedImageRequest at "thumbnail/id": {"thumbnail/id": sized("!300,400"), "thumbnail/service": GONE}
        but {"thumbnail/id": sized("!300,400"), "thumbnail/service": GONE, "service/profile": "level2"};
    UnsupportedImageRequest at "image/id": {"service/width": 300, "service/height": 400}
        but {"service/width": 300, "service/height": 400, "image/id": sized("^3000,4000"), "service/extraFeatures": ["sizeUpscaling"]};
    UnsupportedImageRequest at "image/id": {"service/maxWidth": 3999} but {"service/maxWidth": 4000};
    UnsupportedImageRequest at "image/id": {"image/id": request("full/max/0/native.jpg")}
        but {"image/id": request("full/max/0/color.jpg")};
    UnsupportedImageRequest at "image/id": {"image/id": request("full/max/default.jpg")} but {"image/id": request("all.jpg")};
    UnsupportedImageRequest at "image/id": {"service/profile": "level0", "service/sizes": [{"width": 30, "height": 40}]}
        but {"service/profile": "level0"};
    ImageSizeMismatch at "image/width": {"image/id": sized("max"), "service/width": 300, "service/height": 400}
        but {"image/id": sized("600,"), "service/width": 3000, "service/height": 4000};
    ImageSizeMismatch at "image/width": {"image/id": sized("max"), "service/width": 8000, "service/height": 6000}
        but {"image/id": sized("max"), "service/width": 6000, "service/height": 8000};
    ImageIdContradictsService at "image/id": {"service/id": url("image/2")} but {"service/id": url("image/v3/1")};
    ImageIdContradictsService at "image/id": {"service/id": "https://example.org:8443/image/1"}
        but {"service/id": "https://example.org:443/image/1"};
    ImageIdIsService at "image/id": {"image/id": SERVICE}
        but {"image": selecting(image(3000, 4000), "rotation", "180"), "image/source/id": SERVICE};
    InvalidImageSelector at "image/selector/region": {"image": selecting(image(3000, 4000), "region", "xywh=0,0,30,40")}
        but {"image": selecting(image(3000, 4000), "region", "pct:0,0,30,30")};
    InvalidImageSelector at "image/selector/rotation": {"image": selecting(image(3000, 4000), "rotation", "-90")}
        but {"image": selecting(image(3000, 4000), "rotation", "!90")};
    Level0FullImage at "image/id":
        {"image/id": sized("max"), "service/profile": "level0", "service/tiles": [{"width": 512, "scaleFactors": [1]}]}
        but {"image/id": sized("max"), "service/tiles": [{"width": 512, "scaleFactors": [1]}]};
    ThumbnailNotDisplayable at "thumbnail/format": {"thumbnail/id": url("a"), "thumbnail/format": "image/tiff"}
        but {"thumbnail/id": url("a"), "thumbnail/format": "image/webp"};
    ServiceIdSuffix at "service/id": {"service/id": format!("{SERVICE}#a")} but {"service/id": format!("{SERVICE}%23a")};
    UnknownImageProfile at "service/profile": {"service/profile": ["level1"]}
        but {"service": {"@id": SERVICE, "@type": "ImageService2", "profile": ["http://iiif.io/api/image/2/level2.json"]}};
    ServiceTypeMismatch at "service/@context": {"service/@context": "http://iiif.io/api/image/2/context.json"}
        but {"service/@context": "http://iiif.io/api/image/3/context.json"};
    ServiceTypeMismatch at "/service/0/@type": {"/service": [old("Service", "search/1/search")]}
        but {"/service": [old("Service", "annex/services/physdim")]};
    RestrictedThumbnail at "thumbnail": {"service/service": [login_1()]}
        but {"service/service": [login_1()], "thumbnail/id": url("cover.jpg"), "thumbnail/service": GONE};
    IncompleteService at "/service/0": {"/service": [login_1()], "/service/0/service": GONE} but {"/service": [login_1()]};
    IncompleteService at "/service/0": {"/service": [login_1()], "/service/0/label": GONE} but {"/service": [login_1()]};
    IncompleteService at "/service/0": {"/service": [{"@id": url("search"), "@type": "SearchService1"}]}
        but {"/service": [link("search", "SearchService2")]};
    IncompleteService at "/service/0/service/0": {"/service": [probe()], "/service/0/service/0/label": GONE}
        but {"/service": [probe()], "/service/0/service/0/label": GONE, "/service/0/service/0/profile": "kiosk"};
    IncompleteService at "/service/0": {"/service": [probe()], "/service/0/errorNote": text("No")}
        but {"/service": [probe()], "/service/0/errorHeading": text("No")};
    InvalidService at "/service/0/service/0/profile": {"/service": [probe()], "/service/0/service/0/profile": "login"}
        but {"/service": [old("SearchService1", "search/0/search")]};
    InvalidService at "/service/0/service/0/label": {"/service": [probe()], "/service/0/service/0/label": "Library"}
        but {"/service": [login_1()]};
    InvalidService at "/service/0/service/0/service":
        {"/service": [probe()], "/service/0/service/0/service/1": link("other", "AuthAccessTokenService2")}
        but {"/service": [probe()]};
    MisplacedService at "/service/0": {"/service": [login_2()]} but {"/services": [login_2()]};
    MisplacedService at "/service/0/service/0":
        {"/service": [old("SearchService1", "search/1/search")], "/service/0/service": [link("terms", "AutoCompleteService2")]}
        but {"/service": [link("search", "SearchService2")], "/service/0/service": [link("terms", "AutoCompleteService2")]};
    ServiceNotDescribed at "image/service/1": {"image/service/1": link("probe", "AuthProbeService2")}
        but {"image/service/1": link("probe", "AuthProbeService2"), "/services": [probe()]};
    MissingServiceContext at "/service/0": {"/service": [probe()]} but {"/service": [probe()], "/@context": with_auth_2()};
    UnsupportedImageRequest at "image/id": {"image/id": sized("%21200%2C200")} but {"image/id": sized("200%2C")};
    UnsupportedImageRequest at "image/id": {"image/id": request("pct%3A0,0,9,9/max/0/default.jpg")}
        but {"image/id": request("0%2C0%2c9%2C9/max/0/default%2Ejpg")};
    UnsupportedImageRequest at "image/id": {"image/id": request("full/600,/0/color")}
        but {"image/id": request("full/600,/0/native"), "service": image_1()};
    UnsupportedImageRequest at "image/id": {"image/id": request("full/full/45/native.jpg"), "service": image_1()}
        but {"image/id": request("full/full/270/native.jpg"), "service": image_1()};
    ServiceIdSuffix at "note/target/id": {"note/target": link("image/1/info.json", "ImageService2"), "note/motivation": "replying"}
        but {"note/target": link("image/1", "ImageService2"), "note/motivation": "replying"};
}
