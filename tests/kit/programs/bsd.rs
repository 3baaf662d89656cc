//! Programs in the `bsd` dialect, a phrase to a line. There the first error ends a program, so a
//! phrase brings its own operands, and few are wrong on purpose.

use super::{BOUNDS, PLAINEST, Writer};

const REGISTERS: [&str; 5] = ["b", "c", "A", "#", "]"];
const LONG_REGISTERS: [&str; 4] = [" b", "c", " sum", "  x_1"];

/// Options that change what a program means or prints.
pub const OPTIONS: [&[&str]; 8] = [&[], &[], &[], &["-x"], &["-z"], &["-c"], &["-L"], &["-S", "7"]];

impl Writer<'_, '_> {
    fn bsd_number(&mut self) -> String {
        let sign = self.choices.pick(&["", "", "", "_"]);
        let body = match self.choices.below(16) {
            0..4 => self.digits(2),
            12 => self.choices.pick(&BOUNDS).into(),
            13.. => self.choices.pick(&PLAINEST).into(),
            4 | 5 => format!("{}.{}", self.digits(3), self.digits(4)),
            6 => format!(".{}", self.digits(12)),
            7 => self.digits(80),
            8 => format!("{}.{}", self.digits(40), self.digits(40)),
            9 => format!("{}e{}", self.digits(3), self.choices.pick(&["0", "2", "_1", "_A", "12"])),
            10 => format!("{}.{}e_3", self.digits(3), self.digits(3)),
            _ => self.choices.pick(&["0", "1", "1.000", "0.00", "1.", "A", "A."]).into(),
        };
        format!("{sign}{body}")
    }

    /// Commands that leave one value.
    fn bsd_value(&mut self, register: &str) -> String {
        let (a, b) = (self.bsd_number(), self.bsd_number());
        let choices = &mut *self.choices;
        let count = choices.pick(&["0", "1", "2", "3", "9", "10", "2.0", "19"]);
        match choices.below(16) {
            0..3 => format!(
                "{a} {b}{}",
                choices.pick(&["+", "-", "*", "G", "(", ")", "{", "}", "M", "m"])
            ),
            3 | 4 => format!("{a} {b}{}", choices.pick(&["/", "%", "~R", "~rR"])),
            5 | 6 => format!(
                "{a} {}",
                choices.pick(&["_ ", "b", "$", "N", "bv", "v", "Z", "X", "u", "t", "x"])
            ),
            7 | 8 => format!("{a} {count}{}", choices.pick(&["@", "H", "h"])),
            9 => format!("{a} {}{count}^", choices.pick(&["", "_"])),
            10 => format!("{a}$ {count} {b}$|"),
            11 => {
                let strings =
                    ["[]", "[xy]", r"[\]\[.]", r"[\\n\\q\\\\\\z\\]", "[[1]2]", "[\n]", "65"];
                format!(
                    "{}{}",
                    choices.pick(&strings),
                    choices.pick(&["", "", "Z", "X", "u", "t", "aZ"])
                )
            }
            12 => choices
                .pick(&[",", "T", "U", "V", "W", "gl", "gx", "gz", "I", "O", "K", "z"])
                .into(),
            13 => format!("{}{register} ", choices.pick(&["l", "y", "Y", "3;", "70;"])),
            14 => format!("{a}j {}", choices.pick(&["'", "J", "'R J", "7\"", "99999\"", "1\""])),
            _ => a,
        }
    }

    pub(super) fn bsd_phrase(&mut self, long_names: bool, depth: usize) -> String {
        let register = self.choices.pick(if long_names {
            &LONG_REGISTERS
        } else {
            &REGISTERS[..5 - depth.min(1)]
        });
        let value = self.bsd_value(register);
        match self.choices.below(32) {
            0..12 => {
                format!("{value} {}", self.choices.pick(&["pR", "pR", "pR", "n", "p", "pXpR", "f"]))
            }
            12 => format!("{} {}", self.bsd_number(), self.choices.pick(&["P", "$P", "$aP", "aP"])),
            13..16 => format!("{value} {}{register} ", self.choices.pick(&["s", "S", "3:", "70:"])),
            16 => format!("{value} S{register} L{register} pR"),
            17 => format!("{}k", self.choices.pick(&["0", "0", "1", "3", "9", "19", "2.7"])),
            18 | 19 => format!(
                "{}o",
                self.choices.pick(&["A", "A", "0", "1", "2", "F", "17", "1000", "U"])
            ),
            20 => format!(
                "{}i {} Ai pR",
                self.choices.pick(&["2", "7", "B", "F 1+"]),
                self.bsd_number()
            ),
            21..24 if depth < 3 => format!("{}x", self.bsd_body(long_names, depth)),
            24..27 if depth == 0 => {
                let (a, b) = (self.bsd_number(), self.bsd_number());
                let test = self.choices.pick(&["<", ">", "=", "!<", "!>", "!="]);
                let (then, otherwise) =
                    (self.bsd_body(long_names, 1), self.bsd_body(long_names, 1));
                format!(
                    "{then}sm {otherwise}sn {a} {b}{test}m{}",
                    self.choices.pick(&["", "en", " en"])
                )
            }
            27 if depth == 0 => format!("0si [{} li1+dsi 3>l]dslx", self.bsd_phrase(long_names, 3)),
            28 if depth > 0 => self.choices.pick(&["q", "0Q", "1Q", "2Q", ",Q", ",pR"]).into(),
            29 if self.provokes => {
                let mistakes = [
                    "w", "1e", ".", "!", "g", "_1v", "1 0/", "2 .5^", "_1k", "17i", "[z]b", "c R",
                    "c 1r", "Lq", "0 0=q", "1 _1@", ".5 2 3|", "[z]Q", "_1\"", "1 .5H",
                ];
                self.choices.pick(&mistakes).into()
            }
            30 => self.choices.pick(&["c", "z pR", "1 2r f"]).into(),
            _ => format!("{value} pR"),
        }
    }

    fn bsd_body(&mut self, long_names: bool, depth: usize) -> String {
        let count = 1 + self.choices.below(3);
        let phrases: Vec<_> = (0..count).map(|_| self.bsd_phrase(long_names, depth + 1)).collect();
        format!("[{}]", phrases.join(" ").replace('\\', r"\\"))
    }
}
