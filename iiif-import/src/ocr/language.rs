//! The names that OCR engines give to languages.

use iiif_builder::LanguageTag;

/// Remembers the last name, since a file repeats it on every line or word.
#[derive(Default)]
pub(super) struct Languages {
    name: String,
    tag: Option<LanguageTag>,
}

impl Languages {
    pub fn tag(&mut self, name: &str) -> Option<LanguageTag> {
        if self.name != name {
            (self.name, self.tag) = (name.to_owned(), tag(name));
        }
        self.tag.clone()
    }
}

/// Tesseract writes the name of its model, such as `deu_frak`, and FineReader one such as `GermanStandard`.
fn tag(name: &str) -> Option<LanguageTag> {
    let mut name = name.trim().split(['+', ',']).next()?;
    for variant in ["_vert", "_frak", "-frak", "_old", "Standard", "NewSpelling", "UnitedStates", "UnitedKingdom"] {
        name = name.strip_suffix(variant).unwrap_or(name);
    }
    let code = match name {
        "chi_sim" => "zh-Hans",
        "chi_tra" => "zh-Hant",
        "frk" => "de",
        "" | "und" | "osd" | "equ" | "none" => return None,
        _ => name,
    };
    // A tag is copied to every line, so it must be short. BCP 47 asks for room for 35 characters.
    LanguageTag::from_catalogue(code).ok().filter(|tag| tag.as_str().len() <= 35)
}
