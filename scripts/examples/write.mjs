// Writes the generated files of examples/. Usage: node scripts/examples/write.mjs
import path from 'node:path';
import { root, writeAtomically } from '../files.mjs';
import { generatedFiles } from './library.mjs';

for (const [file, text] of await generatedFiles()) writeAtomically(path.join(root, 'examples', file), text);
