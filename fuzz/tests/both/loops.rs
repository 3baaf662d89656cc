//! Loops whose commands get operands that suit them, of every form and from every place. Results
//! stay on the stack, where they are compared with their scales.

use dc9_fuzz::choices::Choices;
use dc9_fuzz::choices::seeded_bytes;

use super::sessions::{NUMBERS, word};

/// Counts of digits and of places, around the ends of limbs, of the short forms, and of the work
/// that costs no steps.
const LENGTHS: [usize; 24] =
    [1, 1, 1, 2, 3, 5, 8, 9, 10, 16, 18, 19, 20, 27, 32, 34, 36, 38, 45, 63, 80, 150, 330, 499];

fn length(choices: &mut Choices) -> usize {
    choices.pick(&LENGTHS) + choices.pick(&[0, 0, 0, 1, 2])
}

pub fn number(choices: &mut Choices) -> String {
    if choices.one_in(4) {
        return word(choices, NUMBERS).into();
    }
    let (count, style) = (length(choices), choices.below(256));
    let noise = seeded_bytes(style as u64, count);
    let digit = |place: usize| match style % 8 {
        0 => 9,
        1 => u8::from(place == 0),
        2 => noise[place / 9] % 2 * 9,
        _ => noise[place] % 10,
    };
    let mut text = String::from_iter((0..count).map(|place| char::from(b'0' + digit(place))));
    if choices.one_in(3) {
        let places = length(choices).min(count + 70);
        text.insert_str(0, &"0".repeat(places.saturating_sub(count)));
        text.insert(text.len() - places, '.');
    }
    if choices.one_in(4) { format!("_{text}") } else { text }
}

struct Writer<'a, 'b> {
    choices: &'a mut Choices<'b>,
    is_bsd: bool,
}

/// The first stores operands and macros, and each of the others is a loop.
pub fn programs(choices: &mut Choices, is_bsd: bool) -> Vec<String> {
    let mut writer = Writer { choices, is_bsd };
    let mut setup = writer.precision();
    for name in ["b", "c", "e", "f"] {
        setup += &format!(" {} s{name}", number(writer.choices));
    }
    for (name, callees) in [("m", "u"), ("n", "m m u"), ("o", "m n o")] {
        setup += &format!(" [{}{}]s{name}", writer.statements(2, callees), writer.word(" _"));
    }
    let mut programs = vec![setup.replace("_]", " ]")];
    while programs.len() < 2 || programs.len() < 5 && !writer.choices.is_spent() {
        let body = writer.statements(5, "m m n n o b u");
        let again = writer.word("3>l 4>l 3!<l 3!=l 3>l# 3=qllx 3>l0s.").replace('#', " ");
        programs.push(format!("[q]sq 0si [{body} li1+dsi {again}]dslx"));
    }
    programs
}

impl Writer<'_, '_> {
    fn word(&mut self, words: &'static str) -> &'static str {
        word(self.choices, words)
    }

    fn register(&mut self) -> &'static str {
        self.word("b b c c e f")
    }

    fn precision(&mut self) -> String {
        format!("{}k", if self.choices.one_in(2) { length(self.choices) } else { 0 })
    }

    fn operand(&mut self) -> String {
        match self.choices.below(16) {
            0..6 => format!("l{}", self.register()),
            6..9 => number(self.choices) + " ",
            9..12 => self.small(),
            12 => "d".into(),
            13 => format!("{};{}", self.index(), self.register()),
            14 => format!("l{} 0+", self.register()),
            _ => self.word("[] [text] [2+] lu lm z K I O ? 1 1").to_string() + " ",
        }
    }

    fn small(&mut self) -> String {
        self.word("0 1 1 2 2 3 4 7 10 13 40 64 150 255 _1 _2 _3 _9 2.0 .5 li li").to_string() + " "
    }

    fn index(&mut self) -> &'static str {
        self.word("0 1 2 li li li 63 64 li64* li4096* 4095 262144 2147483647 2147483648 1.5 _1 lb")
    }

    /// What becomes of a result.
    fn sink(&mut self) -> String {
        let (name, index) = (self.register(), self.index());
        match self.choices.below(16) {
            0..6 => String::new(),
            6..9 => format!("s{name} l{name}"),
            9 | 10 => format!("ds{name}"),
            11 => format!("S{name} l{name}"),
            12 => format!("d {index}:{name}"),
            13 => format!("{}{}", self.operand(), self.word("+ - * / %")),
            _ => self.word("p n P dP").into(),
        }
    }

    fn statements(&mut self, most: usize, callees: &'static str) -> String {
        let statements = (0..=self.choices.below(most)).map(|_| self.statement(callees));
        Vec::from_iter(statements).join(" ")
    }

    fn statement(&mut self, callees: &'static str) -> String {
        let (kind, a) = (self.choices.below(32), self.operand());
        let computed = match kind {
            0..10 => a + &self.operand() + self.word("+ + - - * * / / % % ~"),
            10 | 11 => a + &self.small() + "^",
            12 => a + &self.small() + &self.operand() + "|",
            13 => {
                a + self.word("li 65537 1000000006 18446744073709551616")
                    + " "
                    + &self.operand()
                    + "|"
            }
            14..17 => a + self.word("v v d*v Z Z X a x d r"),
            17 if self.is_bsd => a + &self.small() + self.word("@ H h"),
            18 if self.is_bsd => a + &self.operand() + self.word("G ( { ) } M m"),
            19 if self.is_bsd => a + self.word("_ b $ N u t") + " ",
            17..20 => a,
            _ => return self.other(kind, a, callees),
        };
        computed + &self.sink()
    }

    /// The statements that compute nothing.
    fn other(&mut self, kind: usize, a: String, callees: &'static str) -> String {
        let (name, callee) = (self.register(), self.word(callees));
        match kind {
            20..24 => {
                let (b, test) = (self.operand(), self.word("< > = !< !> !="));
                let otherwise = if self.is_bsd && self.choices.one_in(2) { "em" } else { "" };
                format!("{a}{b}{test}{callee}{otherwise}")
            }
            24 => format!("l{callee}x"),
            25 => format!("[{}]x", self.statements(1, "u")),
            26 => format!("{a}{}{name}", self.word("s S S L")),
            27 => format!("{a}S{name} {} L{name}", self.statements(1, callees)),
            28 => format!("{a}{}:{name} {};{name}", self.index(), self.index()),
            29 => self.word("r 3R _3R 4R 9R _20R zR liR 0R c q q 1Q 2Q 3Q liQ ? ? ?+ f").into(),
            30 => self.precision(),
            _ => self.word("Ao Ao 2o 8o 16o 17o 1000o Ai Ai 7i 16i Kk lik lbk").into(),
        }
    }
}
