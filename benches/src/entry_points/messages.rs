//! Messages that take 100 to 200 bytes.

use std::collections::BTreeMap;

use nanwire_testkit::__private::Rng;
use serde::{Deserialize, Serialize};
use zerocbor::{FromCbor, ToCbor};

use super::pick;

/// How many messages there are of each kind. A processor would learn a few by heart.
const MESSAGES: usize = 512;

/// Each header's name, and the values that it takes.
const HEADERS: [(&str, &[&str]); 4] = [
    ("accept", &["*/*", "text/html", "application/cbor"]),
    ("accept-language", &["en", "fr-CA", "ja"]),
    ("host", &["example.org", "api.example.org"]),
    ("user-agent", &["curl/8.5.0", "probe/1.2"]),
];

/// A web request.
#[derive(Serialize, Deserialize, ToCbor, FromCbor)]
#[cbor(map)]
pub struct Request {
    pub method: String,
    pub path: String,
    pub id: u64,
    pub headers: BTreeMap<String, String>,
    pub keep_alive: bool,
}

/// Requests with two to four headers.
pub fn requests() -> Vec<Request> {
    let mut rng = Rng::with_seed(20);
    (0..MESSAGES).map(|_| request(&mut rng)).collect()
}

fn request(rng: &mut Rng) -> Request {
    let mut headers = HEADERS;
    rng.shuffle(&mut headers);
    let headers = &headers[..rng.usize(2..=HEADERS.len())];
    let resource = pick(rng, &["users", "orders", "invoices"]);
    Request {
        method: pick(rng, &["GET", "POST", "DELETE"]),
        path: format!("/api/v2/{resource}/{}/history", rng.u32(1000..1_000_000)),
        id: rng.u64(1 << 40..1 << 41),
        headers: headers.iter().map(|&(name, values)| (name.into(), pick(rng, values))).collect(),
        keep_alive: rng.bool(),
    }
}

/// A sensor's record.
#[derive(Serialize, Deserialize, ToCbor, FromCbor)]
#[cbor(map)]
pub struct Reading {
    pub sensor: String,
    pub time: u64,
    pub state: State,
    pub temperature: f64,
    pub humidity: f32,
    pub battery: Option<f32>,
    pub position: [f64; 2],
}

/// What a sensor says of itself.
#[derive(Serialize, Deserialize, ToCbor, FromCbor)]
#[cbor(map)]
pub enum State {
    Ready,
    Calibrating,
    Fault { code: u16 },
}

/// Readings whose floats need all three widths.
pub fn readings() -> Vec<Reading> {
    let mut rng = Rng::with_seed(21);
    (0..MESSAGES).map(|_| reading(&mut rng)).collect()
}

fn reading(rng: &mut Rng) -> Reading {
    Reading {
        sensor: format!("{}-{}", pick(rng, &["roof", "cellar", "greenhouse"]), rng.u16(..500)),
        time: 1_700_000_000_000 + rng.u64(..1_000_000_000),
        state: match rng.u8(..8) {
            0 => State::Fault { code: rng.u16(..1000) },
            1 => State::Calibrating,
            _ => State::Ready,
        },
        temperature: 60.0 * rng.f64() - 20.0,
        humidity: 100.0 * rng.f32(),
        battery: rng.bool().then(|| f32::from(rng.u8(1..=64)) / 64.0),
        position: [360.0 * rng.f64() - 180.0, 180.0 * rng.f64() - 90.0],
    }
}

/// A line of a web server's log, which is mostly text.
#[derive(Serialize, Deserialize)]
pub struct LogLine {
    pub address: [u8; 4],
    pub user: String,
    pub date: String,
    pub request: String,
    pub code: u16,
    pub size: u64,
}

/// Lines that each end in an integer.
pub fn log_lines() -> Vec<LogLine> {
    let mut rng = Rng::with_seed(22);
    (0..MESSAGES).map(|_| log_line(&mut rng)).collect()
}

fn log_line(rng: &mut Rng) -> LogLine {
    let Request { method, path, .. } = request(rng);
    LogLine {
        address: [rng.u8(..), rng.u8(..), rng.u8(..), rng.u8(..)],
        user: pick(rng, &["-", "admin", "operator", "guest"]),
        date: format!("{}/Mar/2024:{}:{}:00 +0000", rng.u8(1..29), rng.u8(10..24), rng.u8(10..60)),
        request: format!("{method} {path} HTTP/1.1"),
        code: [200, 200, 301, 404][rng.usize(..4)],
        size: rng.u64(..100_000),
    }
}
