// Paths that Claude Code does not touch without a prompt, whatever the allow rules for paths say.
import { ask, type Decision } from './decision';
import type { Policy } from './policy';

const FOLDERS =
  /\/(\.git|\.config\/git|\.vscode|\.idea|\.husky|\.cargo|\.devcontainer|\.yarn|\.mvn|\.claude(?!\/worktrees\/))(\/|$)/i;

const FILES = new Set(
  `.gitconfig .gitmodules .bashrc .bash_profile .bash_login .bash_aliases .bash_logout .zshrc .zprofile .zshenv .zlogin
  .zlogout .profile .envrc .npmrc .yarnrc .yarnrc.yml .pnp.cjs .pnp.loader.mjs .pnpmfile.cjs bunfig.toml .bunfig.toml
  .bazelrc .bazelversion .bazeliskrc .pre-commit-config.yaml lefthook.yml lefthook.yaml .lefthook.yml .lefthook.yaml
  gradle-wrapper.properties maven-wrapper.properties .devcontainer.json .ripgreprc pyrightconfig.json .mcp.json
  .claude.json`.split(/\s+/),
);

const isProtected = (path: string): boolean => FOLDERS.test(path) || FILES.has(path.replace(/.*\//s, '').toLowerCase());

/** Short names, trailing dots and devices. */
const WINDOWS_ALIAS = /~\d|[.\s](\/|$)|\.(CON|PRN|AUX|NUL|COM[1-9]|LPT[1-9])$/i;

export function windowsAlias(path: string, policy: Policy, firm?: Decision['firm']): Decision | undefined {
  if (!policy.spellings(path).some((spelling) => WINDOWS_ALIAS.test(spelling))) return undefined;
  return ask(`Windows could take ${policy.shown(path)} for another file, so it needs a prompt on every system.`, firm);
}

export function protectedWrite(path: string, policy: Policy): Decision | undefined {
  if (!policy.spellings(path).some(isProtected)) return windowsAlias(path, policy, 'protected');
  return ask(
    `${policy.shown(path)} is a protected path, which no allow rule or hook can approve a change to.`,
    'protected',
  );
}
