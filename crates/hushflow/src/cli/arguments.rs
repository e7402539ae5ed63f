//! The commands and their options. The doc comments here are the text of `--help`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use hushflow::{Checker, Input, Shard};

const EXAMPLES: &str = "\
Examples:
  hushflow scan                               Decide each log line of the project in this folder
  hushflow check Login.java                   Decide the JML contracts of a file
  hushflow check src --policy rifl.xml        Decide a RIFL policy for a project
  hushflow check login.hf --proof             Show the proof of a .hf program
  hushflow deps login.hf                      Show what each output depends on
  hushflow run login.hf --set guess=1234      Run a .hf program

Exit codes:
  0  Everything is secure or valid
  1  Something leaks or is invalid
  2  The input or the call is wrong
  3  No leak was found, and something is unknown";

const SCAN_EXAMPLES: &str = "\
Examples:
  hushflow scan
  hushflow scan --write-baseline hushflow-baseline.json
  hushflow scan --baseline hushflow-baseline.json --format sarif > hushflow.sarif
  hushflow scan server client --format html > report.html
  hushflow scan --explain Login.java:42";

const LSP_PATHS: &str = "Java files, or folders to read as repositories [default: the editor's]";

const CHECK_EXAMPLES: &str = "\
Examples:
  hushflow check src/main/java
  hushflow check src stubs --policy rifl.xml --entry 'shop.Till.pay(int,java.lang.String)'
  hushflow check src --format sarif --shard 2/4 > hushflow.sarif
  hushflow check src --format html > report.html
  hushflow check src --certificate proofs.json";

const RECHECK_EXAMPLES: &str = "\
Examples:
  hushflow recheck proofs.json src
  hushflow recheck proofs.json src --policy rifl.xml --solver cvc5
  hushflow recheck proofs.json src --save proofs.json";

const DEPS_EXAMPLES: &str = "\
Examples:
  hushflow deps multiply.hf
  hushflow deps Payroll.java --format json";

const RUN_EXAMPLES: &str = "\
Examples:
  hushflow run login.hf --set password=7 --set guess=7
  hushflow run list.hf --set 'head=#1' --set '#1.value=4' --set 'hash(4)=9'";

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  source <(hushflow completions bash)
  hushflow completions fish > ~/.config/fish/completions/hushflow.fish";

/// Proves that a program keeps its secrets, or shows two runs that give one away
#[derive(Parser)]
#[command(name = "hushflow", after_help = EXAMPLES, arg_required_else_help = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// Print the version, and the solver that was found
    #[arg(short = 'V', long)]
    pub version: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Decide whether a secret can reach each log line, exception or response of a Java project
    #[command(after_help = SCAN_EXAMPLES)]
    Scan(Scan),
    /// Write a first hushflow.toml, from the secrets, loggers and handlers of a project
    Init {
        /// The root of the project, where the file goes. One that is there is never overwritten
        #[arg(default_value = ".", value_hint = ValueHint::DirPath)]
        folder: PathBuf,

        /// The encoding of files that do not mark their own [default: UTF-8, else Windows-1252]
        #[arg(long, value_name = "NAME")]
        encoding: Option<String>,
    },
    /// Decide every obligation of Java or .hf sources
    #[command(after_help = CHECK_EXAMPLES)]
    Check(Check),
    /// Replay saved proofs against the sources, with no search
    #[command(after_help = RECHECK_EXAMPLES)]
    Recheck(Recheck),
    /// Show each output as a term over the inputs, and which inputs it needs
    #[command(after_help = DEPS_EXAMPLES)]
    Deps(Deps),
    /// Run a .hf program and print its final state
    #[command(after_help = RUN_EXAMPLES)]
    Run(Run),
    /// Show a scan's verdicts in an editor, as a language server on standard input and output
    Lsp(Lsp),
    /// Print a script that completes commands and options in a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Scan {
    #[command(flatten)]
    pub project: Project,

    /// The mildest verdict that fails the run
    #[arg(long, value_enum, value_name = "VERDICT", default_value_t, help_heading = "Findings")]
    pub fail_on: FailOn,

    /// Let only the findings fail that are not in this file
    #[arg(long, value_name = "FILE", help_heading = "Findings")]
    pub baseline: Option<PathBuf>,

    /// Save today's findings for `--baseline`, and pass
    #[arg(long, value_name = "FILE", help_heading = "Findings")]
    #[arg(conflicts_with_all = ["baseline", "shard", "explain"])]
    pub write_baseline: Option<PathBuf>,

    /// Report only the sink on this line, and say why it has its verdict
    #[arg(long, value_name = "FILE:LINE", value_parser = place, help_heading = "Findings")]
    #[arg(conflicts_with_all = ["shard", "certificate"])]
    pub explain: Option<(PathBuf, usize)>,

    #[command(flatten)]
    pub output: Output,

    /// Save the proofs for `recheck`
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub certificate: Option<PathBuf>,

    /// Write a Java program for each leak that makes both runs on a JVM
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, help_heading = "Output")]
    pub replay: Option<PathBuf>,

    /// Do not look for a rule that would permit a leak, nor for releases that no proof needs
    #[arg(long, help_heading = "Output")]
    pub no_advice: bool,

    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
#[command(mut_arg("paths", |paths| paths.default_value(None).help(LSP_PATHS)))]
#[command(mut_arg("shard", |shard| shard.hide(true)))]
pub struct Lsp {
    #[command(flatten)]
    pub project: Project,

    /// Show only the findings that are not in this file
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    pub baseline: Option<PathBuf>,

    /// Some editors pass this to every server
    #[arg(long, hide = true)]
    stdio: bool,

    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
pub struct Project {
    /// Java files, or folders to read as repositories. Together they form one project
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,

    /// The policy [default: hushflow.toml in the first path or the current folder, else none]
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    policy: Option<PathBuf>,

    /// The encoding of files that do not mark their own [default: UTF-8, else Windows-1252]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    encoding: Option<String>,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub sources: Sources,
    #[command(flatten)]
    pub output: Output,

    /// Save the proofs for `recheck`
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub certificate: Option<PathBuf>,

    /// Write a Java program for each Java leak that makes both runs on a JVM
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, help_heading = "Output")]
    pub replay: Option<PathBuf>,

    /// Do not look for a release that would permit a leak, nor for releases that no proof needs
    #[arg(long, help_heading = "Output")]
    pub no_advice: bool,

    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
pub struct Recheck {
    /// A file that `check --certificate` or `scan --certificate` wrote
    #[arg(value_hint = ValueHint::FilePath)]
    pub certificate: PathBuf,
    #[command(flatten)]
    pub sources: Sources,

    /// For a scan's certificate: the findings that need no proof
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    pub baseline: Option<PathBuf>,

    #[command(flatten)]
    pub output: Output,

    /// If every obligation holds, save the proofs, with those that had to be made anew
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub save: Option<PathBuf>,

    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
pub struct Deps {
    /// The form of standard output
    #[arg(long, value_enum, default_value_t)]
    pub format: PlainFormat,
    #[command(flatten)]
    pub sources: Sources,
    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
pub struct Run {
    /// A .hf file
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,

    /// The initial value of a variable, a field or a function call; the rest are 0, false or null
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    pub set: Vec<(String, String)>,

    /// Stop after this many statements, with exit code 3
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    pub steps: u64,

    /// The form of standard output
    #[arg(long, value_enum, default_value_t)]
    pub format: PlainFormat,

    /// The encoding of the file, if it does not mark its own
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

#[derive(Args)]
pub struct Sources {
    /// Files, or folders to search. Each .hf file is its own program; all .java files form one
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// A RIFL policy for the Java program
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    policy: Option<PathBuf>,

    /// A method at which runs start, such as 'pkg.Class.method(int)'; may be repeated
    #[arg(long, value_name = "METHOD", help_heading = "Input")]
    entry: Vec<String>,

    /// Count an exception that escapes from an entry as an output
    #[arg(long, help_heading = "Input")]
    observe_exceptions: bool,

    /// The encoding of files that do not mark their own [default: UTF-8, else Windows-1252]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    encoding: Option<String>,
}

#[derive(Args)]
pub struct Output {
    /// The form of standard output
    #[arg(long, value_enum, default_value_t, help_heading = "Output")]
    pub format: Format,

    /// Print the sequent tree of each proof
    #[arg(long, help_heading = "Output")]
    pub proof: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Effort")]
pub struct Effort {
    /// z3, cvc5, none or a path [default: $HUSHFLOW_SOLVER, a z3 beside hushflow, z3 or cvc5 on PATH]
    #[arg(long, value_hint = ValueHint::ExecutablePath)]
    solver: Option<String>,

    /// The work for each obligation, as a multiple of the usual; it is counted in steps, not in time
    #[arg(long, value_name = "FACTOR", default_value = "1", value_parser = factor)]
    effort: f64,

    /// A backstop for each obligation; past it the work stops, with a warning
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,

    /// Obligations in parallel; the report does not depend on it [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Take only part I of N of the obligations, counted from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Sarif,
    Html,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum PlainFormat {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum FailOn {
    Leak,
    #[default]
    Unknown,
}

impl Project {
    pub fn input(&self) -> Input {
        let input = self.paths.iter().fold(Input::new(), Input::path);
        let input = self.policy.iter().fold(input, Input::policy);
        self.encoding.iter().fold(input, Input::encoding)
    }
}

impl Sources {
    pub fn input(&self) -> Input {
        let input = self.paths.iter().fold(Input::new(), Input::path);
        let input = self.policy.iter().fold(input, Input::policy);
        let input = self.entry.iter().fold(input, Input::entry);
        let input = self.encoding.iter().fold(input, Input::encoding);
        input.observe_exceptions(self.observe_exceptions)
    }
}

impl Output {
    /// The page always has the proofs, since it can fold them away.
    pub fn shows_proofs(&self) -> bool {
        self.proof || self.format == Format::Html
    }
}

impl Effort {
    pub fn checker(&self) -> Checker {
        let checker = Checker::new().effort(self.effort).timeout(self.timeout);
        let checker = checker.jobs(self.jobs.map_or(0, usize::from));
        let checker = self.solver.iter().fold(checker, Checker::solver);
        self.shard.into_iter().fold(checker, Checker::shard)
    }
}

fn factor(text: &str) -> Result<f64, &'static str> {
    let factor = text.parse().ok().filter(|factor: &f64| *factor > 0.0);
    factor.ok_or("expected a number above 0, such as 4 or 0.5")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| *seconds > 0.0);
    let duration = |seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
    seconds.map(duration).ok_or("expected a number of seconds above 0, such as 30 or 0.5")
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let parts = text.split_once('/');
    let shard =
        parts.and_then(|(index, count)| Shard::new(index.parse().ok()?, count.parse().ok()?));
    shard.ok_or("expected I/N with I from 1 to N, such as 2/4")
}

fn place(text: &str) -> Result<(PathBuf, usize), &'static str> {
    let parts = text.rsplit_once(':').filter(|(file, _)| !file.is_empty());
    let place = parts.and_then(|(file, line)| Some((file.into(), line.parse().ok()?)));
    place.filter(|(_, line)| *line > 0).ok_or("expected FILE:LINE, such as src/Login.java:42")
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, such as x=1")?;
    Ok((name.to_owned(), value.to_owned()))
}
