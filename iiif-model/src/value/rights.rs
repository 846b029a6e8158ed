use super::text::text_type;
use crate::finding::ParseError;
use crate::json::quoted;

text_type! {
    /// The URI of a licence or rights statement
    /// ([section 3.1](https://iiif.io/api/presentation/3.0/#rights)).
    ///
    /// These URIs start with `http:`. The `https:` addresses are the pages for people.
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
    /// The defined URI that this one is, or is a page about.
    pub(crate) fn canonical(&self) -> Option<String> {
        let lower = self.as_str().trim().to_ascii_lowercase();
        let address = lower.split(['?', '#']).next()?;
        let address = address.split_once("://").map_or(address, |(_, rest)| rest);
        let segments: Vec<&str> = address
            .trim_start_matches("www.")
            .split('/')
            .filter(|part| !part.is_empty() && !part.starts_with("deed") && !part.starts_with("legalcode"))
            .collect();
        match segments[..] {
            ["rightsstatements.org", "vocab" | "page" | "data", name, "1.0"] => {
                let wanted = format!("http://rightsstatements.org/vocab/{name}/1.0/");
                KNOWN.iter().find(|known| known.eq_ignore_ascii_case(&wanted)).map(|known| (*known).to_owned())
            }
            ["creativecommons.org", "publicdomain", "zero" | "mark", "1.0"]
            | ["creativecommons.org", "publicdomain", "certification", "1.0", "us"]
            | ["creativecommons.org", "licenses", "publicdomain"] => Some(format!("http://{}/", segments.join("/"))),
            ["creativecommons.org", "licenses", code, "1.0" | "2.0" | "2.1" | "2.5" | "3.0" | "4.0", ref port @ ..]
                if port.len() <= 1 && is_licence_code(code) =>
            {
                Some(format!("http://{}/", segments.join("/")))
            }
            _ => None,
        }
    }

    /// Whether the URI is on one of the two sites whose URIs the specification fixes.
    pub(crate) fn is_on_known_site(&self) -> bool {
        let lower = self.as_str().to_ascii_lowercase();
        let host = lower.split('/').nth(2).unwrap_or_default().trim_start_matches("www.");
        matches!(host, "creativecommons.org" | "rightsstatements.org")
    }

    pub(crate) fn validate(&self) -> Result<(), ParseError> {
        if KNOWN.contains(&self.as_str()) {
            return Ok(());
        }
        let found = quoted(self.as_str());
        match self.canonical() {
            Some(canonical) if canonical == self.as_str() => Ok(()),
            Some(canonical) => Err(ParseError::new(
                format!("{found} is not the URI that defines this licence or statement"),
                format!("write {}", quoted(&canonical)),
            )),
            None => Err(ParseError::new(
                format!("{found} is not a Creative Commons or RightsStatements.org URI"),
                "use one such as \"http://rightsstatements.org/vocab/InC/1.0/\", and put other terms in `requiredStatement`",
            )),
        }
    }
}

fn is_licence_code(code: &str) -> bool {
    let is_element = |part| matches!(part, "by" | "nc" | "nd" | "sa" | "sampling" | "sampling+" | "devnations");
    code.split('-').all(is_element)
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
