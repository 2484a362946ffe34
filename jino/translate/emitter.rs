//! Writes Java's operations as IR, each with its checks. Bytecode and synthetic methods both go through it.

use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use super::references::View;
use super::{Failure, Result, malformed};
use crate::classes::{ClassId, Constant, Kind, LinkError, Method, Missing, World, descriptor};
use crate::config::Domain;
use crate::ir::{
    Binary, Block, Builder, Condition, Const, Function, Op, Position, PositionData, Range, Terminator, Type,
    Unary, Value,
};

pub const STRING: &str = "Ljava/lang/String;";

pub struct Emitter<'a> {
    pub ir: Builder<'a>,
    pub world: &'a mut World,
    pub domain: &'a Domain,
    /// The class whose code this is. Its initialisation has started.
    pub context: ClassId,
    /// Whether the code comes from the class path, and so cannot be taken to be as well typed as javac's.
    pub is_foreign: bool,
    pub views: Vec<View>,
    pub non_null: EntitySet<Value>,
    /// What stands for objects which something missing would have made.
    pub stand_ins: EntitySet<Value>,
    /// The values of `Int`s and the lengths of arrays. They spare a table's initialiser thousands of checks.
    pub known: SecondaryMap<Value, Option<i32>>,
    lines: FxHashMap<u32, Position>,
}

impl<'a> Emitter<'a> {
    pub fn new(function: &'a mut Function, world: &'a mut World, domain: &'a Domain) -> Self {
        let method = &world[function.method];
        let mut non_null = EntitySet::new();
        if !method.is_static() {
            non_null.insert(function.params()[0]);
        }
        Self {
            context: method.class,
            ir: Builder::new(function),
            world,
            domain,
            is_foreign: false,
            views: Vec::new(),
            non_null,
            stand_ins: EntitySet::new(),
            known: SecondaryMap::new(),
            lines: FxHashMap::default(),
        }
    }

    pub fn method(&self) -> &Method {
        &self.world[self.ir.function.method]
    }

    pub fn parameters(&self) -> Vec<Value> {
        self.ir.function.params().to_vec()
    }

    pub fn type_of(&self, value: Value) -> Type {
        self.ir.function[value].ty
    }

    pub fn type_for(&self, descriptor: &str) -> Type {
        self.world.kind_of(descriptor).into()
    }

    pub fn at_line(&mut self, line: u32) {
        let function = &mut *self.ir.function;
        let data = PositionData { method: function.method, line, caller: None };
        self.ir.position = *self.lines.entry(line).or_insert_with(|| function.positions.push(data));
    }

    pub fn constant(&mut self, constant: Const) -> Value {
        let value = self.ir.constant(constant);
        self.known[value] = constant.as_int();
        value
    }

    pub fn int(&mut self, value: i32) -> Value {
        self.constant(Const::Int(value))
    }

    pub fn known_int(&self, value: Value) -> Option<i32> {
        self.known[value].filter(|_| self.type_of(value) == Type::Int)
    }

    /// Appends an operation that yields a reference which is not null.
    pub fn object(&mut self, op: Op, args: &[Value]) -> Value {
        let object = self.ir.value(Type::Ref, op, args);
        self.non_null.insert(object);
        object
    }

    pub fn string(&mut self, text: &str) -> Value {
        self.object(Op::String(text.encode_utf16().collect()), &[])
    }

    pub fn load_constant(&mut self, constant: &Constant) -> Result<Value> {
        let unsupported = |what: &str| {
            let advice = "method handles and dynamic constants need a JVM; call the method, or use a lambda";
            Missing::new(what.into(), Missing::BOOTSTRAP, advice)
        };
        Ok(match constant {
            &Constant::Int(value) => self.int(value),
            &Constant::Long(value) => self.constant(Const::Long(value)),
            &Constant::Float(value) => self.constant(Const::float(value)),
            &Constant::Double(value) => self.constant(Const::double(value)),
            Constant::String(text) => self.object(Op::String(text.clone()), &[]),
            Constant::Class(name) => match self.world.load(name) {
                Ok(class) => self.object(Op::Class(class), &[]),
                Err(error) => self.missing_value(error, "Ljava/lang/Class;")?,
            },
            Constant::MethodType(_) | Constant::Handle(_) => self
                .missing_value(unsupported("a method handle constant"), "Ljava/lang/invoke/MethodHandle;")?,
            Constant::Dynamic(dynamic) => {
                self.missing_value(unsupported("a dynamic constant"), &dynamic.descriptor)?
            }
        })
    }

    pub fn binary(&mut self, op: Binary, [left, right]: [Value; 2]) -> Value {
        let ty = self.type_of(left);
        let divides = matches!(op, Binary::Div | Binary::Rem) && matches!(ty, Type::Int | Type::Long);
        if divides && self.known_int(right).is_none_or(|divisor| divisor == 0) {
            self.ir.effect(Op::ZeroCheck, &[right]);
        }
        self.ir.value(ty, Op::Binary(op), &[left, right])
    }

    pub fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        self.ir.value(Type::Int, Op::Compare(condition), &[left, right])
    }

    pub fn is_null(&mut self, reference: Value) -> Value {
        let null = self.constant(Const::Null);
        self.compare(Condition::Eq, reference, null)
    }

    pub fn null_check(&mut self, reference: Value) {
        if self.type_of(reference) != Type::Word && !self.non_null.contains(reference) {
            self.ir.effect(Op::NullCheck, &[reference]);
        }
    }

    /// The same reference, known from here on to be null or an instance of the class.
    pub fn view(&mut self, reference: Value, class: &str) -> Value {
        if !self.is_foreign || self.type_of(reference) != Type::Ref {
            return reference;
        }
        let name = self.ir.function.add_value(Type::Ref);
        self.views.push(View { name, reference, descriptor: descriptor::of_class(class) });
        name
    }

    pub fn cast(&mut self, object: Value, class: &str) -> Result<Value> {
        if self.stand_ins.contains(object) {
            return Ok(self.stand_in(&descriptor::of_class(class)));
        }
        match self.world.load(class) {
            Ok(class) if self.type_of(object) == Type::Word || self.world[class].superclass.is_none() => {}
            Ok(class) => self.ir.effect(Op::CastCheck(class), &[object]),
            Err(error) => {
                // Null passes without the class being looked for.
                let (is_null, done) = (self.is_null(object), self.ir.function.add_block([]));
                self.leave_if(is_null, done, &[]);
                self.missing(error)?;
                self.ir.jump(done, &[]);
                self.ir.block = done;
            }
        }
        Ok(self.view(object, class))
    }

    pub fn instance_of(&mut self, object: Value, class: &str) -> Result<Value> {
        Ok(match self.optional_class(class)? {
            Some(class) => self.ir.value(Type::Int, Op::InstanceOf(class), &[object]),
            None => self.int(0),
        })
    }

    /// The value as a place of this kind holds it.
    pub fn narrowed(&mut self, value: Value, kind: Kind) -> Value {
        if !self.is_foreign || self.known_int(value).is_some_and(|known| Range::of_kind(kind).contains(known))
        {
            return value;
        }
        let op = match kind {
            Kind::Boolean => {
                let one = self.int(1);
                return self.binary(Binary::And, [value, one]);
            }
            Kind::Byte => Unary::ToByte,
            Kind::Char => Unary::ToChar,
            Kind::Short => Unary::ToShort,
            _ => return value,
        };
        self.ir.value(Type::Int, Op::Unary(op), &[value])
    }

    /// Returns from the method.
    pub fn finish_with(&mut self, result: Option<Value>) -> Result<()> {
        if result.map(|value| self.type_of(value)) != self.ir.function.result {
            return malformed("the result has the wrong type");
        }
        let result = result.zip(self.method().result).map(|(value, kind)| self.narrowed(value, kind));
        self.ir.finish(Terminator::Return(result));
        Ok(())
    }

    /// Goes to `exit` if the condition holds, and otherwise on in a new block.
    pub fn leave_if(&mut self, condition: Value, exit: Block, args: &[Value]) {
        let (then, otherwise) = self.ir.branch(condition);
        self.ir.block = then;
        self.ir.jump(exit, args);
        self.ir.block = otherwise;
    }

    /// Goes to `exit` unless the condition holds.
    pub fn leave_unless(&mut self, condition: Value, exit: Block, args: &[Value]) {
        let (then, otherwise) = self.ir.branch(condition);
        self.ir.block = otherwise;
        self.ir.jump(exit, args);
        self.ir.block = then;
    }

    /// An `Int` that `body` yields at its end, or earlier by leaving for the block that it is given.
    pub fn int_with_exits(&mut self, body: impl FnOnce(&mut Self, Block) -> Result<Value>) -> Result<Value> {
        let exit = self.ir.function.add_block([Type::Int]);
        let last = body(self, exit)?;
        self.ir.jump(exit, &[last]);
        self.ir.block = exit;
        Ok(self.ir.function[exit].params[0])
    }

    /// The class, unless it is missing.
    pub fn optional_class(&mut self, name: &str) -> Result<Option<ClassId>> {
        match self.world.load(name) {
            Ok(class) => Ok(Some(class)),
            Err(LinkError::Missing(_)) => Ok(None),
            Err(LinkError::Invalid(diagnostic)) => Err(Failure::Reported(diagnostic)),
        }
    }

    pub fn throwable(&mut self) -> Result<ClassId> {
        self.world.load("java/lang/Throwable").map_err(|error| Failure::Reported(error.into()))
    }
}
