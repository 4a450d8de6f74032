// Compiles src/ into dist/ for the package, since Node runs no TypeScript below node_modules.
import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { bundle } from '../bin/bundle.js';

rmSync('dist', { recursive: true, force: true });
execSync('tsc -p tsconfig.dist.json', { stdio: 'inherit' });
await bundle('dist/bundle');
