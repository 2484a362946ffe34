//! A domain's tasks and interrupt handlers, and the events and resources that they list.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::{Context, alarms, reference};
use crate::config::collector::{Collector, applicable};
use crate::config::syntax::{Node, Problem, literal};
use crate::config::{Counter, Domain, Event, Isr, IsrCategory, Resource, Span, Task, TaskBody};

const MAX_PRIORITY: u32 = i32::MAX.cast_unsigned();
const CATEGORIES: [(&str, IsrCategory); 2] = [("1", IsrCategory::One), ("2", IsrCategory::Two)];

/// Where one domain's system-wide ids start.
#[derive(Clone, Copy)]
pub struct FirstIds {
    pub task: usize,
    pub alarm: usize,
    isr: usize,
    resource: usize,
}

impl FirstIds {
    pub fn after(earlier: &[Domain]) -> Self {
        let total = |count: fn(&Domain) -> usize| earlier.iter().map(count).sum();
        Self {
            task: total(|domain| domain.tasks.len()),
            alarm: total(|domain| domain.alarms.len()),
            isr: total(|domain| domain.isrs.len()),
            resource: total(|domain| domain.resources.len()),
        }
    }
}

/// Resources get their ceilings later, once it is known who comes through portals.
pub fn read(context: &Context, node: &Node, domain: &mut Domain, ids: FirstIds) {
    for (id, (name, resource)) in (ids.resource..).zip(node.declarations("resource", literal::name)) {
        let internal = resource.get("internal", literal::boolean).unwrap_or(false);
        let span = resource.span();
        domain.resources.push(Resource {
            id,
            domain: domain.index,
            name,
            internal,
            ceiling: 0,
            isr_ceiling: None,
            span,
        });
    }
    let mut events = Vec::new();
    for (id, (name, task)) in (ids.task..).zip(node.declarations("task", literal::name)) {
        domain.tasks.push(read_task(context, task, domain, plain_task(id, domain, name, task.span())));
        events.push(task.child_values("event", literal::java_identifier));
    }
    assign_event_masks(node, domain, &events);
    for task in domain.tasks.iter().filter(|task| task.is_extended() && task.activations > 1) {
        let problem = Problem::new(format!("task `{}` has events, so it can't queue activations", task.name));
        node.log.report(task.span, problem.help("remove `activations=`"));
    }
    for (name, isr) in node.declarations("isr", literal::name) {
        domain.isrs.extend(read_isr(context, isr, domain, ids.isr + domain.isrs.len(), name));
    }
}

fn plain_task(id: usize, domain: &Domain, name: String, span: Span) -> Task {
    Task {
        id,
        domain: domain.index,
        name,
        symbol: String::new(),
        class: String::new(),
        body: TaskBody::Runnable,
        priority: 1,
        activations: 1,
        preemptive: true,
        autostart: Vec::new(),
        stack: None,
        budget: None,
        critical: false,
        events: 0,
        resources: Vec::new(),
        internal_resource: None,
        collector: false,
        span,
        class_span: span,
    }
}

fn read_task(context: &Context, node: &Node, domain: &Domain, plain: Task) -> Task {
    let (runnable, main) = (node.get("class", literal::class_name), node.get("main", literal::class_name));
    let is_main = node.mentions("main");
    if (node.has("class") && node.has("main")) || !(is_main || node.mentions("class")) {
        let problem = Problem::new("a task needs either `class=` or `main=`");
        node.report(problem.help("`class` names a Runnable, and `main` a class with `main(String[])`"));
    }
    let args = read_args(node);
    if let Some(args) = node.child("args").filter(|_| node.has("class") && !is_main) {
        args.report(Problem::new("only a task with `main=` takes `args`"));
    }
    let changed =
        context.variants.chosen_changes(domain.index).filter_map(|changes| changes.args.clone()).last();

    let modes = context.modes_of(node);
    let mode_node = node.children("mode").next();
    let autostart = node.get("autostart", literal::boolean).unwrap_or(is_main || mode_node.is_some());
    if let Some(mode) = mode_node.filter(|_| !autostart) {
        mode.report(Problem::new(
            "`mode` says when the task starts by itself, but it has `autostart=#false`",
        ));
    }

    let (internal, ordinary): (Vec<_>, Vec<_>) =
        listed_resources(node, domain).into_iter().partition(|(resource, _)| resource.internal);
    if let [(_, first), (_, again), ..] = internal[..] {
        node.log.report_duplicate("the task's internal resource", first, again);
    }
    Task {
        class: runnable.or(main).unwrap_or_default(),
        class_span: node.span_of(if is_main { "main" } else { "class" }),
        body: if is_main {
            TaskBody::Main { args: changed.or(args).unwrap_or_default() }
        } else {
            TaskBody::Runnable
        },
        priority: node.get("priority", literal::integer(0..=MAX_PRIORITY)).unwrap_or(plain.priority),
        activations: node.get("activations", literal::integer(1..=255)).unwrap_or(plain.activations),
        preemptive: node.get("preemptive", literal::boolean).unwrap_or(plain.preemptive),
        autostart: if autostart { modes } else { Vec::new() },
        stack: node.get("stack", literal::size),
        budget: node.get("budget", literal::duration),
        critical: node.get("critical", literal::boolean).unwrap_or(plain.critical),
        resources: ordinary.iter().map(|(resource, _)| resource.id).collect(),
        internal_resource: internal.first().map(|(resource, _)| resource.id),
        ..plain
    }
}

pub fn read_args(node: &Node) -> Option<Vec<String>> {
    let args = node.child("args")?.arguments(literal::any);
    Some(args.iter().map(|(value, _)| value.to_string()).collect())
}

fn listed_resources<'a>(node: &Node, domain: &'a Domain) -> Vec<(&'a Resource, Span)> {
    let mut listed =
        node.child_values("resource", reference("resource", &domain.resources, |resource| &resource.name));
    listed.sort_by_key(|(index, _)| *index);
    listed.dedup_by_key(|(index, _)| *index);
    listed.into_iter().map(|(index, span)| (&domain.resources[index], span)).collect()
}

/// The ids of the resources that a handler or a service lists.
pub fn ordinary_resources(node: &Node, domain: &Domain) -> Vec<usize> {
    let listed = listed_resources(node, domain);
    for (resource, span) in listed.iter().filter(|(resource, _)| resource.internal) {
        node.log.report(
            *span,
            Problem::new(format!("`{}` is internal, so only tasks can list it", resource.name)),
        );
    }
    listed.iter().map(|(resource, _)| resource.id).collect()
}

/// Gives each event a bit that no other event of its tasks has. While bits last, none is used twice.
fn assign_event_masks(node: &Node, domain: &mut Domain, listed: &[Vec<(String, Span)>]) {
    let mut owners: IndexMap<&str, (Span, BTreeSet<usize>)> = IndexMap::new();
    for (task, events) in listed.iter().enumerate() {
        for (name, span) in events {
            owners.entry(name).or_insert((*span, BTreeSet::new())).1.insert(task);
        }
    }
    let mut used = 0;
    for (name, (span, tasks)) in owners {
        let taken = tasks.iter().fold(0, |taken, &task| taken | domain.tasks[task].events);
        let avoided: u32 = if used == u32::MAX { taken } else { used };
        let mask = 1_u32.checked_shl(avoided.trailing_ones()).unwrap_or_else(|| {
            node.log
                .report(span, Problem::new(format!("no bit is left for event `{name}`: a task can have 32")));
            1
        });
        used |= mask;
        tasks.iter().for_each(|&task| domain.tasks[task].events |= mask);
        let tasks = tasks.iter().map(|&task| domain.tasks[task].id).collect();
        domain.events.push(Event { name: name.into(), mask, tasks, span });
    }
}

fn read_isr(context: &Context, node: &Node, domain: &Domain, id: usize, name: String) -> Option<Isr> {
    let class = node.require("class", literal::class_name);
    let irq = node.require("irq", literal::integer(0..=u32::MAX));
    if let Some((irq, board)) = irq.zip(context.board).filter(|(irq, board)| *irq >= board.irqs) {
        let problem = Problem::new(format!("board `{}` has no irq {irq}", board.name));
        node.report_at("irq", problem.help(format!("it has {}, counted from 0", board.irqs)));
    }
    let category = node.get("category", literal::choice("category", &CATEGORIES)).unwrap_or(IsrCategory::Two);
    if let Some(resource) = node.children("resource").next().filter(|_| category == IsrCategory::One) {
        let problem = Problem::new("a category 1 handler uses no kernel service, so it can't take resources");
        resource.report(problem.help("write `category=2`"));
    }
    Some(Isr {
        id,
        domain: domain.index,
        name,
        symbol: String::new(),
        priority: node.get("priority", literal::integer(1..=255)).unwrap_or(1),
        category,
        resources: ordinary_resources(node, domain),
        span: node.span(),
        class_span: node.span_of("class"),
        class: class?,
        irq: irq?,
    })
}

/// Adds the collector's own tasks, and an alarm for each that is periodic.
pub fn add_collector(
    context: &Context,
    collector: &Collector,
    domain: &mut Domain,
    ids: FirstIds,
    counters: &mut Vec<Counter>,
) {
    let log = &context.root.log;
    for task in domain.tasks.iter().filter(|task| task.critical && !collector.critical_tasks) {
        let able =
            context.collectors.iter().filter(|other| other.critical_tasks).map(|other| other.kind.as_str());
        let problem = Problem::new(format!("a `{}` heap has no critical tasks", collector.kind));
        log.report(task.span, problem.suggest("", able));
    }
    let (settings, span) = (domain.heap.settings.clone(), domain.heap.span);
    for declared in applicable(&collector.tasks, &settings) {
        let name = &declared.name;
        let tasks = domain.tasks.iter().map(|task| (&task.name, task.span));
        let alarms =
            domain.alarms.iter().map(|alarm| (&alarm.name, alarm.span)).filter(|_| declared.period.is_some());
        for (_, rival) in tasks.chain(alarms).filter(|(taken, _)| *taken == name) {
            log.report(
                rival,
                Problem::new(format!("the `{}` collector needs the name `{name}`", collector.kind)),
            );
        }
        let id = ids.task + domain.tasks.len();
        domain.tasks.push(Task {
            class: declared.class.clone(),
            priority: u32::try_from(declared.priority.under(&settings)).unwrap_or(0),
            autostart: (0..context.modes.len()).filter(|_| declared.autostart).collect(),
            collector: true,
            ..plain_task(id, domain, name.clone(), span)
        });
        if let Some(period) = &declared.period {
            let period = period.under(&settings).unsigned_abs();
            alarms::add_periodic(context, domain, ids, counters, period);
        }
    }
}
