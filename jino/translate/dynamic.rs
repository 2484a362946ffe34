//! Binds `invokedynamic` call sites at build time, and writes string concatenation.

use std::sync::Arc;

use super::emitter::{Emitter, STRING};
use super::{Result, malformed};
use crate::classes::{ClassFile, Constant, Dynamic, Invoke, MemberRef, Missing, descriptor};
use crate::ir::{Op, Value};

const BUILDER: &str = "java/lang/StringBuilder";
/// In a recipe, where the next argument goes.
const ARGUMENT: u16 = 1;
/// In a recipe, where the next constant goes.
const CONSTANT: u16 = 2;

/// One part of a concatenation.
pub enum Piece<'a> {
    Text(Arc<[u16]>),
    /// With its descriptor.
    Value(Value, &'a str),
}

impl Emitter<'_> {
    /// `ordinal` tells the call sites of one method apart.
    pub fn invoke_dynamic(
        &mut self,
        file: &ClassFile,
        site: &Dynamic,
        ordinal: usize,
        args: &[Value],
    ) -> Result<Option<Value>> {
        let (bootstrap, constants) = file.bootstrap(site.bootstrap)?;
        let result = match (&*bootstrap.class, &*bootstrap.name) {
            ("java/lang/invoke/LambdaMetafactory", "metafactory" | "altMetafactory") => {
                self.lambda(site, &constants, ordinal, args)?
            }
            ("java/lang/invoke/StringConcatFactory", "makeConcat") => {
                let recipe = Constant::String(vec![ARGUMENT; args.len()].into());
                self.follow_recipe(site, &[recipe], args)?
            }
            ("java/lang/invoke/StringConcatFactory", "makeConcatWithConstants") => {
                self.follow_recipe(site, &constants, args)?
            }
            ("java/lang/runtime/ObjectMethods", "bootstrap") => self.record_method(site, &constants, args)?,
            ("java/lang/runtime/SwitchBootstraps", "typeSwitch" | "enumSwitch") => {
                self.type_switch(file, site, bootstrap.name == "enumSwitch", &constants, args)?
            }
            _ => {
                let advice = "only the bootstrap methods that javac uses are supported".to_owned();
                let missing =
                    Missing { what: bootstrap.spell(), error: Missing::BOOTSTRAP, advice: Some(advice) };
                return self.missing_result(missing, &site.descriptor);
            }
        };
        if descriptor::result(&site.descriptor).map(|result| self.type_for(result))
            != Some(self.type_of(result))
        {
            return malformed(format!("{} does not yield what its call site expects", bootstrap.name));
        }
        Ok(Some(result))
    }

    pub fn concatenate(&mut self, pieces: &[Piece]) -> Result<Value> {
        let capacity = pieces.iter().map(Piece::likely_length).sum::<usize>();
        let capacity = self.int(capacity.try_into().unwrap_or(i32::MAX));
        let builder = self.construct(&MemberRef::new(BUILDER, "<init>", "(I)V"), &[capacity])?;
        for piece in pieces {
            let (value, parameter) = match *piece {
                Piece::Text(ref text) => (self.object(Op::String(text.clone()), &[]), STRING),
                Piece::Value(value, "B" | "S") => (value, "I"),
                Piece::Value(value, ty) if ty == STRING || descriptor::primitive(ty).is_some() => (value, ty),
                Piece::Value(value, _) => (value, "Ljava/lang/Object;"),
            };
            self.call(
                Invoke::Virtual,
                [BUILDER, "append", &format!("({parameter})L{BUILDER};")],
                &[builder, value],
            )?;
        }
        self.call(Invoke::Virtual, [BUILDER, "toString", "()Ljava/lang/String;"], &[builder])
    }

    fn follow_recipe(&mut self, site: &Dynamic, constants: &[Constant], args: &[Value]) -> Result<Value> {
        let [Constant::String(recipe), constants @ ..] = constants else {
            return malformed("a concatenation has no recipe");
        };
        let (mut constants, mut args) =
            (constants.iter(), args.iter().zip(descriptor::parameters(&site.descriptor)));
        let is_tag = |unit: &u16| [ARGUMENT, CONSTANT].contains(unit);
        let mut pieces = Vec::new();
        for part in recipe.chunk_by(|a, b| !is_tag(a) && !is_tag(b)) {
            let piece = match part {
                [ARGUMENT] => args.next().map(|(&value, ty)| Piece::Value(value, ty)),
                [CONSTANT] => constants.next().map(|constant| self.constant_piece(constant)).transpose()?,
                text => Some(Piece::Text(text.into())),
            };
            let Some(piece) = piece else { return malformed("a concatenation has too few operands") };
            pieces.push(piece);
        }
        self.concatenate(&pieces)
    }

    fn constant_piece(&mut self, constant: &Constant) -> Result<Piece<'static>> {
        let ty = match constant {
            Constant::String(text) => return Ok(Piece::Text(text.clone())),
            Constant::Int(_) => "I",
            Constant::Long(_) => "J",
            Constant::Float(_) => "F",
            Constant::Double(_) => "D",
            _ => "Ljava/lang/Object;",
        };
        Ok(Piece::Value(self.load_constant(constant)?, ty))
    }
}

impl Piece<'_> {
    pub fn text(text: &str) -> Self {
        Self::Text(text.encode_utf16().collect())
    }

    /// With room for this much, most builders never grow.
    fn likely_length(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Value(_, "C") => 1,
            Self::Value(_, "Z" | "B" | "S") => 6,
            Self::Value(_, "I") => 11,
            Self::Value(_, "J" | "D") => 20,
            Self::Value(..) => 16,
        }
    }
}
