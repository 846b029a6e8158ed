//! Imports METS beside a bare parse of its XML. With `IIIF_CORPUS`, the corpus's longest file is measured too.

#[path = "../../tests/benches/race.rs"]
mod race;

use iiif_import::mets::{Imported, Importer};
use quick_xml::events::Event;
use race::race;
use std::path::Path;

/// A book as Kitodo writes it: three files for each page, and a chapter for each ten.
fn book(pages: usize) -> String {
    let each = |line: &dyn Fn(usize) -> String| String::from_iter((1..=pages).map(line));
    let groups = String::from_iter(["DEFAULT", "THUMBS", "FULLTEXT"].map(|usage| {
        let (format, extension) = if usage == "FULLTEXT" { ("text/xml", "xml") } else { ("image/jpeg", "jpg") };
        let files = each(&|n| {
            let place =
                format!("<mets:FLocat LOCTYPE=\"URL\" xlink:href=\"https://example.org/{usage}/{n:08}.{extension}\"/>");
            format!("<mets:file ID=\"FILE_{n}_{usage}\" MIMETYPE=\"{format}\">\n  {place}\n</mets:file>\n")
        });
        format!("<mets:fileGrp USE=\"{usage}\">{files}</mets:fileGrp>")
    }));
    let physical = each(&|n| {
        let pointers =
            ["DEFAULT", "THUMBS", "FULLTEXT"].map(|usage| format!("  <mets:fptr FILEID=\"FILE_{n}_{usage}\"/>\n"));
        format!(
            "<mets:div ID=\"PHYS_{n}\" ORDER=\"{n}\" ORDERLABEL=\"{n}\" TYPE=\"page\">\n{}</mets:div>\n",
            pointers.concat()
        )
    });
    let chapters =
        String::from_iter((0..=pages / 10).map(|n| format!("<mets:div ID=\"LOG_{n}\" LABEL=\"Chapter {n}\"/>\n")));
    let links = each(&|n| format!("<mets:smLink xlink:from=\"LOG_{}\" xlink:to=\"PHYS_{n}\"/>\n", n / 10));
    format!(
        "<mets:mets xmlns:mets=\"http://www.loc.gov/METS/\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" LABEL=\"Book\">
         <mets:fileSec>{groups}</mets:fileSec>
         <mets:structMap TYPE=\"LOGICAL\"><mets:div>{chapters}</mets:div></mets:structMap>
         <mets:structMap TYPE=\"PHYSICAL\"><mets:div>{physical}</mets:div></mets:structMap>
         <mets:structLink>{links}</mets:structLink></mets:mets>"
    )
}

/// Reads every tag and attribute, and keeps nothing.
fn bare_parse(bytes: &[u8]) -> usize {
    let (mut reader, mut attributes) = (quick_xml::Reader::from_str(str::from_utf8(bytes).unwrap()), 0);
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => attributes += tag.attributes().map(Result::unwrap).count(),
            Event::Eof => return attributes,
            _ => {}
        }
    }
}

fn import(bytes: &[u8]) -> Imported {
    Importer::new("https://example.org/book").size(3000, 4000).import(bytes).unwrap()
}

fn canvases(bytes: &[u8]) -> usize {
    import(bytes).into_manifest().unwrap().build().unwrap().items.len()
}

fn compare(name: &str, bytes: &[u8]) {
    assert_eq!(canvases(bytes), 1361);
    let [bare, imported, built] =
        race(31, [&|| bare_parse(bytes), &|| import(bytes).findings().len(), &|| canvases(bytes)]);
    let (ratio, with_build) = (imported / bare, built / bare);
    println!("{name}: bare parse {bare:.1} ms; import {ratio:.2} times that (target 3); with build() {with_build:.2}");
}

fn main() {
    match std::env::var_os("IIIF_CORPUS") {
        Some(corpus) => {
            let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(corpus).join("mets/berlin-10.xml");
            compare("published file of 1,361 pages", &std::fs::read(path).unwrap());
        }
        None => println!("skipped the published file: IIIF_CORPUS is not set"),
    }
    let (short, long) = (book(1361).into_bytes(), book(13_610).into_bytes());
    compare("generated file of 1,361 pages", &short);
    let [short, long] = race(15, [&|| import(&short).findings().len(), &|| import(&long).findings().len()]);
    println!("ten times the pages: {:.1} times as long (target 12)", long / short);
}
