//! What is legal, and still breaks a viewer.

cases! {
    NameInPlaceOfUri at "note/creator": {"note/creator": "The keeper"} but {"note/creator": url("keeper")};
    CanvasNotFound at "/start/id": {"/start": link("atlas/2", "Canvas")} but {"/start": link("atlas/1", "Canvas")};
    CanvasNotFound at "range/items/0/id": {"range/items/0": link("other/1", "Canvas")}
        but {"range/items/0": link("other/1", "Canvas"), "range/items/0/partOf": [link("other", "Manifest")]};
    RangeNotFound at "range/items/1": {"range/items/1": link("north", "Range")}
        but {"range/items/1": link("north", "Range"), "/structures/1": range("north", json!([link("atlas/1", "Canvas")]))};
    RangeNotFound at "range": {"range": link("atlas#contents", "Range")} but {"range": link("contents", "Range")};
    CircularReference at "/structures/1/items/0":
        {"range/items/1": link("north", "Range"), "/structures/1": range("north", json!([link("contents", "Range")]))}
        but {"/structures/1": range("north", json!([link("contents", "Range"), link("contents", "Range")]))};
    CircularReference at "/items/0/id": {"": collection(), "/items/0/type": "Collection", "/items/0/id": url("shelf")}
        but {"": collection(), "/items/0/type": "Collection"};
    PaintingWithoutBody at "painting": {"painting/body": GONE} but {"note/body": GONE};
    InvalidFragment at "note/target": {"note/target": part("xywh=0,0,NaN,NaN")}
        but {"note/target": part("xywh=pixel:0,0,9,9")};
    InvalidFragment at "note/target": {"note/target": part("xywh=0.5,0,9,9")}
        but {"note/target": part("xywh=percent:0.5,0,9,9")};
    InvalidFragment at "note/target": {"canvas/duration": 9, "note/target": part("t=5,1")}
        but {"canvas/duration": 9, "note/target": part("t=,5")};
    InvalidFragment at "note/target/selector/value":
        {"note/target": selected(json!({"type": "FragmentSelector", "value": "#xywh=0,0,9,9"}))}
        but {"note/target": selected(json!({"type": "FragmentSelector", "value": "xywh=0,0,9,9"}))};
    CanvasShapeMismatch at "image": {"image": image(4000, 3000)} but {"image": image(751, 1000)};
    CanvasShapeMismatch at "image": {"service/width": 4000, "service/height": 3000}
        but {"service/width": 4000, "service/height": 3000, "image/id": format!("{SERVICE}/full/max/90/default.jpg")};
    ImageIdContradictsService at "image/id": {"service/id": url("image/2")} but {"image/id": url("static/1.jpg")};
    SizeFullOnImage3 at "image/id": {"image/id": sized("full")}
        but {"image/id": sized("full"), "service": {"@id": SERVICE, "@type": "ImageService2"}};
    ServiceIdSuffix at "service/id": {"service/id": format!("{SERVICE}/")}
        but {"/service": [link("search/", "SearchService2")]};
    ServiceIdSuffix at "service/id": {"service/id": format!("{SERVICE}/info.json")}
        but {"service/id": url("image/info")};
    ServiceIdSuffix at "service/id": {"service/id": sized("max")} but {"service/id": url("image/full/1")};
    ServiceKeyStyle at "service/id": {"service": {"id": SERVICE, "@type": "ImageService2"}}
        but {"service": {"id": SERVICE, "type": "ImageService2"}};
    UnknownImageProfile at "service/profile": {"service/profile": "http://iiif.io/api/image/2/level1.json"}
        but {"service/profile": "http://iiif.io/api/image/2/level1.json", "service/type": "ImageService2"};
    MixedContent at "image/id": {"image/id": "http://example.org/1.jpg"}
        but {"provider/homepage/0/id": "http://example.org/"};
    MixedContent at "note/body/id": {"note/body": {"id": "http://example.org/1.vtt", "type": "Text", "format": "text/vtt"}}
        but {"note/body": {"id": "http://example.org/essay", "type": "Text", "format": "text/html"}};
    InvalidFormat at "image/format": {"image/format": "image/jpg"}
        but {"note/body/format": "text/plain; charset=utf-8"};
    FormatMismatch at "image/format": {"image/format": "image/png"}
        but {"image/format": "image/png", "image/id": url("1.png")};
    FormatMismatch at "note/body/format": {"note/body": sound(), "note/body/type": "Video"}
        but {"note/body": sound(), "note/body/format": "video/mp4", "note/body/id": url("song.mp4")};
    FormatMismatch at "image/format": {"image/type": "Text"} but {"image/type": "Text", "image/service": GONE};
    UnregisteredLanguage at "/label/ger": {"/label": {"ger": ["Atlas"]}} but {"/label": {"grc": ["Ἄτλας"]}};
    UnknownTerm at "/viewingDirection": {"/viewingDirection": "rtl"}
        but {"/viewingDirection": "spiral", "/@context": [url("context"), CONTEXT]};
    UnknownTerm at "note/motivation": {"note/motivation": "comenting"} but {"note/motivation": "transcribing"};
    UnknownTerm at "image/type": {"image/type": "dctypes:Image", "image/service": GONE}
        but {"image/type": "Model", "image/service": GONE};
    UnknownTerm at "service/type": {"service/type": "ImageService"}
        but {"/service": [link("search", "SearchService0")]};
    MisspeltProperty at "/behaviour": {"/behaviour": ["paged"]} but {"/ex:behaviour": ["paged"]};
    MisplacedProperty at "/attribution": {"/attribution": "Library"} but {"service/attribution": "Library"};
    BlankText at "canvas/label": {"canvas/label": text("")} but {"canvas/label": GONE};
    BlankText at "/metadata/0/value": {"/metadata/0/value": {"none": []}} but {"/metadata/0/label": text("")};
    AmbiguousText at "/summary/en/0": {"/summary": text("<unknown>")} but {"/summary": text("<unknown> ")};
    UnsupportedHtml at "/summary/en/0": {"/summary": text("<p><script>x()</script></p>")}
        but {"/summary": text("<p><a href='mailto:keeper@example.org'>Write</a></p>")};
    RedundantTarget at "note/target/0": {"note/target": [CANVAS, part("xywh=0,0,9,9")]}
        but {"note/target": [part("xywh=9,9,9,9"), part("xywh=0,0,9,9")]};
    RedundantTarget at "note/target/1":
        {"note/target": [selected(json!({"type": "PointSelector", "x": 1, "y": 1})), link("atlas/1", "Canvas")]}
        but {"note/target": [selected(json!({"type": "PointSelector", "x": 1, "y": 1})), url("essay")]};
    PrivateHost at "image/id": {"image/id": "https://192.168.0.5/1.jpg"} but {"image/id": "https://192.0.2.5/1.jpg"};
    PrivateHost at "image/id": {"image/id": "http://localhost:8182/1.jpg"}
        but {"image/id": "http://localhost:8182/1.jpg", "/id": "http://localhost/atlas"};
    PrivateHost at "image/id": {"image/id": "https://images.internal/1.jpg"}
        but {"provider/homepage/0/id": "https://staff.internal/"};
    ContentNotHttp at "thumbnail/id": {"thumbnail/id": "data:image/jpeg;base64,AAAA", "thumbnail/service": GONE}
        but {"note/body": {"id": "urn:isbn:1", "type": "Text"}};
    BracketInId at "image/id": {"image/id": url("scan[1].jpg")} but {"image/id": "https://[2001:db8::1]/scan?n[]=1"};
    DoubledScheme at "page/id": {"page/id": format!("https://{}", url("page"))}
        but {"page/id": format!("https://archive.example/2020/{}", url("page"))};
    DoubledScheme at "page/id": {"page/id": url(&format!("iiif/{}", url("page")))}
        but {"page/id": url(&format!("proxy?for={}", url("page")))};
    EntityInPlainText at "/label/en/0": {"/label": text("Ebb &amp; flow")} but {"/label": text("Ebb & flow; R&D;")};
    EntityInPlainText at "/summary/en/0": {"/summary": text("Caf&#233;")} but {"/summary": text("<p>Caf&#233;</p>")};
    SvgWithoutRoot at "note/target/selector/value":
        {"note/target": selected(json!({"type": "SvgSelector", "value": "<path d='M0,0'/>"}))}
        but {"note/target": selected(json!({"type": "SvgSelector", "value": "<s:svg><s:path d='M0,0'/></s:svg>"}))};
    FeatureWithoutProperties at "note/body": {"note/body": {"type": "Feature", "geometry": null}}
        but {"note/body": {"type": "Feature", "geometry": null, "properties": null}};
    InvalidFormat at "note/body/format": {"note/body/format": "plain/txt"} but {"note/body/format": "x-world/x-vrml"};
    FormatMismatch at "note/body/format": {"note/body": sound(), "note/body/format": "audio/ogg"}
        but {"note/body": sound(), "note/body/format": "audio/ogg", "note/body/id": url("play?file=song.mp3")};
    CanvasShapeMismatch at "image": {"canvas/duration": 9, "image": film(400, 300)}
        but {"canvas/duration": 9, "image": film(300, 400)};
    AmbiguousText at "/summary/en/0": {"/summary": text("<p>Charts")} but {"/summary": text("if a<b and c=d then e>f")};
    BlankText at "/metadata/0/value": {"/metadata/0/value": text("<span></span>")}
        but {"/metadata/0/value": text("<span><img src='https://example.org/a.png'/></span>")};
    MisplacedProperty at "/posterCanvas": {"/posterCanvas": canvas(2)} but {"/placeholderCanvas": canvas(2)};
    UnsupportedHtml at "/summary/en/0": {"/summary": text("<p class='a' onclick='b()'>c</p>")}
        but {"/summary": text("<p class='a'>c</p>")};
    InvalidFragment at "note/target": {"canvas/duration": 600, "note/target": part("t=1:30,02:45")}
        but {"canvas/duration": 600, "note/target": part("t=npt:01:30.5,0:02:45")};
    PaintedCaptions at "image/1": {"canvas/duration": 9, "image": [film(300, 400), link("a.vtt", "Text")]}
        but {"canvas/duration": 9, "image": film(300, 400), "note/body": link("a.vtt", "Text")};
    FormatMismatch at "note/body/format": {"note/body": link("a.vtt", "Text"), "note/body/format": "text/srt"}
        but {"note/body": link("a.srt", "Text"), "note/body/format": "text/srt"};
    FormatMismatch at "/seeAlso/0/format": {"/seeAlso": [link("a.srt", "Text")], "/seeAlso/0/format": "text/vtt"}
        but {"/seeAlso": [link("a.vtt", "Text")], "/seeAlso/0/format": "text/vtt"};
    PrivateHost at "/partOf/0/id": {"/partOf": [{"id": "http://localhost:4000/all", "type": "Collection"}]}
        but {"/partOf": [{"id": "http://localhost:4000/all", "type": "Collection"}], "/id": "http://localhost/atlas"};
    PrivateHost at "provider/homepage/0/id": {"provider/homepage/0/id": "http://127.0.0.1/"}
        but {"provider/id": "http://127.0.0.1/"};
    MisspeltContext at "/@context/0": {"/@context": [NAV_PLACE.replace("navplace", "navplaces"), CONTEXT]}
        but {"/@context": [NAV_PLACE.replace("navplace", "transcripts"), CONTEXT]};
    MisspeltContext at "/@context/0": {"/@context": ["http://iiif.io/api/serach/1/context.json", CONTEXT]}
        but {"/@context": ["http://iiif.io/api/search/1/context.json", CONTEXT]};
}
