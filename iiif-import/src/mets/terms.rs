//! The words that readers see, in English and German.

use super::address::is_local_path;
use iiif_builder::{LanguageMap, authoring};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Term(pub &'static str, pub &'static str);

impl Term {
    pub fn label(self) -> LanguageMap {
        LanguageMap::new().with("en", self.0).with("de", self.1)
    }
}

pub(super) const ATTRIBUTION: Term = Term("Attribution", "Nachweis");
pub(super) const CATALOGUE: Term = Term("Catalogue record", "Katalogeintrag");
pub(super) const CLASSIFICATION: Term = Term("Classification", "Klassifikation");
pub(super) const CONTENTS: Term = Term("Contents", "Inhalt");
pub(super) const CONTRIBUTOR: Term = Term("Contributor", "Mitwirkung");
pub(super) const CREATOR: Term = Term("Creator", "Urheber/in");
pub(super) const DATE: Term = Term("Date", "Datum");
pub(super) const DIGITISED: Term = Term("Digitised", "Digitalisiert");
pub(super) const DIGITISED_BY: Term = Term("Digitised by", "Digitalisiert von");
pub(super) const DOWNLOAD: Term = Term("Download", "Herunterladen");
pub(super) const EDITION: Term = Term("Edition", "Ausgabe");
pub(super) const EXTENT: Term = Term("Extent", "Umfang");
pub(super) const FULL_TEXT: Term = Term("Full text", "Volltext");
pub(super) const GENRE: Term = Term("Genre", "Gattung");
pub(super) const HOLDER: Term = Term("Held by", "Standort");
pub(super) const IDENTIFIER: Term = Term("Identifier", "Identifikator");
pub(super) const LANGUAGE: Term = Term("Language", "Sprache");
pub(super) const NOTE: Term = Term("Note", "Anmerkung");
pub(super) const OTHER_TITLE: Term = Term("Other title", "Weiterer Titel");
pub(super) const PART_OF: Term = Term("Part of", "Teil von");
pub(super) const PLACE: Term = Term("Place", "Ort");
pub(super) const PRESENTATION: Term = Term("This object at its library", "Dieses Objekt bei seiner Bibliothek");
pub(super) const PUBLISHER: Term = Term("Publisher", "Verlag");
pub(super) const RESPONSIBILITY: Term = Term("Statement of responsibility", "Verantwortlichkeitsangabe");
pub(super) const SERIES: Term = Term("Series", "Reihe");
pub(super) const SHELF_MARK: Term = Term("Shelf mark", "Signatur");
pub(super) const SUBJECT: Term = Term("Subject", "Schlagwort");
pub(super) const SUBTITLE: Term = Term("Subtitle", "Titelzusatz");
pub(super) const UNTITLED: Term = Term("Untitled", "Ohne Titel");

/// The MARC relators that catalogues of books, music, maps and letters use most.
const ROLES: &[(&str, Term)] = &[
    ("arr", Term("Arranger", "Arrangement")),
    ("art", Term("Artist", "Künstler/in")),
    ("asn", Term("Associated name", "Beteiligt")),
    ("aut", Term("Author", "Verfasser/in")),
    ("bsl", Term("Bookseller", "Buchhandlung")),
    ("cmm", Term("Commentator", "Kommentar")),
    ("cmp", Term("Composer", "Komponist/in")),
    ("com", Term("Compiler", "Zusammenstellung")),
    ("cre", CREATOR),
    ("ctb", CONTRIBUTOR),
    ("ctg", Term("Cartographer", "Kartograf/in")),
    ("dgg", Term("Degree-granting institution", "Gradverleihende Institution")),
    ("dgs", Term("Supervisor", "Betreuung")),
    ("dst", Term("Distributor", "Vertrieb")),
    ("dte", Term("Dedicatee", "Widmungsempfänger/in")),
    ("dto", Term("Dedicator", "Widmung von")),
    ("edt", Term("Editor", "Herausgeber/in")),
    ("egr", Term("Engraver", "Stecher/in")),
    ("fmo", Term("Former owner", "Vorbesitz")),
    ("fnd", Term("Funder", "Förderung")),
    ("hnr", Term("Honoree", "Gefeierte Person")),
    ("ill", Term("Illustrator", "Illustrator/in")),
    ("isb", Term("Issuing body", "Herausgebendes Organ")),
    ("lbt", Term("Librettist", "Libretto")),
    ("ltg", Term("Lithographer", "Lithograf/in")),
    ("lyr", Term("Lyricist", "Textdichter/in")),
    ("oth", CONTRIBUTOR),
    ("own", Term("Owner", "Eigentümer/in")),
    ("pbl", PUBLISHER),
    ("pht", Term("Photographer", "Fotograf/in")),
    ("pra", Term("Praeses", "Praeses")),
    ("prf", Term("Performer", "Ausführende")),
    ("prt", Term("Printer", "Drucker/in")),
    ("rcp", Term("Addressee", "Adressat/in")),
    ("rsp", Term("Respondent", "Respondent/in")),
    ("scr", Term("Scribe", "Schreiber/in")),
    ("trl", Term("Translator", "Übersetzer/in")),
    ("wpr", Term("Writer of preface", "Vorwort")),
];

/// The role with this code or English name.
pub(super) fn role(name: &str) -> Option<Term> {
    let is_it = |(code, term): &&(&str, Term)| code.eq_ignore_ascii_case(name) || term.0.eq_ignore_ascii_case(name);
    ROLES.iter().find(is_it).map(|(_, term)| *term)
}

/// The DFG-Viewer's types of structure, as [`type_key`] writes them.
const STRUCTURES: &[(&str, Term)] = &[
    ("additional", Term("Supplement", "Beilage")),
    ("advertisement", Term("Advertisement", "Anzeige")),
    ("annotation", Term("Annotation", "Annotation")),
    ("article", Term("Article", "Artikel")),
    ("binding", Term("Binding", "Einband")),
    ("bookplate", Term("Bookplate", "Exlibris")),
    ("chapter", Term("Chapter", "Kapitel")),
    ("colophon", Term("Colophon", "Kolophon")),
    ("colourchecker", Term("Colour chart", "Farbkeil")),
    ("containedwork", Term("Contained work", "Enthaltenes Werk")),
    ("contents", Term("Table of contents", "Inhaltsverzeichnis")),
    ("corrigenda", Term("Corrigenda", "Errata")),
    ("cover", Term("Cover", "Deckel")),
    ("coverback", Term("Back cover", "Rückdeckel")),
    ("coverfront", Term("Front cover", "Vorderdeckel")),
    ("dedication", Term("Dedication", "Widmung")),
    ("edge", Term("Edge", "Schnitt")),
    ("endsheet", Term("Endsheet", "Vorsatz")),
    ("engravedtitlepage", Term("Engraved title page", "Kupfertitel")),
    ("entry", Term("Entry", "Eintrag")),
    ("fascicle", Term("Fascicle", "Faszikel")),
    ("illustration", Term("Illustration", "Illustration")),
    ("imprint", Term("Imprint", "Impressum")),
    ("index", Term("Index", "Register")),
    ("initialdecoration", Term("Decorated initial", "Initialschmuck")),
    ("issue", Term("Issue", "Ausgabe")),
    ("letter", Term("Letter", "Brief")),
    ("map", Term("Map", "Karte")),
    ("musicalnotation", Term("Musical notation", "Musiknotation")),
    ("ornament", Term("Ornament", "Buchschmuck")),
    ("pastedown", Term("Paste-down", "Spiegel")),
    ("preface", Term("Preface", "Vorwort")),
    ("printersmark", Term("Printer's mark", "Druckermarke")),
    ("privileges", Term("Privileges", "Privilegien")),
    ("provenance", Term("Provenance", "Besitznachweis")),
    ("section", SECTION),
    ("spine", Term("Spine", "Rücken")),
    ("stamp", Term("Stamp", "Stempel")),
    ("table", Term("Table", "Tabelle")),
    ("tableofcontents", Term("Table of contents", "Inhaltsverzeichnis")),
    ("titlepage", Term("Title page", "Titelblatt")),
    ("verse", Term("Verse", "Verse")),
    ("volume", Term("Volume", "Band")),
    ("year", Term("Year", "Jahr")),
];

const SECTION: Term = Term("Section", "Abschnitt");

/// A `TYPE` without what programs spell differently: `title_page` and `TitlePage` are `titlepage`.
pub(super) fn type_key(kind: Option<&str>) -> String {
    let name = kind.and_then(|kind| kind.rsplit(':').next()).unwrap_or_default();
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The name of a `div` that has no label: its type, in words.
pub(super) fn type_label(kind: Option<&str>) -> LanguageMap {
    let key = type_key(kind);
    if let Some((_, term)) = STRUCTURES.iter().find(|(known, _)| *known == key) {
        return term.label();
    }
    let (mut words, mut previous) = (String::new(), ' ');
    for character in kind.and_then(|kind| kind.rsplit(':').next()).unwrap_or_default().chars() {
        match character {
            _ if !character.is_alphanumeric() => words.push(' '),
            _ if words.trim().is_empty() => words.extend(character.to_uppercase()),
            _ => {
                words.extend((previous.is_lowercase() && !character.is_lowercase()).then_some(' '));
                words.extend(character.to_lowercase());
            }
        }
        previous = character;
    }
    catalogue_text(&words).map_or_else(|| SECTION.label(), authoring::label)
}

/// Text on one line, without the marks that MARC puts around words to skip in sorting. A local path is no text.
pub(super) fn catalogue_text(text: &str) -> Option<String> {
    let mut line = String::with_capacity(text.len());
    for word in text.split(|c: char| c.is_ascii_whitespace()).filter(|word| !word.is_empty()) {
        line.extend((!line.is_empty()).then_some(' '));
        line.extend(word.chars().filter(|c| !c.is_control()));
    }
    (!line.trim().is_empty() && !is_local_path(&line)).then_some(line)
}
