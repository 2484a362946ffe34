//! Each file here has many mistakes: one run must report each of them, and each only once.

use insta::assert_snapshot;

use super::{Project, with_domain};
use crate::diagnostic::Errors;

#[test]
fn unknown_and_duplicate_names() {
    assert_snapshot!(Project::new().mistakes(
        r#"system "a/b"
optimise "size"
status "extnded"
status "standard"
domain "app" on-falt="stop" heap="rds" {
    sources "contrl" "libs/filters.jar"
    heap "cofeebreak" slot=8
    trusted #true
    task "main" clas="Hello" priority=1 priority=2 autostart
    task "main" main="Hello.java" { resource "bsu"; mode "night"; }
    resource "bus"
    import "lgo"
    device "uart0"
    hook "start-up" class="A"
    alarm "tick" counter="clok" task="mian"
}
domain "logger" {
    source "logger"
    heap "coffeebreak" slott=8 collect="idel"
    service "log" interface="common.Log" class="logger.Printer"
}
counter "clock" tick="1ms"
variant "big" { domain "ap" { heap size="1MiB"; }; }
"#
    ));
}

#[test]
fn broken_rules() {
    assert_snapshot!(Project::new().mistakes(
        r#"system "rules"
target "microbit"
mode "a" default=#true
mode "b" default=#true
domain "one" {
    sources "control"
    c-sources "native"
    heap "coffeebreak" size="64KiB" implementation="c" logging=#true
    task "both" class="A" main="B"
    task "queued" class="A" activations=2 priority=-1 critical=#true { event "go" "not-java"; args "x"; }
    task "grouped" class="A" autostart=#false { resource "g" "h"; mode "a"; }
    resource "g" internal=#true
    resource "h" internal=#true
    isr "fast" class="A" irq=40 category=1 { resource "g"; }
    isr "slow" class="A" irq=3 priority=2
    isr "twin" class="A" irq=3
    alarm "idle" counter="clock"
    alarm "deaf" counter="clock" task="both" event="go" start=101 cycle=1
    alarm "unarmed" counter="clock" task="both" cycle=10
    service "own" interface="A" class="B"
    import "own"
}
domain "two" {
    heap "custom"; resource "r"
    service "own" interface="A"
    alarm "foreign" counter="clock" task="both"
}
counter "clock" tick="1ms" max=100 min-cycle=5
counter "still"
"#
    ));
}

#[test]
fn habits_get_the_exact_fix() {
    assert_snapshot!(Project::new().mistakes(
        r##"# my system
system 'habits'
optimize: “size”
domain "app" trusted=true
{
    sources control/Loop.java, r#"logger"#
    classpath "libs\jars" , "libs"
    heap "rds" size=4KiB
    task "a" main="Hello" stack=4 KiB autostart="true" priority="3"
    task "b" main="Hello" stack="800kB" preemptive=#False budget=2
    task "c" main="Hello" stack=null priority= ; property "p" (u8)1
    property = "q" 1
    property "r" "open
}
"##
    ));
}

#[test]
fn broken_structure() {
    let files = [
        "",
        "system \"a\"\n}",
        "domain \"a\" {\n task \"b\" {\n}",
        "a /* b",
        "a \"\"\"\nb",
        "domain \"a {\n}",
    ];
    let project = Project::new();
    assert_snapshot!(files.map(|text| project.mistakes(text)).concat());
}

#[test]
fn what_is_probably_not_meant_is_a_warning() {
    let project = Project::new();
    let system = project.load(
        r#"system "odd"
target "mps2-an386"
domain "a" { sources "control"; task "t" class="A"; }
domain "b" { sources "control"; device start=0x20000000 size=16; }
"#,
    );
    assert_snapshot!(project.summary(&Errors(system.warnings)));
}

#[test]
fn a_report_shows_its_line_unless_that_is_huge() {
    let project = Project::new();
    let report = |padding: usize| {
        let text = with_domain(&format!("/* {} */ heap \"rsd\"", "x".repeat(padding)));
        project.try_load(&text, &crate::config::Overrides::default()).unwrap_err().to_string()
    };
    assert!(report(1).contains("system.kdl:3:14") && report(1).contains("/* x */ heap \"rsd\""));
    assert!(report(100_000).contains("system.kdl:3") && report(100_000).len() < 1000);
}
