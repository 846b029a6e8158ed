use crate::*;
use serde_json::json;

fn matches(text: &str, wanted: &str) -> Vec<String> {
    column(&ask(&index(&[text]), &format!("/1?q={wanted}"))["hits"], "match").into_iter().map(Into::into).collect()
}

fn boxes(index: &Index, wanted: &str) -> Vec<String> {
    column(&ask(index, &format!("/1?q={wanted}"))["resources"], "on").iter().map(|on| on.replace(CANVAS, "")).collect()
}

fn terms(text: &str, parameters: &str) -> Value {
    let answer = ask(&index(&[text]), &format!("/2/autocomplete?{parameters}"));
    answer["items"].as_array().unwrap().iter().map(|term| json!([term["value"], term["total"]])).collect()
}

#[test]
fn spelling_that_readers_do_not_type_is_ignored() {
    for (printed, typed) in [
        ("HERON", "heron"),
        ("Café", "cafe"),
        ("cafe", "CAFÉ"),
        ("cafe\u{301}", "café"),
        ("Waſſer", "wasser"),
        ("Straße", "STRASSE"),
        ("Baͤume", "bäume"),
        ("ﬁsh", "fish"),
        ("Œuvre", "oeuvre"),
        ("Łódź", "lodz"),
        ("İstanbul", "istanbul"),
        ("ΛΌΓΟΣ", "λογος"),
        ("שָׁלוֹם", "שלום"),
        ("كِتَاب", "كتاب"),
        ("ｶﾞｽ", "ガス"),
        ("don’t", "don't"),
        ("don't", "dont"),
        ("dont", "don't"),
        ("U.S.A", "usa"),
        ("sea-side", "sea side"),
        ("sea side", "sea-side"),
        ("1,000", "1000"),
        ("Qurʾān", "quran"),
        ("한국어", "한국어"),
        ("किताब", "किताब"),
    ] {
        assert_eq!(matches(&format!("a «{printed}», b"), typed), [printed], "{typed}");
    }
    assert_eq!(matches("l'homme heron²", "homme heron"), ["homme heron"]);
}

#[test]
fn other_words_do_not_match() {
    for (printed, typed) in [
        ("herons", "heron"),
        ("the rapist", "therapist"),
        ("therapist", "the rapist"),
        ("grey old heron", "grey heron"),
        ("her-\non", "her"),
        ("her-\non", "on"),
        ("ガス", "カス"),
        ("किताब", "कताब"),
        ("heron", "?!"),
        ("heron", ""),
    ] {
        assert_eq!(matches(printed, typed), [""; 0], "{typed} in {printed}");
    }
}

#[test]
fn a_hyphenated_word_is_found_whole_with_a_box_for_each_half() {
    for hyphen in ["-", "¬", "⸗", "\u{ad}"] {
        let book = index(&[&format!("in the har{hyphen}\nbour, at dusk")]);
        assert_eq!(boxes(&book, "harbour"), ["1#xywh=200,0,90,40", "1#xywh=0,50,90,40"]);
        let hit = &ask(&book, "/1?q=harbour")["hits"][0];
        assert_eq!([&hit["before"], &hit["match"], &hit["after"]], ["in the ", "harbour", ", at dusk"]);
    }
    assert_eq!([matches("well-\nknown", "well known"), matches("well-\nknown", "well-known")], [["wellknown"]; 2]);

    let mut page = TextPage::new((500, 500).into());
    page.push(Line::new("Zuk-", Rect::new(0, 0, 40, 30)).with_whole_word("Zucker"));
    page.push(Line::new("ker", Rect::new(0, 50, 30, 30)));
    assert_eq!(boxes(&Index::new([(format!("{CANVAS}1"), page)]), "zucker"), ["1#xywh=0,0,40,30", "1#xywh=0,50,30,30"]);
}

#[test]
fn a_phrase_runs_over_lines_but_not_over_pages() {
    let book = index(&["two grey\nherons, one grey", "", "herons and grey herons"]);
    let expected = ["1#xywh=100,0,90,40", "1#xywh=0,50,90,40", "3#xywh=200,0,90,40", "3#xywh=300,0,90,40"];
    assert_eq!(boxes(&book, "grey+herons"), expected);
    assert_eq!(ask(&book, "/1?q=herons+and")["hits"][0]["before"], "");
    assert_eq!(matches("a b c d e f g h i j k a b c d e f g h i x", "a b c d e f g h i j"), ["a b c d e f g h i j"]);
}

#[test]
fn chinese_and_japanese_need_no_spaces() {
    assert_eq!(matches("私は東\n京 へ 行く。", "東京へ"), ["東京へ"]);
    assert_eq!(boxes(&index(&["北京大"]), "京"), ["1#xywh=30,0,30,40"]);
    let mut column = TextPage::new((500, 500).into());
    column.push(Line::new("吾輩は猫である", Rect::new(400, 0, 30, 210)));
    assert_eq!(boxes(&Index::new([(format!("{CANVAS}1"), column)]), "猫で"), ["1#xywh=400,90,30,60"]);
}

#[test]
fn context_ends_at_a_word() {
    let hit = &ask(&index(&[&format!("{0} heron {0}", ["waves"; 20].join(" "))]), "/1?q=heron")["hits"][0];
    assert_eq!([&hit["before"], &hit["after"]], [&json!("waves ".repeat(8)), &json!(" waves".repeat(8))]);
}

#[test]
fn terms_are_alphabetical_and_count_their_hits() {
    let text = "Herring, heron; Héron her-\non grey heron grey hull Waſſer";
    assert_eq!(terms(text, "q=HER"), json!([["heron", 4], ["herring", 1]]));
    assert_eq!(terms(text, "q=her&min=2"), json!([["heron", 4]]));
    assert_eq!(terms(text, "q=grey+h"), json!([["grey heron", 1], ["grey hull", 1]]));
    assert_eq!(terms(text, "q=wass"), json!([["wasser", 1]]));
    assert_eq!([terms(text, "q=x"), terms(text, "q="), terms(text, "q=x+h")], [json!([]), json!([]), json!([])]);
    assert_eq!(terms("東京と東北と東京", "q=東"), json!([["東", 3], ["東京", 2], ["東北", 1]]));
}

#[test]
fn it_finds_what_a_plain_scan_finds() {
    let mut dice = fastrand::Rng::with_seed(1);
    let mut words = |count| Vec::from_iter((0..count).map(|_| ["a", "b", "ab", "ba"][dice.usize(..4)]));
    let text = words(400);
    let book = index(&[&text.join(" ")]);
    for phrase in (0..60).map(|round| if round < 40 { words(1 + round % 4) } else { text[round..round + 11].into() }) {
        let expected = text.windows(phrase.len()).filter(|window| *window == phrase).count();
        let answer = book.answer(&query(&format!("/1?q={}", phrase.join("+"))).with_page_size(1)).unwrap();
        assert_eq!(json(answer)["within"]["total"], expected, "{phrase:?}");
    }
}

#[test]
fn no_text_and_no_query_is_an_error() {
    let pieces = Vec::from_iter("a b  -\n\n%&=+½㍻ﷺ東ｶﾞ\u{301}\u{ad}\u{a0}\0ſİ\"<#\u{200d}ำ".chars());
    let mut dice = fastrand::Rng::with_seed(2);
    let mut noise = |most| String::from_iter((0..dice.usize(..most)).map(|_| pieces[dice.usize(..pieces.len())]));
    for _ in 0..150 {
        let book = index(&[&noise(60), &noise(5), &noise(60)]);
        for path in ["/1", "/2", "/1/autocomplete", "/2/autocomplete"] {
            assert!(ask(&book, &format!("{path}?q={}", noise(4)))["@context"] != Value::Null);
        }
    }
}
