//! Runs the `iiif` binary as a user does.

mod baseline;
mod batch;
mod check;
mod completions;
#[allow(dead_code)]
#[path = "../../../tests/support/corpus.rs"]
mod corpus;
mod diff;
mod downgrade;
mod explain;
#[cfg(unix)]
mod files;
mod fix;
mod fmt;
mod github;
mod limits;
mod mets;
mod network;
mod rebase;
mod rules;
mod server;
mod settings;
mod text;
mod thumbnails;
mod upgrade;

use serde_json::{Value, json};
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use tempfile::TempDir;

const LICENCE: &str = "http://creativecommons.org/licenses/by/4.0/";

struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Outcome {
    fn json_lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect("each line is JSON")).collect()
    }

    /// "file rule severity" for each JSON finding.
    fn findings(&self) -> Vec<String> {
        let words = |line: &Value| ["file", "rule", "severity"].map(|key| line[key].as_str().unwrap()).join(" ");
        self.json_lines().iter().map(|line| words(line).replace('\\', "/")).collect()
    }

    #[track_caller]
    fn assert_says(&self, status: i32, part: &str) {
        assert!(self.status == status && self.stderr.contains(part), "{}: {}{}", self.status, self.stdout, self.stderr);
    }

    fn document(&self) -> Value {
        assert_eq!(self.status, 0, "{}", self.stderr);
        serde_json::from_str(&self.stdout).expect("the output is JSON")
    }
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_iiif"));
    command.args(arguments).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command.spawn().expect("the binary starts");
    // A call that is refused ends before it has read its input.
    let _ = child.stdin.take().expect("it is piped").write_all(input.as_ref());
    let output = child.wait_with_output().expect("the binary ends");
    let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
    Outcome {
        status: output.status.code().expect("no signal"),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

fn iiif(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    run(&mut command(arguments), input)
}

/// Runs the command in a folder. `arguments` are split at spaces.
fn iiif_in(folder: impl AsRef<Path>, arguments: &str) -> Outcome {
    run(command(&[]).args(arguments.split(' ')).current_dir(folder), "")
}

/// A temporary folder with these files.
fn folder(files: impl IntoIterator<Item = (impl AsRef<Path>, impl AsRef<[u8]>)>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn text_of(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn json_of(folder: &TempDir, name: &str) -> Value {
    serde_json::from_str(&text_of(folder, name)).unwrap()
}

fn git(folder: impl AsRef<Path>, arguments: &str, input: &str) {
    let mut git = Command::new("git");
    git.args(["-c", "core.autocrlf=false"]).args(arguments.split(' ')).current_dir(folder);
    run(git.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), input).assert_says(0, "");
}

/// A book whose only finding is that it has no thumbnail.
fn book(pages: usize) -> Value {
    let canvas = |number| {
        let (id, service) =
            (format!("https://example.org/book/{number}"), format!("https://example.org/image/{number}"));
        json!({
            "id": id, "type": "Canvas", "width": 3000, "height": 4000,
            "items": [{"id": format!("{id}/page"), "type": "AnnotationPage", "items": [{
                "id": format!("{id}/painting"), "type": "Annotation", "motivation": "painting", "target": id,
                "body": {
                    "id": format!("{service}/full/max/0/default.jpg"), "type": "Image", "format": "image/jpeg",
                    "width": 3000, "height": 4000,
                    "service": [{"id": service, "type": "ImageService3", "profile": "level1"}]
                }
            }]}]
        })
    };
    json!({
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": "https://example.org/book", "type": "Manifest", "label": {"en": ["Book"]},
        "items": Vec::from_iter((1..=pages).map(canvas))
    })
}

/// The text of a one-page book with one property set.
fn book_with(key: &str, value: Value) -> String {
    let mut book = book(1);
    book[key] = value;
    format!("{book:#}")
}

#[test]
fn a_closed_pipe_ends_each_command_quietly() {
    let mut faulty = book(1);
    faulty["behavior"] = json!(vec!["hidden"; 2000]);
    let mut sound = book(500);
    sound["thumbnail"] =
        json!([{"id": "https://example.org/a.png", "type": "Image", "format": "image/png", "width": 9, "height": 9}]);
    for (arguments, input, status) in [(&["check", "--format", "json", "-"][..], faulty, 1), (&["fmt", "-"], sound, 0)]
    {
        let mut child = command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(input.to_string().as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(status), ""));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let outcome = run(command(&["fmt", "-"]).stdout(full), book(1).to_string());
    assert_eq!(outcome.status, 2);
    assert!(outcome.stderr.contains("cannot write the output"), "{}", outcome.stderr);
}
