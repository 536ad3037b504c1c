//! Charges memory to the work budget, so that a hopeless input gives up before it runs out.

use arith::Budget;
use arith::internal::cost;

use crate::Error;

/// The most memory that one computation has paid for.
#[derive(Default)]
pub(crate) struct PeakMemory(u64);

impl PeakMemory {
    /// Pays for holding `bytes` at once. Memory that was freed can be used again for nothing.
    pub(crate) fn raise_to(&mut self, bytes: u64, budget: &mut Budget) -> Result<(), Error> {
        if bytes > cost::MAX_BYTES {
            return Err(Error::TooLarge);
        }
        budget.spend(bytes.saturating_sub(self.0) * cost::WORK_PER_BYTE)?;
        self.0 = self.0.max(bytes);
        Ok(())
    }
}
