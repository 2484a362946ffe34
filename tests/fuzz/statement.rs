//! Random statements. Every loop has a counter that its body cannot change, and every jump is conditional,
//! so that programs end and javac finds no unreachable code.

use super::outline::any_type;
use super::types::{NUMERIC, Type};
use super::writer::{Access, Variable, Writer};

pub const CATCH_ALL: &str = "catch (RuntimeException | LinkageError thrown) { caught(thrown); }";

const EXPRESSION_SIZE: usize = 3;
const MAX_LOOP_NESTING: usize = 2;
/// None is a subclass of another, so they can be caught in any order.
const EXCEPTIONS: [&str; 6] = [
    "Fault",
    "ArithmeticException",
    "IndexOutOfBoundsException",
    "NullPointerException",
    "ClassCastException",
    "ArrayStoreException",
];

impl Writer<'_> {
    /// Up to `count` statements nested at most `size` deep. Most of their variables then join the checksum.
    pub fn statements(&mut self, count: usize, size: usize) {
        let known = self.scope.variables.len();
        for _ in 0..=self.random.below(count) {
            self.statement(size);
        }
        let declared = self.scope.variables[known..].to_vec();
        for variable in &declared {
            if !self.random.one_in(4) {
                self.observe(variable);
            }
        }
    }

    pub fn observe(&mut self, Variable { name, ty, .. }: &Variable) {
        self.line(match ty {
            Type::Class(_) => format!("if ({name} != null) mix({name}.digest());"),
            Type::Array(element) if element.is_primitive() => {
                format!("if ({name} != null) for ({element} element : {name}) mix(element);")
            }
            Type::Array(_) | Type::Operator => format!("mix({name} == null);"),
            _ => format!("mix({name});"),
        });
    }

    fn statement(&mut self, size: usize) {
        let choice = self.random.below(if size == 0 { 12 } else { 22 });
        match choice {
            0..=2 => self.declaration(EXPRESSION_SIZE),
            3..=10 => self.effect(),
            11 => self.jump(),
            12..=14 if self.scope.loops.len() < MAX_LOOP_NESTING => self.counted_loop(size - 1),
            15 if self.scope.loops.len() < MAX_LOOP_NESTING => self.array_loop(size - 1),
            16 => self.switch(size - 1),
            17 | 18 => self.try_statement(size - 1),
            _ => self.if_statement(size - 1),
        }
    }

    fn block(&mut self, head: impl AsRef<str>, size: usize) {
        self.braces(head, |block| block.statements(3, size));
    }

    pub fn declaration(&mut self, size: usize) {
        let ty = any_type(&mut self.random);
        let name = self.fresh_name("v");
        let value = self.expression(&ty, size);
        self.line(format!("{ty} {name} = {value};"));
        let access = if self.random.one_in(4) { Access::Final } else { Access::Mutable };
        self.declare(&name, &ty, access);
    }

    fn effect(&mut self) {
        let ty = any_type(&mut self.random);
        let effect = match self.random.below(4) {
            0 => self.call(|_| true, EXPRESSION_SIZE - 1),
            _ => self.assignment(&ty, EXPRESSION_SIZE - 1),
        };
        let effect = effect.unwrap_or_else(|| {
            let ty = self.random.pick(&NUMERIC);
            format!("mix({})", self.expression(&ty, EXPRESSION_SIZE))
        });
        self.line(effect + ";");
    }

    fn jump(&mut self) {
        let label = self.random.any(&self.scope.loops).cloned();
        let jump = match (label, self.scope.result.clone()) {
            (Some(label), _) if !self.random.one_in(4) => {
                format!("{} {label}", self.random.pick(&["break", "continue"]))
            }
            (_, Some(result)) if !self.random.one_in(3) => format!("return {}", self.expression(&result, 1)),
            _ => format!("if ((checksum & 2) == 0) throw new Fault({})", self.expression(&Type::Int, 1)),
        };
        let condition = self.condition(1);
        self.line(format!("if {condition} {jump};"));
    }

    fn if_statement(&mut self, size: usize) {
        let condition = self.condition(EXPRESSION_SIZE - 1);
        self.block(format!("if {condition}"), size);
        if self.random.one_in(2) {
            self.block("else", size);
        }
    }

    fn counted_loop(&mut self, size: usize) {
        let i = self.fresh_name("i");
        let limit = match self
            .variable(|variable| matches!(variable.ty, Type::Array(_)) && variable.access == Access::Final)
        {
            Some(array) if self.random.one_in(2) => format!("{array}.length"),
            _ if self.random.one_in(2) => format!("({} & 7)", self.expression(&Type::Int, 1)),
            _ => self.random.below(6).to_string(),
        };
        let head = match self.random.below(8) {
            0 => format!("int {i} = {limit} - 1; {i} >= 0; {i}--"),
            1 => format!("int {i} = {limit}; {i}-- > 0;"),
            2 => format!("int {i} = 0; {i} <= {limit}; {i} += 2"),
            3 if self.random.one_in(3) => format!("int {i} = Integer.MAX_VALUE - {limit}; {i} > 0; {i} += 3"),
            _ => format!("int {i} = 0; {i} < {limit}; {i}++"),
        };
        self.loop_body(&head, Variable { name: i, ty: Type::Int, access: Access::Counter }, size);
    }

    fn array_loop(&mut self, size: usize) {
        let (name, ty) = (self.fresh_name("e"), self.random.pick(&NUMERIC));
        let head = format!("{ty} {name} : {}", self.expression(&ty.array(), 1));
        self.loop_body(&head, Variable { name, ty, access: Access::Final }, size);
    }

    fn loop_body(&mut self, head: &str, variable: Variable, size: usize) {
        let label = self.fresh_name("loop");
        self.braces(format!("{label}: for ({head})"), |body| {
            body.scope.loops.push(label);
            body.scope.variables.push(variable);
            body.statements(4, size);
        });
    }

    fn switch(&mut self, size: usize) {
        // Spread keys make javac choose `lookupswitch` over `tableswitch`.
        let spread = self.random.pick(&[1, 1, 1000]);
        let key = self.expression(&Type::Int, EXPRESSION_SIZE - 1);
        self.braces(format!("switch ({key} % 4 * {spread})"), |switch| {
            let labels = (-1..3).map(|key| format!("case {}:", key * spread)).chain(["default:".to_owned()]);
            for label in labels {
                if switch.random.one_in(3) {
                    continue;
                }
                switch.braces(label, |case| case.statements(2, size));
                if !switch.random.one_in(3) {
                    switch.line("break;");
                }
            }
        });
    }

    fn try_statement(&mut self, size: usize) {
        self.block("try", size);
        let caught: Vec<&str> = EXCEPTIONS.into_iter().filter(|_| self.random.one_in(3)).collect();
        for alternatives in caught.chunks(2) {
            let name = self.fresh_name("thrown");
            self.braces(format!("catch ({} {name})", alternatives.join(" | ")), |handler| {
                handler.line(format!("caught({name});"));
                handler.statements(2, 0);
            });
        }
        if caught.is_empty() || self.random.one_in(3) {
            self.block("finally", 0);
        }
    }

    /// Statements that no exception leaves.
    pub fn guarded(&mut self, size: usize) {
        self.block("try", size);
        self.line(CATCH_ALL);
    }
}
