//! The codes from other lists, and the names, that people write for a BCP 47 language.
//!
//! None of them is in the registry of subtags.

/// For a three-letter code of ISO 639-2, which catalogues use, where BCP 47 has only a two-letter one.
pub(super) fn code_for_catalogue(code: &str) -> Option<&'static str> {
    look_up(CATALOGUE_CODES, code)
}

pub(super) fn code_for_name(name: &str) -> Option<&'static str> {
    look_up(NAMES, name)
}

pub(super) fn code_for_country(code: &str) -> Option<&'static str> {
    look_up("zh:cn cs:cz da:dk en:gb:us el:gr ja:jp uk:ua", code)
}

/// Each entry of a table is a language's code, and then the words that stand for it.
fn look_up(table: &'static str, word: &str) -> Option<&'static str> {
    let mut entries = table.split(' ').filter_map(|entry| entry.split_once(':'));
    Some(entries.find(|(_, words)| words.split(':').any(|known| known.eq_ignore_ascii_case(word)))?.0)
}

const CATALOGUE_CODES: &str = "\
    aa:aar ab:abk ae:ave af:afr ak:aka am:amh an:arg ar:ara as:asm av:ava ay:aym az:aze ba:bak be:bel bg:bul bh:bih \
    bi:bis bm:bam bn:ben bo:bod:tib br:bre bs:bos ca:cat ce:che ch:cha co:cos cr:cre cs:ces:cze cu:chu cv:chv \
    cy:cym:wel da:dan de:deu:ger dv:div dz:dzo ee:ewe el:ell:gre en:eng eo:epo es:spa et:est eu:eus:baq fa:fas:per \
    ff:ful fi:fin fj:fij fo:fao fr:fra:fre fy:fry ga:gle gd:gla gl:glg gn:grn gu:guj gv:glv ha:hau he:heb hi:hin \
    ho:hmo hr:hrv ht:hat hu:hun hy:hye:arm hz:her ia:ina id:ind ie:ile ig:ibo ii:iii ik:ipk io:ido is:isl:ice it:ita \
    iu:iku ja:jpn jv:jav ka:kat:geo kg:kon ki:kik kj:kua kk:kaz kl:kal km:khm kn:kan ko:kor kr:kau ks:kas ku:kur \
    kv:kom kw:cor ky:kir la:lat lb:ltz lg:lug li:lim ln:lin lo:lao lt:lit lu:lub lv:lav mg:mlg mh:mah mi:mri:mao \
    mk:mkd:mac ml:mal mn:mon mr:mar ms:msa:may mt:mlt my:mya:bur na:nau nb:nob nd:nde ne:nep ng:ndo nl:nld:dut \
    nn:nno no:nor nr:nbl nv:nav ny:nya oc:oci oj:oji om:orm or:ori os:oss pa:pan pi:pli pl:pol ps:pus pt:por qu:que \
    rm:roh rn:run ro:ron:rum ru:rus rw:kin sa:san sc:srd sd:snd se:sme sg:sag si:sin sk:slk:slo sl:slv sm:smo sn:sna \
    so:som sq:sqi:alb sr:srp ss:ssw st:sot su:sun sv:swe sw:swa ta:tam te:tel tg:tgk th:tha ti:tir tk:tuk tl:tgl \
    tn:tsn to:ton tr:tur ts:tso tt:tat tw:twi ty:tah ug:uig uk:ukr ur:urd uz:uzb ve:ven vi:vie vo:vol wa:wln wo:wol \
    xh:xho yi:yid yo:yor za:zha zh:zho:chi zu:zul";

const NAMES: &str = "\
    af:Afrikaans am:Amharic ar:Arabic be:Belarusian bg:Bulgarian bn:Bengali bo:Tibetan br:Breton ca:Catalan cs:Czech \
    cy:Welsh da:Danish de:German el:Greek en:English eo:Esperanto es:Spanish et:Estonian eu:Basque fa:Persian \
    fi:Finnish fr:French fy:Frisian ga:Irish gd:Gaelic gl:Galician gu:Gujarati he:Hebrew hi:Hindi hr:Croatian \
    hu:Hungarian hy:Armenian id:Indonesian is:Icelandic it:Italian ja:Japanese jv:Javanese ka:Georgian km:Khmer \
    ko:Korean la:Latin lt:Lithuanian lv:Latvian mi:Maori mk:Macedonian mn:Mongolian mr:Marathi ms:Malay mt:Maltese \
    my:Burmese nb:Bokmål ne:Nepali nl:Dutch nn:Nynorsk no:Norwegian oc:Occitan pa:Punjabi pi:Pali pl:Polish \
    pt:Portuguese ro:Romanian ru:Russian sa:Sanskrit sk:Slovak sl:Slovenian sq:Albanian sr:Serbian sv:Swedish \
    sw:Swahili ta:Tamil te:Telugu th:Thai tr:Turkish uk:Ukrainian ur:Urdu vi:Vietnamese yi:Yiddish zh:Chinese";
