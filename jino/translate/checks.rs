//! The collector's checks of loads and stores. They can throw, so they are calls from the start, and not barriers that
//! lowering adds.

use super::emitter::Emitter;
use crate::classes::{MethodId, World};
use crate::config::Domain;
use crate::ir::{Const, Op, Type, Value};

const HEAP: &str = "jino/vm/Heap";

/// Whether the domain's collector overrides the method of `jino.gc.Collector` that has this name.
pub fn collector_overrides(world: &mut World, domain: &Domain, name: &str) -> bool {
    let Ok(collector) = world.load(&domain.heap.class.replace('.', "/")) else { return false };
    let mut below_base =
        world.lineage(collector).take_while(|&class| world[class].name != "jino/gc/Collector");
    below_base.any(|class| world[class].methods.iter().any(|&method| world[method].name == name))
}

/// Whether the method is one of these checks. Nothing is on the heap at build time, so they pass there.
pub fn is_collector_check(world: &World, method: MethodId) -> bool {
    world[method].name.starts_with("check") && world[world[method].class].name == HEAP
}

impl Emitter<'_> {
    /// Follows a load.
    pub fn check_load(&mut self, value: Value) -> Value {
        if self.type_of(value) == Type::Ref
            && let Some(check) = self.collector_check("checkLoad")
        {
            self.ir.effect(Op::Call(check), &[value]);
        }
        value
    }

    /// Precedes a store. A static has no holder.
    pub fn check_store(&mut self, holder: Option<Value>, value: Value) {
        if self.type_of(value) == Type::Ref
            && let Some(check) = self.collector_check("checkStore")
        {
            let holder = holder.unwrap_or_else(|| self.constant(Const::Null));
            self.ir.effect(Op::Call(check), &[holder, value]);
        }
    }

    /// Precedes a copy of elements.
    pub fn check_copy(&mut self, source: Value, from: Value, target: Value, count: Value) {
        if let Some(check) = self.collector_check("checkCopy") {
            self.ir.effect(Op::Call(check), &[source, from, target, count]);
        }
    }

    fn collector_check(&mut self, name: &str) -> Option<MethodId> {
        let own = &self.world[self.context].name;
        let is_collector = own.starts_with("jino/gc/") || own == HEAP;
        if is_collector || !collector_overrides(self.world, self.domain, name) {
            return None;
        }
        let heap = self.world.load(HEAP).ok()?;
        self.world[heap].methods.iter().copied().find(|&method| self.world[method].name == name)
    }
}
