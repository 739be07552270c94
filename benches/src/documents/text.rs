//! A feed of posts: long text, much of it not ASCII, with a few characters that JSON escapes.

use nanwire_testkit::__private::Rng;
use serde_json::{Value, json};

const POSTS: usize = 400;

/// The code of each language, and its words. Their characters take from one to four bytes.
const LANGUAGES: [(&str, &[&str]); 4] = [
    ("en", &["the", "train", "was", "late", "again", "this", "morning", "and", "crowded"]),
    ("fr", &["le", "café", "était", "fermé", "à", "côté", "de", "la", "fenêtre"]),
    ("ru", &["сегодня", "в", "городе", "снова", "идёт", "снег", "и", "холодно"]),
    ("ja", &["今日は", "天気が", "とても", "良いので", "公園を", "散歩しました", "🌸", "🎉"]),
];

/// One word in `WORDS_PER_ESCAPE` is one of these, on average.
const ESCAPED_WORDS: [&str; 4] = ["\n", "\"really\"", "\t", "either\\or"];
const WORDS_PER_ESCAPE: u32 = 40;

pub(super) fn feed() -> Value {
    let mut rng = Rng::with_seed(6);
    let posts: Vec<Value> = (0..POSTS).map(|_| post(&mut rng)).collect();
    json!({ "posts": posts, "count": POSTS })
}

fn post(rng: &mut Rng) -> Value {
    let (language, words) = LANGUAGES[rng.usize(..LANGUAGES.len())];
    json!({
        "created_at": format!("2024-03-{:02}T12:{:02}:00Z", rng.u8(1..=31), rng.u8(..60)),
        "id": rng.u64(1 << 58..1 << 59),
        "text": prose(rng, words, 80),
        "link": format!("https://example.org/posts/{:016x}", rng.u64(..)),
        "reply_to": null,
        "author": {
            "name": prose(rng, words, 2),
            "handle": format!("user{}", rng.u32(..1_000_000)),
            "description": prose(rng, words, 30),
            "followers": rng.u32(..50_000),
            "verified": rng.bool(),
        },
        "language": language,
    })
}

fn prose(rng: &mut Rng, words: &[&str], most_words: usize) -> String {
    let mut chosen = Vec::new();
    for _ in 0..rng.usize(1..=most_words) {
        let choices = if rng.u32(..WORDS_PER_ESCAPE) == 0 { &ESCAPED_WORDS } else { words };
        chosen.push(choices[rng.usize(..choices.len())]);
    }
    chosen.join(" ")
}
