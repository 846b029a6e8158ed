use super::*;

pub fn page(content: &str) -> String {
    format!("<alto><Layout><Page WIDTH='100' HEIGHT='200'>{content}</Page></Layout></alto>")
}

pub fn word(text: &str, x: i32) -> String {
    format!("<String CONTENT='{text}' HPOS='{x}' VPOS='10' WIDTH='20' HEIGHT='10'/>")
}

pub fn line(text: &str) -> String {
    format!("<TextLine>{}</TextLine>", word(text, 0))
}

#[test]
fn scales_any_unit_in_any_namespace_and_clips() {
    let ocr = read(
        "<a:alto xmlns:a='http://schema.ccs-gmbh.com/ALTO'><a:MeasurementUnit>inch1200</a:MeasurementUnit>
        <a:Page WIDTH='1e3' HEIGHT='2000.0'><a:TextLine HPOS='-50' VPOS='99,9' WIDTH='2000' HEIGHT=' 50 '>
        <a:String CONTENT='a' HPOS='12.6' VPOS='100' WIDTH='0' HEIGHT='50'/></a:TextLine></a:Page></a:alto>",
    );
    assert_eq!((lines(&ocr), words(&ocr)), (vec!["a@0,20,200,10".into()], vec!["a@3,20,1,10".into()]));
    assert!(ocr.findings.is_empty());
}

#[test]
fn reports_a_page_of_no_size_or_another_shape() {
    let unsized_page = read(page(&line("a")).replace("WIDTH='100'", "WIDTH='0'"));
    assert_eq!(lines(&unsized_page), ["a@0,10,20,10"]);
    assert_eq!(findings(&unsized_page), ["import-guessed 1"]);
    assert_eq!(findings(&read(page("").replace("'100'", "'400'"))), ["import-guessed 1"]);
    assert!(read(page("").replace("'100'", "'102'")).findings.is_empty());
}

#[test]
fn spaces_are_as_in_print() {
    let text = |parts: &[&str]| texts(&read(page(&format!("<TextLine>{}</TextLine>", parts.concat())))).concat();
    assert_eq!(text(&[&word("a", 0), &word("b", 20)]), "a b");
    assert_eq!(text(&[&word("a", 0), "<SP/>", &word("b", 25), &word(",", 45), &word("c", 75)]), "a b, c");
    assert_eq!(text(&[&word("東京", 0), "<SP/>", &word("へ", 25), "<SP/>", &word("JR", 50)]), "東京へ JR");
    assert_eq!(text(&[&word("e", 0), "<SP/>", &word("\u{301}", 25)]), "e\u{301}");
    assert_eq!(text(&[&word("שלום", 50), "<SP/>", &word("עולם", 0)]), "שלום עולם");
}

#[test]
fn a_hyphen_is_printed_once_and_the_word_is_whole() {
    for end in
        ["Zuk'/><HYP CONTENT='\u{ad}'/>", "Zuk-'/><HYP CONTENT='-'/>", "Zuk'/><HYP CONTENT='175'/>", "Zuk\u{ad}'/>"]
    {
        let first = "<TextLine HPOS='0' VPOS='0' WIDTH='9' HEIGHT='9'><String SUBS_TYPE='HypPart1' SUBS_CONTENT='Zucker' CONTENT='";
        let ocr = read(page(&format!("{first}{end}</TextLine>{}", line("ker"))));
        assert_eq!((texts(&ocr), ocr.page.lines()[0].whole_word()), (vec!["Zuk-", "ker"], Some("Zucker")), "{end}");
    }
}

#[test]
fn a_string_that_holds_a_whole_line_is_divided() {
    assert_eq!(words(&read(page(&line("a  bc")))), ["a@0,20,10,20", "bc@20,20,20,20"]);
}

#[test]
fn a_polygon_stands_for_a_missing_box() {
    let ocr = read(page("<TextLine><Shape><Polygon POINTS='5 5 30 6 20 15'/></Shape><String CONTENT='a'/></TextLine>"));
    assert_eq!(lines(&ocr), ["a@10,10,50,20"]);
}

#[test]
fn a_broken_box_costs_at_most_its_line() {
    let broken = "<TextLine HPOS='NaN' VPOS='0' WIDTH='5' HEIGHT='5'>";
    let ocr = read(page(&format!(
        "{}\n{broken}<String CONTENT='lost'/></TextLine>\n{broken}{}</TextLine>\n<TextLine>{}</TextLine>",
        line("first"),
        word("saved", 0),
        word("outside", 100),
    )));
    assert_eq!(texts(&ocr), ["first", "saved"]);
    assert_eq!(findings(&ocr), ["import-dropped 2", "import-guessed 3", "import-dropped 4"]);
}

#[test]
fn a_word_of_negative_height_still_widens_its_line() {
    let broken = word("b", 30).replace("HEIGHT='10'", "HEIGHT='-5'");
    let ocr = read(page(&format!("<TextLine>{}{broken}</TextLine>", word("a", 0))));
    assert_eq!(lines(&ocr), ["a b@0,20,100,20"]);
    assert_eq!(findings(&ocr), ["import-guessed 1"]);
}

#[test]
fn findings_are_bounded() {
    let ocr = read(page(&"<TextLine><String CONTENT='a'/></TextLine>".repeat(1500)));
    assert_eq!((ocr.findings.len(), &ocr.findings[1000].message()[..8]), (1001, "500 more"));
}

#[test]
fn follows_the_stated_order() {
    let block = |id: &str, more: &str| format!("<TextBlock ID='{id}' {more}>{}</TextBlock>", line(id));
    let chained = page(&[block("a", "IDNEXT='c'"), block("b", ""), block("c", "IDNEXT='b'"), block("d", "")].concat());
    assert_eq!(texts(&read(&chained)), ["a", "c", "b", "d"]);
    let order = "<ReadingOrder><OrderedGroup><ElementRef REF='d b'/></OrderedGroup></ReadingOrder><Layout>";
    assert_eq!(texts(&read(chained.replace("<Layout>", order))), ["d", "b", "a", "c"]);
    assert_eq!(texts(&read(page(&[block("a", "IDNEXT='b'"), block("b", "IDNEXT='a'")].concat()))), ["a", "b"]);
}

#[test]
fn the_language_is_inherited_and_written_as_a_tag() {
    let french = line("b").replace("<String", "<String LANG='fre'");
    let ocr = read(page(&format!(
        "<TextBlock language='ger'>{}{french}</TextBlock><TextBlock LANG='? ?'>{0}</TextBlock>",
        line("a")
    )));
    assert_eq!(languages(&ocr), ["de", "fr", ""]);
}
