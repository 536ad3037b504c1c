//! Charges memory to the work budget, so that a hopeless input gives up before it runs out.

use arith::Budget;

use crate::Error;

/// The price of a byte. It lets the default budget hold just under 1 GB, and leaves the time spent
/// on tables that end up refused at some seconds.
const WORK_A_BYTE: u64 = 64;

/// The most that any budget buys.
const MAX_BYTES: u64 = 4 << 30;

/// The most memory that one computation has paid for.
#[derive(Default)]
pub(crate) struct Peak(u64);

impl Peak {
    /// Pays for holding `bytes` at once. Memory that was freed can be used again for nothing.
    pub(crate) fn raise_to(&mut self, bytes: u64, budget: &mut Budget) -> Result<(), Error> {
        if bytes > MAX_BYTES {
            return Err(Error::TooLarge);
        }
        budget.spend(bytes.saturating_sub(self.0) * WORK_A_BYTE)?;
        self.0 = self.0.max(bytes);
        Ok(())
    }
}

/// The size of an `IBig` of `bits` bits, with its heap block.
pub(crate) fn integer_bytes(bits: usize) -> u64 {
    32 + if bits <= 64 { 0 } else { 32 + bits as u64 / 7 }
}
