//! Reports all that the application can reach and that cannot be linked, each once, with the way there.

use std::collections::BTreeSet;

use super::Linker;
use crate::analysis::chain::{call_chain, error_at_line};
use crate::analysis::flow::Unlinked;
use crate::classes::{MethodId, Origin};
use crate::config;
use crate::ir::Missing;

impl Linker<'_> {
    pub(super) fn report(&mut self, unlinked: &[Unlinked]) {
        let world = &self.program.world;
        let is_own = |method: MethodId| world[method].origin == Origin::Application;
        let mut reported = BTreeSet::new();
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
            let error = error_at_line(world, &chain, message, advice);
            self.errors.push(error);
        }
    }
}
