#!/usr/bin/env node
// Plain JavaScript that any Node can start, since it must be able to say that this one is too old.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

const [major, minor] = process.versions.node.split('.').map(Number);

if (major > 23 || (major === 22 && minor >= 23)) {
  // The work is spread over many functions, most of which never repay V8's best compiler. Node 22 has no lesser one.
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  if (major === 24) setFlagsFromString('--invocation-count-for-turbofan=100000');
  // The same lines make terms that last and terms that do not, so V8's guesses about their life only cost time.
  if (major <= 24) setFlagsFromString('--no-allocation-site-pretenuring');
  module.enableCompileCache();
  const { commandModule } = await import('./bundle.js');
  await import(pathToFileURL(await commandModule()).href);
} else {
  const complaint = `isadoc needs Node 22.23, or 24 or later, and this is ${process.versions.node}`;
  if (process.env.ISADOC_NO_RELAUNCH) fail(`${complaint}.`);
  else relaunch(complaint);
}

function fail(message) {
  process.stderr.write(`${message}\n`);
  process.exitCode = 2;
}

function relaunch(complaint) {
  process.stderr.write(
    `${complaint}: going on under Node 24 from npm (ISADOC_NO_RELAUNCH=1 forbids that).\n`,
  );
  // npm only tells where that Node is. It is started directly, so that arguments and signals reach it unchanged.
  const npm = spawn('npm exec --yes --loglevel=error --package=node@24 -- node -p process.execPath', {
    shell: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  npm.stdout.on('data', (chunk) => (output += chunk));
  npm.on('close', (status) => {
    const node = output.trim().split('\n').pop();
    if (status !== 0 || !existsSync(node)) return fail('isadoc: npm could not provide Node 24.');
    const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
      stdio: 'inherit',
      env: { ...process.env, ISADOC_NO_RELAUNCH: '1' },
    });
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
    child.on('close', (code) => (process.exitCode = code ?? 2));
  });
}
