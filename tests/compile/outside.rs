//! The macros in a user's crate.

use crate::scratch::Scratch;

const BOOK: &str = include_str!("../fixtures/book.json");

#[test]
fn the_macros_work_renamed_without_any_prelude_and_with_warnings_denied() {
    let scratch = Scratch::new("bare");
    scratch.write("book.json", BOOK);
    scratch.write(
        "src/main.rs",
        r#"
        #![no_implicit_prelude]
        #![deny(warnings)]
        #![forbid(unsafe_code, unused, nonstandard_style)]
        fn main() {
            let (value_0, behavior) = ("Map", ["paged"]);
            let literal = ::sdk::manifest! {
                #![allow(missing-thumbnail)]
                id: "https://example.org/a", label: "A", items: [{ duration: 1.5, items: [] }]
            };
            let filled = ::sdk::try_manifest! {
                #![allow(warnings)]
                id: "https://example.org/b", label: value_0, behavior: [..behavior], summary: { en: value_0 },
                rights: ::core::option::Option::None::<&str>, metadata: [for rows in [value_0] => (rows, rows)],
                items: [for copy in 1..3 => { width: copy, height: 1, items: [] }, for _ in 0..1 => { duration: 1 }]
            };
            let included = ::sdk::include_manifest!("book.json");
            ::std::print!("{} {} {}", literal.id, filled.unwrap().label.get("none")[0], included.items.len());
        }"#,
    );
    let outcome = scratch.run();
    assert_eq!(outcome.output.as_deref(), Some("https://example.org/a Map 1"), "{:#?}", outcome.diagnostics);
}

#[test]
fn a_warning_is_a_compiler_warning_on_its_token() {
    let scratch = Scratch::new("warned");
    scratch.write(
        "src/main.rs",
        r#"fn main() {
            let manifest = sdk::manifest! {
                id: "https://example.org/a", label: "A",
                thumbnail: [{ id: "https://example.org/a.jpg", format: "image/jpg", width: 9, height: 9 }],
                items: [{ width: 1, height: 1, items: [] }],
            };
            print!("{}", manifest.thumbnail.len());
        }"#,
    );
    let outcome = scratch.run();
    assert_eq!(outcome.output.as_deref(), Some("1"));
    let [warning] = &outcome.diagnostics[..] else { panic!("{:#?}", outcome.diagnostics) };
    assert_eq!((&*warning.level, warning.line, &*warning.token), ("warning", 4, r#""image/jpg""#));
    assert!(warning.message.contains(r#"write "image/jpeg""#), "{}", warning.message);
}

#[test]
fn changing_an_included_file_rebuilds_and_its_errors_have_line_and_column() {
    let scratch = Scratch::new("included");
    scratch.write(
        "src/main.rs",
        r#"fn main() { print!("{}", sdk::include_manifest!("data/book.json").label.get("en")[0]); }"#,
    );
    scratch.write("data/book.json", BOOK);
    assert_eq!(scratch.run().output.as_deref(), Some("Café / harbour"));

    scratch.write("data/book.json", format!("\u{feff}{}", BOOK.replace("harbour", "quay").replace('\n', "\r\n")));
    assert_eq!(scratch.run().output.as_deref(), Some("Café / quay"));

    for (file, expected) in [
        (BOOK.replace(r#""width": 600"#, r#""width": 0"#), "[invalid-dimension] `width` is 0"),
        (BOOK.replace(r#""width": 600"#, r#""width": 0"#), "\nat data/book.json:13:16\n"),
        (BOOK.replace(r#""items": []"#, r#""items": [],"#), "trailing comma"),
        (
            BOOK.replace(r#""Manifest""#, r#""Collection""#),
            "is not a Manifest\nhelp: it is a Collection, so use `include_collection!`",
        ),
    ] {
        scratch.write("data/book.json", file);
        let outcome = scratch.run();
        let [error] = &outcome.diagnostics[..] else { panic!("{:#?}", outcome.diagnostics) };
        assert!(outcome.output.is_none() && error.message.contains(expected), "{error:#?}");
        assert_eq!(error.token, r#""data/book.json""#);
    }
}

#[test]
fn two_hundred_canvases_need_no_recursion_limit() {
    let canvas = |page: u32| {
        format!(
            r#"{{ label: "p. {page}", body: {{ id: "https://example.org/{page}.png", format: "image/png", width: 60, height: 80 }} }},"#
        )
    };
    let canvases: String = (1..=200).map(canvas).collect();
    let scratch = Scratch::new("long");
    scratch.write(
        "src/main.rs",
        format!(
            r#"fn main() {{ print!("{{}}", sdk::manifest! {{ id: "https://example.org/a", label: "A", items: [{canvases}] }}.items[199].id); }}"#
        ),
    );
    assert_eq!(scratch.run().output.as_deref(), Some("https://example.org/a/canvas/200"));
}

#[test]
fn no_input_makes_a_macro_panic() {
    let pieces = [
        "id",
        "label",
        "items",
        "body",
        "type",
        "\"type\"",
        "service",
        "\"@context\"",
        ":",
        ":",
        ":",
        ",",
        ",",
        "..",
        "@",
        "-",
        "#",
        "{}",
        "[]",
        "()",
        "[[]]",
        "[{}]",
        "{ body: {} }",
        "[..x]",
        "null",
        "true",
        "0",
        "-0",
        "1.",
        "1e999",
        "0x1f",
        "3px",
        "1f64",
        "99999999999999999999999",
        "\"\"",
        "\"\\0\"",
        "\"Canvas\"",
        "\"\\u{e9}\"",
        "\"\\u00e9\"",
        "\"\\q\"",
        "b\"x\"",
        "'c'",
        "r#\"\\\"#",
        "'a",
        "r#type",
        "x",
        "for",
        "for x in y =>",
        "[for x in y => {}]",
        "[for _ in y => for x in y => [x, 3px]]",
        "[for x in y => ..x]",
        "x.map(|y| { id: y })",
        "\"{x}{\"",
        "#![allow()]",
        "#![deny(x)]",
        "#[allow]",
    ];
    let mut state = 7_u64;
    let mut next = |limit: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % limit
    };
    let deep = format!("items: {}{}", "[".repeat(300), "]".repeat(300));
    let mut inputs = vec![String::new(), deep];
    for round in 0..600 {
        let length = 1 + next(6);
        inputs.push(match round % 2 {
            0 => Vec::from_iter((0..length).map(|_| pieces[next(pieces.len())])).join(" "),
            _ => {
                (0..length).map(|_| format!("{}: {},", pieces[next(8)], pieces[17 + next(pieces.len() - 17)])).collect()
            }
        });
    }
    let names =
        ["manifest", "try_manifest", "include_manifest", "try_collection", "try_annotation_page"].iter().cycle();
    let calls: String =
        inputs.iter().zip(names).map(|(input, name)| format!("let _ = sdk::{name}! {{ {input} }};\n")).collect();
    let scratch = Scratch::new("garbled");
    scratch.write("src/main.rs", format!("fn main() {{ let x = 1;\n{calls}}}"));

    let diagnostics = scratch.run().diagnostics;
    let panics: Vec<_> = diagnostics.iter().filter(|said| said.message.contains("panicked")).collect();
    assert!(panics.is_empty(), "{panics:#?}");
    let refused: std::collections::HashSet<_> =
        diagnostics.iter().filter(|said| said.level == "error").map(|said| said.line).collect();
    // A call that ends too early is refused inside the wrapper macro, on a line of another file.
    assert!(refused.len() > inputs.len() * 9 / 10, "only {} calls were refused", refused.len());
}
