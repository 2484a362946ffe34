//! Reports all that the application can reach and that cannot be linked, each once, with the way there.

use super::Linker;
use crate::analysis::chain::{call_chain, error_at_line};
use crate::analysis::flow::Unlinked;
use crate::classes::{MethodId, Origin};
use crate::config;
use crate::diagnostic::Diagnostic;
use crate::ir::Missing;

impl Linker<'_> {
    /// The errors that no earlier attempt has given, in the order of the lines that lead to them.
    pub(super) fn report(&mut self, unlinked: &[Unlinked]) -> Vec<Diagnostic> {
        let mut unlinked: Vec<_> = unlinked.iter().collect();
        unlinked.sort_by_cached_key(|place| {
            call_chain(&self.program, &place.trace).iter().rev().map(|&(_, line)| line).collect::<Vec<_>>()
        });
        let (mut reported, mut errors) = (std::mem::take(&mut self.program.world.unavailable), Vec::new());
        let world = &self.program.world;
        let is_own = |method: MethodId| world[method].origin == Origin::Application;
        for Unlinked { missing, inside, trace } in unlinked {
            let refused = missing.error == Missing::REFUSED;
            // What only the JDK or the library needs lies on a path that the application may well never take.
            let counts = match inside {
                Some(callee) => !refused && is_own(trace[0].method) && !is_own(*callee),
                None => refused || is_own(trace[0].method),
            };
            let subject =
                inside.map_or(missing.what.clone(), |callee| format!("{}()", world.method_name(callee)));
            if !counts
                || !refused && self.domain.missing == config::Missing::Throw
                || !reported.insert(subject.clone())
            {
                continue;
            }
            let message = match inside {
                _ if refused => subject,
                Some(_) => format!("`{subject}` is not available: it needs `{}`", missing.what),
                None => format!("`{subject}` is not available"),
            };
            let chain = call_chain(&self.program, trace);
            let deferral = "`missing=\"throw\"` on the domain defers this to run time";
            let advice = missing.advice.iter().map(String::as_str).chain((!refused).then_some(deferral));
            errors.push(error_at_line(world, &chain, message, advice));
        }
        self.program.world.unavailable = reported;
        errors
    }
}
