import * as z from 'zod';
import { block, described, positive, text } from './settings/fields';

/** A server's `oauth`. A policy and `.mcp.json` differ in which addresses they take. */
export const oauth = (https: RegExp): z.ZodOptional =>
  block(
    {
      clientId: text('The id of a client that is registered with the server.'),
      callbackPort: positive('The local port that the browser returns to.'),
      authServerMetadataUrl: described(
        z.string().regex(https),
        "Where the authorization server's metadata is, if not at the usual place.",
        { expected: 'an https:// URL' },
      ),
      scopes: described(z.string().min(1), 'The scopes to ask for, separated by spaces.'),
    },
    'How you sign in to the server.',
  ).optional();
