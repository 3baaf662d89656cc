//! What a machine asks of its host, and when; and what work it spares itself.

use std::io;

use crate::helpers::Impatient;
use dc9::{Error, Host, Machine, Memory, Outcome, Purpose, Settings};

/// Has no input, and counts.
#[derive(Default)]
struct Counter {
    errors: Vec<u8>,
    polls: usize,
    since_poll: usize,
    most_between_polls: usize,
    is_full: bool,
    interrupts: bool,
    interrupts_after_output: bool,
}

impl Host for Counter {
    fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.interrupts |= self.interrupts_after_output;
        self.since_poll += bytes.len();
        self.most_between_polls = self.most_between_polls.max(self.since_poll);
        Ok(())
    }

    fn report(&mut self, line: &[u8]) -> io::Result<()> {
        self.errors.extend(line);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.is_full { Err(io::Error::other("full")) } else { Ok(()) }
    }

    fn poll(&mut self) -> io::Result<bool> {
        self.polls += 1;
        self.since_poll = 0;
        Ok(self.interrupts)
    }
}

/// Gives one of its lines for each read, and keeps what each was for.
#[derive(Default)]
struct Typist {
    lines: std::vec::IntoIter<&'static str>,
    is_typed: bool,
    purposes: Vec<Purpose>,
    commands: Vec<Vec<u8>>,
    memory: Memory,
}

impl Typist {
    fn of(lines: &[&'static str]) -> Self {
        Self { lines: Vec::from(lines).into_iter(), ..Self::default() }
    }
}

impl Host for Typist {
    fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.memory.print(bytes)
    }

    fn report(&mut self, line: &[u8]) -> io::Result<()> {
        self.memory.report(line)
    }

    fn read(&mut self, buffer: &mut [u8], purpose: Purpose) -> io::Result<usize> {
        self.purposes.push(purpose);
        io::Read::read(&mut self.lines.next().unwrap_or("").as_bytes(), buffer)
    }

    fn shell(&mut self, line: &[u8]) -> io::Result<()> {
        self.commands.push(line.into());
        Ok(())
    }

    fn input_is_typed(&self) -> bool {
        self.is_typed
    }
}

fn machine(change: impl FnOnce(&mut Settings)) -> Machine {
    let mut settings = Settings::default();
    change(&mut settings);
    Machine::new(settings)
}

#[test]
fn a_host_that_cannot_read_has_an_empty_input() {
    let (mut machine, mut host) = (machine(|it| it.max_steps = Some(99)), Counter::default());
    assert_eq!(machine.run_input("stdin", &mut host), Outcome::Finished);
    assert_eq!(host.errors, b"");
}

#[test]
fn a_host_has_no_shell_of_its_own_accord() {
    let mut host = Counter::default();
    _ = machine(|it| it.shell = true).run_expression("-e", b"!true", &mut host);
    assert_eq!(host.errors, b"dc: could not start a shell: unsupported\n");
}

#[test]
fn a_read_says_what_it_is_for() {
    let mut host = Typist::of(&["[a\n", "]1\\\n", "2 ?\n", "3\n"]);
    assert_eq!(Machine::default().run_input("stdin", &mut host), Outcome::Finished);
    use Purpose::{Command, OpenString, RestOfCommand};
    assert_eq!(host.purposes, [Command, OpenString, RestOfCommand, Command, Command]);
    let mut host = Typist::of(&["3\n"]);
    assert_eq!(Machine::default().run_expression("-e", b"?", &mut host), Outcome::Finished);
    assert_eq!(host.purposes, [Purpose::Data]);
}

#[test]
fn a_hint_never_reads() {
    let mut host = Typist::of(&["-", "5"]);
    let outcome = machine(|it| it.strict = true).run_input("stdin", &mut host);
    assert_eq!((outcome, host.purposes.len()), (Outcome::Failed(Error::StackEmpty), 1));
}

#[test]
fn only_a_typed_line_starts_a_shell() {
    let lines = ["!a\n", "[!b]x\n", "[!c]ax\n", "33ax\n"];
    for (is_typed, commands) in [(true, &[b"a", b"b"][..]), (false, &[])] {
        let mut host = Typist { is_typed, ..Typist::of(&lines) };
        let outcome = machine(|it| it.shell = true).run_expression("-e", b"????", &mut host);
        assert_eq!(host.commands, commands);
        assert_eq!(
            is_typed,
            !matches!(outcome, Outcome::Recovered { first: Error::ShellInData, .. })
        );
    }
}

/// In a long macro the host is polled by a count of commands. So each `c` fewer lets the interrupt
/// come one command later, and once it comes between the `x` and the `7`.
#[test]
fn the_note_on_an_interrupt_names_the_last_command_that_ran() {
    let mut named = Vec::from_iter((36_855..36_865).rev().map(|count| {
        let mut host = Counter { interrupts_after_output: true, ..Counter::default() };
        let program = format!("[7dddddddddd]sa [1n {} lax c]x", "c".repeat(count));
        _ = machine(|it| it.strict = true).run_expression("-e", program.as_bytes(), &mut host);
        String::from_utf8(host.errors).unwrap().split('\'').nth(1).unwrap().to_owned()
    }));
    named.dedup();
    assert_eq!(named, ["c", "la", "x", "7", "d"]);
}

/// Any other failure of a comparison counts as equal, and would run the macro.
#[test]
fn an_interrupted_comparison_runs_nothing_and_keeps_its_operands() {
    let (mut machine, mut host) = (Machine::default(), Counter::default());
    _ = machine.run_expression("-e", b"[c]sa 10 999999^ d", &mut host);
    host.interrupts = true;
    _ = machine.run_expression("-e", b"=a", &mut host);
    assert_eq!((&host.errors[..], machine.stack().len()), (&b"Interrupt!\n"[..], 2));
}

#[test]
fn the_host_is_polled_after_about_32_kib_of_output() {
    let (mut machine, mut host) = (Machine::default(), Counter::default());
    machine.push("x".repeat(1000));
    _ = machine.run_expression("-e", "dP".repeat(300).as_bytes(), &mut host);
    assert!((30_000..35_000).contains(&host.most_between_polls), "{}", host.most_between_polls);
}

#[test]
fn a_failed_write_is_reported_although_the_output_cannot_be_delivered() {
    let mut host = Counter { is_full: true, ..Counter::default() };
    let outcome = Machine::default().run_expression("-e", b"1p", &mut host);
    assert_eq!(outcome, Outcome::Failed(Error::Write("full".into())));
    assert_eq!(host.errors, b"dc: error writing to stdout: full\n");
}

/// Working any of these out would take many polls.
#[test]
fn a_result_that_must_be_too_long_is_refused_before_the_work() {
    let long = "7".repeat(30_000);
    let small = format!(".{}{}", "0".repeat(25_000), "7".repeat(24_000));
    let cases = [
        (&*long, "d*"),
        (&long, "2^"),
        ("7.5", "90000^"),
        (&small, "30000k 1r/"),
        (&long, "40000k v"),
    ];
    for (operand, command) in cases {
        let mut machine = machine(|it| (it.max_digits, it.strict) = (50_000, true));
        let mut host = Counter::default();
        machine.push(operand.parse::<dc9::Number>().unwrap());
        let outcome = machine.run_expression("-e", command.as_bytes(), &mut host);
        assert_eq!(
            (outcome, host.polls),
            (Outcome::Failed(Error::DigitLimit(50_000)), 0),
            "{command}"
        );
    }
}

/// (1 + 1/n)^n is e·(1 − 1/2n + …), and its exact value has six million places.
#[test]
fn a_power_that_is_mostly_cut_takes_few_steps() {
    let mut host = Memory::default();
    _ = machine(|it| it.max_steps = Some(5000)).run_expression(
        "-e",
        b"1.000001 1000000^p",
        &mut host,
    );
    assert_eq!(host.output, b"2.718280\n");
}

#[test]
fn an_interrupt_that_is_pending_when_a_run_ends_is_reported() {
    for program in ["1", "1q"] {
        let (mut machine, mut host) = (Machine::default(), Counter::default());
        host.interrupts = true;
        match machine.run_expression("-e", program.as_bytes(), &mut host) {
            Outcome::Interrupted => assert_eq!(program, "1"),
            Outcome::Recovered { first: Error::Interrupted, end, .. } => {
                assert_eq!((program, *end), ("1q", Outcome::Quit));
            }
            other => panic!("{other:?}"),
        }
        assert_eq!((&host.errors[..], machine.stack().len()), (&b"Interrupt!\n"[..], 1));
    }
    let mut host = Counter { interrupts: true, ..Counter::default() };
    let outcome = Machine::default().push_column("data", Some(&mut &b"1"[..]), &mut host);
    assert_eq!(outcome, Outcome::Interrupted);
}

/// Only one that ends a wait is taken to be at the prompt.
#[test]
fn an_interrupt_while_the_input_has_no_command_is_reported() {
    let mut host = Impatient::armed();
    host.memory.input.extend([b"\n".repeat(100_000), b"1p\n".into()].concat());
    _ = Machine::default().run_input("stdin", &mut host);
    assert_eq!((host.memory.errors, host.memory.output), ("Interrupt!\n".into(), "1\n".into()));
}

/// Reading those digits would take hundreds of polls.
#[test]
fn a_literal_that_never_runs_is_never_read() {
    let (mut machine, mut host) = (Machine::default(), Counter::default());
    machine.set_register(b'm', format!("q {}", "7".repeat(500_000)));
    _ = machine.run_expression("-e", format!("16i {}", "[lmx]x".repeat(30)).as_bytes(), &mut host);
    assert_eq!(host.polls, 1);
}

#[test]
fn a_line_that_was_set_aside_is_not_the_next_one() {
    let (mut machine, mut host) = (machine(|it| it.dialect = dc9::Dialect::Bsd), Memory::default());
    host.input.extend(b"? q77\n1\n2\n3\n4\n5\n");
    _ = machine.run_input("stdin", &mut host);
    _ = machine.run_expression("-e", b"[?p]sa lax lax lax", &mut host);
    assert_eq!(host.output, b"2\n3\n4\n");
}
