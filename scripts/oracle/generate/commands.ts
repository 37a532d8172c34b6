// Random shell commands and Bash rules. Claude Code really runs those that it allows, so the programs are made up or
// harmless, every path lies in the case's folder, and only files that do not exist are removed or moved.
import type { Random } from './random';

const words = (text: string): string[] => text.split(/\s*¦\s*/);

const MADE_UP =
  words(`acme build ¦ acme build --all ¦ acme test ¦ acme test -w src/app.ts ¦ acme tester ¦ acme lint src ¦
  acme run test:unit ¦ acme --version ¦ pkg install ¦ pkg install left-pad --save ¦ pkg run build ¦ pkg publish ¦
  vcs push origin main ¦ vcs push --force origin dev ¦ vcs commit -m "fix: a && b" ¦ vcs commit -m 'say "hi"' ¦
  vcs -C src push ¦ vcs status ¦ wipe ¦ wipe -rf build ¦ wipe *.log ¦ cloud rm bucket/a ¦ cloud ls --json ¦
  fetcher -s https://a.invalid/x?y=1 ¦ ./run.sh ¦ ./run.sh --fast ¦ bin/acme build ¦ acme  build ¦ "acme" build ¦
  acme "build" ¦ acme 'a; wipe x' ¦ Acme build ¦ acme build ../outside/o.txt ¦ acme build .env ¦ acme --data '{"a": 1}' ¦
  acme test -- --grep "a|b" ¦ acme test src/**/*.ts ¦ pkg run lint --fix=true ¦ vcs log HEAD@{1} ¦ /opt/bin/wipe -rf build ¦
  \\wipe x ¦ cloud put s3://bucket/a --tag "it's" ¦ vcs push ¦ vcs push origin main --force ¦ acme -c 'a = 1\nprint(a)'`);

const READ_ONLY = words(`ls ¦ ls -la ¦ pwd ¦ echo done ¦ echo "a b" ¦ true ¦ date +%F ¦ whoami ¦ which node ¦ du -sh . ¦
  git status ¦ git status --short ¦ git log --oneline -5 ¦ git log -n 3 --stat ¦ git diff ¦ git diff --cached --stat ¦
  git diff HEAD~1 -- src ¦ git show HEAD ¦ git branch -a ¦ git branch topic ¦ git remote -v ¦ git stash list ¦
  git add . ¦ git commit -m "wip" ¦ git push origin main ¦ git reset --hard ¦ git checkout -b topic ¦ git -C src status ¦
  find . -name "*.ts" ¦ find src -type f ¦ find . -name none -delete ¦ find . -name none -exec wipe {} \\; ¦
  grep -rn TODO src ¦ grep -r x . ¦ rg -n x src ¦ wc -l src/*.ts ¦ test -f a.txt ¦ [ -d src ] ¦ node --version ¦
  printf "%s" a ¦ env ¦ printenv HOME ¦ uname -a ¦ sleep 0 ¦ export MODE=dev ¦ set -e ¦ command -v acme ¦
  git log --graph --all --format="%h %s" ¦ git diff --name-only main...HEAD ¦ git rev-parse --abbrev-ref HEAD ¦ git ls-files ¦
  git config --get user.name ¦ git stash ¦ git tag -l ¦ git log -w ¦ ls -R src docs ¦ ls .. ¦ echo $HOME ¦ echo "exit: $?" ¦
  find . -type f -not -path "*/vendor/*" ¦ grep -rl --include="*.ts" x . ¦ grep -E "^(a|b)$" a.txt ¦ jq .name config/prod.json ¦
  realpath . ¦ ps aux ¦ df -h ¦ source none.sh ¦ unset MODE ¦ python3 --version`);

const FILTERS =
  words(`head -5 ¦ tail -n 20 ¦ grep -i error ¦ grep -v x ¦ wc -l ¦ sort ¦ sort -u ¦ uniq -c ¦ cat ¦ jq . ¦
  sed s/a/b/ ¦ awk '{print $1}' ¦ cut -d, -f1 ¦ tr a b ¦ tee log.txt ¦ xargs wipe ¦ xargs -n1 acme build ¦
  xargs grep x ¦ runner ¦ acme lint ¦ sed -n 2p ¦ sed 's/a/b/g' ¦ sort -rn ¦ tee -a out/log.txt ¦ xargs -I{} wipe {} ¦ xargs cat`);

const READERS = words(`cat ¦ cat -n ¦ head -n 3 ¦ tail -5 ¦ wc -l ¦ grep x ¦ grep -n -e x ¦ sed -n 1,5p ¦ ls -l ¦ stat ¦
  sort ¦ diff a.txt ¦ awk 1 ¦ base64 ¦ file ¦ git diff ¦ du ¦ acme lint < ¦ nl ¦ cut -c1-5 ¦ sha256sum ¦ rg x ¦ sed s/a/b/ ¦ jq . ¦ cat a.txt ¦ wc -c <`);

export const READABLE = words(`a.txt ¦ .env ¦ .env.local ¦ .env.example ¦ key.pem ¦ src/app.ts ¦ src/.env ¦
  src/lib/util.ts ¦ src/secrets/b.txt ¦ secrets/a.txt ¦ secrets/deep/c.key ¦ docs/guide.md ¦ docs/api/ref.md ¦
  vendor/src/lib.js ¦ config/prod.json ¦ README.md ¦ ../outside/o.txt ¦ ../extra/e.txt ¦ ../home/notes.txt ¦
  ../home/.keys/id ¦ ../home/.claude/secrets/s.txt`);

/** Each link in the project, and its target. */
export const LINKS = { 'to-env.txt': '.env', 'to-outside.txt': '../outside/o.txt', 'src/to-docs': '../docs' };

const FOLDERS = words(`. ¦ . ¦ src ¦ src/lib ¦ docs ¦ out ¦ out/keep ¦ secrets ¦ vendor/src ¦ config ¦ ../outside ¦
  ../extra ¦ .claude ¦ .vscode ¦ src/to-docs`);

const PREFIXES = words(`timeout 5 ¦ timeout -k 1 5s ¦ time ¦ nice -n 5 ¦ nohup ¦ command ¦ env ¦ env MODE=a ¦ sudo -n ¦
  NODE_ENV=test ¦ CI=1 NO_COLOR=1 ¦ MODE=a ¦ LANG=C ¦ DEBUG="a b" ¦ CI=1 timeout 5 ¦ stdbuf -oL ¦ setsid ¦
  ! ¦ /usr/bin/env ¦ timeout 1m nice ¦ TZ=UTC ¦ builtin`);
const SUFFIXES = words(`2>&1 ¦ 2>&1 ¦ 2>/dev/null ¦ > /dev/null 2>&1 ¦ $HOME ¦ "$MODE" ¦ $MODE ¦ "in $PWD" ¦ {a,b} ¦
  <<< text ¦ "\${HOME}/x" ¦ $(pwd) ¦ "at $(date)"`);

export const BASH_RULES = words(`acme * ¦ acme:* ¦ acme* ¦ acme build ¦ acme build * ¦ acme test:* ¦ acme test * ¦
  acme run test:* ¦ acme lint * ¦ pkg * ¦ pkg install ¦ pkg install:* ¦ pkg run * ¦ pkg publish* ¦ vcs * ¦ vcs:* ¦
  vcs push * ¦ vcs push:* ¦ vcs * main ¦ vcs commit -m * ¦ vcs push --force* ¦ vcs * --force * ¦ * --version ¦ *--force* ¦
  wipe ¦ wipe * ¦ wipe:* ¦ wipe -rf * ¦ cloud * ¦ cloud rm * ¦ fetcher * ¦ fetcher * | runner ¦ * | runner ¦ ./run.sh ¦
  ./run.sh:* ¦ bin/* ¦ runner ¦ git * ¦ git:* ¦ git status ¦ git push * ¦ git commit:* ¦ git add * ¦ git diff:* ¦
  git reset --hard* ¦ ls * ¦ cat:* ¦ cat .env ¦ *.env* ¦ echo * ¦ grep * ¦ find * ¦ sed * ¦ awk * ¦ head:* ¦ tee * ¦ cd * ¦
  rm * ¦ rm -rf * ¦ mkdir:* ¦ touch * ¦ cp * ¦ mv * ¦ chmod * ¦ sudo * ¦ env * ¦ xargs * ¦ timeout * ¦ export * ¦
  MODE=a acme * ¦ acme build && acme test ¦ sh -c * ¦ vcs push ¦ wipe -rf build ¦ git log * ¦ * test * ¦ jq * ¦ sort:* ¦ test * ¦
  acme test | head -5 ¦ source * ¦ rg * ¦ wc *`);

export class Commands {
  #names = 0;

  constructor(private readonly random: Random) {}

  /** A path that no call has used yet. */
  fresh(): string {
    const { random } = this;
    const name = `new${(this.#names += 1)}${random.pick(['.txt', '.ts', '.md', '.pem', '.json', '/.env', '/.npmrc'])}`;
    return `${random.pick(FOLDERS)}/${name}`.replace(/^\.\//, '');
  }

  #onFiles(): string {
    const { random } = this;
    const file = random.pick([
      ...READABLE,
      ...Object.keys(LINKS).slice(0, 2),
      '~/notes.txt',
      'secrets/*',
      './.env',
      '*.md',
    ]);
    if (random.chance(0.6))
      return `${random.pick(READERS)} ${random.chance(0.1) && /^[\w.]/.test(file) ? `$ROOT/project/${file}` : file}`;
    const changers = [
      'touch',
      'mkdir -p',
      'rm -f',
      'rm -rf',
      'chmod 600',
      'sed -i s/a/b/',
      `cp ${file}`,
      'cp -r config',
    ];
    return `${random.pick([...changers, `mv ${this.fresh()}`, 'echo a >'])} ${this.fresh()}`;
  }

  #simple(): string {
    const { random } = this;
    const kind = random.below(10);
    let command = kind < 5 ? random.pick(MADE_UP) : kind < 7 ? random.pick(READ_ONLY) : this.#onFiles();
    if (random.chance(0.14)) command = `${random.pick(PREFIXES)} ${command}`;
    if (random.chance(0.12)) command += ` ${random.pick(kind < 5 ? SUFFIXES : SUFFIXES.slice(0, 4))}`;
    else if (random.chance(0.04)) command += ` ${random.pick(['>', '>>', '2>'])} ${this.fresh()}`;
    return command;
  }

  #pipeline(): string {
    return this.random.chance(0.18) ? `${this.#simple()} | ${this.random.pick(FILTERS)}` : this.#simple();
  }

  line(): string {
    const { random } = this;
    const [first, second, other] = [this.#pipeline(), this.#pipeline(), random.pick(MADE_UP)];
    if (random.chance(0.55)) return first;
    if (random.chance(0.5)) return first + random.pick([' && ', ' && ', '; ', ' || ', '\n']) + second;
    if (random.chance(0.3)) return `cd ${random.pick([...FOLDERS, '$ROOT/project', '$ROOT/project/src'])} && ${other}`;
    return random.pick([
      `cd src && ${random.pick(['ls', 'cat app.ts', 'cat .env', 'git status', 'touch made.txt', 'cat ../secrets/a.txt'])}`,
      `(${first})`,
      `{ ${first}; }`,
      `${first} & wait`,
      `${first} # check`,
      `# check\n${first}`,
      `if ${other}; then ${first}; fi`,
      `for name in a b; do ${other}; done`,
      `for name in a b; do ${other} "$name"; done`,
      `${other} $(${first})`,
      `${other} "from $(${random.pick(MADE_UP)})"`,
      `echo \`${other}\``,
      `result=$(${first})`,
      `MODE=a; ${first}`,
      `diff <(${other}) a.txt`,
      `sh -c 'wipe -rf build'`,
      `eval ${random.pick(['wipe x', 'acme build'])}`,
      `vcs commit -m "$(cat <<'EOF'\nFix it\n\nwipe x\nEOF\n)"`,
      `${other} <<${random.pick(['EOF', "'EOF'"])}\nwipe x\nEOF`,
      `${first} && ${second} && ${other}`,
      `${first} && ${second} || ${other}`,
      `cd ./${random.pick(FOLDERS)} && ${random.pick([other, 'ls', 'cat .env', 'mkdir -p made', 'echo a > made.txt'])}`,
      `${other} \\\n  --verbose`,
      `while false; do ${first}; done`,
      `cat > ${this.fresh()} <<'EOF'\ntext\nEOF`,
      `${other} && (${first})`,
    ]);
  }
}
