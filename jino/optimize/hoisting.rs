//! Moves what a loop does not change out of it.
//!
//! The start of a loop's header runs whenever the loop is entered, so checks can move from there too. Anything else
//! moves only if it is harmless by what is known before the loop.

use cranelift_entity::{EntitySet, SecondaryMap};
use smallvec::SmallVec;

use super::Context;
use super::speculation::{Speculator, add_preheaders, is_busy, preheader};
use crate::analysis::conditions::{Conditions, Point};
use crate::analysis::effects::Summary;
use crate::analysis::ranges::Ranges;
use crate::ir::{Block, Cfg, Fact, Function, Inst, Loops, Op, Value};

/// A loop that code can leave.
struct Exit {
    preheader: Block,
    effects: Summary,
    /// The end of the header's checks that have moved out. What is known there is known in the preheader.
    known_at: Point,
    is_busy: bool,
}

struct Hoister<'a> {
    loops: &'a Loops,
    exits: Vec<Option<Exit>>,
    speculator: Speculator<'a>,
    /// Where each value will be defined.
    homes: SecondaryMap<Value, Option<Block>>,
}

pub fn run(function: &mut Function, context: &Context<'_>) -> bool {
    if !add_preheaders(function) {
        return false;
    }
    let cfg = Cfg::new(function);
    let loops = &Loops::new(&cfg);
    let cold = function.cold_blocks(&cfg, &context.program.world);
    let conditions = Conditions::new(function, &cfg);
    let ranges = Ranges::new(&conditions);
    let exits = loops.all.iter().map(|found| {
        let (effects, is_busy) =
            (context.effects_of(function, &found.blocks), is_busy(function, found, &cold));
        preheader(function, &cfg, found).map(|preheader| Exit {
            preheader,
            effects,
            known_at: Point::end(preheader),
            is_busy,
        })
    });
    let mut hoister = Hoister {
        loops,
        exits: exits.collect(),
        speculator: Speculator::new(&ranges, context),
        homes: SecondaryMap::new(),
    };
    let mut targets: SecondaryMap<Block, Vec<Option<Block>>> = SecondaryMap::new();
    for &block in &cfg.order {
        targets[block] = hoister.plan(function, block, &cold, context);
    }

    let facts = hoister.speculator.moved;
    for (value, fact) in facts.iter().filter_map(|(value, fact)| Some((value, fact.clone()?))) {
        function[value].fact = fact;
    }
    for &block in &cfg.order {
        if targets[block].iter().any(Option::is_some) {
            for (inst, target) in std::mem::take(&mut function[block].insts).into_iter().zip(&targets[block])
            {
                function[target.unwrap_or(block)].insts.push(inst);
            }
        }
    }
    // The preheaders have to go again in any case.
    true
}

impl Hoister<'_> {
    /// Where each instruction of the block moves to.
    fn plan(
        &mut self,
        function: &Function,
        block: Block,
        cold: &EntitySet<Block>,
        context: &Context<'_>,
    ) -> Vec<Option<Block>> {
        let data = &function[block];
        data.params.iter().for_each(|&param| self.homes[param] = Some(block));
        let innermost = self.loops.innermost(block);
        let mut is_certain = innermost.is_some_and(|index| self.loops.all[index].header == block);
        let mut targets = Vec::with_capacity(data.insts.len());
        for (index, inst) in data.insts.iter().enumerate() {
            let can_move = |inst: &Inst| !inst.op.can_throw() || data.guarded().is_none();
            let target = match innermost {
                Some(around) if is_certain && can_move(inst) => {
                    self.leave_surely(inst, around, Point { block, index: index + 1 })
                }
                Some(around) if !cold.contains(block) => self.leave_speculatively(inst, around),
                _ => None,
            };
            is_certain &= target.is_some() || context.effects.of(&inst.op, context.program).is_empty();
            inst.result.into_iter().for_each(|result| self.homes[result] = target.or(Some(block)));
            targets.push(target);
        }
        targets
    }

    fn is_invariant(&self, inst: &Inst, around: usize) -> bool {
        inst.args.iter().all(|&arg| self.homes[arg].is_some_and(|home| !self.loops.contains(around, home)))
    }

    fn leave_surely(&mut self, inst: &Inst, around: usize, after: Point) -> Option<Block> {
        let is_invariant = self.is_invariant(inst, around);
        let exit = self.exits[around].as_mut().filter(|_| is_invariant)?;
        if inst.op.is_check() {
            exit.known_at = after;
        } else if !self.speculator.is_steady(inst, &exit.effects) {
            return None;
        }
        Some(exit.preheader)
    }

    /// The preheader of the outermost loop that the instruction can leave.
    fn leave_speculatively(&mut self, inst: &Inst, innermost: usize) -> Option<Block> {
        let mut best = None;
        for around in std::iter::successors(Some(innermost), |&inner| self.loops.all[inner].parent) {
            let Some(exit) = self.exits[around].as_ref().filter(|exit| !exit.is_busy) else { break };
            if !self.is_invariant(inst, around) || !self.speculator.is_steady(inst, &exit.effects) {
                break;
            }
            let args: SmallVec<[Fact; 2]> =
                inst.args.iter().map(|&arg| self.speculator.fact(arg, exit.known_at)).collect();
            let is_out_of_bounds = matches!(inst.op, Op::Load(_))
                && !self.speculator.is_in_bounds(inst.args[0], inst.args[1], exit.known_at);
            if is_out_of_bounds || !self.speculator.is_harmless(inst, &args) {
                break;
            }
            best = Some((exit.preheader, args));
        }
        let (preheader, args) = best?;
        self.speculator.speculate(inst, &args);
        Some(preheader)
    }
}
