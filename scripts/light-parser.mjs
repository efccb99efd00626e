// An esbuild plugin that leaves Langium out of a bundle: models are parsed by language/syntax/light-parser.ts instead.
import path from 'node:path';
import { root } from './files.mjs';

const inSyntax = (name) => ({ path: path.join(root, 'language', 'syntax', name) });

export const lightParser = {
  name: 'light-parser',
  setup(build) {
    build.onResolve({ filter: /\/parse-model$/ }, () => inSyntax('light-parser.ts'));
    build.onResolve({ filter: /^langium$/ }, () => inSyntax('langium-stand-in.ts'));
  },
};
