//! Turns what a class file can only name into operations: literals, the natives of `jino.vm.VM`, weavelets, monitors.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Linker;
use crate::analysis::constants::{self, core_class};
use crate::classes::{Access, Kind, MethodId, Origin, Platform, descriptor};
use crate::diagnostic::closest;
use crate::ir::{Builder, Const, Function, Implicit, Inst, Missing, Native, Op, Type, Unary, Value};

/// The constant arguments that a function's intrinsics can see.
#[derive(Default)]
struct Constants {
    texts: FxHashMap<Value, String>,
    ints: FxHashMap<Value, i32>,
}

/// Appends an `Op::Missing`, and returns a stand-in for the result of `inst`.
pub fn missing(builder: &mut Builder<'_>, inst: &Inst, missing: Missing) -> Option<Value> {
    let fails_build = missing.error == Missing::REFUSED;
    builder.missing(Arc::new(missing), fails_build);
    let ty = builder.function[inst.result?].ty;
    Some(builder.constant(Const::zero(ty)))
}

fn raise_here(builder: &mut Builder<'_>, kind: Implicit, details: &[Value]) -> Option<Value> {
    let site = builder.value(Type::Int, Op::Site(Some(kind)), &[]);
    builder.inst(None, Op::Raise(kind), &[&[site], details].concat())
}

fn refusal(what: String, advice: Option<String>) -> Missing {
    Missing { what, error: Missing::REFUSED, advice }
}

impl Linker<'_> {
    pub(super) fn native(&self, method: MethodId) -> Option<Native> {
        let data = &self.program.world[method];
        let weavelet = self.weavelets.get(self.weavelets.find(
            &self.program.world[data.class].name,
            &data.name,
            &data.descriptor,
        )?);
        Some(Native {
            method,
            effects: weavelet.effects,
            safepoint: weavelet.safepoint,
            returns: weavelet.returns,
        })
    }

    pub(super) fn expand_intrinsics(&mut self, function: &mut Function) {
        let world = &self.program.world;
        let throwable = core_class(world, "java/lang/Throwable");
        let mut known = Constants::default();
        let mut special = rustc_hash::FxHashSet::default();
        for inst in function.insts() {
            match (&inst.op, inst.result) {
                (Op::String(text), Some(result)) => {
                    drop(known.texts.insert(result, String::from_utf16_lossy(text)))
                }
                (Op::Const(Const::Int(value)), Some(result)) => known.ints.extend([(result, *value)]),
                (Op::Call(callee), _)
                    if world[*callee].access.contains(Access::NATIVE) || self.native(*callee).is_some() =>
                {
                    special.insert(inst.op.clone());
                }
                (Op::New { class, .. }, _) if world.is_subtype(*class, throwable) => {
                    special.extend([inst.op.clone()])
                }
                _ => {}
            }
        }
        let site = world.declared_field(throwable, "site");
        let selects = |inst: &Inst| match inst.op {
            Op::String(_) | Op::Class(_) | Op::MonitorEnter | Op::MonitorExit => true,
            Op::Call(_) | Op::New { .. } => special.contains(&inst.op),
            _ => false,
        };
        function.expand(selects, |builder, inst| match inst.op {
            Op::String(ref text) => {
                Some(builder.constant(Const::Object(constants::literal(&mut self.program, text))))
            }
            Op::Class(class) => {
                Some(builder.constant(Const::Object(constants::mirror(&mut self.program, class))))
            }
            Op::New { class, place, .. } => {
                let id = builder.value(Type::Int, Op::Site(None), &[]);
                Some(builder.value(Type::Ref, Op::New { class, fields: vec![site?], place }, &[id]))
            }
            Op::Call(callee) => self.expand_native(builder, callee, &inst, &known),
            _ if self.demands.monitors => {
                let method = self.library_method(
                    "jino/vm/Monitors",
                    if inst.op == Op::MonitorEnter { "enter" } else { "exit" },
                );
                builder.call(method, &inst.args, &self.program.world)
            }
            _ => None,
        });
    }

    fn expand_native(
        &mut self,
        builder: &mut Builder<'_>,
        callee: MethodId,
        inst: &Inst,
        known: &Constants,
    ) -> Option<Value> {
        let world = &self.program.world;
        let ty = world[callee].result.map(Type::from);
        if let Some(native) = self.native(callee) {
            return builder.inst(ty, Op::Native(native), &inst.args);
        }
        if let Some(op) = self.portal_operation(callee) {
            return builder.inst(ty, op, &inst.args);
        }
        let world = &self.program.world;
        if world[world[callee].class].name != "jino/vm/VM" {
            let advice = match world[callee].origin {
                Origin::Application => format!(
                    "give it a body with a weavelet, or define this in a file of `c-sources`:\n  {}",
                    super::c_interface::native_function(world, callee).prototype()
                ),
                Origin::Jdk | Origin::Library => "it is a native method of the JVM".into(),
            };
            let what = format!("{}()", world.method_name(callee));
            return missing(
                builder,
                inst,
                Missing { what, error: "java/lang/UnsatisfiedLinkError", advice: Some(advice) },
            );
        }
        let name = world[callee].name.clone();
        let op = match name.as_str() {
            "classOf" => Op::ClassOf,
            "copyOf" => Op::Clone,
            "newArrayLike" => {
                builder.effect(Op::SizeCheck, &inst.args[1..]);
                Op::NewArrayLike
            }
            "lengthOf" => Op::Length,
            "checkIndex" => Op::BoundsCheck,
            "checkNull" => Op::NullCheck,
            "canCopy" => Op::CanCopy,
            "copyElements" => Op::CopyElements,
            "literals" => Op::Literals,
            "objectAt" => Op::Load(Kind::Reference),
            "setObjectAt" => Op::Store(Kind::Reference),
            "byteAt" => Op::Load(Kind::Byte),
            "setByteAt" => Op::Store(Kind::Byte),
            "floatToBits" | "bitsToFloat" | "doubleToBits" | "bitsToDouble" => Op::Reinterpret(ty?),
            "sqrt" => Op::Unary(Unary::Sqrt),
            "abs" => Op::Unary(Unary::Abs),
            "leadingZeros" => Op::Unary(Unary::LeadingZeros),
            "trailingZeros" => Op::Unary(Unary::TrailingZeros),
            "copySite" => Op::Site(Some(Implicit::CopyBounds)),
            "raiseCopyBounds" => Op::Raise(Implicit::CopyBounds),
            "raiseIndex" => return raise_here(builder, Implicit::Index, &inst.args),
            "raiseTextIndex" => return raise_here(builder, Implicit::TextIndex, &inst.args),
            "raiseBareTextIndex" => return raise_here(builder, Implicit::BareTextIndex, &inst.args),
            "raiseOutOfMemory" => Op::Raise(Implicit::OutOfMemory),
            "raiseStackOverflow" => Op::Raise(Implicit::StackOverflow),
            "keepsFrames" => Op::Const(Const::Int(self.demands.traces.into())),
            "here" => Op::Site(None),
            "memorySite" => Op::Site(Some(Implicit::OutOfMemory)),
            "collectorWithoutHeap" => Op::GetStatic(self.collector),
            "collector" => {
                builder.effect(Op::UsesHeap, &[]);
                Op::GetStatic(self.collector)
            }
            _ => {
                return match self.expand_constant(builder, &name, &inst.args, known) {
                    Ok(value) => value,
                    Err(refused) => missing(builder, inst, refused),
                };
            }
        };
        builder.inst(ty, op, &inst.args)
    }

    /// The intrinsics whose first argument must be a constant.
    fn expand_constant(
        &mut self,
        builder: &mut Builder<'_>,
        name: &str,
        args: &[Value],
        known: &Constants,
    ) -> Result<Option<Value>, Missing> {
        let not_constant =
            || refusal(format!("`VM.{name}` needs a valid constant as its first argument"), None);
        let first = args.first().ok_or_else(not_constant)?;
        if name == "primitiveClass" {
            let letter = known
                .ints
                .get(first)
                .and_then(|&letter| u8::try_from(letter).ok())
                .ok_or_else(not_constant)?;
            let kind = descriptor::primitive(&char::from(letter).to_string());
            let class = self.program.world.primitive(kind);
            return Ok(Some(builder.constant(Const::Object(constants::mirror(&mut self.program, class)))));
        }
        let text = known.texts.get(first).ok_or_else(not_constant)?;
        if name == "mentions" {
            self.evidence.questions.insert(text.clone());
            return Ok(Some(builder.int(self.demands.mentioned.contains(text).into())));
        }
        if name == "jdkData" {
            return Ok(Some(builder.constant(self.jdk_data(text)?)));
        }
        let table = Some(text).filter(|table| self.tables.contains_key(*table)).ok_or_else(not_constant)?;
        if name != "find" {
            return Ok(Some(builder.constant(self.column(table, name))));
        }
        if let Some(wanted) = known.texts.get(&args[1]) {
            return Ok(Some(builder.int(self.row(table, wanted)?)));
        }
        let names = builder.constant(self.column(table, "names"));
        let search = self.library_method("jino/vm/VM", "search");
        Ok(builder.call(search, &[names, args[1]], &self.program.world))
    }

    fn jdk_data(&mut self, path: &str) -> Result<Const, Missing> {
        let key = ("jdkData".to_owned(), path.to_owned());
        if let Some(&array) = self.columns.get(&key) {
            return Ok(Const::Object(array));
        }
        let bytes = Platform::shared().ok().and_then(|platform| platform.data(path));
        let bytes = bytes.ok_or_else(|| {
            Missing::new(path.into(), Missing::NO_CLASS, "the JDK that is linked does not have it")
        })?;
        let array = constants::frozen_bytes(&mut self.program, bytes);
        self.columns.insert(key, array);
        Ok(Const::Object(array))
    }

    fn row(&self, table: &str, wanted: &str) -> Result<i32, Missing> {
        let names = || self.tables[table].rows.iter().map(|row| row.name.as_str());
        match names().position(|name| name == wanted) {
            Some(row) => Ok(row as i32),
            None if !self.tables[table].strict => Ok(-1),
            None if table == "heap.kind" => {
                let what = format!(
                    "this needs `heap \"{wanted}\"`, which domain `{}` does not have",
                    self.domain.name
                );
                Err(refusal(what, None))
            }
            None => {
                let advice = match closest(wanted, names()) {
                    Some(name) => format!("did you mean `{name}`?"),
                    None if names().next().is_none() => format!("the system file gives it no {table}"),
                    None => format!("it has `{}`", names().collect::<Vec<_>>().join("`, `")),
                };
                Err(refusal(
                    format!("domain `{}` has no {table} named `{wanted}`", self.domain.name),
                    Some(advice),
                ))
            }
        }
    }

    fn column(&mut self, table: &str, column: &str) -> Const {
        let Self { program, tables, columns, .. } = self;
        Const::Object(*columns.entry((table.into(), column.into())).or_insert_with(|| {
            let cell = |row: &crate::config::Row| match column {
                "names" => constants::string(program, &row.name),
                "texts" => constants::string(program, &row.text),
                _ => Const::Long(row.number),
            };
            let cells = tables[table].rows.iter().map(cell).collect();
            let world = &mut program.world;
            let component = if column == "numbers" {
                world.primitive(Some(Kind::Long))
            } else {
                core_class(world, "java/lang/String")
            };
            constants::frozen_array(program, component, cells)
        }))
    }
}
