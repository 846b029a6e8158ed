//! `iiif explain`.

use crate::iiif;
use iiif_builder::Rule;

#[test]
fn the_list_has_a_line_for_each_rule() {
    let listed = iiif(&["explain"], "").stdout;
    let names = listed.lines().filter_map(|line| line.split(' ').next());
    assert!(names.eq(Rule::all().iter().map(|rule| rule.name())));
}

#[test]
fn one_rule_is_given_in_full() {
    let shown = iiif(&["explain", "canvas-not-found"], "").stdout;
    assert!(shown.starts_with("warning[canvas-not-found]\n") && shown.contains("Presentation 3.0, section 3.3.2"));
    assert!(shown.replace('\n', " ").contains(Rule::CanvasNotFound.explanation()));
    assert!(shown.lines().all(|line| line.len() <= 80));
}

#[test]
fn an_unknown_rule_is_a_wrong_call() {
    let outcome = iiif(&["explain", "no-canvass"], "");
    assert!(outcome.status == 2 && outcome.stderr.contains("`no-canvas`"));
}
