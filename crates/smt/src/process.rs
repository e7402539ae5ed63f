//! A child process that cannot outlive this one.
//!
//! On Unix the child joins the process group of a guard: a shell that waits for a pipe from this
//! process to close, and then kills the group. The pipe closes however this process ends, SIGKILL
//! included, and the group holds whatever a wrapper script has started.

use std::io;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

pub(crate) struct Process {
    pub child: Child,
    guard: Option<Child>,
}

impl Process {
    /// Starts `command` with all three streams piped.
    pub fn start(command: &mut Command) -> io::Result<Process> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let guard = guard(command);
        match command.spawn() {
            Ok(child) => {
                limit_memory(&child);
                Ok(Process { child, guard })
            }
            Err(error) => {
                release(guard);
                Err(error)
            }
        }
    }

    /// How the child ended, if it does so within `patience`.
    pub fn exit_status(&mut self, patience: Duration) -> Option<ExitStatus> {
        let start = Instant::now();
        loop {
            match self.child.try_wait() {
                Ok(None) if start.elapsed() < patience => {
                    std::thread::sleep(Duration::from_millis(1));
                }
                status => return status.ok().flatten(),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Both calls fail only if the child is gone already.
        let _ = self.child.kill();
        release(self.guard.take());
        let _ = self.child.wait();
    }
}

/// `wait` closes the guard's input first, which is its cue.
fn release(guard: Option<Child>) {
    if let Some(mut guard) = guard {
        let _ = guard.wait();
    }
}

#[cfg(unix)]
fn guard(command: &mut Command) -> Option<Child> {
    use std::os::unix::process::CommandExt;

    let guard = Command::new("/bin/sh")
        .args(["-c", "read -r line; kill -s KILL 0"])
        .env_clear()
        .process_group(0)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    command.process_group(guard.id().cast_signed());
    Some(guard)
}

/// Without a guard, a solver still ends at its own time limit, when it finds its input closed.
#[cfg(not(unix))]
fn guard(_: &mut Command) -> Option<Child> {
    None
}

#[cfg(target_os = "linux")]
#[expect(unsafe_code, reason = "the standard library cannot set a child's resource limits")]
fn limit_memory(child: &Child) {
    const BYTES: libc::rlim_t = 1536 << 20;
    let limit = libc::rlimit { rlim_cur: BYTES, rlim_max: BYTES };
    // SAFETY: `limit` outlives the call, and the old limit may be null. The id is still the
    // child's, which has not been waited for. On failure the inherited limit stays.
    unsafe {
        libc::prlimit(child.id().cast_signed(), libc::RLIMIT_DATA, &limit, std::ptr::null_mut());
    }
}

#[cfg(not(target_os = "linux"))]
fn limit_memory(_: &Child) {}
