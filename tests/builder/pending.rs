//! What a builder or a reader leaves on a document ends when its cause does.

use crate::*;
use iiif_builder::service::AuthService;
use iiif_builder::{Context, Finding, Reader};

fn small() -> ContentBuilder {
    ThumbnailBuilder::file("https://example.org/small.jpg", "image/jpeg", 250, 333)
}

fn has(findings: &[Finding], rule: Rule) -> bool {
    findings.iter().any(|finding| finding.rule() == rule)
}

fn blank_book() -> Manifest {
    book().canvas(CanvasBuilder::new(600, 800)).build().unwrap().into_document()
}

#[test]
fn a_thumbnail_ends_the_warning_that_none_was_derived() {
    let mut manifest = blank_book();
    AutoThumbnails::new().apply(&mut manifest);
    assert!(has(&manifest.check(), Rule::ThumbnailNotDerived));
    manifest.items[0].thumbnail.push(small().into());
    assert!(!has(&manifest.check(), Rule::ThumbnailNotDerived));
}

#[test]
fn build_reports_what_was_pending_and_keeps_none_of_it() {
    let settings = AutoThumbnails::new().cover(9);
    let builder = ManifestBuilder::from(blank_book()).auto_thumbnails_with(settings);
    assert!(has(builder.clone().build().unwrap_err().errors(), Rule::UnknownCanvas));
    let built = builder.allow(Rule::UnknownCanvas).build().unwrap();
    assert!(has(built.warnings(), Rule::ThumbnailNotDerived));
    assert_eq!(built.check(), blank_book().check());
}

#[test]
fn a_wrong_cover_ends_with_a_right_one_or_with_a_thumbnail() {
    let mut wrong = blank_book();
    AutoThumbnails::new().cover("nowhere").apply(&mut wrong);
    assert!(has(&wrong.check(), Rule::UnknownCanvas));
    let mut right = wrong.clone();
    AutoThumbnails::new().cover(1).apply(&mut right);
    assert!(!has(&right.check(), Rule::UnknownCanvas));
    assert!(ManifestBuilder::from(wrong).thumbnail(small()).build().is_ok());
}

#[test]
fn setting_a_property_mends_the_value_that_could_not_be_read() {
    let json = blank_book().to_json().unwrap().replacen("\"items\"", "\"summary\":null,\"items\"", 1);
    let read = Manifest::try_from(Reader::new().read(json).unwrap().into_document()).unwrap();
    assert!(has(&read.check(), Rule::WrongValueType));

    let mut assigned = read.clone();
    assigned.common.summary = "Charts".into();
    assert!(!has(&assigned.check(), Rule::WrongValueType));
    let built = ManifestBuilder::from(read).summary("Charts").build().unwrap();
    assert!(built.extensions.is_empty());
    assert_eq!(built.to_json().unwrap(), assigned.to_json().unwrap());
}

#[test]
fn a_service_brings_its_context_wherever_it_stands() {
    let login = AuthService::active("https://example.org/login", "Sign in").with_token("https://example.org/token");
    let probe = || AuthService::probe("https://example.org/probe", login.clone());
    let about = |body: iiif_builder::Resource| CanvasBuilder::new(1, 1).annotation(AnnotationBuilder::commenting(body));
    for builder in [
        book()
            .canvas(CanvasBuilder::new(1, 1))
            .provider(AgentBuilder::new("https://example.org/us", "Us").service(probe())),
        book().canvas(about(ChoiceBuilder::new([small()]).service(probe()).into())),
        book().canvas(about(SpecificResourceBuilder::new(small()).service(probe()).into())),
        book().canvas(about(TextualBodyBuilder::plain("A heron").service(probe()).into())),
    ] {
        assert!(builder.build().unwrap().context.as_ref().unwrap().contains(Context::AUTH_2));
    }
}
