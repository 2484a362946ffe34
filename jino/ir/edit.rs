//! The small edits that many passes share.

use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap};

use super::{Block, Builder, Cfg, Const, Function, Inst, Op, Terminator, Value};
use crate::classes::{Marks, World};

/// Where a value comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Definition {
    Param(Block, u32),
    Inst(Block, u32),
}

impl Definition {
    pub fn block(self) -> Block {
        let (Self::Param(block, _) | Self::Inst(block, _)) = self;
        block
    }
}

/// Valid until instructions move.
pub struct Definitions(SecondaryMap<Value, Option<Definition>>);

impl Definitions {
    pub fn new(function: &Function) -> Self {
        let mut table = SecondaryMap::with_capacity(function.values.len());
        for (block, data) in &function.blocks {
            for (index, &param) in (0..).zip(&data.params) {
                table[param] = Some(Definition::Param(block, index));
            }
            for (index, inst) in (0..).zip(&data.insts) {
                if let Some(result) = inst.result {
                    table[result] = Some(Definition::Inst(block, index));
                }
            }
        }
        Self(table)
    }

    pub fn get(&self, value: Value) -> Option<Definition> {
        self.0[value]
    }

    pub fn inst<'a>(&self, function: &'a Function, value: Value) -> Option<&'a Inst> {
        match self.0[value]? {
            Definition::Inst(block, index) => function[block].insts.get(index as usize),
            Definition::Param(..) => None,
        }
    }

    pub fn constant(&self, function: &Function, value: Value) -> Option<Const> {
        if let Op::Const(constant) = self.inst(function, value)?.op { Some(constant) } else { None }
    }
}

/// Replacements of values, collected during a pass and applied in one sweep.
#[derive(Default)]
pub struct Substitution {
    replacements: SecondaryMap<Value, Option<Value>>,
    used: bool,
}

impl Substitution {
    pub fn replace(&mut self, old: Value, new: Value) {
        let new = self.resolve(new);
        if old != new {
            self.replacements[old] = Some(new);
            self.used = true;
        }
    }

    pub fn resolve(&self, mut value: Value) -> Value {
        while let Some(replacement) = self.replacements[value] {
            value = replacement;
        }
        value
    }

    pub fn is_empty(&self) -> bool {
        !self.used
    }

    pub fn apply(&self, function: &mut Function) {
        if self.used {
            function.map_uses(|value| self.resolve(value));
        }
    }
}

impl Function {
    pub fn map_uses(&mut self, mut map: impl FnMut(Value) -> Value) {
        for block in self.blocks.values_mut() {
            for arg in block.insts.iter_mut().flat_map(|inst| &mut inst.args) {
                *arg = map(*arg);
            }
            block.terminator.map_uses(&mut map);
        }
    }

    pub fn use_counts(&self) -> SecondaryMap<Value, u32> {
        let mut counts = SecondaryMap::with_capacity(self.values.len());
        for block in self.blocks.values() {
            for value in
                block.insts.iter().flat_map(|inst| inst.args.iter().copied()).chain(block.terminator.uses())
            {
                counts[value] += 1;
            }
        }
        counts
    }

    /// Drops the guards whose instruction is gone or cannot throw, and the blocks that cannot be reached. The rest
    /// are renumbered in reverse postorder. A pass that removes a guarded instruction must not leave an unguarded
    /// one that can throw in its place; the verifier's rule for guarded blocks ensures that.
    pub fn tidy(&mut self) {
        for block in self.blocks.values_mut() {
            if let Terminator::Catch { next, .. } = &block.terminator
                && !block.insts.last().is_some_and(|inst| inst.op.can_throw())
            {
                block.terminator = Terminator::Jump(next.clone());
            }
        }
        let order = self.reverse_postorder();
        let mut renumbered = SecondaryMap::with_default(Self::ENTRY);
        let mut blocks = PrimaryMap::with_capacity(order.len());
        for block in order {
            renumbered[block] = blocks.push(std::mem::take(&mut self[block]));
        }
        for edge in blocks.values_mut().flat_map(|block| block.terminator.edges_mut()) {
            edge.block = renumbered[edge.block];
        }
        self.blocks = blocks;
    }

    /// Renumbers the values densely, in order of definition. The function must be tidy.
    pub fn compact_values(&mut self) {
        let mut renumbered = SecondaryMap::with_capacity(self.values.len());
        let mut values = PrimaryMap::new();
        for block in self.blocks.values_mut() {
            for value in
                block.params.iter_mut().chain(block.insts.iter_mut().filter_map(|inst| inst.result.as_mut()))
            {
                let new = values.push(self.values[*value].clone());
                renumbered[std::mem::replace(value, new)] = Some(new);
            }
        }
        self.values = values;
        self.map_uses(|value| renumbered[value].expect("every value in use is defined"));
    }

    /// Hands each instruction that `selects` picks to `expand`, which appends whatever takes its place, in any number
    /// of blocks, and returns the value that stands for its result. What it appends keeps the instruction's guard.
    pub fn expand(
        &mut self,
        selects: impl Fn(&Inst) -> bool,
        mut expand: impl FnMut(&mut Builder<'_>, Inst) -> Option<Value>,
    ) {
        let mut substitution = Substitution::default();
        for block in self.blocks.keys() {
            if !self[block].insts.iter().any(&selects) {
                continue;
            }
            let insts = std::mem::take(&mut self[block].insts);
            let mut builder = Builder { block, ..Builder::new(self) };
            let terminator = match std::mem::take(&mut builder.function[block].terminator) {
                Terminator::Catch { next, handler, catches } => {
                    builder.guard = Some((handler, catches));
                    Terminator::Jump(next)
                }
                other => other,
            };
            for inst in insts {
                if !selects(&inst) {
                    builder.push(inst);
                    continue;
                }
                builder.position = inst.position;
                if let (Some(old), Some(new)) = (inst.result, expand(&mut builder, inst)) {
                    substitution.replace(old, new);
                }
            }
            builder.finish(terminator);
        }
        substitution.apply(self);
    }

    /// The blocks that seldom run: handlers, those that call a `@Cold` method or end in a throw, and those that only
    /// such blocks lead to or from.
    pub fn cold_blocks(&self, cfg: &Cfg, world: &World) -> EntitySet<Block> {
        let mut cold = EntitySet::with_capacity(self.blocks.len());
        for &block in cfg.order[1..].iter().rev() {
            let data = &self[block];
            let is_rare = |inst: &Inst| match inst.op {
                Op::Call(callee) => world[callee].marks.contains(Marks::COLD),
                _ => inst.op == Op::Seldom,
            };
            let leads_to_cold = match data.terminator {
                Terminator::Return(_) => false,
                _ => data.terminator.successors().all(|successor| cold.contains(successor)),
            };
            let loops = cfg.predecessors(block).iter().any(|&from| cfg.is_back_edge(from, block));
            if data.is_handler() || data.insts.iter().any(is_rare) || leads_to_cold && !loops {
                cold.insert(block);
            }
        }
        for &block in &cfg.order[1..] {
            if cfg
                .predecessors(block)
                .iter()
                .all(|&from| cold.contains(from) || cfg.is_back_edge(from, block))
            {
                cold.insert(block);
            }
        }
        cold
    }
}
