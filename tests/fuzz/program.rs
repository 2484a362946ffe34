//! Writes the classes, methods and parts of a random program into its template.

use super::outline::{HOLDERS, Method, Outline};
use super::random::Random;
use super::statement::CATCH_ALL;
use super::types::{NUMERIC, Type};
use super::writer::{Access, Calls, Writer};

const TEMPLATE: &str = include_str!("templates/program.txt");
const PARTS: usize = 8;

/// The source of the class `name`. It ends, and prints the same checksum after each of its parts on every JVM.
pub fn generate(name: &str, seed: u64) -> String {
    let mut random = Random::new(seed);
    let outline = Outline::new(&mut random);
    let mut writer = Writer::new(random, &outline);
    let mut bodies = Vec::new();
    for class in 0..outline.classes.len() {
        writer.class(class, &mut bodies);
    }
    for holder in 0..HOLDERS {
        writer.holder(holder);
    }
    writer.fragile_class();
    for method in outline.methods.iter().filter(|method| method.owner.is_none()) {
        writer.method("static", method, None);
    }
    for part in 0..PARTS {
        writer.part(part);
    }
    writer.braces("public static void main(String[] args)", |main| {
        for part in 0..PARTS {
            main.line(format!("try {{ part{part}(3); }} {CATCH_ALL}"));
            main.line(format!("report({part});"));
        }
    });
    TEMPLATE.replace("@NAME@", name).replace("@MEMBERS@\n", &writer.text)
}

impl Writer<'_> {
    /// `bodies` lists the (type, method) pairs that have a body so far.
    fn class(&mut self, index: usize, bodies: &mut Vec<(usize, usize)>) {
        let outline = self.outline;
        let class = &outline.classes[index];
        let name = Type::Class(index);
        let interfaces = class.interfaces.iter().map(|&interface| Type::Class(interface).to_string());
        let interfaces = Vec::from_iter(interfaces.chain(["Digestible".to_owned()])).join(", ");
        let head = match class.parent {
            _ if class.is_interface => format!("interface {name} extends {interfaces}"),
            Some(parent) => {
                format!("static class {name} extends {} implements {interfaces}", Type::Class(parent))
            }
            None => format!("static class {name} implements {interfaces}"),
        };
        self.braces(head, |writer| {
            if !class.is_interface {
                writer.state(index);
            }
            for (number, method) in outline.methods.iter().enumerate() {
                if !method.owner.is_some_and(|owner| outline.is_subtype(index, owner)) {
                    continue;
                }
                let is_required = !class.is_interface && !inherits_one_body(outline, bodies, index, number);
                if is_required || writer.random.one_in(if class.is_interface { 2 } else { 4 }) {
                    writer.method(if class.is_interface { "default" } else { "public" }, method, Some(index));
                    bodies.push((index, number));
                } else if method.owner == Some(index) {
                    writer.line(signature(method) + ";");
                }
            }
        });
    }

    /// The fields of a class, its constructor and its `digest`. A constructor makes no instances of our classes.
    fn state(&mut self, index: usize) {
        let outline = self.outline;
        let has_parent = outline.classes[index].parent.is_some();
        let fields = Vec::from_iter(outline.fields.iter().filter(|field| field.owner == index));
        if self.random.one_in(3) {
            self.line(format!("static {{ mix({index}); }}"));
        }
        for field in &fields {
            self.line(format!("{} {};", field.ty, field.name));
        }
        self.braces(format!("{}(int seed)", Type::Class(index)), |constructor| {
            if has_parent {
                constructor.line(format!("super(seed + {index});"));
            }
            constructor.declare("seed", &Type::Int, Access::Final);
            for field in &fields {
                let value = match &field.ty {
                    Type::Class(class) if outline.is_subtype(index, *class) => "this".to_owned(),
                    Type::Array(element) if element.is_primitive() => format!("new {element}[4]"),
                    ty if ty.is_primitive() => constructor.expression(ty, 0),
                    _ => continue,
                };
                constructor.line(format!("{} = {value};", field.name));
            }
        });
        let mut digest =
            if has_parent { format!("super.digest() * 31 + {index}") } else { index.to_string() };
        for field in fields {
            if NUMERIC.contains(&field.ty) && !self.random.one_in(4) {
                digest += &format!(" + (int) {}", field.name);
            }
        }
        self.line(format!("public int digest() {{ return {digest}; }}"));
    }

    fn holder(&mut self, index: usize) {
        let outline = self.outline;
        self.braces(format!("static class Holder{index}"), |holder| {
            for field in outline.statics.iter().filter(|field| field.owner == index) {
                let value = if field.ty.is_primitive() || holder.random.one_in(4) {
                    field.ty.literal(&mut holder.random)
                } else {
                    holder.creation(&field.ty, 0)
                };
                holder.line(format!("static {} {} = {value};", field.ty, field.name));
            }
            if holder.random.one_in(2) {
                holder.scope.calls = Calls::Leaves;
                holder.braces("static", |initializer| initializer.guarded(1));
            }
        });
    }

    /// A class whose initialiser fails in about half of the programs.
    fn fragile_class(&mut self) {
        let divisor = self.expression(&Type::Int, 2);
        self.line(format!("static class Fragile {{ static int value = 7 / ({divisor} & 1); }}"));
    }

    fn method(&mut self, modifier: &str, method: &Method, class: Option<usize>) {
        let outline = self.outline;
        self.braces(format!("{modifier} {}", signature(method)), |body| {
            body.scope.result = Some(method.result.clone());
            if let Some(class) = class {
                body.declare("this", &Type::Class(class), Access::Final);
            }
            for (index, ty) in method.parameters.iter().enumerate() {
                let access = body.random.pick(&[Access::Mutable, Access::Final]);
                body.declare(&format!("p{index}"), ty, access);
            }
            if !method.is_leaf {
                let early = body.expression(&method.result, 0);
                body.line(format!("if (depth <= 0 || --fuel < 0) return {early};"));
                body.scope.calls = Calls::Anything;
            }
            let parent = class.and_then(|class| outline.classes[class].parent);
            let is_inherited =
                parent.zip(method.owner).is_some_and(|(parent, owner)| outline.is_subtype(parent, owner));
            if is_inherited && body.random.one_in(2) {
                let invocation = body.invocation(method, 0);
                body.line(format!("{} inherited = super.{invocation};", method.result));
                body.declare("inherited", &method.result, Access::Mutable);
            }
            // Some methods stay small enough to be inlined.
            if !body.random.one_in(3) {
                body.statements(4, 1);
            }
            let result = body.expression(&method.result, 2);
            body.line(format!("return {result};"));
        });
    }

    fn part(&mut self, index: usize) {
        self.braces(format!("static void part{index}(int depth)"), |part| {
            part.line("int unknown = (int) checksum + unknownZero;");
            part.declare("unknown", &Type::Int, Access::Mutable);
            for _ in 0..8 {
                part.declaration(0);
            }
            part.scope.calls = Calls::Anything;
            for _ in 0..4 {
                part.guarded(2);
                if let Some(call) = part.call(|method| !method.is_leaf && method.result.is_primitive(), 0) {
                    part.line(format!("try {{ mix({call}); }} {CATCH_ALL}"));
                }
            }
            for variable in part.scope.variables.clone() {
                part.observe(&variable);
            }
        });
    }
}

/// Whether a class inherits a body from a superclass, or else exactly one most specific default.
fn inherits_one_body(outline: &Outline, bodies: &[(usize, usize)], class: usize, method: usize) -> bool {
    let providers = bodies.iter().filter(|&&(owner, has)| has == method && outline.is_subtype(class, owner));
    let providers = Vec::from_iter(providers.map(|&(owner, _)| owner));
    providers.iter().any(|&provider| {
        !outline.classes[provider].is_interface
            || providers.iter().all(|&other| outline.is_subtype(provider, other))
    })
}

fn signature(method: &Method) -> String {
    let depth = (!method.is_leaf).then(|| "int depth".to_owned());
    let parameters = method.parameters.iter().enumerate().map(|(index, ty)| format!("{ty} p{index}"));
    format!(
        "{} {}({})",
        method.result,
        method.name,
        Vec::from_iter(depth.into_iter().chain(parameters)).join(", ")
    )
}
