import { Scratch } from '../support/scratch';

export const FILE = 'agent.yaml';
export const DROP_IN = '~/.config/cagent/hooks.d/10-audit.yaml';
export const USER = '~/.config/cagent/config.yaml';

export const RUN = '{type: command, command: run}';

/** An agent file with this text under `hooks`. */
export function agent(hooks, version = 11) {
  const head = `${version === null ? '' : `version: "${version}"\n`}agents:\n  root:\n    model: openai/gpt-5\n    hooks:\n`;
  return `${head}${hooks.replace(/^/gm, '      ')}\n`;
}

export const group = (matcher, ...handlers) =>
  `  - matcher: ${matcher}\n    hooks:\n${(handlers.length ? handlers : [RUN]).map((one) => `      - ${one}`).join('\n')}`;
export const guard = (...parts) => `pre_tool_use:\n${group(...parts)}`;
export const judge = (prompt) => `{type: model, model: a/b, prompt: ${prompt}}`;

export const scratchWith = (text, others = {}) => new Scratch({ [FILE]: text, ...others });
