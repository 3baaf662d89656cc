//! Generated input, from fixed seeds. Most of these checks are also fuzz targets.

#[allow(dead_code, reason = "some of it is only for the fuzz targets")]
mod checks;
mod common;
#[path = "corpus/replay.rs"]
mod replay;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use checks::excuses::Tally;
use checks::{differential, gnu, seeded_bytes};
use dc9::{Dialect, Machine, Memory, Settings};

#[test]
fn arithmetic_agrees_with_the_plain_algorithms() {
    (0..1500).for_each(|seed| checks::arithmetic::check(&seeded_bytes(seed, 64)));
}

#[test]
fn levels_agree_with_the_model() {
    (0..12_000)
        .for_each(|seed| checks::levels::check(&seeded_bytes(seed, 200 + seed as usize % 4)));
}

/// The two dialects' traces show whether, and at which `q` or `Q`, they part.
#[test]
fn the_hint_about_levels_comes_where_the_next_command_differs() {
    let (mut hints, mut alike) = (0, 0);
    for seed in 0..3 * program_count().clamp(500, 2000) {
        let case = checks::levels::case(&seeded_bytes(seed, 200), Dialect::Gnu);
        let run = |dialect, trace| {
            let (mut settings, mut host) = (Settings::default(), Memory::default());
            (settings.dialect, settings.trace, settings.levels_hint) = (dialect, trace, true);
            // Each command leaves a mark of its own, so that two that look alike differ.
            let marked = case.program.split(' ').zip(0..).map(|(word, n)| format!("{n}s_ {word}"));
            let marked = Vec::from_iter(marked).join(" ");
            let program = if seed % 2 == 0 { case.program.as_bytes() } else { marked.as_bytes() };
            match case.as_file {
                true => Machine::new(settings).run_file("", &mut &program[..], &mut host),
                false => Machine::new(settings).run_expression("", program, &mut host),
            };
            String::from_utf8(host.errors).unwrap()
        };
        let commands = |trace: &str| -> Vec<String> {
            let lines = trace.lines().filter(|line| !line.starts_with("dc: "));
            lines.map(|line| line.trim_start().split_once(' ').unwrap().1.into()).collect()
        };
        let (ours, theirs) = (run(Dialect::Gnu, true), commands(&run(Dialect::Gnu14, true)));
        let parts: Vec<_> = ours.split("dc: hint: ").collect();
        assert_eq!(run(Dialect::Gnu, false).matches("--dialect=gnu-1.4").count(), parts.len() - 1);
        let before = commands(parts[0]);
        assert!(parts.len() <= 2 && theirs.starts_with(&before), "{}", case.program);
        let Some(after) = parts.get(1) else {
            assert_eq!(before, theirs, "{}", case.program);
            continue;
        };
        hints += 1;
        // A macro that has called itself is at the same command in two frames.
        let next = commands(after.split_once('\n').unwrap().1).into_iter().next();
        alike += usize::from(seed % 2 == 1 && next.as_ref() == theirs.get(before.len()));
    }
    assert!(alike < hints / 50, "{alike} of {hints}");
    assert!(hints > 100);
}

#[test]
fn junk_gives_one_result_however_it_is_read() {
    const COMMON: &[u8] = b"0123456789 9.F_\n\r\\[[]]xxdd+-*/%~^|vslSL:;<=>!#?qQaaakioZXzRrcpnPf";
    const UNIX: &[u8] = b"0123456789 1 2 -.eE+<<<>>>[]xdllssSL:;pnan inf";
    const BSD: &[u8] =
        b"0123456789 1 2 3 4 5e 6\n[\\]xddd+*^|vslS:;=Q?_b$@HhGN({MutyY,'\"jJaoZrpnPf";
    for seed in 0..8000 {
        let mut bytes = seeded_bytes(seed, 200 + seed as usize / 4 % 5);
        // The length picks the dialect.
        let length = bytes.len();
        let alphabet =
            [COMMON, COMMON, COMMON, if seed % 3 == 0 { UNIX } else { COMMON }, BSD][length % 5];
        for byte in bytes[..length - 1].iter_mut().filter(|_| seed % 4 > 0) {
            *byte = alphabet[usize::from(*byte) % alphabet.len()];
        }
        let mark: &[u8] = [&b""[..], b"\xFF\xFE", b"\xFE\xFF", b"\xEF\xBB\xBF"]
            .get(seed as usize % 29)
            .unwrap_or(&&b""[..]);
        checks::raw::check(&[mark, &bytes].concat());
    }
}

fn program_count() -> u64 {
    std::env::var("DC9_PROGRAMS").map_or(500, |count| count.parse().unwrap())
}

/// The bytes of each program.
fn programs() -> impl Iterator<Item = Vec<u8>> {
    (0..program_count()).map(|seed| seeded_bytes(seed, 40 + seed as usize % 300))
}

fn tally(check: impl Fn(&[u8], &mut Tally)) {
    let mut tally = Tally::default();
    programs().for_each(|bytes| check(&bytes, &mut tally));
    println!("{tally:#?}");
    assert!(tally.share_excused() < 0.03);
}

fn against_gnu_dc(dialect: Dialect) {
    if let Some(gnu) = common::gnu_or_say_so(gnu::find(), "random programs") {
        tally(|bytes, tally| {
            differential::check(bytes, dialect, gnu, Some(&common::binary()), tally)
        });
    }
}

#[test]
fn default_programs_agree_with_gnu_dc() {
    against_gnu_dc(Dialect::Gnu);
}

#[test]
fn gnu_14_programs_agree_with_gnu_dc() {
    against_gnu_dc(Dialect::Gnu14);
}

#[test]
fn bsd_programs_agree_with_howards_dc() {
    let Some(howard) = std::env::var_os("DC9_HOWARD").map(PathBuf::from) else {
        return common::say_left_out(
            "random programs against Howard's dc, as DC9_HOWARD is not set",
        );
    };
    tally(|bytes, tally| checks::howard::check(bytes, &howard, &common::binary(), tally));
}

/// The model is what dc9 is held to, and here it is held to the dc that it describes.
fn model_agrees_with(other: &Path, dialect: Dialect) {
    let mut crashes = 0;
    for bytes in programs() {
        let case = checks::levels::case(&bytes, dialect);
        // Unix dc has no comments, tabs or `-e`. Neither knows a carriage return.
        let program = case.program.replace("# note", " ").replace(['\r', '\t'], " ");
        assert!(!checks::could_reach_shell(program.as_bytes()));
        let mut command = Command::new(other);
        let answer = match (case.as_file, dialect) {
            (false, Dialect::Gnu14) => gnu::answer(command.env_clear().args(["-e", &program]), b""),
            (true, _) if case.errors.is_empty() || dialect == Dialect::Gnu14 => {
                gnu::answer(command.env_clear(), program.as_bytes())
            }
            _ => continue,
        };
        // The dc of 9base corrupts its own memory on a few programs, and then has no answer.
        if dialect == Dialect::Unix && answer.status.is_none() {
            crashes += 1;
            continue;
        }
        assert_eq!(String::from_utf8_lossy(&answer.stdout), case.output, "{program}");
    }
    println!("{crashes} crashes");
    assert!(crashes <= programs().count() / 100);
}

#[test]
fn levels_agree_with_gnu_dc() {
    if let Some(gnu) = common::gnu_or_say_so(gnu::find(), "levels") {
        model_agrees_with(gnu, Dialect::Gnu14);
    }
}

#[test]
fn the_three_points_of_unix_dc() {
    let unix = Some(Path::new("/usr/lib/plan9/bin/dc")).filter(|path| path.exists());
    let Some(unix) = common::or_say_so(unix, "the unix dialect against the dc of 9base") else {
        return;
    };
    model_agrees_with(unix, Dialect::Unix);
    let folder = common::Folder::new();
    let file = folder.0.join("first.dc");
    for (square, precision) in
        ["0", "1", "1.00", "0.0", "2"].into_iter().zip([0, 5, 3].into_iter().cycle())
    {
        std::fs::write(&file, format!("{precision}k {square}v\n")).unwrap();
        let ask = |command: &mut Command| gnu::answer(command.arg(&file), b"1+p Xp\n").stdout;
        let ours = ask(Command::new(common::binary()).args(["--sandbox", "--dialect=unix"]));
        assert_eq!(ours, ask(&mut Command::new(unix)), "{square}");
    }
}

#[test]
fn the_guard_on_gnu_dc_sees_both_ways_to_a_shell() {
    for text in ["!ls", "33ax", "1 2!", "[!<b]ax", "! <b"] {
        assert!(checks::could_reach_shell(text.as_bytes()), "{text}");
    }
    assert!(!checks::could_reach_shell(b"1 2!<b 33aP"));
}

#[test]
fn arrays_agree_with_a_map_in_any_order_of_filling() {
    for seed in 0..200 {
        let bound = [40, 3000, 100_000, 1 << 31][seed as usize % 4];
        let bytes = seeded_bytes(seed, 4000);
        let number = |four: &[u8]| u32::from_le_bytes(four.try_into().unwrap());
        let mut indices: Vec<_> =
            bytes.chunks(4).map(|four| (number(four) % bound) >> (four[0] % 3 * 4)).collect();
        match seed % 3 {
            0 => indices.sort(),
            1 => indices.sort_by(|a, b| b.cmp(a)),
            _ => {}
        }
        let (mut map, mut program, mut expected) = (HashMap::new(), String::new(), String::new());
        for (value, &index) in indices.iter().enumerate() {
            map.insert(index, value);
            let asked = indices[value * 7 % indices.len()];
            program += &format!("{value} {index}:a {asked};aps.");
            expected += &format!("{}\n", map.get(&asked).unwrap_or(&0));
        }
        let mut host = Memory::default();
        Machine::new(Settings::default()).run_expression(
            "-e",
            format!("[{program}]x").as_bytes(),
            &mut host,
        );
        assert!(host.output == expected.as_bytes(), "seed {seed}");
    }
}

#[test]
fn a_line_ends_at_its_first_line_end_whatever_comes_before() {
    for (filler, end) in (0..=255).flat_map(|byte| [(byte, b"\n"), (byte, b"\r")]) {
        for length in (0..20).filter(|_| !b"\n\r".contains(&filler)) {
            let line = [b"1+ #", &vec![filler; length][..], end].concat();
            // A comment ends there, and so does what `?` reads.
            let program = [b"0 ", &line[..], b"?p"].concat();
            let mut host = Memory::default();
            host.input.extend(line.repeat(2));
            Machine::default().run_expression("-e", &program, &mut host);
            assert_eq!(host.output, b"2\n", "{}", line.escape_ascii());
        }
    }
}
