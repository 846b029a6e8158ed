//! Runs `iiif import` on OCR.

#[allow(dead_code)]
#[path = "../../../tests/support/corpus.rs"]
mod corpus;

use corpus::corpus;
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Output, Stdio};

const PLACE: &str = "--id https://example.org/text --canvas https://example.org/canvas --size 200x200";

const TWO_PAGES: &str = "<div class='ocr_page' title='bbox 0 0 100 100'><p class='ocr_line' title='bbox 5 5 50 15'>one</p></div>
<div class='ocr_page' title='bbox 0 0 100 100'><p class='ocr_line' lang='deu' title='bbox 5 5 50 15'>
<b class='ocrx_word' title='bbox 5 5 20 15'>Seite</b> <b class='ocrx_word' title='bbox 30 5 50 15'>&lt;2&gt;</b></p></div>";

fn iiif<'a>(arguments: impl IntoIterator<Item = &'a str>, input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_iiif"));
    command.args(arguments).env("NO_COLOR", "1").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A call that is refused ends before it has read its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

/// The status, the document if there is one, and standard error.
fn import(options: &str, input: impl AsRef<[u8]>) -> (i32, Value, String) {
    let output = iiif(format!("import {options} -").split(' '), input.as_ref());
    let document = serde_json::from_slice(&output.stdout).unwrap_or_default();
    (output.status.code().unwrap(), document, String::from_utf8(output.stderr).unwrap())
}

#[test]
fn writes_the_chosen_page_by_word() {
    let (status, page, stderr) = import(&format!("{PLACE} --page 2 --words"), TWO_PAGES);
    assert_eq!((status, stderr.as_str()), (0, ""));
    assert_eq!(
        page["items"][1],
        json!({
            "id": "https://example.org/text/annotation/0.2", "type": "Annotation",
            "motivation": "supplementing", "textGranularity": "word",
            "body": { "type": "TextualBody", "value": "<2>", "format": "text/plain", "language": "de" },
            "target": "https://example.org/canvas#xywh=60,10,40,20",
        })
    );
}

#[test]
fn says_that_it_took_only_the_first_page() {
    let (status, page, stderr) = import(PLACE, TWO_PAGES);
    assert_eq!((status, &page["items"][0]["body"]["value"]), (0, &json!("one")));
    assert!(stderr.contains("warning[import-dropped]: the file has 2 pages"), "{stderr}");
}

#[test]
fn refuses_with_the_reason_and_prints_no_document() {
    for (options, input, expected, reason) in [
        (PLACE, "<alto>\n <Page></alto>", 1, "<stdin>:2:8"),
        (PLACE, "{}", 2, "neither XML nor HTML"),
        (PLACE, "<mets/>", 2, "are for OCR"),
        (&format!("{PLACE} --page 3"), TWO_PAGES, 1, "from 1 to 2"),
        (&format!("{PLACE} --max-bytes 10"), TWO_PAGES, 2, "`--max-bytes` raises"),
        (&format!("{PLACE} --max-depth 10"), TWO_PAGES, 2, "unexpected argument"),
        ("--id https://example.org/text", TWO_PAGES, 2, "`--canvas URL` and `--size WxH`"),
        (&PLACE.replace("200x200", "0x5"), TWO_PAGES, 2, "above 0"),
        (&PLACE.replace("/canvas", "/canvas#1"), TWO_PAGES, 2, "no fragment"),
    ] {
        let (status, document, stderr) = import(options, input);
        assert_eq!((status, document), (expected, Value::Null), "{stderr}");
        assert!(stderr.contains(reason), "{stderr}");
    }
}

#[test]
#[ignore = "needs the corpus and Python"]
fn every_page_of_the_corpus_passes_the_scorer_and_the_check() {
    let result = tempfile::NamedTempFile::new().unwrap();
    let files = corpus("ocr").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files = Vec::from_iter(files.filter(|path| path.extension().is_some_and(|it| it == "xml" || it == "html")));
    assert_eq!(files.len(), 66);
    for file in files {
        let score = || {
            let mut command = Command::new("python3");
            command.arg(corpus("../import_score.py")).arg(&file);
            command
        };
        let options = String::from_utf8(score().output().unwrap().stdout).unwrap();
        let page = iiif(["import", file.to_str().unwrap()].into_iter().chain(options.lines()), b"");
        assert!(page.status.success(), "{file:?}: {}", String::from_utf8_lossy(&page.stderr));
        std::fs::write(&result, &page.stdout).unwrap();
        let scored = score().arg(result.path()).output().unwrap();
        assert!(scored.status.success(), "{file:?}: {}", String::from_utf8_lossy(&scored.stdout));
        let checked = iiif(["check", "--format", "json", "-"], &page.stdout);
        let findings = String::from_utf8_lossy(&checked.stdout);
        assert!(checked.status.success() && !findings.contains("\"rule\""), "{file:?}: {findings}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn each_odd_file_of_the_corpus_gives_a_page_or_a_reason() {
    let odd = |name, more| import(&format!("{PLACE}{more}"), std::fs::read(corpus("ocr/odd").join(name)).unwrap());
    // Its only fault is to spell its encoding `utf8`.
    assert!(matches!(odd("eval-page-05.xml", ""), (0, page, _) if page.to_string().contains("Deutſchlandſender")));
    assert!(matches!(odd("halle-alto-14.xml", ""), (1, _, stderr) if stderr.contains("has no page")));
    assert!(matches!(odd("samples-hocr-05.html", " --page 20"), (0, page, _) if page["items"][10].is_object()));
}
