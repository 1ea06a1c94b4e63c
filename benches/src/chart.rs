//! Draws the speeds as bars: a panel for each measure, a group for each input.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::speed::{BASELINE, Comparison};

const SERIES: [(&str, RGBColor); 5] = [
    ("lexgen", RGBColor(0, 114, 178)),
    (contestant_vector::NAME, RGBColor(86, 180, 233)),
    (BASELINE, RGBColor(230, 159, 0)),
    ("re2c", RGBColor(0, 158, 115)),
    ("flex", RGBColor(150, 150, 150)),
];
/// The width of a bar, where an input's group has 1.
const BAR: f64 = 0.18;
const PANEL_SIZE: (u32, u32) = (960, 250);
const FONT: &str = "sans-serif";

/// Writes the chart as SVG.
pub fn draw(comparisons: &[Comparison], path: &Path) -> Result<()> {
    ensure!(
        !comparisons.is_empty(),
        "--chart needs `iterate`, `collect` or `parse`"
    );
    let size = (PANEL_SIZE.0, PANEL_SIZE.1 * comparisons.len() as u32);
    let mut svg = String::new();
    {
        let root = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        root.fill(&WHITE)?;
        for (area, comparison) in root
            .split_evenly((comparisons.len(), 1))
            .iter()
            .zip(comparisons)
        {
            draw_panel(area, comparison)?;
        }
        root.present()?;
    }
    std::fs::write(path, svg).with_context(|| format!("cannot write {}", path.display()))
}

fn draw_panel(area: &DrawingArea<SVGBackend<'_>, Shift>, comparison: &Comparison) -> Result<()> {
    let rows = &comparison.rows;
    let present = comparison.contestants();
    // The name of `vector` goes on with that of a kernel, and the first is the one that lexgen chooses.
    let series = Vec::from_iter(SERIES.into_iter().filter_map(|(name, colour)| {
        let is_it =
            |it: &&&str| **it == name || name == contestant_vector::NAME && it.starts_with(name);
        Some((*present.iter().find(is_it)?, colour))
    }));
    let ratios = rows
        .iter()
        .flat_map(|row| series.iter().filter_map(|(name, _)| row.ratio(name)));
    let top = ratios.fold(1.0, f64::max) * 1.15;
    let mut chart = ChartBuilder::on(area)
        .caption(
            format!("{}: speed, times {BASELINE}", comparison.measure.title()),
            (FONT, 18),
        )
        .margin(10)
        .x_label_area_size(24)
        .y_label_area_size(36)
        // The spare unit at the right holds the legend.
        .build_cartesian_2d(-0.5..rows.len() as f64 + 0.8, 0.0..top)?;
    let input_name = |x: &f64| {
        let row = rows.get(*x as usize).filter(|_| x.fract() == 0.0);
        row.map_or("", |row| row.input.name).to_owned()
    };
    chart
        .configure_mesh()
        .disable_x_mesh()
        .max_light_lines(0)
        .x_labels(rows.len() + 1)
        .x_label_formatter(&input_name)
        .y_labels(6)
        .label_style((FONT, 14))
        .draw()?;

    let figure_style = TextStyle::from((FONT, 11)).pos(Pos::new(HPos::Center, VPos::Bottom));
    for (slot, &(name, colour)) in series.iter().enumerate() {
        let left = |index: usize| index as f64 + (slot as f64 - series.len() as f64 / 2.0) * BAR;
        let bars = || {
            rows.iter()
                .enumerate()
                .filter_map(|(i, row)| Some((left(i), row.ratio(name)?)))
        };
        chart
            .draw_series(
                bars().map(|(x, y)| Rectangle::new([(x, 0.0), (x + BAR, y)], colour.filled())),
            )?
            .label(name)
            .legend(move |(x, y)| Rectangle::new([(x, y - 5), (x + 14, y + 5)], colour.filled()));
        if slot == 0 || name.starts_with(contestant_vector::NAME) {
            let figure = |(x, y)| {
                Text::new(
                    format!("{y:.1}"),
                    (x + BAR / 2.0, y + top / 80.0),
                    &figure_style,
                )
            };
            chart.draw_series(bars().map(figure))?;
        }
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperRight)
        .label_font((FONT, 14))
        .draw()?;
    Ok(())
}
