use crate::*;
use iiif_builder::image::base_uri;
use serde_json::json;

fn titled(id: &str, title: &str) -> String {
    mods(id, &format!("<titleInfo><title>{title}</title></titleInfo>"))
}

#[test]
fn an_anchor_becomes_a_collection_with_the_ids_that_the_user_gives() {
    let addresses = [
        "https://example.org/resolver/?PPN=A1",
        "https://example.org/oai?identifier=oai%3Ax.org%3A2&amp;verb=GetRecord",
        "https://example.org/A3/mets.xml",
        "/srv/A4.xml",
    ];
    let volumes =
        String::from_iter(addresses.map(|it| format!("<m:div TYPE='volume'><m:mptr x:href='{it}'/></m:div>")));
    let body = titled("D", "Atlas") + &logical(&format!("<m:div DMDID='D'>{volumes}</m:div>"));
    let importer = Importer::new(ID).manifest_id(|file| Some(base_uri("https://example.org/iiif", file.stem())));
    let imported = importer.import(mets(&body)).unwrap();
    assert!(imported.is_collection() && imported.findings().is_empty());
    let document = json(imported);
    let ids = document["items"]
        .as_array()
        .unwrap()
        .iter()
        .map(|member| member["id"].as_str().unwrap().rsplit('/').next().unwrap());
    assert_eq!(Vec::from_iter(ids), ["A1", "oai:x.org:2", "A3", "A4"]);
    assert_eq!(document["items"][0]["label"]["de"][0], "Band");
}

#[test]
fn without_the_user_ids_are_guessed_to_stand_beside_this_one() {
    let body = mets(&logical(
        "<m:div><m:div><m:mptr x:href='v1.xml'/></m:div><m:div><m:mptr x:href='v2.xml'/></m:div></m:div>",
    ));
    for (own, member) in
        [("/a/set", "/a/v1"), ("/a/set.json", "/a/v1.json"), ("/set/manifest", "/v1/manifest"), ("", "/v1")]
    {
        let imported = Importer::new(format!("https://example.org{own}")).import(&body).unwrap();
        assert_eq!(findings(&imported), [(Rule::ImportGuessed, 2)]);
        assert_eq!(json(imported)["items"][0]["id"], format!("https://example.org{member}"));
    }
}

#[test]
fn a_volume_has_its_own_record_and_is_part_of_its_series() {
    let divs = "<m:div TYPE='multivolume_work' DMDID='S' LABEL='Atlas'><m:mptr x:href='set'/><m:div ID='V' TYPE='volume' DMDID='D'/></m:div>";
    for (fields, label) in [
        ("<titleInfo><title>The Baltic</title></titleInfo>", "The Baltic"),
        (
            "<titleInfo><title>The Baltic</title></titleInfo><part><detail><number>2</number></detail></part>",
            "The Baltic (Atlas, 2)",
        ),
        ("<titleInfo><title>Bd. 2</title></titleInfo>", "Atlas, Bd. 2"),
        ("<part><detail><number>2</number></detail></part>", "Atlas, 2"),
    ] {
        let document =
            json(import(&(titled("S", "Atlas") + &mods("D", fields) + &pages(1) + &logical(divs) + &links("V>P1"))));
        assert_eq!(document["label"]["none"][0], label);
        assert_eq!(
            document["partOf"],
            json!([{"id": "https://example.org/set", "type": "Collection", "label": {"none": ["Atlas"]}}])
        );
    }
}

#[test]
fn the_year_of_a_newspaper_lists_its_issues_by_day() {
    let divs = "<m:div TYPE='newspaper' LABEL='Courier'><m:mptr x:href='courier'/><m:div TYPE='year' LABEL='1868'><m:div TYPE='month'>\
                <m:div TYPE='day' ORDERLABEL='1868-06-21'><m:div TYPE='issue' LABEL='Evening'><m:mptr x:href='n1'/></m:div></m:div></m:div></m:div></m:div>";
    let document = json(import(&logical(divs)));
    let issue = &document["items"][0];
    assert_eq!(
        json!([document["label"]["none"][0], document["partOf"][0]["id"]]),
        json!(["Courier, 1868", "https://example.org/courier"])
    );
    assert_eq!(
        json!([issue["type"], issue["label"]["none"][0], issue["navDate"]]),
        json!(["Manifest", "Evening (1868-06-21)", "1868-06-21T00:00:00Z"])
    );
}

#[test]
fn an_issue_is_found_below_its_newspaper_and_year() {
    let divs = "<m:div TYPE='newspaper' LABEL='Courier'><m:mptr x:href='courier'/><m:div TYPE='year'><m:mptr x:href='1868'/>\
                <m:div TYPE='day' ORDERLABEL='1868-06-21'><m:div ID='I' TYPE='issue' DMDID='D'/></m:div></m:div></m:div>";
    let part = "<part><detail type='issue'><number>No. 7</number></detail><detail type='volume'><number>II</number></detail></part>";
    let document = json(import(&(mods("D", part) + &pages(1) + &logical(divs) + &links("I>P1"))));
    assert_eq!(document["label"]["none"][0], "Courier, II, No. 7 (1868-06-21)");
    assert_eq!(document["partOf"][0]["id"], "https://example.org/1868");
}
