//! Moves the read barrier of a field past a test for null, since a reference is null in every stored form or in none.

use cranelift_entity::{EntitySet, SecondaryMap};

use crate::analysis::effects::is_volatile;
use crate::ir::{Block, Cfg, Condition, Const, Definitions, Function, Inst, Op, Program, Terminator, Value};

/// Where a field is loaded, tested at once and used only if it is not null, loads it again for those uses. Returns the
/// first loads, which need no barrier now and are dead before the next safepoint.
///
/// The C compiler merges the two loads. Nothing may write the field between them, so the domain must have no handlers.
pub fn separate(function: &mut Function, program: &Program) -> EntitySet<Value> {
    let (cfg, definitions) = (Cfg::new(function), Definitions::new(function));
    let mut users: SecondaryMap<Value, Vec<Block>> = SecondaryMap::new();
    for &block in &cfg.order {
        let args = function[block].insts.iter().flat_map(|inst| inst.args.iter().copied());
        args.chain(function[block].terminator.uses()).for_each(|value| users[value].push(block));
    }
    let found = |&block: &Block| tested_load(function, &cfg, &definitions, &users, block, program);
    let loads: Vec<_> = cfg.order.iter().filter_map(found).collect();

    let mut only_tested = EntitySet::new();
    // Inner ones first, since their holders can be the results of outer ones.
    for (load, not_null) in loads.into_iter().rev() {
        let Some(old) = load.result else { continue };
        let (mut later, tests): (Vec<Block>, Vec<Block>) =
            users[old].iter().partition(|&&user| cfg.dominates(not_null, user));
        if tests.len() > 1 {
            continue;
        }
        only_tested.insert(old);
        if later.is_empty() {
            continue;
        }
        let new = function.values.push(function[old].clone());
        let rename = |value: Value| if value == old { new } else { value };
        later.dedup();
        for block in later {
            function[block]
                .insts
                .iter_mut()
                .flat_map(|inst| &mut inst.args)
                .for_each(|arg| *arg = rename(*arg));
            function[block].terminator.map_uses(rename);
        }
        load.args.iter().for_each(|&holder| users[holder].push(not_null));
        function[not_null].insts.insert(0, Inst { result: Some(new), ..load });
    }
    only_tested
}

/// The load that the block ends by testing, and the block that only a result other than null leads to.
fn tested_load(
    function: &Function,
    cfg: &Cfg,
    definitions: &Definitions,
    users: &SecondaryMap<Value, Vec<Block>>,
    block: Block,
    program: &Program,
) -> Option<(Inst, Block)> {
    let Terminator::Branch { condition, then, otherwise } = &function[block].terminator else { return None };
    let test = definitions.inst(function, *condition).filter(|_| users[*condition].len() == 1)?;
    let not_null = match test.op {
        Op::Compare(Condition::Ne) => then.block,
        Op::Compare(Condition::Eq) => otherwise.block,
        _ => return None,
    };
    let reads_field = |inst: &Inst| {
        matches!(inst.op, Op::GetField(_) | Op::GetStatic(_)) && !is_volatile(&inst.op, program)
    };
    let mut quiet_end =
        function[block].insts.iter().rev().take_while(|inst| inst.op.is_pure() || reads_field(inst));
    let load = quiet_end.find(|inst| inst.result == Some(test.args[0])).filter(|inst| reads_field(inst))?;
    let is_apart = then.block != otherwise.block && cfg.predecessors(not_null).len() == 1;
    (is_apart && definitions.constant(function, test.args[1]) == Some(Const::Null))
        .then(|| (load.clone(), not_null))
}
