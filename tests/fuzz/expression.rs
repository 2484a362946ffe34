//! Random expressions. Each has exactly the static type that was asked for, and can stand as an operand.
//!
//! `size` bounds the nesting. Indices, divisors, casts and references are mostly valid, because an exception
//! cuts short the code that follows it.

use super::outline::{Method, any_class};
use super::types::{INTEGRAL, NUMERIC, Type};
use super::writer::{Access, Calls, Writer};

impl Writer<'_> {
    pub fn expression(&mut self, ty: &Type, size: usize) -> String {
        if size == 0 {
            return self.atom(ty);
        }
        let size = size - 1;
        let general = match self.random.below(16) {
            0 | 1 => Some(self.atom(ty)),
            2..=4 => self.load(ty, size),
            5 => self.assignment(ty, size).map(|assignment| format!("({assignment})")),
            6 | 7 => self.call(|method| method.result == *ty, size),
            8 => Some(self.conditional(ty, size)),
            _ => None,
        };
        general.unwrap_or_else(|| match ty {
            Type::Boolean => self.condition(size),
            Type::Class(class) if self.random.one_in(2) => self.cast(*class, size),
            Type::Class(_) | Type::Array(_) | Type::Operator => self.creation(ty, size),
            _ => self.arithmetic(ty, size),
        })
    }

    fn atom(&mut self, ty: &Type) -> String {
        if let Some(name) = self.variable(|variable| variable.ty == *ty).filter(|_| !self.random.one_in(5)) {
            return name;
        }
        if !ty.is_primitive() {
            return if self.random.one_in(200) { ty.literal(&mut self.random) } else { self.creation(ty, 0) };
        }
        match self.variable(|variable| NUMERIC.contains(&variable.ty)) {
            Some(name) if *ty != Type::Boolean && self.random.one_in(2) => format!("(({ty}) {name})"),
            _ => ty.literal(&mut self.random),
        }
    }

    fn conditional(&mut self, ty: &Type, size: usize) -> String {
        format!("({} ? {} : {})", self.condition(size), self.expression(ty, size), self.expression(ty, size))
    }

    fn load(&mut self, ty: &Type, size: usize) -> Option<String> {
        let place = self.memory(ty, size)?;
        let may_stay_null = ty.is_primitive() || self.random.one_in(10);
        Some(if may_stay_null { place } else { format!("or({place}, {})", self.atom(ty)) })
    }

    /// A static field, an instance field or an array element.
    fn memory(&mut self, ty: &Type, size: usize) -> Option<String> {
        let outline = self.outline;
        match self.random.below(3) {
            0 => {
                let field = self.random.any(outline.statics.iter().filter(|field| field.ty == *ty))?;
                Some(format!("Holder{}.{}", field.owner, field.name))
            }
            1 => {
                let field = self.random.any(outline.fields.iter().filter(|field| field.ty == *ty))?;
                Some(format!("{}.{}", self.receiver(field.owner, size), field.name))
            }
            _ => {
                let array = match self.variable(|variable| variable.ty == ty.array()) {
                    Some(name) => name,
                    None if matches!(ty, Type::Array(_)) || !self.random.one_in(3) => return None,
                    None => self.expression(&ty.array(), size),
                };
                Some(format!("{array}[{}]", self.index(size)))
            }
        }
    }

    fn index(&mut self, size: usize) -> String {
        if let Some(counter) = self.variable(|variable| variable.access == Access::Counter)
            && self.random.one_in(3)
        {
            return counter + self.random.pick(&["", "", "", " / 2", " & 3", " + 1", " - 1"]);
        }
        match self.random.below(40) {
            0 => format!("{} % 6", self.expression(&Type::Int, size)),
            1..=15 => self.random.below(4).to_string(),
            16..=20 => format!("{} >>> 30", self.expression(&Type::Int, size)),
            _ => format!("{} & 3", self.expression(&Type::Int, size)),
        }
    }

    fn receiver(&mut self, class: usize, size: usize) -> String {
        let outline = self.outline;
        self.variable(|variable| matches!(variable.ty, Type::Class(own) if outline.is_subtype(own, class)))
            .filter(|_| !self.random.one_in(4))
            .unwrap_or_else(|| self.expression(&Type::Class(class), size))
    }

    /// An assignment, a compound assignment or an increment, without parentheses.
    pub fn assignment(&mut self, ty: &Type, size: usize) -> Option<String> {
        let local = self.variable(|variable| variable.ty == *ty && variable.access == Access::Mutable);
        let place = local.filter(|_| self.random.one_in(2)).or_else(|| self.memory(ty, size))?;
        if !NUMERIC.contains(ty) || self.random.one_in(3) {
            return Some(format!("{place} = {}", self.expression(ty, size)));
        }
        Some(match self.random.below(6) {
            0 => format!("{place}{}", self.random.pick(&["++", "--"])),
            1 => format!("{}{place}", self.random.pick(&["++", "--"])),
            _ => {
                let operand = if ty.is_integral() { self.random.pick(&NUMERIC) } else { ty.clone() };
                let (operator, right) = self.operation(&operand, size);
                format!("{place} {operator}= {right}")
            }
        })
    }

    /// A binary operator that suits the type, with its right operand.
    fn operation(&mut self, ty: &Type, size: usize) -> (&'static str, String) {
        const OPERATORS: [&str; 13] = ["+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"];
        const FOR_REALS: usize = 7;
        let operator = self.random.pick(if ty.is_integral() { &OPERATORS } else { &OPERATORS[..FOR_REALS] });
        let right = match operator {
            _ if self.random.one_in(3) => ty.literal(&mut self.random),
            "<<" | ">>" | ">>>" => {
                let distance = self.random.pick(&INTEGRAL);
                self.expression(&distance, size)
            }
            "/" | "%" if ty.is_integral() && !self.random.one_in(8) => {
                format!("({} | 1)", self.expression(ty, size))
            }
            _ => self.expression(ty, size),
        };
        (operator, right)
    }

    fn arithmetic(&mut self, ty: &Type, size: usize) -> String {
        let untyped = match self.random.below(16) {
            0..=2 => {
                let from = self.random.pick(&NUMERIC);
                self.expression(&from, size)
            }
            3 if ty.is_integral() && self.random.one_in(2) => format!("~{}", self.expression(ty, size)),
            3 => format!("-{}", self.expression(ty, size)),
            4 if self.random.one_in(3) => format!("Math.abs({})", self.expression(ty, size)),
            4 => {
                let function = self.random.pick(&["min", "max"]);
                format!("Math.{function}({}, {})", self.expression(ty, size), self.expression(ty, size))
            }
            5 | 6 => self.int_from_elsewhere(size),
            _ => {
                let left = self.expression(ty, size);
                let (operator, right) = self.operation(ty, size);
                format!("{left} {operator} {right}")
            }
        };
        format!("(({ty}) ({untyped}))")
    }

    /// Brings objects, boxes, strings and values that the compiler cannot know into arithmetic.
    fn int_from_elsewhere(&mut self, size: usize) -> String {
        match self.random.below(24) {
            0..=3 => {
                let array = self.random.pick(&NUMERIC).array();
                format!("{}.length", self.expression(&array, size))
            }
            4..=7 => {
                let class = any_class(&mut self.random);
                format!("{}.digest()", self.receiver(class, size))
            }
            8..=12 if self.scope.calls >= Calls::Leaves => {
                format!(
                    "{}.apply({})",
                    self.expression(&Type::Operator, size),
                    self.expression(&Type::Int, size)
                )
            }
            13 | 14 => format!("(int) (Object) {}", self.expression(&Type::Int, size)),
            15 => {
                let ty = self.random.pick(&INTEGRAL);
                format!("(\"s\" + {}).hashCode()", self.expression(&ty, size))
            }
            16 if self.random.one_in(3) => "Fragile.value".to_owned(),
            _ => format!("{} + unknownZero", self.expression(&Type::Int, size)),
        }
    }

    pub fn condition(&mut self, size: usize) -> String {
        let (ty, operators): (Type, &[&str]) = match self.random.below(12) {
            0 if size > 0 => return format!("(!{})", self.condition(size - 1)),
            1 => {
                let (from, to) = (any_class(&mut self.random), any_class(&mut self.random));
                return format!("((Object) {} instanceof {})", self.receiver(from, size), Type::Class(to));
            }
            2 => (Type::Class(any_class(&mut self.random)), &["==", "!="]),
            3 | 4 => (Type::Boolean, &["&&", "||", "&&", "||", "&", "|", "^"]),
            _ => (self.random.pick(&NUMERIC), &["<", "<=", ">", ">=", "==", "!="]),
        };
        format!(
            "({} {} {})",
            self.expression(&ty, size),
            self.random.pick(operators),
            self.expression(&ty, size)
        )
    }

    /// Mostly an upcast through `Object`, and now and then a downcast that may fail.
    fn cast(&mut self, class: usize, size: usize) -> String {
        let subtype = self.random.any(self.outline.subtypes(class)).filter(|_| !self.random.one_in(12));
        let from = subtype.unwrap_or_else(|| any_class(&mut self.random));
        format!("(({}) (Object) {})", Type::Class(class), self.receiver(from, size))
    }

    /// A new object, array or lambda.
    pub fn creation(&mut self, ty: &Type, size: usize) -> String {
        let created = match ty {
            Type::Class(class) => {
                let concrete = self.concrete_subtype(*class);
                format!("new {concrete}({})", self.expression(&Type::Int, size))
            }
            Type::Array(element) => self.array_creation(element, size),
            _ => self.scoped(|lambda| {
                let parameter = lambda.fresh_name("x");
                lambda.scope.variables.retain(|variable| variable.access == Access::Final);
                lambda.scope.calls = Calls::Nothing;
                lambda.declare(&parameter, &Type::Int, Access::Final);
                format!("({parameter} -> {parameter} ^ {})", lambda.expression(&Type::Int, size))
            }),
        };
        format!("(({ty}) {created})")
    }

    fn concrete_subtype(&mut self, class: usize) -> Type {
        let outline = self.outline;
        let concrete = outline.subtypes(class).filter(|&subtype| !outline.classes[subtype].is_interface);
        Type::Class(self.random.any(concrete).expect("every interface has an implementation"))
    }

    fn array_creation(&mut self, element: &Type, size: usize) -> String {
        let length = match self.random.below(30) {
            0 => format!("{} % 9", self.expression(&Type::Int, size)),
            1..=9 => format!("4 + ({} & 3)", self.expression(&Type::Int, size)),
            _ => (4 + self.random.below(5)).to_string(),
        };
        let element = match element {
            Type::Array(inner) if self.random.one_in(2) => return format!("new {inner}[{length}][5]"),
            _ if element.is_primitive() && self.random.one_in(2) => {
                return format!("new {element}[{length}]");
            }
            // A covariant array, which may refuse a store.
            Type::Class(class) if self.random.one_in(4) => self.concrete_subtype(*class),
            _ => element.clone(),
        };
        let elements: Vec<String> = (0..4 + self.random.below(2)).map(|_| self.atom(&element)).collect();
        format!("new {element}[] {{{}}}", elements.join(", "))
    }

    /// A call of some method that is wanted and that the scope allows.
    pub fn call(&mut self, wanted: impl Fn(&Method) -> bool, size: usize) -> Option<String> {
        let calls = self.scope.calls;
        let allowed = |method: &Method| calls >= if method.is_leaf { Calls::Leaves } else { Calls::Anything };
        let method = self
            .random
            .any(self.outline.methods.iter().filter(|method| allowed(method) && wanted(method)))?;
        let receiver = method.owner.map(|owner| self.receiver(owner, size) + ".").unwrap_or_default();
        Some(receiver + &self.invocation(method, size))
    }

    pub fn invocation(&mut self, method: &Method, size: usize) -> String {
        let depth = (!method.is_leaf).then(|| "depth - 1".to_owned());
        let arguments =
            depth.into_iter().chain(method.parameters.iter().map(|ty| self.expression(ty, size / 2)));
        format!("{}({})", method.name, Vec::from_iter(arguments).join(", "))
    }
}
