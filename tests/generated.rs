//! Generated input, from fixed seeds. Most of these checks are also fuzz targets.

mod checks;
mod common;

use std::collections::HashMap;

use checks::differential::{self, Tally};
use checks::{gnu, seeded_bytes};
use dc9::{Machine, Memory, Settings};

#[test]
fn arithmetic_agrees_with_the_plain_algorithms() {
    (0..1500).for_each(|seed| checks::arithmetic::check(&seeded_bytes(seed, 64)));
}

#[test]
fn levels_agree_with_the_model() {
    (0..5000).for_each(|seed| checks::levels::check(&seeded_bytes(seed, 200)));
}

#[test]
fn junk_gives_one_result_however_it_is_read() {
    const COMMON: &[u8] = b"0123456789 9.F_\n\r\\[[]]xxdd+-*/%~^|vslSL:;<=>!#?qQaaakioZXzRrcpnPf";
    for seed in 0..4000 {
        let mut bytes = seeded_bytes(seed, 200);
        if seed % 4 > 0 {
            bytes[..199]
                .iter_mut()
                .for_each(|byte| *byte = COMMON[usize::from(*byte) % COMMON.len()]);
        }
        let mark: &[u8] = [&b""[..], b"\xFF\xFE", b"\xFE\xFF", b"\xEF\xBB\xBF"]
            .get(seed as usize % 29)
            .unwrap_or(&&b""[..]);
        checks::raw::check(&[mark, &bytes].concat());
    }
}

/// `DC9_PROGRAMS` sets how many.
#[test]
fn programs_agree_with_gnu_dc() {
    let Some(gnu) = common::gnu_or_say_so(gnu::find(), "random programs") else {
        return;
    };
    let count = std::env::var("DC9_PROGRAMS").map_or(2000, |count| count.parse().unwrap());
    let mut tally = Tally::default();
    for seed in 0..count {
        let bytes = seeded_bytes(seed, 40 + seed as usize % 300);
        differential::check(&bytes, gnu, Some(&common::binary()), &mut tally);
    }
    println!("{tally:#?}");
    assert!(tally.share_excused() < 0.1);
}

#[test]
fn the_guard_on_gnu_dc_sees_both_ways_to_a_shell() {
    for text in ["!ls", "33ax", "1 2!", "[!<b]ax", "! <b"] {
        assert!(gnu::could_reach_shell(text.as_bytes()), "{text}");
    }
    assert!(!gnu::could_reach_shell(b"1 2!<b 33aP"));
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
