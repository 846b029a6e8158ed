//! A macro's input as JSON text, in which a marker stands for each Rust expression.
//!
//! The same text is read twice. At compile time each marker is a value that cannot be read yet,
//! which the checker passes over, and its place gives the type that the expression must have. At
//! run time the expressions' values take the markers' places.

use super::complete::{Author, complete_manifest};
use crate::finding::{Finding, Findings, Policy, Rule};
use crate::json::{self, Node, Tree};
use crate::read::{ReadError, Reader, Reading};
pub use crate::repair::{Expected, Marker};
use crate::repair::{Expressions, Repairer};
use crate::resource::Manifest;
use crate::schema::Recover;
use crate::value::Id;
use std::any::Any;

/// Completes and checks a template, and says what type each expression must have.
///
/// # Errors
///
/// If the text is not a JSON object within the reader's limits.
pub fn check_template(text: &str, policy: Policy) -> Result<(Reading, Vec<(usize, Expected)>), ReadError> {
    let reader = Reader::new().policy(policy);
    let tree = reader.parse(text)?;
    let (reading, expressions) = reader.read_as(&tree, Some(Expressions::Unknown(Vec::new())), |top, repairer| {
        let mut manifest = read_manifest(top, repairer)?;
        // Generated ids need something to start from.
        let is_id_unknown = manifest.id.is_missing() || manifest.id.as_str().parse::<Id>().is_err();
        let given = is_id_unknown.then(|| std::mem::replace(&mut manifest.id, "https://example.org/manifest".into()));
        complete_manifest(&mut manifest, Author::Macro);
        manifest.id = given.unwrap_or(manifest.id);
        Ok(manifest.into())
    })?;
    match expressions {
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
    let (policy, values) = (Policy::new(), Expressions::Known(values.into_iter().map(Some).collect()));
    let tree = Tree::parse(text, json::MAX_DEPTH).expect("the macro wrote this JSON");
    let mut repairer = Repairer::new(Findings::new(&policy), text.len(), Some(values));
    let mut manifest = read_manifest(tree.root(), &mut repairer).expect("the macro wrote an object");
    complete_manifest(&mut manifest, author);
    manifest
}

fn read_manifest<'t>(top: Node<'t>, repairer: &mut Repairer<'t, '_>) -> Result<Manifest, Finding> {
    Manifest::read(top, repairer).map_err(|_| {
        Finding::new(
            Rule::WrongValueType,
            String::new(),
            "a manifest is an object".into(),
            "write its properties".into(),
        )
    })
}
