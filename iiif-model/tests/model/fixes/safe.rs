//! The fixes that are made unasked.

use crate::fixture::*;
use iiif_model::Rule;
use serde_json::{Value, json};

pub const BY: &str = "http://creativecommons.org/licenses/by/4.0/";
const AUTH_2: &str = "http://iiif.io/api/auth/2/context.json";
const SEARCH_1: &str = "http://iiif.io/api/search/1/search";

fn square(corners: usize) -> Value {
    let ring = [[1, 1], [2, 1], [2, 2], [1, 2], [1, 1]];
    json!({"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [ring[..corners]]}})
}

pub fn search(profile: &str) -> Value {
    json!([{"@id": url("search"), "@type": "SearchService1", "profile": profile}])
}

fn selector(kind: &str, key: &str, value: &str) -> Value {
    selected(json!({"type": kind, key: value}))
}

fn probe() -> Value {
    json!([link("probe", "AuthProbeService2")])
}

fixes! { true,
    MissingContext "No `@context`, or `navPlace` without its own" "That context":
        {"/@context": GONE} => {},
        {"/navPlace": place(json!(null))} => {"/navPlace": place(json!(null)), "/@context": [NAV_PLACE, CONTEXT]},
        {"/navPlace": place(json!(null)), "/@context": [CONTEXT]} => {"/navPlace": place(json!(null)), "/@context": [NAV_PLACE, CONTEXT]},
        {"/navPlace": place(json!(null)), "/@context": [NAV_PLACE.replace("http", "https"), CONTEXT]}
            => {"/navPlace": place(json!(null)), "/@context": [NAV_PLACE, CONTEXT]};
    MissingServiceContext "An Auth 2 service without that context" "That context":
        {"/service": probe()} => {"/service": probe(), "/@context": [AUTH_2, CONTEXT]},
        {"/service": probe(), "/@context": [CONTEXT]} => {"/service": probe(), "/@context": [AUTH_2, CONTEXT]};
    InvalidGeoreference "A Georeference Annotation without that context" "That context":
        {"note": georeference()} => {"note": georeference(), "/@context": [GEOREFERENCE, CONTEXT]},
        {"note": georeference(), "/@context": [CONTEXT]} => {"note": georeference(), "/@context": [GEOREFERENCE, CONTEXT]};
    InvalidContext "The Presentation context with `https:`, out of order, or not among the contexts" "That context, at the end":
        {"/@context": CONTEXT.replace("http", "https")} => {},
        {"/@context": [CONTEXT, url("a"), url("b")]} => {"/@context": [url("a"), url("b"), CONTEXT]},
        {"/@context": url("a")} => {"/@context": [url("a"), CONTEXT]},
        {"/@context": [url("a")]} => {"/@context": [url("a"), CONTEXT]};
    NestedContext "The Presentation context in an embedded resource" "Nothing, or only its other contexts":
        {"canvas/@context": CONTEXT, "range/@context": [url("a"), CONTEXT]} => {"range/@context": [url("a")]};
    ExpectedArray "One value where an array belongs, or an empty `{}`" "An array of one, or nothing":
        {"/thumbnail": image(300, 400)} => {}, {"/seeAlso": {}} => {};
    ExpectedLanguageMap "A string, strings or `@value` objects as a label, summary or value" "A language map":
        {"/label": "Atlas"} => {"/label": {"none": ["Atlas"]}}, {"/label": {"@value": "Atlas", "@language": "en"}} => {};
    QuotedNumber "`\"3000\"` as a size, duration or coordinate" "`3000`": {"canvas/width": "3000"} => {};
    LegacyKeyword "`@id`, `@type` or `@none` outside services, or `@id` on a current service that stands in no array" "`id`, `type`, `none`":
        {"canvas/id": GONE, "canvas/@id": CANVAS} => {};
    WrongCase "A key, type or term in the wrong letter case" "The right case":
        {"/label": GONE, "/Label": text("Atlas")} => {}, {"canvas/type": "canvas", "/behavior": ["Paged"]} => {"/behavior": ["paged"]};
    MissingType "No `type`, where the place, format, id or profile allows only one" "That type":
        {"canvas/type": GONE, "image/type": GONE, "provider/logo/0/type": GONE} => {};
    MissingType "An empty `{}` in a list" "Nothing": {"/thumbnail/1": {}} => {};
    MissingId "An empty `{}` in a list" "Nothing": {"/items/1": {}} => {};
    MissingLabel "An empty `{}` in a list" "Nothing": {"/provider/1": {}} => {};
    MissingProperty "An empty `{}` that may be left out" "Nothing": {"/requiredStatement": {}} => {};
    WrongType "`sc:Canvas`, `[\"Canvas\"]`, `dctypes:Image` with an image service, or an empty type where only one can stand" "The type's own name":
        {"canvas/type": "sc:Canvas"} => {}, {"canvas/type": ["Canvas"]} => {}, {"image/type": "dctypes:Image"} => {};
    WrongValueType "`null`, `\"\"`, `[]` or `{}` as a value that may be left out" "Nothing": {"/rights": null, "/start": ""} => {};
    WrongValueType "An array of one where one value belongs" "That value": {"/label": [text("Atlas")]} => {};
    WrongValueType "A number among a label's strings, `\"3000px\"`, `\"1:02:03\"`, or an object as `rights`" "`\"1804\"`, `3000`, `3723.0`, its id":
        {"/metadata/0/value/en/0": 1804, "canvas/width": "3000px", "/rights": {"id": BY}} => {"/rights": BY};
    WrongValueType "An address as `start`, `logo`, `supplementary`, a picture's `thumbnail`, or in `annotations`" "An object with that `id`":
        {"/start": CANVAS} => {"/start": link("atlas/1", "Canvas")};
    PropertyNotAllowed "An empty value for a property that its type must not have" "Nothing": {"canvas/format": ""} => {};
    MisplacedProperty "An empty value for a property of version 2" "Nothing": {"/attribution": "", "/logo": []} => {};
    InvalidUri "White space around an id" "The id without it": {"page/id": format!(" {CANVAS}/page\n")} => {};
    InvalidRights "A licence with `https:`, `deed.en` or `legalcode`, or without its last slash; an empty string" "The licence's own URI; nothing":
        {"/rights": "https://creativecommons.org/licenses/by/4.0/deed.de", "canvas/rights": format!("{BY}rdf")}
            => {"/rights": BY, "canvas/rights": BY},
        {"/rights": ""} => {};
    InvalidDate "A date, time and zone in another spelling; an empty string" "XSD's spelling; nothing":
        {"/navDate": "1804-01-01 12:30+0100"} => {"/navDate": "1804-01-01T12:30:00+01:00"}, {"/navDate": ""} => {};
    InvalidFormat "`image/jpg`, `audio/mp3` or `png`; an empty string" "The registered media type; nothing":
        {"image/format": "image/jpg", "note/body": sound(), "note/body/format": "audio/mp3"} => {"note/body": sound()},
        {"note/body/format": ""} => {};
    FormatMismatch "Another format than an Image API id asks for" "The id's format": {"image/format": "image/tiff"} => {};
    MissingFormat "No `format`, and an id such as `a.jpg`" "The id's format": {"image/format": GONE} => {};
    ThumbnailMissingFormat "No `format`, and an id such as `a.jpg`" "The id's format": {"thumbnail/format": GONE} => {};
    ThumbnailMissingSize "No size, and an id that asks for `w,h`" "That size": {"thumbnail/width": GONE, "thumbnail/height": GONE} => {};
    UnknownTerm "`Audio` or `dctypes:Sound` on what is painted or is a thumbnail; an empty string" "`Sound`; nothing":
        {"canvas/duration": 60, "image": sound(), "image/type": "Audio"} => {"canvas/duration": 60, "image": sound()},
        {"/viewingDirection": ""} => {};
    NotPainting "`sc:painting`" "`painting`": {"painting/motivation": "sc:painting"} => {};
    InvalidLanguage "`en_GB`, `French` or `\"\"` as a language" "`en-GB`, `fr`, `none` or nothing":
        {"/label": {"en_GB": ["c"], "French": ["d"]}} => {"/label": {"en-GB": ["c"], "fr": ["d"]}},
        {"note/body/language": "English"} => {}, {"note/body/language": ""} => {"note/body/language": GONE};
    UnregisteredLanguage "A catalogue's code, such as `ger`" "`de`":
        {"/label": {"ger": ["a"], "deu": ["b"]}} => {"/label": {"de": ["a", "b"]}}, {"note/body/language": "eng"} => {};
    MalformedHtml "HTML that is not well-formed" "[What a browser would show](fixing.md#html)":
        {"/summary": text("Ebb<br>& flow")} => {"/summary": text("<span>Ebb<br/>&amp; flow</span>")};
    AmbiguousText "Plain text that starts with `<` and ends with `>`" "A space at its end":
        {"/label": text("<untitled>")} => {"/label": text("<untitled> ")};
    InvalidDimension "A size on a Sound, or a size of 0 that may be left out" "Nothing":
        {"note/body": sound(), "note/body/width": 0, "note/body/height": 0} => {"note/body": sound()};
    InvalidDuration "A duration of 0 that may be left out" "Nothing": {"canvas/duration": 0} => {};
    InvalidFragment "A bare `#`, `t=5,`, `t=1:30`, `xywh=pct:`, spaces beside commas, or `#` in a selector" "The same part, in Media Fragments' syntax":
        {"painting/target": part("")} => {},
        {"canvas/duration": 9, "note/target": part("t=0,")} => {"canvas/duration": 9, "note/target": part("t=0")},
        {"canvas/duration": 600, "note/target": part("t=1:30,0:2:5.5&xywh=0,0,9,9")}
            => {"canvas/duration": 600, "note/target": part("t=01:30,0:02:05.5&xywh=0,0,9,9")},
        {"note/target": selector("FragmentSelector", "value", "xywh=pct:0, 0, 9, 9")}
            => {"note/target": selector("FragmentSelector", "value", "xywh=percent:0,0,9,9")};
    InvalidImageSelector "`xywh=0,0,9,9`, `-90` or `image/jpeg` in an ImageApiSelector" "`0,0,9,9`, `270`, `jpg`":
        {"note/target": selector("ImageApiSelector", "region", "xywh=0,0,9,9")} => {"note/target": selector("ImageApiSelector", "region", "0,0,9,9")};
    SvgWithoutRoot "A shape with no `svg` around it" "That element":
        {"note/target": selector("SvgSelector", "value", "<g/>")}
            => {"note/target": selector("SvgSelector", "value", r#"<svg xmlns="http://www.w3.org/2000/svg"><g/></svg>"#)};
    MalformedSvg "Several shapes with no `svg` around them" "That element":
        {"note/target": selector("SvgSelector", "value", "<g/><g/>")}
            => {"note/target": selector("SvgSelector", "value", r#"<svg xmlns="http://www.w3.org/2000/svg"><g/><g/></svg>"#)};
    InvalidGeometry "A polygon's ring that is open" "Its first position again": {"note/body": square(4)} => {"note/body": square(5)};
    FeatureWithoutProperties "A Feature without `properties`" "`{}`":
        {"note/body": square(5), "note/body/properties": GONE} => {"note/body": square(5)};
    UnknownImageProfile "An Image API 3 service's level as a URI, or in an array" "`level0`, `level1` or `level2`":
        {"service/profile": "http://iiif.io/api/image/3/level1.json"} => {}, {"service/profile": ["level1"]} => {};
    IncompleteService "No `profile`, where the type has only one" "That profile":
        {"/service": search(""), "/service/0/profile": GONE} => {"/service": search(SEARCH_1)};
    InvalidService "A profile with `https:` or in the wrong case; a string as a version 2 service's label" "The profile; a language map":
        {"/service": search(&SEARCH_1.replace("http", "https"))} => {"/service": search(SEARCH_1)},
        {"/service": [link("search", "SearchService2")], "/service/0/label": "Search"}
            => {"/service": [link("search", "SearchService2")], "/service/0/label": {"none": ["Search"]}};
}

/// The faults that no JSON value can hold.
pub(super) fn rows_in_text() -> Vec<super::Row> {
    let row = |rule, found, written, document: Value, member: &str| {
        let text = document.to_string();
        let examples = vec![(format!("{},{member}}}", &text[..text.len() - 1]), manifest())];
        super::Row { rule, is_safe: true, found, written, examples }
    };
    let (bare, context) = (edited(json!({"/@context": GONE})), format!(r#""@context":"{CONTEXT}""#));
    vec![
        row(
            Rule::DuplicateKey,
            "A key twice, with the same value",
            "That key once",
            manifest(),
            r#""type":"Manifest""#,
        ),
        row(Rule::ContextNotFirst, "`@context` after other keys", "It, at the start", bare, &context),
    ]
}
