//! A web server on 127.0.0.1 that answers from a table, and remembers what it was asked.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};
use std::thread;

#[derive(Default)]
struct State {
    files: HashMap<String, Vec<u8>>,
    asked: Vec<String>,
}

pub struct Server {
    pub origin: String,
    state: Arc<Mutex<State>>,
}

impl Server {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Self { origin: format!("http://{}", listener.local_addr().unwrap()), state: Arc::default() };
        let state = Arc::clone(&server.state);
        thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let head: Vec<_> =
                    BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
                let Some(path) = head.first().and_then(|line| line.split(' ').nth(1)) else { continue };
                let mut state = state.lock().unwrap();
                state.asked.push(path.to_owned());
                let (status, body) = state.files.get(path).map_or(("404 Not Found", &[][..]), |body| ("200 OK", body));
                let format = if path.ends_with(".png") { "image/png" } else { "application/json" };
                let head = format!(
                    "HTTP/1.1 {status}\r\nContent-Type: {format}\r\nContent-Length: {}\r\nAccess-Control-Allow-Origin: *\r\nConnection: close\r\n\r\n",
                    body.len()
                );
                // A client may hang up as soon as it has seen enough.
                let _ = stream.write_all(&[head.as_bytes(), body].concat());
            }
        });
        server
    }

    /// Returns the file's URL.
    pub fn put(&self, path: &str, body: impl AsRef<[u8]>) -> String {
        self.state.lock().unwrap().files.insert(path.to_owned(), body.as_ref().to_vec());
        format!("{}{path}", self.origin)
    }

    /// The paths that were requested since the last call, sorted.
    pub fn take_requests(&self) -> Vec<String> {
        let mut asked = std::mem::take(&mut self.state.lock().unwrap().asked);
        asked.sort();
        asked
    }
}
