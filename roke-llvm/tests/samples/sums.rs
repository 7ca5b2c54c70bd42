#![no_std]

pub trait Weigh {
    fn weight(&self) -> u64;
}

pub struct Größe(pub u8, pub u128);

impl Weigh for Größe {
    fn weight(&self) -> u64 {
        self.0 as u64 + (self.1 >> 64) as u64
    }
}

pub static ONE: &(dyn Weigh + Sync) = &Größe(1, 1 << 100);

#[unsafe(no_mangle)]
pub fn total(item: &dyn Weigh, extra: Option<u32>) -> u64 {
    let größe = item.weight();
    match extra {
        Some(more) => größe * more as u64,
        None => größe,
    }
}
