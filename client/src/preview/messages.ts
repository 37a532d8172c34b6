// What the extension and the preview's page say to each other.
import type { ResolveParams, Resolution } from '../../../server/src/protocol';

export interface Shown {
  /** The page keeps this for when the window is reloaded. */
  target: Omit<ResolveParams, 'showSecrets'>;
  title: string;
  folderLabel: string;
  showSecrets: boolean;
  resolution?: Resolution;
  /** Why there is no resolution. */
  problem?: string;
  /** What to call each layer's file. */
  fileLabels: [file: string, label: string][];
}

export type Action =
  | { type: 'ready' | 'chooseStack' | 'chooseFolder' }
  | { type: 'showSecrets'; on: boolean }
  | { type: 'copy'; part: 'effective' | 'materialized' }
  | { type: 'open'; file: string; line?: number };
