//! A crate outside the workspace whose only dependency is `iiif-builder`, renamed to `sdk`.

use crate::corpus::workspace;
use serde_json::Value;
use std::path::PathBuf;
use std::process::Command;

pub struct Scratch {
    folder: PathBuf,
}

/// One thing that the compiler said.
#[derive(Debug)]
pub struct Diagnostic {
    pub level: String,
    pub message: String,
    pub line: u64,
    /// The text that it underlines.
    pub token: String,
}

pub struct Outcome {
    pub diagnostics: Vec<Diagnostic>,
    /// What the program printed, if it compiled.
    pub output: Option<String>,
}

impl Scratch {
    pub fn new(name: &str) -> Self {
        let scratch = Self { folder: PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("scratch").join(name) };
        let library = workspace().join("iiif-builder");
        scratch.write(
            "Cargo.toml",
            format!(
                "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n[profile.dev]\ndebug = false\n\
                 [dependencies]\nsdk = {{ package = \"iiif-builder\", path = {library:?} }}\n"
            ),
        );
        scratch.write("Cargo.lock", std::fs::read(workspace().join("Cargo.lock")).unwrap());
        scratch
    }

    pub fn write(&self, file: &str, content: impl AsRef<[u8]>) {
        let path = self.folder.join(file);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    /// Builds the crate, and runs it if that works.
    pub fn run(&self) -> Outcome {
        let build = Command::new(env!("CARGO"))
            .args(["build", "--offline", "--message-format=json", "--target-dir", "../target"])
            .current_dir(&self.folder)
            .output()
            .unwrap();
        let lines = String::from_utf8(build.stdout).unwrap();
        let messages: Vec<Value> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let diagnostics: Vec<_> = messages.iter().filter_map(|line| diagnostic(&line["message"])).collect();
        assert!(build.status.success() || !diagnostics.is_empty(), "{}", String::from_utf8_lossy(&build.stderr));
        let output = messages.iter().find_map(|line| line["executable"].as_str()).map(|program| {
            let run = Command::new(program).output().unwrap();
            assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
            String::from_utf8(run.stdout).unwrap()
        });
        Outcome { diagnostics, output }
    }
}

fn diagnostic(message: &Value) -> Option<Diagnostic> {
    let span = message["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
    let first_line = &span["text"][0];
    let column = |key: &str| first_line[key].as_u64().unwrap_or(1) as usize - 1;
    let characters = first_line["text"].as_str().unwrap_or_default().chars();
    Some(Diagnostic {
        level: message["level"].as_str()?.to_owned(),
        message: message["message"].as_str()?.to_owned(),
        line: span["line_start"].as_u64()?,
        token: characters.take(column("highlight_end")).skip(column("highlight_start")).collect(),
    })
}
