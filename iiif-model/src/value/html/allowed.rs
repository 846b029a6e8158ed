//! The HTML that viewers keep.

/// The tags that viewers keep.
pub const ALLOWED_TAGS: &[&str] = &["a", "b", "br", "i", "img", "p", "small", "span", "sub", "sup"];

/// Whether viewers keep this attribute with this value.
pub fn is_allowed_attribute(tag: &str, name: &str, value: &str) -> bool {
    let starts_with = |scheme: &str| value.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme));
    match (tag, name) {
        ("a", "href") => ["http:", "https:", "mailto:"].into_iter().any(starts_with),
        ("img", "src") => ["http:", "https:"].into_iter().any(starts_with),
        ("img", "alt") => true,
        _ => false,
    }
}
