//! No files of the model or the builder import each other in a circle.
//!
//! A module and the files inside it may use each other. So may the types that the specification nests in each other.

use crate::layers::{code_lines, modules};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The code of each module, by its path below the crate.
type Modules = BTreeMap<Vec<String>, String>;

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The paths in a use tree such as `a::{b, c::d}`, and the text after it.
fn split_tree<'a>(tree: &'a str, before: &[&'a str], paths: &mut Vec<Vec<&'a str>>) -> &'a str {
    if let Some(mut rest) = tree.strip_prefix('{') {
        while !rest.starts_with('}') {
            rest = split_tree(rest.trim_start(), before, paths);
            rest = rest[rest.find([',', '}']).unwrap()..].trim_start_matches(',').trim_start();
        }
        return &rest[1..];
    }
    let (name, rest) = tree.split_at(tree.find(|next| !is_in_name(next)).unwrap_or(tree.len()));
    let path = [before, &[name]].concat();
    match rest.strip_prefix("::") {
        Some(rest) => split_tree(rest, &path, paths),
        None => {
            paths.push(path);
            rest
        }
    }
}

/// Whether the code declares an item of this name, outside any `impl`.
fn declares(code: &str, name: &str) -> bool {
    let mut lines = code.contains(name).then(|| code.lines()).into_iter().flatten().filter(|line| line.contains(name));
    lines.any(|line| {
        let words = Vec::from_iter(line.split(|next| !is_in_name(next)).filter(|word| !word.is_empty()).take(6));
        let is_outermost = !line.starts_with(' ');
        words.array_windows().any(|&[keyword, declared]| {
            declared == name
                && (matches!(keyword, "struct" | "enum" | "trait" | "macro_rules")
                    || (is_outermost && matches!(keyword, "fn" | "const" | "static" | "type")))
        })
    })
}

/// The module that declares what `path` names, when it is written in the module `from`.
fn home<'m>(modules: &'m Modules, from: &[String], path: &[&str]) -> Option<&'m Vec<String>> {
    let mut at = from.to_vec();
    for &name in path {
        match name {
            "crate" => at.clear(),
            "super" => drop(at.pop()),
            "self" | "" => {}
            _ if modules.contains_key(&[&at[..], &[name.to_owned()]].concat()) => at.push(name.to_owned()),
            _ => {
                let homes = modules.iter().filter(|(module, code)| module.starts_with(&at) && declares(code, name));
                // A private item of the same name is not the one that is passed on.
                let is_private =
                    |code: &str| code.contains(&format!("\nstruct {name}")) || code.contains(&format!("\nfn {name}"));
                return homes.min_by_key(|(module, code)| (**module != at, is_private(code))).map(|(module, _)| module);
            }
        }
    }
    modules.get_key_value(&at).map(|(module, _)| module)
}

/// Each import that is part of a circle, as `a -> b`.
fn imports_in_circles(modules: &Modules) -> Vec<String> {
    let mut imports = BTreeSet::new();
    for (from, code) in modules {
        let mut paths = Vec::new();
        for (start, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
            let is_passed_on = ["pub use ", ") use ", "::"].iter().any(|before| code[..start].ends_with(before));
            if !is_passed_on {
                split_tree(&code[start..], &[], &mut paths);
            }
        }
        let homes = paths.iter().filter_map(|path| home(modules, from, path));
        imports.extend(homes.filter(|to| !from.starts_with(to) && !to.starts_with(from)).map(|to| (from, to)));
    }
    let is_nested_type = |module: &[String]| matches!(module[0].as_str(), "resource" | "service");
    imports.retain(|(from, to)| !(is_nested_type(from) && is_nested_type(to)));
    let leads = |from, goal| {
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![from]);
        while let Some(module) = waiting.pop() {
            waiting.extend(imports.iter().filter(|(from, to)| *from == module && seen.insert(*to)).map(|(_, to)| *to));
        }
        seen.contains(goal)
    };
    let in_circles = imports.iter().filter(|(from, to)| leads(*to, *from));
    in_circles.map(|(from, to)| format!("{} -> {}", from.join("/"), to.join("/"))).collect()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut faults = Vec::new();
    for name in ["iiif-model", "iiif-builder"] {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(name).join("src");
        let modules = modules(&root).map(|(module, code)| (module, Vec::from_iter(code_lines(&code)).join("\n")));
        faults.extend(imports_in_circles(&modules.collect()).iter().map(|import| format!("{name}: {import}")));
    }
    assert!(faults.is_empty(), "move what these files share into a file below them:\n{}", faults.join("\n"));
}

#[test]
fn a_circle_is_found_through_groups_and_re_exports() {
    let files = [
        ("m", "pub use b::B;\nuse a::A;\nstruct Shared;"),
        ("m/a", "use super::{B, Shared};\npub struct A;"),
        ("m/b", "use crate::m::{\n    c::{self, make},\n};\npub struct B;"),
        ("m/c", "pub fn make() -> super::a::A {}"),
        ("m/d", "use super::a::A;"),
    ];
    let modules = files.map(|(path, code)| (path.split('/').map(String::from).collect(), code.to_owned()));
    assert_eq!(imports_in_circles(&modules.into()), ["m/a -> m/b", "m/b -> m/c", "m/c -> m/a"]);
}
