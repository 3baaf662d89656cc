//! `!`. `std::process` would do the same, in a tenth more of the static binary.

use std::ffi::CStr;
use std::{io, ptr};

use super::c;
use super::signals::{SIGINT, SIGQUIT, catch, is_caught, take_caught};

/// Runs `/bin/sh -c command` and waits for it. As with system(3), Ctrl-C and Ctrl-\ are meanwhile
/// the child's alone. They are caught and dropped, since a child would inherit ignoring them.
pub fn run_shell(command: &CStr) -> io::Result<()> {
    let keys = [SIGINT, SIGQUIT].map(|key| (key, is_caught(key), catch(key)));
    let outcome = spawn_and_wait(command);
    for (key, was_caught, disposition) in keys {
        disposition.install();
        if !was_caught {
            take_caught(key);
        }
    }
    outcome
}

fn spawn_and_wait(command: &CStr) -> io::Result<()> {
    let arguments = [c"sh".as_ptr(), c"-c".as_ptr(), command.as_ptr(), ptr::null()];
    let (mut process, shell, none) = (0, c"/bin/sh".as_ptr(), ptr::null());
    // SAFETY: the strings end in NUL and the lists in null, and dc never changes its environment.
    let code =
        unsafe { c::posix_spawn(&mut process, shell, none, none, arguments.as_ptr(), c::environ) };
    if code != 0 {
        return Err(io::Error::from_raw_os_error(code));
    }
    let is_interrupted = || io::Error::last_os_error().kind() == io::ErrorKind::Interrupted;
    while c::waitpid(process, &mut 0, 0) < 0 && is_interrupted() {}
    Ok(())
}
