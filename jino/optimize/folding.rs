//! One forward sweep that folds constants, applies [`super::algebra`], sharpens facts and settles branches.
//!
//! Afterwards each constant has one value, defined at the top of the entry block, so equal constants are equal values.

use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::facts::{self, Verdict};
use crate::ir::{
    Binary, Block, Condition, Const, Edge, Fact, Function, Inst, Op, Position, Program, Range, Substitution,
    Terminator, Type, Value, Values, fold,
};

/// A longer table may well be smaller than the switch that would replace it.
const LONGEST_TABLE: usize = 32;

/// What takes the place of an instruction.
pub enum Rewrite {
    Value(Value),
    Constant(Const),
    Inst(Op, Values),
    Nothing,
}

pub struct Folder<'a> {
    pub function: &'a mut Function,
    pub program: &'a Program,
    /// The operations behind the values that have been passed.
    expressions: SecondaryMap<Value, Option<(Op, Values)>>,
    constants: FxHashMap<Const, Value>,
    pool: Vec<Inst>,
    substitution: Substitution,
    /// The block being rebuilt, and its new instructions.
    current: Block,
    insts: Vec<Inst>,
    position: Position,
    changed: bool,
}

/// The function must be tidy. Tells whether control flow changed.
pub fn run(function: &mut Function, program: &Program) -> bool {
    let mut headers = EntitySet::with_capacity(function.blocks.len());
    for (block, data) in &function.blocks {
        headers.extend(data.terminator.successors().filter(|&successor| successor <= block));
    }
    let mut folder = Folder {
        expressions: SecondaryMap::with_capacity(function.values.len()),
        function,
        program,
        constants: FxHashMap::default(),
        pool: Vec::new(),
        substitution: Substitution::default(),
        current: Function::ENTRY,
        insts: Vec::new(),
        position: Function::START,
        changed: false,
    };
    let mut incoming: SecondaryMap<Block, Option<Vec<Values>>> = SecondaryMap::new();
    for block in folder.function.blocks.keys() {
        match incoming[block].take() {
            _ if block == Function::ENTRY || headers.contains(block) => {}
            Some(edges) => folder.join(block, &edges),
            None => continue,
        }
        folder.block(block);
        for edge in folder.function[block].terminator.edges() {
            incoming[edge.block]
                .get_or_insert_default()
                .extend((!edge.args.is_empty()).then(|| edge.args.clone()));
        }
    }
    let Folder { function, pool, changed, .. } = folder;
    function[Function::ENTRY].insts.splice(0..0, pool);
    function.tidy();
    changed
}

impl Folder<'_> {
    pub fn expression(&self, value: Value) -> Option<(&Op, &[Value])> {
        self.expressions[value].as_ref().map(|(op, args)| (op, &args[..]))
    }

    pub fn constant_of(&self, value: Value) -> Option<Const> {
        if let Some((Op::Const(constant), _)) = self.expression(value) { Some(*constant) } else { None }
    }

    pub fn constant(&mut self, constant: Const) -> Value {
        match self.constants.get(&constant) {
            Some(&value) => value,
            None => {
                let value = self.function.add_value(constant.ty());
                self.add_constant(constant, value);
                value
            }
        }
    }

    fn add_constant(&mut self, constant: Const, value: Value) {
        self.function[value].fact = facts::of_constant(constant, self.program);
        self.expressions[value] = Some((Op::Const(constant), Values::new()));
        self.constants.insert(constant, value);
        self.pool.push(Inst {
            result: Some(value),
            op: Op::Const(constant),
            args: Values::new(),
            position: Function::START,
        });
    }

    /// Adds a pure operation in front of the instruction being folded.
    pub fn emit(&mut self, ty: Type, op: Op, args: &[Value]) -> Value {
        let result = self.function.add_value(ty);
        self.inst(Inst { result: Some(result), op, args: args.into(), position: self.position });
        self.substitution.resolve(result)
    }

    /// Learns about the parameters of a block whose edges have all been seen.
    fn join(&mut self, block: Block, edges: &[Values]) {
        for (index, param) in self.function[block].params.clone().into_iter().enumerate() {
            let first = edges[0][index];
            if edges.iter().all(|args| args[index] == first) {
                self.substitution.replace(param, first);
            } else if matches!(self.function[param].ty, Type::Int | Type::Ref) {
                let rest = edges[1..].iter().map(|args| &self.function[args[index]].fact);
                let fact = rest.fold(self.function[first].fact.clone(), |all, fact| all.union(fact));
                self.function[param].fact.narrow(&fact);
            }
        }
    }

    fn block(&mut self, block: Block) {
        let insts = std::mem::take(&mut self.function[block].insts);
        let mut terminator = std::mem::take(&mut self.function[block].terminator);
        self.current = block;
        self.insts.reserve(insts.len());
        for mut inst in insts {
            inst.args.iter_mut().for_each(|arg| *arg = self.substitution.resolve(*arg));
            self.position = inst.position;
            let completes = inst.op.completes();
            self.inst(inst);
            if !completes {
                self.cut_off(&mut terminator);
                break;
            }
        }
        terminator.map_uses(|value| self.substitution.resolve(value));
        self.terminator(&mut terminator);
        self.function[block].insts = std::mem::take(&mut self.insts);
        self.function[block].terminator = terminator;
    }

    /// Ends a block after an instruction that never completes.
    fn cut_off(&mut self, terminator: &mut Terminator) {
        match terminator {
            Terminator::Catch { next, .. } if self.throws_last() => {
                if !self.is_dead_end(next.block) {
                    *next = self.function.add_block([]).into();
                    self.changed = true;
                }
            }
            Terminator::Unreachable => {}
            _ => (*terminator, self.changed) = (Terminator::Unreachable, true),
        }
    }

    fn is_dead_end(&self, block: Block) -> bool {
        let data = &self.function[block];
        block != self.current && data.insts.is_empty() && matches!(data.terminator, Terminator::Unreachable)
    }

    fn throws_last(&self) -> bool {
        self.insts.last().is_some_and(|inst| inst.op.can_throw())
    }

    fn inst(&mut self, mut inst: Inst) {
        if let (Op::Const(constant), Some(result)) = (&inst.op, inst.result) {
            match self.constants.get(constant) {
                Some(&value) => self.substitution.replace(result, value),
                None => self.add_constant(*constant, result),
            }
            return;
        }
        while let Some(rewrite) =
            self.by_constants(&inst).or_else(|| self.by_facts(&inst)).or_else(|| self.by_algebra(&inst))
        {
            let value = match rewrite {
                Rewrite::Inst(op, args) => {
                    (inst.op, inst.args) = (op, args);
                    continue;
                }
                Rewrite::Value(value) => value,
                Rewrite::Constant(constant) => self.constant(constant),
                Rewrite::Nothing => return,
            };
            return inst.result.into_iter().for_each(|result| self.substitution.replace(result, value));
        }
        if let Some(result) = inst.result {
            self.describe(result, &inst);
        }
        self.insts.push(inst);
    }

    fn describe(&mut self, result: Value, inst: &Inst) {
        let fact =
            self.with_facts(inst, |ty, args| facts::of_result(&inst.op, ty, args, &self.program.world));
        let data = &mut self.function[result];
        data.fact.narrow(&fact);
        if let Some(only) = data.fact.range.single().filter(|_| data.ty == Type::Int) {
            let constant = self.constant(Const::Int(only));
            self.substitution.replace(result, constant);
        } else if !matches!(inst.op, Op::GetField(_) | Op::Dispatch(_)) {
            self.expressions[result] = Some((inst.op.clone(), inst.args.clone()));
        }
    }

    fn with_facts<T>(&self, inst: &Inst, ask: impl FnOnce(Option<Type>, &[&Fact]) -> T) -> T {
        let facts: SmallVec<[_; 4]> = inst.args.iter().map(|&arg| &self.function[arg].fact).collect();
        ask(inst.args.first().map(|&arg| self.function[arg].ty), &facts)
    }

    fn by_constants(&self, inst: &Inst) -> Option<Rewrite> {
        let args: SmallVec<[_; 2]> =
            inst.args.iter().map(|&arg| self.constant_of(arg)).collect::<Option<_>>()?;
        let Program { snapshot, world, written_objects, .. } = self.program;
        let unwritten = |object| Some(&snapshot[object]).filter(|_| !written_objects.contains(&object));
        let constant = match (&inst.op, &args[..]) {
            (Op::GetField(field), &[Const::Object(object)]) => {
                let object =
                    unwritten(object).filter(|object| world.is_subtype(object.class, world[*field].class))?;
                object.field(*field, world)
            }
            (Op::Load(_), &[Const::Object(array), Const::Int(index)]) => {
                *unwritten(array)?.elements().get(usize::try_from(index).ok()?)?
            }
            (Op::ZeroCheck, [divisor]) if !divisor.is_zero() => return Some(Rewrite::Nothing),
            (op, args) => fold::constant(op, args)?,
        };
        // Code that cannot run may read an array as one of another type, or an object that has been dropped.
        let exists = constant.as_object().is_none_or(|object| self.program.live_objects.contains(&object));
        (exists && self.function[inst.result?].ty == constant.ty()).then_some(Rewrite::Constant(constant))
    }

    fn by_facts(&self, inst: &Inst) -> Option<Rewrite> {
        Some(
            match self.with_facts(inst, |ty, args| facts::decide(&inst.op, ty, args, &self.program.world))? {
                Verdict::Is(holds) => Rewrite::Constant(Const::Int(holds.into())),
                Verdict::Passes => Rewrite::Nothing,
                Verdict::Becomes(op) => Rewrite::Inst(op, inst.args.clone()),
            },
        )
    }

    pub fn is_boolean(&self, value: Value) -> bool {
        self.function[value].ty == Type::Int && self.function[value].fact.range.within(Range::BOOLEAN)
    }

    fn terminator(&mut self, terminator: &mut Terminator) {
        let simpler = match terminator {
            Terminator::Branch { .. } => self.branch(terminator),
            Terminator::Switch { value, cases, default } => {
                self.see_through_table(value, cases, default);
                let (range, before) = (self.function[*value].fact.range, cases.len());
                cases.retain(|(key, _)| range.contains(*key));
                if i64::from(range.high) - i64::from(range.low) < cases.len() as i64 {
                    *default = cases.pop().map_or_else(|| default.clone(), |(_, edge)| edge);
                }
                cases.retain(|(_, edge)| edge != default);
                self.changed |= cases.len() != before;
                match &cases[..] {
                    [] => Some(Terminator::Jump(default.clone())),
                    [(key, edge)] => {
                        let key = self.constant(Const::Int(*key));
                        let condition = self.emit(Type::Int, Op::Compare(Condition::Eq), &[*value, key]);
                        Some(Terminator::Branch { condition, then: edge.clone(), otherwise: default.clone() })
                    }
                    _ => None,
                }
            }
            Terminator::Catch { next, catches, .. } => {
                let raised = self.insts.last().and_then(|inst| inst.op.raises());
                let unwanted = raised.is_some_and(|kind| {
                    !catches.iter().any(|&class| kind.is_caught_by(class, &self.program.world))
                });
                (unwanted || !self.throws_last()).then(|| Terminator::Jump(next.clone()))
            }
            _ => None,
        };
        if let Some(simpler) = simpler {
            (*terminator, self.changed) = (simpler, true);
        }
    }

    /// Switches on the index where the value comes from a constant table, as in every switch on an enum.
    fn see_through_table(&self, value: &mut Value, cases: &mut Vec<(i32, Edge)>, default: &Edge) {
        let Some((Op::Load(_), &[table, index])) = self.expression(*value) else { return };
        let Some(Const::Object(table)) = self.constant_of(table) else { return };
        let elements = self.program.snapshot[table].elements();
        if elements.len() <= LONGEST_TABLE && !self.program.written_objects.contains(&table) {
            let edge_for = |element: &Const| {
                cases.iter().find(|(key, _)| Some(*key) == element.as_int()).map_or(default, |(_, edge)| edge)
            };
            *cases = (0..).zip(elements.iter().map(edge_for).cloned()).collect();
            *value = index;
        }
    }

    fn branch(&mut self, terminator: &mut Terminator) -> Option<Terminator> {
        let Terminator::Branch { condition, then, otherwise } = terminator else { return None };
        loop {
            let is = |value, expected| self.constant_of(value) == Some(Const::Int(expected));
            let (inner, negates) = match self.expression(*condition) {
                Some((Op::Binary(Binary::Xor), &[flag, one])) if self.is_boolean(flag) && is(one, 1) => {
                    (flag, true)
                }
                Some((Op::Compare(Condition::Ne), &[value, zero])) if is(zero, 0) => (value, false),
                Some((Op::Compare(Condition::Eq), &[value, zero])) if is(zero, 0) => (value, true),
                _ => break,
            };
            *condition = inner;
            if negates {
                std::mem::swap(then, otherwise);
            }
        }
        let range = self.function[*condition].fact.range;
        if range == Range::exactly(0) || self.is_dead_end(then.block) {
            return Some(Terminator::Jump(otherwise.clone()));
        }
        if !range.contains(0) || then == otherwise || self.is_dead_end(otherwise.block) {
            return Some(Terminator::Jump(then.clone()));
        }
        if then.block != otherwise.block || !self.is_boolean(*condition) {
            return None;
        }
        // Both edges lead to one block, and may differ only in passing the condition itself.
        let flag = |value| {
            self.constant_of(value).and_then(Const::as_int).filter(|&flag| Range::BOOLEAN.contains(flag))
        };
        let choices: Vec<_> =
            then.args.iter().zip(&otherwise.args).map(|(&a, &b)| (a == b, flag(a), flag(b))).collect();
        if !choices.iter().all(|&(same, a, b)| same || a.is_some() && b.is_some()) {
            return None;
        }
        let mut edge = then.clone();
        for (arg, (same, when_true, _)) in edge.args.iter_mut().zip(choices) {
            if !same {
                let flip = self.constant(Const::Int((when_true == Some(0)).into()));
                *arg = self.emit(Type::Int, Op::Binary(Binary::Xor), &[*condition, flip]);
            }
        }
        Some(Terminator::Jump(edge))
    }
}
