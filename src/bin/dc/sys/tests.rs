//! The table against each target's own headers, as the C compiler of Zig has them.

use std::io::Write;
use std::process::{Command, Stdio};

use super::*;

const ROWS: [(Target, &str); 7] = [
    (
        LINUX,
        "x86-linux-gnu x86_64-linux-gnu x86_64-linux-musl arm-linux-musleabihf arm-linux-gnueabihf",
    ),
    (
        LINUX,
        "aarch64-linux-gnu aarch64-linux-musl riscv32-linux-musl riscv64-linux-gnu \
         riscv64-linux-musl s390x-linux-gnu loongarch64-linux-musl",
    ),
    (BSD, "x86_64-freebsd x86_64-netbsd x86_64-openbsd aarch64-macos"),
    (MIPS_MUSL, "mips-linux-musleabi mips64el-linux-muslabi64"),
    (MIPS_GLIBC, "mips-linux-gnueabi mips64el-linux-gnuabi64"),
    (POWERPC_GLIBC, "powerpc64le-linux-gnu"),
    (POWERPC_MUSL, "powerpc-linux-musleabihf powerpc64le-linux-musl"),
];

fn assertions(row: Target) -> String {
    let Target { sigtstp, o_nonblock, tiocgwinsz, tcsanow, icanon, iexten, echo, gap, .. } = row;
    let Target { veof, verase, vkill, vwerase, vmin, vtime, .. } = row;
    let headers = ["fcntl", "poll", "signal", "stddef", "sys/ioctl", "termios"];
    headers.map(|header| format!("#include <{header}.h>\n")).concat()
        + &format!(
            "_Static_assert(SIGTSTP == {sigtstp} && O_NONBLOCK == {o_nonblock}
            && TIOCGWINSZ == {tiocgwinsz} && TCSANOW == {tcsanow} && ICANON == {icanon}
            && IEXTEN == {iexten} && ECHO == {echo} && VEOF == {veof} && VERASE == {verase}
            && VKILL == {vkill} && VWERASE == {vwerase} && VMIN == {vmin} && VTIME == {vtime}
            && offsetof(struct termios, c_cc) == 4 * sizeof(tcflag_t) + {gap}
            && sizeof(struct termios) <= 256 && POLLIN == 1
            && SIGHUP == 1 && SIGINT == 2 && SIGQUIT == 3 && SIGTERM == 15, \"the table\");"
        )
}

#[test]
#[ignore = "needs the Python package ziglang; tools/check-builds runs it"]
fn the_table_agrees_with_the_headers() {
    for (row, targets) in ROWS.into_iter().chain([(SPARC_GLIBC, "sparc64-linux-gnu")]) {
        for target in targets.split(' ') {
            let mut compiler = Command::new("python3");
            compiler.args([
                "-m",
                "ziglang",
                "cc",
                "-target",
                target,
                "-xc",
                "-c",
                "-o/dev/null",
                "-",
            ]);
            let mut compiler = compiler.stdin(Stdio::piped()).spawn().unwrap();
            compiler.stdin.take().unwrap().write_all(assertions(row).as_bytes()).unwrap();
            assert!(compiler.wait().unwrap().success(), "{target}");
        }
    }
}
