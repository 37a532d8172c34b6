import { configHost } from '../config/document';
import type { Host } from '../host';
import { aura } from './aura';
import { dockerAgent } from './docker-agent';

/** The first that claims a file has it, and the first that can resolve is the default. */
export const HOSTS: readonly Host[] = [aura, dockerAgent, configHost(() => HOSTS)];
