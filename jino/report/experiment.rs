//! Builds and runs one system again and again, with changes, to measure it.

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::config::{self, Arch, Overrides, System, Value};
use crate::diagnostic::{Diagnostic, Errors};
use crate::pipeline;
use crate::toolchain::counter::{self, Counts};
use crate::toolchain::run::{self, Outcome, Transcript};
use crate::toolchain::{self, Image};

/// The kinds of event that `jino.vm.Probe` writes. The first value of each is the domain.
pub const LIVE_EVENT: u32 = 1;
pub const ALLOCATED_EVENT: u32 = 2;

#[derive(Debug, Clone)]
pub struct Experiment {
    pub file: PathBuf,
    pub overrides: Overrides,
    pub options: pipeline::Options,
    pub out: PathBuf,
    pub timeout: Option<Duration>,
    pub probes: Probes,
}

/// What is compiled in for the measurement, and so distorts its times.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Probes {
    None,
    /// Barrier counts, and the live data after each collection.
    Collector,
    /// Those, and every allocation.
    Allocations,
}

impl Probes {
    /// The properties that `jino.vm.Probe` looks for.
    fn properties(self) -> &'static [&'static str] {
        match self {
            Self::None => &[],
            Self::Collector => &["jino.probes"],
            Self::Allocations => &["jino.probes", "jino.probes.allocations"],
        }
    }
}

/// One run.
pub struct Trial {
    pub system: System,
    pub image: Image,
    pub transcript: Transcript,
    /// The host has none.
    pub counts: Option<Counts>,
    pub elapsed: Duration,
}

impl Experiment {
    #[must_use]
    pub fn with_probes(&self, probes: Probes) -> Self {
        Self { probes, out: self.out.join("probes"), ..self.clone() }
    }

    #[must_use]
    pub fn with_heap(&self, domain: &str, bytes: u64) -> Self {
        let mut resized = Self { out: self.out.join("resized"), ..self.clone() };
        resized.overrides.heap_sizes.push((domain.into(), bytes));
        resized
    }

    pub fn load(&self) -> Result<System, Errors> {
        let mut system = config::load(&self.file, &self.overrides)?;
        for domain in &mut system.domains {
            domain
                .properties
                .extend(self.probes.properties().iter().map(|&name| (name.into(), Value::Bool(true))));
        }
        Ok(system)
    }

    pub fn build(&self, system: &System) -> Result<Image, Errors> {
        toolchain::build(system, &pipeline::compile(system, &self.options)?, &self.out)
    }

    /// Builds and runs. How the system ended is for the caller to judge, but Ctrl-C is an error.
    pub fn run(&self) -> Result<Trial, Errors> {
        let system = self.load()?;
        let image = self.build(&system)?;
        let started = Instant::now();
        let (transcript, counts) = if system.board.arch == Arch::Host {
            let options = run::Options { timeout: self.timeout, ..run::Options::default() };
            (run::transcribe(&image, &system.board, &options)?, None)
        } else {
            counter::count(&image, &system.board, self.timeout)
                .map(|(transcript, counts)| (transcript, Some(counts)))?
        };
        if transcript.outcome == Outcome::Interrupted {
            return Err(Diagnostic::error("interrupted").into());
        }
        Ok(Trial { system, image, transcript, counts, elapsed: started.elapsed() })
    }
}

impl Trial {
    /// The values after the domain of that domain's events of one kind.
    pub fn events(&self, kind: u32, domain: usize) -> impl Iterator<Item = [u32; 2]> {
        let events = self
            .transcript
            .events
            .iter()
            .filter(move |event| event.kind == kind && event.values[0] as usize == domain);
        events.map(|event| [event.values[1], event.values[2]])
    }

    /// What each collection of a domain left in use, in a build with probes.
    pub fn live_bytes(&self, domain: usize) -> Vec<u64> {
        self.events(LIVE_EVENT, domain).map(|[bytes, _]| bytes.into()).collect()
    }

    /// The size of a domain's heap, if it has one.
    pub fn heap_bytes(&self, domain: usize) -> Option<u64> {
        let declared = &self.system.domains[domain];
        let address = |end: &str| {
            self.image.elf.symbol(&format!("{}_heap_{end}", declared.prefix)).map(|symbol| symbol.address)
        };
        let in_image = || Some(address("end")? - address("start")?);
        let size = declared.heap.size.or_else(in_image).unwrap_or(self.system.board.ram.size);
        self.image.description.domains[domain].has_heap.then_some(size)
    }
}

/// Does jobs that mostly wait for other programs, one for each processor at a time, and keeps their order.
pub fn side_by_side<T: Sync, R: Send>(jobs: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    const STACK_BYTES: usize = 64 << 20;
    let (waiting, done) = (Mutex::new(jobs.iter().enumerate()), Mutex::new(Vec::new()));
    let worker = || {
        while let Some((index, job)) = waiting.lock().ok().and_then(|mut waiting| waiting.next()) {
            let result = work(job);
            done.lock().map(|mut done| done.push((index, result))).ok();
        }
    };
    // Not rayon: a job holds file locks, and must not be buried under another that waits for them.
    std::thread::scope(|scope| {
        for _ in 1..std::thread::available_parallelism().map_or(1, NonZero::get).min(jobs.len()) {
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker).ok();
        }
        worker();
    });
    let mut done = done.into_inner().unwrap_or_default();
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, result)| result).collect()
}
