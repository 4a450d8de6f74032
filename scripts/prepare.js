// Compiles src/ into dist/ for the package, since Node runs no TypeScript below node_modules.
import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
execSync('tsc -p tsconfig.dist.json', { stdio: 'inherit' });
