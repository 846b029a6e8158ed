//! Judges URIs: a quick scan for the usual case, and the `url` crate for the rest.

use crate::ParseError;
use crate::finding::quoted;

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

pub(crate) fn scan(text: &str) -> Result<Uri, ParseError> {
    let seen = text.bytes().fold(0, |seen, byte| seen | CLASSES[usize::from(byte)]);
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

/// A host name of letters, digits, dots and hyphens that cannot be an IP address.
fn starts_with_plain_host(rest: &[u8]) -> bool {
    let mut last_label_start = 0;
    for (index, byte) in rest.iter().enumerate() {
        match byte {
            b'a'..=b'z' | b'0'..=b'9' | b'-' => {}
            b'.' => last_label_start = index + 1,
            b'/' => break,
            _ => return false,
        }
    }
    rest.get(last_label_start).is_some_and(u8::is_ascii_lowercase)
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
            ("urn:uuid:1234", Scheme::Other),
        ] {
            assert_eq!(scan(text).map(|uri| uri.scheme), Ok(scheme), "{text}");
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
            "https://example.org/a#b#c",
            "https://example.org:99999/",
            "https://999.1.1.1/",
            "https://example.org\\a",
        ] {
            assert!(scan(text).is_err(), "{text:?}");
        }
    }
}
