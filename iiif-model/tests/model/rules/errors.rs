//! What breaks a MUST.

cases! {
    ExpectedArray at "/behavior": {"/behavior": "paged"} but {"/behavior": ["paged"]};
    ExpectedArray at "/label/en": {"/label/en": "Atlas"} but {"/label/en": ["Atlas", "Charts"]};
    ExpectedArray at "provider/homepage/0/language": {"provider/homepage/0/language": "en"}
        but {"image/language": "en"};
    ExpectedArray at "service/service": {"service/service": link("probe", "AuthProbeService2")}
        but {"service/service": [link("probe", "AuthProbeService2")]};
    ExpectedLanguageMap at "/metadata/0/value": {"/metadata/0/value": "1804"}
        but {"/metadata/0/value": {"none": ["1804"]}};
    QuotedNumber at "canvas/width": {"canvas/width": "3000"} but {"canvas/width": 3000.0};
    WrongValueType at "/summary": {"/summary": null} but {"/ex:summary": null};
    WrongValueType at "/metadata/0/value/en/0": {"/metadata/0/value/en/0": 1804} but {"/metadata/0/value/en/0": "1804"};
    WrongValueType at "/partOf/0": {"/partOf": [url("shelf")]} but {"/partOf": [link("shelf", "Collection")]};
    WrongValueType at "/start": {"/start": CANVAS} but {"/start": {"id": CANVAS, "type": "Canvas"}};
    WrongValueType at "range/items/0": {"range/items/0": CANVAS} but {"range/items/0/id": part("xywh=0,0,9,9")};
    WrongValueType at "image": {"image": sized("max")} but {"note/body": url("essay")};
    WrongValueType at "page/startIndex": {"page/startIndex": -1} but {"page/startIndex": 0};
    LegacyKeyword at "canvas/@id": {"canvas/id": GONE, "canvas/@id": CANVAS}
        but {"service": {"@id": SERVICE, "@type": "ImageService2"}};
    LegacyKeyword at "/label/@none": {"/label": {"@none": ["Atlas"]}} but {"/label": {"none": ["Atlas"]}};
    WrongCase at "canvas/type": {"canvas/type": "canvas"} but {"image/format": "Image/JPEG"};
    WrongCase at "/viewingdirection": {"/viewingdirection": "right-to-left"} but {"/viewingDirection": "right-to-left"};
    WrongCase at "painting/motivation": {"painting/motivation": "Painting"} but {"painting/motivation": ["painting"]};
    MissingType at "page": {"page/type": GONE} but {"note/body/type": GONE};
    MissingType at "service": {"service/type": GONE} but {"service/type": "ex:TileService"};
    WrongType at "/items/0/type": {"/items/0/type": "Range", "/structures": GONE} but {"/items/1": canvas(2)};
    WrongType at "provider/logo/0/type": {"provider/logo/0/type": "Text"}
        but {"/rendering": [{"id": url("a.pdf"), "type": "Text", "label": text("PDF")}]};
    WrongType at "image/type": {"image/type": "dctypes:Image"}
        but {"image/type": "dctypes:Image", "image/service": GONE};
    WrongType at "canvas/items/0/type": {"page/type": "Annotation"} but {"page/items": GONE};
    MissingId at "painting": {"painting/id": GONE} but {"note/target": {"type": "SpecificResource", "source": CANVAS}};
    MissingId at "/start": {"/start": selected(json!({"type": "PointSelector", "x": 1, "y": 1})), "/start/id": GONE}
        but {"/start": selected(json!({"type": "PointSelector", "x": 1, "y": 1}))};
    InvalidUri at "image/id": {"image/id": url("my map.jpg")} but {"image/id": url("my%20map.jpg")};
    InvalidUri at "page/id": {"page/id": "page/1"} but {"page/id": "https://example.org"};
    InvalidUri at "range/id": {"range/id": ""} but {"range/id": format!("{MANIFEST}#contents")};
    InvalidUri at "page/id": {"page/id": url("page/{n}")} but {"page/id": url("page/%7Bn%7D")};
    IdNotHttp at "painting/id": {"painting/id": "urn:uuid:1"} but {"range/id": "urn:uuid:1"};
    IdNotHttp at "image/id": {"image/id": "file:///scans/1.jpg"}
        but {"/seeAlso": [{"id": "urn:isbn:1", "type": "Dataset"}]};
    CanvasIdFragment at "/items/1/id": {"/items/1": {"id": url("atlas#2"), "type": "Canvas", "duration": 1}}
        but {"/items/1": {"id": url("atlas?page=2"), "type": "Canvas", "duration": 1}};
    DuplicateId at "/items/1/id": {"/items/1": canvas(1)} but {"range/items/1": {"id": CANVAS, "type": "Canvas"}};
    DuplicateId at "page/id": {"page/id": CANVAS} but {"page/id": part("page")};
    DuplicateId at "canvas/annotations/0/id": {"canvas/annotations": [{"id": CANVAS, "type": "AnnotationPage"}]}
        but {"canvas/annotations": [link("notes", "AnnotationPage")], "/annotations": [link("notes", "AnnotationPage")]};
    DuplicateId at "note/target/id": {"note/target": link("atlas/1", "Manifest")}
        but {"canvas/partOf": [link("atlas", "Manifest")]};
    DuplicateId at "canvas/partOf/0/id": {"canvas/partOf": [link("atlas", "Collection")]}
        but {"/partOf": [link("shelf", "Collection")]};
    MissingLabel at "": {"/label": GONE} but {"canvas/label": GONE};
    MissingLabel at "/rendering/0": {"/rendering": [link("a.pdf", "Text")]}
        but {"/seeAlso": [link("a.xml", "Dataset")]};
    MissingLabel at "/items/0": {"": collection(), "/items/0/label": GONE}
        but {"/partOf": [link("shelf", "Collection")]};
    EmptyLabel at "/label": {"/label": {}} but {"canvas/label": {}};
    EmptyLabel at "/label": {"/label": {"en": [" "]}} but {"/label": {"en": [], "fr": ["Atlas"]}};
    InvalidLanguage at "/label/en_GB": {"/label": {"en_GB": ["Atlas"]}} but {"/label": {"es-419": ["Atlas"]}};
    InvalidLanguage at "note/body/language": {"note/body/language": "English"} but {"note/body/language": "zh-Hant-TW"};
    MissingProperty at "/metadata/0": {"/metadata/0/value": GONE} but {"/metadata": GONE};
    MissingProperty at "painting": {"painting/target": GONE} but {"note/body": GONE};
    MissingProperty at "": {"": collection(), "/items": GONE} but {"": collection(), "/items": []};
    MissingProperty at "note/target/selector": {"note/target": selected(json!({"type": "FragmentSelector"}))}
        but {"note/target": selected(json!({"type": "SvgSelector", "id": url("shape.svg")}))};
    MissingProperty at "service/tiles/0": {"service/tiles": [{"width": 512}]}
        but {"service/tiles": [{"width": 512, "scaleFactors": [1]}]};
    NoCanvas at "/items": {"/items": []} but {"canvas/items": []};
    EmptyRange at "range/items": {"range/items": []} but {"range/items": GONE};
    EmbeddedManifest at "/items/0/items": {"": collection(), "/items/0/items": [canvas(1)]}
        but {"": collection(), "/items/0/type": "Collection", "/items/0/items": []};
    CanvasWithoutExtent at "canvas": {"canvas/width": GONE, "canvas/height": GONE}
        but {"canvas/width": GONE, "canvas/height": GONE, "canvas/duration": 60, "image": sound()};
    CanvasPartialSize at "canvas": {"canvas/height": GONE} but {"image/height": GONE};
    InvalidDimension at "canvas/width": {"canvas/width": 0} but {"canvas/width": 1};
    InvalidDimension at "image/height": {"image/height": 3999.5} but {"image/height": 3999};
    InvalidDuration at "canvas/duration": {"canvas/duration": -1} but {"canvas/duration": 0.001};
    WrongTarget at "painting/target": {"/items/1": canvas(2), "painting/target": url("atlas/2")}
        but {"painting/target": {"id": CANVAS, "type": "Canvas"}};
    WrongTarget at "note/target": {"note/target": CANVAS.replace("https", "http")}
        but {"note/target": [url("essay"), CANVAS]};
    OutsideCanvas at "note/target": {"note/target": part("xywh=1,0,3000,4000")}
        but {"note/target": part("xywh=0,0,3000,4000")};
    OutsideCanvas at "note/target": {"note/target": part("xywh=percent:50,0,51,9")}
        but {"note/target": part("xywh=percent:50,0,50,9")};
    OutsideCanvas at "range/items/0/id": {"canvas/duration": 60, "range/items/0/id": part("t=30,61")}
        but {"canvas/duration": 60, "range/items/0/id": part("t=30,0:01:00")};
    OutsideCanvas at "note/target/selector": {"note/target": selected(json!({"type": "PointSelector", "x": -1, "y": 0}))}
        but {"note/target": selected(json!({"type": "PointSelector", "x": 0, "y": 0}))};
    DimensionNotOnCanvas at "image": {"image": sound()} but {"note/body": sound()};
    DimensionNotOnCanvas at "image": {"image": {"id": url("clip"), "type": "Canvas", "duration": 9}}
        but {"image": link("clip", "Canvas")};
    DimensionNotOnCanvas at "note/target": {"note/target": part("t=1")}
        but {"note/target": part("t=1"), "canvas/duration": 2};
    NotPainting at "painting/motivation": {"painting/motivation": "sc:painting"}
        but {"painting/motivation": ["tagging", "painting"]};
    NotPainting at "painting": {"painting/motivation": GONE} but {"note/motivation": GONE};
    PaintingOutsideItems at "note/motivation": {"note/motivation": "painting"} but {"note/motivation": "supplementing"};
    PropertyNotAllowed at "canvas/format": {"canvas/format": "image/jpeg"} but {"canvas/ex:format": "folio"};
    PropertyNotAllowed at "canvas/viewingDirection": {"canvas/viewingDirection": "right-to-left"}
        but {"range/viewingDirection": "right-to-left"};
    PropertyNotAllowed at "note/navDate": {"note/navDate": "1804-01-01T00:00:00Z"}
        but {"canvas/navDate": "1804-01-01T00:00:00Z"};
    PropertyNotAllowed at "/placeholderCanvas/accompanyingCanvas":
        {"/placeholderCanvas": canvas(2), "/placeholderCanvas/accompanyingCanvas": canvas(3)}
        but {"/placeholderCanvas": canvas(2), "/accompanyingCanvas": canvas(3)};
    BehaviorNotAllowed at "canvas/behavior/0": {"canvas/behavior": ["paged"]} but {"canvas/behavior": ["non-paged"]};
    BehaviorNotAllowed at "/structures/1/items/0":
        {"range/behavior": ["sequence"], "/structures/1": range("all", json!([link("contents", "Range")]))}
        but {"/structures/1": range("all", json!([link("contents", "Range")])), "/structures/1/behavior": ["sequence"]};
    BehaviorConflict at "/behavior/1": {"/behavior": ["paged", "continuous"]}
        but {"/behavior": ["paged", "auto-advance"]};
    ThumbnailNavWithoutThumbnail at "range/items/0":
        {"range/behavior": ["thumbnail-nav"], "range/items/0": range("scene", json!([link("atlas/1", "Canvas")]))}
        but {
            "range/behavior": ["thumbnail-nav"], "range/items/0": range("scene", json!([link("atlas/1", "Canvas")])),
            "range/items/0/behavior": ["no-nav"]
        };
    MissingContext at "": {"/@context": GONE} but {"/@context": [CONTEXT]};
    MissingContext at "/navPlace": {"/navPlace": place(json!(null))}
        but {"/@context": [NAV_PLACE, CONTEXT], "/navPlace": place(json!(null))};
    InvalidContext at "/@context/0": {"/@context": [CONTEXT, NAV_PLACE]}
        but {"/@context": [{"ex": url("terms#")}, CONTEXT]};
    InvalidContext at "/@context": {"/@context": CONTEXT.replace("http", "https")}
        but {"/@context": [url("context"), CONTEXT]};
    NestedContext at "canvas/@context": {"canvas/@context": CONTEXT}
        but {"service/@context": "http://iiif.io/api/image/3/context.json"};
    InvalidRights at "/rights": {"/rights": "https://creativecommons.org/licenses/by/4.0/deed.de"}
        but {"/rights": "http://creativecommons.org/licenses/by/3.0/de/"};
    InvalidRights at "/rights": {"/rights": url("terms")}
        but {"/rights": url("terms"), "/@context": [url("context"), CONTEXT]};
    InvalidDate at "/navDate": {"/navDate": "1804-01-01T00:00:00"} but {"/navDate": "-0044-03-15T12:00:00.5+01:00"};
    InvalidDate at "/navDate": {"/navDate": "1900-02-29T00:00:00Z"} but {"/navDate": "2000-02-29T00:00:00Z"};
    HtmlNotAllowed at "/metadata/0/label/en/0": {"/metadata/0/label": text("<b>Printed</b>")}
        but {"/label": text("a < b > c")};
    MalformedHtml at "/summary/en/0": {"/summary": text("<p>a<br>b</p>")} but {"/summary": text("<p>a<br/>b</p>")};
    MalformedHtml at "/summary/en/0": {"/summary": text("See <b>this</b>")}
        but {"/summary": text("Write to <keeper@example.org>")};
    MalformedHtml at "/summary/en/0": {"/summary": text("<p>a<p>")} but {"/summary": text("<unknown>")};
    MalformedSvg at "note/target/selector/value":
        {"note/target": selected(json!({"type": "SvgSelector", "value": "<svg><path d='M0,0'></svg>"}))}
        but {"note/target": selected(json!({"type": "SvgSelector", "value": "<?xml version='1.0'?>\n<svg:svg><svg:g/></svg:svg>\n"}))};
    ImageIdIsService at "image/id": {"image/id": SERVICE} but {"image/id": format!("{SERVICE}.jpg")};
    ImageIdIsService at "image/id": {"image/id": format!("{SERVICE}/info.json"), "image/service": GONE}
        but {"/seeAlso": [link("image/1/info.json", "Dataset")]};
    InvalidGeometry at "/navPlace/features/0/geometry/coordinates":
        {"/@context": [NAV_PLACE, CONTEXT], "/navPlace": place(json!({"type": "Point", "coordinates": [35.7, 139.7]}))}
        but {"/@context": [NAV_PLACE, CONTEXT], "/navPlace": place(json!({"type": "Point", "coordinates": [139.7, 35.7, 40]}))};
    InvalidRights at "/rights": {"/rights": "http://creativecommons.org/licenses/by-sa-nc/4.0/"}
        but {"/rights": "http://creativecommons.org/licenses/by-nd-nc/1.0/"};
    InvalidRights at "/rights": {"/rights": url("terms"), "/@context": ["http://iiif.io/api/image/2/context.json", CONTEXT]}
        but {"/@context": ["http://iiif.io/api/image/2/context.json", CONTEXT]};
    HtmlNotAllowed at "/label/en/0": {"/label": text("A <abbr>MS</abbr> leaf")} but {"/label": text("A <torn> leaf")};
    PropertyNotAllowed at "image/navDate":
        {"image": {"type": "Choice", "items": [image(3000, 4000)], "navDate": "1804-01-01T00:00:00Z"}}
        but {"image": {"type": "Choice", "items": [image(3000, 4000)], "width": 3000}};
    PropertyNotAllowed at "page/annotations": {"page/annotations": []} but {"image/annotations": []};
    MissingId at "/partOf/0": {"/partOf": [{"type": "Series"}]} but {"note/body": {"type": "Series"}};
    OutsideCanvas at "note/target/selector/refinedBy/value":
        {"note/target": selected(json!({"type": "FragmentSelector", "value": "xywh=0,0,9,9"})),
            "note/target/selector/refinedBy": {"type": "FragmentSelector", "value": "xywh=5000,0,1,1"}}
        but {"note/target": selected(json!({"type": "FragmentSelector", "value": "xywh=0,0,9,9"})),
            "note/target/selector/refinedBy": {"type": "FragmentSelector", "value": "xywh=5,0,1,1"}};
    OutsideCanvas at "note/target/selector/value":
        {"note/target": selected(json!({"type": "FragmentSelector", "value": "xywh=5000,0,1,1", "conformsTo": "https://www.w3.org/TR/media-frags"}))}
        but {"note/target": selected(json!({"type": "FragmentSelector", "value": "page=5000", "conformsTo": "http://tools.ietf.org/rfc/rfc3778"}))};
    OutsideCanvas at "note/target/1/id":
        {"note/target": [CANVAS, {"id": url("other#xywh=50,0,9,9"), "type": "Canvas", "width": 20, "height": 20}]}
        but {"note/target": [CANVAS, {"id": url("other#xywh=50,0,9,9"), "type": "Canvas", "width": 9, "height": 9}]};
    DimensionNotOnCanvas at "image": {"/items/1": canvas(2), "/items/1/duration": 9, "image": link("atlas/2", "Canvas")}
        but {"/items/1": canvas(2), "image": link("atlas/2", "Canvas")};
    ThumbnailNavWithoutThumbnail at "range/items/0":
        {"range/behavior": ["thumbnail-nav"], "range/items/0": link("scene", "Range"),
            "/structures/1": range("scene", json!([link("atlas/1", "Canvas")]))}
        but {"range/behavior": ["thumbnail-nav"], "range/items/0": link("scene", "Range"),
            "/structures/1": range("scene", json!([link("atlas/1", "Canvas")])), "/structures/1/thumbnail": [image(300, 400)]};
    WrongTarget at "/annotations/0/items/0/target":
        {"/annotations": [notes(&[url("elsewhere")])]} but {"/annotations": [notes(&[url("notes/2"), url("atlas")])]};
    OutsideCanvas at "note/target/selector": {"note/target": drawn("<polygon points='0,0 9,0 9,5000'/>")}
        but {"note/target": drawn("<polygon points='0,0 9,0 9,4010'/>")};
    OutsideCanvas at "note/target/selector": {"note/target": drawn("<path d='M4000,0 Q4000,9000 5000,0'/>")}
        but {"note/target": drawn("<path d='M0,0 Q0,6000 900,0'/>")};
    OutsideCanvas at "note/target/selector": {"note/target": drawn("<circle cx='-99' r='9'/>")}
        but {"note/target": drawn("<svg viewBox='-200 -200 300 400'><circle cx='-99' r='9'/></svg>")};
    OutsideCanvas at "note/target/selector/endSelector":
        {"canvas/duration": 60, "note/target": selected(json!({"type": "RangeSelector",
            "startSelector": {"type": "PointSelector", "t": 5}, "endSelector": {"type": "PointSelector", "t": 61}}))}
        but {"canvas/duration": 60, "note/target": selected(json!({"type": "RangeSelector",
            "startSelector": {"type": "PointSelector", "t": 5}, "endSelector": {"type": "PointSelector", "t": 60}}))};
    WrongTarget at "range/annotations/0/items/0/target":
        {"range/items/1": link("other/1", "Canvas"), "range/annotations": [notes(&[url("other/2")])]}
        but {"range/items/1": link("other/1#t=5", "Canvas"), "range/annotations": [notes(&[url("other/1#t=6")])]};
}
