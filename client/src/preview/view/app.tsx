import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { stateOf, type LayerReport } from '../../../../server/src/protocol';
import type { Shown } from '../messages';
import { useCommandMatch } from './command-match';
import { Icon } from './icons';
import { moveInList, useLastingFocus } from './keyboard';
import { Empty, Link, Stack } from './parts';
import { Selectable, useSelection } from './selection';
import { SelectionBar } from './selection-bar';
import { tabsOf, type Tab } from './tabs';
import { Heading, TabList, Tools } from './toolbar';

/** On every tab, because it explains what is missing from each. */
function IgnoredLayer({ layer }: { layer: LayerReport }): VNode {
  return (
    <div class="banner" role="note" data-row>
      <Icon name="warning" />
      <div>
        <strong>The {layer.name} layer is ignored.</strong> <Link to={layer} />
        <p>{layer.reason}</p>
      </div>
    </div>
  );
}

export function App({ shown }: { shown: Shown }): VNode {
  const { resolution, problem, showSecrets, fileLabels, target } = shown;
  const [query, setQuery] = useState('');
  const [chosen, setChosen] = useState<Tab['name']>('Stack');
  const stack = useMemo(() => ({ layers: resolution?.layers ?? [], fileLabels: new Map(fileLabels) }), [shown]);
  const [match, selection] = [useCommandMatch(query, shown), useSelection(shown)];
  const selectable = useMemo(
    () => ({ layers: new Set(shown.ownLayers), selected: selection.selected }),
    [shown, selection.selected],
  );
  const tabs = useMemo(() => (resolution ? tabsOf(resolution, query, match) : []), [resolution, query, match]);
  const rememberFocus = useLastingFocus();
  const tab = tabs.find(({ name }) => name === chosen) ?? tabs[0];
  return (
    <Stack.Provider value={stack}>
      <header>
        <Heading shown={shown} />
        {tab && <Tools query={query} onQuery={setQuery} tab={tab} showSecrets={showSecrets} />}
        {tab && <TabList tabs={tabs} current={tab} onSelect={({ name }) => setChosen(name)} />}
      </header>
      <div
        class="panel"
        key={JSON.stringify([target, tab?.name, query])}
        role="tabpanel"
        aria-labelledby={tab?.name}
        tabIndex={0}
        onKeyDown={moveInList}
        onFocusIn={rememberFocus}
        {...selection.handlers}
      >
        <div class="content">
          {stack.layers
            .filter((layer) => stateOf(layer) === 'ignored')
            .map((layer) => (
              <IgnoredLayer key={layer.name} layer={layer} />
            ))}
          <Selectable.Provider value={selectable}>{tab ? tab.content() : <Empty>{problem}</Empty>}</Selectable.Provider>
        </div>
      </div>
      <SelectionBar selection={selection} />
    </Stack.Provider>
  );
}
