use crate::*;

#[test]
fn mets_is_found_inside_a_response_of_oai_pmh() {
    let record = format!("<record><metadata>{}</metadata></record>", mets(&pages(2)));
    let imported =
        Importer::new(ID).import(format!("<OAI-PMH><ListRecords>{record}{record}</ListRecords></OAI-PMH>")).unwrap();
    assert_eq!(findings(&imported), [(Rule::ImportDropped, 3)]);
    assert_eq!(json(imported), json(import(&pages(2))));

    let error = Importer::new(ID).import("<OAI-PMH>\n<error code='idDoesNotExist'/></OAI-PMH>").unwrap_err();
    assert!(error.line() == 2 && error.to_string().contains("idDoesNotExist"), "{error}");
}

#[test]
fn a_faulty_page_costs_only_itself() {
    let body = (pages(4).replace("FILEID='F1'", "FILEID='F9'").replace("https://example.org/2.jpg", "2.jpg"))
        .replace("ID='P4'", "ID='P3'");
    let imported = import(&body);
    let rules = Vec::from_iter(imported.findings().iter().map(|finding| finding.rule()));
    assert_eq!(rules, [Rule::ImportDropped, Rule::ImportDropped, Rule::ImportDropped, Rule::ImportGuessed]);
    assert_eq!(json(imported)["items"].as_array().unwrap().len(), 2);
}

#[test]
fn the_result_stays_in_proportion_to_the_file() {
    let record = mods("D", &format!("<note>{}</note>", "long ".repeat(10_000)));
    let divs = String::from_iter((0..1000).map(|n| format!("<m:div ID='L{n}' DMDID='D'/>")));
    let to_all_pages = String::from_iter((0..1000).map(|n| format!("L{n}>P ")));
    let body = record + &pages(1000) + &logical(&format!("<m:div>{divs}</m:div>")) + &links(&to_all_pages);
    let imported = import(&body);
    assert!(!imported.findings().is_empty());
    assert!(json(imported).to_string().len() < 25 * body.len());
}

#[test]
fn sections_may_nest_as_deeply_as_xml_does() {
    let divs = "<m:div LABEL='Part'>".repeat(240) + "<m:div ID='L'/>" + &"</m:div>".repeat(240);
    let imported = import(&(pages(1) + &logical(&divs) + &links("L>P1")));
    assert_eq!(findings(&imported), [(Rule::ImportDropped, 2)]);
    assert!(json(imported)["structures"].to_string().contains("/canvas/P1"));
}

#[test]
fn a_damaged_file_gives_an_error_or_a_sound_document() {
    let whole = include_str!("../../../tests/fixtures/mets.xml");
    let pieces = Vec::from_iter(whole.split_inclusive(['"', '>']));
    let mut dice = fastrand::Rng::with_seed(7);
    let mut built = 0;
    for _ in 0..1500 {
        let mut damaged = pieces.clone();
        for _ in 0..dice.usize(1..6) {
            let (to, from) = (dice.usize(..pieces.len()), dice.usize(..pieces.len()));
            if pieces[to].ends_with('"') && !pieces[to].ends_with("=\"") && !pieces[from].contains(['<', '>', '=']) {
                damaged[to] = pieces[from];
            } else if pieces[to].trim_start().starts_with('<') && dice.u8(..8) == 0 {
                damaged[to] = "";
            }
        }
        let text = damaged.concat();
        if let Ok(imported) = Importer::new(ID).size(3, 4).import(&text) {
            built += imported.build().map(|_| 1).unwrap_or_else(|error| panic!("{error}\n{text}"));
        }
    }
    assert!(built > 1000, "only {built} were imported");
}
