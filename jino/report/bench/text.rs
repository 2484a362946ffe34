//! The tables of `jino bench`.

use std::fmt;

use super::{Bench, Instructions, SWEEP, Variant};
use crate::report::table::{Table, change, grouped, percent, relative_change};

type Column<T> = (&'static str, fn(&T) -> u64);

const SIZES: [Column<Variant>; 3] =
    [(">text", |v| v.sizes.text), (">data", |v| v.sizes.data), (">bss", |v| v.sizes.bss)];
const TIMES: [Column<Instructions>; 5] = [
    (">mean frame", |i| i.mean_frame),
    (">worst frame", |i| i.worst_frame),
    (">collections", |i| i.collections),
    (">collecting", |i| i.collecting),
    (">longest pause", |i| i.longest_pause),
];

impl fmt::Display for Bench {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Bytes, against {}\n{}", self.variants[self.baseline].name, self.sizes())?;
        if self.variants.iter().any(|variant| variant.instructions.is_some()) {
            writeln!(f, "Instructions\n{}", self.times())?;
        }
        for (variant, seconds) in self.variants.iter().filter_map(|variant| Some((variant, variant.seconds?)))
        {
            writeln!(
                f,
                "{} ran on the host, which counts no instructions, for {seconds:.3} s\n",
                variant.name
            )?;
        }
        if self.variants.iter().any(|variant| variant.barriers.is_some()) {
            writeln!(f, "Barriers that ran\n{}", self.barriers())?;
        }
        if self.variants.iter().any(|variant| variant.smallest_heap.is_some()) {
            let live = self.live_bytes.map(|live| format!(", with {} bytes of live data", grouped(live)));
            writeln!(f, "Heap sizes{}\n{}", live.unwrap_or_default(), self.heaps())?;
        }
        for (variant, problem) in
            self.variants.iter().filter_map(|variant| Some((variant, variant.problem.as_ref()?)))
        {
            writeln!(f, "{} FAILED: {problem}", variant.name)?;
        }
        if self.all_agree() && self.variants.len() > 1 {
            writeln!(f, "All {} variants give the same results.", self.variants.len())?;
        }
        Ok(())
    }
}

impl Bench {
    pub fn all_agree(&self) -> bool {
        self.variants.iter().all(|variant| variant.problem.is_none())
    }

    fn sizes(&self) -> Table {
        let mut table = Table::new(
            ["variant", "target"].into_iter().chain(SIZES.iter().flat_map(|(name, _)| [*name, ">"])),
        );
        for variant in &self.variants {
            let cells = SIZES.iter().flat_map(|(_, of)| {
                [grouped(of(variant)), change(of(variant), of(&self.variants[self.baseline]))]
            });
            table.row([variant.name.clone(), variant.target.clone()].into_iter().chain(cells));
        }
        table
    }

    fn times(&self) -> Table {
        let mut table = Table::new(
            ["variant", ">frames"].into_iter().chain(TIMES.iter().flat_map(|(name, _)| [*name, ">"])),
        );
        for (variant, counted) in self.counted() {
            let baseline = self.variants[self.baseline].instructions.as_ref().unwrap_or(counted);
            let cells = TIMES
                .iter()
                .flat_map(|(_, of)| [grouped(of(counted)), relative_change(of(counted), of(baseline))]);
            table.row([variant.name.clone(), grouped(counted.frames.len() as u64)].into_iter().chain(cells));
        }
        table
    }

    fn barriers(&self) -> Table {
        let mut table = Table::new(["variant", ">read", ">write"]);
        for (variant, barriers) in
            self.variants.iter().filter_map(|variant| Some((variant, variant.barriers.as_ref()?)))
        {
            table.row([variant.name.clone(), grouped(barriers.reads), grouped(barriers.writes)]);
        }
        table
    }

    fn heaps(&self) -> Table {
        let baseline = &self.variants[self.baseline].heap_sweep;
        let sweep: Vec<_> =
            SWEEP.iter().take(baseline.len()).map(|percent| format!(">frame at {percent}%")).collect();
        let mut table = Table::new(
            ["variant", ">smallest", ">of live"]
                .into_iter()
                .chain(sweep.iter().flat_map(|name| [&**name, ">"])),
        );
        for (variant, smallest) in
            self.variants.iter().filter_map(|variant| Some((variant, variant.smallest_heap?)))
        {
            let of_live =
                self.live_bytes.map_or("-".into(), |live| format!("{:.0}%", percent(smallest, live)));
            let cells =
                variant.heap_sweep.iter().zip(baseline).flat_map(|(point, base)| match point.mean_frame {
                    Some(mean) => [grouped(mean), relative_change(mean, base.mean_frame.unwrap_or(0))],
                    None => ["-".into(), String::new()],
                });
            table.row([variant.name.clone(), grouped(smallest), of_live].into_iter().chain(cells));
        }
        table
    }

    pub(super) fn counted(&self) -> impl Iterator<Item = (&Variant, &Instructions)> {
        self.variants.iter().filter_map(|variant| Some((variant, variant.instructions.as_ref()?)))
    }
}
