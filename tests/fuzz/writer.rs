//! The state of a program being written: its text so far, and what the code at that point may use.

use super::outline::Outline;
use super::random::Random;
use super::types::Type;

pub struct Writer<'a> {
    pub random: Random,
    pub outline: &'a Outline,
    pub scope: Scope,
    pub text: String,
    indent: usize,
    names: usize,
}

#[derive(Clone, Default)]
pub struct Scope {
    pub variables: Vec<Variable>,
    /// The labels of the enclosing loops.
    pub loops: Vec<String>,
    /// What `return` takes, where it is allowed.
    pub result: Option<Type>,
    pub calls: Calls,
}

/// What may be called. Only code that has a `depth` to count down may start a recursion.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Calls {
    #[default]
    Nothing,
    Leaves,
    Anything,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    pub access: Access,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Mutable,
    /// Never assigned, so a lambda may capture it.
    Final,
    /// Changed by its loop alone, so that the loop ends.
    Counter,
}

impl<'a> Writer<'a> {
    pub fn new(random: Random, outline: &'a Outline) -> Self {
        Self { random, outline, scope: Scope::default(), text: String::new(), indent: 1, names: 0 }
    }

    pub fn line(&mut self, line: impl AsRef<str>) {
        self.text += &"    ".repeat(self.indent);
        self.text += line.as_ref();
        self.text.push('\n');
    }

    /// Writes `head { body }`. What the body adds to the scope ends with it.
    pub fn braces(&mut self, head: impl AsRef<str>, body: impl FnOnce(&mut Self)) {
        self.line(format!("{} {{", head.as_ref()));
        self.indent += 1;
        self.scoped(body);
        self.indent -= 1;
        self.line("}");
    }

    pub fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        let result = body(self);
        self.scope = outer;
        result
    }

    pub fn fresh_name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    pub fn declare(&mut self, name: &str, ty: &Type, access: Access) {
        self.scope.variables.push(Variable { name: name.to_owned(), ty: ty.clone(), access });
    }

    /// The name of some variable in scope that is suitable.
    pub fn variable(&mut self, suitable: impl Fn(&Variable) -> bool) -> Option<String> {
        let variable = self.random.any(self.scope.variables.iter().filter(|variable| suitable(variable)))?;
        Some(variable.name.clone())
    }
}
