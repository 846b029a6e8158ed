use super::*;

pub fn page(content: &str) -> String {
    format!("<PcGts><Page imageWidth='100' imageHeight='200' primaryLanguage='German'>{content}</Page></PcGts>")
}

pub fn part(name: &str, right: u32, inner: &str, text: &str) -> String {
    let coords = format!("<Coords points='{right},0 {right},10 0,5'/>");
    format!("<{name} id='{text}'>{coords}{inner}<TextEquiv><Unicode>{text}</Unicode></TextEquiv></{name}>")
}

fn region(id: &str) -> String {
    part("TextRegion", 50, &part("TextLine", 50, "", &id.to_uppercase()), id)
}

#[test]
fn follows_nested_groups_into_tables() {
    let order = "<ReadingOrder><OrderedGroup>
        <RegionRefIndexed index='10' regionRef='a'/>
        <UnorderedGroupIndexed index='2'><RegionRef regionRef='table'/><RegionRef regionRef='b'/></UnorderedGroupIndexed>
    </OrderedGroup></ReadingOrder>";
    let table = format!(
        "<TableRegion id='table'>{}{}</TableRegion>",
        region("c"),
        region("d").replace("TextRegion", "TableCell")
    );
    let ocr = read(page(&[order, &region("z"), &region("a"), &region("b"), &table].concat()));
    assert_eq!((texts(&ocr), languages(&ocr)), (vec!["C", "D", "B", "A", "Z"], vec!["de"; 5]));
}

#[test]
fn the_line_gives_the_text_and_the_words_the_boxes() {
    let inner = [part("Word", 10, "", "ab"), part("Word", 20, "", "c")].concat();
    let words_of = |text| words(&read(page(&part("TextLine", 50, &inner, text))));
    assert_eq!(words_of(""), ["ab@0,0,20,20", "c@0,0,40,20"]);
    assert_eq!(words_of("abc"), ["ab@0,0,20,20", "c@0,0,40,20"]);
    assert_eq!(words_of("c ab"), ["c@0,0,40,20", "ab@0,0,20,20"]);
    assert_eq!(words_of("ob e"), ["ob@0,0,20,20", "e@0,0,40,20"]);
    assert_eq!(words_of("a b c"), ["a@0,0,20,20", "b@40,0,20,20", "c@80,0,20,20"]);
}

#[test]
fn takes_the_text_with_the_lowest_index_and_old_points() {
    let ocr = read(page(
        "<TextLine><Coords><Point x='1' y='2'/><Point x='11' y='7'/></Coords>
        <TextEquiv index='1'><Unicode>second</Unicode></TextEquiv>
        <TextEquiv index='0'><PlainText>plain</PlainText><Unicode>a &amp; <![CDATA[<b>]]></Unicode></TextEquiv></TextLine>",
    ));
    assert_eq!(lines(&ocr), ["a & <b>@2,4,20,10"]);
}

#[test]
fn text_in_no_line_is_reported() {
    let unlined = part("TextRegion", 50, "", "a\nb");
    let alone = read(page(&unlined));
    assert_eq!(lines(&alone), ["a@0,0,100,10", "b@0,10,100,10"]);
    assert_eq!(findings(&alone), ["import-guessed 1"]);
    assert_eq!(findings(&read(page(&(region("c") + &unlined)))), ["import-dropped 1"]);
}
