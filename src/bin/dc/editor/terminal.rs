//! The terminal's modes. Editing takes over only its line buffer and its echo. Signal keys, flow
//! control, parity and all else stay as the user has set them.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::io;
use std::sync::Mutex;

use super::c::{self, Flags, Request, Termios};
use super::signals::{SIGTTOU, ignore};
use super::targets::{TARGET, Target};
use crate::sys::streams::is_ready;

/// The modes that editing last started from.
static USUAL: Mutex<Option<Termios>> = Mutex::new(None);

fn modes() -> io::Result<(Termios, Target)> {
    let target = TARGET.ok_or(io::ErrorKind::Unsupported)?;
    let mut modes = Termios { line_flags: [0; 3], local_flags: 0, rest: [0; 240] };
    if c::tcgetattr(0, &mut modes) == 0 {
        Ok((modes, target))
    } else {
        Err(io::Error::last_os_error())
    }
}

/// The flags that are off for editing.
fn taken_over(target: Target) -> Flags {
    Flags::from(target.icanon | target.iexten | target.echo)
}

/// Whether a key comes within this time.
pub fn input_ready(milliseconds: c_int) -> bool {
    is_ready(0, milliseconds) == Some(true)
}

/// Also true at a terminal that does not control dc, where there are no jobs.
pub fn is_foreground() -> bool {
    let group = c::tcgetpgrp(0);
    group <= 0 || group == c::getpgrp()
}

/// In the background this stops dc until `fg`. It is false if dc cannot be stopped.
pub fn await_foreground() -> bool {
    is_foreground() || c::tcdrain(0) == 0 && is_foreground()
}

pub fn terminal_size() -> Option<(usize, usize)> {
    let mut size = [0u16; 4];
    // SAFETY: this request writes one `winsize`: rows, columns and two more u16.
    let status = unsafe { c::ioctl(1, TARGET?.tiocgwinsz as Request, size.as_mut_ptr()) };
    (status == 0).then_some((size[0].into(), size[1].into()))
}

/// The bytes that `stty` calls eof, erase, kill and werase. Each is 0 or 255 if it is off.
pub type EditingKeys = [u8; 4];

/// `None` where dc must go without the editor, as when the terminal's user has turned its echo off.
pub fn editing_keys() -> Option<EditingKeys> {
    is_ready(0, 0)?;
    if !await_foreground() {
        return None;
    }
    let (modes, target) = modes().ok()?;
    let keys = [target.veof, target.verase, target.vkill, target.vwerase];
    let echoes = modes.local_flags & Flags::from(target.echo) != 0;
    echoes.then(|| keys.map(|key| modes.rest[target.gap + key]))
}

/// From now on the terminal hands over each key at once, and does not show it.
pub fn enter_editing_modes() -> io::Result<()> {
    let (usual, target) = modes()?;
    // In the background those modes were the shell's.
    if !is_foreground() {
        return Err(io::ErrorKind::Interrupted.into());
    }
    if let Ok(mut kept) = USUAL.lock() {
        *kept = Some(usual);
    }
    let mut editing = usual;
    editing.local_flags &= !taken_over(target);
    editing.rest[target.gap + target.vmin] = 1;
    editing.rest[target.gap + target.vtime] = 0;
    if c::tcsetattr(0, target.tcsanow, &editing) != 0 {
        return Err(io::Error::last_os_error());
    }
    Ok(())
}

/// Undoes the editor's modes, unless a shell has set others since. It works from the background
/// too: where a script has started dc, Ctrl-Z stops that first, and the shell does not wait for dc.
/// It does not allocate.
pub fn restore_terminal() {
    let Some(usual) = USUAL.lock().ok().and_then(|kept| *kept) else { return };
    let before = ignore(SIGTTOU);
    if let Ok((now, target)) = modes() {
        if now.local_flags & taken_over(target) == 0 {
            c::tcsetattr(0, target.tcsanow, &usual);
        }
    }
    before.install();
}
