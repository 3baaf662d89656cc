//! The kept corpus: for each fuzz target, a file in `tests/corpus/` with an input on each line, in
//! hexadecimal. `tools/fuzz --merge` writes them.

pub fn inputs(file: &str) -> Vec<Vec<u8>> {
    let byte = |pair: &[u8]| u8::from_str_radix(std::str::from_utf8(pair).unwrap(), 16).unwrap();
    let input = |line: &str| line.as_bytes().chunks(2).map(byte).collect();
    let inputs: Vec<_> = file.lines().map(input).collect();
    assert!(!inputs.is_empty(), "the corpus is empty");
    inputs
}
