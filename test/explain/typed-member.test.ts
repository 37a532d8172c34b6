import { expect, test } from 'vitest';
import { mainMember } from '../../client/src/explain/calls';
import { HOSTS } from '../../server/src/core/hosts';

test.each([
  ['claude-code', 'UserPromptSubmit', 'prompt'],
  ['claude-code', 'SubagentStart', 'agent_type'],
  ['codex', 'UserPromptSubmit', 'prompt'],
  ['codex', 'Stop', 'last_assistant_message'],
  ['gemini-cli', 'BeforeAgent', 'prompt'],
  ['gemini-cli', 'BeforeModel', undefined],
  ['copilot', 'userPromptSubmitted', 'prompt'],
  ['copilot', 'SessionStart', 'source'],
])("the Explain panel's field for %s on %s is %s", (host, event, member) => {
  const { events } = HOSTS.find(({ id }) => id === host).callChoices();
  expect(mainMember(events.find(({ name }) => name === event))).toBe(member);
});
