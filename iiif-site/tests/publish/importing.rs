//! METS and OCR files in the source.

use crate::fixture::{BASE, Site};
use iiif_site::Publisher;
use serde_json::json;
use std::fs;

/// For a page of ten times the image's size.
fn alto(word: &str) -> Vec<u8> {
    let line =
        format!(r#"<TextLine><String CONTENT="{word}" HPOS="20" VPOS="40" WIDTH="100" HEIGHT="30"/></TextLine>"#);
    format!(r#"<alto><Layout><Page WIDTH="240" HEIGHT="320">{line}</Page></Layout></alto>"#).into_bytes()
}

const HOCR: &[u8] =
    b"<html><div class=ocr_page title='bbox 0 0 24 32'><span class=ocr_line title='bbox 1 2 20 9'>Three</span></div></html>";

#[test]
fn ocr_beside_an_image_or_below_it_becomes_its_text() {
    let site = Site::of(&["b/1.jpg", "b/2.jpg", "b/3.jpg", "b/4.jpg", "plain/1.jpg", "map.jpg"]);
    for (path, word) in
        [("b/1.xml", "One"), ("b/ocr/alto/1.xml", "Far"), ("b/ocr/alto/2.alto.xml", "Two"), ("text/map.xml", "Map")]
    {
        site.add(path, &alto(word));
    }
    site.add("b/3.hocr", HOCR);
    site.add("b/4.xml", &alto("cut off")[..70]);
    let report = site.run(Publisher::new(BASE).search(true)).unwrap();
    site.assert_whole();

    let findings = site.findings(&report);
    assert!(findings.len() == 2 && findings[0].starts_with("scans/b/4.xml:1:") && report.has_errors(), "{findings:?}");
    assert!(findings[1].starts_with(r#"scans/b/ocr/alto: "1.xml" is not used"#));
    for (image, word) in [("b/1.jpg", "One"), ("b/2.jpg", "Two"), ("b/3.jpg", "Three"), ("map.jpg", "Map")] {
        assert_eq!(site.json(&format!("{image}/annotations.json"))["items"][0]["body"]["value"], word);
    }
    let book = site.json("b/manifest.json");
    let target = format!("{}#xywh=2,4,10,3", book["items"][0]["id"].as_str().unwrap());
    assert_eq!(site.json("b/1.jpg/annotations.json")["items"][0]["target"], target);
    assert_eq!(book["items"][0]["annotations"][0]["id"], format!("{BASE}/b/1.jpg/annotations.json"));
    assert_eq!(book["items"][2]["seeAlso"][0]["id"], format!("{BASE}/b/3.jpg/ocr.html"));
    assert_eq!(book["service"][0]["id"], format!("{BASE}/b/manifest.json/2"));
    assert!(site.json("plain/manifest.json")["service"].is_null());

    fs::remove_file(site.source("b/1.xml")).unwrap();
    fs::remove_dir_all(site.source("b/ocr")).unwrap();
    let report = site.publish();
    assert_eq!((report.cut, report.removed), (0, 4));
    assert!(site.json("b/manifest.json")["service"].is_null());
}

const METS: &str = r#"<mets xmlns="http://www.loc.gov/METS/" xmlns:x="http://www.w3.org/1999/xlink">
  <dmdSec ID="d"><mdWrap MDTYPE="MODS"><xmlData><mods xmlns="http://www.loc.gov/mods/v3">
    <titleInfo><title>Harbour atlas</title></titleInfo>
  </mods></xmlData></mdWrap></dmdSec>
  <fileSec><fileGrp USE="MASTER">
    <file ID="a" MIMETYPE="image/tiff"><FLocat LOCTYPE="URL" x:href="file:///scans/a.tif"/></file>
    <file ID="b" MIMETYPE="image/tiff"><FLocat LOCTYPE="URL" x:href="file:///scans/B.tif"/></file>
  </fileGrp></fileSec>
  <structMap TYPE="LOGICAL"><div TYPE="multivolume_work"><mptr x:href="series.xml"/>
    <div ID="l" TYPE="volume" DMDID="d"><div ID="c" TYPE="chapter" LABEL="Quays"/></div>
  </div></structMap>
  <structMap TYPE="PHYSICAL"><div TYPE="physSequence">
    <div ID="p1" TYPE="page" ORDER="1" ORDERLABEL="i"><fptr FILEID="b"/></div>
    <div ID="p2" TYPE="page" ORDER="2" ORDERLABEL="ii"><fptr FILEID="a"/></div>
  </div></structMap>
  <structLink><smLink x:from="c" x:to="p2"/></structLink>
</mets>"#;

#[test]
fn mets_describes_its_book_and_the_table_has_the_last_word() {
    let site = Site::of(&["b/a.jpg", "b/b.jpg", "b/extra.jpg"]);
    site.add("b/record.xml", METS.as_bytes());
    let findings = site.findings(&site.publish());
    assert!(matches!(&findings[..], [only] if only.contains("\"extra.jpg\", so they come last")), "{findings:?}");
    assert_eq!(site.labels("collection.json"), ["Harbour atlas"]);
    assert_eq!(site.labels("b/manifest.json"), ["i", "ii", "extra"]);
    let book = site.json("b/manifest.json");
    let chapter = json!({"id": format!("{BASE}/b/manifest.json/canvas/a.jpg"), "type": "Canvas"});
    assert!(book["structures"].to_string().contains(&chapter.to_string()), "{}", book["structures"]);
    assert!(book["thumbnail"].is_array() && !book.to_string().contains("scans"));
    assert!(!book.to_string().contains("series"), "{}", book["partOf"]);

    site.add("metadata.csv", b"path,label,behavior\nb,Atlas,individuals\nb/a.jpg,Title page");
    site.publish();
    assert_eq!(site.labels("collection.json"), ["Atlas"]);
    assert_eq!(site.labels("b/manifest.json"), ["i", "Title page", "extra"]);

    site.add("b/record.xml", &METS.as_bytes()[..300]);
    assert!(site.publish().has_errors());
    assert_eq!(site.labels("b/manifest.json"), ["Title page", "b", "extra"]);
}
