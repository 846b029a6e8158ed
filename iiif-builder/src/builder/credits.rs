//! Puts a Manifest's credits on one of its Canvases.
//!
//! A borrower cannot correct the source, so a credit with an error is kept in a form that has none.

use iiif_model::authoring::well_formed;
use iiif_model::{
    Agent, Canvas, Common, Id, LabelledValue, LanguageMap, LanguageTag, Manifest, Resource, Rights, Severity, TopLevel,
};
use serde_json::Value;
use std::collections::HashSet;

/// Credits that the model does not type: those of version 2, and values that could not be read.
const UNTYPED: [&str; 5] = ["attribution", "license", "logo", "provider", "requiredStatement"];

const USUAL_LABEL: (&str, &str) = ("en", "Attribution");

pub(super) fn credited(mut canvas: Canvas, source: &Manifest) -> Canvas {
    let (own, given) = (&mut *canvas.common, &*source.common);
    let statements =
        Vec::from_iter(own.required_statement.iter().chain(&given.required_statement).map(sound_statement));
    own.required_statement = joined(&Vec::from_iter(&statements));
    if let Some(rights) = own.rights.take().or_else(|| given.rights.clone()) {
        own.rights = Rights::from_page(rights.as_str()).ok();
        if own.rights.is_none() && !rights.as_str().trim().is_empty() {
            own.metadata.push(LabelledValue::new(("en", "Rights"), well_formed(rights.as_str())));
        }
    }
    given.provider.iter().for_each(|agent| add_provider(own, agent));
    add_part_of(own, source);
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

fn sound_statement(statement: &LabelledValue) -> LabelledValue {
    let kept = LabelledValue::new(statement.label.clone(), sound_text(&statement.value));
    if is_sound(|common| common.required_statement = Some(kept.clone())) {
        kept
    } else {
        LabelledValue::new(USUAL_LABEL, kept.value)
    }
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
    let name = if agent.label.is_empty() { agent.id.as_str().into() } else { agent.label.clone() };
    let mut forms = [agent.clone(), Agent::new(&agent.id, name.clone())].into_iter();
    match forms.find(|form| is_sound(|common| common.provider.push(form.clone()))) {
        Some(agent) if own.provider.contains(&agent) => {}
        Some(agent) => own.provider.push(agent),
        None => own.metadata.push(LabelledValue::new(("en", "Provider"), sound_text(&name))),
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
