//! Reads, orders and spells the names of files.

use crate::layout;
use std::collections::HashSet;
use std::ffi::OsStr;
use unicode_normalization::UnicodeNormalization;
use xxhash_rust::xxh3::xxh3_64;

/// Leaves room for a suffix within the 255 bytes that file systems allow.
const LONGEST_NAME: usize = 240;

/// A name as text. One that is not UTF-8 most likely comes from an old Windows archive.
pub fn text(name: &OsStr) -> String {
    let legacy = || encoding_rs::WINDOWS_1252.decode_without_bom_handling(name.as_encoded_bytes()).0;
    name.to_str().map_or_else(legacy, Into::into).nfc().collect()
}

pub fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

pub fn has_extension(name: &str, extensions: &[&str]) -> bool {
    name.rsplit_once('.').is_some_and(|(_, found)| extensions.iter().any(|known| known.eq_ignore_ascii_case(found)))
}

/// The same for two names that some file system or host takes for one.
pub fn folded(name: &str) -> String {
    name.trim_end_matches(['.', ' ']).to_lowercase()
}

/// A run of digits, by its length without leading zeros and then by its digits, or a run of other characters.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Run {
    Number(usize, Vec<char>),
    Text(Vec<char>),
}

/// A key that puts `p2` before `P10`, `p2` before `p2a`, and `é` next to `e`.
pub fn reading_order(name: &str) -> Vec<Run> {
    let letters = name.nfkd().filter(|letter| !('\u{300}'..='\u{36f}').contains(letter)).flat_map(char::to_lowercase);
    let run = |run: &[char]| {
        let digits = Vec::from_iter(run.iter().copied().skip_while(|digit| *digit == '0'));
        if run[0].is_ascii_digit() { Run::Number(digits.len(), digits) } else { Run::Text(run.to_vec()) }
    };
    let letters = Vec::from_iter(letters.map(ascii_digit));
    letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(run).collect()
}

/// Reads the digits of the Arabic, Persian, Indian and Thai scripts too.
fn ascii_digit(letter: char) -> char {
    let zeros = [0x660, 0x6f0, 0xe50].into_iter().chain((0x966..=0xd66).step_by(0x80));
    zeros.filter_map(|zero| char::from_digit(u32::from(letter).checked_sub(zero)?, 10)).next().unwrap_or(letter)
}

/// The names that the entries of one folder get in the site.
///
/// A name stays as it is unless it could be taken for another one, or for a file of the site. Then it gets a suffix.
/// Of two such names, one that `is_published` does not change.
pub fn in_site(names: &[&OsStr], is_published: impl Fn(&str) -> bool) -> Vec<String> {
    let spellings = |name: &&OsStr| {
        let plain = text(name).replace(|letter: char| letter.is_control() || letter == '\\', "_");
        let plain = &plain[..plain.floor_char_boundary(LONGEST_NAME)];
        (plain.to_owned(), format!("{plain}~{:08x}", xxh3_64(name.as_encoded_bytes()) as u32))
    };
    let spellings = Vec::from_iter(names.iter().map(spellings));
    let mut order = Vec::from_iter(0..names.len());
    order.sort_by_cached_key(|&index| {
        let (plain, suffixed) = &spellings[index];
        (!is_published(suffixed), !is_published(plain), names[index] != plain.as_str(), names[index])
    });
    let mut taken = HashSet::from(layout::RESERVED.map(folded));
    let mut chosen = vec![String::new(); names.len()];
    for index in order {
        let (plain, suffixed) = &spellings[index];
        chosen[index] = if is_published(suffixed) || taken.contains(&folded(plain)) { suffixed } else { plain }.clone();
        while !taken.insert(folded(&chosen[index])) {
            chosen[index].push('~');
        }
    }
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_ordered_as_people_read_them() {
        let sorted = ["2", "010", "99999999999999999999999", "Äpfel", "b", "p2", "p2a", "p٣", "p４", "P10"];
        assert!(sorted.map(reading_order).is_sorted_by(|a, b| a < b));
    }

    #[test]
    fn names_that_could_meet_are_kept_apart_and_published_ones_stay() {
        let chosen = |names: &[&str], published: &[&str]| {
            in_site(&Vec::from_iter(names.iter().map(OsStr::new)), |name| published.contains(&name))
        };
        let names = chosen(&["a.jpg", "A.jpg", "e\u{301}", "é", "Index.html", "a\\b"], &[]);
        let kept = Vec::from_iter(names.iter().filter(|name| !name.contains('~')));
        assert_eq!(kept, ["A.jpg", "é", "a_b"]);
        assert_eq!(HashSet::<_>::from_iter(names.iter().map(|name| folded(name))).len(), 6);

        assert_eq!(chosen(&["a.jpg", "A.jpg"], &["a.jpg"])[0], "a.jpg");
        assert_eq!(chosen(&["a.jpg"], &[&names[0]])[0], names[0]);
    }
}
