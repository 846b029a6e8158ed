use super::text::text_type;
use crate::finding::{Fix, ParseError};
use crate::json::{Edit, quoted};

text_type! {
    /// The URI of a licence or rights statement
    /// ([section 3.1](https://iiif.io/api/presentation/3.0/#rights)).
    ///
    /// These URIs start with `http:`. The `https:` addresses are the pages for people.
    #[derive(PartialOrd, Ord)]
    pub struct Rights;
    frequent: []
}

macro_rules! constants {
    ($($name:ident = $uri:literal $title:literal,)*) => {
        impl Rights {
            $(#[doc = concat!("[", $title, "](", $uri, ")")]
            pub const $name: Self = Self::from_static($uri);)*
        }

        const KNOWN: &[&str] = &[$($uri),*];
    };
}

constants! {
    CC0_1_0 = "http://creativecommons.org/publicdomain/zero/1.0/" "CC0 1.0",
    PUBLIC_DOMAIN_MARK = "http://creativecommons.org/publicdomain/mark/1.0/" "Public Domain Mark 1.0",
    CC_BY_4_0 = "http://creativecommons.org/licenses/by/4.0/" "CC BY 4.0",
    CC_BY_SA_4_0 = "http://creativecommons.org/licenses/by-sa/4.0/" "CC BY-SA 4.0",
    CC_BY_ND_4_0 = "http://creativecommons.org/licenses/by-nd/4.0/" "CC BY-ND 4.0",
    CC_BY_NC_4_0 = "http://creativecommons.org/licenses/by-nc/4.0/" "CC BY-NC 4.0",
    CC_BY_NC_SA_4_0 = "http://creativecommons.org/licenses/by-nc-sa/4.0/" "CC BY-NC-SA 4.0",
    CC_BY_NC_ND_4_0 = "http://creativecommons.org/licenses/by-nc-nd/4.0/" "CC BY-NC-ND 4.0",
    CC_BY_3_0 = "http://creativecommons.org/licenses/by/3.0/" "CC BY 3.0",
    CC_BY_SA_3_0 = "http://creativecommons.org/licenses/by-sa/3.0/" "CC BY-SA 3.0",
    CC_BY_ND_3_0 = "http://creativecommons.org/licenses/by-nd/3.0/" "CC BY-ND 3.0",
    CC_BY_NC_3_0 = "http://creativecommons.org/licenses/by-nc/3.0/" "CC BY-NC 3.0",
    CC_BY_NC_SA_3_0 = "http://creativecommons.org/licenses/by-nc-sa/3.0/" "CC BY-NC-SA 3.0",
    CC_BY_NC_ND_3_0 = "http://creativecommons.org/licenses/by-nc-nd/3.0/" "CC BY-NC-ND 3.0",
    IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/" "In Copyright",
    IN_COPYRIGHT_EU_ORPHAN_WORK = "http://rightsstatements.org/vocab/InC-OW-EU/1.0/" "In Copyright: EU Orphan Work",
    IN_COPYRIGHT_EDUCATIONAL_USE = "http://rightsstatements.org/vocab/InC-EDU/1.0/" "In Copyright: Educational Use Permitted",
    IN_COPYRIGHT_NON_COMMERCIAL_USE = "http://rightsstatements.org/vocab/InC-NC/1.0/" "In Copyright: Non-Commercial Use Permitted",
    IN_COPYRIGHT_HOLDER_UNLOCATABLE = "http://rightsstatements.org/vocab/InC-RUU/1.0/" "In Copyright: Rights-holder Unlocatable or Unidentifiable",
    NO_COPYRIGHT_CONTRACTUAL_RESTRICTIONS = "http://rightsstatements.org/vocab/NoC-CR/1.0/" "No Copyright: Contractual Restrictions",
    NO_COPYRIGHT_NON_COMMERCIAL_USE = "http://rightsstatements.org/vocab/NoC-NC/1.0/" "No Copyright: Non-Commercial Use Only",
    NO_COPYRIGHT_OTHER_RESTRICTIONS = "http://rightsstatements.org/vocab/NoC-OKLR/1.0/" "No Copyright: Other Known Legal Restrictions",
    NO_COPYRIGHT_UNITED_STATES = "http://rightsstatements.org/vocab/NoC-US/1.0/" "No Copyright: United States",
    COPYRIGHT_NOT_EVALUATED = "http://rightsstatements.org/vocab/CNE/1.0/" "Copyright Not Evaluated",
    COPYRIGHT_UNDETERMINED = "http://rightsstatements.org/vocab/UND/1.0/" "Copyright Undetermined",
    NO_KNOWN_COPYRIGHT = "http://rightsstatements.org/vocab/NKC/1.0/" "No Known Copyright",
}

impl Rights {
    /// The URI of the licence or rights statement that a web page shows. The URI itself is kept.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::Rights;
    ///
    /// assert_eq!(Rights::from_page("https://creativecommons.org/licenses/by/4.0/deed.fr")?, Rights::CC_BY_4_0);
    /// assert_eq!(Rights::from_page("https://rightsstatements.org/page/InC/1.0/?language=en")?, Rights::IN_COPYRIGHT);
    /// assert!(Rights::from_page("https://example.org/terms").is_err());
    /// # Ok::<(), iiif_builder::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is not the page of a licence of Creative Commons or a statement of RightsStatements.org.
    pub fn from_page(address: impl AsRef<str>) -> Result<Self, ParseError> {
        let page = Self::from(address.as_ref());
        page.canonical().map(Self::from).ok_or_else(|| page.fault())
    }

    /// The defined URI that this one is, or is a page about.
    pub(crate) fn canonical(&self) -> Option<String> {
        defined_uri(&segments(&self.as_str().to_ascii_lowercase()))
    }

    /// The licence that was likely meant by one that does not exist, such as `by-sa-nc` or `4.0/de`.
    fn nearest(&self) -> Option<String> {
        let lower = self.as_str().to_ascii_lowercase();
        let [site, "licenses" | "licences" | "license", code, version, ref port @ ..] = segments(&lower)[..] else {
            return None;
        };
        let mut elements = Vec::from_iter(code.trim_start_matches("cc-").split('-'));
        elements.sort_unstable();
        let code = elements.join("-");
        let whole = [site, "licenses", &code, version];
        defined_uri(&[&whole, port].concat()).or_else(|| defined_uri(&whole))
    }

    /// The one licence whose address stands in a sentence or a piece of HTML.
    #[doc(hidden)]
    pub fn mentioned(&self) -> Option<String> {
        let words = self.as_str().split(|c: char| c.is_whitespace() || "\"'<>()[],;".contains(c));
        let mut found = words.filter_map(|word| Self::from(word.trim_end_matches('.')).canonical());
        found.next().filter(|first| found.all(|other| other == *first))
    }

    /// Whether the URI is on one of the two sites whose URIs the specification fixes.
    pub(crate) fn is_on_known_site(&self) -> bool {
        let lower = self.as_str().to_ascii_lowercase();
        let host = lower.split('/').nth(2).unwrap_or_default().trim_start_matches("www.");
        matches!(host, "creativecommons.org" | "rightsstatements.org") && !lower.trim().contains(char::is_whitespace)
    }

    pub(crate) fn validate(&self) -> Result<(), ParseError> {
        let is_defined = KNOWN.contains(&self.as_str()) || self.canonical().is_some_and(|uri| uri == self.as_str());
        if is_defined { Ok(()) } else { Err(self.fault()) }
    }

    fn fault(&self) -> ParseError {
        let what = match (self.canonical(), self.is_on_known_site()) {
            (Some(_), _) => "is not the URI that defines this licence or statement",
            (None, true) => "is no licence or statement that its site defines",
            (None, false) => "is not a Creative Commons or RightsStatements.org URI",
        };
        let usual = "use one such as \"http://rightsstatements.org/vocab/InC/1.0/\", and put other terms in `requiredStatement`";
        let help = self.fix().map_or_else(|| usual.to_owned(), |fix| fix.to_string());
        ParseError::new(format!("{} {what}", quoted(self.as_str())), help)
    }

    /// What to write in place of a value that is not valid.
    pub(crate) fn fix(&self) -> Option<Fix> {
        if self.as_str().trim().is_empty() {
            return Some(Fix::safe(Edit::remove()));
        }
        let sure = self.canonical().map(Edit::replace).map(Fix::safe);
        sure.or_else(|| self.nearest().map(Edit::replace).map(Fix::guess))
    }
}

/// The host and path of an address in lower case, without the name of a page or a translation.
fn segments(address: &str) -> Vec<&str> {
    let address = address.trim();
    let is_page = |part: &str| matches!(part.split('.').next(), Some("deed" | "legalcode" | "rdf" | "index"));
    let path = address.split(['?', '#']).next().filter(|_| !address.contains(char::is_whitespace)).unwrap_or_default();
    let path = ["https://", "http://"].iter().find_map(|scheme| path.strip_prefix(scheme)).unwrap_or(path);
    path.trim_start_matches("www.").split('/').filter(|part| !part.is_empty() && !is_page(part)).collect()
}

fn defined_uri(segments: &[&str]) -> Option<String> {
    let is_defined = match *segments {
        ["rightsstatements.org", "vocab" | "page" | "data", name, "1.0"] => {
            let wanted = format!("http://rightsstatements.org/vocab/{name}/1.0/");
            return KNOWN.iter().find(|known| known.eq_ignore_ascii_case(&wanted)).map(|known| (*known).to_owned());
        }
        ["creativecommons.org", "publicdomain", "zero" | "mark", "1.0"]
        | ["creativecommons.org", "publicdomain", "certification", "1.0", "us"]
        | ["creativecommons.org", "licenses", "publicdomain"] => true,
        ["creativecommons.org", "licenses", code, version] => is_licence(code, version, None),
        ["creativecommons.org", "licenses", code, version, port] => is_licence(code, version, Some(port)),
        _ => false,
    };
    is_defined.then(|| format!("http://{}/", segments.join("/")))
}

/// Whether Creative Commons has published such a licence. A port is a country's version of it.
fn is_licence(code: &str, version: &str, port: Option<&str>) -> bool {
    let is_port = |port: &str| {
        matches!(port, "igo" | "scotland") || (port.len() == 2 && port.bytes().all(|byte| byte.is_ascii_lowercase()))
    };
    let has_code = match code {
        "by" | "by-sa" | "by-nd" | "by-nc" | "by-nc-sa" => true,
        "by-nc-nd" => version != "1.0",
        "by-nd-nc" | "nc" | "nc-sa" | "nd" | "nd-nc" | "sa" => {
            version == "1.0" || (version, port) == ("2.0", Some("jp"))
        }
        "sampling" | "sampling+" | "nc-sampling+" => version == "1.0",
        "devnations" => version == "2.0",
        _ => false,
    };
    has_code
        && match version {
            "1.0" | "2.0" | "2.5" | "3.0" => port.is_none_or(is_port),
            "2.1" => port.is_some_and(is_port),
            "4.0" => port.is_none(),
            _ => false,
        }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_uri_behind_a_page() {
        for (page, uri) in [
            ("https://creativecommons.org/licenses/by/4.0/deed.fr", "http://creativecommons.org/licenses/by/4.0/"),
            (
                "http://creativecommons.org/licenses/by-sa/3.0/de/legalcode",
                "http://creativecommons.org/licenses/by-sa/3.0/de/",
            ),
            ("http://creativecommons.org/publicdomain/zero/1.0", "http://creativecommons.org/publicdomain/zero/1.0/"),
            (
                "https://rightsstatements.org/page/NoC-US/1.0/?language=en",
                "http://rightsstatements.org/vocab/NoC-US/1.0/",
            ),
        ] {
            assert_eq!(Rights::from(page).canonical().as_deref(), Some(uri));
            assert!(page.parse::<Rights>().is_err());
            assert!(uri.parse::<Rights>().is_ok());
        }
    }

    #[test]
    fn every_constant_is_canonical() {
        for uri in KNOWN {
            assert_eq!(Rights::from(*uri).canonical().as_deref(), Some(*uri));
        }
    }
}
