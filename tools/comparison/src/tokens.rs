//! A program as tokens, and which programs are safe to give to an unknown dc.

use dc9::Dialect;

use super::kit::dialects::is_extended;
use super::kit::programs;

/// The registers in which generated programs keep macros, and one that they never set.
const MACRO_REGISTERS: &str = "mnoplu";

/// Numbers, commands with their registers, brackets, comments and blanks. Together they are the
/// whole text, which is ASCII. A string is split as if it were a macro.
pub fn split(mut text: &str, dialect: Dialect) -> Vec<&str> {
    let is_bsd = dialect == Dialect::Bsd;
    let (mut tokens, mut depth) = (Vec::<&str>::new(), 0);
    while let Some(&first) = text.as_bytes().first() {
        // In a string, a bracket counts wherever it stands.
        let up_to_bracket = |most: usize| {
            let start = &text[..most.min(text.len())];
            if depth > 0 { start.find(['[', ']']).unwrap_or(start.len()) } else { start.len() }
        };
        let named = if is_bsd { &b"slSL:;<=>yYg"[..] } else { b"slSL:;<=>" };
        let length = match first {
            b'\\' if is_bsd => text.len().min(2),
            b'#' => up_to_bracket(text.find('\n').map_or(text.len(), |end| end + 1)),
            b'!' => up_to_bracket(3),
            b'e' if is_extended(dialect) && tokens.last().is_none_or(|last| !is_number(last)) => {
                up_to_bracket(2)
            }
            _ if named.contains(&first) => up_to_bracket(2),
            _ if is_number(text) => number_length(text),
            _ => 1,
        };
        depth += usize::from(first == b'[');
        depth = depth.saturating_sub((first == b']').into());
        tokens.push(&text[..length]);
        text = &text[length..];
    }
    tokens
}

/// A second point starts another number.
fn number_length(text: &str) -> usize {
    let length = 1 + text[1..].bytes().take_while(is_digit).count();
    text[..length].match_indices('.').nth(1).map_or(length, |(second, _)| second)
}

fn is_digit(byte: &u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'A'..=b'F' | b'.')
}

pub fn is_number(token: &str) -> bool {
    token.bytes().next().is_some_and(|first| first == b'_' || is_digit(&first))
}

pub fn is_blank(token: &str) -> bool {
    token.trim_ascii().is_empty()
}

/// A command without its register.
pub fn name(token: &str) -> &str {
    &token[..token.len().min(1 + usize::from(token.starts_with('!')))]
}

/// Where the string that ends at `close` starts.
pub fn opening(tokens: &[&str], close: usize) -> Option<usize> {
    let mut depth = 0;
    (0..=close).rev().take_while(|_| tokens[close] == "]").find(|&at| {
        depth += i32::from(tokens[at] == "]") - i32::from(tokens[at] == "[");
        depth == 0
    })
}

/// The only commands on the registers `g` and `h`, through which strings travel.
const TRAVELS: [&str; 4] = [":h", ";h", "Sg", "Lg"];

/// Whether the stack can hold only strings that are written out, and numbers of one digit: it has
/// been cleared, and since then such values have only been pushed and moved. That holds even in a
/// dc that lacks one of the commands. Neither kind of value has a `!` when it is run.
fn is_on_route(tokens: &[&str], mut at: usize) -> bool {
    while at > 0 {
        at = match tokens[at - 1] {
            "c" => return true,
            "]" => opening(tokens, at - 1).unwrap_or(0),
            "d" | "r" | "R" | " " => at - 1,
            token if TRAVELS.contains(&token) || matches!(token.as_bytes(), [b'0'..=b'9']) => {
                at - 1
            }
            _ => 0,
        };
    }
    false
}

/// A `!` can also be made at run time: by `a`, and in Unix dc by running a number, whose digits it
/// takes for commands. The other dc's stack need not be ours, so nothing may run but a string that
/// is written just there, or has come by a route, or a register that is only ever given one.
pub fn could_reach_shell(text: &str, dialect: Dialect) -> bool {
    let tokens = split(text, dialect);
    let is_macro = |token: &str| token.ends_with(|register| MACRO_REGISTERS.contains(register));
    let ends_string = |at: usize| at > 0 && opening(&tokens, at - 1).is_some();
    let is_safe = |(at, &token): (usize, &&str)| match (name(token), &tokens[..at]) {
        ("s" | "l" | "S" | "L" | ":" | ";", _) if token[1..].contains(['g', 'h']) => {
            TRAVELS.contains(&token) && is_on_route(&tokens, at)
        }
        ("x" | "s", _) if is_on_route(&tokens, at) => true,
        ("x", [.., load]) if name(load) == "l" => load.len() == 2 && is_macro(load),
        ("x", [.., "d", store]) if name(store) == "s" => ends_string(at - 2),
        ("x", _) => ends_string(at),
        ("s" | "S", [.., "d"]) if token.len() == 2 && is_macro(token) => ends_string(at - 1),
        ("s" | "S" | ":", _) if token.len() == 2 && is_macro(token) => ends_string(at),
        ("<" | "=" | ">" | "!<" | "!=" | "!>" | "e", _) => name(token) == token || is_macro(token),
        // Not every dc knows comments.
        ("#", _) => token.bytes().all(|byte| b"# note\n".contains(&byte)),
        // This would run a line that starts anywhere in the program.
        ("?", _) => false,
        _ => true,
    };
    programs::could_reach_shell(text.as_bytes()) || !tokens.iter().enumerate().all(is_safe)
}
