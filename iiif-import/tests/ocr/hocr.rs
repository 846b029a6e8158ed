use super::*;

pub fn page(content: &str) -> String {
    format!(
        "<html lang=en><title>T</title><div class=ocr_page title='image \"a; bbox 1 1 1 1\"; bbox 0 0 100 200'>{content}</div>"
    )
}

pub fn word(text: &str, x: u32, y: u32) -> String {
    format!("<span class='ocrx_word' title='bbox {x} {y} {} {}, x_confs 1'>{text}</span>", x + 20, y + 10)
}

pub fn line(content: &str) -> String {
    format!("<span class='ocr_line' title='x_bboxes 1 1 2 2; bbox 0 0 50 10'>{content}</span>")
}

#[test]
fn reads_loose_html() {
    let open = "<P CLASS=ocr_par><SPAN CLASS=ocr_line TITLE='bbox 0 0 50 10'>R&D&nbsp;&eacute;<BR>";
    let ocr = read(page(&open.repeat(300)));
    assert_eq!(lines(&ocr), ["R&D é@0,0,100,20"; 300]);
    assert!(ocr.findings.is_empty());
}

#[test]
fn keeps_only_what_was_printed() {
    let characters = "\n <span class='ocrx_cinfo'>a</span>\n <span class='ocrx_cinfo' id='lstm_choices_1'><i>o</i></span>\n <b>n</b>\n";
    let choice = "<span class='alternatives'><ins>ox</ins><del>ax</del></span>";
    let ocr = read(page(&line(&[word(characters, 0, 0), word(" ", 20, 0), word(choice, 30, 0), "!".into()].concat())));
    assert_eq!(texts(&ocr), ["an ox!"]);
    assert_eq!(words(&ocr)[..2], ["an@0,0,40,20", "ox@60,0,40,20"]);
}

#[test]
fn a_header_is_a_line_or_holds_lines() {
    let header = |content: &str| format!("<span class='ocr_header' title='bbox 0 0 90 90'>{content}</span>");
    let ocr = read(page(&[header(&word("a", 0, 0)), header(&[line("b"), line("c")].concat())].concat()));
    assert_eq!(lines(&ocr), ["a@0,0,180,180", "b@0,0,100,20", "c@0,0,100,20"]);
}

#[test]
fn words_in_no_line_make_lines_by_their_places() {
    let content = [word("a", 0, 0), word("b", 30, 0), word("c", 0, 20)].concat();
    let ocr = read(page(&format!("<p class='ocr_par' title='bbox 0 0 90 90'>{content}</p>")));
    assert_eq!(lines(&ocr), ["a b@0,0,100,20", "c@0,40,40,20"]);
}

#[test]
fn a_word_may_be_wrapped_twice() {
    let ocr = read(page(&line("<span class='ocr_word' title='bbox 1 1 5 5'><span class='ocrx_word'>a</span></span>")));
    assert_eq!(words(&ocr), ["a@2,2,8,8"]);
}

#[test]
fn names_of_models_become_languages() {
    let paragraphs =
        ["deu_frak", "chi_sim", "jpn_vert", "osd"].map(|name| format!("<p lang='{name}'>{}</p>", line("a")));
    assert_eq!(languages(&read(page(&(paragraphs.concat() + &line("b"))))), ["de", "zh-Hans", "ja", "", ""]);
}

#[test]
fn takes_one_of_several_pages() {
    let file = [page(&line("one")), page(&line("two").replace("50 10", "50"))].join("\n");
    assert_eq!((read(&file).page_count, findings(&read(&file)).len()), (2, 0));
    assert_eq!(findings(&ocr::read_page(&file, 2, CANVAS).unwrap()), ["import-dropped 2"]);
    assert!([0, 3].iter().all(|number| ocr::read_page(&file, *number, CANVAS).is_err()));
}

#[test]
fn a_file_that_was_cut_off_is_not_taken_in_silence() {
    let cut = page(&line("a")).replace("</div>", "");
    assert_eq!(findings(&read(&cut)), ["import-guessed 1"]);
    assert!(refusal(format!("<?xml version='1.0'?>{cut}")).contains("ends inside a page"));
    assert!(refusal(page(&"<b>".repeat(300))).contains("limit of 256"));
}
