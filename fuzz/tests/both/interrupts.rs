//! The builds poll at different places. But an interrupt must leave what the core has before one of
//! its commands, and a trace of the plain build shows all of those.

use super::runner::{Plan, Seen, default, plain};
use super::sessions::Session;

pub fn check(session: &Session, poll: usize) {
    let stopped = default(session, Plan::Interrupt(poll));
    let Some(length) = stopped.interrupted_at else { return };
    let traced = plain(session, Plan::Trace(usize::MAX));
    assert!(traced.log.starts_with(&stopped.log[..length]), "{session:?}\nother output");
    assert!(stopped.log[length..].starts_with(b"\nstderr: Interrupt!\n"), "{session:?}\nlost");
    let is_the_cores = |command| plain(session, Plan::Trace(command)).state == stopped.state;
    let is_found = commands_like(&stopped, &traced).any(is_the_cores);
    assert!(is_found, "{session:?}\nthe core never has {}", stopped.state);
}

/// The numbers of those commands before which the output and the top of the stack are as the interrupt
/// has left them. Some of the command's own output may be out. The end counts as one more command.
pub fn commands_like<'a>(stopped: &'a Seen, traced: &'a Seen) -> impl Iterator<Item = usize> + 'a {
    let length = stopped.interrupted_at.expect("it was interrupted");
    let is_like = move |&command: &usize| {
        let Some((before, line)) = traced.trace.get(command) else { return true };
        let after = traced.trace.get(command + 1).map_or(usize::MAX, |next| next.0);
        (*before..=after).contains(&length) && line.ends_with(&stopped.top)
    };
    (0..=traced.trace.len()).filter(is_like)
}
