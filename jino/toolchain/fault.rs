//! Puts a fault record into the words that the JVM has for an uncaught exception.

use std::fmt::Write;

use super::console::Fault;
use super::unwind::Activation;
use crate::emit::{DomainSummary, Site, SiteKind, SourceFrame};

/// The site of a fault that the kernel found by itself.
const KERNEL_SITE: u32 = u32::MAX;
/// A record with more calls than this may have had no room for the rest.
const DEEP: usize = 16;

/// The report of a fault, in whole lines. `activations` are the calls that were under way.
pub(super) fn describe(fault: &Fault, domains: &[DomainSummary], activations: &[Activation]) -> String {
    let Some(domain) = domains.get(fault.domain as usize) else {
        return format!("Fault outside any domain: {}\n", kernel_fault(fault));
    };
    if fault.site == KERNEL_SITE && fault.b != Site::THROWN {
        return format!("Fault in domain \"{}\": {}\n", domain.name, kernel_fault(fault));
    }
    let mut text = format!("Exception in domain \"{}\" {}\n", domain.name, headline(fault, domain));
    text += &site_frames(domain, fault.site);
    if let Some(site) = domain.sites.get(fault.site as usize) {
        text += &caller_frames(site, activations);
    }
    for cause in &fault.causes {
        writeln!(text, "Caused by: {}", throwable(domain, cause.class, cause.message.as_deref())).ok();
        text += &site_frames(domain, cause.site);
    }
    text
}

/// The `at` lines of a site.
pub fn site_frames(domain: &DomainSummary, site: u32) -> String {
    let frames = domain.sites.get(site as usize).map_or(&[][..], |site| &site.frames);
    // Classes without debug information have nothing better than a name.
    at_lines(frames.iter().filter(|frame| is_written(frame) || !frames.iter().any(is_written)))
}

/// The `at` lines of the calls that led to a site. If its function has returned since, as when a throwable has passed
/// through a `finally`, the calls that are still under way follow a gap.
fn caller_frames(site: &Site, activations: &[Activation]) -> String {
    let is_sites = |activation: &Activation| {
        site.frames.last().is_some_and(|frame| frame.method == activation.function.java_name)
    };
    let after_report = activations
        .iter()
        .position(|activation| activation.function.never_nested)
        .map_or(0, |index| index + 1);
    let activations = &activations[after_report..];
    let own = activations.iter().position(is_sites);
    let callers =
        activations[own.map_or(0, |index| index + 1)..].iter().flat_map(|activation| &activation.frames);
    let lines = at_lines(callers.filter(|frame| is_written(frame)));
    let gap = if own.is_none() && !lines.is_empty() { "\t...\n" } else { "" };
    let is_cut = activations.last().is_some_and(|outermost| outermost.function.entry.is_none())
        && activations.len() > DEEP;
    format!("{gap}{lines}{}", if is_cut { "\t...\n" } else { "" })
}

fn at_lines<'a>(frames: impl Iterator<Item = &'a SourceFrame>) -> String {
    frames.map(|frame| format!("\tat {}\n", place(frame))).collect()
}

/// Whether a programmer wrote the method and its source file is known.
pub fn is_written(frame: &SourceFrame) -> bool {
    !frame.file.is_empty() && !is_made_up(&frame.method)
}

/// Whether it belongs to a class that the compiler made, as for a lambda or an entry point.
pub fn is_made_up(method: &str) -> bool {
    method.contains("$$")
}

/// As `package.Class.method(File.java:12)`.
pub fn place(SourceFrame { method, file, line }: &SourceFrame) -> String {
    match (file.rsplit('/').next().unwrap_or_default(), line) {
        ("", _) => format!("{method}(Unknown Source)"),
        (file, 0) => format!("{method}({file})"),
        (file, line) => format!("{method}({file}:{line})"),
    }
}

fn kernel_fault(fault: &Fault) -> String {
    match fault.a {
        1 => "a task overran its execution budget".into(),
        2 => format!("the processor trapped ({:#010x})", fault.b),
        3 => format!("the heap failed verification ({:#010x})", fault.b),
        4 => "deadlock: its tasks wait for each other".into(),
        5 => String::from_utf8_lossy(fault.message.as_deref().unwrap_or_default()).into(),
        other => format!("unknown cause {other} ({:#010x})", fault.b),
    }
}

fn headline(fault: &Fault, domain: &DomainSummary) -> String {
    let (a, b) = (fault.a, fault.b);
    let is_object = fault.message.is_some() || b == Site::THROWN;
    let kind = domain.sites.get(fault.site as usize).filter(|_| !is_object).map(|site| &site.kind);
    let class = || class_name(domain, a as u32);
    match kind.unwrap_or(&SiteKind::Throw) {
        SiteKind::Throw => throwable(domain, a as u32, fault.message.as_deref()),
        SiteKind::Fixed { class, message } if message.is_empty() => class.clone(),
        SiteKind::Fixed { class, message } => format!("{class}: {message}"),
        SiteKind::NullPointer => "java.lang.NullPointerException".into(),
        SiteKind::Bounds => {
            format!("java.lang.ArrayIndexOutOfBoundsException: Index {a} out of bounds for length {b}")
        }
        SiteKind::Index => {
            format!("java.lang.IndexOutOfBoundsException: Index {a} out of bounds for length {b}")
        }
        SiteKind::TextIndex => format!("java.lang.StringIndexOutOfBoundsException: index {a}, length {b}"),
        SiteKind::BareTextIndex => {
            format!("java.lang.StringIndexOutOfBoundsException: String index out of range: {a}")
        }
        SiteKind::Cast(to) => {
            format!("java.lang.ClassCastException: class {} cannot be cast to class {to}", class())
        }
        SiteKind::ArrayStore => format!("java.lang.ArrayStoreException: {}", class()),
        SiteKind::DivisionByZero => "java.lang.ArithmeticException: / by zero".into(),
        SiteKind::NegativeSize => format!("java.lang.NegativeArraySizeException: {a}"),
        SiteKind::StackOverflow => "java.lang.StackOverflowError".into(),
        SiteKind::OutOfMemory => "java.lang.OutOfMemoryError: Java heap space".into(),
    }
}

fn throwable(domain: &DomainSummary, class: u32, message: Option<&[u8]>) -> String {
    let class = class_name(domain, class);
    message.map_or_else(|| class.clone(), |message| format!("{class}: {}", String::from_utf8_lossy(message)))
}

fn class_name(domain: &DomainSummary, id: u32) -> String {
    domain.classes.get(id as usize).cloned().unwrap_or_else(|| format!("<class {id}>"))
}

#[cfg(test)]
mod tests {
    use super::super::console::Cause;
    use super::*;

    #[test]
    fn faults_read_as_on_the_jvm() {
        let frame = |method: &str, line| SourceFrame { method: method.into(), file: "A.java".into(), line };
        let domains = [DomainSummary {
            name: "app".into(),
            classes: vec!["Outer".into(), "Inner".into()],
            sites: vec![Site { kind: SiteKind::Bounds, frames: vec![frame("A.get", 7), frame("A.main", 3)] }],
            ..DomainSummary::default()
        }];
        let frames = "\tat A.get(A.java:7)\n\tat A.main(A.java:3)\n";

        let check = describe(&Fault { a: 5, b: 2, ..Fault::default() }, &domains, &[]);
        let headline = "java.lang.ArrayIndexOutOfBoundsException: Index 5 out of bounds for length 2";
        assert_eq!(check, format!("Exception in domain \"app\" {headline}\n{frames}"));

        let causes = vec![Cause { site: 0, class: 1, message: None }];
        let thrown =
            describe(&Fault { message: Some(b"why".into()), causes, ..Fault::default() }, &domains, &[]);
        assert_eq!(
            thrown,
            format!("Exception in domain \"app\" Outer: why\n{frames}Caused by: Inner\n{frames}")
        );
    }
}
