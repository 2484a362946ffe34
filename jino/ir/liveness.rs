//! Which values are still needed at the end of each block.

use cranelift_entity::SecondaryMap;

use super::{Block, Cfg, Definitions, Function, Value};

pub struct Liveness {
    live_out: SecondaryMap<Block, Vec<Value>>,
}

impl Liveness {
    /// Tracks only the values that `tracked` picks. Each is followed from its uses back to its definition.
    pub fn new(function: &Function, cfg: &Cfg, tracked: impl Fn(Value) -> bool) -> Self {
        let mut uses: Vec<(Value, Block)> = Vec::new();
        for &block in &cfg.order {
            let args = function[block].insts.iter().flat_map(|inst| inst.args.iter().copied());
            let used = args.chain(function[block].terminator.uses()).filter(|&value| tracked(value));
            uses.extend(used.map(|value| (value, block)));
        }
        uses.sort_unstable();

        let definitions = Definitions::new(function);
        let mut live_out: SecondaryMap<Block, Vec<Value>> = SecondaryMap::new();
        let mut entered: SecondaryMap<Block, Option<Value>> = SecondaryMap::new();
        let mut pending = Vec::new();
        for (value, block) in uses {
            let home = definitions.get(value).map(|definition| definition.block());
            pending.push(block);
            while let Some(block) = pending.pop() {
                if Some(block) == home || entered[block].replace(value) == Some(value) {
                    continue;
                }
                for &predecessor in cfg.predecessors(block) {
                    if live_out[predecessor].last() != Some(&value) {
                        live_out[predecessor].push(value);
                        pending.push(predecessor);
                    }
                }
            }
        }
        Self { live_out }
    }

    /// The values that the block's successors need, sorted. What the terminator itself uses is not among them.
    pub fn live_out(&self, block: Block) -> &[Value] {
        &self.live_out[block]
    }
}
