//! [JSON Pointers](https://www.rfc-editor.org/rfc/rfc6901).

use std::borrow::Cow;

pub(crate) fn push_segment(pointer: &mut String, segment: &str) {
    pointer.push('/');
    if segment.contains(['~', '/']) {
        pointer.push_str(&segment.replace('~', "~0").replace('/', "~1"));
    } else {
        pointer.push_str(segment);
    }
}

pub(crate) fn push_position(pointer: &mut String, position: usize) {
    pointer.push('/');
    pointer.push_str(itoa::Buffer::new().format(position));
}

/// The keys and positions that a pointer is made of.
pub(crate) fn segments(pointer: &str) -> impl Iterator<Item = Cow<'_, str>> {
    pointer.split('/').skip(1).map(|segment| {
        if segment.contains('~') { segment.replace("~1", "/").replace("~0", "~").into() } else { segment.into() }
    })
}

/// The pointer of the array or object around a value.
pub(crate) fn parent(pointer: &str) -> &str {
    &pointer[..pointer.rfind('/').unwrap_or(0)]
}
