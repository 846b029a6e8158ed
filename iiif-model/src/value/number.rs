use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use std::fmt;

/// A JSON number that keeps its form: `90` stays `90`, and `90.0` stays `90.0`.
///
/// Durations, times and coordinates are numbers. Make one with `From`.
#[derive(Clone, Copy, PartialEq)]
pub struct Number(Repr);

#[derive(Clone, Copy, PartialEq)]
enum Repr {
    Unsigned(u64),
    Negative(i64),
    Float(f64),
}

impl Number {
    /// The value.
    #[inline]
    pub fn get(self) -> f64 {
        match self.0 {
            Repr::Unsigned(value) => value as f64,
            Repr::Negative(value) => value as f64,
            Repr::Float(value) => value,
        }
    }

    /// The value, if it can be a duration.
    #[inline]
    pub(crate) fn positive(self) -> Option<f64> {
        Some(self.get()).filter(|value| value.is_finite() && *value > 0.0)
    }

    #[inline]
    pub(crate) fn from_json(number: &serde_json::Number) -> Option<Self> {
        number
            .as_u64()
            .map(Self::from)
            .or_else(|| number.as_i64().map(Self::from))
            .or_else(|| number.as_f64().map(Self::from))
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self(Repr::Float(value))
    }
}

impl From<u64> for Number {
    #[inline]
    fn from(value: u64) -> Self {
        Self(Repr::Unsigned(value))
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self(u64::try_from(value).map_or(Repr::Negative(value), Repr::Unsigned))
    }
}

impl From<u32> for Number {
    #[inline]
    fn from(value: u32) -> Self {
        u64::from(value).into()
    }
}

impl From<i32> for Number {
    fn from(value: i32) -> Self {
        i64::from(value).into()
    }
}

/// In seconds.
impl From<std::time::Duration> for Number {
    fn from(duration: std::time::Duration) -> Self {
        duration.as_secs_f64().into()
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Repr::Unsigned(value) => value.fmt(f),
            Repr::Negative(value) => value.fmt(f),
            Repr::Float(value) => fmt::Debug::fmt(&value, f),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Number {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Repr::Unsigned(value) => serializer.serialize_u64(value),
            Repr::Negative(value) => serializer.serialize_i64(value),
            Repr::Float(value) if value.is_finite() => serializer.serialize_f64(value),
            // serde_json would write `null` without a word.
            Repr::Float(value) => {
                Err(ser::Error::custom(format_args!("JSON cannot hold {value}; use a finite number")))
            }
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Through serde_json's own type, which also copes with its `arbitrary_precision` feature.
        let number = serde_json::Number::deserialize(deserializer)?;
        Self::from_json(&number).ok_or_else(|| de::Error::custom(format_args!("{number} is out of range")))
    }
}

/// A width or a height.
///
/// It should be a positive integer. Whatever number a document had is kept, and the
/// checker reports it.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::Dimension;
///
/// assert_eq!(Dimension::from(1200).get(), Some(1200));
/// assert_eq!(serde_json::from_str::<Dimension>("-4.5")?.get(), None);
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Dimension(Number);

impl Dimension {
    /// The value, if it is a positive integer that fits.
    #[inline]
    pub fn get(self) -> Option<u32> {
        match self.0.0 {
            Repr::Unsigned(value) => u32::try_from(value).ok().filter(|value| *value > 0),
            _ => (self.is_valid() && self.0.get() <= f64::from(u32::MAX)).then(|| self.0.get() as u32),
        }
    }

    pub(crate) fn from_number(number: Number) -> Self {
        Self(number)
    }

    /// The number as it was written.
    pub fn as_number(self) -> Number {
        self.0
    }

    #[inline]
    pub(crate) fn is_valid(self) -> bool {
        match self.0.0 {
            Repr::Unsigned(value) => value > 0,
            _ => self.0.positive().is_some_and(|value| value.fract() == 0.0),
        }
    }
}

impl From<u32> for Dimension {
    #[inline]
    fn from(value: u32) -> Self {
        Self(value.into())
    }
}

impl PartialEq<u32> for Dimension {
    fn eq(&self, other: &u32) -> bool {
        self.0.get() == f64::from(*other)
    }
}

impl fmt::Display for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Dimension {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Dimension {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Number::deserialize(deserializer).map(Self)
    }
}

/// A width and a height together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    /// Across.
    pub width: u32,
    /// Down.
    pub height: u32,
}

impl Size {
    /// A size of `width` by `height`.
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    /// The number of pixels.
    pub fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    /// The same shape at another width, with the height rounded to the nearest pixel.
    #[must_use]
    pub fn scaled_to_width(self, width: u32) -> Self {
        Self::new(width, scale(self.height, width, self.width))
    }

    /// The same shape at another height, with the width rounded to the nearest pixel.
    #[must_use]
    pub fn scaled_to_height(self, height: u32) -> Self {
        Self::new(scale(self.width, height, self.height), height)
    }

    /// The largest size of this shape that fits inside `bounds`.
    #[must_use]
    pub fn fitted_into(self, bounds: Self) -> Self {
        let is_wider =
            u64::from(self.width) * u64::from(bounds.height) >= u64::from(bounds.width) * u64::from(self.height);
        if is_wider { self.scaled_to_width(bounds.width) } else { self.scaled_to_height(bounds.height) }
    }

    /// Whether neither side is longer than that of `bounds`.
    pub fn fits_into(self, bounds: Self) -> bool {
        self.width <= bounds.width && self.height <= bounds.height
    }

    #[inline]
    pub(crate) fn of(width: Option<Dimension>, height: Option<Dimension>) -> Option<Self> {
        Some(Self::new(width?.get()?, height?.get()?))
    }
}

fn scale(length: u32, numerator: u32, denominator: u32) -> u32 {
    let denominator = u64::from(denominator.max(1));
    let scaled = (u64::from(length) * u64::from(numerator) + denominator / 2) / denominator;
    u32::try_from(scaled.max(1)).unwrap_or(u32::MAX)
}

impl From<(u32, u32)> for Size {
    fn from((width, height): (u32, u32)) -> Self {
        Self::new(width, height)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}×{}", self.width, self.height)
    }
}
