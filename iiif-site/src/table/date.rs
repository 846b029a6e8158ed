//! Reads the `date` column.

use iiif_builder::DateTime;

pub enum Date {
    Known(DateTime),
    /// Such as "about 1850", which is for people only.
    Words,
    /// Numbers that name no day, or could name two.
    Doubtful,
}

/// Takes ISO 8601, and the forms into which a spreadsheet turns it.
pub fn read(text: &str) -> Date {
    // A spreadsheet counts days, and writes that count if the cell has lost its format.
    if text.len() > 4 && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return if text.len() == 8 { read(&[&text[..4], &text[4..6], &text[6..]].join("-")) } else { Date::Doubtful };
    }
    if let Ok(date) = DateTime::from_partial(with_month_as_number(text).as_deref().unwrap_or(text)) {
        return Date::Known(date);
    }
    // A spreadsheet may add a time of day.
    let day = text.split_once([' ', 'T']).filter(|(_, time)| time.contains(':')).map_or(text, |(day, _)| day);
    let parts = Vec::from_iter(day.split(['-', '/', '.']).map(str::trim));
    let numbers = Option::<Vec<u32>>::from_iter(parts.iter().map(|part| part.parse().ok()));
    let (year, month, day) = match numbers.as_deref() {
        Some(&[year, month, day]) if parts[0].len() == 4 => (year, month, day),
        Some(&[first, second, year]) if parts[2].len() == 4 => match (first, second) {
            _ if day.contains('.') || first > 12 || first == second => (year, second, first),
            (_, 13..) => (year, first, second),
            _ => return Date::Doubtful,
        },
        Some([_, _, _]) => return Date::Doubtful,
        _ => return Date::Words,
    };
    DateTime::from_partial(format!("{year:04}-{month:02}-{day:02}")).map_or(Date::Doubtful, Date::Known)
}

/// Turns "9 March 1887", "Mar 9, 1887" and "March 1887" into ISO 8601.
fn with_month_as_number(text: &str) -> Option<String> {
    const MONTHS: &str = "january february march april may june july august september october november december";
    let text = text.to_lowercase();
    let month = |word: &str| MONTHS.split(' ').position(|name| word.len() >= 3 && name.starts_with(word));
    let words = Vec::from_iter(text.split([' ', ',', '-', '.']).filter(|word| !word.is_empty()));
    let (day, month, year) = match words[..] {
        [name, year] => ("1", month(name)?, year),
        [name, day, year] if month(name).is_some() => (day, month(name)?, year),
        [day, name, year] => (day, month(name)?, year),
        _ => return None,
    };
    Some(format!("{year}-{:02}-{day:0>2}", month + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_is_taken_only_where_it_is_certain() {
        let read = |text| match read(text) {
            Date::Known(date) => date.as_str()[..10].to_owned(),
            Date::Words => "words".to_owned(),
            Date::Doubtful => "doubtful".to_owned(),
        };
        for text in ["1850-03-25", "1850/3/25", "25.3.1850", "25/03/1850", "3/25/1850", "25/03/1850 00:00"] {
            assert_eq!(read(text), "1850-03-25", "{text}");
        }
        assert_eq!(["25 March 1850", "Mar 25, 1850", "25-Mar-1850", "18500325"].map(read), ["1850-03-25"; 4]);
        assert_eq!(["45322", "March 1850"].map(read), ["doubtful", "1850-03-01"]);
        assert_eq!(["4.3.1850", "1850"].map(read), ["1850-03-04", "1850-01-01"]);
        assert_eq!(["04/03/1850", "25/03/50", "1850-02-30"].map(read), ["doubtful"; 3]);
        assert_eq!(["about 1850", "1850-1860", "1850/51"].map(read), ["words"; 3]);
    }
}
