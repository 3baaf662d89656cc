//! When the world around dc fails, and when a program is as deep or as long as it can be.

use crate::helpers;
use std::io::{self, Read};

use crate::helpers::{Impatient, dc, script};
use dc9::{Error, Machine, Memory, Outcome, Settings};

/// Only some systems have that file.
fn has_full_device() -> bool {
    let found = Some(()).filter(|()| std::path::Path::new("/dev/full").exists());
    helpers::or_say_so(found, "writing to /dev/full").is_some()
}

#[test]
fn a_full_disk_is_reported() {
    if !has_full_device() {
        return;
    }
    let message = "dc: error writing to stdout: No space left on device\n";
    for program in ["1p", "1p c p", "2 999999^p", "1[plax]dsax", "1p [lax]dsax"] {
        script(&format!("dc -e '{program}' >/dev/full")).assert().code(1).stderr(message);
    }
    script("dc -V >/dev/full").assert().code(1).stderr(message);
}

#[test]
fn a_failed_read_or_write_gives_status_4_in_the_bsd_dialect() {
    let full =
        if has_full_device() { &["-e 1p >/dev/full", "-i -e 1p >/dev/full"][..] } else { &[] };
    for rest in ["</", "-e '?' </", "-e 1p >&-"].iter().chain(full) {
        script(&format!("dc --dialect=bsd {rest}")).assert().code(4);
    }
}

#[test]
fn a_closed_stdout_is_reported() {
    let message = "dc: error writing to stdout: Bad file descriptor\n";
    script("dc -e 1p >&-").assert().code(1).stderr(message);
}

#[test]
fn a_closed_stderr_matters_only_when_there_is_something_to_say() {
    script("dc -e 1p 2>&-").assert().success().stdout("1\n");
    script("dc -e '1p cp 2p' 2>&-").assert().code(1).stdout("1\n");
}

#[test]
fn a_closed_stdin_is_reported_even_if_a_file_takes_its_place() {
    script("dc <&-").assert().code(1).stderr("dc: error reading input: Bad file descriptor\n");
    let folder = helpers::folder();
    let run = script("echo '1p ? 2p' > a; dc a <&-").current_dir(&folder.0).assert();
    run.code(1).stdout("1\n").stderr("dc: could not read input file: Bad file descriptor\n");
}

#[test]
fn what_cannot_be_read_is_reported() {
    script("dc </").assert().code(1).stderr("dc: error reading input: Is a directory\n");
    // Not even root may open a socket as a file.
    let folder = helpers::folder();
    let socket = std::env::temp_dir().join(folder.0.file_name().unwrap());
    let _listener = std::os::unix::net::UnixListener::bind(&socket).unwrap();
    let run = dc().arg(&socket).arg("-").write_stdin("1p").assert();
    std::fs::remove_file(&socket).unwrap();
    run.code(1).stdout("1\n").stderr(format!("dc: Could not open file {}\n", socket.display()));
}

#[test]
fn a_read_that_fails_inside_a_command_runs_none_of_it() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("worn out"))
        }
    }
    let (mut machine, mut host) = (Machine::new(Settings::default()), Memory::default());
    let outcome = machine.run_file("file", &mut b"1 23".chain(Failing), &mut host);
    assert_eq!(outcome, Outcome::Failed(Error::ReadProgram("worn out".into())));
    _ = machine.run_expression("-e", b"f", &mut host);
    assert_eq!(host.output, b"1\n");
}

#[test]
fn reads_of_one_byte_with_interruptions_between_lose_nothing() {
    struct Stutter(&'static [u8], bool);
    impl Read for Stutter {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.1 = !self.1;
            if self.1 {
                Err(io::ErrorKind::Interrupted.into())
            } else {
                self.0.read(&mut buffer[..1])
            }
        }
    }
    let mut program = Stutter(b"\xEF\xBB\xBF12\\\r\n3.5 [2[x]s.*]x # no\rp", false);
    let mut host = Memory::default();
    _ = Machine::new(Settings::default()).run_file("file", &mut program, &mut host);
    assert_eq!((host.output, host.errors), (b"247.0\n".into(), vec![]));
}

#[test]
fn a_shell_that_cannot_start_is_reported() {
    // No system starts a program with an argument this long.
    let program = format!("!: {}\n1p", "x".repeat(4 << 20));
    let message = "dc: could not start a shell: Argument list too long\n";
    dc().write_stdin(program).assert().code(1).stdout("1\n").stderr(message);
}

#[test]
fn the_library_has_no_shell_unless_asked() {
    let mut host = Memory::default();
    _ = Machine::new(Settings::default()).run_expression("-e", b"!true", &mut host);
    assert_eq!(host.errors, b"dc: shell commands are disabled in the sandbox\n");
}

#[test]
fn dc_needs_no_home() {
    dc().arg("-e1p").assert().success().stdout("1\n").stderr("");
    for home in ["", "/no/such/folder", "/dev/null"] {
        dc().env("HOME", home).arg("-e1p").assert().success().stdout("1\n").stderr("");
    }
}

/// As on a rescue system at boot: the kernel has no random bytes to give, and there is no `/dev`.
#[test]
fn dc_needs_no_random_bytes() {
    if !helpers::runs_or_say_so("strace true", "dc under strace") {
        return;
    }
    let strace = "strace -e trace=getrandom,open,openat -e inject=getrandom:error=ENOSYS";
    for arguments in ["-e '5 999999:a 999999;ap'", "--dialect=bsd -x -e '1\" 5+ s ab l ab p'"] {
        let run = script(&format!("{strace} dc {arguments}")).assert().success().stdout("5\n");
        let calls = String::from_utf8_lossy(&run.get_output().stderr);
        assert!(calls.contains("exited with 0") && !calls.contains("/dev/"), "{calls}");
    }
}

#[test]
fn a_long_product_needs_no_sleep_and_leaves_no_thread() {
    if !helpers::runs_or_say_so("strace true", "dc under strace") {
        return;
    }
    let denied = "nanosleep,clock_nanosleep";
    let strace =
        format!("strace -f -e trace={denied},exit,exit_group -e inject={denied}:error=EPERM");
    // The helpers share a core with the caller, and so end after it.
    let run = script(&format!("taskset -c 0 {strace} dc -e '10 900000^1-d*Zp'")).assert();
    let calls =
        String::from_utf8(run.success().stdout("1800000\n").get_output().stderr.clone()).unwrap();
    let (_, after_end) = calls.split_once("exit_group(").unwrap();
    assert!(!calls.contains("sleep") && !after_end.contains("[pid"), "{calls}");
}

#[test]
fn every_byte_is_a_command_or_gets_one_message() {
    let junk: Vec<u8> = (128..0xFE).chain(0..9).chain(14..32).collect();
    let name = |byte: &u8| {
        if *byte == 0 { "0".into() } else { format!("0{byte:o}") }
    };
    let messages: Vec<_> =
        junk.iter().map(|byte| format!("dc: {} unimplemented\n", name(byte))).collect();
    let run = dc().arg("--sandbox").write_stdin([&junk[..], b"1p"].concat()).assert();
    run.code(1).stdout("1\n").stderr(messages.concat());
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs the `ulimit -v` of Linux")]
fn running_out_of_memory_delivers_the_output() {
    let long = if cfg!(feature = "fast") { "9 99999999^" } else { "99999999k 1 3/ d1+" };
    for program in ["[1 lax]dsax", long, "[lax1]dsax", "[1Sb lax]dsax", "0[dd:b 99+ lax]dsax"] {
        let run = script(&format!("ulimit -v 60000; dc -e '[kept]P {program}'")).assert();
        run.code(1).stdout("kept").stderr("dc: out of memory\n");
    }
}

/// Every limit from one at which dc cannot load to one at which it has all that it needs. Between
/// them lie those at which a thread cannot start, and those at which it only just can.
#[test]
#[cfg(feature = "fast")]
#[cfg_attr(not(target_os = "linux"), ignore = "needs the `ulimit -v` of Linux")]
fn any_limit_on_memory_gives_the_answer_or_an_orderly_end() {
    let answer = |limit: u32, program: &str| {
        let output =
            script(&format!("ulimit -v {limit}; exec dc -e '{program}'")).output().unwrap();
        (output.status.code(), output.stdout, output.stderr)
    };
    let least = (1000..).step_by(200).find(|&limit| answer(limit, "1p").0 == Some(0)).unwrap();
    let (mut limit, mut answers) = (least + 200, 0);
    while answers < 40 {
        let found = answer(limit, "10 600000^ 1- d* Zp");
        if found != (Some(1), vec![], b"dc: out of memory\n".into()) {
            assert_eq!(found, (Some(0), b"1200000\n".into(), vec![]), "ulimit -v {limit}");
            answers += 1;
        }
        limit += if answers > 0 { 16 } else { 28 };
    }
}

#[test]
#[cfg(feature = "fast")]
fn long_products_go_on_where_no_thread_can_start() {
    // Root has no limit on processes, so it runs the test as nobody.
    let text = concat!(
        "exec 3<$(command -v dc); [ $(id -u) = 0 ] && set setpriv --reuid=65534; ",
        "\"$@\" prlimit --nproc=1 /dev/fd/3 -e '10 900000^ dsa 1- d* la2*+ 1- 10 1800000^-p'"
    );
    script(text).assert().success().stdout("0\n");
}

#[test]
#[cfg(feature = "fast")]
fn the_stack_of_a_thread_does_not_depend_on_the_environment() {
    for size in ["1", "1000000000000"] {
        dc().env("RUST_MIN_STACK", size).arg("-e10 900000^ 1- d*Zp").assert().stdout("1800000\n");
    }
}

#[test]
fn the_step_limit_ends_a_loop_and_one_long_operation() {
    for program in ["[lax]dsax", "[lbx]sa[lax]dsbx", "3 7 99999^ d 2+|", "9999999k 2v"] {
        let mut settings = Settings::default();
        settings.max_steps = Some(200_000);
        let outcome =
            Machine::new(settings).run_expression("-e", program.as_bytes(), &mut Memory::default());
        assert_eq!(outcome, Outcome::Failed(Error::StepLimit(200_000)), "{program}");
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs the `ulimit -v` of Linux")]
fn long_input_and_tail_calls_take_constant_memory() {
    let sums = "{ echo 0; yes '1.5+ # and more' | head -n 3000000; echo p; }";
    script(&format!("{sums} | (ulimit -v 20000; dc)")).assert().stdout("4500000.0\n");
    let mutual = "ulimit -v 20000; dc -e '[lbx ]sa [1+ d 3000000>a # again\n]sb 0 lax p'";
    script(mutual).assert().stdout("3000000\n");
}

/// Each of these would take all the memory there is.
#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs the `ulimit -v` of Linux")]
fn an_endless_command_or_line_is_refused() {
    for (start, filler, arguments) in [
        ("", "7", ""),
        ("_", "' '", ""),
        ("[", "x", "--strict"),
        ("[", "x", "--dialect=bsd -i"),
        ("!", "x", "--sandbox"),
        ("l ", "x", "-x"),
        ("?", "' '", "--dialect=busybox"),
        ("", "x", "-e '? 1p'"),
        ("", "0", "--column=- -e 1p"),
        ("5", "' '", "--column=- -e 1p"),
    ] {
        let input = format!("{{ printf '{start}'; tr '\\0' {filler} </dev/zero; }}");
        let text = format!("{input} | (ulimit -v 60000; dc --max-digits=100 {arguments})");
        let run = script(&text).assert().code(1).stdout("");
        let message = String::from_utf8_lossy(&run.get_output().stderr);
        let limit = "command or line exceeds the limit of 16777216 bytes (--max-digits)\n";
        assert!(message.ends_with(limit) && message.lines().count() == 1, "{arguments}: {message}");
    }
}

#[test]
fn the_limit_on_a_line_is_exact_and_follows_the_digit_limit() {
    for (max_digits, limit) in [(100, 16 << 20), (4_200_000, 16_800_000)] {
        for (length, wanted) in
            [(limit, Outcome::Finished), (limit + 1, Outcome::Failed(Error::LengthLimit(limit)))]
        {
            let mut settings = Settings::default();
            settings.max_digits = max_digits;
            let mut lines =
                b"1\n".chain(io::repeat(b' ').take(length as u64 - 1)).chain(&b"2\n"[..]);
            let outcome =
                Machine::new(settings).push_column("", Some(&mut lines), &mut Memory::default());
            assert_eq!(outcome, wanted);
        }
    }
}

#[test]
fn a_long_cell_is_copied_at_most_once() {
    const LENGTH: usize = 4_000_000;
    for end in ["", "e-1", ",5"] {
        let mut settings = Settings::default();
        settings.max_digits = 100;
        let mut line = io::repeat(b'7').take(LENGTH as u64).chain(end.as_bytes());
        let (outcome, peak) = crate::kit::counting::with_peak(|| {
            Machine::new(settings).push_column("", Some(&mut line), &mut Memory::default())
        });
        // The count has both the old and the new buffer while one of them grows.
        assert!(matches!(outcome, Outcome::Failed(_)) && peak < LENGTH * 11 / 4, "{end}: {peak}");
    }
}

#[test]
fn an_interrupted_operation_keeps_its_operands() {
    for command in ["*", "/", "%", "~", "^", "|", "v", "P", "n"] {
        let (mut machine, mut host) = (Machine::new(Settings::default()), Impatient::default());
        let last = if command == "^" { "99" } else { "7 50000^" };
        let operands = format!("5 3 200000^ {last}");
        _ = machine.run_expression("-e", format!("16o {operands}").as_bytes(), &mut host);
        host.armed = true;
        _ = machine.run_expression("-e", format!("{command} c").as_bytes(), &mut host);
        host.armed = false;
        let compare = format!("{operands} 4R-p s. 3R-p s. -p zp");
        _ = machine.run_expression("-e", compare.as_bytes(), &mut host);
        assert_eq!(host.memory.errors, b"Interrupt!\n", "{command}");
        assert_eq!(host.memory.output, b"0\n0\n0\n1\n", "{command}");
    }
}

#[test]
fn a_loop_that_reports_is_interrupted_within_a_turn() {
    let mut host = Impatient::armed();
    _ = Machine::new(Settings::default()).run_expression("-e", b"[p lax]dsax", &mut host);
    assert_eq!(host.memory.errors, b"dc: stack empty\nInterrupt!\n");
}

#[test]
fn an_interrupt_drops_the_rest_of_its_line_of_the_input() {
    let mut host = Impatient::armed();
    host.memory.input.extend(b"[lax]dsax 1p\n2p\n");
    _ = Machine::default().run_input("stdin", &mut host);
    assert_eq!(host.memory.errors, b"Interrupt!\n");
    assert_eq!(host.memory.output, b"2\n");
}

#[test]
fn a_position_in_stdin_counts_the_lines_that_were_read_before_it_ran() {
    let input = "{ yes 12345 | head -n 20000; echo y; }";
    let run = script(&format!("{input} | dc --strict -e '0[?s. 1+d20000>l]dslx' -")).assert();
    run.code(1).stderr("dc: stdin:20001:1: 'y' (0171) unimplemented\n");
}
