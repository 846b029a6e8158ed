//! Manifests, and the Sequences that version 3 does without.

use super::class::Class;
use super::ids::OldId;
use super::output::{Array, Output};
use super::range::is_address;
use super::source::{Fields, peek, size_of};
use super::upgrader::Upgrader;
use crate::json::{Node, quoted};

/// What the first of several Sequences says for the whole Manifest.
const FOR_THE_MANIFEST: [&str; 4] = ["viewingHint", "viewingDirection", "startCanvas", "rendering"];

/// What must be shown with a Sequence's Canvases, and so with the `items` that they join.
const RIGHTS: [&str; 3] = ["attribution", "license", "logo"];

/// A Sequence, with its Canvases taken out of its fields.
struct Sequence<'t> {
    fields: Fields<'t>,
    canvases: Vec<Node<'t>>,
}

impl<'t> Upgrader<'t> {
    pub fn manifest(&mut self, mut fields: Fields<'t>) -> Option<Output<'t>> {
        let (node, mut out) = (fields.node, self.object(fields.node)?);
        let id = OldId::take(&mut fields);
        if let Some(id) = &id {
            self.ids.claim(id);
            out.set("id", self.moving_id(id));
        }
        self.set_class_and_label(&mut fields, Class::Manifest, &mut out);
        self.require_label(id.as_ref().map(|id| &*id.text), &mut out);

        let media = fields.all("mediaSequences");
        let mut sequences = self.sequences(&mut fields, !media.is_empty());
        let mut items = self.canvases(&mut sequences, &mut fields);
        for sequence in media {
            let mut own = Fields::of(sequence);
            own.all("elements").into_iter().for_each(|element| items.push(self.media_element(element)));
            self.merge_sequence(own, &mut fields);
        }
        out.set("items", items.finish());

        sequences.iter_mut().for_each(|sequence| fields.absorb(sequence.fields.split_off(&["structures"])));
        self.structures(&mut fields, &mut out);
        if let [only] = &sequences[..]
            && !(only.canvases.is_empty() && is_address(only.fields.node))
        {
            self.merge_sequence(sequences.remove(0).fields, &mut fields);
        }
        // What the first Sequence overrides still holds for the others.
        let first = sequences.first().map(|first| first.fields.node);
        let is_overridden = |key| first.is_some_and(|first| peek(first, key).is_some());
        let inherited =
            ["viewingHint", "viewingDirection"].map(|key| (key, peek(node, key).filter(|_| is_overridden(key))));
        let needs_direction = is_overridden("viewingDirection");
        for (position, mut sequence) in sequences.into_iter().enumerate() {
            if position == 0 {
                prefer_sequence(sequence.fields.split_off(&FOR_THE_MANIFEST), &mut fields);
            }
            for (key, value) in inherited {
                if let Some(value) = value.filter(|_| position > 0 && !sequence.fields.has(key)) {
                    sequence.fields.give_back(key, value);
                }
            }
            out.push("structures", self.sequence_range(sequence, position > 0 && needs_direction));
        }
        self.other_content(&mut fields, id.as_ref(), &mut out);
        self.finish(fields, Some(Class::Manifest), out)
    }

    fn sequences(&mut self, manifest: &mut Fields<'t>, has_media: bool) -> Vec<Sequence<'t>> {
        let (mut sequences, mut unlisted) = (Vec::new(), manifest.all("canvases"));
        for node in manifest.all("sequences") {
            let mut fields = Fields::of(node);
            if has_media && fields.has("compatibilityHint") {
                let message = "this Sequence only stood in for the IxIF media, and was left out";
                self.dropped(node, message, "version 3 viewers play the media themselves");
            } else if !fields.has("canvases") && (fields.has("images") || Class::of(node) == Some(Class::Canvas)) {
                unlisted.push(node);
            } else {
                sequences.push(Sequence { canvases: fields.all("canvases"), fields });
            }
        }
        if let Some(&first) = unlisted.first() {
            let message = "this Canvas is in no Sequence, and was put in `items`";
            self.guessed(first, message, "check the order of the Canvases");
            match sequences.first_mut() {
                Some(sequence) => sequence.canvases.append(&mut unlisted),
                None => sequences.push(Sequence { fields: Fields::none(manifest.node), canvases: unlisted }),
            }
        }
        sequences
    }

    /// Lists the Canvases of the first Sequence, and then those that only later ones describe.
    fn canvases(&mut self, sequences: &mut [Sequence<'t>], manifest: &mut Fields<'t>) -> Array<'t> {
        self.ids.canvases = Default::default();
        let mut listed = Vec::new();
        for (position, sequence) in sequences.iter_mut().enumerate() {
            let mut first_new = None;
            for &canvas in &sequence.canvases {
                let id = OldId::of(canvas);
                let is_known = id.as_ref().is_some_and(|id| self.ids.canvases.contains_key(&id.text));
                let is_described = || id.is_some() && ["images", "width"].iter().any(|key| peek(canvas, key).is_some());
                if position > 0 && (is_known || !is_described()) {
                    continue;
                }
                listed.push(canvas);
                first_new = first_new.or(Some(canvas));
                if let Some(id) = id {
                    self.ids.claim(&id);
                    self.ids.canvases.entry(id.text).or_insert(canvas);
                }
            }
            if first_new.is_some() {
                manifest.absorb(sequence.fields.split_off(&RIGHTS));
            }
            if let Some(canvas) = first_new.filter(|_| position > 0) {
                let message = "this Sequence has Canvases that the first lacks, which were added to the end of `items`";
                self.moved(canvas, message, "viewers that ignore `sequence` Ranges show them after the last page");
            }
        }
        let mut ids = listed.iter().filter_map(|canvas| OldId::of(*canvas));
        if let Some((new, old)) = ids.find_map(|id| Some((self.options.rebased(&id.text)?, id))) {
            let message = format_args!("rebasing changes the ids of Canvases: this one became {}", quoted(&new));
            self.changed(old.node, message, "if other people's Annotations cite them, rebase their prefix to itself");
        }
        let (mut items, mut neighbour) = (Array::default(), listed.iter().find_map(|canvas| size_of(*canvas)));
        for canvas in listed {
            items.push(self.canvas(Fields::of(canvas), neighbour));
            neighbour = size_of(canvas).or(neighbour);
        }
        items
    }

    /// Gives the Manifest all that its only Sequence says.
    fn merge_sequence(&mut self, mut sequence: Fields<'t>, manifest: &mut Fields<'t>) {
        OldId::take(&mut sequence);
        sequence.take_type();
        if let Some(&label) = sequence.all("label").first() {
            let message = "version 3 has no name for the only order of the Canvases, so this label was left out";
            self.dropped(label, message, "if readers need it, add it to `metadata`");
        }
        prefer_sequence(sequence, manifest);
    }

    fn sequence_range(&mut self, sequence: Sequence<'t>, needs_direction: bool) -> Option<Output<'t>> {
        let Sequence { mut fields, canvases: order } = sequence;
        let (node, mut out) = (fields.node, self.object(fields.node)?);
        let id = OldId::take(&mut fields);
        let is_usable = id.as_ref().is_some_and(|id| id.is_uri() && self.ids.claim(id));
        self.require_id(id.as_ref(), is_usable, "range", &mut out);
        self.set_class_and_label(&mut fields, Class::Sequence, &mut out);
        out.push("behavior", Output::string("sequence", node));
        if needs_direction && !fields.has("viewingDirection") {
            out.set_word("viewingDirection", "left-to-right");
        }
        let items = order.into_iter().map(|canvas| self.listed_canvas(canvas)).collect();
        self.set_range_items(items, is_address(node), true, &mut out);
        self.other_content(&mut fields, id.as_ref().filter(|_| is_usable), &mut out);
        self.finish(fields, Some(Class::Sequence), out)
    }

    /// A further Sequence that is published by itself becomes the Range that its Manifest refers to.
    pub fn lone_sequence(&mut self, mut fields: Fields<'t>) -> Option<Output<'t>> {
        let message = "version 3 has no Sequence, so this became a Range with the behavior \"sequence\"";
        self.changed(fields.node, message, "list its Canvases in the `items` of its Manifest too");
        self.sequence_range(Sequence { canvases: fields.all("canvases"), fields }, false)
    }
}

/// Of two hints that exclude each other the first is kept, and of two directions the last.
fn prefer_sequence<'t>(mut sequence: Fields<'t>, manifest: &mut Fields<'t>) {
    if sequence.has("viewingHint") {
        sequence.absorb(manifest.split_off(&["viewingHint"]));
    }
    manifest.absorb(sequence);
}
