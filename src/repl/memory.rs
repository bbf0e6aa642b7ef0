//! The memory that the process has taken, and how much it may take.

use super::options::Options;
use crate::limits;

/// The most address space that is kept free under `ulimit -v`, where a failed allocation would abort.
const HEADROOM: usize = 256 << 20;

/// Amounts in bytes.
#[derive(Clone, Copy)]
pub struct Memory {
    pub resident: usize,
    pub mapped: usize,
}

impl Memory {
    pub fn in_use() -> Self {
        let usage = memory_stats::memory_stats();
        Self {
            resident: usage.map_or(0, |usage| usage.physical_mem),
            mapped: usage.map_or(0, |usage| usage.virtual_mem),
        }
    }

    pub fn allowed(options: &Options) -> Self {
        Self {
            resident: options.max_memory.unwrap_or_else(default_memory),
            mapped: limits::address_space().map_or(usize::MAX, |n| n - HEADROOM.min(n / 6)),
        }
    }

    /// Whether this allowance leaves room to take so much more.
    pub fn has_room(self, more: Self) -> bool {
        let used = Self::in_use();
        more.resident <= self.resident.saturating_sub(used.resident)
            && more.mapped <= self.mapped.saturating_sub(used.mapped)
    }
}

/// Most of the machine's memory: past it, the system would end the process and lose the session.
#[cfg(target_os = "linux")]
fn default_memory() -> usize {
    let system = rustix::system::sysinfo();
    (system.totalram as usize / 10 * 9).saturating_mul(system.mem_unit as usize)
}

#[cfg(not(target_os = "linux"))]
fn default_memory() -> usize {
    usize::MAX
}
