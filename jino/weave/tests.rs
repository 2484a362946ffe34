use insta::assert_snapshot;
use serde_json::json;

use super::{Call, Form, Weavelets};
use crate::config::tests::{Project, with_domain};
use crate::diagnostic::Errors;
use crate::ir::{Effects, Safepoint};

fn load(project: &Project, file: impl AsRef<[u8]>) -> Result<Weavelets, Errors> {
    project.write("own.kdl", file);
    let system =
        project.load(&with_domain(r#"weavelets "own.kdl"; heap "custom" class="Gc" size=512 pools=3"#));
    Weavelets::load(&system, &system.domains[0])
}

const PORT: &str = r##"
class "my.Port" {
    method "read" effects="reads" { call "any(<$ args | join(sep=', ') $>)" }
    method "read" descriptor="(I)I" safepoint="blocks" interrupts=#false { body #"""
        static const int table[1][1] = {{1}};
        <%- if constants[0] is none %><$ fail(message="the port must be a constant") $><% endif %>
        <%- set offset = constants[0] * heap.settings.pools %>
        return <$ domain.prefix $>_ports[<$ offset $>]<% if program.tracing %> + 1<% endif %>;
        """# }
    field "cache" type="byte[]"
    support "static int <$ domain.prefix $>_ports[<$ heap.size $>]; /* <$ target.arch $> */"
}
class "jino.vm.Console" {
    method "put" { call "mine(<$ args[0] $>)" }
}
"##;

fn call(constant: Option<i32>) -> Call {
    Call { args: vec!["v1".into()], constants: vec![constant.map(Into::into)] }
}

#[test]
fn templates_see_the_call_the_domain_and_the_program() {
    let weavelets =
        load(&Project::new(), PORT.replace('\n', "\r\n")).unwrap_or_else(|errors| panic!("{errors}"));
    let program = json!({"tracing": true});
    let exact = weavelets.find("my/Port", "read", "(I)I").unwrap();
    let found = weavelets.get(exact);
    assert_eq!((found.form, found.effects, found.safepoint), (Form::Body, Effects::All, Safepoint::Blocks));
    assert!(found.returns && !found.interrupts && !found.builtin);
    assert_eq!(
        weavelets.render(exact, &call(Some(2)), &program).unwrap(),
        "static const int table[1][1] = {{1}};\nreturn app_ports[6] + 1;"
    );
    let support = weavelets.support(exact, &program).unwrap();
    assert!(
        support.starts_with("#line 11 ") && support.ends_with("\nstatic int app_ports[512]; /* host */\n")
    );

    let overload = weavelets.find("my/Port", "read", "(J)I").unwrap();
    assert_eq!(weavelets.render(overload, &call(None), &program).unwrap(), "any(v1)");
    assert_eq!(weavelets.find("my/Port", "write", "(I)V"), None);
    let field = weavelets.hidden_fields().last().unwrap();
    assert_eq!([&field.class, &field.name, &field.descriptor], ["my/Port", "cache", "[B"]);

    let is_builtin = |name| weavelets.get(weavelets.find("jino/vm/Console", name, "(I)V").unwrap()).builtin;
    assert!(is_builtin("hex") && !is_builtin("put"));
}

#[test]
fn mistakes_at_a_call_point_into_the_template() {
    let project = Project::new();
    let weavelets = load(&project, PORT).unwrap();
    let id = weavelets.find("my/Port", "read", "(I)I").unwrap();
    let errors = [(None, json!({"tracing": true})), (Some(1), json!({"traced": true}))]
        .map(|(constant, program)| weavelets.render(id, &call(constant), &program).unwrap_err());
    assert_snapshot!(project.summary(&Errors(errors.into())));
}

#[test]
fn mistakes_at_load_point_into_the_template() {
    let project = Project::new();
    let file = r##"class "my.Port" {
    method "a" { body #"""
        puts("é\n"); <# domain.ignored #>
        <% if domain.shard and "domain.text" %>barrier();<% endif %>
        <% for arg in args %><$ arg $><$ loop.index $><$ agr $><% endfor %>
        <% if heap.settings["pols"] or heap.settings.absent is defined %><$ target.arch.name $><% endif %>
        """# }
    method "b" descriptor="(I)V" { call "f(\"\\\", <$ args[2] $>, {{ args[0] }})" }
    method "c" { call "<% if args %>x<% endfor %>" }
    method "d" { call "<$ args[0] | uper $>" }
    method "e" descriptor="(int)void" effects="pure" safepoint="yields" return=false { cal "x" }
    method "f"
    field "g" type="itn"
    support "<$ args[0] $>"
}
"##;
    let twice = r#"class "A" { method "m" { call "1" }; method "m" { call "2" } }"#;
    assert_snapshot!([file, twice].map(|text| project.summary(&load(&project, text).unwrap_err())).concat());
}
