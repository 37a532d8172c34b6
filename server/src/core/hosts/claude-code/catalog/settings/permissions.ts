import * as z from 'zod';
import {
  block,
  choice,
  described,
  disabler,
  DROPS,
  listOfEach,
  openBlock,
  PERSONAL,
  STRICT_OFF,
  STRICT_ON,
  texts,
  toggle,
  UNSHARED,
  type SettingsTable,
} from './fields';

const MODES = {
  default: 'Asks before anything that no rule allows.',
  manual: 'Another name for `default`.',
  acceptEdits: 'Edits files in the working folders without asking.',
  plan: 'Reads and plans, and changes nothing.',
  auto: 'A classifier approves or refuses calls in your place.',
  dontAsk: 'Refuses whatever it would have asked about.',
  bypassPermissions: 'Skips the prompts. Deny rules still hold.',
};

const rules = (description: string): z.ZodArray => listOfEach(z.string().meta(DROPS), description);

const launcherPaths = (description: string): z.ZodArray =>
  listOfEach(
    z.string().meta({ onInvalid: { use: '' } }),
    `For programs that start Claude Code: ${description}`,
    DROPS,
    { effectiveIn: ['flag'] },
  );

const permissions = (): z.ZodObject =>
  openBlock(
    {
      allow: rules('Calls that run without a prompt, unless a deny or ask rule of any layer matches too.'),
      ask: rules('Calls that prompt, even if an allow rule matches too.'),
      deny: rules('Calls that are refused. Only an exact `Bash` ask rule comes before a deny rule with a wildcard.'),
      defaultMode: described(
        choice(MODES, 'The mode in which a session starts.').transform((mode) =>
          mode === 'manual' ? 'default' : mode,
        ),
        "The permission mode in which a session starts. A project's files cannot choose `auto` or `bypassPermissions`.",
        { effectiveIn: PERSONAL.layers, guardedValues: ['auto', 'bypassPermissions'], recover: { use: 'default' } },
      ),
      additionalDirectories: texts('More folders that count as working folders.'),
      disableBypassPermissionsMode: disabler('Takes the `bypassPermissions` mode away.'),
      disableAutoMode: disabler('Takes the `auto` mode away.'),
      blockReadsOutsideWorkingDirectories: toggle(
        'Refuses reads outside the working folders in every mode. `true` in any layer holds.',
        STRICT_ON,
        { trueHolds: true },
      ),
      blockFileToolReadsOutsideWorkingDirectories: toggle(
        'For programs that start Claude Code: keeps the file tools, but not commands, inside the start folder.',
        { effectiveIn: ['flag'] },
      ),
      blockWritesOutsideWorkingDirectories: toggle(
        'Refuses writes outside the working folders in every mode. `true` in any layer holds.',
        STRICT_ON,
        { trueHolds: true },
      ),
      denyInsteadOfPrompting: toggle('Refuses at once any call that would have waited for your answer.', STRICT_ON, {
        effectiveIn: PERSONAL.layers,
      }),
      webFetchAllowRulesSkipAsk: toggle(
        'Lets a managed allow rule for a site beat a managed ask rule for all of `WebFetch`.',
        STRICT_OFF,
        { effectiveIn: ['managed'] },
      ),
      blockReadsExemptPaths: launcherPaths('paths that stay readable when outside reads are blocked.'),
      workingDirectoriesAsGiven: launcherPaths('working folders to take exactly as they are spelled.'),
      workingDirectoriesExclude: launcherPaths('paths that do not count as part of the working folders.'),
    },
    'Which tool calls run, prompt or are refused. Deny beats ask, and ask beats allow, whatever their layers; but an exact `Bash` ask rule beats a deny rule with a wildcard.',
  );

const classifierRules = (what: string): z.ZodArray =>
  texts(`${what} The entry \`"$defaults"\` stands for the built-in ones.`);

export const PERMISSIONS: SettingsTable = {
  permissions,
  allowManagedPermissionRulesOnly: () =>
    toggle('Only the permission rules of managed settings count.', { layers: ['managed'] }, STRICT_ON),
  autoMode: () =>
    block(
      {
        allow: classifierRules('What the classifier should let through, in prose.'),
        soft_deny: classifierRules('What it should refuse unless you clearly asked for it.'),
        hard_deny: classifierRules('What it should refuse even then.'),
        environment: classifierRules('Facts about your systems, such as which hosts you trust.'),
        classifyAllShell: toggle(
          'Sends every shell command to the classifier, even one that an allow rule covers.',
          STRICT_ON,
        ),
        holdsAdministratorDenyRules: toggle("Marks this block as carrying an administrator's deny rules.", DROPS),
      },
      'Guidance for the classifier that decides on calls in `auto` mode.',
      PERSONAL,
    ),
  disableAutoMode: () => disabler('Takes the `auto` permission mode away.'),
  useAutoModeDuringPlan: () =>
    toggle('Whether the classifier also decides on calls in plan mode. On by default.', UNSHARED, STRICT_OFF, {
      merge: 'strictest',
    }),
  skipAutoPermissionPrompt: () =>
    toggle('Records that you have accepted the notice about `auto` mode.', PERSONAL, STRICT_OFF),
  skipDangerousModePermissionPrompt: () =>
    toggle('Records that you have accepted the warning about `bypassPermissions`.', UNSHARED, STRICT_OFF),
  skipWebFetchPreflight: () =>
    toggle("Fetches pages without first checking their host against Anthropic's blocklist.", STRICT_OFF, {
      merge: 'project-tightens',
    }),
};
