//! Judges URIs: a quick scan for the usual case, and the `url` crate for the rest.

use crate::finding::ParseError;
use crate::json::quoted;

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
}

const FORBIDDEN: u8 = 1;
const UNENCODED: u8 = 2;
const PERCENT: u8 = 4;
const HASH: u8 = 8;
const QUERY: u8 = 16;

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
    let seen = if is_plain(text.as_bytes()) { 0 } else { text.bytes().fold(0, classify) };
    if seen & (FORBIDDEN | UNENCODED | PERCENT | HASH) != 0 {
        judge_characters(text)?;
    }
    let (scheme, rest) = if let Some(rest) = text.strip_prefix("https://") {
        (Scheme::Https, rest)
    } else if let Some(rest) = text.strip_prefix("http://") {
        (Scheme::Http, rest)
    } else {
        (Scheme::Other, "")
    };
    Ok(Uri {
        scheme: if starts_with_plain_host(rest.as_bytes()) { scheme } else { judge_with_url(text)? },
        has_fragment: seen & HASH != 0,
        has_query: seen & QUERY != 0,
        has_unencoded: seen & UNENCODED != 0,
    })
}

/// Judges the ids of one document, most of which start with the same scheme and host as the last.
#[derive(Default)]
pub(crate) struct Scanner {
    /// Up to and with the `/` after the host.
    https_origin: String,
}

impl Scanner {
    #[inline]
    pub fn scan(&mut self, text: &str) -> Result<Uri, ParseError> {
        if !self.https_origin.is_empty() && text.starts_with(&self.https_origin) && is_plain(text.as_bytes()) {
            return Ok(Uri { scheme: Scheme::Https, has_fragment: false, has_query: false, has_unencoded: false });
        }
        self.scan_and_remember(text)
    }

    fn scan_and_remember(&mut self, text: &str) -> Result<Uri, ParseError> {
        let uri = scan(text)?;
        let host_length = text.strip_prefix("https://").and_then(|rest| rest.bytes().position(|byte| byte == b'/'));
        if let Some(length) = host_length {
            text[..="https://".len() + length].clone_into(&mut self.https_origin);
        }
        Ok(uri)
    }
}

/// Whether no byte has a class.
#[inline]
fn is_plain(text: &[u8]) -> bool {
    text.last_chunk().is_some_and(is_plain_block) && text.as_chunks().0.iter().all(is_plain_block)
}

/// By itself and without branches, this compiles to a few vector instructions.
#[inline(never)]
fn is_plain_block(block: &[u8; 16]) -> bool {
    let within = |byte: u8, first: u8, last: u8| byte.wrapping_sub(first) <= last - first;
    let is_plain = |byte: u8| within(byte, b'&', b';') | within(byte | 0x20, b'a', b'z') | (byte == b'_');
    block.iter().fold(true, |all, byte| all & is_plain(*byte))
}

/// A host name of letters, digits, dots and hyphens that can be neither an IP address nor Punycode.
#[inline]
fn starts_with_plain_host(rest: &[u8]) -> bool {
    let is_in_host = |byte: &u8| IS_IN_PLAIN_HOST[usize::from(*byte)];
    let (host, path) = rest.split_at(rest.iter().position(|byte| !is_in_host(byte)).unwrap_or(rest.len()));
    let last_label = host.rsplit(|byte| *byte == b'.').next().unwrap_or_default();
    matches!(path, [] | [b'/', ..])
        && !host.array_windows().any(|pair| pair == b"--")
        && last_label.first().is_some_and(u8::is_ascii_lowercase)
}

fn judge_characters(text: &str) -> Result<(), ParseError> {
    let fault = |what: &str, help: String| Err(ParseError::new(format!("{} {what}", quoted(text)), help));
    if text.trim() != text {
        return fault("has white space around it", format!("write {}", quoted(text.trim())));
    }
    let is_forbidden = |c: &char| {
        c.is_whitespace() || c.is_control() || u8::try_from(*c).is_ok_and(|b| CLASSES[usize::from(b)] == FORBIDDEN)
    };
    if let Some(found) = text.chars().find(is_forbidden) {
        let encoded: String = found.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect();
        let name = if found == ' ' { "a space".to_owned() } else { format!("the character {found:?}") };
        return fault(&format!("has {name}, which no URI may have"), format!("write it as `{encoded}`"));
    }
    if text.contains(['{', '}']) {
        let help = "fill in the placeholder, or write the braces as `%7B` and `%7D`";
        return fault("has a brace, which no URI may have", help.into());
    }
    let is_escape = |rest: &str| rest.as_bytes().get(..2).is_some_and(|two| two.iter().all(u8::is_ascii_hexdigit));
    if !text.split('%').skip(1).all(is_escape) {
        return fault("has a `%` without two hex digits after it", "write a percent sign as `%25`".into());
    }
    if text.matches('#').nth(1).is_some() {
        return fault("has more than one `#`", "keep one fragment, and write any other `#` as `%23`".into());
    }
    Ok(())
}

fn judge_with_url(text: &str) -> Result<Scheme, ParseError> {
    const HELP: &str = "write the whole address, such as \"https://example.org/iiif/book\"";
    let url = url::Url::parse(text).map_err(|error| {
        let reason = match error {
            url::ParseError::RelativeUrlWithoutBase => "is not an absolute URI".to_owned(),
            other => format!("is not a URI: {other}"),
        };
        ParseError::new(format!("{} {reason}", quoted(text)), HELP)
    })?;
    let scheme = match url.scheme() {
        "http" => Scheme::Http,
        "https" => Scheme::Https,
        _ => return Ok(Scheme::Other),
    };
    // Browsers forgive `https:/host` and `https:///host`; RFC 3986 does not.
    let authority = text.split_once(':').and_then(|(_, rest)| rest.strip_prefix("//"));
    if authority.is_none_or(|rest| rest.starts_with('/')) {
        return Err(ParseError::new(format!("{} needs `//` and a host after its scheme", quoted(text)), HELP));
    }
    Ok(scheme)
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
                assert!(!is_plain(&text) || CLASSES[usize::from(byte)] == 0, "{byte} at {position}");
            }
        }
        assert!(is_plain(b"https://example.org/A_z-9/full/250,/0/default.jpg"));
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
