// The licences of the libraries that the bundles contain.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './files.mjs';

/** All allow redistribution under the project's own licence. Any other stops the build, for someone to look at it. */
const PERMISSIVE = /^(MIT|ISC|Apache-2\.0|BSD-[23]-Clause|0BSD|Unlicense|BlueOak-1\.0\.0)$/;

function licenceText(folder) {
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8').replaceAll('\r\n', '\n').trim();
  const names = fs.readdirSync(folder).sort();
  const files = names.filter((name) => /^(licen[cs]e|copying|notice)/i.test(name));
  if (files.length > 0) return files.map(read).join('\n\n');
  // A few state it at the end of their README only.
  const readme = names.find((name) => /^readme/i.test(name));
  return (readme && /^#* ?licen[cs]e[^]*/im.exec(read(readme))?.[0]) ?? '';
}

/** The notice atop a bundled file, which may name works that the library itself contains. */
function banners(files) {
  const found = files.flatMap(
    (file) => /^\/\*![^]*?\*\//.exec(fs.readFileSync(path.join(root, file), 'utf8'))?.[0] ?? [],
  );
  return [...new Set(found)].join('\n');
}

/** `inputs` are the bundled files, relative to the root and with forward slashes. */
export function noticesOf(inputs) {
  const byPackage = new Map();
  for (const input of inputs) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder && fs.existsSync(path.join(root, input)))
      byPackage.set(folder, [...(byPackage.get(folder) ?? []), input]);
  }
  const sections = [...byPackage].map(([folder, files]) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(root, folder, 'package.json'), 'utf8'));
    if (!PERMISSIVE.test(license)) throw new Error(`${name} is bundled, but its licence is ${license}.`);
    return [`${name} ${version} (${license})`, licenceText(path.join(root, folder)), banners(files)]
      .filter(Boolean)
      .join('\n\n');
  });
  const rule = `\n\n${'-'.repeat(80)}\n\n`;
  const heading = 'bugslab contains these libraries, each under its own licence.';
  return `${[heading, ...new Set(sections.sort())].join(rule)}\n`;
}
