//! The width, height and duration that a Canvas takes from its content.

use crate::image::shown::default_path;
use crate::image::{Crop, Request};
use crate::resource::selector::Selector;
use crate::resource::{Annotation, Canvas, Resource};
use crate::value::{Dimension, Number, Size, TimeSpan};
use serde_json::Value;

type Extent = (Option<Dimension>, Option<Dimension>, Option<Number>);

const KEYS: [&str; 3] = ["width", "height", "duration"];

/// Gives a Canvas the width, height and duration of the body that fills it.
#[inline]
pub fn fit_to_content(canvas: &mut Canvas, body: &Resource) {
    (canvas.width, canvas.height, canvas.duration) = extent(body);
}

/// A Canvas with no extent takes that of the one body whose target was left out.
#[inline]
pub(super) fn take_from_content(canvas: &mut Canvas) {
    let has_extent = canvas.width.is_some() || canvas.height.is_some() || canvas.duration.is_some();
    if has_extent || KEYS.iter().any(|key| canvas.extensions.contains_key(key)) {
        return;
    }
    let has_no_target = |painting: &&Annotation| painting.target.is_absent() && !painting.extensions.may_hold("target");
    let Some(painting) = canvas.paintings().find(has_no_target) else { return };
    if is_extent_unread(painting) {
        // The Canvas's extent is then as unknown as the body's, and nothing is said about it.
        KEYS.iter().for_each(|key| canvas.extensions.keep_unread(key, Value::Null));
    } else {
        (canvas.width, canvas.height, canvas.duration) = painting.body.first().map(extent).unwrap_or_default();
    }
}

fn is_extent_unread(painting: &Annotation) -> bool {
    let keys = || KEYS.into_iter().chain(["items", "source", "selector"]);
    let mut steps = painting.body.iter().take(1).flat_map(default_path).filter_map(Resource::extensions);
    painting.extensions.may_hold("body") || steps.any(|extensions| keys().any(|key| extensions.may_hold(key)))
}

fn extent(body: &Resource) -> Extent {
    let (mut whole, mut selectors) = (Extent::default(), Vec::new());
    for step in default_path(body) {
        match step {
            Resource::Content(content) => whole = (content.width, content.height, content.duration),
            Resource::Canvas(canvas) => whole = (canvas.width, canvas.height, canvas.duration),
            Resource::Specific(part) => selectors.extend(part.selector.first()),
            _ => {}
        }
    }
    selectors.into_iter().rfold(whole, selected)
}

fn selected(whole: Extent, selector: &Selector) -> Extent {
    let (full, length) = (Size::of(whole.0, whole.1), whole.2);
    let (size, duration) = match selector {
        Selector::ImageApi(selector) => {
            (Request::try_from(&**selector).ok().and_then(|request| request.result_size(full)), length)
        }
        Selector::Fragment(selector) => {
            let fragment = selector.fragment().unwrap_or_default();
            let span = |time: TimeSpan| Some((time.end.or(length.map(Number::get))? - time.start).into());
            let size = fragment.region.map_or(full, |region| Crop::Part(region).size_within(full));
            (size, fragment.time.map_or(length, span))
        }
        Selector::AudioContent(_) => (None, length),
        _ => return whole,
    };
    (size.map(|size| size.width.into()), size.map(|size| size.height.into()), duration)
}
