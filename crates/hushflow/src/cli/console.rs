//! Standard output and standard error: colour only on a terminal, and no panic on a closed pipe.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use hushflow::Message;

/// Writes to standard output. A reader that has seen enough, as `head` has, is no error.
pub fn write(text: &str) -> Result<(), String> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("error: cannot write to standard output: {error}"))
        }
        _ => Ok(()),
    }
}

/// Writes to standard output what may have colours.
pub fn show(value: &impl Display) -> Result<(), String> {
    write(&styled(value, &io::stdout()))
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn tell(value: &impl Display) {
    let _ = writeln!(io::stderr(), "{}", styled(value, &io::stderr()));
}

pub fn warn(warnings: &[Message]) {
    for warning in warnings {
        tell(warning);
        tell(&"");
    }
}

/// `anstream` knows about terminals, `NO_COLOR` and `CLICOLOR_FORCE`.
fn styled(value: &impl Display, stream: &impl RawStream) -> String {
    match AutoStream::choice(stream) {
        ColorChoice::Never => format!("{value}"),
        _ => format!("{value:#}"),
    }
}
