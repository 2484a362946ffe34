//! `jino why`: the calls that keep a method in the image, and why allocations and checks remain.

use std::collections::VecDeque;
use std::fmt;

use serde::Serialize;

use crate::diagnostic::closest;
use crate::emit::{DomainSummary, Leftover, MethodSummary, SourceFrame};
use crate::toolchain::Description;
use crate::toolchain::fault::{is_made_up, is_written, place};

#[derive(Serialize)]
pub struct Why<'a> {
    pub version: u32,
    /// With none, the lists of allocations and checks are complete.
    pub name: Option<&'a str>,
    /// Those that have something to say about the name.
    pub domains: Vec<Domain<'a>>,
    #[serde(skip)]
    suggestion: Option<&'a str>,
}

#[derive(Serialize)]
pub struct Domain<'a> {
    pub domain: &'a str,
    /// Those of that name that have a class id.
    pub classes: Vec<&'a str>,
    pub methods: Vec<Method<'a>>,
    pub allocations: Vec<&'a Leftover>,
    pub checks: Vec<&'a Leftover>,
}

#[derive(Serialize)]
pub struct Method<'a> {
    pub name: &'a str,
    /// Whether it exists only inside other functions.
    pub inlined: bool,
    /// One of the shortest chains of calls to it, the innermost first.
    pub chain: Vec<&'a SourceFrame>,
    /// The C function that the chain starts from.
    pub entry: Option<&'a str>,
}

impl<'a> Why<'a> {
    pub fn new(description: &'a Description, name: Option<&'a str>) -> Self {
        let domains = description.domains.iter().map(|domain| Domain::new(domain, name));
        let methods = description.domains.iter().flat_map(|domain| &domain.methods);
        let names = methods.flat_map(|method| [&*method.name, class_of(&method.name)]).flat_map(endings);
        Self {
            version: super::VERSION,
            name,
            domains: domains
                .filter(|domain| name.is_none() || !domain.classes.is_empty() || !domain.methods.is_empty())
                .collect(),
            suggestion: name.and_then(|name| closest(name, names)),
        }
    }
}

impl<'a> Domain<'a> {
    fn new(domain: &'a DomainSummary, name: Option<&str>) -> Self {
        let is_named = |full: &str| {
            name.is_some_and(|name| {
                endings(&full.replace('$', ".")).any(|it| it == name.replace(['$', '#', '/'], "."))
            })
        };
        let is_meant = |method: &str| is_named(method) || is_named(class_of(method));
        let concerns = |it: &&Leftover| {
            name.is_none() || is_named(&it.what) || it.frames.iter().any(|frame| is_meant(&frame.method))
        };
        let of_regions =
            domain.regions.iter().flat_map(|it| it.checked_stores.iter().chain(&it.checked_loads));
        let callers = Callers::new(domain);
        let mut methods: Vec<_> = domain
            .methods
            .iter()
            .filter(|method| is_meant(&method.name) && !is_made_up(&method.name))
            .map(|method| callers.of(method))
            .collect();
        methods.sort_by_key(|method| (method.chain.len(), method.name));
        Self {
            domain: &domain.name,
            classes: domain.classes.iter().map(String::as_str).filter(|class| is_named(class)).collect(),
            methods,
            allocations: domain.allocations.iter().filter(concerns).collect(),
            checks: domain.checks.iter().chain(of_regions).filter(concerns).collect(),
        }
    }
}

fn class_of(method: &str) -> &str {
    method.rsplit_once('.').map_or(method, |(class, _)| class)
}

/// `a.B.c`, `B.c` and `c`.
fn endings(name: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(name), |name| Some(name.split_once('.')?.1))
}

/// For each function, the call through which a search from the entry points first came to it.
struct Callers<'a> {
    domain: &'a DomainSummary,
    first: Vec<Option<(usize, &'a [SourceFrame])>>,
}

impl<'a> Callers<'a> {
    fn new(domain: &'a DomainSummary) -> Self {
        let functions = &domain.functions;
        let mut first = vec![None; functions.len()];
        let mut pending: VecDeque<_> =
            (0..functions.len()).filter(|&id| functions[id].entry.is_some()).collect();
        while let Some(caller) = pending.pop_front() {
            for call in &functions[caller].calls {
                for callee in call.callees.iter().map(|&id| id as usize) {
                    if functions.get(callee).is_some_and(|function| function.entry.is_none())
                        && first[callee].is_none()
                    {
                        first[callee] = Some((caller, &call.frames[..]));
                        pending.push_back(callee);
                    }
                }
            }
        }
        Self { domain, first }
    }

    fn of(&self, method: &'a MethodSummary) -> Method<'a> {
        let mut chain: Vec<_> = method.inlined_at.iter().collect();
        let mut function = method.function as usize;
        while let Some(&Some((caller, frames))) = self.first.get(function) {
            chain.extend(frames);
            function = caller;
        }
        chain.retain(|frame| is_written(frame));
        let entry = self.domain.functions.get(function).and_then(|function| function.entry.as_deref());
        Method { name: &method.name, inlined: !method.inlined_at.is_empty(), chain, entry }
    }
}

pub(super) fn write_leftover(f: &mut fmt::Formatter<'_>, leftover: &Leftover) -> fmt::Result {
    let Leftover { what, frames, reason } = leftover;
    let places: Vec<_> = frames.iter().filter(|frame| is_written(frame)).map(place).collect();
    writeln!(f, "  {what}: {reason}\n      at {}", places.join("\n      at "))
}

impl fmt::Display for Why<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(name) = self.name.filter(|_| self.domains.is_empty()) {
            writeln!(
                f,
                "Nothing of `{name}` is in the image: it is never reached, or has been optimised away."
            )?;
            return self.suggestion.iter().try_for_each(|other| writeln!(f, "Did you mean `{other}`?"));
        }
        for domain in &self.domains {
            writeln!(f, "In the domain {}:", domain.domain)?;
            for class in domain.classes.iter().filter(|_| domain.methods.is_empty()) {
                writeln!(f, "\n{class} has objects or is tested for, but none of its code is left")?;
            }
            for method in &domain.methods {
                writeln!(f, "\n{}{}", method.name, if method.inlined { " (inlined)" } else { "" })?;
                method.chain.iter().try_for_each(|frame| writeln!(f, "  called at {}", place(frame)))?;
                method.entry.iter().try_for_each(|entry| writeln!(f, "  from the entry point {entry}"))?;
            }
            for (heading, leftovers) in [
                ("Allocations that stay on the heap", &domain.allocations),
                ("Checks that stay", &domain.checks),
            ] {
                writeln!(f, "\n{heading}: {}", leftovers.len())?;
                leftovers.iter().try_for_each(|leftover| write_leftover(f, leftover))?;
            }
        }
        Ok(())
    }
}
