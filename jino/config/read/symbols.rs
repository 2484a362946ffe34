//! C names for domains and their entry points. Users' names reach C only through here, as ASCII letters and digits.

use std::collections::HashSet;

use crate::config::{AlarmAction, Domain};

/// C's keywords, and the stems of Jino's own files and symbols.
const RESERVED: &str = "asm auto bool break case char const continue default do double else enum extern false float \
    for goto if inline int jino kernel long port register restrict return runtime short signed sizeof static struct \
    switch true typedef typeof union unsigned void volatile while";
const MAX_LENGTH: usize = 32;

/// Names that differ by more than case, since a prefix also names a file.
#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    fn unique(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        let mut number = 1;
        while !self.0.insert(name.to_ascii_lowercase()) {
            number = self.0.len().max(number + 1);
            name = format!("{wanted}{number}");
        }
        name
    }
}

/// `flight-control` becomes `flightControl`.
fn camel_case(name: &str) -> String {
    let mut words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut joined = words.next().unwrap_or_default().to_owned();
    joined.extend(words.map(|word| word[..1].to_ascii_uppercase() + &word[1..]));
    joined.truncate(MAX_LENGTH);
    joined
}

pub fn assign(domains: &mut [Domain]) {
    let mut prefixes = Names::default();
    for domain in domains {
        let stem = camel_case(&domain.name);
        let is_usable = stem.starts_with(|c: char| c.is_ascii_alphabetic())
            && !RESERVED.split_whitespace().any(|word| word.eq_ignore_ascii_case(&stem));
        // In lower case, a prefix can't start the name of a macro.
        let stem =
            if is_usable { stem[..1].to_ascii_lowercase() + &stem[1..] } else { format!("domain{stem}") };
        domain.prefix = prefixes.unique(&stem);

        let mut symbols = Names::default();
        let mut symbol = |kind: &str, name: &str| {
            symbols.unique(&format!("{}_{kind}_{}", domain.prefix, camel_case(name)))
        };
        for task in &mut domain.tasks {
            task.symbol = symbol("task", &task.name);
        }
        for isr in &mut domain.isrs {
            isr.symbol = symbol("isr", &isr.name);
        }
        for alarm in &mut domain.alarms {
            if let AlarmAction::Callback { symbol: callback, .. } = &mut alarm.action {
                *callback = symbol("alarm", &alarm.name);
            }
        }
        for hook in &mut domain.hooks {
            hook.symbol = symbol("hook", hook.kind.name());
        }
    }
}
