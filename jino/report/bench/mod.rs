//! `jino bench`: builds and runs the variants of one system, and sets each against the baseline.

mod plots;
mod text;

use serde::Serialize;

use super::experiment::{Experiment, Probes, Trial, side_by_side};
use super::timeline::{Interval, Timeline};
use crate::diagnostic::{Diagnostic, Errors};
use crate::toolchain::counter::MarkKind;
use crate::toolchain::elf::Sizes;
use crate::toolchain::run::{Outcome, Transcript};

/// Heap sizes for the sweep, in percent of live data.
const SWEEP: [u64; 4] = [200, 300, 400, 500];

/// What to measure beyond sizes, frames and pauses. Each costs further builds.
#[derive(Debug, Clone, Default)]
pub struct Request {
    pub barriers: bool,
    pub smallest_heap: bool,
    pub heap_sweep: bool,
    /// Whose heap to vary. By default the first domain that has one.
    pub domain: Option<String>,
    /// Only the lines of output that contain this must agree.
    pub results: String,
}

#[derive(Serialize)]
pub struct Bench {
    pub version: u32,
    pub system: String,
    /// An index into `variants`.
    pub baseline: usize,
    /// The most that any of the baseline's collections left in use, in its smallest heap or one just too small.
    pub live_bytes: Option<u64>,
    pub variants: Vec<Variant>,
}

#[derive(Serialize)]
pub struct Variant {
    pub name: String,
    pub target: String,
    #[serde(flatten)]
    pub sizes: Sizes,
    pub output: String,
    /// Why its figures do not count, if it failed or its results are not the baseline's.
    pub problem: Option<String>,
    /// Only on the host, where nothing counts instructions.
    pub seconds: Option<f64>,
    pub instructions: Option<Instructions>,
    pub barriers: Option<Barriers>,
    pub smallest_heap: Option<u64>,
    pub heap_sweep: Vec<SweepPoint>,
}

#[derive(Serialize)]
pub struct Instructions {
    pub total: u64,
    pub mean_frame: u64,
    pub worst_frame: u64,
    pub collections: u64,
    pub collecting: u64,
    pub longest_pause: u64,
    pub frames: Vec<u64>,
    pub pauses: Vec<Interval>,
    /// Pairs of a window's length and the least share of it that the application gets.
    pub minimum_utilisation: Vec<(u64, f64)>,
}

#[derive(Serialize)]
pub struct Barriers {
    pub reads: u64,
    pub writes: u64,
}

#[derive(Serialize)]
pub struct SweepPoint {
    pub percent_of_live: u64,
    pub heap_bytes: u64,
    /// None if the heap is too small.
    pub mean_frame: Option<u64>,
}

/// One variant while it is being measured.
struct Subject {
    name: String,
    experiment: Experiment,
    trial: Trial,
}

impl Bench {
    /// `progress` hears of each step that starts.
    pub fn run(
        base: &Experiment,
        request: &Request,
        progress: &(dyn Fn(String) + Sync),
    ) -> Result<Self, Errors> {
        let system = base.load()?;
        let chosen = |name: &String| base.overrides.variant.as_ref().is_none_or(|only| only == name);
        let declared = system.variants.iter().filter(|variant| variant.baseline || chosen(&variant.name));
        let baseline = declared.clone().position(|variant| variant.baseline).unwrap_or(0);
        let mut names: Vec<_> = declared.map(|variant| Some(variant.name.clone())).enumerate().collect();
        if names.is_empty() {
            names.push((0, None));
        }

        let start = |(index, variant): &(usize, Option<String>)| {
            let mut experiment = Experiment {
                out: base.out.join(format!("{}-variant-{}", system.name, index + 1)),
                ..base.clone()
            };
            experiment.overrides.variant.clone_from(variant);
            let name = variant.clone().unwrap_or(system.name.clone());
            progress(format!("Building and running {name}"));
            Ok(Subject { name, trial: experiment.run()?, experiment })
        };
        let subjects = side_by_side(&names, start).into_iter().collect::<Result<Vec<_>, Errors>>()?;
        let study = Study { request, expected: &subjects[baseline].trial.transcript, progress };
        let mut variants = side_by_side(&subjects, |subject| study.measure(subject))
            .into_iter()
            .collect::<Result<Vec<_>, _>>()?;

        let live_bytes = match variants[baseline].smallest_heap {
            Some(bytes) => study.live_bytes(&subjects[baseline], bytes)?,
            None => None,
        };
        if let Some(live) = live_bytes.filter(|_| request.heap_sweep) {
            for (variant, sweep) in
                variants.iter_mut().zip(side_by_side(&subjects, |subject| study.sweep(subject, live)))
            {
                variant.heap_sweep = sweep?;
            }
        }
        Ok(Self { version: super::VERSION, system: system.name.clone(), baseline, live_bytes, variants })
    }
}

struct Study<'a> {
    request: &'a Request,
    /// The baseline's run.
    expected: &'a Transcript,
    progress: &'a (dyn Fn(String) + Sync),
}

impl Study<'_> {
    fn measure(&self, subject: &Subject) -> Result<Variant, Errors> {
        let trial = &subject.trial;
        let problem = self.problem(&trial.transcript);
        let wants_smallest = (self.request.smallest_heap || self.request.heap_sweep) && problem.is_none();
        Ok(Variant {
            name: subject.name.clone(),
            target: trial.system.board.name.clone(),
            sizes: trial.image.description.sizes,
            output: trial.transcript.output.clone(),
            problem,
            seconds: trial.counts.is_none().then_some(trial.elapsed.as_secs_f64()),
            instructions: trial.counts.as_ref().map(|counts| Timeline::new(counts, None).into()),
            barriers: if self.request.barriers { self.barriers(subject)? } else { None },
            smallest_heap: if wants_smallest { self.smallest_heap(subject)? } else { None },
            heap_sweep: Vec::new(),
        })
    }

    fn problem(&self, run: &Transcript) -> Option<String> {
        if run.outcome != Outcome::Status(0) {
            let ending =
                run.outcome.mishap().unwrap_or(format!("ended with status {}", run.outcome.status()));
            return Some(format!("it {ending}\n{}", run.error).trim_end().into());
        }
        let [mut want, mut got] = [self.expected, run]
            .map(|run| run.output.lines().filter(|line| line.contains(&self.request.results)));
        let mut pairs =
            std::iter::from_fn(|| Some((want.next(), got.next())).filter(|pair| *pair != (None, None)));
        let (want, got) = pairs.find(|(want, got)| want != got)?;
        Some(format!(
            "it printed {:?} where the baseline printed {:?}",
            got.unwrap_or_default(),
            want.unwrap_or_default()
        ))
    }

    fn barriers(&self, subject: &Subject) -> Result<Option<Barriers>, Errors> {
        (self.progress)(format!("Counting the barriers of {}", subject.name));
        let counts = subject.experiment.with_probes(Probes::Collector).run()?.counts;
        Ok(counts.map(|counts| Barriers {
            reads: counts.passed(MarkKind::ReadBarrier),
            writes: counts.passed(MarkKind::WriteBarrier),
        }))
    }

    /// The index and the heap size of the domain whose heap is varied.
    fn varied(&self, trial: &Trial) -> Result<Option<(usize, u64)>, Diagnostic> {
        let mut domains = trial
            .system
            .domains
            .iter()
            .filter(|domain| self.request.domain.as_ref().is_none_or(|name| *name == domain.name))
            .peekable();
        if let (None, Some(name)) = (domains.peek(), &self.request.domain) {
            return Err(Diagnostic::error(format!("there is no domain `{name}`")));
        }
        Ok(domains.find_map(|domain| Some((domain.index, trial.heap_bytes(domain.index)?))))
    }

    /// A run in a heap of this size, unless the collector refuses so small a heap.
    fn attempt(
        &self,
        subject: &Subject,
        domain: usize,
        bytes: u64,
        probes: Probes,
    ) -> Result<Option<Trial>, Errors> {
        (self.progress)(format!("Trying {} in a heap of {bytes} bytes", subject.name));
        let experiment = Experiment {
            probes,
            ..subject.experiment.with_heap(&subject.trial.system.domains[domain].name, bytes)
        };
        experiment.load().is_ok().then(|| experiment.run()).transpose()
    }

    /// The same, if it gives the right results.
    fn resized(&self, subject: &Subject, domain: usize, bytes: u64) -> Result<Option<Trial>, Errors> {
        let trial = self.attempt(subject, domain, bytes, Probes::None)?;
        Ok(trial.filter(|trial| self.problem(&trial.transcript).is_none()))
    }

    /// Bisects to within 1%, from the size that is known to work.
    fn smallest_heap(&self, subject: &Subject) -> Result<Option<u64>, Errors> {
        let Some((domain, mut works)) = self.varied(&subject.trial)? else { return Ok(None) };
        let mut fails = 32;
        while works > fails + (works / 100).max(16) {
            let middle = (works * fails).isqrt().next_multiple_of(8);
            *if self.resized(subject, domain, middle)?.is_some() { &mut works } else { &mut fails } = middle;
        }
        Ok(Some(works))
    }

    /// The collections of a tight heap can all miss the peak. One that is just too small fails there, after a collection.
    fn live_bytes(&self, subject: &Subject, smallest_heap: u64) -> Result<Option<u64>, Errors> {
        let Some((domain, _)) = self.varied(&subject.trial)? else { return Ok(None) };
        let mut most = None;
        for bytes in
            [smallest_heap, smallest_heap.saturating_sub((smallest_heap / 50).max(32)).next_multiple_of(8)]
        {
            let trial = self.attempt(subject, domain, bytes, Probes::Collector)?;
            most = most.max(trial.and_then(|trial| trial.live_bytes(domain).into_iter().max()));
        }
        Ok(most)
    }

    fn sweep(&self, subject: &Subject, live: u64) -> Result<Vec<SweepPoint>, Errors> {
        let Some((domain, _)) = self.varied(&subject.trial)? else { return Ok(Vec::new()) };
        let point = |percent_of_live| {
            let heap_bytes = u64::next_multiple_of(live * percent_of_live / 100, 8);
            let counts = self.resized(subject, domain, heap_bytes)?.and_then(|trial| trial.counts);
            Ok(SweepPoint {
                percent_of_live,
                heap_bytes,
                mean_frame: counts.map(|counts| Timeline::new(&counts, None).mean_frame()),
            })
        };
        SWEEP.into_iter().map(point).collect()
    }
}

impl From<Timeline> for Instructions {
    fn from(timeline: Timeline) -> Self {
        Self {
            total: timeline.total,
            mean_frame: timeline.mean_frame(),
            worst_frame: timeline.worst_frame(),
            collections: timeline.collections,
            collecting: timeline.collecting(),
            longest_pause: timeline.longest_pause(),
            frames: timeline.frames.iter().map(|frame| frame.length).collect(),
            minimum_utilisation: timeline.minimum_utilisation(),
            pauses: timeline.pauses,
        }
    }
}
