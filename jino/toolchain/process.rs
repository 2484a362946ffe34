//! Runs a firmware image or its emulator so that it never outlives Jino, however Jino ends.

use std::io::{self, IsTerminal, Read};
use std::ops::ControlFlow;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Once, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use super::files::failure;
use crate::diagnostic::Diagnostic;

/// The exit status of a shell command that Ctrl-C ended.
pub const INTERRUPTED_STATUS: u8 = 130;
const POLL: Duration = Duration::from_millis(20);
/// How long a process gets to put the terminal back in order before it is killed.
const GRACE: Duration = Duration::from_secs(1);

static LIVE_CHILDREN: AtomicUsize = AtomicUsize::new(0);
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Exited(ExitStatus),
    /// The reader of its output had seen enough.
    Stopped,
    TimedOut,
    Interrupted,
}

/// A child process that is ended when this value is dropped.
pub struct Supervised(Child);

impl Supervised {
    pub fn spawn(command: &mut Command) -> Result<Self, Diagnostic> {
        static HANDLER: Once = Once::new();
        // A program that embeds Jino may have its own handler, which then stays.
        HANDLER.call_once(|| drop(ctrlc::set_handler(on_signal)));
        die_with_parent(command);
        let child = command.spawn();
        let child = child.map_err(failure("run", command.get_program().as_ref()))?;
        LIVE_CHILDREN.fetch_add(1, Ordering::SeqCst);
        Ok(Self(child))
    }

    pub fn has_ended(&mut self) -> bool {
        !matches!(self.0.try_wait(), Ok(None))
    }

    /// Hands what the process writes to its piped streams to `read`, until it ends or must be ended.
    pub fn watch(
        mut self,
        timeout: Option<Duration>,
        mut read: impl FnMut(Stream, &[u8]) -> ControlFlow<()>,
    ) -> Ending {
        let started = Instant::now();
        let (sender, chunks) = mpsc::sync_channel(1024);
        forward(self.0.stdout.take(), Stream::Output, sender.clone());
        forward(self.0.stderr.take(), Stream::Error, sender);
        loop {
            if INTERRUPTED.load(Ordering::SeqCst) {
                return Ending::Interrupted;
            }
            if timeout.is_some_and(|limit| started.elapsed() >= limit) {
                return Ending::TimedOut;
            }
            match chunks.recv_timeout(POLL) {
                Ok((stream, bytes)) if read(stream, &bytes).is_break() => return Ending::Stopped,
                Ok(_) | Err(mpsc::RecvTimeoutError::Timeout) => {}
                Err(mpsc::RecvTimeoutError::Disconnected) => match self.0.try_wait() {
                    // Ctrl-C reaches the whole process group, and QEMU answers it with status 0.
                    Ok(Some(_)) if INTERRUPTED.load(Ordering::SeqCst) => return Ending::Interrupted,
                    Ok(Some(status)) => return Ending::Exited(status),
                    Ok(None) => thread::sleep(Duration::from_millis(1)),
                    Err(_) => return Ending::Stopped,
                },
            }
        }
    }
}

impl Drop for Supervised {
    fn drop(&mut self) {
        if !self.has_ended() {
            // SAFETY: kill has no memory effects, and the id is that of our own child, which is not yet reaped.
            unsafe { libc::kill(self.0.id() as libc::pid_t, libc::SIGTERM) };
            let asked = Instant::now();
            while !self.has_ended() && asked.elapsed() < GRACE {
                thread::sleep(Duration::from_millis(2));
            }
            self.0.kill().and_then(|()| self.0.wait()).ok();
        }
        LIVE_CHILDREN.fetch_sub(1, Ordering::SeqCst);
    }
}

/// Jino's own standard input, unless that is a terminal which a background job must leave alone.
pub fn own_input() -> Stdio {
    // SAFETY: both calls only read the state of this process.
    let in_background = io::stdin().is_terminal() && unsafe { libc::tcgetpgrp(0) != libc::getpgrp() };
    if in_background { Stdio::null() } else { Stdio::inherit() }
}

/// Whether Ctrl-C or a request to terminate has ended a run.
pub fn was_interrupted() -> bool {
    INTERRUPTED.load(Ordering::SeqCst)
}

/// Runs a program that has the terminal, and Ctrl-C, to itself.
pub fn in_foreground(command: &mut Command) -> Result<ExitStatus, Diagnostic> {
    let mut child = Supervised::spawn(command)?;
    // SAFETY: ignoring a signal installs no code. It comes after the spawn, so that the child does not inherit it.
    unsafe { libc::signal(libc::SIGINT, libc::SIG_IGN) };
    while !child.has_ended() && !was_interrupted() {
        thread::sleep(POLL);
    }
    Ok(child.0.try_wait().ok().flatten().unwrap_or(ExitStatus::from_raw(libc::SIGTERM)))
}

/// Ends every process that is being watched, as Ctrl-C does.
pub fn end_all() {
    INTERRUPTED.store(true, Ordering::SeqCst);
}

fn on_signal() {
    end_all();
    if LIVE_CHILDREN.load(Ordering::SeqCst) == 0 {
        std::process::exit(INTERRUPTED_STATUS.into());
    }
}

/// Covers the one ending that no handler sees, SIGKILL.
fn die_with_parent(command: &mut Command) {
    let request = || {
        #[cfg(target_os = "linux")]
        // SAFETY: prctl is async-signal-safe and touches no memory with this option.
        unsafe {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL)
        };
        Ok(())
    };
    // SAFETY: the closure neither allocates nor takes locks.
    unsafe { command.pre_exec(request) };
}

fn forward(
    pipe: Option<impl Read + Send + 'static>,
    stream: Stream,
    sender: mpsc::SyncSender<(Stream, Vec<u8>)>,
) {
    let Some(mut pipe) = pipe else { return };
    thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(count @ 1..) = pipe.read(&mut buffer) {
            if sender.send((stream, buffer[..count].to_vec())).is_err() {
                break;
            }
            // Emulators write byte by byte. A short rest lets bytes gather, and saves a wake-up for each.
            if count < 256 {
                thread::sleep(Duration::from_millis(1));
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_timeout_ends_even_a_process_that_ignores_requests() {
        let mut command = Command::new("sh");
        command.args(["-c", "trap '' TERM; exec sleep 60"]).stdout(Stdio::piped());
        let child = Supervised::spawn(&mut command).unwrap();
        let id = child.0.id();
        assert_eq!(
            child.watch(Some(Duration::from_millis(200)), |_, _| ControlFlow::Continue(())),
            Ending::TimedOut
        );
        // SAFETY: signal 0 only asks whether the process exists.
        assert_eq!(unsafe { libc::kill(id as libc::pid_t, 0) }, -1);
    }
}
