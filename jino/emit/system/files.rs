//! Gathers the C that a system needs, and fills in the templates among it.

use tera::{Context, TeraResult};

use super::plan::BuildPlan;
use super::{Kernel, tables};
use crate::assets;
use crate::diagnostic::{Diagnostic, Errors};
use crate::emit::File;

/// C that belongs to one domain: its user's, or its collector's.
pub struct NativeSource {
    pub domain: usize,
    pub file: File,
}

/// Templates land at the top of the C folder. The other files keep their paths.
pub fn kernel_files(kernel: &Kernel, plan: &BuildPlan) -> Result<Vec<File>, Errors> {
    let board = &kernel.system.board;
    let port = format!("arch/{}/", board.arch.name());
    let drivers = [&board.console, &board.timer].map(|driver| tables::driver_file(driver.kind));
    let is_needed = |path: &str| {
        ["kernel/", "runtime/", "templates/", &port].iter().any(|folder| path.starts_with(folder))
            || drivers.iter().any(|driver| driver == path)
            || (board.software_time && path == "drivers/jino_simulation.h")
    };
    if !assets::TARGETS.all().iter().any(|asset| asset.path.starts_with(&port)) {
        return Err(Diagnostic::error(format!("Jino has no port for {}", board.arch.name())).into());
    }

    let variables = tables::variables(kernel, plan);
    let needed = assets::TARGETS.all().iter().filter(|asset| is_needed(&asset.path));
    let files = needed.map(|asset| {
        let Some(path) = asset.path.strip_suffix(".tera") else {
            return Ok(File { path: asset.path.clone(), text: asset.text.to_string() });
        };
        let text = render(&asset.text, &variables)
            .map_err(|error| Diagnostic::error(format!("the template {} is broken: {error}", asset.path)))?;
        Ok(File { path: path.rsplit('/').next().unwrap_or(path).into(), text })
    });
    files.collect()
}

/// With the delimiters of weavelets. A line that holds only a block or a comment leaves no trace.
fn render(template: &str, variables: &serde_json::Value) -> TeraResult<String> {
    let is_markup = |line: &str| {
        let line = line.trim();
        let block = line.starts_with("<%") && line.ends_with("%>") && line.matches("<%").count() == 1;
        block || (line.starts_with("<#") && line.ends_with("#>"))
    };
    let lines = template.split_inclusive('\n').map(|line| if is_markup(line) { line.trim() } else { line });
    let mut tera = crate::weave::engine()?;
    tera.add_raw_template("file", &lines.collect::<String>())?;
    tera.render("file", &Context::from_serialize(variables)?)
}

/// Each domain's lie side by side in `native/<prefix>/`, so that they can include each other by name.
pub fn native_sources(kernel: &Kernel) -> Result<Vec<NativeSource>, Errors> {
    let system = kernel.system;
    let mut errors = Errors::default();
    let mut natives: Vec<NativeSource> = Vec::new();
    for (domain, summary) in system.domains.iter().zip(kernel.summaries) {
        let collectors = domain.heap.c_sources.iter().filter(|_| summary.has_heap).map(|path| {
            let text = assets::COLLECTORS.text(path).map(String::from).ok_or("it is missing".to_owned());
            (path.rsplit('/').next().unwrap_or(path).to_owned(), text, domain.heap.span)
        });
        let users = domain.c_sources.iter().map(|input| {
            let text = std::fs::read(&input.path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
            let name = input.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            (name, text.map_err(|error| error.to_string()), input.span)
        });
        for (name, text, span) in collectors.chain(users) {
            let path = format!("native/{}/{}", domain.prefix, name.replace(|c| !is_plain(c), "_"));
            match text {
                _ if natives.iter().any(|native| native.file.path == path) => {
                    let message = format!("domain `{}` has two C files called {name}", domain.name);
                    errors.push(system.error_at(span, message, "the second is here").with_help("rename one"));
                }
                Ok(text) => natives.push(NativeSource { domain: domain.index, file: File { path, text } }),
                Err(reason) => errors.push(system.error_at(span, format!("cannot read {name}"), reason)),
            }
        }
    }
    errors.or_ok(natives)
}

/// Whether Make and the shell take the character as part of a file's name.
pub fn is_plain(character: char) -> bool {
    character.is_alphanumeric() || "._-+".contains(character)
}
