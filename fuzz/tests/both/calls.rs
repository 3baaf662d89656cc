//! Macros that call each other deeply, with lengths around the bounds of the native calls: 64
//! instructions in a chain, and 256 in all that are nested. Each adds its own mark to the number on the
//! stack, so any that is skipped, repeated or resumed out of turn shows.

use dc9_fuzz::choices::Choices;

use super::sessions::word;

const NAMES: &str = "GHJKMNOPRSTUVW";

/// Counts of instructions, before a few are added.
const LENGTHS: [usize; 16] = [0, 0, 0, 0, 0, 0, 0, 2, 6, 12, 26, 54, 58, 116, 244, 250];

/// The first stores the macros, and each of the others is a loop that calls the outermost.
pub fn programs(choices: &mut Choices, is_bsd: bool) -> Vec<String> {
    let names = &NAMES[..1 + choices.below(NAMES.len())];
    let mut setup = String::from("9 40^sb [q]sq [3Q]sr");
    for (index, name) in names.char_indices() {
        let callee = names.chars().nth(index + 1);
        let length = choices.pick(&LENGTHS) + choices.below(8);
        let before = choices.below(length + 1);
        let mut parts = vec![work(choices, index, before), event(choices, is_bsd)];
        parts.push(match callee {
            Some(callee) => {
                word(choices, "l_x l_x 0li!<_ dd=_ [l_x]x").replace('_', &callee.to_string())
            }
            // It recurses, while register c counts down.
            None if choices.one_in(2) => {
                format!("lc1-dsc0<{}", &names[choices.below(index + 1)..][..1])
            }
            None => event(choices, is_bsd),
        });
        if !choices.one_in(4) {
            parts.extend([event(choices, is_bsd), work(choices, index, length - before + 2)]);
        }
        setup += &format!(" [{}{}]s{name}", parts.join(" "), choices.pick(&["", "", " "]));
    }
    let mut programs = vec![setup];
    for _ in 0..=choices.below(2) {
        let depth = choices.pick(&[0, 1, 3, 9, 20, 40, 90]);
        programs.push(format!("0si 1[{depth}sc lGx p li1+dsi 4>l]dslx"));
    }
    programs
}

/// So many instructions, which keep one number on the stack.
fn work(choices: &mut Choices, mark: usize, count: usize) -> String {
    let mark = mark.to_string() + "+";
    let kinds = [&mark, "3* 9973%", "ds.", "li+", "Kk", "d+"];
    let (kind, mut text) = (choices.below(kinds.len()), "dse ".repeat(count % 2));
    let mut left = count / 2;
    for turn in 0.. {
        // The marks come between the others. That of four instructions also keeps the number short.
        let next = [kind, 0, 1][turn % 3];
        let Some(rest) = left.checked_sub(if next == 1 { 2 } else { 1 }) else { break };
        text = text + kinds[next] + " ";
        left = rest;
    }
    text + &"1+".repeat(left)
}

/// Mostly nothing. Otherwise what needs the core, or leaves some macros, perhaps only in a later turn.
fn event(choices: &mut Choices, is_bsd: bool) -> String {
    match choices.below(24) {
        0 | 1 if is_bsd => ",+".into(),
        0 | 1 => "0li-0/s.s.".into(),
        2 => word(choices, "8iAi li2=q lc2=q li3=r lc1=r ?c1 lb+lb- li2-li2-/+ 9Lf").into(),
        3 => format!("[{}Q]se li{}=e", 1 + choices.below(18), 1 + choices.below(3)),
        4 => format!("[{}Q]se lc1=e", choices.pick(&[2, 7, 20, 60, 200])),
        _ => String::new(),
    }
}
