import { Fragment, type VNode } from 'preact';
import type { PluginSettingsReport } from '../../../../server/src/protocol';
import { cutShort, Link, Remark, Section } from './parts';

export function PluginsTab({ plugins }: { plugins: PluginSettingsReport[] }): VNode {
  return (
    <Fragment>
      {plugins.map(({ plugin, file, enabled, reason, settings }) => (
        <Section key={file} title={plugin} class="plugin">
          <p class="headline" data-row>
            <Link to={{ file }} />
            <span class={`status ${enabled ? 'loaded' : 'off'}`}>{enabled ? 'enabled' : 'off'}</span>
          </p>
          {reason && <Remark>{reason}</Remark>}
          <ul>
            {Object.entries(settings).map(([key, { value, line }]) => (
              <li key={key} class="rule" data-row>
                <code>
                  <span class="key">{key}</span>: {cutShort(JSON.stringify(value))}
                </code>
                {line ? (
                  <Link to={{ file, line }} class="origin">{`line ${line}`}</Link>
                ) : (
                  <span class="origin">default</span>
                )}
              </li>
            ))}
          </ul>
        </Section>
      ))}
    </Fragment>
  );
}
