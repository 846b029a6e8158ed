use super::*;

/// Whatever is read from a damaged file lies on the Canvas, and makes a valid page.
#[test]
fn damaged_files_are_read_or_refused() {
    let seeds = [
        alto::page(&format!(
            "<TextBlock ID='a' IDNEXT='a'>{}</TextBlock>",
            alto::line("é 東\u{ad}").replace("/>", "/><SP/><HYP/>").repeat(2)
        )),
        hocr::page(
            &hocr::line(&[hocr::word("a&amp;", 0, 0), "東 b".into(), hocr::word("\u{ad}", 30, 0)].concat()).repeat(2),
        ),
        page_xml::page(&page_xml::part("TextLine", 50, &page_xml::part("Word", 9, "", "é").repeat(2), "é é\u{ad}")),
    ];
    let (mut dice, mut lines_read) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..6000 {
        let mut file = Vec::from_iter(seeds[round % 3].chars());
        for _ in 0..dice.usize(1..4) {
            let (from, to) = (dice.usize(..file.len()), dice.usize(..file.len()));
            match dice.u8(..3) {
                0 => file[to] = dice.choice(['<', '>', '&', '\'', '-', '9', 'e', ' ', '\u{feff}', '\0']).unwrap(),
                1 => _ = file.drain(to..file.len().min(to + dice.usize(..20))),
                _ => _ = file.splice(to..to, file[from..file.len().min(from + dice.usize(..80))].to_vec()),
            }
        }
        let file = String::from_iter(file);
        let Ok(ocr) = ocr::read(&file, CANVAS) else { continue };
        for line in ocr.page.lines() {
            lines_read += 1;
            for rect in line.words().map(|word| word.rect).chain([line.rect()]) {
                let is_inside = rect.x + rect.width <= CANVAS.width && rect.y + rect.height <= CANVAS.height;
                assert!(is_inside && rect.width > 0 && rect.height > 0, "{rect:?} in {file}");
            }
        }
        assert!(
            ocr.page.by_word().about("https://example.org/c").id("https://example.org/t").build().is_ok(),
            "{file}"
        );
    }
    assert!(lines_read > 2000, "{lines_read}");
}
