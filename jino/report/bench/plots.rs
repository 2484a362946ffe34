//! The plots of `jino bench`.

use super::{Bench, Instructions, Variant};
use crate::diagnostic::Diagnostic;
use crate::report::plot::Plot;
use crate::report::table::percent;

type Points = Vec<(f64, f64)>;

impl Bench {
    /// The SVG text of each plot that has something to show, with a word for its file name.
    pub fn plots(&self) -> Result<Vec<(&'static str, String)>, Diagnostic> {
        let plots = [
            ("frames", self.frames()),
            ("pauses", self.pauses()),
            ("utilisation", self.utilisation()),
            ("heap", self.heap()),
        ];
        let drawn = plots.into_iter().filter(|(_, plot)| !plot.series.is_empty());
        drawn.map(|(name, plot)| Ok((name, plot.to_svg()?))).collect()
    }

    fn plot(
        &self,
        title: &str,
        [x_label, y_label]: [&'static str; 2],
        points: impl Fn(&Variant, &Instructions) -> Points,
    ) -> Plot {
        let series =
            self.counted().map(|(variant, counted)| (variant.name.clone(), points(variant, counted)));
        Plot {
            title: format!("{}: {title}", self.system),
            x_label,
            y_label,
            logarithmic_x: false,
            logarithmic_y: false,
            series: series.filter(|(_, points)| !points.is_empty()).collect(),
        }
    }

    fn frames(&self) -> Plot {
        let numbered = |values: Vec<f64>| (1..).map(f64::from).zip(values).collect();
        let baseline = &self.variants[self.baseline];
        match baseline.instructions.as_ref().filter(|_| self.counted().count() > 1) {
            Some(base) => self.plot(
                &format!("overhead against {}", baseline.name),
                ["frame", "overhead in %"],
                |_, counted| {
                    numbered(
                        counted
                            .frames
                            .iter()
                            .zip(&base.frames)
                            .map(|(&own, &base)| percent(own, base) - 100.0)
                            .collect(),
                    )
                },
            ),
            None => self.plot("frames", ["frame", "instructions"], |_, counted| {
                numbered(counted.frames.iter().map(|&frame| frame as f64).collect())
            }),
        }
    }

    fn pauses(&self) -> Plot {
        const MOST_POINTS: usize = 500;
        let plot = self.plot(
            "collector pauses",
            ["% of pauses that are no longer", "instructions"],
            |_, counted| {
                let mut lengths: Vec<_> = counted.pauses.iter().map(|pause| pause.length).collect();
                lengths.sort_unstable();
                let ranked = (1..)
                    .zip(&lengths)
                    .map(|(rank, &length)| (percent(rank, lengths.len() as u64), length as f64));
                // Thinned from the top, so that the longest always shows.
                ranked
                    .collect::<Points>()
                    .into_iter()
                    .rev()
                    .step_by(lengths.len() / MOST_POINTS + 1)
                    .collect()
            },
        );
        Plot { logarithmic_y: true, ..plot }
    }

    fn utilisation(&self) -> Plot {
        let labels = ["window in instructions", "least share left to the application, in %"];
        let plot = self.plot("minimum mutator utilisation", labels, |_, counted| {
            let curve = counted.minimum_utilisation.iter().filter(|_| !counted.pauses.is_empty());
            curve.map(|&(window, share)| (window as f64, 100.0 * share)).collect()
        });
        Plot { logarithmic_x: true, ..plot }
    }

    fn heap(&self) -> Plot {
        self.plot(
            "cost against heap size",
            ["heap in % of live data", "instructions a frame"],
            |variant, _| {
                variant
                    .heap_sweep
                    .iter()
                    .filter_map(|point| Some((point.percent_of_live as f64, point.mean_frame? as f64)))
                    .collect()
            },
        )
    }
}
