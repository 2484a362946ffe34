//! Chooses the arrays whose elements a loop reaches through a pointer of their own.
//!
//! A small processor can add a scaled index to a pointer in the access itself, but not the array's header as well.

use rustc_hash::FxHashMap;

use crate::ir::{Block, Cfg, Definitions, Function, Loops, Op, Value};
use crate::lower::FramePlan;

#[derive(Default)]
pub struct ElementPointers {
    /// The arrays whose pointers are set at the end of each block.
    pub set_in: FxHashMap<Block, Vec<Value>>,
    /// For the accesses of an array in a block, where the pointer is set.
    pub used: FxHashMap<(Block, Value), Block>,
}

impl ElementPointers {
    /// `moves` has the safepoints that such a pointer must not be kept across.
    pub fn new(function: &Function, cfg: &Cfg, definitions: &Definitions, moves: Option<&FramePlan>) -> Self {
        let loops = Loops::new(cfg);
        let mut is_steady = vec![true; loops.all.len()];
        for &(block, _) in moves.iter().flat_map(|plan| plan.live.keys()) {
            std::iter::successors(loops.innermost(block), |&inner| loops.all[inner].parent)
                .for_each(|around| is_steady[around] = false);
        }
        let entry = |index: usize| {
            let header = loops.all[index].header;
            let before = cfg.immediate_dominator(header)?;
            let is_direct =
                cfg.predecessors(header).iter().all(|&from| from == before || cfg.dominates(header, from));
            (moves.is_none() || is_steady[index] && is_direct).then_some(before)
        };
        let mut pointers = Self::default();
        for &block in &cfg.order {
            for inst in
                function[block].insts.iter().filter(|inst| matches!(inst.op, Op::Load(_) | Op::Store(_)))
            {
                let array = inst.args[0];
                let Some(home) =
                    definitions.get(array).filter(|_| definitions.constant(function, inst.args[1]).is_none())
                else {
                    continue;
                };
                let around = std::iter::successors(loops.innermost(block), |&inner| loops.all[inner].parent);
                if let Some(before) =
                    around.take_while(|&index| !loops.contains(index, home.block())).map_while(entry).last()
                {
                    pointers.used.insert((block, array), before);
                    let arrays = pointers.set_in.entry(before).or_default();
                    arrays.extend((!arrays.contains(&array)).then_some(array));
                }
            }
        }
        pointers
    }
}

pub fn variable(array: Value, block: Block) -> String {
    format!("{array}_from_{block}")
}
