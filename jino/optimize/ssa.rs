//! Restores SSA form for passes that give one thing several definitions.
//!
//! Parameters are added on demand, after Braun and others, "Simple and Efficient Construction of Static Single
//! Assignment Form". Those that turn out to be trivial are left for simplification.

use std::collections::VecDeque;
use std::hash::Hash;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::ir::{Block, BlockData, Cfg, Function, Value, ValueData};

/// Variables, named by keys, that blocks assign. Every path to a read must pass an assignment.
pub struct Variables<K> {
    at_end: FxHashMap<(K, Block), Value>,
    at_start: FxHashMap<(K, Block), Value>,
    /// The new parameters that have no arguments yet.
    unfilled: VecDeque<(K, Block, Value)>,
}

impl<K: Copy + Eq + Hash> Variables<K> {
    pub fn new() -> Self {
        Self { at_end: FxHashMap::default(), at_start: FxHashMap::default(), unfilled: VecDeque::new() }
    }

    pub fn assign(&mut self, key: K, block: Block, value: Value) {
        self.at_end.insert((key, block), value);
    }

    /// The latest assignment in the block so far.
    pub fn assigned(&self, key: K, block: Block) -> Option<Value> {
        self.at_end.get(&(key, block)).copied()
    }

    /// The value on entering the block, once all assignments are known. New parameters are made like `like`.
    pub fn read(
        &mut self,
        function: &mut Function,
        cfg: &Cfg,
        key: K,
        block: Block,
        like: &ValueData,
    ) -> Value {
        let mut passed = Vec::new();
        let mut block = block;
        let value = loop {
            if let Some(&value) = self.at_start.get(&(key, block)) {
                break value;
            }
            passed.push(block);
            let &[from] = cfg.predecessors(block) else {
                assert!(block != Function::ENTRY, "a variable is read before it is assigned");
                let param = function.values.push(like.clone());
                function[block].params.push(param);
                self.unfilled.push_back((key, block, param));
                break param;
            };
            match self.assigned(key, from) {
                Some(value) => break value,
                None => block = from,
            }
        };
        self.at_start.extend(passed.into_iter().map(|block| ((key, block), value)));
        value
    }

    /// Gives the new parameters their arguments.
    pub fn finish(mut self, function: &mut Function, cfg: &Cfg) {
        while let Some((key, block, param)) = self.unfilled.pop_front() {
            let like = function[param].clone();
            for from in cfg.predecessors(block).chunk_by(|a, b| a == b).map(|same| same[0]) {
                let value =
                    self.assigned(key, from).unwrap_or_else(|| self.read(function, cfg, key, from, &like));
                function[from]
                    .terminator
                    .edges_mut()
                    .filter(|edge| edge.block == block)
                    .for_each(|edge| edge.args.push(value));
            }
        }
    }
}

/// Copies regions of a function, and afterwards makes the code behind them use whichever copy has run.
pub struct Copies {
    variables: Variables<Value>,
    /// The first block of the region that each copied value belongs to, and likewise for blocks.
    homes: SecondaryMap<Value, Option<Block>>,
    regions: SecondaryMap<Block, Option<Block>>,
}

/// What stands for the values and blocks of a region in one copy of it.
#[derive(Default)]
pub struct Mapping {
    pub values: FxHashMap<Value, Value>,
    pub blocks: FxHashMap<Block, Block>,
}

impl Mapping {
    pub fn value(&self, value: Value) -> Value {
        self.values.get(&value).copied().unwrap_or(value)
    }
}

impl Copies {
    pub fn new() -> Self {
        Self { variables: Variables::new(), homes: SecondaryMap::new(), regions: SecondaryMap::new() }
    }

    /// Copies blocks that can be entered only through the first. Regions must not overlap, unless they are the same.
    pub fn copy(&mut self, function: &mut Function, region: &[Block]) -> Mapping {
        let mut mapping = Mapping::default();
        for &block in region {
            let mut data = function[block].clone();
            let copy = function.blocks.next_key();
            for value in
                data.params.iter_mut().chain(data.insts.iter_mut().filter_map(|inst| inst.result.as_mut()))
            {
                let original = std::mem::replace(value, function.values.push(function[*value].clone()));
                mapping.values.insert(original, *value);
                self.homes[original] = Some(region[0]);
                self.variables.assign(original, block, original);
                self.variables.assign(original, copy, *value);
            }
            self.regions[block] = Some(region[0]);
            mapping.blocks.insert(block, function.blocks.push(data));
        }
        for block in region {
            let BlockData { insts, terminator, .. } = &mut function[mapping.blocks[block]];
            insts.iter_mut().flat_map(|inst| &mut inst.args).for_each(|arg| *arg = mapping.value(*arg));
            terminator.map_uses(|value| mapping.value(value));
            terminator
                .edges_mut()
                .for_each(|edge| edge.block = mapping.blocks.get(&edge.block).copied().unwrap_or(edge.block));
        }
        mapping
    }

    /// Counts a new block as part of a region, so that its uses of the region's values stay as they are.
    pub fn adopt(&mut self, block: Block, region: Block) {
        self.regions[block] = Some(region);
    }

    /// To be called once the edges are in place. It leaves the function tidy.
    pub fn finish(mut self, function: &mut Function) {
        let cfg = Cfg::new(function);
        for &block in &cfg.order {
            let mut insts = std::mem::take(&mut function[block].insts);
            let mut terminator = std::mem::take(&mut function[block].terminator);
            let mut repair = |value: Value| {
                if self.homes[value].is_none() || self.homes[value] == self.regions[block] {
                    return value;
                }
                let like = function[value].clone();
                self.variables.read(function, &cfg, value, block, &like)
            };
            insts.iter_mut().flat_map(|inst| &mut inst.args).for_each(|arg| *arg = repair(*arg));
            terminator.map_uses(repair);
            (function[block].insts, function[block].terminator) = (insts, terminator);
        }
        self.variables.finish(function, &cfg);
        function.tidy();
    }
}
