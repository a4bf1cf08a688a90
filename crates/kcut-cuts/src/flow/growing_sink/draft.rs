//! Flows into a sink that stands still, on any number of threads at once.

use super::{GrowingSink, Methods};
use crate::flow::Count;
use crate::flow::overlay::{Changes, Overlay};

/// A thread's own copy of a sink and its flow. It holds only what the thread has changed.
pub(crate) type Draft<'a, C> = GrowingSink<C, Overlay<'a, C>>;

/// What one draft leaves to the next.
#[derive(Default)]
pub(crate) struct DraftBuffers<C> {
    residuals: Changes<C>,
    outlets: Changes<C>,
    methods: Methods<C>,
}

impl<C: Count> GrowingSink<C> {
    pub(crate) fn draft(&self, buffers: DraftBuffers<C>) -> Draft<'_, C> {
        let DraftBuffers { residuals, outlets, methods } = buffers;
        let outlet = Overlay::new(&self.outlet, outlets);
        GrowingSink {
            network: self.network.overlaid(residuals),
            outlet,
            methods,
            is_draft: true,
            remnant_reach: 0,
            work: 0,
        }
    }
}

impl<C: Count> Draft<'_, C> {
    /// Goes back to the sink and the flow that the draft was made of.
    pub(crate) fn revert(&mut self) {
        self.network.residuals_mut().revert();
        self.outlet.revert();
        self.remnant_reach = 0;
    }

    pub(crate) fn into_buffers(self) -> DraftBuffers<C> {
        let residuals = self.network.into_residuals().into_changes();
        DraftBuffers { residuals, outlets: self.outlet.into_changes(), methods: self.methods }
    }
}
