//! The builders' pairs, such as `("en", "Map")` and `("Year", "1804")`, when they hold only literals.
//!
//! Their strings are plain text, as they are when a `try_` macro evaluates the same pair.

use iiif_model::authoring::{Literal, literal_description, literal_label};
use iiif_model::{LabelledValue, LanguageMap};
use syn::{Expr, ExprLit, Lit};

/// The JSON that a pair stands for under `key`.
pub fn to_json(key: &str, expression: &Expr) -> Option<String> {
    let (first, second) = halves(expression)?;
    let json = match key {
        "label" => serde_json::to_string(&text(expression, literal_label)?),
        "summary" | "value" => serde_json::to_string(&text(expression, literal_description)?),
        "metadata" | "requiredStatement" => {
            serde_json::to_string(&LabelledValue::new(text(first, literal_label)?, text(second, literal_description)?))
        }
        _ => return None,
    };
    json.ok()
}

pub fn halves(expression: &Expr) -> Option<(&Expr, &Expr)> {
    match ungrouped(expression) {
        Expr::Tuple(pair) if pair.elems.len() == 2 => Some((&pair.elems[0], &pair.elems[1])),
        _ => None,
    }
}

fn text(expression: &Expr, literal: Literal) -> Option<LanguageMap> {
    let mut map = LanguageMap::new();
    add(&mut map, "none", expression, literal)?;
    Some(map).filter(|map| !map.is_absent())
}

/// Takes a string, a pair of a language and text, or an array of these.
fn add(map: &mut LanguageMap, language: &str, expression: &Expr, literal: Literal) -> Option<()> {
    if let Expr::Array(array) = ungrouped(expression) {
        array.elems.iter().try_for_each(|item| add(map, language, item, literal))
    } else if let Some((language, text)) = halves(expression) {
        add(map, &string(language)?, text, literal)
    } else {
        string(expression).map(|text| map.push(language, literal(text)))
    }
}

fn string(expression: &Expr) -> Option<String> {
    if let Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) = ungrouped(expression) { Some(text.value()) } else { None }
}

/// What another macro passes on comes in an invisible group.
fn ungrouped(expression: &Expr) -> &Expr {
    if let Expr::Group(group) = expression { ungrouped(&group.expr) } else { expression }
}
