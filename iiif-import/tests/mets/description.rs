use crate::*;
use serde_json::json;

fn described(fields: &str) -> Value {
    json(import(&(mods("D", fields) + &pages(1) + &logical("<m:div DMDID='D'/>"))))
}

/// Each entry as `Label: value | value`.
fn metadata(document: &Value) -> Vec<String> {
    let strings =
        |list: &Value| Vec::from_iter(list.as_array().unwrap().iter().map(|it| it.as_str().unwrap())).join(" | ");
    let entry = |entry: &Value| {
        let label = entry["label"].as_object().unwrap().values().next().unwrap();
        format!("{}: {}", strings(label), strings(&entry["value"]["none"]))
    };
    document["metadata"].as_array().unwrap().iter().map(entry).collect()
}

#[test]
fn mods_becomes_a_label_and_metadata() {
    let document = described(
        "<identifier type='vd18'>123</identifier><identifier invalid='yes'>9</identifier>
         <relatedItem type='series'><titleInfo><title>Sea charts</title></titleInfo><name><namePart>Not ours</namePart></name></relatedItem>
         <titleInfo type='alternative'><title>Atlas</title></titleInfo>
         <titleInfo lang='ger'><nonSort>Der</nonSort><title>Hafen\n  atlas</title><subTitle>in Karten</subTitle></titleInfo>
         <part><detail type='volume'><number>Band 2</number></detail></part>
         <name><namePart type='given'>Gerhard</namePart><namePart type='family'>Mercator</namePart><namePart type='date'>1512-1594</namePart>
           <role><roleTerm type='text'>Kartograf</roleTerm><roleTerm type='code'>ctg</roleTerm></role></name>
         <name><displayForm>Hafenamt</displayForm><role><roleTerm type='text'>Auftrag</roleTerm></role></name>
         <originInfo><edition>[Electronic ed.]</edition><publisher>Library</publisher><dateIssued>2020</dateIssued></originInfo>
         <originInfo><place><placeTerm type='code'>gw</placeTerm><placeTerm>Duisburg</placeTerm></place><publisher>Press</publisher>
           <dateIssued point='start'>1585</dateIssued><dateIssued point='end'>1595</dateIssued></originInfo>
         <physicalDescription><extent>51 Bl.</extent></physicalDescription>
         <language><languageTerm type='code'>ger</languageTerm><languageTerm type='text'>Deutsch</languageTerm></language>
         <location><holdingSimple><copyInformation><shelfLocator>2 Kart 1</shelfLocator></copyInformation></holdingSimple></location>
         <note type='migration'>batch 7</note><abstract>Charts of ports.</abstract>",
    );
    assert_eq!(document["label"], json!({"de": ["Der Hafen atlas, Band 2"]}));
    assert_eq!(
        json!([document["navDate"], document["summary"]["none"][0]]),
        json!(["1585-01-01T00:00:00Z", "Charts of ports."])
    );
    let expected = [
        "Subtitle: in Karten",
        "Other title: Atlas",
        "Series: Sea charts",
        "Cartographer: Mercator, Gerhard (1512-1594)",
        "Auftrag: Hafenamt",
        "Place: Duisburg",
        "Publisher: Press",
        "Date: 1585–1595",
        "Extent: 51 Bl.",
        "Language: de",
        "Shelf mark: 2 Kart 1",
        "Digitised by: Library",
        "Digitised: 2020",
        "Identifier: 123 (vd18)",
    ];
    assert_eq!(metadata(&document), expected);
    assert_eq!(document["metadata"][10]["label"], json!({"en": ["Shelf mark"], "de": ["Signatur"]}));
}

#[test]
fn only_a_real_date_becomes_the_nav_date() {
    for (written, day) in [
        ("1924-05-02", Some("1924-05-02")),
        ("19240502", Some("1924-05-02")),
        ("2.5.1924", Some("1924-05-02")),
        ("[1839]", Some("1839-01-01")),
        ("18uu", None),
        ("9999", None),
        ("120418", None),
        ("1900-02-30", None),
    ] {
        let document = described(&format!("<originInfo><dateIssued>{written}</dateIssued></originInfo>"));
        assert_eq!(document["navDate"].as_str().map(|date| &date[..10]), day, "{written}");
        assert_eq!(metadata(&document), [format!("Date: {written}")]);
    }
}

#[test]
fn the_script_or_else_the_language_gives_the_direction() {
    for (language, script, is_right_to_left) in
        [("per", "", true), ("ger", "Hebr", true), ("ara", "Latn", false), ("ger", "", false), ("az-Arab", "", true)]
    {
        let document = described(&format!(
            "<language><languageTerm>{language}</languageTerm><scriptTerm>{script}</scriptTerm></language>"
        ));
        assert_eq!(document["viewingDirection"] == "right-to-left", is_right_to_left, "{language} {script}");
    }
}

#[test]
fn catalogue_text_stays_text() {
    let markup = "&lt;script>alert(1)&lt;/script>";
    let document = described(&format!("<titleInfo><title>{markup}</title></titleInfo><note>{markup}</note>"));
    assert_eq!(document["label"]["none"][0], "<script>alert(1)</script> ");
    assert_eq!(metadata(&document), ["Note: <span>&lt;script&gt;alert(1)&lt;/script&gt;</span>"]);
}

#[test]
fn dublin_core_stands_in_for_mods() {
    let fields = "<dc:title>Harbour</dc:title><dc:creator>Port office</dc:creator><dc:date>1804</dc:date><dc:language>fre</dc:language>\
                  <dc:rights>https://creativecommons.org/licenses/by/4.0/deed.fr</dc:rights>";
    let record = section("dmdSec", "D", &format!("<dc xmlns:dc='http://purl.org/dc/elements/1.1/'>{fields}</dc>"));
    let document = json(import(&(record + &pages(1))));
    assert_eq!(
        json!([document["label"]["none"][0], document["rights"]]),
        json!(["Harbour", "http://creativecommons.org/licenses/by/4.0/"])
    );
    assert_eq!(metadata(&document), ["Creator: Port office", "Date: 1804", "Language: fr"]);
}

#[test]
fn a_licence_needs_its_address_or_its_whole_name() {
    for (condition, rights) in [
        (" x:href='https://creativecommons.org/publicdomain/mark/1.0/'>Free", Some("publicdomain/mark/1.0/")),
        (">CC-BY-SA 3.0 DE", Some("licenses/by-sa/3.0/de/")),
        (">CC BY-NC-SA 4.0 International", Some("licenses/by-nc-sa/4.0/")),
        (">CC-BY", None),
        (">Not under CC BY 4.0", None),
    ] {
        let document = described(&format!("<accessCondition type='use and reproduction'{condition}</accessCondition>"));
        assert_eq!(document["rights"], json!(rights.map(|path| format!("http://creativecommons.org/{path}"))));
        assert_eq!(document["requiredStatement"]["value"]["none"][0], condition.split_once('>').unwrap().1);
    }
}

#[test]
fn the_dfg_viewers_rights_and_links_become_the_provider_and_links() {
    let rights = "<rights><owner>Harbour Library</owner><ownerLogo>https://example.org/logo.png</ownerLogo>\
                  <ownerSiteURL>https://example.org/</ownerSiteURL><license>cc-by-nc</license></rights>";
    let links = "<links><reference linktext='OPAC'>https://example.org/opac?id=1 </reference>\n<reference>b123</reference>\
                 <presentation>https://example.org/view/1</presentation></links>";
    let sections = section("rightsMD", "R", rights) + &section("digiprovMD", "L", links);
    let imported = import(&format!("<m:amdSec>{sections}</m:amdSec>{}", pages(1)));
    assert_eq!(findings(&imported), [(Rule::ImportDropped, 3)]);
    let document = json(imported);
    assert_eq!(
        document["provider"][0]["logo"],
        json!([{"id": "https://example.org/logo.png", "type": "Image", "format": "image/png"}])
    );
    assert_eq!(document["requiredStatement"]["value"]["none"], json!(["Harbour Library", "CC BY-NC"]));
    assert_eq!(
        json!([document["homepage"][0]["id"], document["seeAlso"][0]["id"]]),
        json!(["https://example.org/view/1", "https://example.org/opac?id=1"])
    );
}

#[test]
fn a_work_without_a_title_gets_a_finding() {
    let imported = Importer::new(ID).import(mets(&pages(1)).replace("LABEL='Book'", "OBJID='b123'")).unwrap();
    assert_eq!(findings(&imported), [(Rule::ImportGuessed, 2)]);
    assert_eq!(json(imported)["label"]["none"][0], "b123");
}
