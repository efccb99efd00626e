// Where the end-to-end tests find things. README.md beside this folder lists the environment variables.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** How long any one step may take, in milliseconds. A window needs 30 s to open on a busy machine. */
export const PATIENCE = Number(process.env.BUGSLAB_E2E_PATIENCE ?? 90_000);

export const CODE_SERVER_FOLDER =
  process.env.BUGSLAB_CODE_SERVER ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'bugslab');

export const SCREENSHOT_FOLDER = process.env.BUGSLAB_SCREENSHOTS ?? join(ROOT, '.vscode-test', 'screenshots');

/** A quiet workbench whose dialogs are part of the page. */
export const USER_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.colorTheme': 'Default Light Modern',
  'workbench.reduceMotion': 'on',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'files.simpleDialog.enable': true,
  'git.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'telemetry.telemetryLevel': 'off',
  'chat.commandCenter.enabled': false,
};
