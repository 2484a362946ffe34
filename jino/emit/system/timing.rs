//! The period of the kernel's one timer, which drives every counter and budget.

use super::features::Features;
use crate::config::System;
use crate::diagnostic::Errors;

const SECOND: u64 = 1_000_000_000;
/// Counters whose ticks have no common divisor this long share the shortest tick, and jitter by up to that.
const SHORTEST_COMMON_PERIOD: u64 = 100_000;
/// How often the timer looks at a task within its budget, unless that takes periods of too few cycles.
const CHECKS_PER_BUDGET: u64 = 4;
const FEWEST_CYCLES_FOR_BUDGETS: u64 = 1000;
const FEWEST_CYCLES: u64 = 10;

#[derive(Debug, PartialEq, Eq)]
pub struct Timing {
    pub cycles: u64,
    pub nanoseconds: u64,
    /// The nanoseconds of one cycle, as a fraction in its lowest terms.
    pub cycle: (u64, u64),
}

impl Timing {
    pub fn of(system: &System, features: &Features) -> Result<Self, Errors> {
        let timer = system.board.timer.kind;
        let hertz = timer.clock.unwrap_or(system.board.clock);
        let counters = system.counters.iter().filter(|_| features.has_tick);
        let ticks: Vec<_> = counters.filter_map(|counter| Some((counter.tick?, counter))).collect();
        if let Some((_, counter)) = ticks.iter().find(|(tick, _)| cycles_in(*tick, hertz) < FEWEST_CYCLES) {
            let message =
                format!("counter `{}` ticks too fast for board `{}`", counter.name, system.board.name);
            let label = format!("a tick takes at least {} ns", (FEWEST_CYCLES * SECOND).div_ceil(hertz));
            return Err(system.error_at(counter.span, message, label).into());
        }
        let ticks: Vec<_> = ticks.iter().map(|(tick, _)| *tick).collect();
        let budget = system.tasks().filter_map(|task| task.budget).min();
        Ok(Self::choose(hertz, timer.max_cycles, &ticks, budget))
    }

    pub fn choose(hertz: u64, max_cycles: u64, ticks: &[u64], budget: Option<u64>) -> Self {
        let divisor = gcd(SECOND, hertz);
        let cycle = (SECOND / divisor, hertz / divisor);
        let longest = match budget {
            Some(budget) => cycles_in(budget / CHECKS_PER_BUDGET, hertz).max(FEWEST_CYCLES_FOR_BUDGETS),
            None => max_cycles,
        };
        let longest = longest.min(max_cycles);
        let cycles = match ticks.iter().copied().min() {
            Some(shortest) => {
                let common = ticks.iter().copied().fold(0, gcd);
                let tick = cycles_in(if common < SHORTEST_COMMON_PERIOD { shortest } else { common }, hertz);
                // A period that divides the tick keeps alarms free of jitter.
                let fewest = tick.div_ceil(longest);
                let parts = (fewest..2 * fewest).take(1 << 16).find(|parts| tick.is_multiple_of(*parts));
                tick / parts.unwrap_or(fewest)
            }
            // A whole number of nanoseconds keeps the clock free of drift.
            None if longest >= cycle.1 => longest - longest % cycle.1,
            None => longest,
        };
        Self { cycles, nanoseconds: (cycles * cycle.0).div_ceil(cycle.1), cycle }
    }
}

fn cycles_in(nanoseconds: u64, hertz: u64) -> u64 {
    let cycles = u128::from(nanoseconds) * u128::from(hertz) / u128::from(SECOND);
    u64::try_from(cycles).unwrap_or(u64::MAX).min(1 << 62)
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
