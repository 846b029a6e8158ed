use super::text::text_type;
use crate::finding::{Fix, ParseError};
use crate::json::{Edit, quoted};
use std::cmp::Ordering;

text_type! {
    /// An [XSD dateTime](https://www.w3.org/TR/xmlschema11-2/#dateTime) with a time zone, such as
    /// `1987-01-01T00:00:00Z`.
    ///
    /// Dates sort by the instant that they name, and then by their text, so two spellings of one
    /// instant stand together but are not equal. Text that is no date sorts last.
    pub struct DateTime;
    frequent: []
}

impl DateTime {
    /// Midnight, UTC, at the start of a day. The checker reports a day that does not exist.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// assert_eq!(iiif_builder::DateTime::from_date(987, 3, 9), "0987-03-09T00:00:00Z");
    /// ```
    pub fn from_date(year: i32, month: u8, day: u8) -> Self {
        let sign = if year < 0 { "-" } else { "" };
        format!("{sign}{:04}-{month:02}-{day:02}T00:00:00Z", year.unsigned_abs()).into()
    }

    /// The start, in UTC, of a year, a month or a day. A whole date and time is kept as it is.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::DateTime;
    ///
    /// assert_eq!(DateTime::from_partial("1887")?, "1887-01-01T00:00:00Z");
    /// assert_eq!(DateTime::from_partial("1887-03")?, "1887-03-01T00:00:00Z");
    /// assert_eq!(DateTime::from_partial("1887-03-09")?, "1887-03-09T00:00:00Z");
    /// assert!(DateTime::from_partial("about 1887").is_err());
    /// # Ok::<(), iiif_builder::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text has none of these forms, or names a day that does not exist. A year has at
    /// least four digits, as in `0987`.
    pub fn from_partial(text: impl AsRef<str>) -> Result<Self, ParseError> {
        let text = text.as_ref().trim();
        completed(text, &[""]).or_else(|| completed(text, STARTS_OF_PERIODS)).map(Self::from).ok_or_else(|| {
            ParseError::new(
                format!("{} is not a real year, month or day", quoted(text)),
                "write it as \"1887\", \"1887-03\", \"1887-03-09\" or \"1887-03-09T14:30:00Z\"",
            )
        })
    }

    /// The same instant, written with `Z`. Text that is no date has none.
    #[doc(hidden)]
    pub fn to_utc(&self) -> Option<Self> {
        let ((seconds, _), (_, time, _)) = (instant(self.as_str())?, parts(self.as_str())?);
        let (date, second) = (date_of(seconds.div_euclid(86_400)), seconds.rem_euclid(86_400));
        let (hour, minute, rest) = (second / 3600, second / 60 % 60, &time["00:00".len()..]);
        Some(format!("{date}T{hour:02}:{minute:02}{rest}Z").into())
    }

    // The date crates read RFC 3339, which lacks XSD's negative and five-digit years and
    // allows forms that XSD does not. Museums need the years.
    pub(crate) fn validate(&self) -> Result<(), ParseError> {
        if instant(self.as_str()).is_some() {
            return Ok(());
        }
        let help = self.fix().map(|fix| fix.to_string());
        Err(ParseError::new(
            format!("{} is not a real date and time with a time zone", quoted(self.as_str())),
            help.unwrap_or_else(|| "write it in the form \"1987-01-31T00:00:00Z\"".to_owned()),
        ))
    }

    /// What to write in place of a value that is not valid. A missing time or zone can only be guessed.
    pub(crate) fn fix(&self) -> Option<Fix> {
        let text = self.as_str().trim().to_ascii_uppercase();
        if text.is_empty() {
            return Some(Fix::safe(Edit::remove()));
        }
        let text = text.replace(" UTC", "Z").replacen(' ', "T", usize::from(!text.contains('T'))).replace(' ', "");
        if let Some(whole) = respelt(&text) {
            return Some(Fix::safe(Edit::replace(whole)));
        }
        let whole = completed(&text, &["Z", ":00Z"]).or_else(|| completed(&text, STARTS_OF_PERIODS))?;
        Some(Fix::guess(Edit::replace(whole)))
    }
}

impl Ord for DateTime {
    fn cmp(&self, other: &Self) -> Ordering {
        let (own, others) = (instant(self.as_str()), instant(other.as_str()));
        (own.is_none(), own, self.as_str()).cmp(&(others.is_none(), others, other.as_str()))
    }
}

impl PartialOrd for DateTime {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

const STARTS_OF_PERIODS: &[&str] = &["T00:00:00Z", "-01T00:00:00Z", "-01-01T00:00:00Z"];

fn completed(text: &str, endings: &[&str]) -> Option<String> {
    // `18870309` is a day, and not a year in the far future.
    let is_run_together = is_digits(text) && text.len() > 5;
    let mut candidates = endings.iter().map(|ending| format!("{text}{ending}"));
    candidates.find(|candidate| !is_run_together && instant(candidate).is_some())
}

/// XSD's spelling of a time that has a zone, but may lack its seconds or the zone's colon or minutes.
pub(crate) fn respelt(text: &str) -> Option<String> {
    let (date, time, zone) = parts(text)?;
    let seconds = if time.len() == "00:00".len() { ":00" } else { "" };
    let zone = match zone.split_at_checked(3) {
        Some((hours, "")) => format!("{hours}:00"),
        Some((hours, minutes)) if minutes.len() == 2 => format!("{hours}:{minutes}"),
        _ => zone.to_owned(),
    };
    completed(&format!("{date}T{time}{seconds}{zone}"), &[""])
}

fn parts(text: &str) -> Option<(&str, &str, &str)> {
    let (date, clock) = text.split_once('T')?;
    let (time, zone) = clock.split_at(clock.find(['Z', '+', '-'])?);
    Some((date, time, zone))
}

/// The whole seconds since a fixed day, and the digits of their fraction without trailing zeros.
fn instant(text: &str) -> Option<(i128, &str)> {
    let (date, time, zone) = parts(text)?;
    let (seconds, fraction) = seconds_of_day(time)?;
    Some((day_number(date)? * 86_400 + seconds - offset(zone)?, fraction))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn two_digits(text: &str) -> Option<i128> {
    text.parse().ok().filter(|_| text.len() == 2 && is_digits(text))
}

fn day_number(date: &str) -> Option<i128> {
    let (sign, date) = date.strip_prefix('-').map_or((1, date), |rest| (-1, rest));
    let mut parts = date.splitn(3, '-');
    let (year, month, day) = (parts.next()?, two_digits(parts.next()?)?, two_digits(parts.next()?)?);
    let is_padded_right = year.len() == 4 || (year.len() > 4 && !year.starts_with('0'));
    let year = sign * i128::from(year.parse::<u64>().ok().filter(|_| is_digits(year) && is_padded_right)?);
    let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = match month {
        2 => 28 + i128::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => return None,
    };
    // Years are counted from March, so that a leap day is the last of its year.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    (1..=days).contains(&day).then_some(year * 365 + leap_days + (153 * month + 2) / 5 + day)
}

/// The inverse of [`day_number`]. The calendar repeats after 400 years, which have 146,097 days.
fn date_of(day_number: i128) -> String {
    let (cycle, day) = ((day_number - 1).div_euclid(146_097), (day_number - 1).rem_euclid(146_097));
    let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
    let day = day - (year * 365 + year / 4 - year / 100);
    let (year, month) = (cycle * 400 + year, (5 * day + 2) / 153);
    let day = day - (153 * month + 2) / 5 + 1;
    let (year, month) = if month < 10 { (year, month + 3) } else { (year + 1, month - 9) };
    format!("{}{:04}-{month:02}-{day:02}", if year < 0 { "-" } else { "" }, year.abs())
}

fn seconds_of_day(time: &str) -> Option<(i128, &str)> {
    let (whole, fraction) = time.split_once('.').unwrap_or((time, "0"));
    let mut parts = whole.splitn(3, ':').map(two_digits);
    let (hour, minute, second) = (parts.next()??, parts.next()??, parts.next()??);
    let significant = fraction.trim_end_matches('0');
    let is_end_of_day = (hour, minute, second, significant) == (24, 0, 0, "");
    let is_real = is_digits(fraction) && (is_end_of_day || (hour < 24 && minute < 60 && second < 60));
    is_real.then_some((hour * 3600 + minute * 60 + second, significant))
}

/// How many seconds the zone is ahead of UTC.
fn offset(zone: &str) -> Option<i128> {
    if zone == "Z" {
        return Some(0);
    }
    let (hours, minutes) = zone.strip_prefix(['+', '-'])?.split_once(':')?;
    let (hours, minutes) = (two_digits(hours)?, two_digits(minutes)?);
    let sign = if zone.starts_with('-') { -1 } else { 1 };
    ((hours < 14 && minutes < 60) || (hours, minutes) == (14, 0)).then_some(sign * (hours * 3600 + minutes * 60))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn judges_dates() {
        for good in ["2000-02-29T23:59:59.25Z", "-0044-03-15T00:00:00+01:00", "12000-01-01T24:00:00-14:00"] {
            assert!(good.parse::<DateTime>().is_ok(), "{good}");
        }
        for bad in [
            "1900-02-29T00:00:00Z",
            "1987",
            "1987-01-01T00:00:00",
            "87-01-01T00:00:00Z",
            "1987-01-01T00:00:00+0100",
            "1987-13-01T00:00:00Z",
            "1987-01-01T25:00:00Z",
        ] {
            assert!(bad.parse::<DateTime>().is_err(), "{bad}");
        }
    }

    #[test]
    fn sorts_by_instant_and_then_by_text() {
        let in_order = [
            "-0100-01-01T00:00:00Z",
            "-0044-03-15T00:00:00Z",
            "2000-03-01T01:00:00+02:00",
            "2000-02-29T23:30:00Z",
            "2000-02-29T24:00:00Z",
            "2000-03-01T00:00:00Z",
            "2000-03-01T00:00:00.25Z",
            "2000-03-01T00:00:00.5Z",
            "2000-02-29T23:00:00-02:00",
            "12000-01-01T00:00:00Z",
            "1804",
        ]
        .map(DateTime::from);
        for (position, date) in in_order.iter().enumerate() {
            for (other_position, other) in in_order.iter().enumerate() {
                assert_eq!(date.cmp(other), position.cmp(&other_position), "{date} and {other}");
            }
        }
    }

    #[test]
    fn the_same_instant_in_utc_may_lie_in_another_day_month_or_year() {
        for (local, utc) in [
            ("2000-03-01T01:00:00.50+02:00", "2000-02-29T23:00:00.50Z"),
            ("1900-03-01T00:00:00+00:30", "1900-02-28T23:30:00Z"),
            ("9999-12-31T24:00:00Z", "10000-01-01T00:00:00Z"),
            ("-0044-12-31T23:00:09-14:00", "-0043-01-01T13:00:09Z"),
        ] {
            assert_eq!(DateTime::from(local).to_utc().unwrap(), utc);
        }
        assert_eq!(DateTime::from("1900-02-29T00:00:00+01:00").to_utc(), None);
    }

    #[test]
    fn a_partial_date_must_be_real_and_plain() {
        for bad in ["", "87", "1887-13", "1887-02-30", "18870309", "1887-03-09T10:00:00", "1887/88"] {
            assert!(DateTime::from_partial(bad).is_err(), "{bad}");
        }
        assert_eq!(DateTime::from_partial(" -0044-03 ").unwrap(), "-0044-03-01T00:00:00Z");
    }

    #[test]
    fn offers_the_whole_form_of_a_partial_date() {
        let error = "1987-03".parse::<DateTime>().unwrap_err();
        assert!(error.to_string().ends_with(r#"write "1987-03-01T00:00:00Z""#), "{error}");
    }
}
