//! The programs that a test runs, which may not be there.

use std::io::Write;
use std::path::PathBuf;

/// The binary under test. `DC9_BINARY` names another build, such as the static one.
pub fn binary() -> PathBuf {
    let path = std::env::var_os("DC9_BINARY").or(option_env!("CARGO_BIN_EXE_dc").map(Into::into));
    path.expect("this is a test").into()
}

/// Without another dc a test fails where `DC9_REQUIRE_GNU` is set, and otherwise says so.
pub fn or_say_so<T>(found: Option<T>, what: &str) -> Option<T> {
    if found.is_none() {
        assert!(std::env::var_os("DC9_REQUIRE_GNU").is_none(), "cannot run {what}");
        say_left_out(&format!("{what}, which is not installed"));
    }
    found
}

/// Whether this shell command succeeds. If not, `what` is left out as by [`or_say_so`].
pub fn runs_or_say_so(command: &str, what: &str) -> bool {
    let output = std::process::Command::new("/bin/sh").args(["-c", command]).output();
    or_say_so(output.ok().filter(|output| output.status.success()), what).is_some()
}

pub fn gnu_or_say_so<T>(found: Option<T>, what: &str) -> Option<T> {
    or_say_so(found, &format!("{what} against GNU dc 1.4.1"))
}

pub fn say_left_out(what: &str) {
    // Not `eprintln!`, which the test runner would hide.
    std::io::stderr().write_all(format!("LEFT OUT: {what}\n").as_bytes()).unwrap();
}
