use crate::*;
use iiif_builder::Motivation;

#[test]
fn parameters_are_decoded() {
    assert_eq!(query("/2?q=+grey%20h%C3%A9ron%00%2B+").text(), "grey héron +");
    assert_eq!(query("/2?q=a&q=100%").text(), "100%");
    assert_eq!(query("/2?page=2&page=3").offset(), 200);
    assert_eq!(
        [query("/2?user=a%3Ab&date=").parameter("user"), query("/2?date=").parameter("date")],
        [Some("a:b"), None]
    );
}

#[test]
fn what_is_no_query_is_refused() {
    let huge = format!("/1?q={}", "a".repeat(3000));
    for path in
        ["/1?page=0", "/2?page=-1", "/2?page=99999999999999999999", "/1/autocomplete?min=x", "/%zz/1", "/a b/1", &huge]
    {
        assert_eq!(Query::parse(format!("{BASE}{path}")).unwrap_err().status(), 400, "{path}");
    }
    assert_eq!(Query::parse("/search/1?q=a").unwrap_err().status(), 400);
    assert_eq!(Query::parse(format!("{BASE}/3?q=a")).unwrap_err().status(), 404);
}

#[test]
fn a_transcription_is_painting_only_in_version_1() {
    for (path, is_wanted) in [
        ("/1", true),
        ("/1?motivation=painting", true),
        ("/1?motivation=non-painting", false),
        ("/1?motivation=tagging+sc:painting", true),
        ("/2?motivation=painting", false),
        ("/2?motivation=supplementing", true),
    ] {
        assert_eq!(query(path).wants(&Motivation::Supplementing), is_wanted, "{path}");
    }
    assert_eq!(ask(&index(&["heron"]), "/1?q=heron&motivation=tagging")["within"]["total"], 0);
}
