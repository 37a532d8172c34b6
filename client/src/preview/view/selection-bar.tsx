import type { VNode } from 'preact';
import type { EntryAct } from '../../act/chosen-entries';
import { extension } from './extension';
import { Icon } from './icons';
import type { Selection } from './selection';

/** What can be done with the selected entries. */
export function SelectionBar({ selection }: { selection: Selection }): VNode | null {
  if (selection.selected.size === 0) return null;
  const chosen = selection.chosen();
  const button = (kind: EntryAct, label: string, look = 'secondary'): VNode => (
    <button class={look} onClick={() => extension.postMessage({ type: 'act', kind, ...chosen })}>
      {label}
    </button>
  );
  return (
    <div
      class="selection-bar"
      role="group"
      aria-label="Selection"
      onKeyDown={({ key }) => key === 'Escape' && selection.clear()}
    >
      <span role="status">{selection.selected.size} selected</span>
      {button('move', 'Move to…', 'primary')}
      {chosen.canSwitchOff && button('switchOff', 'Switch off')}
      {chosen.canSwitchOn && button('switchOn', 'Switch on')}
      {button('remove', 'Remove')}
      <button class="tool" onClick={selection.selectAll}>
        Select all shown
      </button>
      <button class="tool" title="Select nothing" aria-label="Select nothing" onClick={selection.clear}>
        <Icon name="cross" />
      </button>
    </div>
  );
}
