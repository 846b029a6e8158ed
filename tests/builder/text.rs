//! Text stays text, and HTML is clean.

use crate::*;
use iiif_builder::LanguageMap;
use serde_json::json;
use std::collections::BTreeMap;

#[test]
fn each_form_of_text_makes_its_language_map() {
    fn label(text: impl iiif_builder::IntoLabel) -> Value {
        to_json(&CanvasBuilder::new(1, 1).id(ID).label(text).build().unwrap().label)
    }
    assert_eq!(label("a"), json!({ "none": ["a"] }));
    assert_eq!(label(["a", "b"]), json!({ "none": ["a", "b"] }));
    assert_eq!(label(("en", ["a", "b"])), json!({ "en": ["a", "b"] }));
    assert_eq!(label(vec![("en", "a"), ("fr", "b"), ("en", "c")]), json!({ "en": ["a", "c"], "fr": ["b"] }));
    assert_eq!(label(BTreeMap::from([("es-419".to_owned(), "a".to_owned())])), json!({ "es-419": ["a"] }));
    assert_eq!(label(LanguageMap::from(("de", "a"))), json!({ "de": ["a"] }));
}

#[test]
fn plain_text_that_looks_like_html_is_written_literally() {
    let text = "<b>Tom & Jerry</b>";
    let built = ManifestBuilder::new(ID, text)
        .summary(text)
        .metadata(text, ("en", "1 < 2 & 3"))
        .required_statement("<untitled>", "see <a href=x>")
        .canvas(jpeg("a", 1, 1))
        .allow(Rule::MissingThumbnail)
        .deny_warnings()
        .build()
        .unwrap();
    let json = to_json(&built);
    assert_eq!(json["label"]["none"][0], "<b>Tom & Jerry</b> ");
    assert_eq!(json["summary"]["none"][0], "<span>&lt;b&gt;Tom &amp; Jerry&lt;/b&gt;</span>");
    assert_eq!(json["metadata"][0]["value"]["en"][0], "1 < 2 & 3");
    assert_eq!(json["requiredStatement"]["value"]["none"][0], "<span>see &lt;a href=x&gt;</span>");
}

#[test]
fn html_keeps_only_what_is_allowed() {
    for (markup, clean) in [
        ("", "<span></span>"),
        ("plain", "<span>plain</span>"),
        ("  <P CLASS=x>a&nbsp;&copy; & b</P>\n", "<p>a\u{a0}© &amp; b</p>"),
        ("<p>a<p>b", "<span><p>a</p><p>b</p></span>"),
        ("<b><i>a</b></i>c", "<span><b><i>a</i></b>c</span>"),
        ("<ul><li><strong>a</strong><li>b</ul>", "<span><p><b>a</b></p><p>b</p></span>"),
        ("<b>a<script>alert('</b>')</script><style>b{}</style><!-- c --></b>", "<b>a</b>"),
        ("<a href=' JaVa\tScript:x()'>a</a>", "<span>a</span>"),
        ("<a href='&#106;avascript:x()'>a</a>", "<span>a</span>"),
        ("<a href='mailto:a@example.org' onclick=x target=_blank>a</a>", r#"<a href="mailto:a@example.org">a</a>"#),
        ("<img src='data:text/html,x' onerror=x()>", "<span></span>"),
        ("<img src=https://example.org/a.png alt='\"<'>", r#"<img alt="&quot;&lt;" src="https://example.org/a.png"/>"#),
        ("<svg><a xlink:href='javascript:x()'>a</a></svg>", "<span>a</span>"),
        ("<textarea><b>a</b></textarea>", "<span>&lt;b&gt;a&lt;/b&gt;</span>"),
        ("<tr><td>a</td><td>b</td></tr>", "<p>a b </p>"),
        ("<b>a\u{1}]]></b>", "<b>a\u{fffd}]]&gt;</b>"),
    ] {
        assert_eq!(Html::new(markup).as_str(), clean, "{markup}");
    }
}

#[test]
fn pieces_of_html_keep_a_users_text_as_text() {
    let joined: Html =
        [Html::text("<i>By "), Html::link("https://example.org/\"><b>", "</a>"), Html::link("javascript:x()", "!")]
            .into_iter()
            .collect();
    let expected = r#"<span><span>&lt;i&gt;By </span><a href="https://example.org/&quot;&gt;&lt;b&gt;">&lt;/a&gt;</a><span>!</span></span>"#;
    assert_eq!(joined.as_str(), expected);
}

#[test]
fn a_body_is_plain_text_unless_it_is_html() {
    let note =
        AnnotationBuilder::commenting(("en", "<b>")).body(Html::new("<b>a")).id(ID).target(IMAGE).build().unwrap();
    let plain = json!({ "type": "TextualBody", "value": "<b>", "format": "text/plain", "language": "en" });
    assert_eq!(
        to_json(&note.body),
        json!([plain, { "type": "TextualBody", "value": "<b>a</b>", "format": "text/html" }])
    );
}
