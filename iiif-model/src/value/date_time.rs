use super::text::text_type;
use crate::finding::ParseError;
use crate::json::quoted;

text_type! {
    /// An [XSD dateTime](https://www.w3.org/TR/xmlschema11-2/#dateTime) with a time zone, such as
    /// `1987-01-01T00:00:00Z`.
    pub struct DateTime;
    frequent: []
}

impl DateTime {
    /// Midnight, UTC, at the start of a day. The checker reports a day that does not exist.
    ///
    /// ```
    /// assert_eq!(iiif_model::DateTime::from_date(987, 3, 9), "0987-03-09T00:00:00Z");
    /// ```
    pub fn from_date(year: i32, month: u8, day: u8) -> Self {
        let sign = if year < 0 { "-" } else { "" };
        format!("{sign}{:04}-{month:02}-{day:02}T00:00:00Z", year.unsigned_abs()).into()
    }

    // The date crates read RFC 3339, which lacks XSD's negative and five-digit years and
    // allows forms that XSD does not. Museums need the years.
    pub(crate) fn validate(&self) -> Result<(), ParseError> {
        let text = self.as_str();
        if is_date_time(text) {
            return Ok(());
        }
        let mended = ["", "Z", ":00Z", "T00:00:00Z", "-01T00:00:00Z", "-01-01T00:00:00Z"]
            .iter()
            .map(|rest| text.trim().replace(' ', "T").to_ascii_uppercase() + rest)
            .find(|candidate| is_date_time(candidate));
        Err(ParseError::new(
            format!("{} is not a real date and time with a time zone", quoted(text)),
            match mended {
                Some(mended) => format!("write {}", quoted(&mended)),
                None => "write it in the form \"1987-01-31T00:00:00Z\"".to_owned(),
            },
        ))
    }
}

fn is_date_time(text: &str) -> bool {
    let Some((date, clock)) = text.split_once('T') else { return false };
    let Some(zone_start) = clock.find(['Z', '+', '-']) else { return false };
    let (time, zone) = clock.split_at(zone_start);
    is_date(date).unwrap_or(false) && is_time(time).unwrap_or(false) && is_zone(zone).unwrap_or(false)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn two_digits(text: &str) -> Option<u8> {
    text.parse().ok().filter(|_| text.len() == 2 && is_digits(text))
}

fn is_date(date: &str) -> Option<bool> {
    let mut parts = date.strip_prefix('-').unwrap_or(date).splitn(3, '-');
    let (year, month, day) = (parts.next()?, two_digits(parts.next()?)?, two_digits(parts.next()?)?);
    let is_padded_right = year.len() == 4 || (year.len() > 4 && !year.starts_with('0'));
    let year: u64 = year.parse().ok().filter(|_| is_digits(year) && is_padded_right)?;
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    let days = match month {
        2 => 28 + u8::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => return None,
    };
    Some((1..=days).contains(&day))
}

fn is_time(time: &str) -> Option<bool> {
    let (whole, fraction) = time.split_once('.').unwrap_or((time, "0"));
    let mut parts = whole.splitn(3, ':').map(two_digits);
    let (hour, minute, second) = (parts.next()??, parts.next()??, parts.next()??);
    let is_end_of_day = (hour, minute, second) == (24, 0, 0) && fraction.bytes().all(|byte| byte == b'0');
    Some(is_digits(fraction) && (is_end_of_day || (hour < 24 && minute < 60 && second < 60)))
}

fn is_zone(zone: &str) -> Option<bool> {
    if zone == "Z" {
        return Some(true);
    }
    let (hours, minutes) = zone.strip_prefix(['+', '-'])?.split_once(':')?;
    let (hours, minutes) = (two_digits(hours)?, two_digits(minutes)?);
    Some((hours < 14 && minutes < 60) || (hours, minutes) == (14, 0))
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
    fn offers_the_whole_form_of_a_partial_date() {
        let error = "1987-03".parse::<DateTime>().unwrap_err();
        assert!(error.to_string().ends_with(r#"write "1987-03-01T00:00:00Z""#), "{error}");
    }
}
