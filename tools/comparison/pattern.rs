//! Regular expressions, for the files of accepted differences.
//!
//! There are `.`, `[…]`, `[^…]`, `\d`, `\s`, `\S` and `\n`, each with `?`, `*` or `+`; groups with `|`,
//! perhaps with `?`; `\1` to `\9`; and `$`, the end of the text. A group cannot repeat, so matching
//! recurses no deeper than the pattern is long.

use std::ops::Range;

pub struct Pattern(Vec<Piece>);

enum Piece {
    /// From so many to so many bytes of a set.
    Bytes(Box<[bool; 256]>, usize, usize),
    /// Its number, and its alternatives.
    Group(usize, Vec<Vec<Piece>>),
    Again(usize),
    End,
}

type Captures = [Option<Range<usize>>; 10];

struct Parser<'a> {
    rest: &'a [u8],
    groups: usize,
}

impl Pattern {
    pub fn new(text: &str) -> Option<Self> {
        let mut parser = Parser { rest: text.as_bytes(), groups: 0 };
        let whole = Piece::Group(0, parser.alternatives()?);
        parser.rest.is_empty().then(|| Self(vec![whole]))
    }

    /// Whether it matches from the start of some line.
    pub fn starts_a_line(&self, text: &str) -> bool {
        let mut starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1));
        starts
            .any(|at| matches(&self.0, text.as_bytes(), at, &mut Captures::default(), &|_, _| true))
    }
}

/// `then` gets each place at which the pieces could end, until it says yes.
fn matches(
    pieces: &[Piece],
    text: &[u8],
    at: usize,
    captures: &mut Captures,
    then: &dyn Fn(usize, &mut Captures) -> bool,
) -> bool {
    let Some((first, rest)) = pieces.split_first() else { return then(at, captures) };
    match first {
        Piece::Bytes(set, least, most) => {
            let run = text[at..].iter().take(*most).take_while(|&&byte| set[usize::from(byte)]);
            (*least..=run.count()).any(|count| matches(rest, text, at + count, captures, then))
        }
        Piece::Group(number, alternatives) => alternatives.iter().any(|inner| {
            matches(inner, text, at, captures, &|end, captures| {
                if let Some(capture) = captures.get_mut(*number) {
                    *capture = Some(at..end);
                }
                matches(rest, text, end, captures, then)
            })
        }),
        Piece::Again(number) => captures[*number].clone().is_some_and(|earlier| {
            let end = at + earlier.len();
            text[at..].starts_with(&text[earlier]) && matches(rest, text, end, captures, then)
        }),
        Piece::End => at == text.len() && matches(rest, text, at, captures, then),
    }
}

impl Parser<'_> {
    fn next(&mut self) -> Option<u8> {
        let (&first, rest) = self.rest.split_first()?;
        self.rest = rest;
        Some(first)
    }

    fn accept(&mut self, byte: u8) -> bool {
        self.rest.first() == Some(&byte) && self.next().is_some()
    }

    fn alternatives(&mut self) -> Option<Vec<Vec<Piece>>> {
        let mut all = vec![Vec::new()];
        while !matches!(self.rest, [] | [b')', ..]) {
            if self.accept(b'|') {
                all.push(Vec::new());
            } else {
                let piece = self.piece()?;
                all.last_mut()?.push(piece);
            }
        }
        Some(all)
    }

    fn piece(&mut self) -> Option<Piece> {
        let set = match *self.rest {
            [b'(', ..] => return self.group(),
            [b'$', ..] => return self.next().map(|_| Piece::End),
            [b'\\', number @ b'1'..=b'9', ..] => {
                self.rest = &self.rest[2..];
                return Some(Piece::Again((number - b'0').into()));
            }
            [b'?' | b'*' | b'+' | b'^' | b'{', ..] => return None,
            [b'.', ..] => self.next().map(|_| set_of(|byte| byte != b'\n'))?,
            [b'[', ..] => self.class()?,
            _ => self.single()?,
        };
        let counts = [(b'?', 0, 1), (b'*', 0, usize::MAX), (b'+', 1, usize::MAX)];
        let (_, least, most) = counts.into_iter().find(|it| self.accept(it.0)).unwrap_or((0, 1, 1));
        Some(Piece::Bytes(set.into(), least, most))
    }

    fn group(&mut self) -> Option<Piece> {
        self.next();
        self.groups += 1;
        let number = self.groups;
        let mut alternatives = self.alternatives()?;
        self.next()?;
        if self.accept(b'?') {
            alternatives.push(Vec::new());
        }
        Some(Piece::Group(number, alternatives))
    }

    fn class(&mut self) -> Option<[bool; 256]> {
        self.next();
        let is_negated = self.accept(b'^');
        let mut set = [false; 256];
        while !self.accept(b']') {
            let part = match *self.rest {
                [low, b'-', high, ..] if low != b'\\' && high != b']' => {
                    self.rest = &self.rest[3..];
                    set_of(|byte| (low..=high).contains(&byte))
                }
                _ => self.single()?,
            };
            set = set_of(|byte| set[usize::from(byte)] || part[usize::from(byte)]);
        }
        Some(set.map(|is_in| is_in != is_negated))
    }

    /// A byte, or an escape.
    fn single(&mut self) -> Option<[bool; 256]> {
        let is_escaped = self.accept(b'\\');
        Some(match self.next()? {
            b'd' if is_escaped => set_of(|byte| byte.is_ascii_digit()),
            b's' if is_escaped => set_of(|byte| byte.is_ascii_whitespace()),
            b'S' if is_escaped => set_of(|byte| !byte.is_ascii_whitespace()),
            b'n' if is_escaped => set_of(|byte| byte == b'\n'),
            own if is_escaped && own.is_ascii_alphanumeric() => return None,
            own => set_of(|byte| byte == own),
        })
    }
}

fn set_of(has: impl Fn(u8) -> bool) -> [bool; 256] {
    std::array::from_fn(|byte| has(byte as u8))
}
