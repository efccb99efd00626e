// One VS Code window in a browser, with the installed extension, driven as a user would drive it.
import { join } from 'node:path';
import type { Browser, FrameLocator, Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { launchChromium } from './chromium';
import { PATIENCE, SCREENSHOT_FOLDER } from './settings';
import { createWorkspace, type WorkspaceContents } from './workspace';

export class Workbench {
  page!: Page;
  folder!: string;
  private browser?: Browser;

  async start(contents: WorkspaceContents, serverUrl: string = inject('serverUrl')): Promise<void> {
    this.folder = createWorkspace(contents);
    this.browser = await launchChromium();
    this.page = await this.browser.newPage({ viewport: { width: 1600, height: 1000 } });
    this.page.setDefaultTimeout(PATIENCE);
    await this.page.goto(`${serverUrl}?folder=${encodeURIComponent(this.folder)}`);
    await this.ready();
  }

  async stop(): Promise<void> {
    await this.browser?.close();
  }

  /** Runs the command whose title in the palette is exactly `title`. */
  async command(title: string): Promise<void> {
    await this.search(`>${title}`, title);
  }

  /** Opens a file of the workspace by its name. */
  async open(name: string): Promise<void> {
    await this.search(name, name);
    await this.page.locator('.editor-group-container.active .tab.active', { hasText: name }).waitFor();
    await this.editor.locator('.view-line').first().waitFor();
  }

  /** Clicks an item of the quick pick that is showing. */
  async pick(text: string | RegExp): Promise<void> {
    await this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: text }).first().click();
  }

  /** Clicks a code lens. While an extension starts, VS Code swaps the links for plain text that ignores a click. */
  async clickLens(title: string): Promise<void> {
    const link = this.page.locator('.codelens-decoration:visible a').getByText(title, { exact: true });
    await retry(async () => {
      const released = await this.page.evaluateHandle(() => {
        const on = { link: false };
        const note = ({ target }: Event): void => void (on.link = (target as Element).closest('a') !== null);
        document.addEventListener('mouseup', note, { capture: true, once: true });
        return on;
      });
      await link.click();
      expect(await released.jsonValue()).toEqual({ link: true });
    });
  }

  /** Types into the input box whose title or prompt holds `prompt`. */
  async answer(prompt: string | RegExp, text: string): Promise<void> {
    const input = this.page
      .locator('.quick-input-widget:visible', { hasText: prompt })
      .locator('.quick-input-box input');
    await input.fill(text);
    await input.press('Enter');
  }

  /** Answers a save dialog. It overwrites what is typed until it has listed its folder and selected the name. */
  async saveAs(title: string | RegExp, file: string): Promise<void> {
    const input = this.page
      .locator('.quick-input-widget:visible', { hasText: title })
      .locator('.quick-input-box input');
    const hasSelectedName = (box: HTMLInputElement): boolean =>
      Number(box.selectionEnd) > Number(box.selectionStart) && Number(box.selectionStart) > 0;
    await expect.poll(() => input.evaluate(hasSelectedName)).toBe(true);
    await this.answer(title, file);
  }

  /** Replaces all the text of the active editor, without saving it. */
  async replaceText(text: string): Promise<void> {
    await this.editor.locator('.view-lines').click({ position: { x: 400, y: 5 } });
    await this.page.keyboard.press('Control+A');
    await this.editor.locator('textarea.inputarea').evaluate((area, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      area.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);
    await this.page.locator('.editor-group-container.active .tab.active.dirty').waitFor();
  }

  /** Waits for the saved text, since its arrival cancels whatever the editor was asked meanwhile. */
  async revert(): Promise<void> {
    await this.command('File: Revert File');
    await this.page.locator('.editor-group-container.active .tab.active:not(.dirty)').waitFor();
  }

  /** The middle of the `nth` visible occurrence of `word` in the active editor. */
  async locate(word: string, nth = 0): Promise<{ x: number; y: number }> {
    await this.editor.locator('.view-line', { hasText: word }).first().waitFor();
    const points = await this.editor.locator('.view-lines').evaluate((lines, sought) => {
      const found: { x: number; y: number }[] = [];
      const walker = document.createTreeWalker(lines, NodeFilter.SHOW_TEXT);
      for (let node = walker.nextNode(); node; node = walker.nextNode()) {
        const text = (node.textContent ?? '').replaceAll('\u00a0', ' ');
        for (let at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + 1)) {
          const range = document.createRange();
          range.setStart(node, at);
          range.setEnd(node, at + sought.length);
          const box = range.getBoundingClientRect();
          found.push({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
        }
      }
      return found.sort((a, b) => a.y - b.y || a.x - b.x);
    }, word);
    if (!points[nth]) throw new Error(`The editor does not show "${word}" as one token ${nth + 1} times.`);
    return points[nth];
  }

  /** Hovers over a word until the hover shows: the language server may still be starting. */
  async hover(word: string, nth = 0): Promise<Locator> {
    const hover = this.page.locator('.monaco-editor .monaco-hover:visible').first();
    await retry(async () => {
      await this.page.mouse.move(0, 0);
      await hover.waitFor({ state: 'hidden', timeout: 5000 });
      const { x, y } = await this.locate(word, nth);
      await this.page.mouse.move(x, y, { steps: 3 });
      await hover.filter({ hasNotText: 'Loading...' }).waitFor({ timeout: 5000 });
    });
    return hover;
  }

  /** Opens a tab of the results panel. */
  async showView(name: string): Promise<void> {
    await this.panel.getByRole('tab', { name }).click();
    await this.panel.getByRole('tab', { name, selected: true }).waitFor();
  }

  /** Unfolds the list of saved runs in the Explorer. */
  async showRuns(): Promise<void> {
    const header = this.page.locator('.pane-header', { hasText: 'BUGS Runs' });
    if ((await header.getAttribute('aria-expanded')) !== 'true') await header.click();
  }

  async setTheme(name: 'Light Modern' | 'Dark Modern' | 'Dark High Contrast' | 'Light High Contrast'): Promise<void> {
    await this.command('Preferences: Color Theme');
    await this.page.locator('.quick-input-box input[placeholder^="Select Color Theme"]').fill(name);
    await this.pick(name);
    await this.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
  }

  async reload(): Promise<void> {
    const loaded = this.page.waitForEvent('load');
    await this.command('Developer: Reload Window');
    await loaded;
    await this.ready();
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: join(SCREENSHOT_FOLDER, `${name}.png`), animations: 'disabled' });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator('.notifications-toasts .notification-list-item', { hasText: text }).first();
  }

  /** The text editor of the active group. */
  get editor(): Locator {
    return this.page.locator('.editor-group-container.active .monaco-editor[data-uri]').first();
  }

  /** The document inside the visible results panel. */
  get panel(): FrameLocator {
    return this.webview('bugslab.bugslab');
  }

  /** The document inside the visible webview of an extension. */
  webview(extension: string): FrameLocator {
    const frame = `iframe.webview.ready[src*="extensionId=${extension}"]:visible`;
    return this.page.frameLocator(frame).frameLocator('#active-frame');
  }

  private async ready(): Promise<void> {
    await this.page.locator('.monaco-workbench .statusbar-item').first().waitFor();
    await this.page.locator('.explorer-folders-view, .tab, .monaco-dialog-box').first().waitFor();
  }

  /** A window that is still starting closes the quick input, or lacks the item, so this tries again. */
  private async search(query: string, label: string): Promise<void> {
    const timeout = 8000;
    const input = this.page.locator('.quick-input-box input');
    const exactly = this.page.locator('.label-name').getByText(label, { exact: true });
    await retry(async () => {
      // A click on the title bar takes the keyboard back from a webview.
      await this.page.locator('.part.titlebar').click({ position: { x: 300, y: 5 }, timeout });
      await this.page.keyboard.press('F1');
      await input.fill(query, { timeout });
      await this.page.locator('.quick-input-list .monaco-list-row', { has: exactly }).first().click({ timeout });
    });
  }
}

async function retry(attempt: () => Promise<void>): Promise<void> {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Opens one window for all the tests of a file. A test that fails leaves a screenshot. */
export function useWorkbench(contents: WorkspaceContents, serverUrl?: () => string): Workbench {
  const workbench = new Workbench();
  beforeAll(() => workbench.start(contents, serverUrl?.()));
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') await workbench.screenshot(`failed-${task.name.replace(/\W+/g, '-')}`);
  });
  afterAll(() => workbench.stop());
  return workbench;
}
