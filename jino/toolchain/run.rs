//! Runs an image, natively or in its board's emulator, and decodes its console.

use std::ffi::OsString;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, Stdio};
use std::time::Duration;

use super::console::{Decoder, Event, Message};
use super::debug_info::DebugInfo;
use super::elf::Elf;
use super::image::{Description, Image};
use super::process::{self, Ending, Stream, Supervised};
use super::tools::Tool;
use super::{fault, unwind};
use crate::config::{Arch, Board};
use crate::diagnostic::Diagnostic;

/// The status of `timeout(1)`.
const TIMEOUT_STATUS: u8 = 124;
const SIGNAL_STATUS_BASE: u8 = 128;

#[derive(Debug, Clone, Default)]
pub struct Options {
    pub timeout: Option<Duration>,
    /// Whether the system reads Jino's own standard input.
    pub interactive: bool,
    /// Whether `System.nanoTime()` on the host tells real time, and not virtual time.
    pub real_clock: bool,
    pub emulator_arguments: Vec<OsString>,
}

/// How a run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Status(u8),
    TimedOut,
    Interrupted,
    Signalled(i32),
}

impl Outcome {
    /// What went wrong, unless the system ended by itself or the user ended it.
    pub fn mishap(self) -> Option<String> {
        match self {
            Self::Status(_) | Self::Interrupted | Self::Signalled(libc::SIGPIPE) => None,
            Self::TimedOut => Some("timed out, and was stopped".into()),
            Self::Signalled(signal) => Some(format!("was ended by signal {signal}")),
        }
    }

    /// The exit status that stands for it.
    pub fn status(self) -> u8 {
        match self {
            Self::Status(status) => status,
            Self::TimedOut => TIMEOUT_STATUS,
            Self::Interrupted => process::INTERRUPTED_STATUS,
            Self::Signalled(signal) => SIGNAL_STATUS_BASE.wrapping_add(signal as u8),
        }
    }
}

/// Turns the bytes of a console into what the user sees.
pub struct Terminal<'a, O, E> {
    description: &'a Description,
    elf: &'a Elf,
    /// Read at the first fault.
    debug_info: Option<DebugInfo>,
    decoder: Decoder,
    pub output: O,
    pub error: E,
    pub events: Vec<Event>,
    /// Set once the system has said that it ended.
    pub status: Option<u8>,
}

impl<'a, O: Write, E: Write> Terminal<'a, O, E> {
    pub fn new(description: &'a Description, elf: &'a Elf, output: O, error: E) -> Self {
        Self {
            description,
            elf,
            debug_info: None,
            decoder: Decoder::default(),
            output,
            error,
            events: Vec::new(),
            status: None,
        }
    }

    pub fn feed(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.decoder.feed(bytes).into_iter().try_for_each(|message| self.show(message))
    }

    pub fn finish(&mut self) -> io::Result<()> {
        self.decoder.finish().map_or(Ok(()), |message| self.show(message))
    }

    fn show(&mut self, message: Message) -> io::Result<()> {
        let domains = &self.description.domains;
        match message {
            Message::Output(text) => self.output.write_all(&text).and_then(|()| self.output.flush())?,
            Message::Error(text) => self.error.write_all(&text)?,
            Message::Fault(record) => {
                let debug_info = self.debug_info.get_or_insert_with(|| DebugInfo::read(self.elf));
                let activations = unwind::activations(&record, self.elf, debug_info, domains);
                self.error.write_all(fault::describe(&record, domains, &activations).as_bytes())?;
            }
            Message::Site { domain, site } => {
                let frames = domains.get(domain as usize).map(|domain| fault::site_frames(domain, site));
                self.error.write_all(frames.unwrap_or_default().as_bytes())?;
            }
            Message::Event(event) => self.events.push(event),
            Message::Exit(status) => self.status = Some(status as u8),
        }
        Ok(())
    }
}

/// The board's emulator, if it is there and new enough.
pub fn emulator(board: &Board) -> Result<Tool, Diagnostic> {
    let Some((emulator, program)) =
        board.emulator.as_ref().and_then(|emulator| Some((emulator, emulator.command.first()?)))
    else {
        let error = Diagnostic::error(format!("the board {} has no emulator", board.name));
        return Err(error.with_help("add an `emulator` command to its board file, or use `jino flash`"));
    };
    let tool = Tool::named(program)?;
    if let Some(oldest) = emulator.min_version
        && let Some((major, minor)) = tool.release().filter(|(major, _)| *major < oldest)
    {
        let message = format!(
            "{} is version {major}.{minor}, which runs code for {} wrongly",
            tool.path.display(),
            board.name
        );
        return Err(Diagnostic::error(message).with_help(format!("install version {oldest} or later")));
    }
    Ok(tool)
}

/// Starts the image with its console on pipes.
pub fn start(image: &Image, board: &Board, options: &Options) -> Result<Supervised, Diagnostic> {
    let mut command = if board.arch == Arch::Host {
        let mut command = Command::new(&image.private_path);
        command.envs(options.real_clock.then_some(("JINO_CLOCK", "real")));
        command
    } else {
        let mut command = emulator(board)?.command();
        let words = board.emulator.iter().flat_map(|emulator| &emulator.command[1..]);
        command
            .args(words.map(|word| image.substitute(word, &image.private_path)))
            .args(&options.emulator_arguments);
        command
    };
    if options.interactive {
        command.stdin(process::own_input());
    } else {
        // Outside the terminal's process group it does not get a Ctrl-C that is meant for a debugger.
        command.stdin(Stdio::null()).process_group(0);
    }
    Supervised::spawn(command.stdout(Stdio::piped()).stderr(Stdio::piped()))
}

/// Shows the console of a started image until the run ends.
pub fn follow(
    child: Supervised,
    board: &Board,
    timeout: Option<Duration>,
    terminal: &mut Terminal<impl Write, impl Write>,
) -> Outcome {
    let mut log = EmulatorLog::new(board);
    let ending = child.watch(timeout, |stream, bytes| {
        let shown = match stream {
            Stream::Output => terminal.feed(bytes),
            Stream::Error => {
                let (console, remarks) = log.split(bytes);
                terminal.feed(&console).and_then(|()| terminal.error.write_all(&remarks))
            }
        };
        if shown.is_err() || terminal.status.is_some() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    terminal.finish().and_then(|()| terminal.error.write_all(&log.line)).ok();
    match (terminal.status, ending) {
        (Some(status), _) => Outcome::Status(status),
        (_, Ending::Exited(status)) => match status.signal() {
            Some(signal) => Outcome::Signalled(signal),
            None => Outcome::Status(status.code().unwrap_or(1) as u8),
        },
        // Nobody reads the output any more, as after `| head`.
        (_, Ending::Stopped) => Outcome::Signalled(libc::SIGPIPE),
        (_, Ending::TimedOut) => Outcome::TimedOut,
        (_, Ending::Interrupted) => Outcome::Interrupted,
    }
}

/// A run whose console was collected.
pub struct Transcript {
    pub outcome: Outcome,
    pub output: String,
    pub error: String,
    pub events: Vec<Event>,
}

pub fn transcribe(image: &Image, board: &Board, options: &Options) -> Result<Transcript, Diagnostic> {
    let mut terminal = Terminal::new(&image.description, &image.elf, Vec::new(), Vec::new());
    let outcome = follow(start(image, board, options)?, board, options.timeout, &mut terminal);
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ok(Transcript {
        outcome,
        output: text(&terminal.output),
        error: text(&terminal.error),
        events: terminal.events,
    })
}

/// The emulator's own messages. A board without a UART prints by storing to its console address plus the byte, which
/// QEMU logs as an invalid access.
struct EmulatorLog {
    console_address: Option<u64>,
    line: Vec<u8>,
}

impl EmulatorLog {
    fn new(board: &Board) -> Self {
        let address = board.console.settings.get("address").filter(|_| board.console.kind.name == "qemu-log");
        Self { console_address: address.copied(), line: Vec::new() }
    }

    /// The console's bytes, and the lines that the user should see.
    fn split(&mut self, bytes: &[u8]) -> (Vec<u8>, Vec<u8>) {
        let (mut console, mut remarks) = (Vec::new(), Vec::new());
        for part in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend_from_slice(part);
            if !part.ends_with(b"\n") {
                break;
            }
            let line = std::mem::take(&mut self.line);
            let text = String::from_utf8_lossy(&line);
            match self.console_byte(&text) {
                Some(byte) => console.push(byte),
                None if ["has no peer", "no active timers"]
                    .iter()
                    .any(|noise| text.trim_end().ends_with(noise)) => {}
                None => remarks.extend_from_slice(&line),
            }
        }
        (console, remarks)
    }

    fn console_byte(&self, line: &str) -> Option<u8> {
        let digits = line.strip_prefix("Invalid ")?.split_once(" at addr 0x")?.1.split(',').next()?;
        u64::from_str_radix(digits, 16).ok()?.checked_sub(self.console_address?)?.try_into().ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_log_of_invalid_stores_is_a_console() {
        let mut log = EmulatorLog { console_address: Some(0xE000_0000), line: Vec::new() };
        assert_eq!(log.split(b"Invalid write at addr 0xE00"), (vec![], vec![]));
        let rest = b"00048, size 1\nnic lan9118.0 has no peer\nInvalid write at addr 0x10, size 4\n";
        assert_eq!(log.split(rest), (b"H".into(), b"Invalid write at addr 0x10, size 4\n".into()));
    }
}
