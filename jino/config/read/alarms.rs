//! Counters, and the alarms that they drive.

use super::tasks::FirstIds;
use super::{Context, reference};
use crate::config::syntax::{Node, Problem, literal};
use crate::config::{Alarm, AlarmAction, AlarmStart, Counter, Domain, Span, Value};

/// Java passes ticks as an `int`.
const MAX_TICKS: u32 = i32::MAX.cast_unsigned();
/// Drives collectors' periodic tasks. No file can declare a counter without a name.
const COLLECTOR_COUNTER: &str = "";
const COLLECTOR_TICK: u64 = 1_000_000;

pub fn read_counters(root: &Node) -> Vec<Counter> {
    let counter = |(name, node): (String, &Node)| {
        let tick = node.get("tick", literal::duration);
        let software = node.get("software", literal::boolean) == Some(true);
        if software == node.mentions("tick") {
            let problem = Problem::new("a counter needs either `tick=` or `software=#true`");
            node.report(
                problem
                    .help("with `tick=\"1ms\"` time advances it; a software counter is advanced from Java"),
            );
        }
        let max = node.get("max", literal::integer(1..=MAX_TICKS)).unwrap_or(MAX_TICKS);
        let min_cycle = node.get("min-cycle", literal::integer(1..=max)).unwrap_or(1);
        let ticks_per_base = node.get("ticks-per-base", literal::integer(1..=MAX_TICKS)).unwrap_or(1);
        Counter { name, tick, max, min_cycle, ticks_per_base, span: node.span() }
    };
    root.declarations("counter", literal::name).into_iter().map(counter).collect()
}

pub fn read(context: &Context, node: &Node, domain: &mut Domain, ids: FirstIds, counters: &[Counter]) {
    let declared = &counters[..context.root.children("counter").count()];
    for (name, alarm) in node.declarations("alarm", literal::name) {
        let by_name = reference("counter", declared, |counter| &counter.name);
        let counter = match declared {
            [_] if !alarm.has("counter") => alarm.get("counter", by_name).or(Some(0)),
            _ => alarm.require("counter", by_name),
        };
        let start = read_start(context, alarm, counter.map(|counter| &counters[counter]));
        if let Some((counter, action)) = counter.zip(read_action(alarm, domain)) {
            let id = ids.alarm + domain.alarms.len();
            domain.alarms.push(Alarm {
                id,
                domain: domain.index,
                name,
                counter,
                action,
                start,
                span: alarm.span(),
            });
        }
    }
}

fn read_action(node: &Node, domain: &Domain) -> Option<AlarmAction> {
    let own_task = |value: &Value| {
        let found = reference("task", &domain.tasks, |task| &task.name)(value);
        found.map_err(|problem| Problem { message: format!("{} in this domain", problem.message), ..problem })
    };
    let task = node.get("task", own_task).map(|index| &domain.tasks[index]);
    let event = node.get("event", literal::text);
    let callback = node.get("callback", literal::class_name);
    let is_unclear = match node.has("callback") {
        true => node.has("task") || node.has("event"),
        false => !node.mentions("task") && !node.mentions("callback"),
    };
    if is_unclear {
        let help =
            "`task=` activates a task, `task=` with `event=` sets its event, and `callback=` runs a class";
        node.report(Problem::new("an alarm needs either `task=` or `callback=`").help(help));
    }
    if let Some(class) = callback {
        return Some(AlarmAction::Callback { class, symbol: String::new() });
    }
    let task = task?;
    let Some(name) = event else { return Some(AlarmAction::Activate { task: task.id }) };
    let events = || domain.events.iter().filter(|event| event.tasks.contains(&task.id));
    let event = events().find(|event| event.name == name);
    if event.is_none() {
        let problem = Problem::new(format!(
            "task `{}` has no event {}",
            task.name,
            literal::spelt(&Value::Text(name.clone()))
        ));
        let mut problem = problem.suggest(&name, events().map(|event| event.name.as_str()));
        problem.help.get_or_insert_with(|| "list it with `event` in the task's braces".into());
        node.report_at("event", problem);
    }
    Some(AlarmAction::SetEvent { task: task.id, mask: event?.mask })
}

fn read_start(context: &Context, node: &Node, counter: Option<&Counter>) -> Option<AlarmStart> {
    let (min_cycle, max) = counter.map_or((1, MAX_TICKS), |counter| (counter.min_cycle, counter.max));
    let ticks = |low| {
        move |value: &Value| match value {
            Value::Integer(0) => Ok(0),
            _ => literal::integer(low..=max)(value)
                .map_err(|problem| problem.help("this counts ticks of the alarm's counter")),
        }
    };
    let (start, cycle, modes) =
        (node.get("start", ticks(1)), node.get("cycle", ticks(min_cycle)), context.modes_of(node));
    if !node.mentions("start") && (cycle.is_some() || node.children("mode").next().is_some()) {
        let problem = Problem::new("`cycle` and `mode` apply only to an alarm that is armed at boot");
        node.report(problem.help("add `start=` with the ticks until it first expires"));
    }
    if start == Some(0) {
        context.warn(
            node.span_of("start"),
            "an alarm expires at the first tick at the earliest, so this means `start=1`",
        );
    }
    Some(AlarmStart { ticks: start?.max(1), cycle: cycle.unwrap_or(0), modes })
}

/// Activates the domain's last task every `period` nanoseconds, or as near as the collectors' counter allows.
pub fn add_periodic(
    context: &Context,
    domain: &mut Domain,
    ids: FirstIds,
    counters: &mut Vec<Counter>,
    period: u64,
) {
    let Some(task) = domain.tasks.last() else { return };
    let counter = collector_counter(counters, task.span);
    let ticks = u32::try_from(period.div_ceil(COLLECTOR_TICK)).unwrap_or(MAX_TICKS).clamp(1, MAX_TICKS);
    domain.alarms.push(Alarm {
        id: ids.alarm + domain.alarms.len(),
        domain: domain.index,
        name: task.name.clone(),
        counter,
        action: AlarmAction::Activate { task: task.id },
        start: Some(AlarmStart { ticks, cycle: ticks, modes: (0..context.modes.len()).collect() }),
        span: task.span,
    });
}

fn collector_counter(counters: &mut Vec<Counter>, span: Span) -> usize {
    if counters.last().is_none_or(|counter| counter.name != COLLECTOR_COUNTER) {
        let (name, tick) = (COLLECTOR_COUNTER.into(), Some(COLLECTOR_TICK));
        counters.push(Counter { name, tick, max: MAX_TICKS, min_cycle: 1, ticks_per_base: 1, span });
    }
    counters.len() - 1
}
