//! What a machine asks of its host, and when; and what work it spares itself.

mod common;

use std::io;

use dc9::{Error, Host, Machine, Memory, Outcome, Settings};

/// Has no input, and counts.
#[derive(Default)]
struct Counter {
    errors: Vec<u8>,
    polls: usize,
    since_poll: usize,
    most_between_polls: usize,
    is_full: bool,
    interrupts: bool,
}

impl Host for Counter {
    fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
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
    machine(|it| it.shell = true).run_expression("-e", b"!true", &mut host);
    assert_eq!(host.errors, b"dc: could not start a shell: unsupported\n");
}

/// Any other failure of a comparison counts as equal, and would run the macro.
#[test]
fn an_interrupted_comparison_runs_nothing_and_keeps_its_operands() {
    let (mut machine, mut host) = (Machine::default(), Counter::default());
    machine.run_expression("-e", b"[c]sa 10 999999^ d", &mut host);
    host.interrupts = true;
    machine.run_expression("-e", b"=a", &mut host);
    assert_eq!((&host.errors[..], machine.stack().len()), (&b"Interrupt!\n"[..], 2));
}

#[test]
fn the_host_is_polled_after_about_32_kib_of_output() {
    let (mut machine, mut host) = (Machine::default(), Counter::default());
    machine.push("x".repeat(1000));
    machine.run_expression("-e", "dP".repeat(300).as_bytes(), &mut host);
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
    machine(|it| it.max_steps = Some(5000)).run_expression("-e", b"1.000001 1000000^p", &mut host);
    assert_eq!(host.output, b"2.718280\n");
}
