import type { KnownNames } from '../../../config/config';
import type { Workspace } from '../../../workspace';
import type { Layer, Stack } from '../stack';
import type { SettingsFile } from './load';

/** What the rules on a settings file look at. */
export interface SettingsContext {
  file: SettingsFile;
  /** The file's own place in `stack`. */
  layer: Layer;
  stack: Stack;
  /** What `CLAUDE_PROJECT_DIR` is, where the file belongs to one project. */
  projectDir: string | undefined;
  known: KnownNames;
  workspace: Workspace;
}
