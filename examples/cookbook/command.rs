//! What `cargo run --example cookbook` does with its arguments.

use super::{RECIPES, Recipe};
use std::error::Error;
use std::io::Write;

/// Prints the documents of each recipe that is named, or lists the recipes if none is.
///
/// # Errors
///
/// If a name is no recipe's, in which case nothing is printed, or if a writer fails.
pub fn command(names: &[impl AsRef<str>], mut out: impl Write, mut err: impl Write) -> Result<(), Box<dyn Error>> {
    if names.is_empty() {
        return Ok(RECIPES.iter().try_for_each(|recipe| writeln!(out, "{}  {}", recipe.number(), recipe.subject))?);
    }
    let find = |name| Recipe::find(name).ok_or_else(|| format!("there is no recipe {name:?}; name none to list them"));
    for recipe in names.iter().map(|name| find(name.as_ref())).collect::<Result<Vec<_>, _>>()? {
        for document in (recipe.build)()? {
            crate::print(&document, &mut out, &mut err)?;
        }
    }
    Ok(())
}
