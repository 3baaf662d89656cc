//! Writes the report, as text or as JSON.

use std::io::{self, Write};
use std::sync::atomic::Ordering::Relaxed;

use super::difference::Difference;
use super::entry::Entry;
use super::json::{self, Object};
use super::judge::Judge;
use super::kit::recorded::process::Answer;
use super::options::Options;
use super::report::Report;

pub fn write(
    report: &Report,
    judge: &Judge,
    early_end: Option<&str>,
    out: &mut dyn Write,
) -> io::Result<()> {
    if judge.options.json {
        writeln!(out, "{}", as_json(report, judge, early_end))
    } else {
        write_text(report, judge, out)?;
        early_end.map_or(Ok(()), |reason| writeln!(out, "{reason}"))
    }
}

fn write_text(report: &Report, judge: &Judge, out: &mut dyn Write) -> io::Result<()> {
    let groups = report.groups();
    for found in &groups {
        writeln!(out, "{}", Entry::of(found))?;
    }
    for entry in &report.gone {
        writeln!(out, "{}", entry.as_gone())?;
    }
    writeln!(out, "options: {}", judge.options.text())?;
    writeln!(out, "Not tested: {}.", not_tested(report, judge).join("; "))?;
    if !judge.options.accepted.is_empty() {
        let covered = counted(judge.covered.load(Relaxed), "difference");
        writeln!(out, "{covered} accepted; entries that no longer differ: {}", report.gone.len())?;
    }
    let verdict = match groups.len() as u64 {
        0 if report.gone.is_empty() => "all agree".into(),
        0 => "an accepted difference is gone".into(),
        count if report.run_again.is_some() => format!("{} left", counted(count, "group")),
        count => {
            format!("{} with a difference; {} in all", report.differing, counted(count, "group"))
        }
    };
    if let Some(count) = report.run_again {
        return writeln!(out, "{} run again: {verdict}", counted(count, "difference"));
    }
    writeln!(out, "{}", counted(report.fixed_cases, "fixed case"))?;
    write!(out, "{}", counted(report.edge_cases, "edge case"))?;
    match report.left_out {
        0 => writeln!(out)?,
        count => writeln!(out, ", less {count} like one at which a dc stopped")?,
    }
    let programs = counted(report.programs, "program");
    writeln!(out, "{programs} with --seed={}: {verdict}", judge.options.seed)
}

fn not_tested(report: &Report, judge: &Judge) -> Vec<String> {
    let Options { stderr, status, skipped, without, no_errors, count, .. } = judge.options;
    let avoided = judge.meant.iter().filter(|meant| meant.is_avoided()).count();
    let all = [
        (report.fails_at_once, "all but the simplest program, which differs".into()),
        (report.run_again.is_some(), "all that the report did not hold".into()),
        (!skipped.is_empty(), format!("{} (--skip)", skipped.join(", "))),
        (!without.is_empty(), format!("the commands {without} (--without)")),
        (*no_errors, "errors and warnings (--no-errors)".into()),
        (*count == 0, "generated programs (--count)".into()),
        (
            *count > 0 && avoided > 0,
            "generated programs that meet the `when` of an accepted difference".into(),
        ),
        (!stderr, "stderr (--stderr)".into()),
        (!status, "the exit status (--status)".into()),
        (true, "!, ~/.dcrc, signals and the terminal".into()),
    ];
    all.into_iter().filter(|(applies, _)| *applies).map(|(_, text)| text).collect()
}

fn as_json(report: &Report, judge: &Judge, early_end: Option<&str>) -> Object {
    let gone = |entry: &Entry| Object::default().text("title", &entry.title);
    Object::default()
        .value("agree", report.agrees() && early_end.is_none())
        .text("options", judge.options.text())
        .value("seed", judge.options.seed)
        .value("fixed_cases", report.fixed_cases)
        .value("edge_cases", report.edge_cases)
        .value("left_out", report.left_out)
        .value("programs", report.programs)
        .value("accepted", judge.covered.load(Relaxed))
        .value("early_end", early_end.map_or("null".into(), json::string))
        .list("not_tested", not_tested(report, judge).iter().map(json::string))
        .list("no_longer_differ", report.gone.iter().map(gone))
        .list("differences", report.groups().into_iter().map(|found| format!("\n{}", group(found))))
}

fn group(found: &Difference) -> Object {
    let object = Object::default().text("title", Entry::of(found).title);
    let object = match &found.case {
        Some(case) => object.text("case", case.id).text("rule", case.rule).input(case),
        None => object.text("program", &found.program),
    };
    let answer = |answer: &Answer| Object::default().answer(answer);
    object.value("dc9", answer(&found.ours)).value("other", answer(&found.theirs))
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
