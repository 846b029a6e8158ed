//! What holds of any document, with safe fixes and with all.

use iiif_model::{Finding, FixedText, Fixer, Reader, Reading, Rule, Severity};
use serde_json::{Value, json};
use std::collections::{BTreeMap, HashSet};
use std::path::Path;

/// The faults that keep the rules from reading a value, so that their fixes can bring errors to light.
const UNCOVERING: &[Rule] = &[
    Rule::ExpectedArray,
    Rule::InvalidUri,
    Rule::MisplacedProperty,
    Rule::MissingId,
    Rule::MissingType,
    Rule::MisspeltProperty,
    Rule::NotPainting,
    Rule::WrongType,
    Rule::WrongValueType,
];

/// Panics unless every property holds of each named text. It keeps those that fail, to look at.
pub fn assert_all(texts: impl IntoIterator<Item = (String, String)>) {
    let mut failures = Vec::new();
    for (name, text) in texts {
        let Ok(before) = Reader::new().read(&text) else { continue };
        let fixers = [(Fixer::new(), "safe"), (Fixer::new().with_unsafe(), "all")];
        failures.extend(fixers.iter().find_map(|(fixer, fixes)| {
            let fixed = fixer.fix_text(&text).map_err(|error| error.to_string());
            let broken = fixed.and_then(|fixed| judge(fixer, *fixes == "safe", &before, &fixed)).err()?;
            let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name.replace('/', "-")).with_extension("json");
            std::fs::write(&path, &text).unwrap();
            Some(format!("{}, with {fixes} fixes: {broken}", path.display()))
        }));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn judge(fixer: &Fixer, is_safe: bool, before: &Reading, fixed: &FixedText) -> Result<(), String> {
    let is_due = |finding: &&Finding| finding.fix().is_some_and(|fix| fix.is_safe() || !is_safe);
    if let Some(finding) = fixed.remaining().iter().find(is_due) {
        return Err(format!("a fix did not remove its finding: {finding}"));
    }
    if !fixed.is_changed() {
        return (fixed.text() == fixed.original_text()).then_some(()).ok_or("it changed unasked".into());
    }
    let mut patched = fixed.original_text().to_owned();
    Vec::from_iter(fixed.changes()).into_iter().rev().for_each(|(old, new)| patched.replace_range(old, new));
    if patched != fixed.text() {
        return Err("the changes do not make the fixed text".into());
    }
    let promised = before.findings().iter().filter(is_due).count();
    if is_safe && fixed.applied().len() < promised {
        return Err(format!("{promised} fixes were promised, and {} made", fixed.applied().len()));
    }
    let errors_before = error_counts(before.findings());
    let may_find_more = fixed.applied().iter().any(|finding| UNCOVERING.contains(&finding.rule()));
    for (rule, count) in error_counts(fixed.remaining()) {
        let is_excused = may_find_more && (before.has_errors() || !is_safe);
        if count > errors_before.get(&rule).copied().unwrap_or(0) && !is_excused {
            let example = fixed.remaining().iter().find(|finding| finding.rule() == rule).unwrap();
            return Err(format!("fixing added an error, such as {example}"));
        }
    }
    let again = fixer.fix_text(fixed.bytes()).unwrap();
    if let Some(finding) = again.applied().first() {
        return Err(format!("a second run fixed {finding}"));
    }
    let is_repair = |finding: &Finding| finding.is_repaired() && !finding.help().ends_with("remove the empty value");
    if fixed.applied().iter().all(is_repair) && json!(again.into_reading().document()) != json!(before.document()) {
        return Err("the repairs of the text are not those of the Reader".into());
    }

    let [old, new] = [fixed.original_text(), fixed.text()].map(|text| serde_json::from_str::<Value>(text).unwrap());
    let mut to_keep = old.clone();
    let made_references = fixed.applied().iter().filter(|finding| finding.rule() == Rule::EmbeddedManifest);
    // Such a Manifest's Canvases stay at its own address.
    for member in made_references.filter_map(|finding| finding.pointer().strip_suffix("/items")) {
        assert!(!is_safe, "a safe fix took out {member}/items");
        for key in ["items", "structures", "start"] {
            to_keep.pointer_mut(&format!("{member}/{key}")).map(Value::take);
        }
    }
    let (old_texts, new_texts) = (strings(&to_keep, &is_prose), strings(&new, &|_| true));
    let kept: HashSet<_> = new_texts.iter().flat_map(|text| words(text)).collect();
    let is_lost = |word: &&str| !kept.contains(word) && !new_texts.iter().any(|text| text.contains(word));
    if let Some(word) = old_texts.iter().flat_map(|text| words(text)).find(is_lost) {
        return Err(format!("the word {word:?} is lost"));
    }
    let known: HashSet<_> = strings(&old, &|_| true).into_iter().collect();
    if let Some(text) = strings(&new, &is_prose).iter().find(|text| !known.contains(*text) && has_script(text)) {
        return Err(format!("a fix wrote {text:?}"));
    }
    match cited_ids(&old).difference(&cited_ids(&new)).next() {
        Some(id) if is_safe => Err(format!("the id {id} changed")),
        _ => Ok(()),
    }
}

fn error_counts(findings: &[Finding]) -> BTreeMap<Rule, usize> {
    let mut counts = BTreeMap::new();
    for error in findings.iter().filter(|finding| finding.severity() == Severity::Error) {
        *counts.entry(error.rule()).or_default() += 1;
    }
    counts
}

fn is_prose(key: &str) -> bool {
    ["label", "summary", "value"].iter().any(|known| known.eq_ignore_ascii_case(key))
}

/// The strings and numbers anywhere below a wanted key.
fn strings(value: &Value, is_wanted: &dyn Fn(&str) -> bool) -> Vec<String> {
    fn collect(value: &Value, is_inside: bool, is_wanted: &dyn Fn(&str) -> bool, found: &mut Vec<String>) {
        match value {
            Value::Array(items) => items.iter().for_each(|item| collect(item, is_inside, is_wanted, found)),
            // A language becomes a key, and a selector's `value` is no prose.
            Value::Object(map) => {
                for (key, inner) in map.iter().filter(|(key, _)| !matches!(key.as_str(), "@language" | "selector")) {
                    collect(inner, is_inside || is_wanted(key), is_wanted, found);
                }
            }
            Value::String(text) if is_inside => found.push(text.clone()),
            Value::Number(number) if is_inside => found.push(number.to_string()),
            _ => {}
        }
    }
    let mut found = Vec::new();
    collect(value, false, is_wanted, &mut found);
    found
}

/// The runs of ASCII letters and digits outside tags and entities.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let after_tags = text.split('<').enumerate().map(|(position, piece)| match piece.split_once('>') {
        Some((_, after)) if position > 0 => after,
        _ => piece,
    });
    let after_entities = after_tags.flat_map(|piece| {
        let past_name = |rest| str::trim_start_matches(rest, |c: char| c.is_ascii_alphanumeric() || c == '#');
        piece.split('&').enumerate().map(move |(position, rest)| if position > 0 { past_name(rest) } else { rest })
    });
    after_entities.flat_map(|piece| piece.split(|c: char| !c.is_ascii_alphanumeric())).filter(|word| !word.is_empty())
}

/// Whether it is taken for HTML, and one of its tags could run something.
fn has_script(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    let mut tags = text.split('<').skip(1).filter_map(|rest| Some(rest.split_once('>')?.0));
    let is_active = |tag: &str| tag.starts_with("script") || tag.contains(" onerror=") || tag.contains("javascript:");
    text.starts_with('<') && text.ends_with('>') && tags.any(is_active)
}

/// The ids of the resources that others may cite, without white space and a bare `#` or open time.
fn cited_ids(value: &Value) -> HashSet<String> {
    let inner: Vec<_> = match value {
        Value::Array(items) => items.iter().collect(),
        Value::Object(map) => map.values().collect(),
        _ => Vec::new(),
    };
    let is_cited =
        matches!(value["type"].as_str(), Some("Manifest" | "Collection" | "Canvas" | "Range" | "Annotation"));
    let own = value["id"].as_str().filter(|_| is_cited).and_then(|id| id.trim().split('#').next());
    inner.into_iter().flat_map(cited_ids).chain(own.filter(|id| !id.is_empty()).map(str::to_owned)).collect()
}
