//! Finds the safepoints at which each object on the stack can still be used, so that a dead one keeps nothing alive.
//!
//! An object counts as used wherever a value that can be it, or can lead to it, is. Once it is dead it stays so until
//! it is made again, so a collector never meets the stale references in it.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::classes::World;
use crate::ir::{Block, Cfg, Function, Inst, Op, Value};

/// A bit for each of the first objects. Any further ones count as always live.
type Objects = u64;

/// For each safepoint, the indices of the live ones among `objects`.
pub fn live_at_safepoints(
    function: &Function,
    cfg: &Cfg,
    objects: &[Value],
    is_safepoint: impl Fn(&Inst) -> bool,
    world: &World,
) -> FxHashMap<(Block, usize), Vec<usize>> {
    let mut found = FxHashMap::default();
    if objects.is_empty() {
        return found;
    }
    let mut own: SecondaryMap<Value, Objects> = SecondaryMap::new();
    (0..Objects::BITS).zip(objects).for_each(|(index, &object)| own[object] = 1 << index);
    let leads_to = leads_to(function, cfg, &own, objects, world);
    let mut live_in: SecondaryMap<Block, Objects> = SecondaryMap::new();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &block in cfg.order.iter().rev() {
            let data = &function[block];
            let after = data.terminator.successors().map(|successor| live_in[successor]);
            let mut live = after
                .chain(data.terminator.uses().map(|value| leads_to[value]))
                .fold(0, |all, some| all | some);
            for (index, inst) in data.insts.iter().enumerate().rev() {
                inst.args.iter().for_each(|&arg| live |= leads_to[arg]);
                inst.result.into_iter().for_each(|result| live &= !own[result]);
                if is_safepoint(inst) {
                    let is_live =
                        |&index: &usize| live.checked_shr(index as u32).is_none_or(|bits| bits & 1 != 0);
                    found.insert((block, index), (0..objects.len()).filter(is_live).collect());
                }
            }
            changed |= std::mem::replace(&mut live_in[block], live) != live;
        }
    }
    found
}

/// The objects that each value can be or hold. Nothing on the heap can hold one.
fn leads_to(
    function: &Function,
    cfg: &Cfg,
    own: &SecondaryMap<Value, Objects>,
    objects: &[Value],
    world: &World,
) -> SecondaryMap<Value, Objects> {
    let classes: Vec<_> = objects.iter().map(|&object| function[object].fact.classes.single()).collect();
    let may_be_one = |value: Value| {
        let data = &function[value];
        data.ty == crate::ir::Type::Ref
            && classes.iter().any(|class| class.is_none_or(|class| data.fact.classes.contains(class, world)))
    };
    let mut leads_to = own.clone();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        let mut flow = |from: Value, to: Value| {
            if leads_to[from] & !leads_to[to] != 0 && may_be_one(to) {
                leads_to[to] |= leads_to[from];
                changed = true;
            }
        };
        for data in cfg.order.iter().map(|&block| &function[block]) {
            for inst in &data.insts {
                let holder = inst.args.first().filter(|_| matches!(inst.op, Op::PutField(_) | Op::Store(_)));
                inst.result
                    .iter()
                    .chain(holder)
                    .for_each(|&to| inst.args.iter().for_each(|&from| flow(from, to)));
            }
            for edge in data.terminator.edges() {
                edge.args.iter().zip(&function[edge.block].params).for_each(|(&from, &to)| flow(from, to));
            }
        }
    }
    leads_to
}
