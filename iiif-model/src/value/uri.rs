//! Judges URIs: a quick scan for the usual case, and the `url` crate for the rest.

use crate::finding::{Fix, ParseError};
use crate::json::{Edit, has_byte, quoted};
use std::net::Ipv4Addr;
use url::{Host, Url};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scheme {
    Http,
    Https,
    Other,
}

/// What a scan learns about a well-formed, absolute URI.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Uri {
    pub scheme: Scheme,
    pub has_fragment: bool,
    pub has_query: bool,
    /// It has characters that browsers take but RFC 3986 wants percent-encoded.
    pub has_unencoded: bool,
    /// Its path has square brackets, which only a host may have.
    pub has_brackets: bool,
    /// It starts a second time, as `https://https://example.org/` does.
    pub is_doubled: bool,
    /// Its host can be reached only from the same machine or network.
    pub is_private: bool,
}

impl Uri {
    const PLAIN: Self = Self {
        scheme: Scheme::Https,
        has_fragment: false,
        has_query: false,
        has_unencoded: false,
        has_brackets: false,
        is_doubled: false,
        is_private: false,
    };

    /// Whether no rule can have anything to say of it.
    #[inline]
    pub fn is_ordinary(self) -> bool {
        self.scheme == Scheme::Https && !(self.has_unencoded | self.has_brackets | self.is_doubled | self.is_private)
    }
}

const FORBIDDEN: u8 = 1;
const UNENCODED: u8 = 2;
const PERCENT: u8 = 4;
const HASH: u8 = 8;
const QUERY: u8 = 16;
const BRACKET: u8 = 32;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        classes[byte] = match byte as u8 {
            0..=b' ' | 0x7f | b'<' | b'>' | b'"' | b'\\' => FORBIDDEN,
            // `^` is left alone: the Image API writes it bare in sizes.
            0x80.. | b'{' | b'}' | b'|' | b'`' => UNENCODED,
            b'%' => PERCENT,
            b'#' => HASH,
            b'?' => QUERY,
            b'[' | b']' => BRACKET,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

static IS_IN_PLAIN_HOST: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = matches!(byte as u8, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'.');
        byte += 1;
    }
    table
};

pub(crate) fn scan(text: &str) -> Result<Uri, ParseError> {
    let classify = |seen, byte| seen | CLASSES[usize::from(byte)];
    let seen = if is_plain::<true>(text.as_bytes()) { PERCENT } else { text.bytes().fold(0, classify) };
    if seen & (FORBIDDEN | UNENCODED) != 0
        || (seen & PERCENT != 0 && !has_sound_escapes(text))
        || (seen & HASH != 0 && text.find('#') != text.rfind('#'))
    {
        judge_characters(text)?;
    }
    let (scheme, rest) = if let Some(rest) = text.strip_prefix("https://") {
        (Scheme::Https, rest)
    } else if let Some(rest) = text.strip_prefix("http://") {
        (Scheme::Http, rest)
    } else {
        (Scheme::Other, "")
    };
    let (scheme, is_private) = match plain_host(rest) {
        Some(host) => (scheme, is_private_name(host)),
        None => judge_with_url(text)?,
    };
    let has_brackets = seen & BRACKET != 0 && text[path_of(text)].contains(['[', ']']);
    let has_later_brackets = seen & BRACKET != 0 && text[path_of(text).end..].contains(['[', ']']);
    Ok(Uri {
        scheme,
        has_fragment: seen & HASH != 0,
        has_query: seen & QUERY != 0,
        has_unencoded: seen & UNENCODED != 0 || has_later_brackets,
        has_brackets: has_brackets && scheme != Scheme::Other,
        is_doubled: has_scheme_inside(rest) && second_start(text).is_some(),
        is_private,
    })
}

/// Judges the ids of one document, most of which start with the same scheme and host as one of the last.
#[derive(Default)]
pub(crate) struct Scanner {
    /// Each up to and with the `/` after the host. Images are often on a host of their own.
    origins: [Option<(String, Uri)>; 2],
}

impl Scanner {
    #[inline]
    pub fn scan(&mut self, text: &str) -> Result<Uri, ParseError> {
        for (origin, uri) in self.origins.iter().flatten() {
            if text.starts_with(origin.as_str()) {
                if is_plain_after(origin.len(), text) {
                    return Ok(*uri);
                }
                return scan(text);
            }
        }
        self.scan_and_remember(text)
    }

    fn scan_and_remember(&mut self, text: &str) -> Result<Uri, ParseError> {
        let uri = scan(text)?;
        let path = path_of(text);
        if uri.scheme != Scheme::Other && !path.is_empty() && !uri.is_doubled && !uri.has_unencoded {
            self.origins.swap(0, 1);
            let mut origin = self.origins[0].take().map(|(buffer, _)| buffer).unwrap_or_default();
            text[..=path.start].clone_into(&mut origin);
            self.origins[0] = Some((origin, Uri { scheme: uri.scheme, is_private: uri.is_private, ..Uri::PLAIN }));
        }
        Ok(uri)
    }
}

/// Whether what follows a sound origin is a path of ordinary characters and escapes.
#[inline]
fn is_plain_after(origin_length: usize, text: &str) -> bool {
    // A short path is judged with the end of its origin, to fill a block.
    let start = origin_length.min(text.len().saturating_sub(16));
    let (bytes, path) = (&text.as_bytes()[start..], &text[origin_length..]);
    is_plain::<false>(bytes) || (is_plain::<true>(bytes) && has_sound_escapes(path) && !has_scheme_inside(path))
}

/// Whether no byte has a class or is a colon. With `LOOSE`, a colon and a `%` pass too.
fn is_plain<const LOOSE: bool>(text: &[u8]) -> bool {
    let within = |byte: u8, first: u8, last: u8| byte.wrapping_sub(first) <= last - first;
    !has_byte(text, |byte| {
        let is_sign_or_digit = if LOOSE {
            within(byte, b'$', b';') | (byte == b'!') | (byte == b'=') | (byte == b'^') | (byte == b'~')
        } else {
            within(byte, b'&', b'9')
        };
        !(is_sign_or_digit | within(byte | 0x20, b'a', b'z') | (byte == b'_'))
    })
}

fn has_sound_escapes(text: &str) -> bool {
    let is_digit = |byte: u8| (byte.wrapping_sub(b'0') < 10) | ((byte | 0x20).wrapping_sub(b'a') < 6);
    let is_broken = |sign: u8, first, second| (sign == b'%') & !(is_digit(first) & is_digit(second));
    // Without a branch, this compiles to vector instructions. Libraries' ids are full of escapes.
    let in_block =
        |block: &[u8; 18]| (0..16).fold(false, |any, at| any | is_broken(block[at], block[at + 1], block[at + 2]));
    let bytes = text.as_bytes();
    match bytes.last_chunk() {
        Some(last) => {
            !(last[16..].contains(&b'%') || in_block(last) || bytes.array_windows().step_by(16).any(in_block))
        }
        None => bytes.split(|byte| *byte == b'%').skip(1).all(is_escape),
    }
}

fn is_escape(after_sign: &[u8]) -> bool {
    matches!(after_sign, [first, second, ..] if first.is_ascii_hexdigit() && second.is_ascii_hexdigit())
}

fn has_scheme_inside(path: &str) -> bool {
    has_byte(path.as_bytes(), |byte| byte == b':') && path.contains("://")
}

/// Where the path stands: after the host, and before any query or fragment.
fn path_of(text: &str) -> std::ops::Range<usize> {
    let end = text.find(['?', '#']).unwrap_or(text.len());
    let host = text[..end].find("://").map_or(end, |scheme_end| scheme_end + "://".len());
    text[host..end].find('/').map_or(end, |length| host + length)..end
}

/// The address that a base was put before by mistake. Archives and proxies also have an address in
/// their path, but one on another host.
pub(crate) fn second_start(text: &str) -> Option<&str> {
    let path = path_of(text);
    let host_start = text[..path.end].find("://")? + "://".len();
    let before = text[..path.end].rsplit_once("://")?.0;
    let start = before.strip_suffix("https").or_else(|| before.strip_suffix("http"))?.len();
    let inner = text.get(start..).filter(|_| start >= host_start)?;
    let inner_host = &inner[inner.find("://")? + "://".len()..path_of(inner).start];
    (start < path.start || inner_host == &text[host_start..path.start]).then_some(inner)
}

/// The address with the square brackets of its path encoded.
pub(crate) fn without_brackets(text: &str) -> String {
    let path = path_of(text);
    [&text[..path.start], &text[path.clone()].replace('[', "%5B").replace(']', "%5D"), &text[path.end..]].concat()
}

fn is_private_name(host: &str) -> bool {
    let last_label = host.trim_end_matches('.').rsplit_once('.').map(|(_, label)| label);
    last_label.is_none_or(|label| matches!(label, "localhost" | "local" | "localdomain" | "internal" | "lan" | "arpa"))
}

fn is_private_host(host: &Host<&str>) -> bool {
    let is_private = |address: Ipv4Addr| {
        address.is_private() || address.is_loopback() || address.is_link_local() || address.is_unspecified()
    };
    match host {
        Host::Domain(name) => is_private_name(name),
        Host::Ipv4(address) => is_private(*address),
        Host::Ipv6(address) => {
            address.is_loopback()
                || address.is_unique_local()
                || address.is_unicast_link_local()
                || address.to_ipv4().is_some_and(is_private)
        }
    }
}

/// A host name of letters, digits, dots and hyphens that can be neither an IP address nor Punycode.
#[inline]
fn plain_host(rest: &str) -> Option<&str> {
    let is_in_host = |byte: u8| IS_IN_PLAIN_HOST[usize::from(byte)];
    let (host, path) = rest.split_at(rest.bytes().position(|byte| !is_in_host(byte)).unwrap_or(rest.len()));
    let last_label = host.as_bytes().rsplit(|byte| *byte == b'.').next().unwrap_or_default();
    let is_plain = matches!(path.as_bytes(), [] | [b'/', ..])
        && !host.as_bytes().array_windows().any(|pair| pair == b"--")
        && last_label.first().is_some_and(u8::is_ascii_lowercase);
    is_plain.then_some(host)
}

const WRITE_THE_WHOLE: &str = "write the whole address, such as \"https://example.org/iiif/book\"";

fn is_forbidden(character: char) -> bool {
    character.is_whitespace()
        || character.is_control()
        || u8::try_from(character).is_ok_and(|byte| CLASSES[usize::from(byte)] == FORBIDDEN)
}

fn encoded(character: char) -> String {
    character.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect()
}

fn has_scheme(text: &str) -> bool {
    let is_in_scheme = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
    text.split_once(':').is_some_and(|(scheme, rest)| {
        scheme.starts_with(|first: char| first.is_ascii_alphabetic())
            && scheme.bytes().all(is_in_scheme)
            && !rest.starts_with([' ', '\\'])
    })
}

fn judge_characters(text: &str) -> Result<(), ParseError> {
    let fault = |what: &str, help: String| Err(ParseError::new(format!("{} {what}", quoted(text)), help));
    if !has_scheme(text.trim()) {
        return fault("is not an absolute URI", WRITE_THE_WHOLE.into());
    }
    if text.trim() != text {
        return fault("has white space around it", format!("write {}", quoted(text.trim())));
    }
    if let Some(found) = text.chars().find(|character| is_forbidden(*character)) {
        let name = if found == ' ' { "a space".to_owned() } else { format!("the character {found:?}") };
        return fault(&format!("has {name}, which no URI may have"), format!("write it as `{}`", encoded(found)));
    }
    if text.contains(['{', '}']) {
        let help = "fill in the placeholder, or write the braces as `%7B` and `%7D`";
        return fault("has a brace, which no URI may have", help.into());
    }
    if !has_sound_escapes(text) {
        return fault("has a `%` without two hex digits after it", "write a percent sign as `%25`".into());
    }
    if text.matches('#').nth(1).is_some() {
        return fault("has more than one `#`", "keep one fragment, and write any other `#` as `%23`".into());
    }
    Ok(())
}

/// The scheme, and whether the host is private.
fn judge_with_url(text: &str) -> Result<(Scheme, bool), ParseError> {
    let fault = |what: &str| ParseError::new(format!("{} {what}", quoted(text)), WRITE_THE_WHOLE);
    let url = Url::parse(text).map_err(|error| match error {
        url::ParseError::RelativeUrlWithoutBase => fault("is not an absolute URI"),
        other => fault(&format!("is not a URI: {other}")),
    })?;
    let scheme = match url.scheme() {
        "http" => Scheme::Http,
        "https" => Scheme::Https,
        _ => return Ok((Scheme::Other, false)),
    };
    // Browsers forgive `https:/host` and `https:///host`; RFC 3986 does not.
    let authority = text.split_once(':').and_then(|(_, rest)| rest.strip_prefix("//"));
    if authority.is_none_or(|rest| rest.starts_with('/')) {
        return Err(fault("needs `//` and a host after its scheme"));
    }
    Ok((scheme, url.host().as_ref().is_some_and(is_private_host)))
}

/// What to write in place of an id that is not valid. `base` is the document's own address, if it has one.
pub(crate) fn fix(text: &str, base: Option<&str>) -> Option<Fix> {
    let text = text.trim();
    if scan(text).is_ok() {
        return Some(Fix::safe(Edit::replace(text)));
    }
    let likely = match text.split_once(':').filter(|_| has_scheme(text)) {
        Some((scheme @ ("http" | "https"), rest)) => format!("{scheme}://{}", escaped(rest.trim_start_matches('/'))),
        Some(_) => escaped(text),
        // Words are no address, and an empty id is none either.
        None if text.is_empty() || text.contains(|character| is_forbidden(character) || character == '{') => {
            return None;
        }
        None if text.starts_with("www.") => format!("https://{text}"),
        None => Url::parse(base?).ok()?.join(text).ok()?.into(),
    };
    let is_sound = scan(&likely).is_ok_and(|uri| !uri.is_private || text.contains("//") || !has_scheme(text));
    is_sound.then(|| Fix::guess(Edit::replace(likely)))
}

/// Percent-encodes what no URI may hold. What is encoded already stays as it is.
pub(crate) fn escaped(text: &str) -> String {
    let first_hash = text.find('#');
    let piece = |(position, character): (usize, char)| {
        let is_misplaced = match character {
            '%' => !is_escape(&text.as_bytes()[position + 1..]),
            '#' => Some(position) != first_hash,
            _ => is_forbidden(character),
        };
        if is_misplaced { encoded(character) } else { character.to_string() }
    };
    text.char_indices().map(piece).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accepts_what_is_a_uri() {
        for (text, scheme) in [
            ("https://example.org", Scheme::Https),
            ("HTTPS://Example.org:443/a", Scheme::Https),
            ("http://127.0.0.1:8080/a?b#c", Scheme::Http),
            ("http://[::1]/a%2Fb", Scheme::Http),
            ("https://example.org/full/^max/Göttingen", Scheme::Https),
            ("https://xn--gttingen-n4a.example/", Scheme::Https),
            ("urn:uuid:1234", Scheme::Other),
        ] {
            assert_eq!(scan(text).map(|uri| uri.scheme), Ok(scheme), "{text}");
        }
    }

    #[test]
    fn a_broken_escape_is_found_at_any_place() {
        for (before, after) in (0..40).flat_map(|before| (0..20).map(move |after| (before, after))) {
            for (escape, is_sound) in [("%2f", true), ("%C3", true), ("%", false), ("%2", false), ("%g0", false)] {
                let text = format!("{}{escape}{}", "x".repeat(before), "x".repeat(after));
                assert_eq!(has_sound_escapes(&text), is_sound, "{text}");
            }
        }
    }

    #[test]
    fn a_remembered_origin_excuses_nothing() {
        let mut scanner = Scanner::default();
        for text in ["https://example.org/a b", "https://example.org:x/a", "https://example.org/a#b#c"] {
            assert!(scanner.scan("https://example.org/a").is_ok() && scanner.scan(text).is_err(), "{text}");
        }
        assert!(scanner.scan("https://example.org/a#b").is_ok_and(|uri| uri.has_fragment));
    }

    #[test]
    fn the_quick_scan_passes_no_byte_that_has_a_class() {
        for byte in 0..=255 {
            for position in [0, 15, 16, 20] {
                let mut text = [b'a'; 21];
                text[position] = byte;
                let class = CLASSES[usize::from(byte)];
                assert!(!is_plain::<false>(&text) || (class == 0 && byte != b':'), "{byte} at {position}");
                assert!(!is_plain::<true>(&text) || class & !PERCENT == 0, "{byte} at {position}");
            }
        }
        assert!(is_plain::<false>(b"example.org/A_z-9/full/250,/0/default.jpg"));
    }

    #[test]
    fn a_remembered_origin_changes_no_verdict() {
        let origins = [
            "https://example.org/",
            "http://example.org/",
            "https://10.0.0.5:8182/",
            "https://[::1]/",
            "https://ö.de/",
        ];
        let paths = [
            "",
            "a",
            "ark:/1/a%2Fb/full/!9,9/0/default.jpg",
            "a-long-path/to/100%",
            "a-long-path/%zz/b",
            "scans/of/page[1].jpg",
            "iiif/https://example.org/a",
        ];
        let mut scanner = Scanner::default();
        for text in origins.iter().flat_map(|origin| paths.map(|path| format!("{origin}{path}"))) {
            assert_eq!(format!("{:?}", scanner.scan(&text)), format!("{:?}", scan(&text)), "{text}");
        }
    }

    #[test]
    fn tells_a_doubled_start_from_an_archive_s_address() {
        for start in ["https://", "http://", "https://example.org", "https://example.org/iiif/", "https://other.org"] {
            assert_eq!(
                second_start(&format!("{start}https://example.org/a")),
                Some("https://example.org/a"),
                "{start}"
            );
        }
        for text in ["https://archive.org/2020/https://example.org/a", "https://example.org/?u=https://example.org/a"] {
            assert!(scan(text).is_ok_and(|uri| !uri.is_doubled), "{text}");
        }
    }

    #[test]
    fn refuses_what_is_not() {
        for text in [
            "",
            "canvas/1",
            "//example.org/a",
            "https://",
            "https:///a",
            "https:/example.org",
            "https://example.org/a b",
            "https://example.org/a ",
            "https://example.org/a\u{a0}b",
            "https://example.org/100%",
            "https://xn--/",
            "https://example.org/{id}",
            "https://example.org/a#b#c",
            "https://example.org:99999/",
            "https://999.1.1.1/",
            "https://example.org\\a",
        ] {
            assert!(scan(text).is_err(), "{text:?}");
        }
    }
}
