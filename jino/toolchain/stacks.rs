//! Gives each stack the size that its deepest chain of calls needs, and refuses a declared size that is too small.

use std::fmt::Write;

use super::callgraph::Function;
use super::depth::{Depths, Need};
use super::image::{ChainLink, SaveAreaUse, StackUse};
use super::{float_context, save_areas};
use crate::config::System;
use crate::diagnostic::{Diagnostic, Errors};
use crate::emit::{BuildPlan, SaveAreas, Stack, StackLevel};

/// One use for each of the plan's stacks.
pub fn size(
    system: &System,
    plan: &BuildPlan,
    functions: &[Function],
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<StackUse>, Errors> {
    // TriCore's return frees the frame, so there GCC jumps with the frame in place, and only saves an area.
    let with_frames_kept = plan.save_areas.map(|_| without_tail_calls(functions));
    let bytes = Sizer::new(
        with_frames_kept.as_deref().unwrap_or(functions),
        |function| function.frame,
        |level| level.overhead,
    );
    let calls = plan.save_areas.map(|areas| (areas, Sizer::new(functions, |_| 1, |level| level.save_areas)));
    let mut errors = Errors::default();
    let mut uses = Vec::new();
    for stack in &plan.stacks {
        let stack = &float_context::counted(stack, functions);
        let (mut found, unbounded) = bytes.measure(stack);
        let allowance = found.reserve.map_or(0, |_| plan.recursion_allowance);
        found.declared = stack.declared.is_some();
        found.bytes = stack.declared.map_or(found.needed + allowance, |(bytes, _)| bytes).next_multiple_of(8);
        found.save_areas = calls.as_ref().map(|(areas, calls)| save_area_use(*areas, calls, stack));
        match (stack.declared, unbounded) {
            (Some((bytes, span)), _) if bytes < found.needed => {
                let message = format!(
                    "the stack of {} is too small: it needs {} bytes{}",
                    found.name,
                    found.needed,
                    chain_text(&found)
                );
                let error = system.error_at(span, message, format!("{bytes} bytes"));
                errors.push(error.with_help("raise `stack`, or leave it out so that Jino computes it"));
            }
            (None, Some(cycle)) => {
                let names: Vec<_> = cycle.iter().map(|&member| &*functions[member].symbol).collect();
                let message = format!(
                    "the stack of {} has no bound: C code recurses through {}",
                    found.name,
                    names.join(", ")
                );
                warnings.push(
                    Diagnostic::warning(message).with_help("give the task a `stack` that is large enough"),
                );
            }
            _ => {}
        }
        uses.push(found);
    }
    if let Some(Err(error)) =
        plan.save_areas.map(|areas| save_areas::share(areas, &mut uses, &system.board.name))
    {
        errors.push(error);
    }
    errors.or_ok(uses)
}

fn without_tail_calls(functions: &[Function]) -> Vec<Function> {
    let mut functions = functions.to_vec();
    functions.iter_mut().flat_map(|function| &mut function.calls).for_each(|call| call.is_tail = false);
    functions
}

fn save_area_use(areas: SaveAreas, calls: &Sizer, stack: &Stack) -> SaveAreaUse {
    let (found, unbounded) = calls.measure(stack);
    SaveAreaUse {
        count: 0,
        needed: found.needed + areas.guards,
        reserve: found.reserve.unwrap_or(0) + areas.guards,
        recurses: found.reserve.is_some() || unbounded.is_some(),
    }
}

/// Measures in bytes or in save areas.
struct Sizer<'a> {
    functions: &'a [Function],
    depths: Depths,
    overhead: fn(&StackLevel) -> u64,
}

impl<'a> Sizer<'a> {
    fn new(
        functions: &'a [Function],
        weight: fn(&Function) -> u64,
        overhead: fn(&StackLevel) -> u64,
    ) -> Self {
        Self { functions, depths: Depths::new(functions, weight), overhead }
    }

    /// What a stack needs, and a cycle of C functions on it if there is one.
    fn measure(&self, stack: &Stack) -> (StackUse, Option<Vec<usize>>) {
        let mut found =
            StackUse { name: stack.name.clone(), symbol: stack.symbol.clone(), ..StackUse::default() };
        let mut unbounded = None;
        let mut own_reserve = 0;
        for level in &stack.levels {
            let is_root = |index: &usize| {
                let name = self.functions[*index].symbol.split('.').next();
                level.roots.iter().any(|root| name == Some(root))
            };
            let mut needs: Vec<_> =
                (0..self.functions.len()).filter(is_root).map(|root| self.depths.need(root)).collect();
            unbounded = unbounded.or(needs.iter_mut().find_map(|need| need.unbounded.take()));
            let reserve = needs.iter().filter_map(|need| need.reserve).max();
            let deepest = needs.into_iter().max_by_key(|need| need.cost).unwrap_or_default();

            let overhead = (self.overhead)(level);
            let bytes = overhead + deepest.cost;
            found.needed += bytes;
            // This level can start when an earlier one stands at the limit, and can itself be saved there.
            let with_registers = reserve.map(|own| own + overhead);
            found.reserve = found.reserve.map(|earlier| earlier + bytes).max(with_registers);
            own_reserve = own_reserve.max(reserve.unwrap_or(0));
            if overhead > 0 {
                found.chain.push(ChainLink { name: "(saved registers)".into(), bytes: overhead });
            }
            found.chain.extend(self.links(&deepest));
        }
        if own_reserve > 0 {
            found.needed += own_reserve;
            found
                .chain
                .push(ChainLink { name: "(room to throw StackOverflowError)".into(), bytes: own_reserve });
        }
        (found, unbounded)
    }

    fn links(&self, need: &Need) -> impl Iterator<Item = ChainLink> {
        need.chain.iter().map(|&(index, bytes)| {
            let function = &self.functions[index];
            ChainLink { name: function.java_name.as_ref().unwrap_or(&function.symbol).clone(), bytes }
        })
    }
}

fn chain_text(stack: &StackUse) -> String {
    let mut text = String::from("\nthe deepest chain, with the bytes of each step:");
    for link in &stack.chain {
        write!(text, "\n{:>8}  {}", link.bytes, link.name).ok();
    }
    text
}
