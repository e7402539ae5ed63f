//! The `hushflow` command: arguments in, a report and an exit code out. It uses only the library's
//! public interface.

mod arguments;
mod console;
mod progress;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use hushflow::{Baseline, Certificate, Checker, Input, Report, Status};

use arguments::{
    Arguments, Check, Command, Deps, FailOn, Format, Lsp, PlainFormat, Recheck, Run, Scan,
};
use progress::with_progress;

/// Syntax trees and terms are many small allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The exit code for a wrong input or call, which is also what `clap` uses.
const WRONG_INPUT: u8 = 2;

/// An exit code, or what went wrong.
type Outcome = Result<u8, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command.filter(|_| !arguments.version) {
        Some(Command::Scan(arguments)) => scan(&arguments),
        Some(Command::Init { folder, encoding }) => init(folder, encoding),
        Some(Command::Check(arguments)) => check(&arguments),
        Some(Command::Recheck(arguments)) => recheck(&arguments),
        Some(Command::Deps(arguments)) => deps(&arguments),
        Some(Command::Run(arguments)) => run(&arguments),
        Some(Command::Lsp(arguments)) => lsp(&arguments),
        Some(Command::Completions { shell }) => completions(shell),
        None => version(),
    };
    ExitCode::from(outcome.unwrap_or_else(|error| {
        console::tell(&error);
        WRONG_INPUT
    }))
}

fn scan(arguments: &Scan) -> Outcome {
    let input = arguments.project.input();
    let mut baseline = arguments.baseline.as_ref().map(Baseline::load).transpose()?;
    arguments.write_baseline.iter().try_for_each(Baseline::can_save)?;
    arguments.certificate.iter().try_for_each(|path| Certificate::can_save(path, &input))?;
    // Unlike a check's page, a scan's has proofs only on request: there would be thousands.
    let checker = arguments.effort.checker().proofs(arguments.output.proof);
    let checker = checker.certificate(arguments.certificate.is_some()).advice(!arguments.no_advice);
    let checker = checker.replays(arguments.replay.is_some());
    let report = with_progress(checker, |checker| match &arguments.explain {
        Some((file, line)) => checker.explain(&input, file, *line),
        None => checker.scan(&input),
    })?;
    if let Some(folder) = &arguments.replay {
        report.replays().iter().try_for_each(|replay| replay.save(folder))?;
    }
    if let (Some(path), Some(certificate)) = (&arguments.certificate, report.certificate()) {
        certificate.save(path, &input)?;
    }
    if let Some(path) = &arguments.write_baseline {
        baseline.insert(Baseline::of(&report)).save(path)?;
    }
    let report = baseline.iter().fold(report, Report::with_baseline);
    let code = publish(&report, arguments.output.format)?;
    let is_tolerated = report.status() == Status::Unknown && arguments.fail_on == FailOn::Leak;
    Ok(if is_tolerated { 0 } else { code })
}

fn init(folder: PathBuf, encoding: Option<String>) -> Outcome {
    let input = encoding.into_iter().fold(Input::new().path(folder), Input::encoding);
    let path = with_progress(Checker::new(), |checker| checker.init(&input))?;
    console::write(&format!(
        "wrote {}; read it through, and run `hushflow scan`\n",
        path.display()
    ))?;
    Ok(0)
}

fn check(arguments: &Check) -> Outcome {
    let input = arguments.sources.input();
    if let Some(path) = &arguments.certificate {
        Certificate::can_save(path, &input)?;
    }
    let checker = arguments.effort.checker().proofs(arguments.output.shows_proofs());
    let checker = checker.certificate(arguments.certificate.is_some()).advice(!arguments.no_advice);
    let checker = checker.replays(arguments.replay.is_some()).free_memory(false);
    let report = with_progress(checker, |checker| checker.check(&input))?;
    if let Some(folder) = &arguments.replay {
        report.replays().iter().try_for_each(|replay| replay.save(folder))?;
    }
    if let (Some(path), Some(certificate)) = (&arguments.certificate, report.certificate()) {
        certificate.save(path, &input)?;
    }
    publish(&report, arguments.output.format)
}

fn recheck(arguments: &Recheck) -> Outcome {
    let certificate = Certificate::load(&arguments.certificate)?;
    let baseline = arguments.baseline.as_ref().map(Baseline::load).transpose()?;
    let input = arguments.sources.input();
    let checker = arguments.effort.checker().proofs(arguments.output.shows_proofs());
    if let Some(path) = &arguments.save {
        Certificate::can_save(path, &input)?;
    }
    let checker = checker.certificate(arguments.save.is_some());
    let report = with_progress(checker, |checker| checker.recheck(&certificate, &input))?;
    let report = baseline.iter().fold(report, Report::with_baseline);
    if let (Some(path), Some(current)) = (&arguments.save, report.certificate()) {
        // The file may be the certificate itself, which must not lose a proof.
        match report.status() {
            Status::Holds => current.save(path, &input)?,
            _ => console::tell(&format!("{}: not saved, since a proof is lacking", path.display())),
        }
    }
    let code = publish(&report, arguments.output.format)?;
    if report.status() == Status::Rejected {
        console::tell(&"error: the certificate is rejected: it does not prove every obligation");
    }
    Ok(code)
}

fn publish(report: &Report, format: Format) -> Outcome {
    console::warn(&report.warnings());
    match format {
        Format::Text => console::show(report)?,
        Format::Json => console::write(&report.render(hushflow::Format::Json))?,
        Format::Sarif => console::write(&report.render(hushflow::Format::Sarif))?,
        Format::Html => console::write(&report.render(hushflow::Format::Html))?,
    }
    Ok(report.status().exit_code())
}

fn deps(arguments: &Deps) -> Outcome {
    let input = arguments.sources.input();
    let found = with_progress(arguments.effort.checker(), |checker| checker.dependencies(&input))?;
    console::warn(found.warnings());
    match arguments.format {
        PlainFormat::Text => console::show(&found)?,
        PlainFormat::Json => console::write(&found.to_json())?,
    }
    Ok(if found.is_complete() { 0 } else { Status::Unknown.exit_code() })
}

fn run(arguments: &Run) -> Outcome {
    let input = arguments.encoding.iter().fold(Input::new().path(&arguments.file), Input::encoding);
    let initial = arguments.set.iter().map(|(name, value)| (name.as_str(), value.as_str()));
    let execution = hushflow::run(&input, initial, arguments.steps)?;
    console::warn(execution.warnings());
    match arguments.format {
        PlainFormat::Text => console::show(&execution)?,
        PlainFormat::Json => console::write(&execution.to_json())?,
    }
    let Some(stop) = execution.stop() else { return Ok(0) };
    let steps = execution.steps();
    console::tell(&format!("stopped after {steps} steps, so this state is not final: {stop}"));
    Ok(Status::Unknown.exit_code())
}

fn lsp(arguments: &Lsp) -> Outcome {
    let checker = arguments.effort.checker();
    // The protocol has its own exit code for an end that was not agreed.
    let served = checker.serve(&arguments.project.input(), arguments.baseline.as_deref());
    Ok(served.map_err(|error| console::tell(&error)).map_or(1, |()| 0))
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "hushflow", &mut script);
    console::write(&String::from_utf8_lossy(&script))?;
    Ok(0)
}

fn version() -> Outcome {
    let solver = Checker::new().describe_solver();
    let solver = solver.as_deref().unwrap_or("none; `pip install z3-solver` brings one");
    console::write(&format!("hushflow {}\nsolver: {solver}\n", env!("CARGO_PKG_VERSION")))?;
    Ok(0)
}
