//! Generated input, from fixed seeds. Most of these checks are also fuzz targets.

use crate::helpers;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::kit::choices::seeded_bytes;
use crate::kit::dialects::DIALECTS;
use crate::kit::oracles::excuses::Tally;
use crate::kit::oracles::{busybox, gnu, howard};
use crate::kit::programs::could_reach_shell;
use crate::kit::properties::{arithmetic, levels, number, raw};
use crate::kit::recorded::process::{End, answer};
use dc9::{Dialect, Machine, Memory, Settings};

#[test]
fn arithmetic_agrees_with_the_plain_algorithms() {
    (0..1500).for_each(|seed| arithmetic::check(&seeded_bytes(seed, 64)));
}

#[test]
fn numbers_agree_with_the_plain_algorithms() {
    (0..3000).for_each(|seed| number::check(&seeded_bytes(seed, 64)));
}

#[test]
fn levels_agree_with_the_model() {
    (0..12_000)
        .for_each(|seed| levels::check(&seeded_bytes(seed, 200 + seed as usize % DIALECTS.len())));
}

#[test]
fn junk_gives_one_result_however_it_is_read() {
    const COMMON: &[u8] = b"0123456789 9.F_\n\r\\[[]]xxdd+-*/%~^|vslSL:;<=>!#?qQaaakioZXzRrcpnPf";
    const UNIX: &[u8] = b"0123456789 1 2 -.eE+<<<>>>[]xdllssSL:;pnan inf";
    const BSD: &[u8] =
        b"0123456789 1 2 3 4 5e 6\n[\\]xddd+*^|vslS:;=Q?_b$@HhGN({MutyY,'\"jJaoZrpnPf";
    for seed in 0..8000 {
        let mut bytes = seeded_bytes(seed, 200 + seed as usize / 4 % DIALECTS.len());
        // The length picks the dialect.
        let length = bytes.len();
        let alphabet = match DIALECTS[(length - 1) % DIALECTS.len()] {
            Dialect::Unix if seed % 3 == 0 => UNIX,
            Dialect::Bsd => BSD,
            _ => COMMON,
        };
        for byte in bytes[..length - 1].iter_mut().filter(|_| seed % 4 > 0) {
            *byte = alphabet[usize::from(*byte) % alphabet.len()];
        }
        let mark: &[u8] = if seed % 29 == 0 { b"\xEF\xBB\xBF" } else { b"" };
        raw::check(&[mark, &bytes].concat());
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
    if let Some(gnu) = helpers::gnu_or_say_so(gnu::find(), "random programs") {
        tally(|bytes, tally| gnu::check(bytes, dialect, gnu, Some(&helpers::binary()), tally));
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
        return helpers::say_left_out(
            "random programs against Howard's dc, as DC9_HOWARD is not set",
        );
    };
    tally(|bytes, tally| howard::check(bytes, &howard, &helpers::binary(), tally));
}

#[test]
fn busybox_programs_agree_with_busybox() {
    if let Some(busybox) = helpers::or_say_so(busybox::find(), "random programs on BusyBox 1.35") {
        tally(|bytes, tally| busybox::check(bytes, busybox, Some(&helpers::binary()), tally));
    }
}

#[test]
fn bsd_programs_give_howards_recorded_answers() {
    let lines = include_str!("../howard.txt").lines().filter(|line| !line.starts_with('#'));
    assert!(
        lines.map(|line| howard::replay(line, &helpers::binary())).count() >= RECORDED as usize
    );
}

const RECORDED: u64 = 3000;

#[test]
#[ignore = "writes tests/howard.txt anew, from the dc that DC9_HOWARD names"]
fn record_howards_answers() {
    let howard = PathBuf::from(std::env::var_os("DC9_HOWARD").expect("DC9_HOWARD is set"));
    let mut tally = Tally::default();
    let lines =
        (0..RECORDED).map(|seed| howard::record(seed, &howard, &helpers::binary(), &mut tally));
    let comments = include_str!("../howard.txt").lines().filter(|line| line.starts_with('#'));
    let text = String::from_iter(comments.map(|line| format!("{line}\n")).chain(lines));
    assert!(tally.share_excused() < 0.03 && text.len() < 200_000);
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/howard.txt"), text).unwrap();
}

/// The model is what dc9 is held to, and here it is held to the dc that it describes.
fn model_agrees_with(other: &Path, dialect: Dialect) {
    let mut crashes = 0;
    for bytes in programs() {
        let case = levels::case(&bytes, dialect);
        // Unix dc has no comments, tabs or `-e`. Neither knows a carriage return.
        let program = case.program.replace("# note", " ").replace(['\r', '\t'], " ");
        assert!(!could_reach_shell(program.as_bytes()));
        let mut command = Command::new(other);
        let answer = match (case.as_file, dialect) {
            (false, Dialect::Gnu14) => answer(command.env_clear().args(["-e", &program]), b""),
            (true, _) if case.errors.is_empty() || dialect == Dialect::Gnu14 => {
                answer(command.env_clear(), program.as_bytes())
            }
            _ => continue,
        };
        // The dc of 9base corrupts its own memory on a few programs, and then has no answer.
        if dialect == Dialect::Unix && !matches!(answer.end, End::Status(_)) {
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
    if let Some(gnu) = helpers::gnu_or_say_so(gnu::find(), "levels") {
        model_agrees_with(gnu, Dialect::Gnu14);
    }
}

#[test]
fn the_default_levels_are_gnu_dcs_where_no_command_follows_q() {
    let Some(gnu) = helpers::gnu_or_say_so(gnu::find(), "the default levels") else { return };
    let cases = (0..).map(|seed| levels::case(&seeded_bytes(seed, 200), Dialect::Gnu));
    let is_fit = |case: &levels::Case| {
        let text = &case.program;
        case.as_file && text.contains("Q") && !gnu::has_command_after_leaving(text)
    };
    for case in cases.filter(is_fit).take(program_count() as usize) {
        let program = case.program.replace('\r', " ");
        assert!(!could_reach_shell(program.as_bytes()));
        let answer = answer(Command::new(gnu).env_clear(), program.as_bytes());
        assert_eq!(
            (answer.stdout, answer.stderr),
            (case.output.into(), case.errors.into()),
            "{program}"
        );
    }
}

#[test]
fn the_three_points_of_unix_dc() {
    let unix = Some(Path::new("/usr/lib/plan9/bin/dc")).filter(|path| path.exists());
    let Some(unix) = helpers::or_say_so(unix, "the unix dialect against the dc of 9base") else {
        return;
    };
    model_agrees_with(unix, Dialect::Unix);
    let folder = helpers::folder();
    let file = folder.0.join("first.dc");
    for (square, precision) in
        ["0", "1", "1.00", "0.0", "2"].into_iter().zip([0, 5, 3].into_iter().cycle())
    {
        std::fs::write(&file, format!("{precision}k {square}v\n")).unwrap();
        let ask = |command: &mut Command| answer(command.arg(&file), b"1+p Xp\n").stdout;
        let ours = ask(Command::new(helpers::binary()).args(["--sandbox", "--dialect=unix"]));
        assert_eq!(ours, ask(&mut Command::new(unix)), "{square}");
    }
}

#[test]
fn the_guard_on_gnu_dc_sees_both_ways_to_a_shell() {
    for text in ["!ls", "33ax", "1 2!", "[!<b]ax", "! <b"] {
        assert!(could_reach_shell(text.as_bytes()), "{text}");
    }
    assert!(!could_reach_shell(b"1 2!<b 33aP"));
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
        _ = Machine::new(Settings::default()).run_expression(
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
            _ = Machine::default().run_expression("-e", &program, &mut host);
            assert_eq!(host.output, b"2\n", "{}", line.escape_ascii());
        }
    }
}
