#!/usr/bin/env bash
# Installs code-server (VS Code 1.139.1), the Node that it needs and Playwright into the folder given. Linux x64.
# The harness leans on VS Code's internals, so the versions are pinned.
set -euo pipefail
packages=(code-server@4.139.1 playwright-core@1.65.2)
node_major=24

mkdir -p "$1"
cd "$1"
home=$PWD
wanted="${packages[*]} node@$node_major"
[ "$(cat installed 2>/dev/null)" != "$wanted" ] || [ ! -x node/bin/node ] || exit 0

node=$home/node
rm -rf "$node" node_modules package-lock.json
if [[ $(node --version) == "v$node_major".* ]]; then
  ln -s "$(node --print 'path.resolve(process.execPath, "../..")')" "$node"
elif command -v micromamba >/dev/null; then
  MAMBA_REGISTER_ENVS=false micromamba create --yes --quiet --root-prefix "$home/mamba" --prefix "$node" \
    --override-channels --channel conda-forge "nodejs=$node_major"
else
  echo "code-server needs Node $node_major. Run this under that version, or install micromamba to have it fetched." >&2
  exit 1
fi

# Under "npm run", these would point npm back at the project.
unset npm_config_local_prefix npm_config_prefix npm_package_json
quietly=(--ignore-scripts --no-audit --no-fund --loglevel=error)
echo '{ "private": true }' >package.json
npm install --save-exact "${quietly[@]}" "${packages[@]}"
export PATH=$node/bin:$PATH
cd node_modules/code-server/lib/vscode
npm install --omit=dev "${quietly[@]}"
(cd extensions && npm install --omit=dev "${quietly[@]}")
# Built against that Node's own headers, so nothing is downloaded. conda-forge keeps libuv's beside them.
CPATH=$node/include npm_config_nodedir=$node JOBS=2 npm rebuild @vscode/spdlog @vscode/native-watchdog
echo "$wanted" >"$home/installed"
