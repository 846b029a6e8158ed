//! Documents with values swapped, removed and planted at random.

use crate::fixture::*;
use iiif_model::{Reader, Upgrade};
use serde_json::{Value, json};

const KEYS: &str = "@id @type id type label value @value @language metadata license logo service within on resource \
    full selector default item chars canvases ranges members images otherContent resources sequences mediaSequences \
    elements rendering structures manifests first next startCanvas viewingHint navDate width profile items hits other";

/// A fixed sequence, so that a failure can be run again.
struct Dice(u64);

impl Dice {
    fn roll(&mut self, sides: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % sides
    }

    fn place<'v>(&mut self, value: &'v mut Value) -> &'v mut Value {
        let length = value.as_array().map(Vec::len).or(value.as_object().map(|object| object.len())).unwrap_or(0);
        if length == 0 || self.roll(5) == 0 {
            return value;
        }
        // Nested values are the ones with rules of their own.
        let child = |value: &Value, position: usize| match value {
            Value::Object(members) => members.values().nth(position).is_some_and(|it| it.is_object() || it.is_array()),
            _ => true,
        };
        let mut position = self.roll(length);
        for _ in 0..3 {
            if !child(value, position) {
                position = self.roll(length);
            }
        }
        match value {
            Value::Array(items) => self.place(&mut items[position]),
            Value::Object(members) => self.place(members.values_mut().nth(position).unwrap()),
            scalar => scalar,
        }
    }
}

#[test]
fn whatever_is_upgraded_is_version_3_and_the_same_each_time() {
    let range = |name: &str, more| with(json!({"@id": format!("{BOOK}/{name}"), "label": name}), more);
    let rich = manifest(json!({
        "metadata": [{"label": "a", "value": {"@value": "<b>é", "@language": "en"}}], "logo": image(9),
        "sequences": [sequence(&[1, 2]), sequence(&[2, 3])],
        "structures": [
            range("a", json!({"viewingHint": "top", "ranges": [format!("{BOOK}/b")]})),
            range("b", json!({"canvases": [page(1)]})),
        ],
    }));
    let odd = [json!(null), json!(""), json!(0), json!([[]]), json!({}), json!("é%#é#"), json!("rdf:nil"), json!(BOOK)];
    let (keys, mut dice) = (KEYS.split(' ').collect::<Vec<_>>(), Dice(1));
    let cases = std::env::var("PROPTEST_CASES").map_or(500, |cases| cases.parse().unwrap());
    let reader = Reader::new().upgrade(Upgrade::new());
    let mut upgraded = 0;
    for _ in 0..cases {
        let mut old = rich.clone();
        for _ in 0..=dice.roll(12) {
            let value =
                if dice.roll(2) == 0 { odd[dice.roll(odd.len())].clone() } else { dice.place(&mut old).clone() };
            match dice.place(&mut old) {
                Value::Object(members) => drop(members.insert(keys[dice.roll(keys.len())].into(), value)),
                Value::Array(items) => items.push(value),
                scalar => *scalar = value,
            }
        }
        let Ok(reading) = reader.read(old.to_string()).inspect_err(|error| assert!(error.is_json(), "{error}: {old}"))
        else {
            continue;
        };
        let new = serde_json::to_string(reading.document()).unwrap();
        assert_eq!(Outcome::of(&old, Upgrade::new()).new.to_string(), new, "{old}");
        assert!(Reader::new().read(&new).is_ok(), "{old}");
        assert!(reading.findings().iter().all(|it| it.rule() != iiif_model::Rule::DuplicateKey), "{old}");
        upgraded += 1;
    }
    assert!(upgraded * 10 >= cases * 9, "only {upgraded} were upgraded");
}
