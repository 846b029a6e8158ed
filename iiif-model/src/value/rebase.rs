//! Moves an address from one base to another, by whole path segments.

const BOUNDARIES: [char; 3] = ['/', '?', '#'];

/// What follows `base` in `address`. `https://example.org/iiif` is no base of `https://example.org/iiif2`.
pub fn below_base<'a>(address: &'a str, base: &str) -> Option<&'a str> {
    let rest = address.strip_prefix(base).filter(|_| !base.is_empty())?;
    (rest.is_empty() || base.ends_with(BOUNDARIES) || rest.starts_with(BOUNDARIES)).then_some(rest)
}

/// The address under its new base, if one of the `(old, new)` bases matches. Of several, the longest wins.
pub fn rebased(address: &str, bases: &[(impl AsRef<str>, impl AsRef<str>)]) -> Option<String> {
    let bases = bases.iter().map(|(old, new)| (old.as_ref(), new.as_ref()));
    let matches = bases.filter_map(|(old, new)| Some((old, new, below_base(address, old)?)));
    let (old, new, rest) = matches.max_by_key(|(old, ..)| old.len())?;
    // One `/` parts the segments, also if only one of the bases was written with it.
    Some(match (old.ends_with('/'), new.ends_with('/')) {
        (true, false) if !rest.is_empty() && !new.contains(['?', '#']) => [new, "/", rest].concat(),
        (false, true) => [new, rest.strip_prefix('/').unwrap_or(rest)].concat(),
        _ => [new, rest].concat(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moves_whole_segments_however_the_bases_end() {
        for old in ["http://a/v2", "http://a/v2/"] {
            for new in ["http://b/v3", "http://b/v3/"] {
                assert_eq!(rebased("http://a/v2/book#p", &[(old, new)]).as_deref(), Some("http://b/v3/book#p"));
                assert_eq!(rebased("http://a/v20/book", &[(old, new)]), None);
            }
        }
        let bases = [("http://a/c/", "http://a/c/"), ("http://a/", "http://b/?id="), ("", "http://c")];
        assert_eq!(rebased("http://a/c/1", &bases).as_deref(), Some("http://a/c/1"));
        assert_eq!(rebased("http://a/d", &bases).as_deref(), Some("http://b/?id=d"));
        assert_eq!(rebased("/d", &bases), None);
    }
}
