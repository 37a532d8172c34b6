// The options with which Claude Code takes a program for read-only, in the notation of `operandsAmong`.
// They were found by putting each program's letters and documented long options to Claude Code, one at a time.

const GREP = `-a -b -c -d= -e= -f= -h -i -l -m# -n -o -q -r -s -u -v -w -x -z -A# -B# -C# -D= -E -F -G -H -I -L -P
  -R -T -U -V -Z --extended-regexp --fixed-strings --basic-regexp --perl-regexp --regexp= --file=
  --ignore-case --no-ignore-case --word-regexp --line-regexp --null-data --no-messages --invert-match
  --version --help --max-count# --byte-offset --line-number --line-buffered --with-filename
  --no-filename --label= --only-matching --quiet --silent --binary-files= --text --directories=
  --devices= --recursive --dereference-recursive --include= --exclude= --exclude-from= --exclude-dir=
  --files-without-match --files-with-matches --count --initial-tab --null --before-context#
  --after-context# --context# --group-separator= --no-group-separator --color= --colour= --binary`;

const CHECKSUM = `-b -t -c -w -z --binary --check --tag --text --zero --ignore-missing --quiet --status --strict
  --warn --help --version`;

const FD = `-0 -1 -a -c= -d# -e= -g -h -i -j# -o= -p -q -s -t= -E= -F -H -I -L -S= -V --help --version --hidden
  --no-ignore --no-ignore-vcs --case-sensitive --ignore-case --glob --regex --fixed-strings
  --absolute-path --follow --full-path --print0 --max-depth# --min-depth# --exact-depth# --type=
  --extension= --size= --changed-within= --changed-before= --owner= --exclude= --ignore-file= --color=
  --threads# --max-results# --quiet --show-errors --strip-cwd-prefix --one-file-system --prune
  --search-path= --base-directory=`;

export const READING_OPTIONS: Readonly<Record<string, string>> = {
  grep: GREP,
  egrep: GREP,
  fgrep: GREP,
  fd: FD,
  fdfind: FD,
  md5sum: CHECKSUM,
  sha1sum: CHECKSUM,
  sha256sum: CHECKSUM,
  sort: `-b -c -d -f -g -h -i -k= -m -n -r -s -t= -u -z -C -M -R -S= -V --ignore-leading-blanks
    --dictionary-order --ignore-case --general-numeric-sort --ignore-nonprinting --month-sort
    --human-numeric-sort --numeric-sort --random-sort --reverse --sort= --version-sort --batch-size#
    --check --key= --merge --stable --buffer-size= --field-separator= --parallel# --unique
    --zero-terminated --help --version`,
  base64: '-d -D -w# -i= -b# -h --decode --ignore-garbage --wrap# --help --version',
  rg: `-a -c -d# -e= -f= -g= -h -i -l -m# -n -o -q -t= -u -v -w -A# -B# -C# -F -H -L -S -T= --regexp=
    --ignore-case --smart-case --fixed-strings --word-regexp --invert-match --count --files-with-matches
    --files-without-match --line-number --only-matching --after-context# --before-context# --context#
    --heading --no-heading --quiet --column --glob= --type= --type-not= --type-list --hidden --no-ignore
    --max-count# --max-depth# --text --follow --color= --json --stats --help --version --debug`,
  tree: `-a -c -d -f -g -h -i -l -n -p -q -r -s -t -u -v -x -A -C -D -F -H= -I= -J -L# -N -P= -Q -S -T= -U -X
    --gitignore --gitfile= --ignore-case --matchdirs --metafirst --prune --info --infofile= --noreport
    --charset= --filelimit# --si --du --timefmt= --inodes --device --dirsfirst --filesfirst --sort=
    --help --version`,
  file: `-b -c -h -i -k -l -n -p -r -s -v -F= -L --brief --mime --mime-type --mime-encoding --apple
    --exclude= --print0 --separator= --help --version --no-dereference --dereference --keep-going --list
    --preserve-date --raw --special-files`,
  pgrep: `-a -c -d= -f -g= -i -l -n -o -r= -s= -t= -u= -v -w -x -F= -G= -L -O= -P= -U= -V --delimiter=
    --list-name --list-full --inverse --lightweight --count --full --pgroup= --group= --ignore-case
    --newest --oldest --older= --parent= --session= --terminal= --euid= --uid= --exact --pidfile= --help
    --version`,
  ss: `-a -b -d -e -f= -h -i -l -m -n -o -p -s -t -u -w -x -z -A= -E -H -M -O -S -V -Z --help --version
    --numeric --all --listening --options --extended --memory --processes --info --summary --ipv4 --ipv6
    --packet --tcp --udp --raw --unix --family= --query= --no-header --oneline -4 -6`,
  lsof: `-a -b -c= -d= -e= -g -h -i -k= -l -n -o -p= -r -s -t -u= -v -x -A= -C -E -F -H -K -L -N -O -P -Q -R
    -S -T -U -V -X`,
  netstat: '-a -f= -g -i -l -m -n -r -s -v -I= -L',
  man: '-a -d -f -h -k -s= -w -S= --all --whatis --apropos',
  ps: `-a -c -d -e -f -g= -j -l -m -n= -p= -q= -s= -t= -u= -w -y -A -C= -F -G= -H -L -N -T -U= -V --sort=
    --forest --help --version --no-headers --pid= --user=`,
  date: `-d= -r= -u -I -R --utc --universal --date= --debug --rfc-email --rfc-3339= --reference= --help
    --version --iso-8601=`,
  hostname: `-a -d -f -h -i -s -v -A -I -V --fqdn --long --short --ip-address --all-ip-addresses --domain
    --all-fqdns --alias --verbose --help --version`,
  'docker logs': '-f -n= -t --follow --tail= --timestamps --since= --until= --details',
  'docker inspect': '-f= -s --format= --type= --size',
  tput: '-T=',
  help: '-d',
  xargs: '-0 -r -t -x -n# -P# -L# -d=',
};
