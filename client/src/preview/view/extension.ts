import type { Action, Shown } from '../messages';

declare function acquireVsCodeApi(): { postMessage(action: Action): void; setState(state: Shown['target']): void };

/** The page's line to the extension. */
export const extension = acquireVsCodeApi();
