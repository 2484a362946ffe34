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
        if self.type_of(value) == Type::Ref {
            self.collector_check("checkLoad", |_| vec![value]);
        }
        value
    }

    /// Precedes a store. A static has no holder.
    pub fn check_store(&mut self, holder: Option<Value>, value: Value) {
        let function = &self.ir.function;
        if self.world[function.method].is_constructor() && holder.as_ref() == function.params().first() {
            self.check_initial_value(value);
        } else if self.type_of(value) == Type::Ref {
            self.collector_check("checkStore", |this| {
                vec![holder.unwrap_or_else(|| this.constant(Const::Null)), value]
            });
        }
    }

    /// Precedes a store into an object that is being made.
    pub fn check_initial_value(&mut self, value: Value) {
        if self.type_of(value) == Type::Ref {
            self.collector_check("checkInitialValue", |_| vec![value]);
        }
    }

    /// Precedes a copy of elements.
    pub fn check_copy(&mut self, source: Value, from: Value, target: Value, count: Value) {
        self.collector_check("checkCopy", |_| vec![source, from, target, count]);
    }

    /// Calls the check with the arguments and the site, if the collector has it and this is not the runtime's own code.
    fn collector_check(&mut self, name: &str, args: impl FnOnce(&mut Self) -> Vec<Value>) -> Option<()> {
        let own = &self.world[self.context].name;
        let is_runtime = ["jino/gc/", HEAP, "jino/vm/Monitors"].iter().any(|prefix| own.starts_with(prefix));
        if is_runtime || !collector_overrides(self.world, self.domain, name) {
            return None;
        }
        let heap = self.world.load(HEAP).ok()?;
        let check =
            self.world[heap].methods.iter().copied().find(|&method| self.world[method].name == name)?;
        let mut args = args(self);
        args.push(self.ir.value(Type::Int, Op::Site(None), &[]));
        self.ir.inst(None, Op::Call(check), &args).map(drop)
    }
}
