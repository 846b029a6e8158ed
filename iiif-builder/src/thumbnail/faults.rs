//! What the checker would say of a thumbnail.

use iiif_model::image::ImageUrl;
use iiif_model::{Canvas, Content, Rule, TopLevel};

/// The rules that `thumbnail` breaks as a picture of `canvas`.
///
/// What depends on the rest of a document, such as its context and its `services`, is not judged.
pub(super) fn faults_of(thumbnail: &Content, canvas: Option<&Canvas>) -> Vec<Rule> {
    let mut holder = Canvas::new(&thumbnail.id);
    holder.thumbnail.push(thumbnail.clone());
    if let Some(canvas) = canvas.filter(|_| ImageUrl::parse(thumbnail.id.as_str()).is_some()) {
        holder.items = canvas.items.clone();
    }
    holder.check().iter().filter(|finding| finding.pointer().starts_with("/thumbnail")).map(|it| it.rule()).collect()
}

pub(super) fn is_sound(thumbnail: &Content, canvas: Option<&Canvas>) -> bool {
    faults_of(thumbnail, canvas).is_empty()
}

/// Whether nothing is wrong with a thumbnail, except perhaps that it does not give its size or format.
pub(super) fn is_working(thumbnail: &Content) -> bool {
    let is_gap = |rule: &Rule| matches!(rule, Rule::ThumbnailMissingSize | Rule::ThumbnailMissingFormat);
    faults_of(thumbnail, None).iter().all(is_gap)
}
