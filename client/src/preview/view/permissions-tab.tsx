import { Fragment, type VNode } from 'preact';
import { count, type PermissionReport } from '../../../../server/src/protocol';
import { cutShort, keyed, OriginLink, Remark, Section, useGrowing } from './parts';

const BEHAVIORS = { deny: 'Deny', ask: 'Ask', allow: 'Allow' };

function Rules({ rules }: { rules: PermissionReport[] }): VNode {
  const [shown, more] = useGrowing(rules);
  return (
    <Fragment>
      <ul>
        {keyed(shown, ({ layer, rule }) => `${layer} ${rule}`).map(([key, permission]) => (
          <li key={key} class={permission.active ? 'rule' : 'rule off'} data-row>
            <code>{cutShort(permission.rule)}</code>
            <OriginLink place={permission} />
            {permission.reason && (
              <Remark>
                {permission.active ? '' : 'No effect: '}
                {permission.reason}
              </Remark>
            )}
          </li>
        ))}
      </ul>
      {more}
    </Fragment>
  );
}

export function PermissionsTab({ permissions }: { permissions: PermissionReport[] }): VNode {
  return (
    <Fragment>
      {Object.entries(BEHAVIORS).map(([behavior, title]) => {
        const rules = permissions.filter((permission) => permission.behavior === behavior);
        return (
          <Section key={behavior} title={title} about={count(rules.length, 'rule')} class={`behavior ${behavior}`}>
            <Rules rules={rules} />
          </Section>
        );
      })}
    </Fragment>
  );
}
