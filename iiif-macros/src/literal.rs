//! Rust literals as JSON.

use proc_macro2::Literal;
use serde_json::Value;
use syn::{Error, Lit};

/// A string, or a number with the sign that stood before it.
pub fn to_json(literal: &Literal, is_negative: bool) -> syn::Result<String> {
    let sign = if is_negative { "-" } else { "" };
    let refuse = |message: &str| Err(Error::new(literal.span(), message));
    match parse(literal)? {
        Lit::Str(text) if !is_negative && text.suffix().is_empty() => Ok(Value::from(text.value()).to_string()),
        Lit::Int(number) if is_type_suffix(number.suffix()) => Ok(format!("{sign}{}", number.base10_digits())),
        Lit::Float(number) if is_type_suffix(number.suffix()) => {
            match format!("{sign}{}", number.base10_digits()).parse().ok().and_then(serde_json::Number::from_f64) {
                Some(number) => Ok(number.to_string()),
                None => refuse("this number is too large for JSON\nhelp: write a finite number"),
            }
        }
        Lit::Int(_) | Lit::Float(_) => {
            refuse("a number takes no unit\nhelp: write only the number, in pixels or seconds")
        }
        _ => refuse("JSON has no such literal\nhelp: write a string in double quotes, or a number"),
    }
}

pub fn to_key(literal: &Literal) -> syn::Result<String> {
    match parse(literal)? {
        Lit::Str(text) => Ok(text.value()),
        _ => Err(Error::new(literal.span(), "a key is a name or a string\nhelp: put it in double quotes")),
    }
}

fn is_type_suffix(suffix: &str) -> bool {
    let bits = suffix.strip_prefix(['u', 'i', 'f']);
    suffix.is_empty() || matches!(bits, Some("8" | "16" | "32" | "64" | "128" | "size"))
}

/// rustc passes on a literal that it could not lex, after reporting it.
fn parse(literal: &Literal) -> syn::Result<Lit> {
    let text = literal.to_string();
    let mut characters = text.strip_prefix('"').unwrap_or_default().chars();
    while characters.any(|character| character == '\\') {
        let escape = characters.next();
        if matches!(escape, Some('/' | 'b' | 'f')) || (escape == Some('u') && !characters.as_str().starts_with('{')) {
            let message = "Rust does not read JSON's escapes `\\/`, `\\b`, `\\f` and `\\uXXXX`\n\
                help: write the character itself, or keep the JSON in a file and use `include_manifest!`";
            return Err(Error::new(literal.span(), message));
        }
    }
    Ok(Lit::new(literal.clone()))
}
