import type { LayerReport } from './resolution';

export type LayerState = LayerReport['status'] | 'left out';

/** As a user is told it. Only "ignored" is a fault: a layer is left out by design, or until its folder is trusted. */
export const stateOf = ({ status, leftOut }: LayerReport): LayerState => (leftOut ? 'left out' : status);
