import { Scratch } from '../support/scratch';

const asText = (layer) => (typeof layer === 'string' ? layer : JSON.stringify(layer, null, 2));

export const base64 = (layer) => Buffer.from(asText(layer)).toString('base64');

/** Each way in which a Secret can hold a layer. */
export const FORMS = {
  block: (layer) => `stringData:\n  settings.json: |\n${asText(layer).replace(/^/gm, '    ')}`,
  folded: (layer) => `stringData:\n  settings.json: >-\n${asText(layer).replace(/^/gm, '    ')}`,
  single: (layer) =>
    `stringData:\n  settings.json: '${asText(layer).replaceAll("'", "''").replaceAll('\n', '\n    ')}'`,
  double: (layer) => `stringData:\n  settings.json: ${JSON.stringify(asText(layer))}`,
  data: (layer) => `data:\n  settings.json: ${base64(layer)}`,
};

export const manifest = (name, body) =>
  `apiVersion: v1\nkind: Secret\nmetadata:\n  name: agentapi-settings-${name}\n${body}\n`;

export const secret = (name, layer, form = 'block') => manifest(name, FORMS[form](layer));

/** The stack "dev", whose user is in the teams acme/web and acme/data. */
export function stackOf({ base = {}, web = {}, data = {}, user = {}, oneshot = {} }, declared = {}) {
  const teams = ['web', 'data'].map((team) => ({ id: `acme/${team}`, file: 'teams.yaml' }));
  return new Scratch({
    'hookline.json': {
      stacks: { dev: { base: 'base.json', teams, user: 'user.json', oneshot: 'oneshot.json', ...declared } },
    },
    'base.json': base,
    'teams.yaml': `${secret('acme-web', web)}---\n${secret('acme-data', data)}`,
    'user.json': user,
    'oneshot.json': oneshot,
  });
}

export const group = (command, matcher = undefined) => ({ matcher, hooks: [{ type: 'command', command }] });
