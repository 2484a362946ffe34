//! Follows the control flow of a method's bytecode, and makes an IR block for each place that it gets to.
//!
//! Where edges meet, the live locals and the stack become block parameters. Frames of different shapes never meet: each
//! shape gets its own copy of the block. A return address is part of the shape, so this also expands subroutines into
//! their callers.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::bytecode::{Bytecode, Local, Target};
use super::code::Code;
use super::emitter::Emitter;
use super::flow::{Flow, MAX_STEPS, too_complex};
use super::frame::{Frame, Slot, is_wide};
use super::references::View;
use super::{Result, malformed};
use crate::classes::{Access, ClassFile, ClassId};
use crate::ir::{Block, Condition, Const, Edge, Op, Terminator, Type, Value};

/// What one instruction costs against [`MAX_STEPS`], as it takes far more memory than a slot does.
const STEPS_PER_INSTRUCTION: usize = 40;

/// Where an edge leads.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Code(usize),
    /// The block that sorts throwables among a guard's handlers.
    Guard(usize),
}

/// A block that is still to be filled.
struct Pending {
    place: Place,
    block: Block,
    /// The live locals, then the stack.
    slots: Vec<Slot>,
}

/// The handlers of a guard that can ever apply.
struct Catches {
    classes: Arc<[ClassId]>,
    targets: Vec<Target>,
}

pub struct Walker<'a> {
    pub emitter: Emitter<'a>,
    pub frame: Frame,
    pub file: &'a ClassFile,
    pub code: &'a Code,
    flow: &'a Flow,
    /// What a synchronized method holds.
    monitor: Option<Value>,
    merges: FxHashMap<(Place, Vec<Slot<Type>>), Block>,
    catches: FxHashMap<usize, Arc<Catches>>,
    pending: Vec<Pending>,
    steps: usize,
}

pub fn translate(emitter: Emitter, file: &ClassFile, code: &Code) -> Result<Vec<View>> {
    let has_monitors = emitter.world.has_monitors;
    let is_synchronized = has_monitors && emitter.method().access.contains(Access::SYNCHRONIZED);
    let flow = Flow::new(code, has_monitors, is_synchronized)?;
    let mut walker = Walker {
        emitter,
        frame: Frame::default(),
        file,
        code,
        flow: &flow,
        monitor: None,
        merges: FxHashMap::default(),
        catches: FxHashMap::default(),
        pending: Vec::new(),
        steps: 0,
    };
    walker.enter(is_synchronized)?;
    while let Some(pending) = walker.pending.pop() {
        walker.fill(&pending)?;
    }
    Ok(walker.emitter.views)
}

impl<'a> Walker<'a> {
    fn enter(&mut self, is_synchronized: bool) -> Result<()> {
        let mut local: Local = 0;
        self.emitter.at_line(self.code.lines[0]);
        for parameter in self.emitter.parameters() {
            let ty = self.emitter.type_of(parameter);
            self.frame.set_local(local, Slot::Value((parameter, ty)));
            self.show_local(local, 0);
            local = local.saturating_add(1 + Local::from(is_wide(ty)));
        }
        self.emitter.store_constants()?;
        if is_synchronized {
            let class = self.emitter.method().class;
            let receiver = self.frame.local(0).value().filter(|_| !self.emitter.method().is_static());
            let monitor = receiver.unwrap_or_else(|| self.emitter.object(Op::Class(class), &[]));
            self.emitter.ir.effect(Op::MonitorEnter, &[monitor]);
            self.monitor = Some(monitor);
        }
        self.jump(0)
    }

    /// Tells a debugger what the local holds before the instruction at `index`, if it has a name there.
    fn show_local(&mut self, local: Local, index: usize) {
        if let (Some(name), Some(value)) = (self.code.name_of(local, index), self.frame.local(local).value())
        {
            self.emitter.ir.effect(Op::Local(name.clone()), &[value]);
        }
    }

    fn fill(&mut self, pending: &Pending) -> Result<()> {
        let live = self.live_at(pending.place);
        let (locals, stack) = pending.slots.split_at(live.len());
        for (&local, &slot) in live.iter().zip(locals) {
            self.frame.set_local(local, slot);
        }
        self.frame.stack = stack.to_vec();
        self.emitter.ir.block = pending.block;
        self.emitter.ir.guard = None;
        match pending.place {
            Place::Code(block) => self.fill_code(block),
            Place::Guard(guard) => self.fill_guard(guard),
        }
    }

    fn fill_code(&mut self, block: usize) -> Result<()> {
        let block = &self.flow.blocks[block];
        let mut index = block.instructions.start;
        while index < block.instructions.end {
            let rest = &self.code.instructions[index..block.instructions.end];
            self.steps += STEPS_PER_INSTRUCTION;
            self.emitter.at_line(self.code.lines[index]);
            self.emitter.ir.guard = match block.guard.filter(|_| rest[0].may_throw()) {
                Some(guard) => self.guard(guard)?,
                None => None,
            };
            if self.transfer(rest, block.instructions.end)? {
                return Ok(());
            }
            index += self.execute(rest, index)?;
            rest[0].written_local().into_iter().for_each(|local| self.show_local(local, index));
            if self.frame.stack.len() > self.code.max_stack {
                return malformed("the operand stack overflows");
            }
        }
        self.jump(index)
    }

    /// Ends the IR block if `rest` starts with the end of the bytecode's, after which comes the instruction `next`.
    fn transfer(&mut self, rest: &[Bytecode], next: Target) -> Result<bool> {
        match *rest {
            [Bytecode::Order { ty, unordered }, Bytecode::IfZero(condition, Type::Int, target)] => {
                let operands = self.frame.pop_all(&[ty, ty])?;
                let taken_with_nan = match condition {
                    Condition::Eq | Condition::Ne => condition == Condition::Ne,
                    Condition::Lt | Condition::Le => unordered < 0,
                    Condition::Gt | Condition::Ge => unordered > 0,
                };
                // An ordered comparison is false with a NaN, so it must be the one that leads the other way.
                if taken_with_nan || ty == Type::Long || condition == Condition::Eq {
                    self.compare(condition.negated(), &operands, next, target)?;
                } else {
                    self.compare(condition, &operands, target, next)?;
                }
            }
            [Bytecode::If(condition, ty, target)] => {
                let operands = self.frame.pop_all(&[ty, ty])?;
                self.compare(condition.negated(), &operands, next, target)?;
            }
            [Bytecode::IfZero(condition, ty, target)] => {
                let value = self.frame.pop(ty)?;
                match (condition, ty) {
                    (Condition::Eq, Type::Int) => self.branch(value, next, target)?,
                    (Condition::Ne, Type::Int) => self.branch(value, target, next)?,
                    _ => {
                        let zero = self.emitter.constant(Const::zero(self.emitter.type_of(value)));
                        self.compare(condition.negated(), &[value, zero], next, target)?;
                    }
                }
            }
            [Bytecode::Goto(target)] => self.jump(target)?,
            [Bytecode::Subroutine(target)] => {
                self.frame.stack.push(Slot::ReturnAddress(next));
                self.jump(target)?;
            }
            [Bytecode::SubroutineReturn(local)] => match self.frame.local(local) {
                Slot::ReturnAddress(target) => self.jump(target)?,
                _ => return malformed("`ret` finds no return address"),
            },
            [Bytecode::Switch { ref cases, default }] => {
                let value = self.frame.pop(Type::Int)?;
                let cases = cases.iter().map(|&(key, target)| Ok((key, self.edge_to(target)?)));
                let (cases, default) = (cases.collect::<Result<_>>()?, self.edge_to(default)?);
                self.emitter.ir.finish(Terminator::Switch { value, cases, default });
            }
            [Bytecode::Return(ty)] => {
                let value = ty.map(|ty| self.frame.pop(ty)).transpose()?;
                self.release_monitor();
                self.emitter.finish_with(value)?;
            }
            [Bytecode::Throw] => {
                let throwable = self.frame.pop(Type::Ref)?;
                self.emitter.null_check(throwable);
                self.emitter.ir.effect(Op::Throw, &[throwable]);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn compare(
        &mut self,
        condition: Condition,
        operands: &[Value],
        then: Target,
        otherwise: Target,
    ) -> Result<()> {
        let holds = self.emitter.ir.value(Type::Int, Op::Compare(condition), operands);
        self.branch(holds, then, otherwise)
    }

    fn branch(&mut self, condition: Value, then: Target, otherwise: Target) -> Result<()> {
        if let Some(known) = self.emitter.known_int(condition) {
            return self.jump(if known == 0 { otherwise } else { then });
        }
        let (then, otherwise) = (self.edge_to(then)?, self.edge_to(otherwise)?);
        self.emitter.ir.finish(Terminator::Branch { condition, then, otherwise });
        Ok(())
    }

    fn jump(&mut self, target: Target) -> Result<()> {
        let index = self.block_at(target)?;
        let block = &self.flow.blocks[index];
        if block.is_merge || block.guard.is_some() {
            let edge = self.edge(Place::Code(index))?;
            self.emitter.ir.finish(Terminator::Jump(edge));
        } else {
            let slots = self.slots_for(Place::Code(index))?;
            self.pending.push(Pending { place: Place::Code(index), block: self.emitter.ir.block, slots });
        }
        Ok(())
    }

    fn edge_to(&mut self, target: Target) -> Result<Edge> {
        self.edge(Place::Code(self.block_at(target)?))
    }

    fn block_at(&self, target: Target) -> Result<usize> {
        let block = self.flow.block_at(target);
        if block < self.flow.blocks.len() {
            Ok(block)
        } else {
            malformed("control runs off the end of the code")
        }
    }

    fn edge(&mut self, place: Place) -> Result<Edge> {
        let mut slots = self.slots_for(place)?;
        let function = &mut *self.emitter.ir.function;
        if matches!(place, Place::Code(block) if !self.flow.blocks[block].is_merge) {
            let block = function.add_block([]);
            self.pending.push(Pending { place, block, slots });
            return Ok(block.into());
        }
        let args = slots.iter().filter_map(|slot| slot.value()).collect();
        let shape = slots.iter().map(|slot| slot.shape()).collect();
        let block = *self.merges.entry((place, shape)).or_insert_with(|| {
            let block = function.add_block([]);
            for slot in &mut slots {
                if let Slot::Value((value, ty)) = slot {
                    *value = function.add_value(*ty);
                    function[block].params.push(*value);
                }
            }
            self.pending.push(Pending { place, block, slots });
            block
        });
        Ok(Edge { block, args })
    }

    fn live_at(&self, place: Place) -> &'a BTreeSet<Local> {
        match place {
            Place::Code(block) => &self.flow.blocks[block].live,
            Place::Guard(guard) => &self.flow.guards[guard].live,
        }
    }

    fn slots_for(&mut self, place: Place) -> Result<Vec<Slot>> {
        let stack = if let Place::Code(_) = place { &self.frame.stack[..] } else { &[] };
        let locals = self.live_at(place).iter().map(|&local| self.frame.local(local));
        let slots: Vec<_> = locals.chain(stack.iter().copied()).collect();
        self.steps += slots.len() + STEPS_PER_INSTRUCTION;
        if self.steps > MAX_STEPS { too_complex() } else { Ok(slots) }
    }

    /// Where throwables go from the current instruction, unless nothing in the method wants any.
    fn guard(&mut self, guard: usize) -> Result<Option<(Edge, Arc<[ClassId]>)>> {
        let classes = self.catches(guard)?.classes.clone();
        if classes.is_empty() { Ok(None) } else { Ok(Some((self.edge(Place::Guard(guard))?, classes))) }
    }

    fn catches(&mut self, guard: usize) -> Result<Arc<Catches>> {
        if let Some(catches) = self.catches.get(&guard) {
            return Ok(catches.clone());
        }
        let throwable = self.emitter.throwable()?;
        let (mut classes, mut targets) = (Vec::new(), Vec::new());
        for handler in self.flow.guards[guard].handlers.iter().map(|&handler| &self.code.handlers[handler]) {
            // No object is an instance of a class that is missing.
            let class = handler
                .class
                .as_ref()
                .map_or(Ok(Some(throwable)), |name| self.emitter.optional_class(name))?;
            if let Some(class) = class.filter(|_| classes.last() != Some(&throwable)) {
                classes.push(class);
                targets.push(handler.target);
            }
        }
        if self.monitor.is_some() && classes.last() != Some(&throwable) {
            classes.push(throwable);
        }
        let catches = Arc::new(Catches { classes: classes.into(), targets });
        self.catches.insert(guard, catches.clone());
        Ok(catches)
    }

    fn fill_guard(&mut self, guard: usize) -> Result<()> {
        let (catches, throwable) = (self.catches(guard)?, self.emitter.throwable()?);
        self.emitter.at_line(self.code.lines[catches.targets.first().copied().unwrap_or(0)]);
        let caught = self.emitter.object(Op::Caught, &[]);
        for (&class, &target) in catches.classes.iter().zip(&catches.targets) {
            let name = self.emitter.world[class].name.clone();
            self.frame.stack = vec![Slot::Value((self.emitter.view(caught, &name), Type::Ref))];
            let then = self.edge_to(target)?;
            if class == throwable {
                self.emitter.ir.finish(Terminator::Jump(then));
                return Ok(());
            }
            let condition = self.emitter.ir.value(Type::Int, Op::InstanceOf(class), &[caught]);
            let otherwise = self.emitter.ir.function.add_block([]);
            self.emitter.ir.finish(Terminator::Branch { condition, then, otherwise: otherwise.into() });
            self.emitter.ir.block = otherwise;
        }
        self.release_monitor();
        self.emitter.ir.effect(Op::Throw, &[caught]);
        Ok(())
    }

    fn release_monitor(&mut self) {
        if let Some(monitor) = self.monitor {
            self.emitter.ir.effect(Op::MonitorExit, &[monitor]);
        }
    }
}
