//! `heap` nodes, against the collectors' manifests.

use super::Context;
use super::variant::DomainChanges;
use crate::config::collector::{Collector, Settings, applicable};
use crate::config::syntax::{Node, Problem, literal};
use crate::config::{Heap, Span};

const DEFAULT_KIND: &str = "coffeebreak";
const CUSTOM_KIND: &str = "custom";

/// A `heap` node of a domain or of a variant. One with a kind starts afresh, but for the size; one
/// without changes the heap before it.
pub struct HeapNode<'a> {
    node: &'a Node,
    kind: Option<(String, Span)>,
    size: Option<u64>,
}

impl<'a> HeapNode<'a> {
    pub fn read(node: &'a Node) -> Self {
        let kind = node.optional_argument(literal::text).map(|kind| (kind, node.argument_span()));
        Self { node, kind, size: node.get("size", literal::size) }
    }
}

/// The domain's heap under the chosen variant, and its collector if that is a built-in one.
pub fn read<'a>(
    context: &Context<'a>,
    domain: &Node,
    name: &str,
    index: usize,
    trusted: bool,
) -> (Heap, Option<&'a Collector>) {
    let own = domain.child("heap").map(HeapNode::read);
    let with = |changes: &mut dyn Iterator<Item = &DomainChanges>| {
        let nodes: Vec<&HeapNode> =
            own.iter().chain(changes.filter_map(|changes| changes.heap.as_ref())).collect();
        resolve(context, &nodes, domain.span(), trusted)
    };
    with(&mut std::iter::empty());
    for variant in &context.variants.all {
        with(&mut variant.changes(index));
    }
    let (mut heap, collector) = with(&mut context.variants.chosen_changes(index));
    if let Some((_, size)) = context.overrides.heap_sizes.iter().find(|(domain, _)| domain == name) {
        heap.size = Some(*size);
    }
    (heap, collector)
}

fn resolve<'a>(
    context: &Context<'a>,
    nodes: &[&HeapNode],
    domain: Span,
    trusted: bool,
) -> (Heap, Option<&'a Collector>) {
    let current = &nodes[nodes.iter().rposition(|heap| heap.kind.is_some()).unwrap_or(0)..];
    let (kind, kind_span) =
        current.first().and_then(|heap| heap.kind.clone()).unwrap_or((DEFAULT_KIND.into(), domain));
    let collector = context.collectors.iter().find(|collector| collector.kind == kind);
    let mut heap = Heap {
        kind,
        class: String::new(),
        size: nodes.iter().rev().find_map(|heap| heap.size),
        settings: Settings::new(),
        c_sources: Vec::new(),
        explicit: !nodes.is_empty(),
        span: nodes.last().map_or(domain, |heap| heap.node.span()),
    };
    let current: Vec<&Node> = current.iter().map(|heap| heap.node).collect();
    let log = &context.root.log;
    if let Some(collector) = collector {
        if let Err(problem) = configure(&mut heap, collector, &current) {
            log.report(heap.span, problem);
        }
    } else if heap.kind == CUSTOM_KIND {
        configure_custom(&mut heap, &current);
        if !trusted {
            let problem = Problem::new("only a trusted domain can bring its own collector");
            log.report(kind_span, problem.help("add `trusted=#true` to the domain"));
        }
    } else {
        let kinds = context.collectors.iter().map(|collector| collector.kind.as_str()).chain([CUSTOM_KIND]);
        log.report(kind_span, Problem::unknown("kind of heap", &heap.kind, kinds));
        current.iter().for_each(|node| node.ignore());
    }
    (heap, collector)
}

fn configure(heap: &mut Heap, collector: &Collector, nodes: &[&Node]) -> Result<(), Problem> {
    let mut changed = Vec::new();
    for setting in &collector.settings {
        let mut value = setting.default.clone();
        for node in nodes {
            value = node.get(&setting.name, |value| setting.parse(value)).unwrap_or(value);
        }
        if value != setting.default {
            changed.push(format!("`{}={}`", setting.name, literal::spelt(&value)));
        }
        heap.settings.insert(setting.name.clone(), value);
    }
    heap.c_sources = applicable(&collector.c_sources, &heap.settings).cloned().collect();
    let class = applicable(&collector.classes, &heap.settings).next();
    let problem =
        || Problem::new(format!("`{}` does not offer {} together", heap.kind, changed.join(" and ")));
    heap.class = class.ok_or_else(problem)?.clone();
    Ok(())
}

fn configure_custom(heap: &mut Heap, nodes: &[&Node]) {
    for (index, node) in nodes.iter().enumerate() {
        let class = if index == 0 {
            node.require("class", literal::class_name)
        } else {
            node.get("class", literal::class_name)
        };
        if let Some(class) = class {
            heap.class = class;
        }
        heap.settings.extend(node.other_properties());
    }
}
