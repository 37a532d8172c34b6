import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { LayerReport } from '../../../../server/src/protocol';
import type { Shown } from '../messages';
import { Icon } from './icons';
import { moveInList } from './keyboard';
import { Empty, Link, Stack } from './parts';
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
  const tabs = useMemo(() => (resolution ? tabsOf(resolution, query) : []), [resolution, query]);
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
      >
        <div class="content">
          {stack.layers
            .filter(({ status, leftOut }) => status === 'ignored' && !leftOut)
            .map((layer) => (
              <IgnoredLayer key={layer.name} layer={layer} />
            ))}
          {tab ? tab.content() : <Empty>{problem}</Empty>}
        </div>
      </div>
    </Stack.Provider>
  );
}
