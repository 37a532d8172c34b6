import { configHost } from '../config/document';
import type { Host } from '../host';
import { agentapiProxy } from './agentapi-proxy';
import { scenarioHost } from '../scenarios/document';
import { claudeCode } from './claude-code';
import { aura } from './aura';
import { dockerAgent } from './docker-agent';
import { localMdHost } from './local-md';

/** The first that claims a file has it, and the first that can resolve is the default. */
export const HOSTS: readonly Host[] = [
  claudeCode,
  agentapiProxy,
  aura,
  dockerAgent,
  localMdHost,
  configHost(() => HOSTS),
  scenarioHost,
];
