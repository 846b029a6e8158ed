//! A macro's input as JSON text, in which a marker stands for each Rust expression.
//!
//! The same text is read twice. At compile time each marker is a value that cannot be read yet,
//! which the checker passes over, and its place gives the type that the expression must have. At
//! run time the expressions' values take the markers' places.

use super::complete::{Author, complete_manifest};
use crate::finding::{Finding, Policy, Rule};
use crate::read::{ReadError, Reader, Reading};
use crate::repair::{Expressions, Salvager};
use crate::resource::Manifest;
use crate::value::Id;
use serde_json::{Value, json};
use std::any::Any;

/// Stands for a Rust expression in a template.
#[derive(Clone, Copy, Debug)]
pub struct Marker {
    /// Which expression, from 0.
    pub number: usize,
    /// Whether it was written `..iterator`.
    pub is_spread: bool,
}

impl Marker {
    /// No template may use this key for anything else.
    pub const KEY: &'static str = "\0";

    /// The marker as JSON.
    pub fn to_value(self) -> Value {
        json!({ Self::KEY: [self.number, self.is_spread] })
    }

    pub(crate) fn in_value(value: &Value) -> Option<Self> {
        let fields = value.get(Self::KEY)?;
        Some(Self { number: fields[0].as_u64()?.try_into().ok()?, is_spread: fields[1].as_bool()? })
    }
}

/// What an expression must convert to.
#[derive(Clone, Copy, Debug)]
pub struct Expected {
    /// A type of the model, or `Label`, `Description`, `String` or `Value`.
    pub name: &'static str,
    /// Whether it is a `Link` to that type.
    pub is_link: bool,
    /// Whether it is an iterator of such values, given as a `Vec<Box<dyn Any>>`.
    pub is_iterator: bool,
}

/// Completes and checks a template, and says what type each expression must have.
///
/// # Errors
///
/// If the text is not a JSON object within the reader's limits.
pub fn check_template(text: &str, policy: Policy) -> Result<(Reading, Vec<(usize, Expected)>), ReadError> {
    let salvager = Salvager::for_macro(Expressions::Unknown(Vec::new()));
    let reader = Reader::new().policy(policy);
    let (reading, salvager) = reader.read_as(text.as_bytes(), salvager, |value, salvager| {
        let mut manifest = read_manifest(value, salvager)?;
        // Generated ids need something to start from.
        let is_id_unknown = manifest.id.is_missing() || manifest.id.as_str().parse::<Id>().is_err();
        let given = is_id_unknown.then(|| std::mem::replace(&mut manifest.id, "https://example.org/manifest".into()));
        complete_manifest(&mut manifest, Author::Macro);
        manifest.id = given.unwrap_or(manifest.id);
        Ok(manifest.into())
    })?;
    match salvager.expressions {
        Some(Expressions::Unknown(expected)) => Ok((reading, expected)),
        _ => Ok((reading, Vec::new())),
    }
}

/// Completes a template with the values of its expressions.
///
/// # Panics
///
/// If `text` did not pass [`check_template`].
pub fn fill_template(text: &str, values: Vec<Box<dyn Any>>) -> Manifest {
    let author = if values.is_empty() { Author::Macro } else { Author::MacroWithValues };
    let mut salvager = Salvager::for_macro(Expressions::Known(values.into_iter().map(Some).collect()));
    let value = serde_json::from_str(text).expect("the macro wrote this JSON");
    let mut manifest = read_manifest(value, &mut salvager).expect("the macro wrote an object");
    complete_manifest(&mut manifest, author);
    manifest
}

fn read_manifest(value: Value, salvager: &mut Salvager) -> Result<Manifest, Finding> {
    salvager.read(value).map_err(|_| {
        Finding::new(
            Rule::WrongValueType,
            String::new(),
            "a manifest is an object".into(),
            "write its properties".into(),
        )
    })
}
