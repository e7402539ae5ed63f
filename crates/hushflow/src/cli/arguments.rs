//! The commands and their options. The doc comments here are the text of `--help`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use hushflow::{Checker, Input, Shard};

const EXAMPLES: &str = "\
Examples:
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
    /// Print a script that completes commands and options in a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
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
    /// A file that `check --certificate` wrote
    #[arg(value_hint = ValueHint::FilePath)]
    pub certificate: PathBuf,
    #[command(flatten)]
    pub sources: Sources,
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
    proof: bool,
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

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, such as x=1")?;
    Ok((name.to_owned(), value.to_owned()))
}
