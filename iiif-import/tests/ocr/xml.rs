use super::alto::{line, page};
use super::*;
use iiif_import::Format;

#[test]
fn reads_each_encoding() {
    let file = |encoding: &str| format!("<?xml version='1.0' encoding='{encoding}'?>{}", page(&line("Größe")));
    let latin_1 = |text: String| Vec::from_iter(text.chars().map(|character| character as u8));
    let html = format!("<meta charset=latin1>{}", hocr::page(&hocr::line("Größe")));
    for bytes in [
        format!("\u{feff}{}", file("UTF-8")).into_bytes(),
        format!("\u{feff}{}", file("UTF-16")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        file("UTF-16").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        file("UTF-16").into_bytes(),
        file("ISO-8859-1").into_bytes(),
        latin_1(file("ISO-8859-1")),
        latin_1(file("latin-1")),
        latin_1(html),
    ] {
        assert_eq!(texts(&read(bytes)), ["Größe"]);
    }
    assert!(refusal(latin_1(file("UTF-8"))).starts_with("line 1, column 113: these bytes are not UTF-8"));
    assert!(refusal(file("runes")).contains("\"runes\" is not known"));
}

#[test]
fn expands_only_the_files_own_entities_and_within_limits() {
    let with = |entities: &str| format!("<!DOCTYPE alto SYSTEM 'alto.dtd' [{entities}]>{}", page(&line("&a;")));
    assert_eq!(texts(&read(with("<!ENTITY a '&b;t'><!ENTITY b \"&#x17f;\">"))), ["ſt"]);
    assert!(refusal(with("")).contains("not declared"));
    assert!(refusal(with("<!ENTITY a SYSTEM 'other.txt'>")).contains("external entity"));
    assert!(refusal(with("<!ENTITY a '&a;'>")).contains("8 levels"));
    let wide = format!("<!ENTITY a '{}'><!ENTITY b '{}'><!ENTITY c ''>", "&b;".repeat(1000), "&c;".repeat(1000));
    assert!(refusal(with(&wide)).contains("1 MiB"));
}

#[test]
fn says_where_and_why_it_refuses() {
    let attributes = String::from_iter((0..300).map(|number| format!(" a{number}=''")));
    for (file, start, reason) in [
        ("<alto>\n<Page>\n</alto>", "line 3, column 1", "expected `</Page>`"),
        ("<alto>\n<Page>", "line 2, column 7", "cut off"),
        ("<alto>\n <Page WIDTH=1/></alto>", "line 2, column 2", "malformed attribute"),
        ("<alto>\n<Page ID='R&D'/></alto>", "line 2, column 1", "`&amp;`"),
        ("<alto/>", "line 1", "has no page"),
        ("<OAI-PMH/>", "line 1", "METS, not OCR"),
        ("<html><p>404", "line 1", "not METS or OCR"),
        ("", "line 1", "empty"),
        (&page(&"<a>".repeat(300)), "line 1", "limit of 256"),
        (&page(&format!("<a{attributes}/>")), "line 1", "limit of 256"),
    ] {
        let message = refusal(file);
        assert!(message.starts_with(start) && message.contains(reason), "{message}");
    }
    assert!(refusal(vec![0; iiif_import::MAX_BYTES + 1]).contains("256 MiB"));
}

#[test]
fn the_deepest_nesting_fits_on_a_threads_stack() {
    let nested = |name: &str| format!("<{name}>").repeat(252) + &format!("</{name}>").repeat(252);
    assert!(read(page(&nested("ComposedBlock"))).page.lines().is_empty());
    assert!(read(page_xml::page(&nested("TextRegion"))).page.lines().is_empty());
}

#[test]
fn an_attribute_may_be_in_its_elements_namespace() {
    let file = page(&line("a")).replace("<alto>", "<alto xmlns='alto' xmlns:a='alto' xmlns:b='other'>");
    assert_eq!(texts(&read(file.replace(" CONTENT", " b:CONTENT='b' a:CONTENT"))), ["a"]);
}

#[test]
fn tells_the_format_inside_a_wrapper() {
    assert_eq!(Format::of(b"<record><m:mets xmlns:m='x'><alto/></m:mets></record>"), Ok(Format::Mets));
    assert_eq!(Format::of(b"<!-- ocr_page --><pc:PcGts/>"), Ok(Format::Page));
    assert_eq!(Format::of(b"<p>it's <a b'c><div class=ocr_page>"), Ok(Format::Hocr));
}
