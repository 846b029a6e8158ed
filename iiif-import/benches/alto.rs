//! Imports ALTO beside a bare pass of the XML parser. With `IIIF_CORPUS`, the corpus's ALTO files are measured too.

#[path = "../../tests/benches/race.rs"]
mod race;

use iiif_builder::Size;
use iiif_builder::text::TextPage;
use iiif_import::ocr;
use quick_xml::events::Event;
use std::path::Path;

/// A newspaper's page: 400 lines of 10 words.
fn page() -> String {
    const WORDS: [&str; 7] = ["Die", "Schiffe", "lagen", "früh", "im", "Hafen,", "und"];
    let lines = String::from_iter((0..400).map(|line| {
        let top = line * 20;
        let words = String::from_iter((0..10).map(|n| {
            let (word, left) = (WORDS[(line + n) % WORDS.len()], n * 500);
            format!(
                "  <String ID=\"S{line}_{n}\" HPOS=\"{left}\" VPOS=\"{top}\" WIDTH=\"450\" HEIGHT=\"18\" WC=\"0.96\" CONTENT=\"{word}\"/>\n  \
                 <SP HPOS=\"{}\" VPOS=\"{top}\" WIDTH=\"50\"/>\n",
                left + 450
            )
        }));
        format!("<TextLine ID=\"L{line}\" HPOS=\"0\" VPOS=\"{top}\" WIDTH=\"5000\" HEIGHT=\"18\">\n{words}</TextLine>\n")
    }));
    format!(
        "<alto xmlns=\"http://www.loc.gov/standards/alto/ns-v4#\"><Layout><Page WIDTH=\"6000\" HEIGHT=\"8000\">
         <PrintSpace><TextBlock LANG=\"de\">{lines}</TextBlock></PrintSpace></Page></Layout></alto>"
    )
}

/// Keeps nothing. The parser splits a tag into attributes only when it is asked to.
fn bare_pass(bytes: &[u8], with_attributes: bool) -> usize {
    let (mut reader, mut count) = (quick_xml::Reader::from_str(str::from_utf8(bytes).unwrap()), 0);
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) if with_attributes => count += tag.attributes().flatten().count(),
            Event::Eof => return count,
            _ => count += 1,
        }
    }
}

fn read(bytes: &[u8]) -> TextPage {
    ocr::read(bytes, Size::new(4500, 6000)).unwrap().page
}

fn annotations(bytes: &[u8]) -> usize {
    read(bytes)
        .by_line()
        .about("https://example.org/canvas")
        .id("https://example.org/text")
        .build()
        .unwrap()
        .items
        .len()
}

fn compare(name: &str, files: &[Vec<u8>]) {
    let all = |job: &dyn Fn(&[u8]) -> usize| files.iter().map(|file| job(file)).sum::<usize>();
    let [tags, bare, text, built] = race::race(
        31,
        [
            &|| all(&|file| bare_pass(file, false)),
            &|| all(&|file| bare_pass(file, true)),
            &|| all(&|file| read(file).lines().len()),
            &|| all(&annotations),
        ],
    );
    println!("{name}: a bare pass over tags and attributes takes {bare:.1} ms, and one over tags alone {tags:.1} ms");
    println!("  to a page of text: {:.2} times the first (target 2), {:.2} times the second", text / bare, text / tags);
    println!("  to built Annotations: {:.2} and {:.2}", built / bare, built / tags);
}

fn main() {
    let generated = [page().into_bytes()];
    assert_eq!(annotations(&generated[0]), 400);
    compare("generated page of 4,000 words", &generated);
    let Some(corpus) = std::env::var_os("IIIF_CORPUS") else {
        return println!("skipped the published files: IIIF_CORPUS is not set");
    };
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(corpus).join("ocr");
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.to_string_lossy().contains("-alto-"));
    let files = Vec::from_iter(paths.map(|path| std::fs::read(path).unwrap()).filter(|it| str::from_utf8(it).is_ok()));
    compare(&format!("{} published files", files.len()), &files);
}
