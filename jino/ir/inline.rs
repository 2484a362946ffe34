//! Copies the body of a callee in place of a call.

use std::sync::Arc;

use cranelift_entity::{EntityRef, EntitySet, PrimaryMap, SecondaryMap};

use super::{Block, Builder, Edge, Function, Inst, Position, PositionData, Terminator, Value};

/// Appends the body of `callee`, applied to `args`, and returns its result. It takes the builder's guard, and its
/// positions count as inlined at the builder's. For use inside [`Function::expand`].
pub fn inline_call(builder: &mut Builder<'_>, callee: &Function, args: &[Value]) -> Option<Value> {
    let caller = &mut *builder.function;
    let (values, blocks, positions) = (caller.values.len(), caller.blocks.len(), caller.positions.len());
    caller.values.extend(callee.values.values().cloned());
    for data in callee.positions.values() {
        let inlined_at =
            data.caller.map_or(builder.position, |inner| Position::new(positions + inner.index()));
        caller.positions.push(PositionData { caller: Some(inlined_at), ..*data });
    }
    let map_value = |value: Value| match callee.params().iter().position(|&param| param == value) {
        Some(index) => args[index],
        None => Value::new(values + value.index()),
    };
    let map_block = |block: Block| Block::new(blocks + block.index());
    for (block, data) in &callee.blocks {
        let copy = caller.add_block([]);
        if block != Function::ENTRY {
            caller[copy].params = data.params.iter().copied().map(map_value).collect();
        }
    }
    let exit = caller.add_block(callee.result);
    builder.jump(map_block(Function::ENTRY), &[]);

    let outer_guard = builder.guard.take();
    for (block, data) in &callee.blocks {
        let mut terminator = data.terminator.clone();
        terminator.map_uses(map_value);
        terminator.edges_mut().for_each(|edge| edge.block = map_block(edge.block));
        builder.guard = outer_guard.clone();
        match &mut terminator {
            Terminator::Return(result) => {
                terminator = Terminator::Jump(Edge { block: exit, args: result.iter().copied().collect() })
            }
            // The inner handler throws on what it does not want, and so must see all that the outer one catches.
            Terminator::Catch { catches, .. } => {
                if let Some((_, outer)) = builder.guard.take() {
                    let added = outer.iter().filter(|class| !catches.contains(class));
                    *catches = catches.iter().chain(added).copied().collect::<Arc<_>>();
                }
            }
            _ => {}
        }
        builder.block = map_block(block);
        for inst in &data.insts {
            builder.push(Inst {
                result: inst.result.map(map_value),
                op: inst.op.clone(),
                args: inst.args.iter().copied().map(map_value).collect(),
                position: Position::new(positions + inst.position.index()),
            });
        }
        builder.finish(terminator);
    }
    builder.guard = outer_guard;
    builder.block = exit;
    builder.function[exit].params.first().copied()
}

impl Function {
    /// Drops the positions that no instruction has, so that callers do not copy them.
    pub fn compact_positions(&mut self) {
        let mut used = EntitySet::new();
        used.extend(self.insts().map(|inst| inst.position).chain([Self::START]));
        // A call's position comes before those that were inlined at it.
        for (position, data) in self.positions.iter().rev() {
            used.extend(data.caller.filter(|_| used.contains(position)));
        }
        let mut renumbered = SecondaryMap::with_default(Self::START);
        let mut positions = PrimaryMap::new();
        for (position, data) in self.positions.iter().filter(|&(position, _)| used.contains(position)) {
            renumbered[position] = positions
                .push(PositionData { caller: data.caller.map(|caller| renumbered[caller]), ..*data });
        }
        self.positions = positions;
        for inst in self.blocks.values_mut().flat_map(|block| &mut block.insts) {
            inst.position = renumbered[inst.position];
        }
    }
}
