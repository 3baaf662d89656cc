//! Programs in the `busybox` dialect, a phrase to a line. As in `bsd` the first error ends a program,
//! so a phrase brings its own operands, and few are wrong on purpose.

use super::{BOUNDS, PLAINEST, Writer};

const REGISTERS: [&str; 6] = ["b", "c", "A", "#", " ", "]"];
const LONG_REGISTERS: [&str; 5] = [" b", "c", " sum", "  x_1", " 7"];

pub const OPTIONS: [&[&str]; 4] = [&[], &[], &[], &["-x"]];

impl Writer<'_, '_> {
    fn busybox_number(&mut self) -> String {
        let sign = self.choices.pick(&["", "", "", "", "", "_", "_", "_ "]);
        let body = match self.choices.below(16) {
            0..4 => self.digits(2),
            4..7 => format!("1{}.{}", self.digits(3), self.digits(4)),
            7 => format!(".{}1", self.digits(12).replace(|c: char| c > '9', "7")),
            8 => self.digits(80),
            9 => format!("{}.{}", self.digits(40), self.digits(40)),
            10 => self.choices.pick(&["1.000", "1.", "A", "A.", "0F", "0B.0", "1\\\n2"]).into(),
            11 | 12 => self.choices.pick(&BOUNDS).into(),
            _ => self.choices.pick(&PLAINEST[..5]).into(),
        };
        format!("{sign}{body}")
    }

    /// Commands that leave one value.
    fn busybox_value(&mut self, register: &str) -> String {
        let (a, b) = (self.busybox_number(), self.busybox_number());
        let (base, modulus) = (self.digits(30), self.digits(20));
        let choices = &mut *self.choices;
        let count = choices.pick(&["0", "1", "2", "3", "9", "10", "2.0", "19"]);
        match choices.below(16) {
            0..4 => format!("{a} {b}{}", choices.pick(&["+", "-", "*", "*", "G", "(", "{"])),
            4..7 => format!("{a} 1{base}.{count:.1}{}", choices.pick(&["/", "%", "~R", "~rR"])),
            7 | 8 => format!("{a} {}", choices.pick(&["N", "d*1+v", "Z", "X", "x"])),
            9 => format!("{a} {}{count}^", choices.pick(&["", "", "", "_"])),
            10 => format!("{}{base} {count:.1} 1{modulus}|", choices.pick(&["", "_"])),
            11 => {
                let strings = ["[xy]", r"[\]", r"[x\ny\q\\\z\e\t]", "[[1]2]", "[x\ny]", "65"];
                format!("{}{}", choices.pick(&strings), choices.pick(&["", "", "Z", "aZ"]))
            }
            12 => choices.pick(&["I", "O", "K", "z", "0aZ", "[]Z"]).into(),
            13 => format!("{}{register} ", choices.pick(&["l", "3;", "70;"])),
            _ => a,
        }
    }

    pub(super) fn busybox_phrase(&mut self, long_names: bool, depth: usize) -> String {
        let names = if long_names { &LONG_REGISTERS } else { &REGISTERS[..6 - depth.min(1)] };
        let register = self.choices.pick(names);
        let value = self.busybox_value(register);
        let number = self.busybox_number();
        match self.choices.below(32) {
            0..12 => format!("{value} {}", self.choices.pick(&["pR", "pR", "nR", "n", "p", "f"])),
            12 => format!("{} {}", self.digits(9), self.choices.pick(&["P", "PR", "aPR"])),
            13 | 14 => format!("{value} {}{register} ", self.choices.pick(&["s", "S"])),
            15 => format!("{number} {}:{register} ", self.choices.pick(&["3", "70"])),
            16 => format!("{value} S{register} L{register} pR"),
            17 => format!("{}k", self.choices.pick(&["0", "0", "1", "3", "9", "19", "2.7"])),
            18 => format!("{}o", self.choices.pick(&["A", "A", "2", "F", "17", "100", "999"])),
            // The number is used at once, for row Y8 of the compatibility page.
            19 => format!("{}i {number} pR Ai", self.choices.pick(&["2", "7", "B", "16", "36"])),
            // A string in a register keeps row Y10 away.
            20..23 if depth < 3 => format!("[]sr {}x", self.busybox_body(long_names, depth)),
            23..26 if depth == 0 => {
                let test = self.choices.pick(&["<", ">", "=", "!<", "!>", "!="]);
                let branch = self.choices.pick(&["", "en", " en"]);
                let [then, otherwise] = [(); 2].map(|()| self.busybox_body(long_names, 1));
                format!("{then}sm {otherwise}sn {number} {}{test}m{branch}", self.busybox_number())
            }
            26 if depth == 0 => {
                format!("0si [{} li1+dsi 3>l]dslx", self.busybox_phrase(long_names, 3))
            }
            27 if depth > 0 => self.choices.pick(&["q", "0Q", "1Q", "2Q", "3Q"]).into(),
            28 if depth == 0 && self.reads => format!("? pR\n{number}"),
            29 if self.provokes => {
                let mistakes = [
                    "w", "1e2", ".", "_ p", "1b", "1$", "_1v", "1 0/", "2 .5^", "_1k", "37i", "1o",
                    "[z]X", "[z]0:b", "_1P", "c R", "c 1r", "Lq", "0 0=q", "1.0 2 3|", "[z]Q",
                    "9Q",
                ];
                self.choices.pick(&mistakes).into()
            }
            30 => self.choices.pick(&["c", "z pR", "1 2r f", "[xy]P R"]).into(),
            _ => format!("{value} pR"),
        }
    }

    fn busybox_body(&mut self, long_names: bool, depth: usize) -> String {
        let count = 1 + self.choices.below(3);
        let phrases =
            Vec::from_iter((0..count).map(|_| self.busybox_phrase(long_names, depth + 1)));
        format!("[{}]", phrases.join(" "))
    }
}
