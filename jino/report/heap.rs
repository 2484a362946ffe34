//! `jino heap`: how a run uses its heaps, and how large they should be.
//!
//! Pauses come from the image as it ships, and all else from one with probes. Live data shows only after a collection,
//! so a heap that collects too seldom is also tried at smaller sizes.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::experiment::{ALLOCATED_EVENT, Experiment, Probes, Trial, side_by_side};
use super::table::{Table, grouped, percent, round_size};
use super::timeline::{Interval, Timeline};
use crate::diagnostic::Errors;
use crate::emit::SourceFrame;
use crate::toolchain::fault::place;

/// With fewer collections than this, the peak may well have fallen between them.
const ENOUGH_COLLECTIONS: usize = 16;
/// The multiple of live data at which a collector's cost levels off.
const HEADROOM: u64 = 3;
const KIB: u64 = 1024;

#[derive(Serialize)]
pub struct Heaps {
    pub version: u32,
    /// Of the run.
    pub status: u8,
    /// Those that have a heap.
    pub domains: Vec<Heap>,
    #[serde(skip)]
    pub errors: String,
    /// How many sites to print.
    #[serde(skip)]
    pub top: usize,
}

#[derive(Serialize)]
pub struct Heap {
    pub domain: String,
    pub kind: String,
    pub size: u64,
    pub allocated_bytes: u64,
    pub allocated_objects: u64,
    /// What each collection left in use.
    pub live_after_collections: Vec<u64>,
    /// None if it never collects.
    pub peak_live: Option<u64>,
    /// In instructions. The host counts none.
    pub pauses: Option<Vec<Interval>>,
    pub suggested_size: u64,
    pub sites: Vec<AllocationSite>,
}

#[derive(Serialize)]
pub struct AllocationSite {
    /// The innermost first.
    pub frames: Vec<SourceFrame>,
    pub objects: u64,
    pub bytes: u64,
}

impl Heaps {
    pub fn measure(experiment: &Experiment, top: usize) -> Result<Self, Errors> {
        let runs =
            side_by_side(&[experiment.clone(), experiment.with_probes(Probes::Allocations)], Experiment::run);
        let runs = runs.into_iter().collect::<Result<Vec<_>, _>>()?;
        let (plain, probed) = (&runs[0], &runs[1]);
        let heaps =
            (0..plain.system.domains.len()).filter_map(|domain| Some((domain, plain.heap_bytes(domain)?)));
        Ok(Self {
            version: super::VERSION,
            status: plain.transcript.outcome.status(),
            domains: heaps
                .map(|(domain, size)| Heap::new(experiment, plain, probed, domain, size))
                .collect::<Result<_, _>>()?,
            errors: plain.transcript.error.clone(),
            top,
        })
    }
}

impl Heap {
    fn new(
        experiment: &Experiment,
        plain: &Trial,
        probed: &Trial,
        index: usize,
        size: u64,
    ) -> Result<Self, Errors> {
        let domain = &plain.system.domains[index];
        let sites = sites(probed, index);
        let allocated_bytes = sites.iter().map(|site| site.bytes).sum::<u64>();
        let live_after_collections = probed.live_bytes(index);
        let mut peak_live = live_after_collections.iter().copied().max();

        let mut tight = (allocated_bytes / 32).next_multiple_of(256).max(256);
        let mut known_to_work = 0;
        while live_after_collections.len() < ENOUGH_COLLECTIONS && tight < size.min(allocated_bytes) {
            let smaller = experiment.with_probes(Probes::Collector).with_heap(&domain.name, tight);
            let trial = if smaller.load().is_ok() { Some(smaller.run()?) } else { None };
            let same = |trial: &Trial| {
                trial.transcript.outcome == plain.transcript.outcome
                    && trial.transcript.error == plain.transcript.error
            };
            if let Some(trial) = trial.filter(same) {
                (peak_live, known_to_work) =
                    (peak_live.max(trial.live_bytes(index).into_iter().max()), tight);
                break;
            }
            tight *= 2;
        }

        let wanted = peak_live.map_or(allocated_bytes + allocated_bytes / 4, |peak| HEADROOM * peak);
        Ok(Self {
            domain: domain.name.clone(),
            kind: domain.heap.kind.clone(),
            size,
            allocated_bytes,
            allocated_objects: sites.iter().map(|site| site.objects).sum(),
            live_after_collections,
            peak_live,
            pauses: plain.counts.as_ref().map(|counts| Timeline::new(counts, Some(index)).pauses),
            suggested_size: wanted.max(known_to_work).max(1).next_multiple_of(KIB),
            sites,
        })
    }
}

/// The largest first. Copies of one site that inlining made stay apart, as their callers differ.
fn sites(trial: &Trial, domain: usize) -> Vec<AllocationSite> {
    let mut sums = BTreeMap::<u32, (u64, u64)>::new();
    for [site, size] in trial.events(ALLOCATED_EVENT, domain) {
        let (objects, bytes) = sums.entry(site).or_default();
        (*objects, *bytes) = (*objects + 1, *bytes + u64::from(size));
    }
    let frames = |site: u32| {
        trial.image.description.domains[domain].sites.get(site as usize).map(|site| site.frames.clone())
    };
    let site = |(site, (objects, bytes))| AllocationSite {
        frames: frames(site).unwrap_or_default(),
        objects,
        bytes,
    };
    let mut sites: Vec<_> = sums.into_iter().map(site).collect();
    sites.sort_by_key(|site| std::cmp::Reverse(site.bytes));
    sites
}

impl fmt::Display for Heaps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.domains.is_empty() {
            writeln!(f, "No domain allocates, so there is no heap.")?;
        }
        for heap in &self.domains {
            writeln!(f, "{}: a {} heap of {} bytes", heap.domain, heap.kind, grouped(heap.size))?;
            writeln!(
                f,
                "  allocated       {} bytes in {} objects",
                grouped(heap.allocated_bytes),
                grouped(heap.allocated_objects)
            )?;
            writeln!(f, "  collections     {}", grouped(heap.live_after_collections.len() as u64))?;
            if let Some(peak) = heap.peak_live {
                writeln!(f, "  peak live data  {} bytes", grouped(peak))?;
            }
            let lengths: Vec<_> = heap.pauses.iter().flatten().map(|pause| pause.length).collect();
            if let Some(&longest) = lengths.iter().max() {
                let (count, sum) = (lengths.len() as u64, lengths.iter().sum::<u64>());
                writeln!(
                    f,
                    "  pauses          {}, of {} instructions on average and {} at most",
                    grouped(count),
                    grouped(sum / count),
                    grouped(longest)
                )?;
            }
            writeln!(f, "  suggested       size=\"{}\"\n", round_size(heap.suggested_size))?;

            let mut table = Table::new([">bytes", ">share", ">objects", "allocated at"]);
            for site in heap.sites.iter().take(self.top) {
                let ends = site.frames.first().into_iter().chain(site.frames.iter().skip(1).last());
                let share = format!("{:.1}%", percent(site.bytes, heap.allocated_bytes));
                table.row([
                    grouped(site.bytes),
                    share,
                    grouped(site.objects),
                    ends.map(place).collect::<Vec<_>>().join(" in "),
                ]);
            }
            writeln!(f, "{table}")?;
        }
        Ok(())
    }
}
