//! Explains a place in the program by the calls that lead to it.

use std::sync::Arc;

use miette::NamedSource;

use crate::classes::{MethodId, Origin, World};
use crate::diagnostic::Diagnostic;
use crate::ir::{PositionData, Program};

/// A method and a line in it, which is zero if it is not known.
pub type Step = (MethodId, u32);

/// The frames of `trace`, then the calls by which linking first came to the last of them.
pub fn call_chain(program: &Program, trace: &[PositionData]) -> Vec<Step> {
    let mut chain: Vec<_> = trace.iter().map(|frame| (frame.method, frame.line)).collect();
    let mut seen = std::collections::BTreeSet::new();
    while let Some(&caller) = chain.last().and_then(|(method, _)| program.reached_from.get(method)) {
        if !seen.insert(caller.0) {
            break;
        }
        chain.push(caller);
    }
    chain
}

/// As a line of a Java stack trace.
pub fn describe_step(world: &World, (method, line): Step) -> String {
    let place = match &world[world[method].class].source_file {
        Some(file) if line > 0 => format!("{file}:{line}"),
        Some(file) => file.clone(),
        None => "Unknown Source".into(),
    };
    format!("{}({place})", world.method_name(method))
}

/// An error that points at the application's innermost line in the chain, and shows the advice and then the chain.
pub fn error_at_line<'a>(
    world: &World,
    chain: &[Step],
    message: String,
    advice: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let written = chain.iter().filter(|(method, _)| world[world[*method].class].source_file.is_some());
    let steps = written.map(|&step| format!("  at {}", describe_step(world, step)));
    let help: Vec<_> = advice.into_iter().map(str::to_owned).chain(["reached".into()]).chain(steps).collect();
    let error = Diagnostic::error(message).with_help(help.join("\n"));
    let own = chain.iter().filter(|(method, line)| world[*method].origin == Origin::Application && *line > 0);
    match own.into_iter().find_map(|&(method, line)| source_line(world, method, line)) {
        Some((source, span)) => error.at(&Arc::new(source), span, "here"),
        None => error,
    }
}

fn source_line(
    world: &World,
    method: MethodId,
    line: u32,
) -> Option<(NamedSource<String>, std::ops::Range<usize>)> {
    let class = world[method].class;
    let text = std::fs::read_to_string(world.source_path(class)?).ok()?;
    let mut lines = text.split_inclusive('\n');
    let start: usize = lines.by_ref().take(line as usize - 1).map(str::len).sum();
    let line = lines.next()?;
    let span = start + line.len() - line.trim_start().len()..start + line.trim_end().len();
    (!span.is_empty()).then_some(())?;
    Some((NamedSource::new(world[class].source_file.as_ref()?, text), span))
}
