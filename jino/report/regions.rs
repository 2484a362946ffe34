//! `jino regions`: the loads and stores that keep a check of the RTSJ's rules, and what those checks cost.
//!
//! The cost is the difference from a build that has none, so it includes all that they keep the optimiser from doing.

use std::fmt;

use serde::Serialize;

use super::experiment::{Experiment, Trial};
use super::table::{grouped, percent};
use super::timeline::Timeline;
use super::why::write_leftover;
use crate::diagnostic::{Diagnostic, Errors};
use crate::emit::RegionChecks;
use crate::toolchain::run::Outcome;

#[derive(Serialize)]
pub struct Regions {
    pub version: u32,
    pub domains: Vec<Domain>,
    pub cost: Option<Cost>,
    /// Why there is no cost.
    pub unmeasured: Option<&'static str>,
    #[serde(skip)]
    top: usize,
}

#[derive(Serialize)]
pub struct Domain {
    pub domain: String,
    #[serde(flatten)]
    pub checks: RegionChecks,
}

/// The instructions of all frames.
#[derive(Serialize)]
pub struct Cost {
    pub frames: u64,
    pub instructions: u64,
    pub without_checks: u64,
}

impl Regions {
    pub fn measure(experiment: &Experiment, top: usize) -> Result<Self, Errors> {
        if !experiment.load()?.domains.iter().any(|domain| domain.heap.has_regions()) {
            return Err(Diagnostic::error("no domain of this system has `heap \"regions\"`").into());
        }
        let checked = experiment.run()?;
        let domains = checked.image.description.domains.iter().filter_map(|domain| {
            Some(Domain { domain: domain.name.clone(), checks: domain.regions.clone()? })
        });
        let cost = cost(experiment, &checked)?;
        let unmeasured = cost.as_ref().err().copied();
        Ok(Self { version: super::VERSION, domains: domains.collect(), cost: cost.ok(), unmeasured, top })
    }
}

fn cost(experiment: &Experiment, checked: &Trial) -> Result<Result<Cost, &'static str>, Errors> {
    let busy = |trial: &Trial| {
        let frames = Timeline::new(trial.counts.as_ref()?, None).frames;
        Some((frames.len() as u64, frames.iter().map(|frame| frame.length).sum()))
    };
    let Some((frames, instructions)) = busy(checked) else {
        return Ok(Err("the host counts no instructions. Try --target mps2-an386"));
    };
    if checked.transcript.outcome != Outcome::Status(0) {
        return Ok(Err("the system did not end by itself with status 0"));
    }
    let mut unchecked = Experiment { out: experiment.out.join("unchecked"), ..experiment.clone() };
    unchecked.options.unchecked_regions = true;
    let unchecked = unchecked.run()?;
    let agrees = unchecked.transcript.output == checked.transcript.output;
    Ok(match busy(&unchecked) {
        Some((count, without_checks)) if agrees && count == frames => {
            Ok(Cost { frames, instructions, without_checks })
        }
        _ => Err("the system prints something else without its checks"),
    })
}

impl fmt::Display for Regions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Domain { domain, checks } in &self.domains {
            writeln!(f, "In the domain {domain}:")?;
            for (kind, all, kept) in [
                ("stores", checks.stores, &checks.checked_stores),
                ("loads", checks.loads, &checks.checked_loads),
            ] {
                let share = percent(kept.len() as u64, all.into());
                writeln!(f, "\n{} of {all} {kind} of references keep a check ({share:.1}%)", kept.len())?;
                kept.iter().take(self.top).try_for_each(|check| write_leftover(f, check))?;
            }
            writeln!(f)?;
        }
        if let Some(Cost { frames, instructions, without_checks }) = self.cost {
            let share = percent(instructions.saturating_sub(without_checks), instructions);
            let [with, without] = [instructions, without_checks].map(|all| grouped(all / frames));
            writeln!(
                f,
                "The checks take {share:.1}% of the instructions: {with} a frame, against {without} without them."
            )?;
        }
        self.unmeasured.iter().try_for_each(|reason| writeln!(f, "Their cost is not measured: {reason}."))
    }
}
