//! Finds the variables that a template uses, and checks them and their members.

use std::ops::Range;

use serde_json::Value;

use crate::config::syntax::Problem;

const ROOTS: [&str; 7] = ["domain", "heap", "target", "program", "fields", "args", "constants"];
const DOMAIN: [&str; 5] = ["name", "prefix", "index", "shared", "trusted"];
const HEAP: [&str; 3] = ["kind", "size", "settings"];
const TARGET: [&str; 4] = ["name", "arch", "cpu", "pointer_bytes"];

/// A problem, and its place in the template.
pub type Mistake = (Range<usize>, Problem);

/// A variable and the members or constant indices after it, as in `heap.settings["slot"]`.
#[derive(Debug)]
pub struct Use {
    path: Vec<Step>,
    /// Whether the template says what happens if the last member is absent.
    optional: bool,
}

#[derive(Debug)]
struct Step {
    name: String,
    range: Range<usize>,
}

impl Use {
    pub fn root(&self) -> &str {
        &self.path[0].name
    }

    /// Checks that the step at `depth`, if there is one, is among `members`.
    fn expect(&self, depth: usize, members: &[&str]) -> Result<(), Mistake> {
        let Some(step) = self.path.get(depth).filter(|step| !members.contains(&step.name.as_str())) else {
            return Ok(());
        };
        let path: Vec<&str> = self.path[..=depth].iter().map(|step| step.name.as_str()).collect();
        let problem = Problem::new(format!("unknown template variable `{}`", path.join(".")));
        Err((step.range.clone(), problem.suggest(&step.name, members.iter().copied())))
    }

    /// Checks a use of `program` against the facts.
    pub fn check_fact(&self, program: &Value) -> Result<(), Mistake> {
        let mut value = program;
        for (depth, step) in self.path.iter().enumerate().skip(1) {
            let Value::Object(members) = value else { break };
            match members.get(&step.name) {
                Some(member) => value = member,
                None if self.optional && depth == self.path.len() - 1 => break,
                None => return self.expect(depth, &members.keys().map(String::as_str).collect::<Vec<_>>()),
            }
        }
        Ok(())
    }
}

/// What a template can see.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    /// `None` for a template that belongs to no call.
    pub max_arguments: Option<usize>,
    pub settings: &'a [&'a str],
    /// The hidden fields that are declared beside it.
    pub fields: &'a [&'a str],
}

impl Scope<'_> {
    pub fn check(&self, found: &Use) -> Result<(), Mistake> {
        found.expect(0, if self.max_arguments.is_some() { &ROOTS } else { &ROOTS[..5] })?;
        let Some(member) = found.path.get(1) else { return Ok(()) };
        match found.root() {
            "domain" => found.expect(1, &DOMAIN).and_then(|()| found.expect(2, &[])),
            "fields" => found.expect(1, self.fields).and_then(|()| found.expect(2, &[])),
            "target" => found.expect(1, &TARGET).and_then(|()| found.expect(2, &[])),
            "heap" if member.name != "settings" => found.expect(1, &HEAP).and_then(|()| found.expect(2, &[])),
            "heap" if found.optional => Ok(()),
            "heap" => found.expect(2, self.settings),
            "args" | "constants" => match member.name.parse::<usize>() {
                Ok(index) if Some(index) < self.max_arguments => Ok(()),
                Ok(index) => {
                    Err((member.range.clone(), Problem::new(format!("the method has no argument {index}"))))
                }
                Err(_) => found.expect(1, &[]),
            },
            _ => Ok(()),
        }
    }
}

/// Every word in a tag that could be a variable. Tera tells which of them are free variables.
pub fn uses(template: &str) -> Vec<Use> {
    let mut scanner = Scanner { text: template, position: 0 };
    let mut uses = Vec::new();
    while scanner.skip_past("<") {
        if scanner.eat("#") {
            scanner.skip_past("#>");
        } else if scanner.eat("$") {
            scanner.tag("$>", &mut uses);
        } else if scanner.eat("%") {
            if scanner.rest().trim_start_matches(['-', ' ']).starts_with("raw") {
                scanner.skip_past("endraw");
            }
            scanner.tag("%>", &mut uses);
        }
    }
    uses
}

/// Finds `{{ args[0] }}` and its like, which would reach the C compiler as they are.
pub fn default_delimiters(template: &str) -> impl Iterator<Item = Mistake> {
    template.match_indices('{').filter_map(|(start, _)| {
        let (mark, rest) = template[start + 1..].split_at_checked(1)?;
        let word = Scanner { text: rest.trim_start(), position: 0 }.word()?;
        let help = match mark {
            "{" if ROOTS.contains(&word.name.as_str()) => "write `<$ … $>`",
            "%" => "write `<% … %>`",
            _ => return None,
        };
        Some((start..start + 2, Problem::new("weavelets have delimiters that C does not use").help(help)))
    })
}

struct Scanner<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn eat(&mut self, mark: &str) -> bool {
        let found = self.rest().starts_with(mark);
        self.position += if found { mark.len() } else { 0 };
        found
    }

    fn skip_past(&mut self, mark: &str) -> bool {
        let found = self.rest().find(mark);
        self.position = found.map_or(self.text.len(), |offset| self.position + offset + mark.len());
        found.is_some()
    }

    fn step(&mut self, length: usize) -> Step {
        let range = self.position..self.position + length;
        self.position = range.end;
        Step { name: self.text[range.clone()].into(), range }
    }

    fn word(&mut self) -> Option<Step> {
        let length =
            self.rest().bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
        (length > 0).then(|| self.step(length))
    }

    fn string(&mut self) -> Option<Step> {
        let quote = self.rest().bytes().next().filter(|byte| b"\"'`".contains(byte))?;
        self.position += 1;
        let mut escaped = false;
        let inside = self.rest().bytes().take_while(|&byte| {
            let closes = byte == quote && !escaped;
            escaped = byte == b'\\' && !escaped;
            !closes
        });
        let step = self.step(inside.count());
        self.position = self.text.len().min(self.position + 1);
        Some(step)
    }

    fn member(&mut self) -> Option<Step> {
        if self.eat(".") || self.eat("?.") {
            return self.word();
        }
        let before = self.position;
        if self.eat("[") {
            let constant = self.rest().starts_with(|c: char| c.is_ascii_digit());
            let index = if constant { self.word() } else { self.string() };
            if index.is_some() && self.eat("]") {
                return index;
            }
        }
        self.position = before;
        None
    }

    fn tag(&mut self, end: &str, uses: &mut Vec<Use>) {
        // After these come the names of members and filters.
        let mut after_mark = false;
        while let Some(next) = self.rest().chars().next() {
            if self.eat(end) {
                return;
            }
            if let Some(root) = self.word() {
                let path: Vec<Step> =
                    std::iter::once(root).chain(std::iter::from_fn(|| self.member())).collect();
                let after = self.rest().trim_start();
                let is_key = after.starts_with('=') && !after.starts_with("==");
                if !std::mem::take(&mut after_mark) && !is_key && !after.starts_with('(') {
                    uses.push(Use { path, optional: is_guard(after) });
                }
            } else if self.string().is_none() {
                after_mark = matches!(next, '.' | '|') || (after_mark && next.is_whitespace());
                self.position += next.len_utf8();
            }
        }
    }
}

fn is_guard(after: &str) -> bool {
    let test = after.strip_prefix("is ").map(|test| test.trim_start().trim_start_matches("not "));
    test.is_some_and(|test| test.starts_with("defined") || test.starts_with("undefined"))
        || after.strip_prefix('|').is_some_and(|filter| filter.trim_start().starts_with("default"))
}
