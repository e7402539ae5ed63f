//! Which solver to run, and which dialect it speaks.

use std::env;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, OnceLock, mpsc};
use std::time::Duration;

use crate::SolverError;
use crate::error::excerpt;
use crate::process::Process;

/// How long a program may take to say its version.
const VERSION_PATIENCE: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Z3,
    Cvc5,
}

impl Dialect {
    fn named_in(text: &str) -> Option<Dialect> {
        let text = text.to_lowercase();
        let names = [("cvc", Dialect::Cvc5), ("z3", Dialect::Z3)];
        names.into_iter().find(|(name, _)| text.contains(name)).map(|(_, dialect)| dialect)
    }
}

/// A solver's executable. Nothing is started, and it need not exist, until it is asked something.
#[derive(Clone, Debug)]
pub struct SolverCommand {
    program: PathBuf,
    dialect: Arc<OnceLock<Dialect>>,
}

impl SolverCommand {
    /// `choice` is `z3`, `cvc5`, `none` or a path. Without one: `HUSHFLOW_SOLVER`, then a `z3`
    /// beside this executable, then `z3` or `cvc5` on `PATH`.
    ///
    /// A solver that was asked for is returned even if it is absent, so that a query names it.
    pub fn locate(choice: Option<&str>) -> Option<SolverCommand> {
        let variable = env::var_os("HUSHFLOW_SOLVER").filter(|value| !value.is_empty());
        let program = match choice.map(PathBuf::from).or(variable.map(PathBuf::from)) {
            None => find("z3").or_else(|| find("cvc5"))?,
            Some(choice) => match choice.to_str() {
                Some("none") => return None,
                Some(name @ ("z3" | "cvc5")) => find(name).unwrap_or(choice),
                _ if choice.is_file() => Path::new(".").join(choice).components().collect(),
                _ => choice,
            },
        };
        Some(SolverCommand { program, dialect: Arc::default() })
    }

    pub fn path(&self) -> &Path {
        &self.program
    }

    /// The first line that the program prints for `--version`.
    pub fn version(&self) -> Result<String, SolverError> {
        self.version_within(VERSION_PATIENCE)
    }

    fn version_within(&self, patience: Duration) -> Result<String, SolverError> {
        let mut process = self.start(&["--version"])?;
        drop(process.child.stdin.take());
        let (sender, receiver) = mpsc::channel();
        let output = process.child.stdout.take();
        let read_line = move || {
            let mut line = Vec::new();
            if let Some(output) = output {
                let _ = BufReader::new(output.take(1024)).read_until(b'\n', &mut line);
            }
            let _ = sender.send(excerpt(&String::from_utf8_lossy(&line)));
        };
        std::thread::Builder::new().spawn(read_line).map_err(|error| self.cannot_start(&error))?;
        match receiver.recv_timeout(patience) {
            Ok(line) if line.is_empty() => Err(SolverError::Nonsense("no version".to_owned())),
            Ok(line) => Ok(line.trim_start_matches("This is ").to_owned()),
            Err(_) => Err(SolverError::Timeout),
        }
    }

    /// The file's name tells the dialect; failing that its version does; failing that it is Z3's.
    pub(crate) fn dialect(&self, patience: Duration) -> Dialect {
        *self.dialect.get_or_init(|| {
            let by_version =
                || Dialect::named_in(&self.version_within(patience.min(VERSION_PATIENCE)).ok()?);
            let name = self.program.file_name().unwrap_or_default().to_string_lossy();
            Dialect::named_in(&name).or_else(by_version).unwrap_or(Dialect::Z3)
        })
    }

    pub(crate) fn start(&self, arguments: &[&str]) -> Result<Process, SolverError> {
        Process::start(Command::new(&self.program).args(arguments))
            .map_err(|error| self.cannot_start(&error))
    }

    pub(crate) fn cannot_start(&self, error: &std::io::Error) -> SolverError {
        let program = self.program.display().to_string();
        SolverError::CannotStart { program, cause: error.to_string() }
    }
}

/// Looks beside this executable, where `pip` puts the `z3` of `z3-solver`, and then on `PATH`.
fn find(name: &str) -> Option<PathBuf> {
    let file = format!("{name}{}", env::consts::EXE_SUFFIX);
    let beside = env::current_exe().ok().and_then(|path| path.parent().map(Path::to_owned));
    let path = env::var_os("PATH").unwrap_or_default();
    // A relative entry would run a program out of the very tree that is being checked.
    let folders = beside.into_iter().chain(env::split_paths(&path).filter(|f| f.is_absolute()));
    folders.map(|folder| folder.join(&file)).find(|program| is_executable(program))
}

#[cfg(unix)]
fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    path.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
fn is_executable(path: &Path) -> bool {
    path.is_file()
}
