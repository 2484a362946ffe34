//! The worst-case cost of a chain of calls, in bytes of stack or in any other weight.
//!
//! Recursion has no static bound, so some functions check the stack on entry, and every cycle of Java calls passes
//! through one of them. A chain is therefore followed up to the first check that it meets, and then on through what
//! that function can call when its check fails.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::callgraph::{Call, Function};

/// Functions that call each other with no known check between them, or just one function.
struct Group {
    members: Vec<usize>,
    calls: Vec<Call>,
    is_cycle: bool,
    checks: bool,
    is_users_c: bool,
}

/// The costliest way on from one group.
#[derive(Clone, Copy, Default)]
struct Worst {
    cost: u64,
    next: Option<usize>,
    is_tail: bool,
}

pub struct Depths {
    weights: Vec<u64>,
    groups: Vec<Group>,
    group_of: Vec<usize>,
    /// Over chains that enter no checking function.
    unchecked: Vec<Worst>,
    /// Over chains that enter at most one.
    through_check: Vec<Worst>,
}

/// What one entry point needs.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Need {
    pub cost: u64,
    /// The functions on the way, outermost first, with their shares of `cost`.
    pub chain: Vec<(usize, u64)>,
    /// If it can recurse, the most that can be used after a check has passed.
    pub reserve: Option<u64>,
    /// A cycle of C functions, which nothing bounds. It is counted once.
    pub unbounded: Option<Vec<usize>>,
}

impl Depths {
    pub fn new(functions: &[Function], weight: impl Fn(&Function) -> u64) -> Self {
        let (groups, group_of) = group(functions);
        let weights: Vec<_> = functions.iter().map(weight).collect();
        let pass = |unchecked: Option<&[Worst]>| {
            let mut worst = vec![Worst::default(); groups.len()];
            for (index, group) in groups.iter().enumerate() {
                let own: u64 = group.members.iter().map(|&member| weights[member]).sum();
                let onward = group.calls.iter().filter_map(|call| {
                    let callee = group_of[call.callee];
                    let cost = match groups[callee].checks {
                        true => unchecked?[callee].cost,
                        false if callee == index => return None,
                        false => worst[callee].cost,
                    };
                    let is_tail = call.is_tail && !group.is_cycle;
                    Some(Worst { cost: if is_tail { cost } else { own + cost }, next: Some(callee), is_tail })
                });
                worst[index] = onward
                    .chain([Worst { cost: own, ..Worst::default() }])
                    .max_by_key(|way| way.cost)
                    .unwrap_or_default();
            }
            worst
        };
        let unchecked = pass(None);
        let through_check = pass(Some(&unchecked));
        Self { weights, groups, group_of, unchecked, through_check }
    }

    pub fn need(&self, root: usize) -> Need {
        let root = self.group_of[root];
        let mut need = Need { cost: self.through_check[root].cost, ..Need::default() };

        let (mut at, mut ways) = (Some(root), &self.through_check);
        while let Some(group) = at {
            let share = |member: usize| if ways[group].is_tail { 0 } else { self.weights[member] };
            need.chain.extend(self.groups[group].members.iter().map(|&member| (member, share(member))));
            at = ways[group].next;
            if at.is_some_and(|next| self.groups[next].checks) {
                ways = &self.unchecked;
            }
        }

        let mut seen = vec![false; self.groups.len()];
        let mut pending = vec![root];
        while let Some(index) = pending.pop() {
            if std::mem::replace(&mut seen[index], true) {
                continue;
            }
            let group = &self.groups[index];
            if group.checks {
                need.reserve = need.reserve.max(Some(self.through_check[index].cost));
            } else if group.is_cycle && group.is_users_c {
                need.unbounded = Some(group.members.clone());
            }
            pending.extend(group.calls.iter().map(|call| self.group_of[call.callee]));
        }
        need
    }
}

/// The groups, callees first, and the group of each function.
fn group(functions: &[Function]) -> (Vec<Group>, Vec<usize>) {
    // A true cycle of Java functions without a checking one has had its check inlined by the C compiler.
    let mut holds_check: Vec<_> = functions.iter().map(|function| function.checks_stack).collect();
    let true_cycles = components(functions, |callee| callee.checks_stack || callee.never_nested);
    for member in true_cycles.into_iter().filter(|(_, is_cycle)| *is_cycle).flat_map(|(members, _)| members) {
        holds_check[member] = functions[member].may_hold_check;
    }

    let mut group_of = vec![0; functions.len()];
    let mut groups = Vec::new();
    for (members, is_cycle) in components(functions, |callee| callee.checks_stack) {
        members.iter().for_each(|&member| group_of[member] = groups.len());
        let inside = || members.iter().map(|&member| &functions[member]);
        let checks = members.iter().any(|&member| holds_check[member]);
        let calls = inside().flat_map(|function| function.calls.iter().copied()).collect();
        let is_users_c = inside().all(|function| function.is_users_c);
        groups.push(Group { members, calls, is_cycle, checks, is_users_c });
    }
    (groups, group_of)
}

/// The strongly connected components, callees first, once the calls of some functions are cut; and which are cycles.
fn components(functions: &[Function], is_cut: impl Fn(&Function) -> bool) -> Vec<(Vec<usize>, bool)> {
    let mut graph = DiGraph::<(), (), usize>::default();
    let nodes: Vec<_> = functions.iter().map(|_| graph.add_node(())).collect();
    for (caller, function) in functions.iter().enumerate() {
        for call in function.calls.iter().filter(|call| !is_cut(&functions[call.callee])) {
            graph.add_edge(nodes[caller], nodes[call.callee], ());
        }
    }
    let components = kosaraju_scc(&graph).into_iter().map(|component| {
        let is_cycle = component.len() > 1 || graph.contains_edge(component[0], component[0]);
        (component.iter().map(|node| node.index()).collect(), is_cycle)
    });
    components.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn function(frame: u64, callees: &[usize]) -> Function {
        let calls = callees.iter().map(|&callee| Call { callee, is_tail: false }).collect();
        Function { frame, calls, ..Function::default() }
    }

    fn need(functions: &[Function]) -> Need {
        Depths::new(functions, |function| function.frame).need(0)
    }

    #[test]
    fn the_deepest_branch_wins_and_a_tail_call_gives_its_frame_back() {
        let mut functions = [function(8, &[1, 2]), function(16, &[3]), function(40, &[]), function(32, &[])];
        assert_eq!(
            need(&functions),
            Need { cost: 56, chain: vec![(0, 8), (1, 16), (3, 32)], ..Need::default() }
        );
        functions[1].calls[0].is_tail = true;
        assert_eq!(need(&functions), Need { cost: 48, chain: vec![(0, 8), (2, 40)], ..Need::default() });
    }

    #[test]
    fn the_reserve_reaches_through_the_next_check_to_its_failure() {
        let checker = Function { checks_stack: true, ..function(16, &[2, 3]) };
        let found = need(&[function(8, &[1]), checker, function(32, &[1]), function(100, &[])]);
        assert_eq!((found.cost, found.chain), (124, vec![(0, 8), (1, 16), (3, 100)]));
        assert_eq!(found.reserve, Some(16 + 32 + 16 + 100));
    }

    #[test]
    fn an_inlined_check_still_counts_and_recursion_in_c_is_reported() {
        let java = Function { may_hold_check: true, ..function(16, &[1]) };
        assert_eq!(need(&[function(8, &[1]), java]).reserve, Some(32));
        let c = Function { is_users_c: true, ..function(16, &[1]) };
        let found = need(&[function(8, &[1]), c]);
        assert_eq!((found.cost, found.reserve, found.unbounded), (24, None, Some(vec![1])));
    }
}
