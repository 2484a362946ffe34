//! Follows the tutorial, and checks the manual's other examples and that the page of commands leaves none out.

use std::fs;
use std::process::Command;

use jino::config::{self, Overrides};

use super::super::support::{jino, repository};
use super::{Case, Finished, Outcome, Project};

pub const CASES: &[Case] = &[("tutorial", tutorial), ("examples", examples), ("reference", reference)];

/// A block of code is written to the file that the text before it names last. In a `console` block each command is
/// run, and must print the lines after it in that order. A line that ends in `...` stands for any that starts so.
fn tutorial(project: &Project) -> Outcome {
    let page = fs::read_to_string(repository().join("docs/tutorial.md"))?;
    let mut folder = project.folder.with_file_name("tutorial");
    fs::create_dir(&folder)?;
    let parts: Vec<_> = page.split("```").collect();
    for [text, block] in parts.as_chunks().0 {
        let (language, body) = block.split_once('\n').unwrap();
        if language != "console" {
            let file = folder.join(text.rsplit('`').nth(1).unwrap());
            jino::toolchain::files::replace(&file, body)?;
            continue;
        }
        for step in format!("\n{body}").split("\n$ ").skip(1) {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            if let Some(inner) = command.strip_prefix("cd ") {
                folder.push(inner);
                continue;
            }
            let mut shell = Command::new("sh");
            shell
                .arg("-c")
                .arg(format!("jino() {{ \"$0\" \"$@\" 2>&1; }}; {command}"))
                .arg(jino().get_program());
            let finished = Finished::run(shell.current_dir(&folder).env("JINO_DENY_WARNINGS", "c,java"), "")?;
            if expected.is_empty() {
                finished.has_status(0)?;
            }
            let mut printed = finished.stdout.lines().map(str::trim);
            for line in expected.lines().map(str::trim).filter(|line| *line != "...") {
                let matches = |found: &str| {
                    line.strip_suffix("...")
                        .map_or(found == line, |start| found.starts_with(start.trim_end()))
                };
                finished
                    .require(printed.any(matches), format!("no line {line:?} in\n{}", finished.stdout))?;
            }
        }
    }
    Ok(())
}

/// The blocks of code in one language on a page.
fn blocks(page: &str, language: &str) -> Vec<String> {
    let text = fs::read_to_string(repository().join(page)).unwrap();
    let blocks = text.split("```").skip(1).step_by(2);
    blocks.filter_map(|block| Some(block.strip_prefix(language)?.strip_prefix('\n')?.to_owned())).collect()
}

/// Code is quoted from the examples that the tests run, and each whole system or board file loads.
fn examples(project: &Project) -> Outcome {
    for (page, folder) in [("c-interface", "packets"), ("regions", "cdx-scoped"), ("weavelets", "semispace")]
    {
        let files = fs::read_dir(repository().join("domains").join(folder))?;
        let sources = files.map(|file| fs::read_to_string(file?.path())).collect::<Result<String, _>>()?;
        let quoted =
            ["java", "c"].map(|language| blocks(&format!("docs/{page}.md"), language).concat()).concat();
        assert!(!quoted.is_empty(), "docs/{page}.md has no example");
        for line in quoted.lines().filter_map(|line| line.split('…').next()) {
            assert!(
                sources.contains(line.trim()),
                "domains/{folder} lacks this line of docs/{page}.md: {line}"
            );
        }
    }

    for path in ["Hello.java", "control/Loop.java", "logger/Printer.java", "libs/filters.jar"] {
        jino::toolchain::files::replace(&project.path(path), "")?;
    }
    let pages = ["README.md", "docs/system-file.md", "docs/targets.md", "docs/tricore.md"];
    let (file, mut system) = (project.path("example.kdl"), String::new());
    for block in pages.into_iter().flat_map(|page| blocks(page, "kdl")) {
        let mut overrides = Overrides::default();
        if block.starts_with("board") {
            fs::write(&file, &block)?;
            overrides.target = Some(file.to_string_lossy().into());
            config::load(&project.path("system.kdl"), &overrides)?;
        } else {
            system = if block.starts_with("system") { block } else { system + &block };
            fs::write(&file, &system)?;
            config::load(&file, &overrides)?;
        }
    }
    Ok(())
}

fn reference(project: &Project) -> Outcome {
    let page = fs::read_to_string(repository().join("docs/commands.md"))?;
    let help = project.jino(&["--help"])?.stdout;
    let commands =
        help.split("Commands:\n").nth(1).unwrap().lines().map_while(|line| line.split_whitespace().next());
    for command in commands.filter(|command| *command != "help") {
        assert!(page.contains(&format!("`jino {command}")), "docs/commands.md lacks {command}");
        let help = project.jino(&[command, "--help"])?.stdout;
        let options = help
            .lines()
            .filter_map(|line| line.split_whitespace().next().filter(|word| word.starts_with("--")));
        for option in options {
            assert!(page.contains(option), "docs/commands.md lacks {command} {option}");
        }
    }
    Ok(())
}
