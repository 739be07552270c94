//! The chart of the performance page: encoding and decoding the mixed floats.

use std::path::Path;

use anyhow::Result;
use nanwire::bulk::Backend;
use plotters::prelude::*;

use super::measure::Times;
use super::table::CODECS;

const OURS: RGBColor = RGBColor(0x1f, 0x6f, 0xb4);
const THEIRS: RGBColor = RGBColor(0x9a, 0x9a, 0x9a);

pub(super) fn draw(times: &Times, path: &Path) -> Result<()> {
    let mut rows: Vec<_> = Backend::available()
        .map(|backend| (backend.name(), format!("nanwire, {}", backend.name()), OURS))
        .collect();
    rows.push(("one", "nanwire, one at a time".into(), OURS));
    rows.extend(CODECS.iter().map(|&peer| (peer, peer.into(), THEIRS)));
    rows.reverse();

    let picture = SVGBackend::new(path, (920, 300)).into_drawing_area();
    picture.fill(&WHITE)?;
    let jobs = [("encode-mixed", "Encode (minicbor does not shorten)"), ("decode-mixed", "Decode")];
    for (area, (job, title)) in picture.split_evenly((1, 2)).iter().zip(jobs) {
        let values = rows.iter().map(|row| times.of(job, row.0)).collect::<Result<Vec<_>>>()?;
        let mut chart = ChartBuilder::on(area)
            .caption(title, ("sans-serif", 18))
            .margin(12)
            .x_label_area_size(40)
            .y_label_area_size(145)
            .build_cartesian_2d(
                0.0..1.15 * values.iter().copied().fold(0.0, f64::max),
                (0..rows.len() - 1).into_segmented(),
            )?;
        let label = |at: &SegmentValue<usize>| match at {
            SegmentValue::CenterOf(index) => {
                rows.get(*index).map(|row| row.1.clone()).unwrap_or_default()
            }
            _ => String::new(),
        };
        chart
            .configure_mesh()
            .disable_mesh()
            .label_style(("sans-serif", 14))
            .x_labels(6)
            .y_label_formatter(&label)
            .x_desc("ns for each mixed float; less is better")
            .draw()?;
        for (index, (&value, row)) in values.iter().zip(&rows).enumerate() {
            let mut bar = Rectangle::new(
                [(0.0, SegmentValue::Exact(index)), (value, SegmentValue::Exact(index + 1))],
                row.2.filled(),
            );
            bar.set_margin(4, 4, 0, 0);
            chart.draw_series([bar])?;
            let figure = Text::new(format!("{value:.1}"), (5, -5), ("sans-serif", 14));
            chart
                .draw_series([EmptyElement::at((value, SegmentValue::CenterOf(index))) + figure])?;
        }
    }
    Ok(picture.present()?)
}
