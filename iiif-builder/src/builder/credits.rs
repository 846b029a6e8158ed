//! Puts a Manifest's credits on one of its Canvases.
//!
//! A borrower cannot correct the source, so a credit with an error is kept in a form that has none.

use iiif_model::authoring::well_formed;
use iiif_model::{
    Agent, Canvas, Common, Id, LabelledValue, LanguageMap, LanguageTag, Manifest, Resource, Rights, Severity, TopLevel,
};
use serde_json::Value;
use std::collections::HashSet;

/// The credits of version 2, which the model does not type.
const UNTYPED: [&str; 3] = ["attribution", "license", "logo"];

const USUAL_LABEL: (&str, &str) = ("en", "Attribution");

pub(super) fn credited(mut canvas: Canvas, source: &Manifest) -> Canvas {
    add_statement(&mut canvas, source);
    add_rights(&mut canvas, source);
    add_metadata(&mut canvas.common, "Provider", &words_in(source.extensions.get("provider")));
    source.common.provider.iter().for_each(|agent| add_provider(&mut canvas.common, agent));
    add_part_of(&mut canvas.common, source);
    let says_something = |value: &&Value| !value.is_null() && !value.as_array().is_some_and(Vec::is_empty);
    for key in UNTYPED {
        if let Some(value) = source.extensions.get(key).filter(says_something)
            && !canvas.extensions.contains_key(key)
        {
            canvas.extensions.insert(key, value.clone());
        }
    }
    canvas
}

fn add_statement(canvas: &mut Canvas, source: &Manifest) {
    let own = (canvas.common.required_statement.take(), canvas.extensions.remove("requiredStatement"));
    let given = (source.common.required_statement.clone(), source.extensions.get("requiredStatement").cloned());
    let mut statements = Vec::new();
    for (typed, unread) in [own, given] {
        let (label, mut value, rest) = typed.map(|it| (it.label, it.value, it.extensions)).unwrap_or_default();
        if value.is_empty() {
            value = words_in(rest.iter().filter(|(key, _)| is_text(key)).map(|(_, value)| value).chain(&unread));
        }
        if !value.is_empty() {
            statements.push(LabelledValue::new(sound_label(label), sound_text(&value)));
        } else if !label.is_empty() {
            // The label may be the credit. So it is kept, in a form that gets the warning `blank-text`.
            canvas.common.metadata.push(LabelledValue::new(sound_label(label), ""));
        }
    }
    canvas.common.required_statement = joined(&Vec::from_iter(&statements));
}

fn add_rights(canvas: &mut Canvas, source: &Manifest) {
    let as_json = |rights: &Rights| Value::from(rights.as_str());
    let unread = canvas.extensions.remove("rights").filter(|unread| !words_in([unread]).is_empty());
    let own = canvas.common.rights.as_ref().map(as_json).or(unread);
    let given = source.common.rights.as_ref().map(as_json).or(source.extensions.get("rights").cloned());
    let Some(rights) = own.or(given) else { return };
    canvas.common.rights = rights.as_str().and_then(|page| Rights::from_page(page).ok());
    if canvas.common.rights.is_none() {
        add_metadata(&mut canvas.common, "Rights", &words_in([&rights]));
    }
}

fn add_metadata(own: &mut Common, label: &str, text: &LanguageMap) {
    if !text.is_empty() {
        own.metadata.push(LabelledValue::new(("en", label), sound_text(text)));
    }
}

/// One statement that says each thing once. A viewer shows one language only, so each language gets every credit.
pub(super) fn joined(statements: &[&LabelledValue]) -> Option<LabelledValue> {
    let mut result = (*statements.iter().find(|statement| !statement.value.is_empty())?).clone();
    if statements.iter().any(|statement| statement.label != result.label) {
        result.label = USUAL_LABEL.into();
    }
    result.value = LanguageMap::new();
    let mut languages = HashSet::new();
    let written = statements.iter().flat_map(|statement| statement.value.iter());
    for (language, _) in written.filter(|(language, _)| languages.insert(language.as_str().to_ascii_lowercase())) {
        let mut said = HashSet::new();
        let texts = statements.iter().flat_map(|statement| statement.value.display(&[language.as_str()]));
        texts.filter(|text| said.insert(*text)).for_each(|text| result.value.push(language, text));
    }
    Some(result)
}

/// The strings and numbers in JSON that could not be read. They get no language, so that every reader sees them all.
fn words_in<'a>(values: impl IntoIterator<Item = &'a Value>) -> LanguageMap {
    fn add(words: &mut LanguageMap, value: &Value) {
        match value {
            Value::String(text) if !text.trim().is_empty() => words.push(LanguageTag::NONE, text),
            Value::Number(number) => words.push(LanguageTag::NONE, number.to_string()),
            Value::Array(items) => items.iter().for_each(|item| add(words, item)),
            Value::Object(members) => members.iter().filter(|(key, _)| is_text(key)).for_each(|(_, it)| add(words, it)),
            _ => {}
        }
    }
    let mut words = LanguageMap::new();
    values.into_iter().for_each(|value| add(&mut words, value));
    words
}

fn is_text(key: &str) -> bool {
    !matches!(key.trim_start_matches('@'), "type" | "language")
}

fn sound_label(label: LanguageMap) -> LanguageMap {
    let statement = LabelledValue::new(label.clone(), "text");
    if is_sound(|common| common.required_statement = Some(statement)) { label } else { USUAL_LABEL.into() }
}

fn sound_text(text: &LanguageMap) -> LanguageMap {
    let mut sound = LanguageMap::new();
    for (language, strings) in text.iter() {
        let language = language.as_str().parse().unwrap_or(LanguageTag::NONE);
        strings.iter().for_each(|string| sound.push(&language, well_formed(string)));
    }
    sound
}

fn add_provider(own: &mut Common, agent: &Agent) {
    let name = match agent {
        _ if !agent.label.is_empty() => agent.label.clone(),
        _ if !agent.id.is_missing() => agent.id.as_str().into(),
        // `to_value` would compile a second serializer for every type of the model.
        unread => words_in(&serde_json::to_vec(unread).and_then(|json| serde_json::from_slice(&json))),
    };
    let mut forms = [agent.clone(), Agent::new(&agent.id, name.clone())].into_iter();
    match forms.find(|form| is_sound(|common| common.provider.push(form.clone()))) {
        Some(agent) if own.provider.contains(&agent) => {}
        Some(agent) => own.provider.push(agent),
        None => add_metadata(own, "Provider", &name),
    }
}

fn add_part_of(own: &mut Common, source: &Manifest) {
    let id = Id::from(source.id.as_str().trim());
    if own.part_of.iter().all(|whole| whole.id() != Some(&id)) {
        let mut forms = [Resource::from(source), Manifest::reference(id).into()].into_iter();
        if let Some(whole) = forms.find(|form| is_sound(|common| common.part_of.push(form.clone()))) {
            own.part_of.push(whole);
        }
    }
}

/// Whether a Canvas is still without errors after this change.
fn is_sound(change: impl FnOnce(&mut Common)) -> bool {
    let mut trial = Canvas::new("https://example.org/canvas");
    (trial.context, trial.duration) = (Some(iiif_model::Context::presentation()), Some(1.into()));
    change(&mut trial.common);
    trial.check().iter().all(|finding| finding.severity() != Severity::Error)
}
