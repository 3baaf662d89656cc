//! The one table of the constants that differ between systems. On a target that is not in it, dc
//! goes without the line editor.

use std::env::consts::{ARCH, OS};
use std::ffi::c_int;

/// Each field has the name that C gives it.
#[derive(Clone, Copy)]
pub struct Target {
    pub sigtstp: c_int,
    pub sigcont: c_int,
    pub sigttou: c_int,
    pub tiocgwinsz: u32,
    pub tcsanow: c_int,
    pub icanon: u32,
    pub iexten: u32,
    pub echo: u32,
    /// Bytes between the flags and `c_cc`, and indices into that.
    pub gap: usize,
    pub veof: usize,
    pub verase: usize,
    pub vkill: usize,
    pub vwerase: usize,
    pub vmin: usize,
    pub vtime: usize,
}

const LINUX: Target = Target {
    sigtstp: 20,
    sigcont: 18,
    sigttou: 22,
    tiocgwinsz: 0x5413,
    tcsanow: 0,
    icanon: 2,
    iexten: 0x8000,
    echo: 8,
    gap: 1,
    veof: 4,
    verase: 2,
    vkill: 3,
    vwerase: 14,
    vmin: 6,
    vtime: 5,
};

const BSD: Target = Target {
    sigtstp: 18,
    sigcont: 19,
    sigttou: 22,
    tiocgwinsz: 0x4008_7468,
    tcsanow: 0,
    icanon: 0x100,
    iexten: 0x400,
    echo: 8,
    gap: 0,
    veof: 0,
    verase: 3,
    vkill: 5,
    vwerase: 4,
    vmin: 16,
    vtime: 17,
};

const MIPS_MUSL: Target = Target {
    sigtstp: 24,
    sigcont: 25,
    sigttou: 27,
    tiocgwinsz: BSD.tiocgwinsz,
    iexten: 0x100,
    veof: 16,
    vmin: 4,
    ..LINUX
};
const MIPS_GLIBC: Target = Target { tcsanow: 0x540E, ..MIPS_MUSL };
const POWERPC_GLIBC: Target = Target {
    tiocgwinsz: BSD.tiocgwinsz,
    icanon: 0x100,
    iexten: 0x400,
    vwerase: 10,
    vmin: 5,
    vtime: 7,
    ..LINUX
};
const POWERPC_MUSL: Target = Target { gap: 0, ..POWERPC_GLIBC };
const SPARC_GLIBC: Target =
    Target { sigtstp: 18, sigcont: 19, tiocgwinsz: BSD.tiocgwinsz, vmin: 4, ..LINUX };

pub const TARGET: Option<Target> = {
    let other = if cfg!(target_env = "musl") { "musl" } else { "" };
    row(OS, ARCH, if cfg!(target_env = "gnu") { "gnu" } else { other })
};

pub(super) const fn row(os: &str, arch: &str, libc: &str) -> Option<Target> {
    Some(match (os.as_bytes(), arch.as_bytes(), libc.as_bytes()) {
        (b"freebsd" | b"netbsd" | b"openbsd" | b"macos", ..) => BSD,
        (b"linux" | b"android", b"x86" | b"x86_64" | b"arm" | b"aarch64", _) => LINUX,
        (b"linux", b"riscv32" | b"riscv64" | b"s390x" | b"loongarch64", _) => LINUX,
        (b"linux", b"mips" | b"mips64", b"gnu") => MIPS_GLIBC,
        (b"linux", b"mips" | b"mips64", b"musl") => MIPS_MUSL,
        (b"linux", b"powerpc64", b"gnu") => POWERPC_GLIBC,
        (b"linux", b"powerpc" | b"powerpc64", b"musl") => POWERPC_MUSL,
        (b"linux", b"sparc64", b"gnu") => SPARC_GLIBC,
        _ => return None,
    })
}
