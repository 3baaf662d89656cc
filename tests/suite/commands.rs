//! The table in `commands.txt`: every command has a row, and on long operands each row either
//! announces its work or does next to none. No clock is read.

use std::sync::LazyLock;

use crate::helpers::Impatient;
use crate::kit::counting::ALLOCATED;
use crate::kit::dialects::{DIALECTS, is_extended};
use dc9::{Dialect, Error, Machine, Memory, Number, Outcome, Settings, Value};

/// One pass over so many digits or bytes is past [`STEPS`], and past the time for a poll.
const LENGTH: usize = 400_000;
const STEPS: u64 = 2_000;

struct Row {
    command: &'static str,
    dialect: &'static str,
    group: &'static str,
    time: &'static str,
    cell: &'static str,
}

fn rows(dialect: Dialect) -> Vec<Row> {
    let (_, table) = include_str!("../commands.txt").split_once("[commands]\n").unwrap();
    let rows = table.lines().filter(|line| !line.starts_with('#')).map(|line| {
        let columns = Vec::from_iter(line.split("  ").map(str::trim).filter(|it| !it.is_empty()));
        let [command, dialect, group, time, cell] = columns[..] else { panic!("{line}") };
        Row { command, dialect, group, time, cell }
    });
    let applies = |row: &Row| match row.dialect {
        "all" => true,
        "gnu" => !is_extended(dialect),
        "extended" => is_extended(dialect),
        "unix" => dialect == Dialect::Unix,
        "bsd" => dialect == Dialect::Bsd,
        other => panic!("no dialect is called {other}"),
    };
    rows.filter(applies).collect()
}

fn settings(dialect: Dialect) -> Settings {
    let mut settings = Settings::default();
    (settings.dialect, settings.strict) = (dialect, true);
    settings
}

#[test]
fn every_command_has_a_row_and_every_row_a_command() {
    for dialect in DIALECTS {
        let is_known = |text: &[u8]| {
            let (mut machine, program) = (Machine::new(settings(dialect)), [text, b"l"].concat());
            let outcome = machine.run_expression("", &program, &mut Memory::default());
            outcome != Outcome::Failed(Error::Unimplemented(text[0]))
        };
        let skipped: &[u8] =
            if dialect == Dialect::Bsd { b" \t\n\x0B\x0C\r#" } else { b" \t\n\r#" };
        let singles = (0..=u8::MAX).filter(|byte| !skipped.contains(byte)).map(|byte| vec![byte]);
        let texts = singles.chain([b"!<", b"!=", b"!>"].map(Vec::from));
        let name = |text: Vec<u8>| match text[..] {
            [b'0'..=b'9' | b'A'..=b'F' | b'.'] => "0".into(),
            [b'_'] if dialect != Dialect::Bsd => "0".into(),
            _ => String::from_utf8_lossy(&text).into_owned(),
        };
        let known =
            std::collections::BTreeSet::from_iter(texts.filter(|it| is_known(it)).map(name));
        let listed = rows(dialect).iter().map(|row| row.command.to_string()).collect();
        assert_eq!(known, listed, "{dialect:?}");
    }
}

fn number(text: &str) -> Value {
    text.parse::<Number>().unwrap().into()
}

/// Long values for `a` and `b`, which agree up to their last digit, of each kind in the group.
fn operands(group: &str) -> Vec<&'static [Value; 2]> {
    static PAIRS: LazyLock<[[Value; 2]; 4]> = LazyLock::new(|| {
        let sevens = "7".repeat(LENGTH);
        let pair = |start| ["7", "6"].map(|last| number(&format!("{start}{sevens}{last}")));
        [pair(""), pair("7."), pair("-"), [sevens.as_str().into(), sevens.as_str().into()]]
    });
    let [whole, places, negative, text] = &*PAIRS;
    match group {
        "whole" | "none" | "count" | "-" => vec![whole],
        "one" | "two" => vec![whole, places, negative],
        "any" => vec![whole, places, text],
        "text" => vec![text],
        other => panic!("no group is called {other}"),
    }
}

/// The registers that the table promises, and the cell in `z`.
fn prepared(settings: Settings, row: &Row, [a, b]: &[Value; 2], host: &mut Impatient) -> Machine {
    static COUNTS: LazyLock<[Value; 2]> =
        LazyLock::new(|| [10, 3].map(|whole| number(&format!("{whole}.{}1", "0".repeat(LENGTH)))));
    let cell = match a {
        _ if !row.cell.contains('#') => row.cell.into(),
        Value::Number(number) => row.cell.replace('#', &number.to_string().replace('-', "_")),
        Value::String(bytes) => row.cell.replace('#', &format!("[{}]", bytes.escape_ascii())),
    };
    let fills_array = settings.dialect != Dialect::Busybox || matches!(a, Value::Number(_));
    let mut machine = Machine::new(settings);
    for value in [&cell.as_str().into(), &COUNTS[0], &COUNTS[1], b, a] {
        machine.push(value.clone());
    }
    let mut programs = vec!["dsa sw sb s3 sA sz []sm 0sc 0sh 1 2 3 0si"];
    programs.extend(fills_array.then_some("la5:h"));
    if row.group == "-" {
        programs.extend(["[li1+dsi d:h li100%0<y]dsyx"; 400]);
    }
    for program in programs {
        assert_eq!(machine.run_expression("", program.as_bytes(), host), Outcome::Finished);
    }
    machine
}

/// Whether the cell meets the step limit. If so it must also let a stop through, and if not it must
/// make nothing long.
fn is_announced(dialect: Dialect, row: &Row, operands: &[Value; 2]) -> bool {
    let name = format!("{} in {dialect:?}", row.cell);
    let host = &mut Impatient::default();
    host.memory.input.extend(b"1\n1\n1\n1\n");
    let mut limited = settings(dialect);
    limited.max_steps = Some(STEPS);
    let mut machine = prepared(limited, row, operands, host);
    // The first run has the cell parsed, and by the third it is fused.
    let mut run = || {
        let before = ALLOCATED.get();
        (machine.run_expression("", b"lzx", host), ALLOCATED.get() - before)
    };
    let [.., (outcome, allocated)] = [run(), run(), run()];
    if outcome != Outcome::Failed(Error::StepLimit(STEPS)) {
        // The reader's buffer takes 16 KB.
        assert!(allocated < LENGTH / 10, "{name} takes {allocated} bytes unannounced");
        assert!(outcome == Outcome::Finished || row.time == "grows", "{name}: {outcome:?}");
        return false;
    }
    let mut machine = prepared(settings(dialect), row, operands, host);
    host.armed = true;
    // The poll at the end of the run would come after this.
    _ = machine.run_expression("", b"lzx [late]P", host);
    assert!(!host.armed && !host.memory.output.ends_with(b"late"), "{name} never polls");
    true
}

fn check_announcements(dialect: Dialect) {
    for row in rows(dialect).iter().filter(|row| row.time != "-") {
        let refuses_strings = dialect == Dialect::Busybox && ["X", ":"].contains(&row.command);
        let group = if refuses_strings && row.group == "any" { "one" } else { row.group };
        let each = operands(group).into_iter().map(|it| is_announced(dialect, row, it));
        let announced = each.filter(|&is_so| is_so).count();
        assert_eq!(announced > 0, row.time == "grows", "{} in {dialect:?}", row.cell);
    }
}

/// That dialect has the rows of `gnu` too.
#[test]
fn every_row_of_unix_announces_its_work() {
    check_announcements(Dialect::Unix);
}

#[test]
fn every_row_of_bsd_announces_its_work() {
    check_announcements(Dialect::Bsd);
}

#[test]
fn every_row_of_busybox_announces_its_work() {
    check_announcements(Dialect::Busybox);
}

/// The core runs a macro the first time, and the fast paths then take over piece by piece.
#[test]
fn each_turn_of_a_loop_costs_as_many_steps_as_the_first() {
    let steps = |program: &str| {
        let runs_out = |&most: &u64| {
            let mut settings = Settings::default();
            settings.max_steps = Some(most);
            let outcome = Machine::new(settings).run_expression(
                "",
                program.as_bytes(),
                &mut Memory::default(),
            );
            outcome == Outcome::Failed(Error::StepLimit(most))
        };
        Vec::from_iter(0..20_000).partition_point(runs_out)
    };
    for callee in ["[1sc]sm", "[lnx]sm [1sc]sn", "5sm", "0 0:m", ""] {
        let totals = [0, 1, 2, 3, 4].map(|turns| {
            steps(&format!(
                "{}sa {callee} [lala=m lalb+sc]sx {}",
                "7".repeat(2000),
                "lxx".repeat(turns)
            ))
        });
        let turns = Vec::from_iter(totals.windows(2).map(|two| two[1] - two[0]));
        assert!(
            turns[0] > 400 && turns.iter().all(|&turn| turn == turns[0]),
            "{callee}: {turns:?}"
        );
    }
}

#[test]
fn the_step_limit_names_the_last_command_that_ran() {
    for most in 1..=8 {
        let (mut settings, mut host) = (Settings::default(), Memory::default());
        (settings.max_steps, settings.strict) = (Some(most), true);
        _ = Machine::new(settings).run_expression("-e", b"1 2 + 3 * 4 - 5 + ", &mut host);
        let place = format!("dc: -e:1:{}: program would exceed", 2 * most - 1);
        assert!(host.errors.starts_with(place.as_bytes()), "{}", host.errors.escape_ascii());
    }
}
