// Runs the Paramecium analysis: in VS Code with the extension loaded if `code` is on the PATH, else in the terminal.
// Usage: npm start [-- --terminal]
import path from 'node:path';
import { manifest, root } from './files.mjs';
import { findOnPath, node, run } from './programs.mjs';

const example = path.join(root, 'examples', 'paramecium');

function startVsCode() {
  const code = findOnPath('code');
  if (!code || process.argv.includes('--terminal')) return false;
  try {
    const args = ['--new-window', `--extensionDevelopmentPath=${root}`, example, path.join(example, 'paramecium.bug')];
    run(code, args, { env: { ...process.env, BUGSLAB_RUN_ON_START: path.join(example, 'paramecium.bug') } });
    console.log('VS Code is opening paramecium.bug. To run it, press the play button or choose "BUGS: Run Model".');
    return true;
  } catch {
    console.error('VS Code did not start, so the analysis runs here.');
    return false;
  }
}

if (!startVsCode()) node(manifest.bin.bugslab, ['run', path.join(example, 'paramecium.run.json')]);
