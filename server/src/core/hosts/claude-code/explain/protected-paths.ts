// Paths that Claude Code does not change without a prompt, whatever the allow rules say.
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

export function protectedWrite(path: string, policy: Policy): Decision | undefined {
  if (!policy.spellings(path).some(isProtected)) return undefined;
  return ask(
    `${policy.shown(path)} is a protected path, which no allow rule or hook can approve a change to.`,
    'protected',
  );
}
