//! A ticket catalog: nested records with unsorted keys, ids, nulls, short arrays and a large map.

use nanwire_testkit::__private::Rng;
use serde_json::{Map, Value, json};

const EVENTS: usize = 400;
const PERFORMANCES: usize = 300;
const TITLES: [&str; 5] =
    ["Winter Quartet", "Soirée d'été", "An Evening of Organ Music", "Jazz Trio", "Young Voices"];

pub(super) fn catalog() -> Value {
    let mut rng = Rng::with_seed(5);
    // The ids are random, so the large map is unsorted too.
    let mut events = Map::new();
    for _ in 0..EVENTS {
        let event_id = id(&mut rng);
        events.insert(event_id.to_string(), event(&mut rng, event_id));
    }
    let performances = list(&mut rng, PERFORMANCES, PERFORMANCES, performance);
    json!({ "performances": performances, "events": events, "venue": "Main Hall" })
}

fn event(rng: &mut Rng, event_id: u32) -> Value {
    json!({
        "description": null,
        "id": event_id,
        "poster": poster(rng),
        "name": TITLES[rng.usize(..TITLES.len())],
        "genreIds": list(rng, 1, 4, id),
        "subtitle": null,
        "artistIds": list(rng, 0, 3, id),
    })
}

fn performance(rng: &mut Rng) -> Value {
    json!({
        "eventId": id(rng),
        "id": id(rng),
        "poster": poster(rng),
        "name": null,
        "prices": list(rng, 1, 5, price),
        "sections": list(rng, 1, 5, section),
        "start": 1_700_000_000_000 + 60_000 * rng.u64(..500_000),
        "soldOut": rng.bool(),
    })
}

fn price(rng: &mut Rng) -> Value {
    json!({ "amount": 250 * rng.u32(20..800), "audienceId": id(rng), "sectionId": id(rng) })
}

fn section(rng: &mut Rng) -> Value {
    json!({ "sectionId": id(rng), "areas": list(rng, 1, 8, area) })
}

fn area(rng: &mut Rng) -> Value {
    json!({ "blockIds": [], "areaId": id(rng) })
}

fn poster(rng: &mut Rng) -> Option<String> {
    rng.bool().then(|| format!("/images/posters/{:016x}.png", rng.u64(..)))
}

fn id(rng: &mut Rng) -> u32 {
    rng.u32(100_000_000..400_000_000)
}

/// From `fewest` to `most` items.
fn list<T>(rng: &mut Rng, fewest: usize, most: usize, item: fn(&mut Rng) -> T) -> Vec<T> {
    (0..rng.usize(fewest..=most)).map(|_| item(rng)).collect()
}
