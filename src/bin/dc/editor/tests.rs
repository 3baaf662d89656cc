//! The table against each target's own headers, as the C compiler of Zig has them.

use std::io::Write;
use std::process::{Command, Stdio};

use super::targets::{Target, row};

const TARGETS: &str = "x86-linux-gnu x86_64-linux-gnu x86_64-linux-musl arm-linux-gnueabihf
    arm-linux-musleabihf aarch64-linux-gnu aarch64-linux-musl riscv32-linux-musl riscv64-linux-gnu
    riscv64-linux-musl s390x-linux-gnu loongarch64-linux-musl mips-linux-gnueabi
    mips-linux-musleabi mips64-linux-gnuabi64 mips64-linux-muslabi64
    powerpc-linux-musleabihf powerpc64le-linux-gnu powerpc64-linux-musl sparc64-linux-gnu
    x86_64-freebsd x86_64-netbsd x86_64-openbsd aarch64-macos";

fn assertions(row: Target) -> String {
    let Target { sigtstp, tiocgwinsz, tcsanow, icanon, iexten, echo, gap, .. } = row;
    let Target { veof, verase, vkill, vwerase, vmin, vtime, sigcont, sigttou, .. } = row;
    let headers = ["fcntl", "poll", "signal", "stddef", "sys/ioctl", "termios"];
    headers.map(|header| format!("#include <{header}.h>\n")).concat()
        + &format!(
            "_Static_assert(SIGTSTP == {sigtstp} && O_RDONLY == 0
            && TIOCGWINSZ == {tiocgwinsz} && TCSANOW == {tcsanow} && ICANON == {icanon}
            && IEXTEN == {iexten} && ECHO == {echo} && VEOF == {veof} && VERASE == {verase}
            && VKILL == {vkill} && VWERASE == {vwerase} && VMIN == {vmin} && VTIME == {vtime}
            && offsetof(struct termios, c_cc) == 4 * sizeof(tcflag_t) + {gap}
            && sizeof(struct termios) <= 256 && POLLIN == 1 && POLLNVAL == 0x20
            && SIGCONT == {sigcont} && SIGTTOU == {sigttou} && SIGPIPE == 13
            && SIGHUP == 1 && SIGINT == 2 && SIGQUIT == 3 && SIGTERM == 15, \"the table\");"
        )
}

#[test]
#[ignore = "needs the Python package ziglang; tools/test-packaging runs it"]
fn the_table_agrees_with_the_headers() {
    for target in TARGETS.split_whitespace() {
        let parts: Vec<_> = target.split('-').collect();
        let libc = if target.contains("musl") { "musl" } else { "gnu" };
        let source =
            assertions(row(parts[1], parts[0].trim_end_matches("le"), libc).expect(target));
        let mut compiler = Command::new("python3");
        compiler.args(["-m", "ziglang", "cc", "-target", target, "-xc", "-c", "-o/dev/null", "-"]);
        // It leaves a file behind.
        compiler.current_dir(std::env::temp_dir());
        let mut compiler = compiler.stdin(Stdio::piped()).spawn().unwrap();
        compiler.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
        assert!(compiler.wait().unwrap().success(), "{target}");
    }
}
