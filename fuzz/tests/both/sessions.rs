//! Sessions for one machine, made to meet the fast paths: macros that run many times, on operands
//! at the edges of every short form, under limits that they reach. They are for dc9 alone.

use std::fmt;

use dc9_fuzz::choices::Choices;
use dc9_fuzz::dialects::DIALECTS;

use super::{calls, loops};

pub struct Session {
    /// An index in `DIALECTS`.
    pub dialect: usize,
    pub flags: [bool; 8],
    pub max_digits: u32,
    pub max_recursion: usize,
    pub max_steps: u64,
    pub line_length: usize,
    /// The most bytes in a read of the default build.
    pub split: usize,
    pub programs: Vec<Vec<u8>>,
    /// What `?` reads. The rest of it runs as a program: last, and perhaps first too.
    pub input: Vec<u8>,
    pub starts_with_input: bool,
    /// The number of a poll in the last program, at which the host is also to try an interrupt.
    pub interrupt: Option<usize>,
    /// The length of a string that the last program prints first, so that a poll is soon due.
    pub filler: usize,
}

/// The work between two polls of the host.
pub const WORK_PER_POLL: usize = 1 << 15;

impl Session {
    /// Without limits.
    pub fn of(dialect: dc9::Dialect, programs: &[&str]) -> Self {
        Self {
            dialect: DIALECTS.iter().position(|&one| one == dialect).unwrap(),
            flags: [false; 8],
            max_digits: u32::MAX,
            max_recursion: usize::MAX,
            max_steps: u64::MAX,
            line_length: 70,
            split: usize::MAX,
            programs: programs.iter().map(|program| program.as_bytes().into()).collect(),
            input: Vec::new(),
            starts_with_input: false,
            interrupt: None,
            filler: 0,
        }
    }
}

pub const NUMBERS: &str = "0 1 1 2 2 3 7 10 _1 _3 .5 1.0 0.00 _.25 2.50 12.345 255 256 A F0 1.F . _ \
    -5 -.5 1e2 2.5E-3 1e70 +inf \
    999999999 1000000000 2147483647 2147483648 3037000500 9223372036854775807 9223372036854775808 \
    _9223372036854775808 999999999999999999 .000000000000000001 .0000000000000000001 \
    18446744073709551616 2596148429267413814265248164610047 _2596148429267413814265248164610048 \
    2596148429267413814265248164610048 1.000000000000000000000000000000001 \
    999999999999999999999999999999999999 123456789012345678901234567890.123456789012345678901234 \
    .0000000000000000000000000000000000000000000000000000000000000001 \
    .00000000000000000000000000000000000000000000000000000000000000001";

const COMMANDS: &str = "+ + - - * * / % ~ v d d r lb lb lc le li sb sc dsb dsc Sb Lb Lc 2^ 3^ _2^ \
    p n P f z Z X a c 3R _3R R K I O 0k 0k 3k 20k 64k 65k 600k Ai Ai 8i 16i Ao Ao 2o 16o 100o \
    ? ? [s] [] [1+] [lb]x x dx lbx 2:b li:b lb:c :b 2;b li;b lb;c ;b d;b 1+ 1- 2* 2/ 7% lblc| \
    d* lblc+ lb2* lbd* lclb- d3/ lcli% 9 40^ 7 1500^ lbSc lcsb s<98> q 1Q 2Q 3Q #\n ] y";

const BSD_COMMANDS: &str = "1e2 25e_1 2H 1h 3@ $ b _ N G ( M , yb Yb 0o 1o u ' 9\" 0Q";

const CALLS: [&str; 12] =
    ["l_x", "l_x", "<_", ">_", "=_", "!<_", "d2<_", "li2=_", "lblc!=_", "dlb!>_", "lb0>_", "d=_"];

/// One of the words that blanks part in `words`.
pub fn word(choices: &mut Choices, words: &'static str) -> &'static str {
    let count = words.bytes().filter(|&byte| byte == b' ').count() + 1;
    let word = words.as_bytes().split(|&byte| byte == b' ').nth(choices.below(count));
    std::str::from_utf8(word.unwrap()).unwrap()
}

fn phrases(choices: &mut Choices, is_bsd: bool, most: usize) -> String {
    let mut text = String::new();
    for _ in 0..=choices.below(most) {
        match choices.below(16) {
            0..4 => text += word(choices, NUMBERS),
            4 => text += &format!("{} {}", word(choices, NUMBERS), choices.pick(&["sb", "sc"])),
            5 if is_bsd => text += word(choices, BSD_COMMANDS),
            6 | 7 => {
                let call = choices.pick(&CALLS);
                text += &call.replace('_', choices.pick(&["m", "n", "o", "b", "u"]));
                text += if is_bsd && !call.ends_with('x') && choices.one_in(2) { "en" } else { "" };
            }
            _ => text += word(choices, COMMANDS),
        }
        text += choices.pick(&[" ", " ", " ", "\n", ""]);
    }
    text
}

pub fn session(bytes: &[u8]) -> Session {
    let choices = &mut Choices(bytes);
    let dialect = choices.below(DIALECTS.len());
    // BusyBox has some of those commands, and ends at the others.
    let is_bsd = match DIALECTS[dialect] {
        dc9::Dialect::Busybox => bytes.len() % 2 == 0,
        other => other == dc9::Dialect::Bsd,
    };
    let flags = [0; 8].map(|_| choices.one_in(6));
    let max_digits = choices.pick(&[1300, 1300, 1300, 1300, 1300, 999, 100, 65, 64, 63, 20, 3]);
    let max_recursion = match choices.below(4) {
        0 => choices.pick(&[0, 1, 2, 3, 5, 8, 12, 20, 40, 90, 255, 256, 257, 258]),
        _ => 10_000_000,
    };
    let steps = choices.pick(&[2000, 700, 700, 700, 100, 20]);
    let mut max_steps = (steps + choices.below(steps.min(256))) as u64;
    let line_length = choices.pick(&[70, 70, 70, 0, 2, 3, 5, 11, 20]);
    let split = if choices.one_in(3) { 1 + choices.below(20) } else { usize::MAX };

    // The generator is seeded, and there are operands, since the first error may end a run.
    let mut programs = vec![Vec::from(if is_bsd { "5 4 3 2 1 1j" } else { "5 4 3 2 1" })];
    let mut input = Vec::new();
    let mut callees: &[&str] = &[];
    match choices.below(8) {
        // The bytes as they are.
        0 => {
            input.extend(choices.0);
            programs.push([b"[", choices.0, b"]sm"].concat());
            choices.0 = &[];
            callees = &["m", "m"];
        }
        // Commands in any order.
        1 | 2 => {
            for name in ["m", "n", "o"] {
                programs.push(format!("[{}]s{name}", phrases(choices, is_bsd, 8)).into());
            }
            programs.push(phrases(choices, is_bsd, 8).into());
            callees = &["m", "n", "o", "m"];
        }
        3 | 4 => {
            programs.extend(calls::programs(choices, is_bsd).into_iter().map(Vec::from));
            max_steps *= 8;
        }
        _ => programs.extend(loops::programs(choices, is_bsd).into_iter().map(Vec::from)),
    }
    for callee in callees {
        programs.push(format!("0si [li 9 l{callee}x li1+dsi 3>l]dslx").into());
    }
    for _ in 0..choices.below(12) {
        let ends =
            ["\n", "\n", "\n", "\r\n", " +\n", "-", "*\n", " p\r", "/ ", "# 1\n", "d", "? q"];
        input.extend((loops::number(choices) + choices.pick(&ends)).bytes());
    }
    let starts_with_input = choices.one_in(8);
    let interrupt = choices.one_in(8).then(|| choices.pick(&[0, 0, 0, 1, 2]));
    let mut filler = 0;
    if interrupt.is_some() || choices.one_in(8) {
        // Each nine bytes are a step, which counts as work too.
        filler = (WORK_PER_POLL - choices.below(256) * choices.pick(&[1, 4, 32])) / 10 * 9;
        max_steps += filler as u64 / 9;
        programs.last_mut().unwrap().splice(..0, *b"lYP ");
    }
    Session {
        dialect,
        flags,
        max_digits,
        max_recursion,
        max_steps,
        line_length,
        split,
        programs,
        input,
        starts_with_input,
        interrupt,
        filler,
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let limits =
            (self.max_digits, self.max_recursion, self.max_steps, self.line_length, self.split);
        writeln!(f, "{:?}, flags {:?}, limits {limits:?}", DIALECTS[self.dialect], self.flags)?;
        writeln!(f, "interrupt {:?}, filler {}", self.interrupt, self.filler)?;
        for program in &self.programs {
            writeln!(f, "{}", program[..program.len().min(9999)].escape_ascii())?;
        }
        write!(f, "input (first: {}) {}", self.starts_with_input, self.input.escape_ascii())
    }
}
