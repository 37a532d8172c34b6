import { Fragment, type VNode } from 'preact';
import { handlerLabel, labelledMembers, type HookReport, type Json } from '../../../../server/src/protocol';
import { cutShort, Findings, groupBy, keyed, OriginLink, Remark, Section, useGrowing } from './parts';
import { Tick, useEntry } from './selection';

/** The members that the rest of the card does not show. Some agents have a second name for a command or a timeout. */
function detailsOf({ handler }: HookReport): [key: string, value: Json][] {
  const shown = [...labelledMembers(handler), 'matcher', ...('timeoutSec' in handler ? ['timeout'] : [])];
  return Object.entries(handler).filter(
    ([key, value]) => !shown.includes(key) && value !== (key === 'type' ? 'command' : handler.command),
  );
}

function Hook({ hook }: { hook: HookReport }): VNode {
  const { matcher, handler, name, active, reason, isSwitchedOff } = hook;
  const details = detailsOf(hook);
  return (
    <li class={active ? 'hook' : 'hook off'} data-row {...useEntry(hook)}>
      <div class="headline">
        <Tick place={hook} />
        {name && <strong>{name}</strong>}
        {matcher ? <code class="matcher">{cutShort(matcher)}</code> : <span class="matcher any">any</span>}
        <span class={`status ${active ? 'loaded' : 'off'}`}>
          {active ? 'runs' : isSwitchedOff ? 'switched off' : 'does not run'}
        </span>
        <OriginLink place={hook} />
      </div>
      <code class="action">{cutShort(handlerLabel({ handler }))}</code>
      {details.length > 0 && (
        <p class="details">
          {details.map(([key, value]) => (
            <span>
              {key} <code>{cutShort(JSON.stringify(value))}</code>
            </span>
          ))}
        </p>
      )}
      {reason && !isSwitchedOff && <Remark icon={active ? 'info' : 'warning'}>{reason}</Remark>}
      <Findings place={hook} isExplained={!active} />
    </li>
  );
}

export function HooksTab({ hooks }: { hooks: HookReport[] }): VNode {
  const [shown, more] = useGrowing(hooks);
  return (
    <Fragment>
      {groupBy(shown, ({ event }) => event).map(([event, members]) => (
        <Section key={event} title={event} class="event">
          <ol>
            {keyed(members, ({ layer }) => layer).map(([key, hook]) => (
              <Hook key={key} hook={hook} />
            ))}
          </ol>
        </Section>
      ))}
      {more}
    </Fragment>
  );
}
