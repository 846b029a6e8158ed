//! Deriving thumbnails for real documents.

use crate::corpus::corpus_files;
use crate::*;
use iiif_builder::Reader;

/// Whether a Canvas paints one image, whose service's profile says level 1 or 2.
fn paints_one_scalable_image(canvas: &Canvas) -> bool {
    let bodies: Vec<_> = canvas.paintings().flat_map(|painting| painting.body.iter()).collect();
    let [body] = bodies[..] else { return false };
    let services = body.as_content().filter(|image| image.is_image()).map_or(&[][..], |image| &image.service);
    services.iter().any(|service| {
        let profile = serde_json::to_value(service).unwrap()["profile"].to_string();
        profile.contains("level1") || profile.contains("level2")
    })
}

fn manifests() -> Vec<(String, Manifest)> {
    let files = ["published-3", "wild"].into_iter().flat_map(corpus_files);
    let read = |(name, text): (String, String)| match Reader::new().read(text).ok()?.into_document() {
        Document::Manifest(manifest) => Some((name, Manifest::clone(&manifest))),
        _ => None,
    };
    files.filter_map(read).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn nearly_every_canvas_with_a_scalable_image_gets_a_thumbnail() {
    let (mut canvases, mut derived) = (0, 0);
    for (name, mut manifest) in manifests() {
        manifest.items.iter_mut().for_each(|canvas| canvas.thumbnail = Default::default());
        AutoThumbnails::new().apply(&mut manifest);
        let counted: Vec<_> = manifest.items.iter().filter(|canvas| paints_one_scalable_image(canvas)).collect();
        let missed = counted.iter().filter(|canvas| canvas.thumbnail.is_empty()).count();
        if missed > 0 {
            println!("{name}: {missed} of {} have none", counted.len());
        }
        (canvases, derived) = (canvases + counted.len(), derived + counted.len() - missed);
    }
    println!("{derived} of {canvases} Canvases get a thumbnail");
    assert!(canvases > 1000 && derived * 100 >= canvases * 98, "{derived} of {canvases}");
}

#[test]
#[ignore = "needs the corpus"]
fn deriving_adds_no_finding_about_a_thumbnail() {
    let mut complaints = Vec::new();
    for (name, manifest) in manifests() {
        let mut bare = manifest.clone();
        bare.thumbnail = Default::default();
        let without_cover = bare.clone();
        bare.items.iter_mut().for_each(|canvas| canvas.thumbnail = Default::default());
        for mut manifest in [manifest, without_cover, bare] {
            // That a restricted image stands for the Manifest is meant to be said.
            let added = derive(&mut manifest).into_iter().find(|finding| finding.rule() != Rule::RestrictedThumbnail);
            complaints.extend(added.map(|finding| format!("{name}: {} {}", finding.pointer(), finding.message())));
        }
    }
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}
