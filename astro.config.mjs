import { defineConfig } from 'astro/config';
import isadoc from './src/integrations/astro.ts';

// isadoc's own manual, built through the integration that its users get.
export default defineConfig({
  srcDir: 'site',
  outDir: '_site',
  devToolbar: { enabled: false },
  integrations: [isadoc({ path: '/', sources: ['content'], cite: false, strict: true })],
});
