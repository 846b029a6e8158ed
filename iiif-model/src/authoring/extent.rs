use crate::image::Request;
use crate::resource::selector::Selector;
use crate::resource::{Canvas, Resource};
use crate::value::{Dimension, Number};

/// Gives a Canvas the width, height and duration of the body that fills it.
#[inline]
pub fn fit_to_content(canvas: &mut Canvas, body: &Resource) {
    (canvas.width, canvas.height, canvas.duration) = extent(body);
}

pub(super) fn extent(body: &Resource) -> (Option<Dimension>, Option<Dimension>, Option<Number>) {
    match body {
        Resource::Content(content) => (content.width, content.height, content.duration),
        Resource::Canvas(canvas) => (canvas.width, canvas.height, canvas.duration),
        Resource::Choice(choice) => choice.items.first().map(extent).unwrap_or_default(),
        Resource::Specific(part) => {
            let whole = part.source.as_ref().map(extent).unwrap_or_default();
            let full = crate::value::Size::of(whole.0, whole.1);
            let (size, duration) = match part.selector.first() {
                None => return whole,
                Some(Selector::ImageApi(selector)) => {
                    (Request::try_from(&**selector).ok().and_then(|request| request.result_size(full)), whole.2)
                }
                Some(Selector::Fragment(selector)) => {
                    let fragment = selector.fragment().unwrap_or_default();
                    let size =
                        fragment.region.map_or(full, |region| crate::image::Crop::Part(region).size_within(full));
                    let length = |time: crate::value::TimeSpan| {
                        Some((time.end.or(whole.2.map(Number::get))? - time.start).into())
                    };
                    (size, fragment.time.map_or(whole.2, length))
                }
                Some(Selector::AudioContent(_)) => (None, whole.2),
                Some(_) => return whole,
            };
            (size.map(|size| size.width.into()), size.map(|size| size.height.into()), duration)
        }
        _ => Default::default(),
    }
}
