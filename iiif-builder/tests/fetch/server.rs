//! A small HTTP server on 127.0.0.1, which records what it is asked.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Instant;

#[derive(Clone, Debug)]
pub struct Asked {
    pub origin: String,
    pub path: String,
    /// By their names in lower case.
    pub headers: HashMap<String, String>,
    pub at: Instant,
}

#[derive(Clone, Debug)]
pub struct Reply {
    /// 0 closes the connection without a word.
    pub status: u16,
    pub headers: Vec<(&'static str, String)>,
    pub body: Vec<u8>,
}

impl Reply {
    pub fn status(status: u16) -> Self {
        Self { status, headers: Vec::new(), body: Vec::new() }
    }

    pub fn ok(body: impl Into<Vec<u8>>) -> Self {
        Self { body: body.into(), ..Self::status(200) }
    }

    pub fn json(value: &serde_json::Value) -> Self {
        Self::ok(format!("{value:#}")).header("content-type", "application/json").cors()
    }

    pub fn redirect(to: &str) -> Self {
        Self::status(302).header("location", to).cors()
    }

    /// The part of `file` that the request's `Range` asks for.
    pub fn range_of(file: &[u8], asked: &Asked) -> Self {
        let range = asked.headers.get("range").and_then(|range| range.strip_prefix("bytes=")?.split_once('-'));
        let Some((start, end)) = range else { return Self::ok(file) };
        let (start, end) = (start.parse::<usize>().unwrap(), file.len().min(end.parse::<usize>().unwrap() + 1));
        if start >= end {
            return Self::status(416);
        }
        let extent = format!("bytes {start}-{}/{}", end - 1, file.len());
        Self { status: 206, ..Self::ok(&file[start..end]) }.header("content-range", &extent)
    }

    pub fn header(mut self, name: &'static str, value: &str) -> Self {
        self.headers.push((name, value.to_owned()));
        self
    }

    pub fn cors(self) -> Self {
        self.header("access-control-allow-origin", "*")
    }
}

#[derive(Default)]
pub struct Records {
    pub asked: Mutex<Vec<Asked>>,
    pub connections: AtomicUsize,
    pub most_at_once: AtomicUsize,
    pub longest_body: AtomicUsize,
    at_once: AtomicUsize,
    is_stopped: AtomicBool,
}

pub struct Server {
    pub origin: String,
    pub records: Arc<Records>,
}

impl Server {
    pub fn start(answer: impl Fn(&Asked) -> Reply + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let origin = format!("http://{}", listener.local_addr().unwrap());
        let server = Self { origin: origin.clone(), records: Arc::default() };
        let (records, answer) = (server.records.clone(), Arc::new(answer));
        thread::spawn(move || {
            for stream in listener.incoming().flatten().take_while(|_| !records.is_stopped.load(SeqCst)) {
                records.connections.fetch_add(1, SeqCst);
                let (origin, records, answer) = (origin.clone(), records.clone(), answer.clone());
                thread::spawn(move || converse(&stream, &origin, &records, &*answer));
            }
        });
        server
    }

    pub fn url(&self, path: &str) -> String {
        format!("{}{path}", self.origin)
    }

    pub fn asked(&self) -> Vec<Asked> {
        self.records.asked.lock().unwrap().clone()
    }

    /// In alphabetical order.
    pub fn paths(&self) -> Vec<String> {
        let mut paths: Vec<_> = self.asked().into_iter().map(|asked| asked.path).collect();
        paths.sort();
        paths
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.records.is_stopped.store(true, SeqCst);
        // This wakes the listener, which then stops.
        let _ = TcpStream::connect(self.origin.trim_start_matches("http://"));
    }
}

fn converse(mut stream: &TcpStream, origin: &str, records: &Records, answer: &dyn Fn(&Asked) -> Reply) -> Option<()> {
    stream.set_nodelay(true).ok()?;
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    loop {
        let path = lines.next()?.strip_prefix("GET ")?.split(' ').next()?.to_owned();
        let header = |line: String| line.split_once(": ").map(|(name, value)| (name.to_lowercase(), value.to_owned()));
        let headers = lines.by_ref().map_while(header).collect();
        let asked = Asked { origin: origin.to_owned(), path, headers, at: Instant::now() };
        records.asked.lock().unwrap().push(asked.clone());

        records.most_at_once.fetch_max(records.at_once.fetch_add(1, SeqCst) + 1, SeqCst);
        let reply = answer(&asked);
        records.at_once.fetch_sub(1, SeqCst);
        if reply.status == 0 {
            return None;
        }
        records.longest_body.fetch_max(reply.body.len(), SeqCst);
        let headers: String = reply.headers.iter().map(|(name, value)| format!("{name}: {value}\r\n")).collect();
        let head = format!("HTTP/1.1 {} Test\r\n{headers}content-length: {}\r\n\r\n", reply.status, reply.body.len());
        stream.write_all(&[head.as_bytes(), &reply.body].concat()).ok()?;
    }
}

/// The start of a JPEG image, filled up to `length` bytes.
pub fn jpeg(width: u16, height: u16, length: usize) -> Vec<u8> {
    let mut file =
        [&b"\xff\xd8\xff\xc0\0\x0b\x08"[..], &height.to_be_bytes(), &width.to_be_bytes(), b"\x01\x01\x11\0"].concat();
    file.resize(length.max(file.len()), 0);
    file
}
