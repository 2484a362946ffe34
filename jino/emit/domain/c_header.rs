//! Writes `jino_native.h`, the one header that a domain's own C includes.

use std::fmt::Write;

use super::emit_line as line;
use super::names::{comment, value_type};
use crate::classes::Kind;
use crate::config::{Domain, System};
use crate::emit::File;
use crate::ir::{Operation, Program, Timing};
use crate::lower::Lowered;

/// None for a domain without C.
pub fn c_header(lowered: &Lowered, system: &System, domain: &Domain) -> Option<File> {
    domain.c_sources.first()?;
    let program = &lowered.program;
    let mut text = String::new();
    line!(
        text,
        "/* The Java of domain {}, as its C sees it. Jino writes this file. */",
        comment(&domain.name)
    );
    line!(text, "#ifndef JINO_NATIVE_H\n#define JINO_NATIVE_H\n");
    line!(text, "#define GC_DEBUG {}", u8::from(domain.c_debug));
    line!(text, "#define GC_CLASS_COUNT {}", lowered.layout.classes.len());
    line!(text, "#include \"jino_gc.h\"");
    let has_rivals = system.domains.iter().filter(|domain| !domain.c_sources.is_empty()).count() > 1;
    for native in &program.c_interface.natives {
        line!(text, "\n/* To implement: {} */", comment(&native.description));
        if has_rivals {
            line!(text, "#define {1} {0}_{1}", domain.prefix, native.name);
        }
        line!(text, "{};", native.prototype());
    }
    program.c_interface.operations.iter().for_each(|own| operation(&mut text, own, program));
    line!(text, "\n#endif");
    Some(File { path: format!("native/{}/jino_native.h", domain.prefix), text })
}

/// A macro that adds the caller's place, around a function that checks the call and makes it.
fn operation(text: &mut String, Operation { function, export, timing }: &Operation, program: &Program) {
    let (name, result) = (&function.name, function.result_type());
    let stub = &program.world[program.exports[export]];
    let types: Vec<_> = stub.parameters.iter().map(|&kind| value_type(kind.into())).collect();
    let argument = |(at, kind): (usize, &Kind)| match kind {
        Kind::Reference => format!("gc_slot(site, gc, a{at})"),
        Kind::Word => format!("(uintptr_t)a{at}"),
        _ => format!("a{at}"),
    };
    let mut args = vec!["(uintptr_t)&gc->thrown.object".to_owned()];
    args.extend(
        (function.result == Some(Kind::Reference)).then(|| "gc_result_slot(site, gc, result)".into()),
    );
    args.extend(function.parameters.iter().enumerate().map(argument));
    let timing = match timing {
        Timing::Anywhere => "GC_ANYWHERE",
        Timing::MayCollect => "GC_MAY_COLLECT",
        Timing::OnlyDisabled => "GC_ONLY_DISABLED",
    };

    text.push('\n');
    if !function.description.is_empty() {
        line!(text, "/* {} */", comment(&function.description));
    }
    line!(text, "#define {name}(...) {name}_at(GC_HERE, __VA_ARGS__)");
    line!(
        text,
        "{} {export}({});",
        stub.result.map_or("void", |kind| value_type(kind.into())),
        types.join(", ")
    );
    line!(
        text,
        "static inline {result} {name}_at(gc_site site, {}) {{",
        function.parameter_list("const void *")
    );
    match stub.result {
        Some(_) => line!(text, "    GC_EVALUATE({timing}, {result}, {export}({}));\n}}", args.join(", ")),
        None => line!(text, "    GC_PERFORM({timing}, {export}({}));\n}}", args.join(", ")),
    }
}
