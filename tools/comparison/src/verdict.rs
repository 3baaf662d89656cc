//! Writes the report, as text or as JSON.

use std::io::{self, Write};

use super::json::{self, Object};
use super::kit::recorded::process::Answer;
use super::options::{GENERATED, Options};
use super::report::Report;
use super::review::{Item, Review, Standing};

pub struct Verdict<'a> {
    pub options: &'a Options,
    pub report: &'a Report,
    pub review: Review<'a>,
    /// What there is to say about the file of `--record` or `--accept`.
    pub remark: Option<String>,
    pub early_end: Option<String>,
}

impl Verdict<'_> {
    pub fn passes(&self) -> bool {
        self.review.items.is_empty() && self.early_end.is_none()
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { options, report, .. } = self;
        if options.json {
            return writeln!(out, "{}", self.as_json());
        }
        self.review.items.iter().try_for_each(|item| writeln!(out, "{}", item.entry))?;
        writeln!(out, "options: {}", options.text())?;
        writeln!(out, "Not tested: {}.", self.not_tested().join("; "))?;
        self.remark.iter().chain(&self.early_end).try_for_each(|line| writeln!(out, "{line}"))?;
        if !options.rerun.is_empty() {
            return writeln!(
                out,
                "{} run again: {}",
                counted(report.examples, "difference"),
                self.summary()
            );
        }
        writeln!(out, "{}", counted(report.fixed_cases, "fixed case"))?;
        writeln!(out, "{}", counted(report.edge_cases, "edge case"))?;
        let programs = counted(report.programs, "program");
        writeln!(out, "{programs} with --seed={}: {}", options.seed, self.summary())
    }

    fn summary(&self) -> String {
        let (accepted, left_out) = (self.review.accepted, self.left_out());
        if self.passes() && accepted + left_out == 0 {
            return "all agree".into();
        }
        let counts = format!(
            "{} compared, {accepted} accepted, {left_out} left out",
            self.report.compared()
        );
        match self.review.items.len() as u64 {
            0 => counts,
            groups => format!("{counts}; {} reported above", counted(groups, "group")),
        }
    }

    fn left_out(&self) -> u64 {
        self.report.unwanted + self.report.left_out.values().map(Vec::len).sum::<usize>() as u64
    }

    fn not_tested(&self) -> Vec<String> {
        let Options { stderr, status, skipped, without, no_errors, count, rerun, .. } =
            self.options;
        let left_out = self.report.left_out.iter().map(|(&part, programs)| match part {
            GENERATED => {
                format!(
                    "the phrases of a known cause in {}",
                    counted(programs.len() as u64, "program")
                )
            }
            _ => format!("{} in {part} like one at which the other dc stopped", programs.len()),
        });
        let all = [
            (self.report.fails_at_once, "all but the simplest program, which differs".into()),
            (!rerun.is_empty(), "all that the report did not hold".into()),
            (!skipped.is_empty(), format!("{} (--skip)", skipped.join(", "))),
            (
                !without.is_empty(),
                format!("the commands {} (--without)", String::from_iter(without)),
            ),
            (*no_errors, "errors and warnings (--no-errors)".into()),
            (*count == 0, "generated programs (--count)".into()),
            (!stderr, "stderr (--stderr)".into()),
            (!status, "the exit status (--status)".into()),
            (true, "!, ~/.dcrc, signals and the terminal".into()),
        ];
        left_out
            .chain(all.into_iter().filter(|(applies, _)| *applies).map(|(_, text)| text))
            .collect()
    }

    fn as_json(&self) -> Object {
        let Self { options, report, review, .. } = self;
        let (gone, others): (Vec<_>, Vec<_>) =
            review.items.iter().partition(|item| item.standing == Standing::Gone);
        let gone = gone.into_iter().map(|Item { entry, .. }| {
            let example = entry.field("case").or(entry.field("program")).unwrap_or_default();
            Object::default().text("title", &entry.title).text("example", example)
        });
        Object::default()
            .value("agree", self.passes())
            .text("options", options.text())
            .value("seed", options.seed)
            .value("fixed_cases", report.fixed_cases)
            .value("edge_cases", report.edge_cases)
            .value("programs", report.programs)
            .value("compared", report.compared())
            .value("accepted", review.accepted)
            .value("left_out", self.left_out())
            .value("early_end", self.early_end.as_ref().map_or("null".into(), json::string))
            .list("not_tested", self.not_tested().iter().map(json::string))
            .list("no_longer_differ", gone)
            .list("differences", others.into_iter().map(|item| format!("\n{}", as_json(item))))
    }
}

fn as_json(item: &Item) -> Object {
    let object = Object::default().text("title", &item.entry.title);
    let Some(found) = item.difference else { return object };
    let object = match &found.case {
        Some(case) => object.text("case", case.id).text("rule", case.rule).input(case),
        None => object.text("program", &found.program),
    };
    let answer = |answer: &Answer| Object::default().answer(answer);
    object.value("dc9", answer(&found.ours)).value("other", answer(&found.theirs))
}

pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
