//! Splits a table into rows and cells, however a spreadsheet saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use iiif_builder::{Finding, Rule};
use std::ops::Range;

/// How far down the header may stand.
const MOST_TITLE_LINES: usize = 100;

pub struct Sheet {
    pub header: Row,
    pub path_column: usize,
    /// Those that are not empty.
    pub rows: Vec<Row>,
}

pub struct Row(Vec<Cell>);

struct Cell {
    text: String,
    /// Where it stands in the table's text.
    span: Range<usize>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.0.get(column).map_or("", |cell| &cell.text)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|cell| &*cell.text)
    }
}

#[derive(Default)]
pub struct Faults(Vec<Finding>);

impl Faults {
    pub fn add(&mut self, rule: Rule, row: &Row, column: usize, message: String, help: &str) {
        let span = row.0.get(column).or(row.0.last()).map_or(0..0, |cell| cell.span.clone());
        self.0.push(Finding::in_source(rule, span, message, help.to_owned()));
    }

    pub fn located_in(mut self, text: &str) -> Vec<Finding> {
        Finding::locate_all(text, &mut self.0);
        self.0
    }
}

/// The text, with `\n` at the end of each line.
pub fn decode(bytes: &[u8]) -> String {
    let encoding = Encoding::for_bom(bytes).map_or_else(
        || match bytes {
            [0, ..] => UTF_16BE,
            [_, 0, ..] => UTF_16LE,
            _ if str::from_utf8(bytes).is_ok() => UTF_8,
            _ => WINDOWS_1252,
        },
        |(encoding, _)| encoding,
    );
    // Some programs add a second byte order mark, and DOS ended a file with Ctrl-Z.
    encoding.decode(bytes).0.trim_matches(['\u{feff}', '\u{1a}']).replace("\r\n", "\n").replace('\r', "\n")
}

pub fn split(text: &str, faults: &mut Faults) -> Option<Sheet> {
    let Some((start, delimiter, path_column)) = find_header(text) else {
        if text.trim().is_empty() {
            return Some(Sheet { header: Row(Vec::new()), path_column: 0, rows: Vec::new() });
        }
        let help = "save it as CSV, with a header such as `path,label,summary`".to_owned();
        let first_line = 0..text.find('\n').unwrap_or(text.len());
        faults.0.push(Finding::in_source(
            Rule::InvalidSource,
            first_line,
            "this table has no `path` column".into(),
            help,
        ));
        return None;
    };
    let mut rows = rows(text, start, delimiter).filter(|row| row.cells().any(|cell| !cell.is_empty()));
    let (header, mut rows) = (rows.next()?, Vec::from_iter(rows));
    for row in std::iter::once(&header).chain(&rows) {
        if let Some(column) = row.0.iter().position(|cell| swallows_rows(&text[cell.span.clone()])) {
            let message = "this cell starts with a quotation mark that does not end with it".to_owned();
            faults.add(Rule::InvalidSource, row, column, message, "close it, and write each mark inside a cell twice");
            return None;
        }
    }
    // Tables that were joined repeat their header.
    rows.retain(|row| !row.cells().eq(header.cells()));
    Some(Sheet { header, path_column, rows })
}

/// Whether a cell runs over several lines only because its closing quotation mark is missing.
fn swallows_rows(cell: &str) -> bool {
    let cell = cell.trim();
    cell.contains('\n') && !(cell.ends_with('"') && cell.matches('"').count().is_multiple_of(2))
}

/// The start, the delimiter and the `path` column of the first line that has one. A lone `path` may be a title.
fn find_header(text: &str) -> Option<(usize, u8, usize)> {
    let starts = std::iter::once(0).chain(text.match_indices('\n').map(|(end, _)| end + 1)).take(MOST_TITLE_LINES);
    let candidates = starts.flat_map(|start| {
        b",;\t|".iter().filter_map(move |&delimiter| {
            let end = text[start..].find('\n').map_or(text.len(), |length| start + length);
            let row = rows(&text[..end], start, delimiter).next()?;
            let column = row.cells().position(|cell| cell.eq_ignore_ascii_case("path"))?;
            Some(((row.0.len() == 1, start, usize::MAX - row.0.len()), (start, delimiter, column)))
        })
    });
    candidates.min().map(|(_, header)| header)
}

fn rows(text: &str, start: usize, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut reader = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
    let (mut position, mut buffer) = (start, [0; 1024]);
    std::iter::from_fn(move || {
        let (mut cells, mut bytes, mut cell_start) = (Vec::new(), Vec::new(), None);
        loop {
            // People type a space after the delimiter, which would keep a quotation mark from counting.
            if cell_start.is_none() {
                let rest = &text[position..];
                position += rest.len() - rest.trim_start_matches(|c| c == ' ' || c == '\n' && cells.is_empty()).len();
            }
            let first = *cell_start.get_or_insert(position);
            let (result, read, written) = reader.read_field(&text.as_bytes()[position..], &mut buffer);
            position += read;
            bytes.extend(&buffer[..written]);
            match result {
                csv_core::ReadFieldResult::Field { record_end } => {
                    let is_junk = |c: char| c.is_control() && !c.is_whitespace();
                    let text = String::from_utf8_lossy(&bytes).replace(is_junk, "").trim().to_owned();
                    // Only the last cell of the text ends without a delimiter or a line break.
                    cells.push(Cell { text, span: first..position - read.min(1) });
                    if record_end {
                        return Some(Row(cells));
                    }
                    (bytes, cell_start) = (Vec::new(), None);
                }
                csv_core::ReadFieldResult::End => return None,
                _ => {}
            }
        }
    })
}
