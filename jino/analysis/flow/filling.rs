//! Finds the new arrays whose elements are all written before anything can read them.
//!
//! Their first zeros are never seen, which makes the rows of a matrix and the objects of a table non-null.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::classes::Kind;
use crate::ir::{
    Binary, Block, Cfg, Condition, Const, Definition, Definitions, Function, Inst, Op, Terminator, Value,
};

struct Search<'a> {
    function: &'a Function,
    cfg: &'a Cfg,
    definitions: &'a Definitions,
}

/// A use of an array. The instruction is absent for a terminator.
type Use<'a> = (Block, usize, Option<&'a Inst>);

pub fn filled_arrays(function: &Function, cfg: &Cfg, definitions: &Definitions) -> FxHashSet<Value> {
    let stores = function.insts().filter(|inst| inst.op == Op::Store(Kind::Reference));
    let is_new = |&array: &Value| {
        definitions.inst(function, array).is_some_and(|inst| matches!(inst.op, Op::NewArray { .. }))
    };
    let mut uses: FxHashMap<Value, Vec<Use<'_>>> =
        stores.map(|inst| inst.args[0]).filter(is_new).map(|array| (array, Vec::new())).collect();
    if uses.is_empty() {
        return FxHashSet::default();
    }
    for &block in &cfg.order {
        let data = &function[block];
        let by_insts =
            data.insts.iter().enumerate().flat_map(|(index, inst)| {
                inst.args.iter().map(move |&arg| (arg, (block, index, Some(inst))))
            });
        let by_terminator = data.terminator.uses().map(|value| (value, (block, data.insts.len(), None)));
        for (value, found) in by_insts.chain(by_terminator) {
            uses.get_mut(&value).into_iter().for_each(|uses| uses.push(found));
        }
    }
    let search = Search { function, cfg, definitions };
    uses.into_iter().filter(|(array, uses)| search.is_filled(*array, uses)).map(|(array, _)| array).collect()
}

impl Search<'_> {
    fn is_filled(&self, array: Value, uses: &[Use<'_>]) -> bool {
        let cannot_read = |inst: &Inst| {
            matches!(inst.op, Op::Length | Op::NullCheck | Op::StoreCheck | Op::Store(_))
                && !inst.args[1..].contains(&array)
        };
        let (harmless, readers): (Vec<&Use<'_>>, Vec<_>) =
            uses.iter().partition(|(_, _, inst)| inst.is_some_and(cannot_read));
        let as_store = |&(block, at, inst): &Use<'_>| {
            inst.filter(|inst| matches!(inst.op, Op::Store(_))).map(|inst| (block, at, inst.args[1]))
        };
        let stores: Vec<_> = harmless.into_iter().filter_map(as_store).collect();
        let precedes_readers = |block: Block, at: usize| {
            readers.iter().all(|&&(other, index, _)| {
                self.cfg.dominates(block, other) && (block != other || at <= index)
            })
        };
        let by_loop = stores
            .iter()
            .filter_map(|&(block, _, index)| self.exit_of_filling_loop(array, block, index))
            .any(|exit| precedes_readers(exit, 0));
        by_loop
            || self.function[array].fact.range.single().is_some_and(|length| {
                let early = stores.iter().filter(|&&(block, at, _)| precedes_readers(block, at));
                let written: FxHashSet<_> = early.filter_map(|&(_, _, index)| self.integer(index)).collect();
                (0..length).all(|index| written.contains(&index))
            })
    }

    fn integer(&self, value: Value) -> Option<i32> {
        self.definitions.constant(self.function, value).and_then(Const::as_int)
    }

    /// Where a loop ends that counts `index` through the whole array, and passes through `body` in every turn.
    fn exit_of_filling_loop(&self, array: Value, body: Block, index: Value) -> Option<Block> {
        let Self { function, cfg, definitions } = *self;
        let Definition::Param(header, position) = definitions.get(index)? else { return None };
        let Terminator::Branch { condition, then, otherwise } = &function[header].terminator else {
            return None;
        };
        let test = definitions.inst(function, *condition)?;
        let exit = match test.op {
            Op::Compare(Condition::Lt) => otherwise.block,
            Op::Compare(Condition::Ge) => then.block,
            _ => return None,
        };
        let is_next = |value: Value| {
            definitions.inst(function, value).is_some_and(|inst| {
                inst.op == Op::Binary(Binary::Add)
                    && inst.args[0] == index
                    && self.integer(inst.args[1]) == Some(1)
            })
        };
        let counts = cfg.predecessors(header).iter().all(|&from| {
            function[from].terminator.edges().filter(|edge| edge.block == header).all(|edge| {
                let value = edge.args[position as usize];
                self.integer(value) == Some(0) || is_next(value) && cfg.dominates(body, from)
            })
        });
        let home = definitions.get(array)?.block();
        let is_made_before = home != header && cfg.dominates(home, header);
        let covers = test.args[0] == index && self.is_length(test.args[1], array);
        (counts && covers && is_made_before && cfg.predecessors(exit) == [header]).then_some(exit)
    }

    fn is_length(&self, value: Value, array: Value) -> bool {
        let Self { function, definitions, .. } = *self;
        definitions.inst(function, array).is_some_and(|inst| inst.args[0] == value)
            || definitions
                .inst(function, value)
                .is_some_and(|inst| inst.op == Op::Length && inst.args[0] == array)
    }
}
