//! Looks through the short strings of which documents are made.
//!
//! For ids and labels, the searches of `str` spend longer on getting started than on searching.

/// Whether any byte is wanted. If `is_wanted` has no branch, this compiles to vector instructions.
#[inline]
pub(crate) fn has_byte(text: &[u8], is_wanted: impl Fn(u8) -> bool + Copy) -> bool {
    #[inline]
    fn in_blocks<const SIZE: usize>(text: &[u8], is_wanted: impl Fn(u8) -> bool + Copy) -> Option<bool> {
        let in_block = |block: &[u8; SIZE]| block.iter().fold(false, |any, byte| any | is_wanted(*byte));
        // The last block overlaps the one before it, so no byte is left over.
        Some(in_block(text.last_chunk()?) || text.as_chunks().0.iter().any(in_block))
    }
    in_blocks::<16>(text, is_wanted)
        .or_else(|| in_blocks::<4>(text, is_wanted))
        .unwrap_or_else(|| text.iter().any(|byte| is_wanted(*byte)))
}

/// Whether JSON must escape this byte in a string.
#[inline]
pub(crate) fn needs_escape(byte: u8) -> bool {
    (byte < b' ') | (byte == b'"') | (byte == b'\\')
}

/// Whether the text can stand between quotes in JSON as it is.
#[inline]
pub fn is_plain_string(text: &str) -> bool {
    !has_byte(text.as_bytes(), needs_escape)
}

/// What stands before the first `mark`, which is ASCII, and after it.
#[inline]
pub(crate) fn split_at_byte(text: &str, mark: u8) -> Option<(&str, &str)> {
    let position = text.bytes().position(|byte| byte == mark)?;
    Some((&text[..position], &text[position + 1..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_is_found_at_any_place_in_a_text_of_any_length() {
        for length in 0..50 {
            assert!(!has_byte(&vec![b'a'; length], |byte| byte == b'#'));
            for position in 0..length {
                let text = format!("{}#{}", "a".repeat(position), "b".repeat(length - position - 1));
                assert!(has_byte(text.as_bytes(), |byte| byte == b'#'), "{text}");
                assert_eq!(split_at_byte(&text, b'#'), text.split_once('#'));
            }
        }
    }
}
