//! The elements of an SvgSelector, and the box around its shapes.

use crate::value::{Region, Size};
use xmlparser::{Token, Tokenizer};

type Point = (f64, f64);

/// The elements of an SVG, in the order in which they start.
pub(crate) struct Svg<'a>(pub Vec<Element<'a>>);

pub(crate) struct Element<'a> {
    pub name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
}

impl<'a> Svg<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let mut elements = Vec::new();
        for token in Tokenizer::from(text) {
            match token.ok()? {
                Token::ElementStart { local, .. } => {
                    elements.push(Element { name: local.as_str(), attributes: vec![] })
                }
                Token::Attribute { local, value, .. } => {
                    elements.last_mut()?.attributes.push((local.as_str(), value.as_str()));
                }
                _ => {}
            }
        }
        Some(Self(elements))
    }

    /// A curve counts with its control points, so its box may be a little large. There is no box if the
    /// SVG has a transform, an arc or a unit that this does not follow.
    pub fn bounds(&self) -> Option<Region> {
        let mut points = Vec::new();
        self.0.iter().try_for_each(|element| element.add_points(&mut points))?;
        let (x, y) = points.iter().copied().reduce(|a, b| (a.0.min(b.0), a.1.min(b.1)))?;
        let (right, bottom) = points.iter().copied().reduce(|a, b| (a.0.max(b.0), a.1.max(b.1)))?;
        Some(Region { x, y, width: right - x, height: bottom - y, in_percent: false })
    }

    /// The box, if the shapes are drawn where they stand and in the units of a resource of this size.
    pub fn bounds_on(&self, size: Size) -> Option<Region> {
        let is_in_units = |element: &Element<'_>| {
            let agrees = |key, side: u32| element.get(key).is_none() || element.length(key) == Some(side.into());
            let whole = [0, 0, size.width, size.height].map(f64::from);
            let shows_whole = element.get("viewBox").is_none_or(|text| numbers(text).is_some_and(|it| it == whole));
            match element.name {
                "svg" => shows_whole && agrees("width", size.width) && agrees("height", size.height),
                name => !matches!(name, "use" | "defs" | "symbol"),
            }
        };
        self.bounds().filter(|_| self.0.iter().all(is_in_units))
    }

    /// Whether its box touches its shapes on every side.
    pub fn has_tight_bounds(&self) -> bool {
        let is_curve = |command: char| matches!(command.to_ascii_uppercase(), 'C' | 'S' | 'Q' | 'T');
        !self.0.iter().filter_map(|element| element.get("d")).any(|path| path.contains(is_curve))
    }
}

impl<'a> Element<'a> {
    pub fn get(&self, attribute: &str) -> Option<&'a str> {
        self.attributes.iter().find(|(name, _)| *name == attribute).map(|(_, value)| *value)
    }

    fn length(&self, attribute: &str) -> Option<f64> {
        let value = self.get(attribute).unwrap_or("0").trim().trim_end_matches("px");
        value.parse::<f64>().ok().filter(|value| value.is_finite())
    }

    fn add_points(&self, points: &mut Vec<Point>) -> Option<()> {
        let length = |key| self.length(key);
        match self.name {
            _ if self.get("transform").is_some() => return None,
            "rect" => {
                let (x, y) = (length("x")?, length("y")?);
                points.extend([(x, y), (x + length("width")?, y + length("height")?)]);
            }
            "circle" | "ellipse" => {
                let (x, y) = (length("cx")?, length("cy")?);
                let (across, down) = if self.name == "circle" { ("r", "r") } else { ("rx", "ry") };
                let (across, down) = (length(across)?, length(down)?);
                points.extend([(x - across, y - down), (x + across, y + down)]);
            }
            "line" => points.extend([(length("x1")?, length("y1")?), (length("x2")?, length("y2")?)]),
            "polygon" | "polyline" => {
                points.extend(numbers(self.get("points")?)?.chunks_exact(2).map(|xy| (xy[0], xy[1])));
            }
            "path" => add_path(self.get("d")?, points)?,
            _ => {}
        }
        Some(())
    }
}

fn add_path(path: &str, points: &mut Vec<Point>) -> Option<()> {
    let is_command = |c: char| c.is_ascii_alphabetic() && !matches!(c, 'e' | 'E');
    let (mut pen, mut start, mut control) = ((0.0, 0.0), (0.0, 0.0), None::<Point>);
    for (command, arguments) in path.matches(is_command).zip(path.split(is_command).skip(1)) {
        let (is_relative, command) = (command.starts_with(char::is_lowercase), command.to_ascii_uppercase());
        let count = match &*command {
            "Z" => {
                (pen, control) = (start, None);
                continue;
            }
            "H" | "V" => 1,
            "M" | "L" | "T" => 2,
            "S" | "Q" => 4,
            "C" => 6,
            _ => return None,
        };
        for (step, values) in numbers(arguments)?.chunks_exact(count).enumerate() {
            let origin = if is_relative { pen } else { (0.0, 0.0) };
            if matches!(&*command, "S" | "T") {
                // A smooth curve mirrors the last control point.
                points.push(control.map_or(pen, |last| (2.0 * pen.0 - last.0, 2.0 * pen.1 - last.1)));
            }
            match &*command {
                "H" => points.push((origin.0 + values[0], pen.1)),
                "V" => points.push((pen.0, origin.1 + values[0])),
                _ => points.extend(values.chunks_exact(2).map(|xy| (origin.0 + xy[0], origin.1 + xy[1]))),
            }
            pen = *points.last()?;
            control = points.iter().rev().nth(1).copied().filter(|_| matches!(&*command, "C" | "S" | "Q" | "T"));
            if command == "M" && step == 0 {
                start = pen;
            }
        }
    }
    Some(())
}

/// SVG needs no separator before a sign or a second point: `1-2.5.5` is three numbers.
fn numbers(text: &str) -> Option<Vec<f64>> {
    let mut numbers = Vec::new();
    for mut word in text.split(|c: char| c == ',' || c.is_ascii_whitespace()) {
        while !word.is_empty() {
            let (mut has_point, mut previous) = (false, 'e');
            let starts_next = |c: char| match (std::mem::replace(&mut previous, c), c) {
                (before, '-' | '+') => !matches!(before, 'e' | 'E'),
                (_, '.') => std::mem::replace(&mut has_point, true),
                _ => false,
            };
            let (number, rest) = word.split_at(word.find(starts_next).unwrap_or(word.len()));
            numbers.push(number.parse().ok().filter(|value: &f64| value.is_finite())?);
            word = rest;
        }
    }
    Some(numbers)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn around(shapes: &str) -> Option<String> {
        let text = format!("<svg xmlns='http://www.w3.org/2000/svg'><g>{shapes}</g></svg>");
        Some(Svg::parse(&text)?.bounds()?.to_string())
    }

    #[test]
    fn each_shape_has_its_box() {
        for (shapes, expected) in [
            ("<rect x='1' y='2' width='3px' height='4'/>", "1,2,3,4"),
            ("<circle cx='10' cy='20' r='5'/><line x2='1' y2='1'/>", "0,0,15,25"),
            ("<ellipse cx='10' cy='20' rx='5' ry='2'></ellipse>", "5,18,10,4"),
            ("<polygon points='3,9 1,4 8 5'/>", "1,4,7,5"),
            ("<path d='M10,10h20v5H5z l1,20'/>", "5,10,25,20"),
            ("<path d='m10 10 1e1-2.5.5.5'/>", "10,7.5,10.5,2.5"),
            ("<path d='M0,10 C0,0 10,0 10,10 s10,0 10,0'/>", "0,0,20,20"),
        ] {
            assert_eq!(around(shapes), Some(format!("xywh={expected}")), "{shapes}");
        }
    }

    #[test]
    fn what_cannot_be_followed_has_none() {
        for shapes in [
            "",
            "<",
            "<rect width='50%' height='1'/>",
            "<rect width='5' height='1' transform='rotate(9)'/>",
            "<path d='M0,0 A5,5 0 0 1 9,9'/>",
            "<polygon points='1,é'/>",
        ] {
            assert_eq!(around(shapes), None, "{shapes}");
        }
    }
}
