import assert from 'node:assert/strict';
import { cleanUp, expectUnderlined, Project, quickFix, replace, resolveSettings } from './support';

describe('the other hosts', () => {
  afterEach(cleanUp);

  it('docker-agent: mends an event in a YAML file of any name', async () => {
    const lines = [
      'version: "9"',
      'agents:',
      '  root:',
      '    model: openai/gpt-5-mini',
      '    hooks:',
      '      sesion_start:',
    ];
    const project = await Project.with({
      'team.yaml': [...lines, '        - { type: command, command: date }'].join('\n'),
    });
    const document = await project.open('team.yaml');
    await expectUnderlined(document, ['docker-agent-unknown-event: sesion_start']);
    assert.equal(document.languageId, 'yaml');
    await quickFix(document, 'sesion_start');
    await expectUnderlined(document, []);
    const { resolution } = await resolveSettings(project, { host: 'docker-agent' });
    assert.deepEqual(
      resolution.hooks.map(({ event, active }) => [event, active]),
      [['session_start', true]],
    );
  });

  it('aura: underlines a bad matcher, and previews the hooks in the order of their dependencies', async () => {
    const file = '.aura/config/hooks/checks.yaml';
    const project = await Project.with({
      [file]: 'a: { event: pre, matcher: "*", command: date, depends: [z] }\nz: { event: pre, command: date }\n',
    });
    const document = await project.open(file);
    await expectUnderlined(document, ['aura-invalid-matcher: *']);
    await replace(document, '*', '^Bash$');
    await expectUnderlined(document, []);
    const { resolution } = await resolveSettings(project, { host: 'aura' });
    assert.deepEqual(
      resolution.hooks.map(({ name }) => name),
      ['z', 'a'],
    );
  });
});
