//! Reads a small program from text, so that a test of a pass is one file.
//!
//! Functions are written as [`super::print`] writes them. After a type, `!` rules out null and `{A, B}` lists classes.
//! `//` starts a comment. Classes and methods exist once they are named. These lines say more about them:
//!
//! ```text
//! class Circle extends Shape
//! field final Circle.radius F
//! method boxes java/lang/Integer.valueOf(I)Ljava/lang/Integer;
//! ```

use std::sync::Arc;

use cranelift_entity::EntityRef;

use super::{
    Binary, Block, Condition, Const, Dispatch, Edge, Effects, Function, Inst, Native, Op, Place, Program,
    Safepoint, Target, Terminator, Type, Unary, Value, Values,
};
use crate::classes::{
    Access, Class, ClassId, FieldId, Kind, Marks, MethodId, OBJECT, Origin, Shape, World, descriptor,
};

type Parsed<T> = Result<T, String>;

/// Every field is live, and functions named `main` are exported.
pub fn parse(text: &str) -> Parsed<Program> {
    let mut program = Program::default();
    let lines: Vec<_> = text
        .lines()
        .map(|line| line.split("//").next().unwrap_or("").trim())
        .filter(|line| !line.is_empty())
        .collect();
    let mut open: Option<(Function, Block)> = None;
    for (index, line) in lines.iter().enumerate() {
        let mut reader = Line { words: words(line), world: &mut program.world };
        let outcome = match (&mut open, reader.peek()) {
            (Some(_), "}") => {
                program.functions.extend(open.take().map(|(function, _)| (function.method, function)));
                Ok(())
            }
            (Some((function, block)), _) => reader.in_function(function, block),
            (None, "function") => reader
                .function(lines.get(index + 1).unwrap_or(&""))
                .map(|function| open = Some((function, Function::ENTRY))),
            (None, "field") => reader.declare_field().map(|field| program.live_fields.extend([field])),
            (None, _) => reader.declaration(),
        };
        outcome.map_err(|problem| format!("`{line}`: {problem}"))?;
    }
    let mains = program.functions.keys().filter(|&&method| program.world[method].name == "main");
    program.exports = mains.map(|&method| (program.world.method_name(method), method)).collect();
    Ok(program)
}

/// The words of a line, in reverse. A method keeps its descriptor.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for word in line.split([' ', ',']).filter(|word| !word.is_empty()) {
        if word.contains('.') && word.contains('(') && !word.starts_with("block") {
            words.push(word);
            continue;
        }
        for piece in word.split_inclusive(['(', ')', '{', '}', ':', '!']) {
            let (text, mark) = piece.split_at(piece.trim_end_matches(['(', ')', '{', '}', ':', '!']).len());
            words.extend([text, mark].into_iter().filter(|part| !part.is_empty()));
        }
    }
    words.reverse();
    words
}

struct Line<'a> {
    words: Vec<&'a str>,
    world: &'a mut World,
}

/// The variant that `print` writes as this word.
fn variant<T: Copy + std::fmt::Debug>(word: &str, variants: &[T]) -> Option<T> {
    variants.iter().copied().find(|&variant| super::print::lowercase(variant) == word)
}

impl<'a> Line<'a> {
    fn peek(&self) -> &'a str {
        self.words.last().unwrap_or(&"")
    }

    fn next(&mut self) -> Parsed<&'a str> {
        self.words.pop().ok_or_else(|| "the line ends early".into())
    }

    fn takes(&mut self, word: &str) -> bool {
        self.words.pop_if(|next| *next == word).is_some()
    }

    /// The items up to the closing bracket, if the opening one is next.
    fn bracketed<T>(
        &mut self,
        [open, close]: [&str; 2],
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        if self.takes(open) {
            while !self.takes(close) {
                items.push(item(self)?);
            }
        }
        Ok(items)
    }

    fn number<T: std::str::FromStr>(&mut self, prefix: &str) -> Parsed<T> {
        let word = self.next()?;
        word.strip_prefix(prefix)
            .and_then(|digits| digits.parse().ok())
            .ok_or_else(|| format!("`{word}` is not `{prefix}` and a number"))
    }

    fn class_named(&mut self, name: &str, superclass: Option<ClassId>) -> ClassId {
        if let Some(class) = self.world.find(name) {
            return class;
        }
        let superclass = superclass.or_else(|| (name != OBJECT).then(|| self.class_named(OBJECT, None)));
        let mut class = Class::synthetic(name.into(), superclass, Origin::Application);
        if let Some(element) = name.strip_prefix('[') {
            let component = self.class_named(descriptor::class_name(element), None);
            class.shape = Shape::Array { element: self.world.kind_of(element), component };
        }
        self.world.add_class(class)
    }

    fn class(&mut self) -> Parsed<ClassId> {
        let name = self.next()?;
        Ok(self.class_named(name, None))
    }

    fn member(&mut self) -> Parsed<(ClassId, &'a str)> {
        let (class, name) = self.next()?.split_once('.').ok_or("a member needs its class")?;
        Ok((self.class_named(class, None), name))
    }

    fn field(&mut self) -> Parsed<FieldId> {
        let (class, name) = self.member()?;
        self.world.declared_field(class, name).ok_or_else(|| format!("`{name}` is not declared"))
    }

    /// A method that is new has a receiver if it gets more arguments than its descriptor lists.
    fn method(&mut self, arguments: usize, marks: Marks) -> Parsed<MethodId> {
        let (class, member) = self.member()?;
        let (name, signature) = member.split_at(member.find('(').ok_or("a method needs its descriptor")?);
        Ok(self.world.declared_method(class, name, signature).unwrap_or_else(|| {
            let access = if arguments > descriptor::parameters(signature).count() {
                Access::empty()
            } else {
                Access::STATIC
            };
            let method = crate::classes::Method {
                marks,
                ..self.world.describe_method(class, name, signature, access)
            };
            self.world.add_method(method)
        }))
    }

    fn flags<T: bitflags::Flags>(&mut self) -> T {
        let mut flags = T::empty();
        while let Some(flag) = T::from_name(&self.peek().to_uppercase()) {
            flags.insert(flag);
            self.words.pop();
        }
        flags
    }

    fn declare_field(&mut self) -> Parsed<FieldId> {
        self.next()?;
        let (access, (class, name), descriptor) = (self.flags(), self.member()?, self.next()?);
        Ok(self.world.add_field(self.world.describe_field(class, name, descriptor, access)))
    }

    fn declaration(&mut self) -> Parsed<()> {
        match self.next()? {
            "class" => {
                let name = self.next()?;
                let superclass = if self.takes("extends") { Some(self.class()?) } else { None };
                self.class_named(name, superclass);
                Ok(())
            }
            "method" => {
                let marks = self.flags();
                self.method(0, marks).map(drop)
            }
            word => Err(format!("`{word}` declares nothing")),
        }
    }

    fn function(&mut self, entry: &str) -> Parsed<Function> {
        self.next()?;
        let method = self.method(entry.matches(": ").count(), Marks::empty())?;
        Ok(Function::new(method, self.world))
    }

    fn value(&mut self, function: &mut Function) -> Parsed<Value> {
        let value = Value::new(self.number("v")?);
        while !function.values.is_valid(value) {
            function.add_value(Type::Int);
        }
        Ok(value)
    }

    fn definition(&mut self, function: &mut Function) -> Parsed<Value> {
        let value = self.value(function)?;
        self.takes(":");
        let types = [Type::Int, Type::Long, Type::Float, Type::Double, Type::Ref, Type::Word];
        function[value].ty = variant(self.next()?, &types).ok_or("unknown type")?;
        function[value].fact.non_null = self.takes("!");
        let mut classes = self.bracketed(["{", "}"], Self::class)?;
        classes.sort_unstable();
        if !classes.is_empty() {
            function[value].fact.classes = super::Classes::Exact(classes.into());
        }
        Ok(value)
    }

    fn block(&mut self, function: &mut Function) -> Parsed<Block> {
        let block = Block::new(self.number("block")?);
        while !function.blocks.is_valid(block) {
            function.add_block([]);
        }
        Ok(block)
    }

    fn edge(&mut self, function: &mut Function) -> Parsed<Edge> {
        Ok(Edge {
            block: self.block(function)?,
            args: self.bracketed(["(", ")"], |line| line.value(function))?.into(),
        })
    }

    fn in_function(&mut self, function: &mut Function, block: &mut Block) -> Parsed<()> {
        if self.peek().starts_with("block") {
            *block = self.block(function)?;
            function[*block].params = self.bracketed(["(", ")"], |line| line.definition(function))?.into();
        } else if let Some(terminator) = self.terminator(function)? {
            function[*block].terminator = terminator;
        } else {
            let result = if self.words.contains(&"=") { Some(self.definition(function)?) } else { None };
            self.takes("=");
            let op = self.operation(result.map(|result| function[result].ty))?;
            let mut args = Values::new();
            while !self.words.is_empty() {
                args.push(self.value(function)?);
            }
            function[*block].insts.push(Inst { result, op, args, position: Function::START });
        }
        Ok(())
    }

    fn terminator(&mut self, function: &mut Function) -> Parsed<Option<Terminator>> {
        Ok(Some(if self.takes("jump") {
            Terminator::Jump(self.edge(function)?)
        } else if self.takes("branch") {
            Terminator::Branch {
                condition: self.value(function)?,
                then: self.edge(function)?,
                otherwise: self.edge(function)?,
            }
        } else if self.takes("switch") {
            let value = self.value(function)?;
            let cases = self.bracketed(["{", "}"], |line| {
                let key = line.number("")?;
                line.takes(":");
                Ok((key, line.edge(function)?))
            })?;
            Terminator::Switch { value, cases, default: self.edge(function)? }
        } else if self.takes("catch") {
            let (next, handler) = (self.edge(function)?, self.edge(function)?);
            Terminator::Catch { next, handler, catches: self.bracketed(["{", "}"], Self::class)?.into() }
        } else if self.takes("return") {
            Terminator::Return(if self.words.is_empty() { None } else { Some(self.value(function)?) })
        } else if self.takes("unreachable") {
            Terminator::Unreachable
        } else {
            return Ok(None);
        }))
    }

    fn constant(&mut self, ty: Option<Type>) -> Parsed<Const> {
        Ok(match ty {
            Some(Type::Int) => Const::Int(self.number("")?),
            Some(Type::Long) => Const::Long(self.number("")?),
            Some(Type::Float) => Const::float(self.number("")?),
            Some(Type::Double) => Const::double(self.number("")?),
            Some(Type::Word) if self.takes("0") => Const::ZeroWord,
            _ if self.takes("null") => Const::Null,
            _ => return Err("unknown constant".into()),
        })
    }

    fn kind(&mut self) -> Parsed<Kind> {
        use Kind::{Byte, Char, Double, Float, Int, Long, Reference, Short};
        let word = self.next()?;
        [Byte, Char, Short, Int, Long, Float, Double, Reference]
            .into_iter()
            .find(|kind| kind.name() == word)
            .ok_or("unknown kind".into())
    }

    fn place(&mut self) -> Place {
        if self.takes("stack") { Place::Stack } else { Place::Heap }
    }

    /// Each class in the braces has a method of its own.
    fn dispatch(&mut self, arguments: usize) -> Parsed<Op> {
        let method = self.method(arguments, Marks::empty())?;
        let classes = self.bracketed(["{", "}"], Self::class)?;
        let world = &*self.world;
        let target = |class| {
            let own = world.declared_method(class, &world[method].name, &world[method].descriptor);
            own.map(|method| Target { method, receivers: vec![class] })
                .ok_or("a target must come before its call")
        };
        let targets = classes.into_iter().map(target).collect::<Result<_, _>>()?;
        Ok(Op::Dispatch(Arc::new(Dispatch { class: world[method].class, method, targets })))
    }

    fn operation(&mut self, ty: Option<Type>) -> Parsed<Op> {
        let is_value =
            |word: &&&str| word.strip_prefix('v').is_some_and(|digits| digits.parse::<u32>().is_ok());
        let arguments = self.words.iter().filter(is_value).count();
        Ok(match self.next()? {
            "const" => Op::Const(self.constant(ty)?),
            "order" => Op::Order { unordered: self.number("")? },
            "convert" => Op::Convert(ty.ok_or("a conversion has a result")?),
            "reinterpret" => Op::Reinterpret(ty.ok_or("a conversion has a result")?),
            "cast_check" => Op::CastCheck(self.class()?),
            "instance_of" => Op::InstanceOf(self.class()?),
            "class_is" => Op::ClassIs(self.class()?),
            "new" => Op::New {
                class: self.class()?,
                place: self.place(),
                fields: self.bracketed(["{", "}"], Self::field)?,
            },
            "new_array" => Op::NewArray { class: self.class()?, place: self.place() },
            "get_field" => Op::GetField(self.field()?),
            "put_field" => Op::PutField(self.field()?),
            "get_static" => Op::GetStatic(self.field()?),
            "put_static" => Op::PutStatic(self.field()?),
            "load" => Op::Load(self.kind()?),
            "store" => Op::Store(self.kind()?),
            "call" => Op::Call(self.method(arguments, Marks::empty())?),
            "dispatch" => self.dispatch(arguments)?,
            "native" => {
                let method = self.method(arguments, Marks::empty())?;
                Op::Native(Native {
                    method,
                    effects: Effects::Writes,
                    safepoint: Safepoint::No,
                    returns: true,
                })
            }
            word => plain_operation(word).ok_or_else(|| format!("unknown operation `{word}`"))?,
        })
    }
}

fn plain_operation(word: &str) -> Option<Op> {
    use Binary::{Add, And, Div, Mul, Or, Rem, Shl, Shr, Sub, UShr, Xor};
    use Condition::{Eq, Ge, Gt, Le, Lt, Ne};
    use Op::{
        BoundsCheck, CanCopy, Caught, ClassOf, Clone, CopyElements, Length, NewArrayLike, NullCheck,
        SizeCheck, StoreCheck, Throw, ZeroCheck,
    };
    use Unary::{Abs, LeadingZeros, Neg, Sqrt, ToByte, ToChar, ToShort, TrailingZeros};
    let others = [
        NullCheck,
        BoundsCheck,
        ZeroCheck,
        SizeCheck,
        StoreCheck,
        ClassOf,
        CanCopy,
        NewArrayLike,
        Clone,
        Length,
        CopyElements,
        Throw,
        Caught,
    ];
    (variant(word, &[Neg, Abs, Sqrt, LeadingZeros, TrailingZeros, ToByte, ToChar, ToShort]).map(Op::Unary))
        .or_else(|| variant(word, &[Add, Sub, Mul, Div, Rem, And, Or, Xor, Shl, Shr, UShr]).map(Op::Binary))
        .or_else(|| variant(word, &[Eq, Ne, Lt, Le, Gt, Ge]).map(Op::Compare))
        .or_else(|| others.into_iter().find(|op| super::print::lowercase(op) == word))
}
