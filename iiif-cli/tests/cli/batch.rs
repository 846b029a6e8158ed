//! Runs over many files: their order, and an exit status that depends on all of them.

use crate::upgrade::old_book;
use crate::{book, book_with, command, folder, iiif_in};
use serde_json::json;

#[test]
fn output_is_the_same_on_any_number_of_cores() {
    let text = |number: usize| match number % 5 {
        0 => book(1 + 100 * usize::from(number.is_multiple_of(20))).to_string(),
        1 => book_with("label", json!(format!("Book {number}"))),
        2 => old_book().to_string(),
        3 => "{".into(),
        _ => book_with("summary", json!(null)),
    };
    let site = folder((0..60).map(|number| (format!("in/{}/{number}.json", number % 7), text(number))));
    for arguments in ["check in", "check --format json in", "fix --diff in", "upgrade --out out in"] {
        let [one, many] = [1, 5].map(|jobs| iiif_in(&site, &format!("{arguments} --jobs {jobs}")));
        assert_eq!((one.status, &one.stdout, &one.stderr), (2, &many.stdout, &many.stderr), "{arguments}");
        assert!(many.status == 2 && (many.stdout + &many.stderr).contains("56.json"), "{arguments}");
    }
}

#[test]
fn a_reader_that_stops_early_does_not_hide_a_later_error() {
    let mut files: Vec<_> = (0..400).map(|number| (format!("{number}.json"), book(1).to_string())).collect();
    files.push(("z.json".into(), book_with("label", json!("Book"))));
    let site = folder(files);
    for (arguments, status) in [(&["check", "."][..], 1), (&["check", "--format", "json", ".", "absent.json"], 2)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(arguments).current_dir(&site).stdout(writer).output().unwrap();
        assert_eq!(output.status.code(), Some(status));
        assert!(!String::from_utf8_lossy(&output.stderr).contains("cannot write"));
    }
}

#[test]
fn fixing_and_upgrading_a_large_folder_report_their_progress() {
    let book = book(1).to_string();
    let site = folder((0..501).map(|number| (format!("in/{number}.json"), &book)));
    for arguments in ["fix --write in", "upgrade --out out in"] {
        assert!(iiif_in(&site, arguments).stderr.contains("read 500 of 501 files\n"), "{arguments}");
    }
}
