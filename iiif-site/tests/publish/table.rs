use crate::fixture::Site;
use serde_json::json;

fn described(table: &[u8]) -> (Site, Vec<String>) {
    let site = Site::of(&["Bücher/1.jpg", "Bücher/2.jpg", "map.jpg"]);
    site.add("metadata.csv", table);
    let findings = site.findings(&site.publish());
    (site, findings)
}

#[test]
fn each_column_goes_to_its_property() {
    let table = "path,label,label@fr,summary,rights,attribution,date,behavior,Author@en,Author@de,Place\n\
        .,Library\n\
        Bücher,Atlas,L'atlas,<b>Maps</b>,https://creativecommons.org/licenses/by/4.0/deed.fr,Town hall,1887-03,paged right-to-left,Smith,Schmidt,\n\
        Bücher\\2.jpg,ii,,,,,,non-paged\n\
        ./MAP.jpg,Map,,,,,about 1900";
    let (site, findings) = described(table.as_bytes());
    assert_eq!(findings, [""; 0]);

    let book = site.json("Bücher/manifest.json");
    assert_eq!(book["label"], json!({"none": ["Atlas"], "fr": ["L'atlas"]}));
    assert_eq!(book["summary"], json!({"none": ["<span>&lt;b&gt;Maps&lt;/b&gt;</span>"]}));
    assert_eq!(book["rights"], "http://creativecommons.org/licenses/by/4.0/");
    assert_eq!(book["requiredStatement"]["value"], json!({"none": ["Town hall"]}));
    assert_eq!(book["navDate"], "1887-03-01T00:00:00Z");
    assert_eq!((&book["behavior"], &book["viewingDirection"]), (&json!(["paged"]), &json!("right-to-left")));
    let metadata = json!([
        {"label": {"none": ["Date"]}, "value": {"none": ["1887-03"]}},
        {"label": {"none": ["Author"]}, "value": {"en": ["Smith"], "de": ["Schmidt"]}},
    ]);
    assert_eq!(book["metadata"], metadata);
    assert_eq!(site.labels("Bücher/manifest.json"), ["1", "ii"]);
    assert_eq!(book["items"][1]["behavior"], json!(["non-paged"]));
    assert_eq!(site.json("collection.json")["label"], json!({"none": ["Library"]}));
    let map = site.json("map.jpg/manifest.json");
    assert!(map["navDate"].is_null() && map["summary"].is_null() && map["requiredStatement"].is_null());
    assert_eq!(map["metadata"][0]["value"]["none"][0], "about 1900");
}

#[test]
fn it_is_read_as_spreadsheets_save_it() {
    let utf16 = Vec::from_iter("\u{feff}path\tlabel\r\nBücher\tÄ, €\r\n".encode_utf16().flat_map(u16::to_le_bytes));
    let tables: [&[u8]; 7] = [
        "\u{feff}Path;LABEL\r\n;\r\n\r\nBücher/;Ä, €\r\n".as_bytes(),
        b"sep=;\nlabel;path;\n\xc4, \x80;B\xfccher;",
        "Scans of 12\" discs, \"new\n\npath, label\rBu\u{308}cher, \"Ä, €\"".as_bytes(),
        "\"Title\",,\n,,\n,\"path\",\"label\"\n,\"Bücher\",\"Ä, €\"\n,\"path\",\"label\"\n".as_bytes(),
        "path\npath|label\nBücher | Ä, € ".as_bytes(),
        "path,label,note\nBücher,\"Ä, €\",\"two \"\"\nlines\"".as_bytes(),
        &utf16,
    ];
    for table in tables {
        let (site, findings) = described(table);
        assert_eq!((findings, &*site.labels("collection.json")[0]), (vec![], "Ä, €"), "{}", table.escape_ascii());
    }
}

#[test]
fn a_faulty_cell_costs_only_itself() {
    let table = "path,label,rights,behavior,date\n\
        Bucher/1.jpg,x\n\
        map,x\n\
        Bücher,Atlas,All mine,paged individuals pagd,03/04/1887,stray\n\
        Bücher,Twice\n\
        Bücher/1.jpg,i,,paged";
    let (site, findings) = described(table.as_bytes());
    let wanted = [
        (2, "the nearest name is \"Bücher/1.jpg\""),
        (3, "the nearest name is \"map.jpg\""),
        (4, "\"All mine\" is not the address of a licence"),
        (4, "individuals"),
        (4, "pagd"),
        (4, "names no day for certain"),
        (4, "\"stray\" stands in a column that has no name"),
        (5, "an earlier row"),
        (6, "paged"),
    ];
    assert_eq!(findings.len(), wanted.len(), "{findings:#?}");
    for (finding, (line, words)) in findings.iter().zip(wanted) {
        assert!(finding.starts_with(&format!("scans/metadata.csv:{line}:")) && finding.contains(words), "{finding}");
    }
    let book = site.json("Bücher/manifest.json");
    assert_eq!((&book["label"]["none"][0], &book["behavior"]), (&json!("Atlas"), &json!(["paged"])));
    assert_eq!(book["metadata"][0]["value"]["none"][0], "All mine");
}

#[test]
fn a_table_whose_rows_cannot_be_told_apart_is_an_error() {
    for (table, words) in
        [("file,label\nmap.jpg,Map", "no `path` column"), ("path,label\nmap.jpg,\"Map\nBücher,B\n", "quotation mark")]
    {
        let (site, findings) = described(table.as_bytes());
        assert!(matches!(&findings[..], [only] if only.contains(words)), "{findings:?}");
        assert!(site.publish().has_errors());
    }
}
