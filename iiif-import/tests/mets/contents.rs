use crate::*;

/// The Ranges as text, such as `Part(P1 Chapter(P2))`.
fn outline(items: &Value) -> String {
    let item = |item: &Value| match item["label"].as_object() {
        Some(label) => format!("{}({})", label.values().next().unwrap()[0].as_str().unwrap(), outline(&item["items"])),
        None => item["id"].as_str().unwrap().rsplit('/').next().unwrap().to_owned(),
    };
    Vec::from_iter(items.as_array().into_iter().flatten().map(item)).join(" ")
}

fn contents(body: &str) -> String {
    outline(&json(import(body))["structures"])
}

#[test]
fn sections_nest_and_list_each_page_once_in_order() {
    let divs = "<m:div ID='L'><m:div ID='A' LABEL='Part'><m:div ID='B' LABEL='Chapter'/></m:div><m:div ID='C' LABEL='All'/></m:div>";
    let body = pages(3) + &logical(divs) + &links("L>P A>P3 A>P2 A>P1 A>P1 B>P B>P2 C>P");
    assert_eq!(contents(&body), "Contents(Part(P1 Chapter(P2) P3) All(P1 P2 P3))");
}

#[test]
fn a_section_without_a_label_has_its_title_or_its_type_in_words() {
    let divs = "<m:div><m:div ID='A' TYPE='cover_front'/><m:div ID='B' TYPE='TitlePage'/><m:div ID='C' TYPE='FoldOut_map'/>\
                <m:div ID='D'/><m:div ID='E' TYPE='article' DMDID='M'/></m:div>";
    let article = mods("M", "<titleInfo><title>Tides</title></titleInfo><name><namePart>Port office</namePart></name>");
    let document = json(import(&(article + &pages(1) + &logical(divs) + &links("A>P1 B>P1 C>P1 D>P1 E>P1"))));
    assert_eq!(
        outline(&document["structures"]),
        "Front cover(P1) Title page(P1) Fold out map(P1) Section(P1) Tides(P1)"
    );
    assert_eq!(document["structures"][1]["label"]["de"][0], "Titelblatt");
    assert_eq!(document["structures"][4]["metadata"][0]["value"]["none"][0], "Port office");
}

#[test]
fn areas_give_regions_and_the_layout_of_an_article_is_no_contents() {
    let block =
        |area: &str| format!("<m:div TYPE='PARAGRAPH'><m:fptr><m:seq><m:area {area}/></m:seq></m:fptr></m:div>");
    let blocks =
        block("FILEID='F1' SHAPE='RECT' COORDS='10,20,900,70'") + &block("FILEID='F2' BETYPE='IDREF' BEGIN='B7'");
    let divs =
        format!("<m:div><m:div TYPE='CONTENT'><m:div TYPE='ARTICLE' LABEL='Storm'>{blocks}</m:div></m:div></m:div>");
    assert_eq!(contents(&(pages(2) + &logical(&divs))), "Storm(P1#xywh=10,20,590,50 P2)");
}

#[test]
fn a_group_of_links_names_its_ends_by_label() {
    let group = "<m:structLink><m:smLinkGrp><m:smLocatorLink x:href='#A' x:label='a'/><m:smLocatorLink x:href='#P2' x:label='p'/>\
                 <m:smArcLink x:from='a' x:to='p'/></m:smLinkGrp></m:structLink>";
    assert_eq!(contents(&(pages(2) + &logical("<m:div><m:div ID='A' LABEL='Note'/></m:div>") + group)), "Note(P2)");
}

#[test]
fn one_map_may_give_both_pages_and_contents() {
    let body =
        pages(3).replace(" TYPE='PHYSICAL'", "").replace("<m:div ID='P2'", "<m:div LABEL='Plates'><m:div ID='P2'");
    assert_eq!(contents(&body.replace("</m:structMap>", "</m:div></m:structMap>")), "Plates(P2 P3)");
}

#[test]
fn the_tracks_of_a_recording_are_spans_of_one_canvas() {
    let track = |id, begin| {
        format!(
            "<m:div ID='{id}'><m:fptr><m:area FILEID='F' BETYPE='TIME' BEGIN='{begin}' EXTENT='00:00:20'/></m:fptr></m:div>"
        )
    };
    let body = format!(
        "<m:fileSec>{}</m:fileSec><m:structMap TYPE='PHYSICAL'><m:div>{}{}</m:div></m:structMap>{}{}",
        group("DEFAULT", "F", "DURATION='30'", "https://example.org/a.mp3"),
        track("P1", "00:00:00"),
        track("P2", "00:00:20"),
        logical("<m:div><m:div ID='A' LABEL='One'/><m:div ID='B' LABEL='Two'/></m:div>"),
        links("A>P1 B>P2"),
    );
    assert_eq!(contents(&body), "One(P1#t=0,20) Two(P1#t=20,30)");
}

#[test]
fn what_cannot_be_placed_is_a_finding_at_its_line() {
    let divs = "<m:div><m:div ID='A' LABEL='Kept'/>\n<m:div ID='B' LABEL='Lost'/></m:div>";
    let imported = import(&(pages(1) + &logical(divs) + &links("A>P1 B>P9 Z>P1")));
    assert_eq!(findings(&imported), [3, 5, 6].map(|line| (Rule::ImportDropped, line)));
    assert_eq!(outline(&json(imported)["structures"]), "Kept(P1)");
}
