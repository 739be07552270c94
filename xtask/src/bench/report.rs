//! Prints each row beside its fastest peer, as a Markdown table.

use anyhow::{Context, Result};

use super::measure::Times;
use super::rows::Row;

/// Prints the table, and returns how many rows are below their floor or, lacking one, their target.
pub(super) fn print(rows: &[Row], times: &Times) -> Result<usize> {
    println!("| Work | nanwire | Fastest peer | Its time | Ratio | Target | Floor |");
    println!("| --- | --: | --- | --: | --: | --: | --: |");
    let mut failures = 0;
    for row in rows {
        let our_time = times.of(&row.job, row.ours)?;
        let (peer, peer_time) = fastest_peer(row, times)?;
        let ratio = peer_time / our_time;
        if row.floor.or(row.target).is_some_and(|least| ratio < least) {
            failures += 1;
        }
        println!(
            "| {} | {} | {peer} | {} | {ratio:.2}x | {} | {} |",
            row.title,
            time_text(our_time),
            time_text(peer_time),
            bound_text(row.target, ratio),
            bound_text(row.floor, ratio),
        );
    }
    Ok(failures)
}

fn fastest_peer(row: &Row, times: &Times) -> Result<(&'static str, f64)> {
    let mut timed_peers = Vec::new();
    for &peer in row.peers {
        timed_peers.push((peer, times.of(&row.job, peer)?));
    }
    let fastest = timed_peers.into_iter().min_by(|(_, left), (_, right)| left.total_cmp(right));
    fastest.with_context(|| format!("{} has no peer", row.title))
}

/// A target or a floor, with at most two decimals and no trailing zeros.
fn bound_text(bound: Option<f64>, ratio: f64) -> String {
    let Some(bound) = bound else { return "none".to_owned() };
    let verdict = if ratio < bound { ", missed" } else { "" };
    format!("{}x{verdict}", (bound * 100.0).round() / 100.0)
}

/// About three digits, in the unit that suits them.
fn time_text(nanoseconds: f64) -> String {
    let (amount, unit) = match nanoseconds {
        ..1e3 => (nanoseconds, "ns"),
        ..1e6 => (nanoseconds / 1e3, "µs"),
        ..1e9 => (nanoseconds / 1e6, "ms"),
        _ => (nanoseconds / 1e9, "s"),
    };
    let decimals = match amount {
        ..10.0 => 2,
        ..100.0 => 1,
        _ => 0,
    };
    format!("{amount:.decimals$} {unit}")
}
