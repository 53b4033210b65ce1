#!/usr/bin/env bash
# Checks the package as a user gets it from the last commit: packed, and installed from a git URL.
set -euo pipefail

root=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

expect() {
  local what=$1 wanted=$2 got
  shift 2
  got=$("$@")
  if [[ $got != "$wanted" ]]; then
    printf 'FAIL %s\n  expected: %s\n  got:      %s\n' "$what" "$wanted" "$got" >&2
    exit 1
  fi
  echo "ok $what"
}

check_install() {
  local name=$1 source=$2 cases
  mkdir "$work/$name"
  cd "$work/$name"
  echo '{ "private": true }' > package.json
  npm install --no-audit --no-fund --loglevel=error "$source"
  cp "$root"/test/package/* .
  cases=$(cat "$work"/clone/conformance/*/*.jsonl | grep -c .)

  expect "$name: ESM" "This cis. 3" node user.mjs
  expect "$name: CommonJS" "This cis. 3" node user.cjs
  cp typed.mts typed.cts
  expect "$name: types" "" "$root/node_modules/.bin/tsc" --strict --noEmit --target es2022 --module node16 typed.mts typed.cts
  expect "$name: command" "This cis." node_modules/.bin/l3regex replace-all at is 'That cat.'
  expect "$name: suite" "$cases of $cases cases conform" node_modules/.bin/l3regex verify
  node_modules/.bin/l3regex playground --html page.html --no-open > /dev/null
  expect "$name: page" "<!doctype html>" head -1 page.html
  expect "$name: list" 1 sh -c 'echo list store_state | node_modules/.bin/l3regex debug a | grep -c "const storeState"'
  expect "$name: schema" "A request to an l3regex oracle" node -p 'require("l3regex/schema/request.schema.json").title'
}

git clone --quiet "$root" "$work/clone"
ln -s "$root/node_modules" "$work/clone/node_modules"
(cd "$work/clone" && npm pack --loglevel=error --pack-destination "$work" > /dev/null)

check_install packed "$work"/l3regex-*.tgz
check_install git "git+file://$work/clone"
