//! A newspaper: a Collection for the title, a dated Manifest for each issue, and each page's OCR as
//! an Annotation Page of its own. Only the first lines are given here, with stand-in text.
//!
//! <https://iiif.io/api/cookbook/recipe/0068-newspaper/>

use iiif_builder::prelude::*;
use iiif_builder::selector::FragmentSelector;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0068-newspaper";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/4ce82cef49fb16798f4c2440307c3d6f-";
const RECORDS: &str = "https://www.europeana.eu/api/v2/record/9200355/BibliographicResource_";
const NEWSPAPER: &str = "http://data.europeana.eu/concept/base/18";

struct Issue {
    name: &'static str,
    date: (i32, u8, u8),
    record: u64,
    images: &'static str,
    thumbnail: &'static str,
    /// For each page, the left, top, width and height of each line.
    lines: [[[u32; 4]; 3]; 2],
}

const ISSUES: [Issue; 2] = [
    Issue {
        name: "newspaper_issue_1",
        date: (1925, 2, 16),
        record: 3000096302513,
        images: "newspaper",
        thumbnail: "https://api.europeana.eu/api/v2/thumbnail-by-url.json?uri=https%3A%2F%2Fiiif.europeana.eu%2Fimage\
            %2F2YMIN6YXMQ6COVM5AO2XKB5KMCKPMT2YKEKNMAGHVRBIHOOY4AVA%2Fpresentation_images\
            %2F9340afd0-ffe2-11e5-b68d-fa163e60dd72%2Fnode-2%2Fimage%2FSBB%2FBerliner_Tageblatt%2F1925%2F02%2F16%2F0\
            %2FF_SBB_00001_19250216_054_079_0_001%2Ffull%2Ffull%2F0%2Fdefault.jpg&type=TEXT",
        lines: [
            [[0, 376, 399, 53], [309, 817, 121, 39], [95, 876, 619, 31]],
            [[944, 432, 815, 32], [902, 435, 856, 62], [903, 491, 857, 36]],
        ],
    },
    Issue {
        name: "newspaper_issue_2",
        date: (1925, 3, 13),
        record: 3000096302516,
        images: "newspaper-issue2",
        thumbnail: "https://api.europeana.eu/api/v2/thumbnail-by-url.json?uri=https%3A%2F%2Fiiif.europeana.eu%2Fimage\
            %2F3UU6R3RRZZGU2VNISCQX7N474GR7X4VMGYBTIWV2SNCBRGSR2WAA%2Fpresentation_images\
            %2Fea1ba210-ffd3-11e5-b68d-fa163e60dd72%2Fnode-2%2Fimage%2FSBB%2FBerliner_Tageblatt%2F1925%2F03%2F13%2F0\
            %2FF_SBB_00001_19250313_054_123_0_001%2Ffull%2Ffull%2F0%2Fdefault.jpg&type=TEXT",
        lines: [
            [[0, 1427, 3, 11], [0, 1900, 11, 227], [0, 2290, 21, 458]],
            [[128, 247, 471, 14], [799, 503, 884, 35], [801, 535, 883, 42]],
        ],
    },
];

/// Builds each issue's OCR pages and Manifest, and then the title's Collection.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let title_id = format!("{BASE}/newspaper_title-collection.json");
    let credit = Html::link("https://staatsbibliothek-berlin.de/", "Staatsbibliothek zu Berlin");
    let logo = ContentBuilder::image("https://style.europeana.eu/images/europeana-logo-default.png");
    let europeana = AgentBuilder::new("https://www.europeana.eu/", ("en", "Europeana"))
        .logo(logo.format(MediaType::PNG).size(100, 310));
    let language = [("none", "de"), ("en", "German")];

    let mut title = CollectionBuilder::new(&title_id, ("de", "Berliner Tageblatt"))
        .metadata(("en", "Type"), [("none", vec![NEWSPAPER]), ("en", vec!["Newspaper title", "Serial"])])
        .metadata(("en", "Language"), language)
        .rights(Rights::PUBLIC_DOMAIN_MARK)
        .required_statement(("en", "Attribution"), ("en", &credit))
        .provider(europeana.clone())
        .see_also(record(3000096302605));

    let mut documents = Vec::new();
    for issue in &ISSUES {
        let (year, month, day) = issue.date;
        let label = format!("Berliner Tageblatt, {day}.{month}.{year}");
        // Without Canvases, the builder is the entry that the Collection needs for a calendar.
        let entry = ManifestBuilder::new(format!("{BASE}/{}-manifest.json", issue.name), ("de", label))
            .nav_date(DateTime::from_date(year, month, day));
        title = title.member(entry.clone());

        let types = vec!["http://schema.org/PublicationIssue", NEWSPAPER];
        let manifest = entry
            .part_of(Collection::reference(&title_id))
            .metadata(("en", "Type"), [("none", types), ("en", vec!["Serial part", "Newspaper", "Issue"])])
            .metadata(("en", "Language"), language)
            .rights(Rights::PUBLIC_DOMAIN_MARK)
            .required_statement(("en", "Attribution"), ("en", &credit))
            .provider(europeana.clone())
            .see_also(record(issue.record))
            .thumbnail(ContentBuilder::image(issue.thumbnail).format(MediaType::JPEG))
            .canvases((1..=issue.lines.len()).map(|number| page(issue, number)))
            .build()?;
        for (canvas, lines) in manifest.items.iter().zip(issue.lines) {
            documents.push(ocr(&manifest, canvas, lines)?.into_any());
        }
        documents.push(manifest.into_any());
    }
    documents.push(title.build()?.into_any());
    Ok(documents)
}

fn record(number: u64) -> ContentBuilder {
    ContentBuilder::dataset(format!("{RECORDS}{number}.json-ld"))
        .format("application/ld+json")
        .profile("http://www.europeana.eu/schemas/edm/")
}

fn page(Issue { name, images, .. }: &Issue, number: usize) -> CanvasBuilder {
    // The Canvas has the size that the OCR was measured in, whatever the image's own.
    let image = ContentBuilder::from_service(&ImageService::v3(format!("{IMAGES}{images}-p{number}"), Level::One));
    let alto = ContentBuilder::text(format!("{BASE}/{name}-alto_p{number}.xml"))
        .label(("en", "ALTO XML"))
        .format("application/xml")
        .profile("http://www.loc.gov/standards/alto/");
    CanvasBuilder::new(3602, 5000)
        .label(format!("p. {number}"))
        .paint(image)
        .rendering(alto)
        .annotation_page(AnnotationPageBuilder::external(format!("{BASE}/{name}-anno_p{number}.json")))
}

fn ocr(issue: &Manifest, canvas: &Canvas, lines: [[u32; 4]; 3]) -> Result<Built<AnnotationPage>, BuildError> {
    let lines = (1..).zip(lines).map(|(number, [x, y, width, height])| {
        let area = FragmentSelector::media(Region::pixels(x, y, width, height));
        AnnotationBuilder::supplementing(("de", format!("Zeile {number}")))
            .target(CanvasRef::from(canvas).part_of(&issue.id).select(area))
    });
    AnnotationPageBuilder::new().id(&canvas.annotations[0].id).annotations(lines).build()
}
