//! What `cargo run --example cookbook` does with its arguments.

use super::r0057_two_versions::in_version_2;
use super::{RECIPES, Recipe};
use std::error::Error;
use std::io::Write;

/// Prints the documents of each recipe that is named, or lists the recipes if none is.
/// With `--both-versions`, each document is followed by its form in Presentation 2.
///
/// # Errors
///
/// If a name is no recipe's, in which case nothing is printed, or if a writer fails.
pub fn command(names: &[impl AsRef<str>], mut out: impl Write, mut err: impl Write) -> Result<(), Box<dyn Error>> {
    let (flags, names): (Vec<_>, Vec<_>) = names.iter().map(AsRef::as_ref).partition(|it| *it == "--both-versions");
    if names.is_empty() {
        return Ok(RECIPES.iter().try_for_each(|recipe| writeln!(out, "{}  {}", recipe.number(), recipe.subject))?);
    }
    let find = |name| Recipe::find(name).ok_or_else(|| format!("there is no recipe {name:?}; name none to list them"));
    for recipe in names.into_iter().map(find).collect::<Result<Vec<_>, _>>()? {
        for document in (recipe.build)()? {
            crate::print(&document, &mut out, &mut err)?;
            if !flags.is_empty() {
                let old = in_version_2(&document)?;
                old.write_json_pretty(&mut out)?;
                old.findings().iter().try_for_each(|finding| writeln!(err, "{finding}"))?;
            }
        }
    }
    Ok(())
}
