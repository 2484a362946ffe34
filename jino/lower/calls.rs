//! The questions that lowering asks of the call graph.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use crate::classes::MethodId;
use crate::ir::{Function, Program};

fn callees(function: &Function) -> impl Iterator<Item = MethodId> {
    function.insts().flat_map(|inst| inst.op.callees())
}

fn closure<I: Iterator<Item = MethodId>>(
    start: impl Iterator<Item = MethodId>,
    next: impl Fn(MethodId) -> I,
) -> BTreeSet<MethodId> {
    let mut found = BTreeSet::new();
    let mut pending: Vec<_> = start.collect();
    while let Some(method) = pending.pop() {
        if found.insert(method) {
            pending.extend(next(method));
        }
    }
    found
}

/// The roots, and all that they call.
pub fn reachable(program: &Program, roots: impl Iterator<Item = MethodId>) -> BTreeSet<MethodId> {
    closure(roots, |method| program.functions.get(&method).into_iter().flat_map(callees))
}

/// The targets, and all that reach them by the given calls, each a pair of caller and callee.
pub fn reaching(
    targets: impl Iterator<Item = MethodId>,
    calls: impl Iterator<Item = (MethodId, MethodId)>,
) -> BTreeSet<MethodId> {
    let mut callers: BTreeMap<MethodId, BTreeSet<MethodId>> = BTreeMap::new();
    for (caller, callee) in calls {
        callers.entry(callee).or_default().insert(caller);
    }
    closure(targets, |method| callers.get(&method).into_iter().flatten().copied())
}

pub fn all(program: &Program) -> impl Iterator<Item = (MethodId, MethodId)> {
    program.functions.values().flat_map(|function| callees(function).map(|callee| (function.method, callee)))
}

/// Functions such that every cycle of calls passes through one of them: the targets of the back edges of a
/// depth-first search.
pub fn cycle_breakers(program: &Program) -> BTreeSet<MethodId> {
    let graph = DiGraphMap::<_, ()>::from_edges(all(program));
    let mut breakers = BTreeSet::new();
    for component in kosaraju_scc(&graph) {
        // Each function maps to whether the search is still inside it, once the search has come to it.
        let mut open: BTreeMap<_, Option<bool>> = component.iter().map(|&method| (method, None)).collect();
        let mut stack = vec![(component[0], graph.neighbors(component[0]))];
        open.insert(component[0], Some(true));
        while let Some((method, neighbours)) = stack.last_mut() {
            match neighbours.next().map(|next| (next, open.get(&next).copied())) {
                Some((next, Some(None))) => {
                    open.insert(next, Some(true));
                    stack.push((next, graph.neighbors(next)));
                }
                Some((next, Some(Some(true)))) => breakers.extend([next]),
                Some(_) => {}
                None => {
                    open.insert(*method, Some(false));
                    stack.pop();
                }
            }
        }
    }
    breakers
}
