//! Turns a `throw` that nothing can catch, of a new exception with a constant message, into a fault.
//!
//! The host knows the class and the message from the site, so the image needs neither, nor a heap for the object.

use std::sync::Arc;

use cranelift_entity::SecondaryMap;
use indexmap::IndexSet;
use petgraph::graph::NodeIndex;

use crate::analysis::call_graph::{CallGraph, Node};
use crate::classes::{ClassId, MethodId, World};
use crate::ir::{Const, Definitions, Fault, Function, Inst, Op, Program, Terminator, Values};

/// What a report asks a throwable. A class that answers any of these in its own way needs its object.
const QUESTIONS: [&str; 4] = ["getMessage", "getLocalizedMessage", "getCause", "toString"];

/// A bit for each class that a handler names. Those beyond the first few share the last, which catches everything.
type Handlers = u64;
const EVERYTHING: Handlers = 1 << 63;

pub fn run(program: &mut Program) {
    let (caught, above) = handlers_above(program);
    let is_caught = |class: ClassId, handlers: Handlers, world: &World| {
        handlers & EVERYTHING != 0
            || (0..63)
                .zip(&caught)
                .any(|(bit, &wanted)| handlers >> bit & 1 != 0 && world.is_subtype(class, wanted))
    };
    let mut functions = std::mem::take(&mut program.functions);
    for function in
        functions.values_mut().filter(|function| function.insts().any(|inst| inst.op == Op::Throw))
    {
        let (definitions, uses) = (Definitions::new(function), function.use_counts());
        for block in function.blocks.keys() {
            let data = &function[block];
            let Some(throw) =
                data.insts.last().filter(|inst| inst.op == Op::Throw && data.guarded().is_none())
            else {
                continue;
            };
            let Some(new) = definitions.inst(function, throw.args[0]).filter(|_| uses[throw.args[0]] == 1)
            else {
                continue;
            };
            let fault = describe(new, function, &definitions, program)
                .filter(|fault| !is_caught(fault.class, above[function.method], &program.world));
            let position = new.position;
            if let Some((fault, throw)) = fault.zip(function[block].insts.last_mut()) {
                *throw = Inst { result: None, op: Op::Fault(Arc::new(fault)), args: Values::new(), position };
            }
        }
        super::simplify(function, program, None);
    }
    program.functions = functions;
}

/// What the report of a new throwable would say, if that is certain.
fn describe(new: &Inst, function: &Function, definitions: &Definitions, program: &Program) -> Option<Fault> {
    let (world, Op::New { class, fields, .. }) = (&program.world, &new.op) else { return None };
    let throwable = world.find("java/lang/Throwable")?;
    let mut own_methods =
        world.lineage(*class).take_while(|&class| class != throwable).flat_map(|class| &world[class].methods);
    if own_methods.any(|&method| QUESTIONS.contains(&world[method].name.as_str())) {
        return None;
    }
    let value_of = |name: &str| match fields
        .iter()
        .position(|&field| world[field].class == throwable && world[field].name == name)
    {
        Some(index) => definitions.constant(function, new.args[index]),
        None => Some(Const::Null),
    };
    let message = match value_of("message")? {
        Const::Object(text) => {
            String::from_utf16(program.snapshot.texts.get(&text)?).ok().filter(|text| !text.is_empty())?
        }
        _ => String::new(),
    };
    (value_of("cause")? == Const::Null).then_some(Fault { class: *class, message })
}

/// The classes that handlers name, and for each function those that are wanted on some path of calls to it.
fn handlers_above(program: &Program) -> (IndexSet<ClassId>, SecondaryMap<MethodId, Handlers>) {
    let calls = CallGraph::new(program);
    let mut caught = IndexSet::new();
    // Lowering adds calls of the hooks anywhere.
    let mut pending: Vec<(NodeIndex, Handlers)> =
        program.hooks.values().filter_map(|&hook| Some((calls.function(hook)?, EVERYTHING))).collect();
    for data in program.functions.values().flat_map(|function| function.blocks.values()) {
        if let (Some(inst), Terminator::Catch { catches, .. }) = (data.guarded(), &data.terminator) {
            let handlers =
                catches.iter().fold(0, |all, &class| all | 1 << caught.insert_full(class).0.min(63));
            pending.extend(calls.callee(&inst.op, program).map(|callee| (callee, handlers)));
        }
    }
    let mut nodes = vec![0; calls.graph.node_count()];
    let mut above = SecondaryMap::new();
    while let Some((node, handlers)) = pending.pop() {
        if handlers & !nodes[node.index()] != 0 {
            nodes[node.index()] |= handlers;
            if let Node::Function(method) = calls.graph[node] {
                above[method] = nodes[node.index()];
            }
            pending.extend(calls.graph.neighbors(node).map(|callee| (callee, nodes[node.index()])));
        }
    }
    (caught, above)
}
