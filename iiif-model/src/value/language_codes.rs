//! The codes from other lists, and the names, that people write for a BCP 47 language.
//!
//! None of them is in the registry of subtags.

/// For a three-letter code of ISO 639-2, which catalogues use, where BCP 47 has only a two-letter one.
pub(super) fn code_for_catalogue(code: &str) -> Option<&'static str> {
    let is_it = |known: &str| known.eq_ignore_ascii_case(code);
    LANGUAGES.iter().find(|(_, codes, _)| codes.split(' ').any(is_it)).map(|(tag, ..)| *tag)
}

pub(super) fn code_for_name(name: &str) -> Option<&'static str> {
    LANGUAGES.iter().find(|(.., known)| known.eq_ignore_ascii_case(name)).map(|(tag, ..)| *tag)
}

pub(super) fn code_for_country(code: &str) -> Option<&'static str> {
    const COUNTRIES: &[(&str, &str)] = &[
        ("cn", "zh"),
        ("cz", "cs"),
        ("dk", "da"),
        ("gb", "en"),
        ("gr", "el"),
        ("jp", "ja"),
        ("ua", "uk"),
        ("us", "en"),
    ];
    COUNTRIES.iter().find(|(country, _)| country.eq_ignore_ascii_case(code)).map(|(_, tag)| *tag)
}

const LANGUAGES: &[(&str, &str, &str)] = &[
    ("af", "afr", "Afrikaans"),
    ("am", "amh", "Amharic"),
    ("ar", "ara", "Arabic"),
    ("be", "bel", "Belarusian"),
    ("bg", "bul", "Bulgarian"),
    ("bn", "ben", "Bengali"),
    ("bo", "bod tib", "Tibetan"),
    ("br", "bre", "Breton"),
    ("ca", "cat", "Catalan"),
    ("cs", "ces cze", "Czech"),
    ("cy", "cym wel", "Welsh"),
    ("da", "dan", "Danish"),
    ("de", "deu ger", "German"),
    ("el", "ell gre", "Greek"),
    ("en", "eng", "English"),
    ("eo", "epo", "Esperanto"),
    ("es", "spa", "Spanish"),
    ("et", "est", "Estonian"),
    ("eu", "eus baq", "Basque"),
    ("fa", "fas per", "Persian"),
    ("fi", "fin", "Finnish"),
    ("fr", "fra fre", "French"),
    ("fy", "fry", "Frisian"),
    ("ga", "gle", "Irish"),
    ("gd", "gla", "Gaelic"),
    ("gl", "glg", "Galician"),
    ("gu", "guj", "Gujarati"),
    ("he", "heb", "Hebrew"),
    ("hi", "hin", "Hindi"),
    ("hr", "hrv", "Croatian"),
    ("hu", "hun", "Hungarian"),
    ("hy", "hye arm", "Armenian"),
    ("id", "ind", "Indonesian"),
    ("is", "isl ice", "Icelandic"),
    ("it", "ita", "Italian"),
    ("ja", "jpn", "Japanese"),
    ("jv", "jav", "Javanese"),
    ("ka", "kat geo", "Georgian"),
    ("km", "khm", "Khmer"),
    ("ko", "kor", "Korean"),
    ("la", "lat", "Latin"),
    ("lt", "lit", "Lithuanian"),
    ("lv", "lav", "Latvian"),
    ("mi", "mri mao", "Maori"),
    ("mk", "mkd mac", "Macedonian"),
    ("mn", "mon", "Mongolian"),
    ("mr", "mar", "Marathi"),
    ("ms", "msa may", "Malay"),
    ("mt", "mlt", "Maltese"),
    ("my", "mya bur", "Burmese"),
    ("nb", "nob", "Bokmål"),
    ("ne", "nep", "Nepali"),
    ("nl", "nld dut", "Dutch"),
    ("nn", "nno", "Nynorsk"),
    ("no", "nor", "Norwegian"),
    ("oc", "oci", "Occitan"),
    ("pa", "pan", "Punjabi"),
    ("pi", "pli", "Pali"),
    ("pl", "pol", "Polish"),
    ("pt", "por", "Portuguese"),
    ("ro", "ron rum", "Romanian"),
    ("ru", "rus", "Russian"),
    ("sa", "san", "Sanskrit"),
    ("sk", "slk slo", "Slovak"),
    ("sl", "slv", "Slovenian"),
    ("sq", "sqi alb", "Albanian"),
    ("sr", "srp", "Serbian"),
    ("sv", "swe", "Swedish"),
    ("sw", "swa", "Swahili"),
    ("ta", "tam", "Tamil"),
    ("te", "tel", "Telugu"),
    ("th", "tha", "Thai"),
    ("tr", "tur", "Turkish"),
    ("uk", "ukr", "Ukrainian"),
    ("ur", "urd", "Urdu"),
    ("vi", "vie", "Vietnamese"),
    ("yi", "yid", "Yiddish"),
    ("zh", "zho chi", "Chinese"),
];
