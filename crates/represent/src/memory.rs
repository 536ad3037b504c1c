//! Charges memory to the work budget, so that a hopeless input gives up before it runs out.

use arith::Budget;
use arith::internal::WORK_A_BYTE;

use crate::Error;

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
