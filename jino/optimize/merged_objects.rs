//! Splits a block parameter that merges new objects into a parameter for each thing that is asked of it.
//!
//! The questions move up to the edges, where each object is known, and [`super::scalars`] can then remove it. This is
//! what frees an accumulator such as `sum = sum.plus(v)`, a boxed counter, or a result that may be null.

use cranelift_entity::{EntityRef, SecondaryMap};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Context;
use super::control_flow::retain_params;
use crate::analysis::effects::{Location, Summary, is_volatile};
use crate::classes::Marks;
use crate::ir::{
    Block, Builder, Condition, Const, Definition, Definitions, Edge, Function, Inst, Op, Origins,
    Substitution, Type, Value,
};

const MOST_QUESTIONS: usize = 8;

/// Parameters that are passed to each other.
#[derive(Default)]
struct Web {
    /// Operations on one of the parameters alone, with the types of their results. A comparison is with null.
    questions: Vec<(Op, Type)>,
    /// The values that enter it.
    sources: Vec<Value>,
    is_null_checked: bool,
    escapes: bool,
}

pub fn run(function: &mut Function, context: &Context<'_>) -> bool {
    let definitions = Definitions::new(function);
    let makes =
        |value: &Value| definitions.inst(function, *value).is_some_and(|inst| is_allocation(inst, context));
    if !function
        .blocks
        .values()
        .flat_map(|data| data.terminator.edges())
        .any(|edge| edge.args.iter().any(makes))
    {
        return false;
    }
    let (members, mut webs) = find_webs(function, &definitions);
    let all_blocks: Vec<_> = function.blocks.keys().collect();
    let checker = Checker {
        private: private_objects(function, &members, &definitions),
        writes: context.effects_of(function, &all_blocks),
        function,
        definitions: &definitions,
        context,
    };
    webs.retain(|_, web| web.sources.iter().any(makes) && checker.can_split(web));
    if !webs.is_empty() {
        split(function, &|value| members[value].and_then(|root| webs.get(&root)), context);
    }
    !webs.is_empty()
}

fn is_allocation(inst: &Inst, context: &Context<'_>) -> bool {
    match inst.op {
        Op::New { .. } => true,
        Op::Call(method) => context.program.world[method].marks.contains(Marks::BOXES),
        _ => false,
    }
}

/// The web of each reference parameter, and the webs.
fn find_webs(
    function: &Function,
    definitions: &Definitions,
) -> (SecondaryMap<Value, Option<usize>>, FxHashMap<usize, Web>) {
    let is_member = |value: Value| {
        function[value].ty == Type::Ref
            && matches!(definitions.get(value), Some(Definition::Param(block, _)) if block != Function::ENTRY)
    };
    let edges = || function.blocks.values().flat_map(|data| data.terminator.edges());
    let passes = |edge: &'_ Edge| -> SmallVec<[(Value, Value); 4]> {
        function[edge.block]
            .params
            .iter()
            .copied()
            .zip(edge.args.iter().copied())
            .filter(|&(param, _)| is_member(param))
            .collect()
    };
    let mut sets = UnionFind::<usize>::new(function.values.len());
    for (param, arg) in edges().flat_map(passes).filter(|&(_, arg)| is_member(arg)) {
        sets.union(param.index(), arg.index());
    }
    let mut members = SecondaryMap::new();
    let mut webs: FxHashMap<usize, Web> = FxHashMap::default();
    for edge in edges() {
        for (param, arg) in passes(edge) {
            let root = sets.find_mut(param.index());
            members[param] = Some(root);
            let web = webs.entry(root).or_default();
            if !is_member(arg) {
                web.sources.push(arg);
                // No block can be put on the edge to a handler.
                web.escapes |= function[edge.block].is_handler();
            }
        }
    }
    for data in function.blocks.values() {
        for inst in &data.insts {
            for (index, &arg) in inst.args.iter().enumerate() {
                let Some(web) = members[arg].and_then(|root| webs.get_mut(&root)) else { continue };
                let is_question = match inst.op {
                    Op::GetField(_) | Op::InstanceOf(_) | Op::ClassIs(_) => true,
                    Op::Compare(_) => {
                        index == 0 && definitions.constant(function, inst.args[1]) == Some(Const::Null)
                    }
                    _ => false,
                };
                match inst.result.filter(|_| is_question) {
                    Some(_) if web.questions.iter().any(|(op, _)| *op == inst.op) => {}
                    Some(answer) => web.questions.push((inst.op.clone(), function[answer].ty)),
                    None if inst.op == Op::NullCheck => web.is_null_checked = true,
                    None => web.escapes = true,
                }
            }
        }
        if let Some(web) = data.terminator.operand().and_then(|value| webs.get_mut(&members[value]?)) {
            web.escapes = true;
        }
    }
    (members, webs)
}

/// Marks the new objects that nothing can write once they have left their block.
fn private_objects(
    function: &Function,
    members: &SecondaryMap<Value, Option<usize>>,
    definitions: &Definitions,
) -> SecondaryMap<Value, bool> {
    let mut private = SecondaryMap::new();
    for inst in function.insts().filter(|inst| matches!(inst.op, Op::New { .. })) {
        inst.result.into_iter().for_each(|object| private[object] = true);
    }
    let mut webs: SecondaryMap<Value, Option<usize>> = SecondaryMap::new();
    for (block, data) in &function.blocks {
        for inst in &data.insts {
            let harmless = match inst.op {
                Op::GetField(_) => 1,
                Op::PutField(_) => {
                    usize::from(definitions.get(inst.args[0]).map(Definition::block) == Some(block))
                }
                _ => 0,
            };
            inst.args[harmless..].iter().for_each(|&arg| private[arg] = false);
        }
        // An object that also enters another web can be written through that one.
        for edge in data.terminator.edges() {
            for (&param, &arg) in function[edge.block].params.iter().zip(&edge.args) {
                private[arg] &= members[param].is_some_and(|web| *webs[arg].get_or_insert(web) == web);
            }
        }
    }
    private
}

struct Checker<'a> {
    function: &'a Function,
    definitions: &'a Definitions,
    context: &'a Context<'a>,
    private: SecondaryMap<Value, bool>,
    /// Of the whole function.
    writes: Summary,
}

impl Checker<'_> {
    fn can_split(&self, web: &Web) -> bool {
        !web.escapes
            && web.questions.len() <= MOST_QUESTIONS
            && web.sources.iter().all(|&source| {
                let fact = &self.function[source].fact;
                (fact.non_null || fact.is_null() && !web.is_null_checked)
                    && web.questions.iter().all(|(op, _)| self.can_ask_early(op, source))
            })
    }

    fn can_ask_early(&self, op: &Op, source: Value) -> bool {
        let Context { program, effects, .. } = *self.context;
        let Op::GetField(field) = *op else { return true };
        let is_boxed = self
            .definitions
            .inst(self.function, source)
            .is_some_and(|inst| matches!(inst.op, Op::Call(_)) && is_allocation(inst, self.context));
        let fact = &self.function[source].fact;
        let is_stable = fact.is_null()
            || is_boxed
            || self.private[source]
            || !effects.clobbers(&self.writes, Location::Field(field), Origins::ANY, program);
        is_stable
            && !is_volatile(op, program)
            && fact.classes.are_instances_of(program.world[field].class, &program.world).is_some()
    }
}

fn split<'a>(function: &mut Function, web_of: &dyn Fn(Value) -> Option<&'a Web>, context: &Context<'_>) {
    let mut answers: FxHashMap<Value, SmallVec<[Value; 4]>> = FxHashMap::default();
    let mut added: SecondaryMap<Block, Vec<(usize, &Web)>> = SecondaryMap::new();
    for block in function.blocks.keys().skip(1) {
        for (index, param) in function[block].params.clone().into_iter().enumerate() {
            let Some(web) = web_of(param) else { continue };
            let params: SmallVec<_> = web.questions.iter().map(|&(_, ty)| function.add_value(ty)).collect();
            function[block].params.extend(params.iter().copied());
            answers.insert(param, params);
            added[block].push((index, web));
        }
    }
    let mut substitution = Substitution::default();
    for block in function.blocks.keys() {
        function[block].insts.retain(|inst| {
            let Some((web, answers)) = inst.args.first().and_then(|arg| web_of(*arg).zip(answers.get(arg)))
            else {
                return true;
            };
            if let (Some(result), Some(index)) =
                (inst.result, web.questions.iter().position(|(op, _)| *op == inst.op))
            {
                substitution.replace(result, answers[index]);
            }
            false
        });
        let mut terminator = std::mem::take(&mut function[block].terminator);
        for edge in terminator.edges_mut() {
            let enters = added[edge.block].iter().any(|&(index, _)| !answers.contains_key(&edge.args[index]));
            let on_edge = if enters { function.add_block([]) } else { block };
            let mut builder = Builder { block: on_edge, ..Builder::new(function) };
            for &(index, web) in &added[edge.block] {
                let arg = edge.args[index];
                match answers.get(&arg) {
                    Some(passed_on) => edge.args.extend(passed_on.iter().copied()),
                    None => edge.args.extend(
                        web.questions.iter().map(|question| ask(&mut builder, question, arg, context)),
                    ),
                }
            }
            if enters {
                let onward = std::mem::replace(edge, on_edge.into());
                builder.jump(onward.block, &onward.args);
            }
        }
        function[block].terminator = terminator;
    }
    retain_params(function, |param| !answers.contains_key(&param));
    substitution.apply(function);
    function.tidy();
}

/// Where the source cannot be asked, the answer is never used, and zero will do.
fn ask(builder: &mut Builder<'_>, (op, ty): &(Op, Type), source: Value, context: &Context<'_>) -> Value {
    let (fact, world) = (&builder.function[source].fact, &context.program.world);
    match *op {
        Op::Compare(condition) => {
            let holds = fact.is_null() == (condition == Condition::Eq);
            builder.int(holds.into())
        }
        Op::GetField(field) if fact.classes.are_instances_of(world[field].class, world) == Some(false) => {
            builder.constant(Const::zero(*ty))
        }
        _ if fact.is_null() => builder.constant(Const::zero(*ty)),
        _ => builder.value(*ty, op.clone(), &[source]),
    }
}
