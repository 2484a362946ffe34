//! Line plots as SVG.

use serde_json::json;

use crate::diagnostic::Diagnostic;

const TEMPLATE: &str = include_str!("templates/plot.svg");
/// Okabe and Ito's colours, which stay apart under colour blindness.
pub const COLOURS: [&str; 8] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#8a7f00"];
/// The plotting area. The template draws around it.
const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 320.0;

pub struct Plot {
    pub title: String,
    pub x_label: &'static str,
    pub y_label: &'static str,
    pub logarithmic_x: bool,
    pub logarithmic_y: bool,
    pub series: Vec<(String, Vec<(f64, f64)>)>,
}

impl Plot {
    pub fn to_svg(&self) -> Result<String, Diagnostic> {
        let points = || self.series.iter().flat_map(|(_, points)| points);
        let x = Axis::spanning(points().map(|point| point.0), self.logarithmic_x);
        let y = Axis::spanning(
            points().map(|point| point.1).chain((!self.logarithmic_y).then_some(0.0)),
            self.logarithmic_y,
        );
        let (across, down) = (|value| x.share(value) * WIDTH, |value| (1.0 - y.share(value)) * HEIGHT);
        let ticks = |axis: &Axis, place: &dyn Fn(f64) -> f64| -> Vec<_> {
            axis.ticks().map(|value| json!({ "at": place(value).round(), "label": label(value) })).collect()
        };
        let series = self.series.iter().enumerate().map(|(index, (name, points))| {
            let places: Vec<_> = points.iter().map(|&(x, y)| format!("{:.1},{:.1}", across(x), down(y))).collect();
            let dots = if places.len() <= 60 { &places[..] } else { &[] };
            json!({ "name": name, "colour": COLOURS[index % COLOURS.len()], "points": places.join(" "), "dots": dots })
        });
        let values = json!({
            "title": self.title, "x_label": self.x_label, "y_label": self.y_label,
            "x_ticks": ticks(&x, &across), "y_ticks": ticks(&y, &down), "series": series.collect::<Vec<_>>(),
        });
        super::render(TEMPLATE, &values)
    }
}

/// A range between round numbers. On a logarithmic axis they are exponents.
struct Axis {
    low: f64,
    high: f64,
    step: f64,
    logarithmic: bool,
}

impl Axis {
    fn spanning(values: impl Iterator<Item = f64>, logarithmic: bool) -> Self {
        let scaled = values.map(|value| if logarithmic { value.max(1.0).log10() } else { value });
        let (low, high) = scaled
            .map(|value| (value, value))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
            .unwrap_or_default();
        let high = if high > low { high } else { low + 1.0 };
        let rough = (high - low) / 8.0;
        let power = 10f64.powf(rough.log10().floor());
        let round = [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= rough);
        let step = if logarithmic { 1.0 } else { round.unwrap_or(10.0 * power) };
        Self { low: (low / step).floor() * step, high: (high / step).ceil() * step, step, logarithmic }
    }

    fn share(&self, value: f64) -> f64 {
        ((if self.logarithmic { value.max(1.0).log10() } else { value }) - self.low) / (self.high - self.low)
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        let steps = (0..=((self.high - self.low) / self.step).round() as u32)
            .map(|index| self.low + f64::from(index) * self.step);
        steps.map(|value| if self.logarithmic { 10f64.powf(value) } else { value })
    }
}

fn label(value: f64) -> String {
    let (divisor, suffix) = [(1e9, "G"), (1e6, "M"), (1e3, "k")]
        .into_iter()
        .find(|(unit, _)| value.abs() >= *unit)
        .unwrap_or((1.0, ""));
    // Adding zero turns -0 into 0.
    format!("{}{suffix}", (value / divisor * 1e4).round() / 1e4 + 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn axes_are_round_and_names_stay_text() {
        let series = vec![("<b>".into(), vec![(100.0, -3.0), (20_000.0, 12.0)])];
        let plot = Plot {
            title: String::new(),
            x_label: "",
            y_label: "",
            logarithmic_x: true,
            logarithmic_y: false,
            series,
        };
        let svg = plot.to_svg().unwrap();
        for text in [">100k<", ">-4<", ">12<", "&lt;b&gt;", "0.0,300.0 490.9,0.0"] {
            assert!(svg.contains(text), "{text} in {svg}");
        }
    }
}
