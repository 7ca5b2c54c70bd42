// The source of the sample facts. It assigns `n` while `seen` borrows it, so rustc rejects it.
pub fn sample(mut n: u8) -> u8 {
    let seen = &n;
    n = 1;
    *seen
}
