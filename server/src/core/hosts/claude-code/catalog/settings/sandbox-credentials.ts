import * as z from 'zod';
import { block, choice, described, listOfEach, PERSONAL, STRICT_OFF, text, texts, toggle } from './fields';

const variable = (description: string): z.ZodString =>
  described(z.string().regex(/^[A-Za-z_]\w*$/), description, { expected: 'the name of an environment variable' });

const protection = (): z.ZodRawShape => ({
  mode: choice(
    { deny: 'Commands do not get it.', mask: 'Commands get a stand-in, which the proxy swaps for the real value.' },
    'How it is protected.',
  ),
  extract: text('A regular expression whose first group is the part to mask.').optional(),
  onExtractNoMatch: choice(
    { warn: 'Leaves it unmasked, with a warning.', deny: 'Withholds it.', error: 'Fails.' },
    'What happens when `extract` finds nothing.',
  ).optional(),
  decode: choice(['jwt'], 'Masks it as a token of this format.').optional(),
  maskClaims: texts('With `decode`, the only claims to mask.').optional(),
  injectHosts: texts('The only hosts that get the real value.').optional(),
});

const unsignable = (requests: string): z.ZodEnum =>
  choice(['deny', 'passthrough'], `What happens to ${requests}.`, { strictness: ['deny'] });

export const credentials = (): z.ZodObject =>
  block(
    {
      preset: choice(
        { standard: 'Hides them.', none: 'Leaves them readable.' },
        'Whether the usual credential stores, such as `~/.ssh`, are hidden.',
        PERSONAL,
        { strictness: ['standard'] },
      ),
      files: listOfEach(
        z.object({
          path: described(z.string().min(1), 'The file or folder.'),
          ...protection(),
          maskDuplicates: toggle('Also masks other copies of the value in the file.').optional(),
        }),
        'Files to protect.',
      ),
      envVars: listOfEach(
        z.object({ name: variable('The variable.'), ...protection() }),
        'Environment variables to protect.',
      ),
      allowPlaintextInject: toggle('Puts real values into plain HTTP requests too.', PERSONAL, STRICT_OFF),
      awsPairs: listOfEach(
        z.object({
          accessKeyIdVar: variable('The variable with the key id.'),
          secretAccessKeyVar: variable('The variable with the secret key.'),
          sessionTokenVar: variable('The variable with the session token.').optional(),
        }),
        'Masked variables with unusual names that together make an AWS credential.',
        PERSONAL,
      ),
      sigv4: block(
        {
          streaming: unsignable('streamed uploads'),
          presigned: unsignable('presigned URLs'),
          sigv4a: unsignable('requests signed with SigV4A'),
        },
        'AWS requests that the proxy cannot sign again.',
        PERSONAL,
      ),
    },
    'Keeps credentials from sandboxed commands.',
  );
