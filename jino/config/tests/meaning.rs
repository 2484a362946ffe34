//! What valid files mean.

use std::collections::HashSet;

use super::{FLIGHT, Project, with_domain};
use crate::config::read::java_file::main_class;
use crate::config::syntax::{literal, read_document};
use crate::config::{
    AlarmAction, AlarmStart, EntryKind, Optimize, Overrides, Status, TaskBody, Value, collector, load, read,
};

#[test]
fn the_smallest_system_has_the_defaults() {
    let system = Project::new().load(&with_domain(""));
    let (domain, task) = (&system.domains[0], &system.domains[0].tasks[0]);
    assert_eq!(
        (&*system.board.name, system.optimize, system.status),
        ("host", Optimize::Speed, Status::Extended)
    );
    assert!(domain.trusted && !domain.shared && !domain.heap.explicit && system.warnings.is_empty());
    assert_eq!((&*domain.heap.class, domain.heap.size), ("jino.gc.coffeebreak.CoffeeBreak", None));
    assert_eq!((task.priority, task.activations, task.preemptive, &*task.autostart), (1, 1, true, &[0][..]));
    assert_eq!(domain.entry_points()[0].kind, EntryKind::Main { args: Vec::new() });
}

#[test]
fn names_resolve_to_system_wide_ids() {
    let project = Project::new();
    let system = project.load(FLIGHT);
    let [control, logger, storage] = &system.domains[..] else { panic!("three domains") };
    assert_eq!((system.boot_mode, system.toolchain.clone()), (1, Some(project.path("tools/gcc"))));
    assert_eq!(storage.c_sources[0].path, project.path("native/crc.c"));

    let tasks: Vec<_> =
        system.tasks().map(|task| (task.id, task.domain, task.events, &*task.autostart)).collect();
    assert_eq!(tasks, [(0, 0, 0b11, &[0, 1][..]), (1, 0, 0, &[0]), (2, 2, 0, &[])]);
    assert_eq!((control.tasks[0].budget, control.tasks[1].stack), (Some(2_000_000), Some(2048)));
    assert_eq!(control.tasks[1].internal_resource, Some(1));
    assert_eq!(control.alarms[0].action, AlarmAction::SetEvent { task: 0, mask: 0b10 });
    assert_eq!(control.alarms[0].start, Some(AlarmStart { ticks: 10, cycle: 10, modes: vec![0, 1] }));

    // Tasks reach `storage` through two portals, and take the logger's resource on the way.
    assert_eq!((&*logger.entered_by, &*storage.entered_by), (&[0, 1][..], &[0, 1, 2][..]));
    assert!(logger.shared && !logger.trusted);
    let ceilings: Vec<_> =
        system.resources().map(|resource| (resource.ceiling, resource.isr_ceiling)).collect();
    assert_eq!(ceilings, [(3, Some(2)), (1, None), (3, None)]);

    let symbols: Vec<_> = control.entry_points().into_iter().map(|entry| entry.symbol).collect();
    let expected = ["task_loop", "task_calibrate", "isr_receive", "alarm_blink", "hook_preTask"];
    assert_eq!(symbols, expected.map(|name| format!("flightControl_{name}")));
}

#[test]
fn tables_show_a_domain_only_its_own() {
    let system = Project::new().load(FLIGHT);
    let rows = |domain: usize, table: &str| -> Vec<String> {
        let rows = system.tables(&system.domains[domain]).remove(table).unwrap().rows;
        rows.iter().map(|row| format!("{}={}", row.name, row.number)).collect()
    };
    assert_eq!(rows(2, "task"), ["flush=2"]);
    assert_eq!(rows(0, "resource"), ["bus=0"]);
    assert_eq!(rows(0, "counter"), ["clock=0", "crank=1"]);
    assert_eq!(rows(1, "counter"), ["clock=0"]);
    assert_eq!(rows(0, "device"), [format!("uart0={}", 0x4000_4000), format!("0x40010000={}", 0x4001_0000)]);
    assert_eq!(rows(0, "property.double")[1], format!("limit={}", 0.5_f64.to_bits()));
    assert_eq!(rows(0, "property.float")[1], format!("limit={}", 0.5_f32.to_bits()));
    assert!(rows(0, "heap.choice").contains(&"collect=idle=1".to_owned()));
    assert!(rows(0, "heap").contains(&"size=65536".to_owned()));
}

#[test]
fn text_that_spells_a_value_can_be_read_as_one() {
    let properties = r#"property "a" "12"; property "b" "4KiB"; property "c" "true"; property "d" "word""#;
    let system = Project::new().load(&with_domain(properties));
    let tables = system.tables(&system.domains[0]);
    let rows: Vec<_> = tables["property"].rows.iter().map(|row| (&*row.text, row.number)).collect();
    assert_eq!(rows, [("12", 12), ("4KiB", 4096), ("true", 1), ("word", 0)]);
    assert_eq!(tables["property.long"].rows.len(), 3);
}

#[test]
fn variants_and_the_command_line_override_the_file() {
    let project = Project::new();
    let variant = |name: &str| Overrides { variant: Some(name.into()), ..Overrides::default() };

    let roomy = project.load_with(FLIGHT, &variant("roomy"));
    assert!(roomy.domains.iter().all(|domain| domain.heap.size == Some(128 << 10)));
    assert_eq!(roomy.domains[0].heap.settings["collect"], Value::Text("idle".into()));
    assert_eq!(roomy.variants.iter().map(|variant| variant.baseline).collect::<Vec<_>>(), [false, true]);

    let native = project.load_with(FLIGHT, &variant("native"));
    let control = &native.domains[0];
    assert_eq!((&*native.board.name, native.optimize, native.boot_mode), ("mps2-an385", Optimize::Speed, 0));
    assert_eq!(
        (&*control.heap.class, control.heap.size),
        ("jino.gc.coffeebreak.NativeCoffeeBreak", Some(65536))
    );
    assert_eq!(control.heap.settings["collect"], Value::Text("demand".into()));
    assert_eq!(control.properties["gain"], Value::Integer(1));
    assert_eq!(control.tasks[1].body, TaskBody::Main { args: vec!["slow".into()] });

    let heap_sizes = vec![("logger".into(), 512)];
    let changed = project
        .load_with(FLIGHT, &Overrides { target: Some("mps2-an386".into()), heap_sizes, ..variant("native") });
    assert_eq!((&*changed.board.name, changed.domains[1].heap.size), ("mps2-an386", Some(512)));
}

#[test]
fn a_collector_can_bring_a_periodic_task() {
    let manifest = r#"
        setting "priority" default=2 max=9
        setting "period" type="duration" default="10ms"
        setting "eager" default=#false
        class "a.Collector"
        task "marker" class="a.Marker" priority="$priority" period="$period"
        task "sweeper" class="a.Sweeper" { when eager=#true; }
        critical-tasks #true
    "#;
    let collectors =
        [read_document("manifest", manifest, |root| Some(collector::read("paced", root))).unwrap()];
    let project = Project::new();
    let text = with_domain(r#"heap "paced" priority=7 period="5ms"; task "urgent" class="U" critical=#true"#);
    let path = project.path("system.kdl");
    let system =
        read_document("system", &text, |root| read::system(root, &path, &Overrides::default(), &collectors))
            .unwrap();

    let domain = &system.domains[0];
    let tasks: Vec<_> =
        domain.tasks.iter().map(|task| (&*task.name, task.priority, task.collector)).collect();
    assert_eq!(tasks, [("main", 1, false), ("urgent", 1, false), ("marker", 7, true)]);
    assert_eq!(domain.alarms[0].action, AlarmAction::Activate { task: 2 });
    let cycle = u64::from(domain.alarms[0].start.as_ref().unwrap().cycle);
    assert_eq!(system.counters[domain.alarms[0].counter].tick.map(|tick| tick * cycle), Some(5_000_000));
}

#[test]
fn a_custom_heap_takes_any_settings() {
    let system = Project::new().load(&with_domain(r#"heap "custom" class="my.Gc" size=512 pools=3"#));
    let heap = &system.domains[0].heap;
    assert_eq!((&*heap.class, heap.size), ("my.Gc", Some(512)));
    assert_eq!(heap.settings, [("pools".into(), Value::Integer(3))].into());
}

#[test]
fn any_names_get_distinct_c_identifiers() {
    let names = ["app", "App", "app2", "a-p-p", "int", "jino", "9", "飛行", "制御", "*/ $(x) \\\""];
    let domain = |name| {
        format!("domain \"{name}\" {{ sources \".\"; task \"é\" main=\"A\"; task \"è\" main=\"A\"; }}\n")
    };
    let system = Project::new().load(&format!("system \"s\"\n{}", names.map(domain).concat()));
    let mut seen = HashSet::from(["int".to_owned(), "jino".to_owned()]);
    for domain in &system.domains {
        for name in domain.tasks.iter().map(|task| &task.symbol).chain([&domain.prefix]) {
            assert!(name.starts_with(|c: char| c.is_ascii_lowercase()), "{name}");
            assert!(name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'), "{name}");
            assert!(seen.insert(name.to_lowercase()), "{name}");
        }
    }
}

#[test]
fn event_bits_are_shared_only_between_tasks() {
    let task = |name: &str| {
        let events = (0..31).map(|number| format!("event \"{name}{number}\"; ")).collect::<Vec<_>>().concat();
        format!("task \"{name}\" class=\"A\" {{ event \"both\"; {events} }}\n")
    };
    let system = Project::new().load(&with_domain(&(task("a") + &task("b"))));
    assert_eq!(system.tasks().map(|task| task.events).collect::<Vec<_>>(), [0, u32::MAX, u32::MAX]);
}

#[test]
fn sizes_and_durations_are_exact() {
    let text = |text: &str| Value::Text(text.into());
    for written in
        ["4KiB", "4 KiB", "4\u{A0}KiB", " 4kib ", "4096", "4_096 B", "4096 bytes", "0x1000", "0.00390625MiB"]
    {
        assert_eq!(literal::size(&text(written)), Ok(4096), "{written}");
    }
    for written in
        ["4kB", "4 KB", "4K", "1MB", "4.096", "4,096", "0.3KiB", "-4KiB", "KiB", "", "4GiB", "0", "4e3"]
    {
        assert!(literal::size(&text(written)).is_err(), "{written}");
    }
    for written in ["1.5ms", "1500 us", "1500µs", "0.0015s", "1500000ns"] {
        assert_eq!(literal::duration(&text(written)), Ok(1_500_000), "{written}");
    }
    for written in ["1", "0ms", "0.5ns", "1 hour", "99999999999999999999s"] {
        assert!(literal::duration(&text(written)).is_err(), "{written}");
    }
}

#[test]
fn a_java_file_is_the_smallest_system() {
    let project = Project::new();
    let path =
        project.write("my \"dir\"/Grüße.java", b"// caf\xE9\npackage a.b;\nclass Gr\xC3\xBC\xC3\x9Fe {}");
    let system = load(&path, &Overrides::default()).unwrap();
    assert_eq!((&*system.name, &*system.board.name), ("grüße", "mps2-an386"));
    assert_eq!(
        (&system.domains[0].sources[0].path, &*system.domains[0].tasks[0].class),
        (&path, "a.b.Grüße")
    );

    let source = r#"/* package no; */ @Note(value = "class No", type = String.class)
        class First { char c = '}'; String s = "\"}"; class Inner {} } record Second() {}"#;
    assert_eq!(main_class(source, "Second").as_deref(), Some("Second"));
    assert_eq!(main_class(source, "Inner").as_deref(), Some("First"));
    assert_eq!(main_class("// empty", "Empty"), None);
}

#[test]
fn the_examples_in_the_manual_load() {
    let manual = include_str!("../../../docs/system-file.md");
    let examples: Vec<&str> =
        manual.split("```kdl\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    let [smallest, flight, variants, board] = examples[..] else { panic!("four examples") };
    let project = Project::new();
    assert_eq!(project.load(smallest).name, "hello");
    assert_eq!(project.load(&format!("{flight}{variants}")).variants.len(), 3);
    project.write("small-f405.kdl", board);
    let overrides = Overrides { target: Some("small-f405.kdl".into()), ..Overrides::default() };
    assert_eq!(project.load_with(smallest, &overrides).board.ram.size, 64 << 10);
}
